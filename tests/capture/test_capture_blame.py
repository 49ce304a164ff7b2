"""Whose doing is it: the NF's, an SCP's or the capture's? And which NF's?"""

import json

import pytest
from h2.errors import ErrorCodes

from conformance.report.html import report_html
from conformance.report.terminal import summary_text
from conformance.wire.uris import normal_form
from tests.support.captures import BINDING, BINDINGS, LOCATION, outcomes, register, results_of
from tests.support.har_entries import entry
from tests.support.packets import Conversation, pcap

PCF, SCP, BSF, OTHER_BSF = "10.0.0.1", "10.0.0.9", "10.0.0.2", "10.0.0.3"
TO_THE_BSF = [("3gpp-sbi-target-apiroot", f"http://{BSF}:7777")]
INSTANCE = "54804518-4191-46b3-955c-ac631f953ed8"
TEXT = [("content-type", "text/plain")]


def between(client, server, port=40_000, start=0.0, **options):
    talk = Conversation(port, start, client, server, **options).start()
    talk.authority = f"{server}:7777"
    return talk


@pytest.mark.parametrize(
    ("status", "headers", "body", "omits_via", "outcome"),
    [
        (503, [*TEXT, ("server", "SCP-scp.invalid")], b"no healthy upstream", True, "untested"),
        (504, [], {"cause": "TARGET_NF_NOT_REACHABLE"}, True, "untested"),
        (307, LOCATION, {"cause": "SCP_REDIRECTION"}, False, "untested"),
        (503, TEXT, b"busy", False, "untested"),
        (503, TEXT, b"busy", True, "body.media-type"),
        (503, [*TEXT, ("via", "2.0 SCP-scp.invalid")], b"busy", False, "body.media-type"),
        (503, [*TEXT, ("server", f"BSF-{INSTANCE}")], b"busy", False, "body.media-type"),
        (201, [], BINDING, False, "location.missing"),
    ],
)
def test_only_what_an_scp_relays_is_the_nfs(status, headers, body, omits_via, outcome, tmp_path):
    talk = between(PCF, SCP)
    talk.respond(talk.request("POST", BINDINGS, BINDING, TO_THE_BSF), status, body, headers)
    assert outcome in outcomes(results_of(pcap(talk), tmp_path, scp_omits_via=omits_via))[0].split()


def test_an_scps_reset_is_untested_and_the_request_is_still_judged(tmp_path):
    talk = between(PCF, SCP)
    talk.ends["server"].reset_stream(talk.request("POST", BINDINGS, {}, TO_THE_BSF), ErrorCodes.INTERNAL_ERROR)
    talk.flush("server")
    (case,) = results_of(pcap(talk), tmp_path).cases
    assert (case.verdict, case.peer_findings[0].rule) == ("untested", "consumer.body")
    assert f"at the SCP {SCP}" in case.reason


def relayed(headers, answer, skew=0.0):
    outer, inner = between(PCF, SCP), between(SCP, BSF, 40_001)
    stream = outer.request("POST", f"/scp{BINDINGS}?ck=1" if headers else BINDINGS, BINDING, headers)
    inner.now = outer.now + skew
    answer(inner, inner.request("POST", BINDINGS, dict(reversed(BINDING.items()))))
    outer.now = inner.now - skew
    return outer, stream, inner


@pytest.mark.parametrize(("headers", "skew"), [(TO_THE_BSF, 0), (TO_THE_BSF, -0.3), (TO_THE_BSF, 0.3), ([], 0)])
def test_both_sides_of_an_scp_or_proxy_count_once(headers, skew, tmp_path):
    outer, stream, inner = relayed(headers, lambda talk, stream: talk.respond(stream, 201, BINDING), skew)
    outer.respond(stream, 201, BINDING)
    results = results_of(pcap(outer, inner), tmp_path)
    assert outcomes(results) == ["location.missing"]
    assert [each.name for each in results.parties] == [f"BSF at {BSF}:7777", f"Consumer at {PCF}"]


def test_an_nf_that_is_seen_to_be_silent_fails_though_the_scp_answers(tmp_path):
    def hang(talk, _):
        talk.send("server")
        talk.now += 10

    outer, stream, inner = relayed(TO_THE_BSF, hang)
    outer.respond(stream, 504, {"cause": "TARGET_NF_NOT_REACHABLE"})
    assert outcomes(results_of(pcap(outer, inner), tmp_path)) == ["answer.missing"]


@pytest.mark.parametrize(
    ("client", "server", "sequence", "count"),
    [
        pytest.param(SCP, BSF, 1, 1, id="source NAT"),
        pytest.param(PCF, OTHER_BSF, 1, 1, id="destination NAT"),
        pytest.param(SCP, BSF, 2, 2, id="two consumers"),
        pytest.param(PCF, BSF, 2, 2, id="one consumer twice"),
    ],
)
def test_a_nat_is_told_from_equal_requests(client, server, sequence, count, tmp_path):
    talks = [between(PCF, BSF, sequence=1), between(client, server, 40_001, 0.0001, sequence=sequence)]
    talks[1].authority = talks[0].authority
    assert outcomes(results_of(pcap(*map(register, talks)), tmp_path)) == ["pass"] * count


def test_each_nf_instance_and_consumer_has_its_own_account(tmp_path):
    good = register(between(PCF, BSF), [("user-agent", f"PCF-{INSTANCE}")])
    good.respond(good.request("POST", BINDINGS, BINDING), 403, {}, [("server", f"BSF-{INSTANCE}")])
    bad = register(between(PCF, OTHER_BSF, 40_001), [("user-agent", "NEF")], ())
    results = results_of(pcap(good, bad), tmp_path)
    assert [(each.name, each.exchanges, each.failed) for each in results.parties] == [
        (f"BSF at {OTHER_BSF}:7777", 1, 1),
        (f"BSF {INSTANCE}", 2, 0),
        (f"Consumer at {PCF}", 1, 0),
        (f"NEF at {PCF}", 1, 0),
        (f"PCF {INSTANCE}", 1, 0),
    ]
    assert results.defects[0].parties == [f"BSF at {OTHER_BSF}:7777"]
    assert f"BSF {INSTANCE} (producer, 2 exchanges): 2 pass" in summary_text(results, tmp_path)
    assert f"NEF at {PCF}" in report_html(results)


@pytest.mark.parametrize(
    ("url", "root", "is_notification"),
    [
        ("HTTP://AF.invalid:80/a/./x/../%7eb%2f", None, True),
        ("http://scp.invalid/1/2/a/~b%2F", "http://af.invalid", True),
        ("http://scp.invalid/~b%2F", "http://af.invalid/a", True),
        ("http://scp.invalid/a/~b%2F", "http://other.invalid", False),
        ("http://scp.invalid/nudm-sdm/v2/a/~b%2F", "http://af.invalid", False),
        ("http://af.invalid:81/a/~b%2F", None, False),
        ("http://af.invalid/A/~b%2F", None, False),
        ("http://af.invalid/a/~b/", None, False),
    ],
)
def test_a_notification_is_known_by_its_target(url, root, is_notification, tmp_path):
    subscription = {"events": ["PCF_UE_BINDING_REGISTRATION"], "notifUri": "http://af.invalid/a/~b%2F#x"}
    subscribe = entry("POST", "/nbsf-management/v1/subscriptions", subscription, 403)
    notify = entry("POST", url, {}, sent_headers=root and {"3gpp-Sbi-Target-apiRoot": root})
    results = results_of(json.dumps({"log": {"entries": [subscribe, notify]}}).encode(), tmp_path)
    assert outcomes(results)[1] == ("body.schema" if is_notification else "untested")


def test_a_notification_on_both_sides_of_an_scp_is_the_nfs_and_counts_once(tmp_path):
    subscriber, outer, inner = between(PCF, BSF), between(BSF, SCP, 40_001, 1), between(SCP, PCF, 40_002, 1)
    subscription = {"events": ["PCF_UE_BINDING_REGISTRATION"], "notifUri": f"http://{PCF}:7777/events"}
    subscription |= {"notifCorreId": "1", "supi": "imsi-001011"}
    subscriber.respond(subscriber.request("POST", "/nbsf-management/v1/subscriptions", subscription), 403)
    stream = outer.request("POST", "/scp/events", {}, [("3gpp-sbi-target-apiroot", f"http://{PCF}:7777")])
    inner.now = outer.now
    inner.respond(inner.request("POST", "/events", {}), 204)
    outer.now = inner.now
    outer.respond(stream, 204)
    results = results_of(pcap(subscriber, outer, inner), tmp_path)
    assert (outcomes(results), results.defects[0].parties) == (["pass", "body.schema"], [f"BSF at {BSF}:7777"])


@pytest.mark.parametrize("flags", [0x11, 0x04], ids=["FIN", "RST"])
def test_a_close_after_an_answer_that_the_capture_lacks_is_no_silence(flags, tmp_path):
    talk = Conversation(40_000)
    talk.send("client", f"DELETE {BINDINGS}/1 HTTP/1.1\r\nHost: nf\r\n\r\n".encode())
    talk.send("server")
    talk.send("server", b"HTTP/1.1 204 No Content\r\n\r\n")
    talk.send("server", flags=flags)
    request, acknowledgement, _, close = talk.packets[2:]
    talk.packets = [request, close] if flags == 0x11 else [request, acknowledgement, close]
    assert outcomes(results_of(pcap(talk), tmp_path)) == ["untested"]


def test_one_fault_in_many_exchanges_is_one_defect_and_a_masked_value_is_none(tmp_path):
    lenient = entry("POST", BINDINGS, {}, 201, BINDING, dict(LOCATION))
    masked = entry("POST", BINDINGS, BINDING | {"ipv4Addr": "***"}, 201, BINDING, dict(LOCATION))
    results = results_of(json.dumps({"log": {"entries": [lenient, lenient, masked]}}).encode(), tmp_path)
    assert (outcomes(results), len(results.defects)) == (["request.invalid", "request.invalid", "pass"], 1)


def test_ipv6_addresses_and_empty_paths_have_one_form():
    assert normal_form("https://[2001:DB8:0::1]:443") == normal_form("https://[2001:db8::1]/")


def joined_late(*exchanges):
    """The capture lacks the first exchange, against which the others are compressed."""
    talk = between(PCF, BSF)
    for number, (request, response) in enumerate(exchanges):
        talk.respond(talk.request(*request), *response)
        talk.packets = talk.packets if number else []
    return pcap(talk)


AGENT = [("user-agent", "PCF")]
POST, DELETE = ("POST", BINDINGS, BINDING, AGENT), ("DELETE", f"{BINDINGS}/2", None, AGENT)
# It makes the authority, User-Agent and application/json unknown.
EARLIER = ("POST", "/earlier", BINDING, AGENT), (200, BINDING)
MID_CONNECTION = {
    "valid": (EARLIER, (POST, (201, BINDING, LOCATION)), "pass"),
    "a fault in the body": (EARLIER, (POST, (201, {}, LOCATION)), "body.schema"),
    "an unknown header may be Location": (EARLIER, (POST, (201, BINDING)), "pass"),
    "all headers known, and none is Location": ((EARLIER[0], (204,)), (POST, (201, BINDING)), "location.missing"),
    "a known Location is judged": (EARLIER, (POST, (201, BINDING, [("location", "/x")])), "location.structure"),
    "an invalid request": (EARLIER, (("POST", BINDINGS, {}, AGENT), (201, BINDING, LOCATION)), "request.invalid"),
    "unknown status": ((EARLIER[0], (201, BINDING)), (POST, (201, {})), "untested"),
    "unknown path": ((POST, (204,)), (POST, (201, {})), "untested"),
    "only DELETE fits": ((("DELETE", "/earlier"), (204,)), (DELETE, (204,)), "pass"),
    "an inferred method accuses nobody": ((("DELETE", "/earlier"), (204,)), (DELETE, (200, BINDING)), "untested"),
    "an SCP may have answered": (EARLIER, (POST, (503, b"busy", TEXT)), "untested"),
}


@pytest.mark.parametrize("name", MID_CONNECTION)
def test_in_mid_connection_only_the_rules_that_need_the_unknown_are_left_out(name, tmp_path):
    *exchanges, outcome = MID_CONNECTION[name]
    assert outcomes(results_of(joined_late(*exchanges), tmp_path)) == [outcome]
