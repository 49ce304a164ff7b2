"""Judging consumers: each challenge, the relay, the ledger's bounds and the live page."""

import asyncio
import contextlib
import json
import signal
import socket
import subprocess
import time
from dataclasses import replace

import pytest
from click.testing import CliRunner

from conformance.cli.main import main
from conformance.lab.challenges import CHALLENGES
from conformance.lab.example_consumer import ExampleConsumer
from conformance.lab.hosting import Host
from conformance.lab.ledger import Ledger
from conformance.lab.live import LivePage
from conformance.lab.relay import Relay
from conformance.lab.stand import Stand
from conformance.lab.station import Visit, served_by
from conformance.rules import consumer, reactions
from conformance.simulator import service
from conformance.simulator.application import Simulator
from conformance.wire.exchange import Exchange, Request
from conformance.wire.serving import GOAWAY, RESET, listen, read_body
from conformance.wire.tls import Tls
from tests.support.browser import chromium
from tests.support.commands import COMMAND, Finished, sbi
from tests.support.exchanges import built_in, operation, request, response
from tests.support.servers import asgi_server, scripted_server
from tests.support.surrounded_nfs import eventually, h2_client

BINDINGS = "/nbsf-management/v1/pcfBindings"
BINDING = {"ipv4Addr": "198.51.100.1", "dnn": "internet", "snssai": {"sst": 1}, "pcfFqdn": "pcf.example.invalid"}
JSON = (("content-type", "application/json"),)
HOSTILE = "<img src=x onerror=alert(1)>\x1b[2J"


@contextlib.contextmanager
def judging(producer=None, challenge=None, patience=60):
    """Of both sides if `producer` is a URL."""
    ledger = Ledger(built_in(), ("consumer", "producer") if producer else ("consumer",))
    serve = Relay(producer, Tls(), 30) if producer else served_by(Simulator(built_in()))
    host = Host("127.0.0.1", 0)
    with contextlib.closing(Stand(built_in(), host, serve, "BSF", mends=not producer)) as stand:
        stand.add_observer(ledger.add)
        if challenge:
            stand.add_challenges([CHALLENGES[challenge]], patience, ledger)
        stand.open()
        stand.ledger, stand.host = ledger, host
        yield stand
    if producer:
        serve.close()


def results_of(stand):
    return stand.ledger.results(stand.url, [])


def rules_of(stand):
    return {(each.side, each.rule) for case in results_of(stand).cases for each in case.findings}


def pcf():
    return h2_client(headers={"user-agent": "PCF"})


def rounds(challenge, *flaws):
    # Only a consumer that does not react has to be waited for.
    with judging(challenge=challenge, patience=1 if flaws else 60) as stand:
        ExampleConsumer(stand.url, flaws).session()
        eventually(lambda: not stand.awaits_a_reaction)
    return [case for case in results_of(stand).cases if "/challenge/" in case.id]


@pytest.mark.parametrize("challenge", CHALLENGES)
def test_a_consumer_that_behaves_meets_each_challenge(challenge):
    assert {case.verdict for case in rounds(challenge)} == {"pass"}


@pytest.mark.parametrize(
    ("challenge", "flaw", "title", "level"),
    [
        ("redirect-307", "ignores-redirects", "Does not follow a 307 (nbsf-management)", "should"),
        ("redirect-307", "redirects-as-get", "Follows a 307 with another method", "should"),
        ("redirect-308", "redirects-without-body", "Follows a 308 with no body", "should"),
        ("overload-503", "impatient", "Does not wait for the Retry-After of a 503", "should"),
        ("overload-429", "impatient", "Does not wait for the Retry-After of a 429", "should"),
        (
            "goaway",
            "loses-unprocessed",
            "Does not repeat a request that a GOAWAY left unprocessed (nbsf-management)",
            "should",
        ),
        ("unknown-attributes", "strict-attributes", "Takes a 201 with an unknown attribute for a failure", "should"),
        (
            "unknown-enumeration",
            "strict-enumerations",
            "Takes a 201 with an unknown enumeration value for a failure",
            "should",
        ),
        ("relative-location", "appends-location", "Resolves a relative Location wrongly", "shall"),
        (
            "no-common-feature",
            "assumes-features",
            "Uses UpdateIndPCFBinding without the feature BindingUpdate",
            "shall",
        ),
    ],
)
def test_a_consumer_that_does_not_is_found(challenge, flaw, title, level):
    found = {(each.title, each.level, each.side) for case in rounds(challenge, flaw) for each in case.findings}
    assert found == {(title, level, "consumer")}


def test_a_redirect_needs_the_feature_that_the_api_ties_it_to():
    with judging(challenge="redirect-307") as stand, pcf() as client:
        created = client.post(stand.url + BINDINGS, json=BINDING | {"suppFeat": "2"})
        assert client.delete(created.headers["location"]).status_code == 204


def test_a_consumer_whose_time_is_not_over_is_not_blamed():
    with judging(challenge="goaway") as stand:
        ExampleConsumer(stand.url, ["loses-unprocessed"]).session()
    assert [case.verdict for case in results_of(stand).cases if "/challenge/" in case.id] == ["untested"]


def test_what_may_be_another_request_is_no_proof():
    create = operation("CreatePCFBinding")
    first = request(create, BINDING, {"content-type": "application/json"})
    created = Exchange(first, response(201, BINDING, {"location": f"{first.url}/one"}))
    again = Exchange(first, None, started=1)
    assert reactions.to_unknown_attribute(create, created, [again]).findings
    assert reactions.to_unknown_attribute(create, created, [again, again]).doubt
    other = Exchange(replace(first, body=b"{}"), None, started=0.1)
    assert not reactions.to_overload(
        create, Exchange(first, response(503, None, {"retry-after": "1"})), [other]
    ).findings
    redirected = Exchange(first, response(308, None, {"location": first.url}))
    reordered = Exchange(replace(first, body=json.dumps(BINDING, sort_keys=True, indent=1).encode()), None)
    assert reactions.to_redirect(create, redirected, [other, reordered]) == reactions.Reaction()


def test_an_attribute_of_a_feature_that_was_not_agreed_is_found():
    def reaction(body):
        update = Request(method="PUT", url=f"{first.url}/one", headers=JSON, body=json.dumps(body).encode())
        return reactions.to_no_common_feature(create, posed, [Exchange(update, None)])

    create = operation("CreateMBSUserDataIngSession", "nmbsf-mbs-ud-ingest")
    first = request(create)
    posed = Exchange(first, response(201, None, {"location": f"{first.url}/one"}))
    assert not reaction({"actPeriods": []}).findings
    assert [each.at for each in reaction({"actPeriodsRepRule": {}}).findings] == ["body:/actPeriodsRepRule"]


@pytest.mark.parametrize(
    ("agent", "protocol", "rules"),
    [
        ("PCF", "HTTP/2", []),
        ("mb_smf-1.2 (vendor)", "HTTP/2", []),
        ("Go-http-client/2.0", "HTTP/2", ["consumer.user-agent"]),
        ("PCFX", "HTTP/2", ["consumer.user-agent"]),
        (None, "HTTP/1.1", ["consumer.http2", "consumer.user-agent"]),
    ],
)
def test_the_manner_of_a_request(agent, protocol, rules):
    sent = Request(
        method="GET", url="http://nf.invalid", headers=(("user-agent", agent),) * bool(agent), protocol=protocol
    )
    assert [each.rule.id for each in consumer.check_manner(sent)] == rules


@pytest.mark.parametrize("has_faults", [False, True])
def test_faults_that_would_hide_others_are_reported_and_forgiven(has_faults):
    packets = {"pktDistributionOperatingMode": "PACKET_FORWARD_ONLY"}
    packets["mbStfIngestAddr"] = {"afEgressTunAddr": (tunnel := {"ipv4Addr": "127.0.0.1", "portNumber": 9})}
    session = {"distSessionId": "mine", "distSessionState": "INACTIVE", "mbUpfTunAddr": tunnel, "mbr": "1 Mbps"}
    with judging() as stand, pcf() as client:
        sessions = f"{stand.url}/nmbstf-distsession/v1/dist-sessions"
        body = json.dumps({"distSession": session | {"pktDistributionData": packets}})
        created = client.post(
            sessions, content=body, headers={"content-type": "text/plain" if has_faults else JSON[0][1]}
        )
        uri, path = (f"{sessions}/mine", "/distSession/mbr") if has_faults else (created.headers["location"], "/mbr")
        patch = json.dumps([{"op": "replace", "path": path, "value": "2 Mbps"}])
        patched = client.patch(uri, content=patch, headers={"content-type": "application/json-patch+json"})
    assert (created.status_code, patched.status_code) == (201, 200)
    broken = {"consumer.media-type", "consumer.resource-uri", "consumer.patch-path"} if has_faults else set()
    assert {rule for _, rule in rules_of(stand)} == broken


def test_the_relay_changes_nothing_and_judges_both_sides():
    seen = []

    def answer(scope, body):
        seen.append((scope["method"], scope["raw_path"], scope["query_string"], scope["headers"], body))
        return (
            201,
            {"content-type": "application/json", "x-vendor": "one", "date": "Thu, 01 Jan 2026 00:00:00 GMT"},
            BINDING,
        )

    sent = {"content": json.dumps(BINDING | {"dnn": 1}), "headers": [*JSON, ("x-twice", "1"), ("x-twice", "2")]}
    with scripted_server(answer) as producer, judging(producer) as stand, pcf() as client:
        direct, relayed = (client.post(f"{root}{BINDINGS}?a=%7b+", **sent) for root in (producer, stand.url))
    assert (relayed.status_code, relayed.headers, relayed.content) == (201, direct.headers, direct.content)
    assert repr(seen[1]) == repr(seen[0]).replace(producer[7:], stand.url[7:])
    assert {("consumer", "consumer.body"), ("producer", "location.missing")} <= rules_of(stand)


@pytest.mark.parametrize("event", [RESET, GOAWAY])
def test_the_relay_passes_on_a_reset_or_a_goaway(event):
    async def failing(scope, receive, send):
        await read_body(receive)
        await send({"type": event})

    with asgi_server(failing) as producer, contextlib.closing(Relay(producer, Tls(), 30)) as relay:
        failure = asyncio.run(relay(Request(method="GET", url=f"http://relay.invalid{BINDINGS}")))
        assert failure.unprocessed == (event == GOAWAY)
        with judging(producer) as stand, pcf() as client, pytest.raises(Exception, match=r"Reset|Terminated"):
            client.get(stand.url + BINDINGS)


def test_a_producer_that_is_down_is_not_blamed_for_the_relays_502():
    with listen("127.0.0.1", 0) as closed:
        closed.shutdown(socket.SHUT_RD)
        with judging(f"http://127.0.0.1:{closed.getsockname()[1]}") as stand, pcf() as client:
            assert client.post(stand.url + BINDINGS, json=BINDING).status_code == 502
    assert [(case.verdict, case.findings) for case in results_of(stand).cases] == [("untested", [])]


def test_bad_requests_and_broken_connections_stop_nothing(caplog):
    with judging(challenge="unknown-attributes") as stand, pcf() as client:
        port = int(stand.url.rpartition(":")[2])
        for octets in (
            b"\x00\xff" * 50,
            f"POST {BINDINGS} HTTP/1.1\r\nhost: a\r\ncontent-length: 99\r\n\r\n{{".encode(),
            f"GET {BINDINGS}?%ff=[ HTTP/1.1\r\nhost: [:::]:99999\r\n\r\n".encode(),
            b"OPTIONS * HTTP/1.0\r\n\r\n",
        ):
            with socket.create_connection(("127.0.0.1", port)) as connection:
                connection.sendall(octets)
        for body in (b"", b"[" * 5000, b"\xff", b"null", b'{"suppFeat": 1e999}'):
            assert client.post(stand.url + BINDINGS, content=body, headers=dict(JSON)).status_code == 400
        assert client.post(stand.url + BINDINGS, json=BINDING).status_code == 201
    assert not caplog.records


def test_the_ledger_stays_bounded_and_still_takes_a_new_problem():
    ledger, read = Ledger(built_in(), ["consumer"]), operation("GetPCFBindings")

    def add(client, agent):
        sent = replace(request(read, headers={"user-agent": agent}), protocol="HTTP/2")
        ledger.add(Visit(sent, client, read, time.time()), Exchange(sent, response(204)), "BSF")

    for number in range(1200):
        add(f"PCF at host {number // 2}", "PCF")
    add("The last", "curl")
    results = ledger.results("http://bsf.invalid", [])
    assert (len(results.cases), results.cases[0].requests) == (501, 2)
    assert [each.rules for each in results.defects] == [["consumer.user-agent"]]
    assert any("200 exchanges belong to no case" in each for each in results.caveats)


def test_the_simulator_holds_only_so_many_resources(monkeypatch):
    monkeypatch.setattr(service, "MOST_RESOURCES", 3)
    with judging() as stand, pcf() as client:
        answers = [client.post(stand.url + BINDINGS, json=BINDING) for _ in range(4)]
    assert [each.status_code for each in answers] == [201, 201, 201, 500]


@pytest.mark.slow
def test_the_live_page_shows_exchanges_and_defects_as_text():
    with judging() as stand, pcf() as client, chromium(reaching="127.0.0.1") as browser:
        page = stand.host.serve_locally(0, LivePage(stand.ledger, HOSTILE))
        browser.driver.get(page)
        client.post(stand.url + BINDINGS, json=BINDING, headers={"authorization": "Bearer a-secret-token"})
        assert "PCF at 127.0.0.1 → BSF" in browser.until(lambda: browser.texts("#lines summary"))[0]
        assert browser.texts("#defects") == ["None so far."]
        client.post(stand.url + BINDINGS, json=BINDING | {"ipv4Addr": HOSTILE})
        assert "<img src=x" in browser.until(lambda: browser.texts("#defects .finding"))[0]
        for position in (1, 2):
            browser.click(f"#lines details:nth-child({position}) summary")
        assert "<img src=x" in browser.until(lambda: browser.texts("#lines mark"))[0]
        assert browser.until(lambda: "Bearer ***" in browser.texts("#lines")[0])
        assert browser.run("return document.querySelectorAll('img').length") == 0
        assert not browser.console()
        assert client.get(f"{page}/state", headers={"host": "rebound.invalid:80"}).status_code == 421


def test_simulate_shows_findings_as_they_come_and_reports_on_sigterm(tmp_path):
    words = [*COMMAND, "simulate", "--port=0", "--judge", "--serve-nrf", "--nf=bsf", "--until-eof", "--out", tmp_path]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as judge, pcf() as client:
        url, _ = judge.stdout.readline().split()[-1], judge.stdout.readline()
        found = client.get(f"{url}/nnrf-disc/v1/nf-instances?target-nf-type=BSF&requester-nf-type=PCF").json()
        assert url.endswith(f":{found['nfInstances'][0]['nfServices'][0]['ipEndPoints'][0]['port']}")
        client.post(url + BINDINGS, json=BINDING | {"ipv4Addr": HOSTILE})
        line = judge.stdout.readline()
        assert line.startswith("FAIL PCF at 127.0.0.1: A request to CreatePCFBinding does not fit its schema")
        assert "\x1b" not in line
        judge.send_signal(signal.SIGTERM)
        run = Finished(judge.wait(), judge.stdout.read(), tmp_path)
    assert (run.code, [each["side"] for each in run.findings]) == (1, ["consumer"])
    assert {"report.html", "junit.xml"} <= {each.name for each in tmp_path.iterdir()}


def test_demo_shows_a_consumers_report(tmp_path):
    run = sbi("demo", "--consumer", out=tmp_path)
    assert run.code == 1
    assert run.rules == {"consumer.body", "consumer.redirect", "consumer.retry-after", "consumer.feature"}
    assert {case["id"].split("/")[3] for case in run.cases if "/challenge/" in case["id"]} == set(CHALLENGES)
    assert "by PCF at 127.0.0.1" in run.output
    assert "Simulator" not in run.output


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("simulate --out x", "Add --judge"),
        ("simulate --challenge redirect-37", "redirect-307"),
        ("simulate --relay http://nf.invalid --challenge all", "--relay changes nothing"),
        ("simulate --relay http://nf.invalid --serve-nrf", "Add --nf"),
        ("simulate --relay nf.invalid", "not a usable URL"),
        ("simulate --judge --host 0.0.0.0", "--address"),
        ("demo --consumer --case x", "--case has no meaning with --consumer"),
    ],
)
def test_wrong_usage_says_what_to_do(arguments, advice):
    result = CliRunner().invoke(main, arguments.split())
    assert (result.exit_code, advice in result.output) == (2, True), result.output
