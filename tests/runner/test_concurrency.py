"""Cases that run at once give the verdicts that they give alone, and overlap only where the user allows it."""

import asyncio
import contextlib
import itertools
import json
import signal
import threading
from collections import Counter

import pytest

from conformance.runner.lanes import _run_threads
from conformance.simulator.application import Simulator
from conformance.spec.catalogue import Catalogue
from conformance.target.concurrent_cases import Company, SetAside
from conformance.wire.serving import read_body
from conformance.wire.turns import pause, taking, waiting
from tests.support.commands import sbi
from tests.support.servers import asgi_server, scripted_server

pytestmark = pytest.mark.slow

CREATE = "nbsf-management/CreatePCFBinding"
UE = "imsi-001010000000001"


@contextlib.contextmanager
def distant_nfs(is_ignored=lambda text, under_way: False):
    """Yields the URL, and the most requests that were under way at once: in `all`, and to the `ue`."""
    simulator, under_way, most = Simulator(Catalogue()), Counter(), Counter()

    async def application(scope, receive, send):
        body = await read_body(receive) or b""
        text = f"{scope['method']} {scope['path']} {body.decode(errors='replace')}"
        if is_ignored(text, under_way["all"]):
            await receive()
            return

        async def replay():
            return {"type": "http.request", "body": body}

        kinds = ["all", *(["ue"] if UE in text else [])]
        under_way.update(kinds)
        most.update(under_way - most)
        await asyncio.sleep(0.01)
        under_way.subtract(kinds)
        await simulator(scope, replay, send)

    with asgi_server(application) as url:
        yield url, most


def run_with(url, folder, *options, **profile):
    folder.mkdir(exist_ok=True)
    (folder / "profile.yaml").write_text(json.dumps(profile))
    return sbi("run", url, "--profile", folder / "profile.yaml", "--seed", 1, *options, out=folder)


@pytest.mark.parametrize("protocol", [[], ["--http1"]], ids=["http2", "http1"])
def test_cases_overlap_only_if_asked_and_no_request_is_added(tmp_path, protocol):
    cases = ["--nf=bsf", "--case=*/CreatePCFforUEBinding/[ampd]*", "--case=*/procedure/*ue*", "--examples=3", *protocol]
    with distant_nfs() as (url, most):
        alone = run_with(url, tmp_path / "alone", *cases)
        assert most["all"] == 1
        together = run_with(url, tmp_path / "together", *cases, "--concurrency=4", "--har")
        assert 1 < most["all"] <= 4
    assert (alone.code, together.code) == (0, 0), together.output
    assert list(alone.verdicts().items()) == list(together.verdicts().items())
    assert sum(case["requests"] for case in alone.cases) == sum(case["requests"] for case in together.cases)
    times = [
        each["startedDateTime"] for each in json.loads((together.out / "traffic.har").read_text())["log"]["entries"]
    ]
    assert len(times) > len(together.cases) and times == sorted(times)


@pytest.mark.parametrize(
    ("shared", "cases", "overlaps"),
    [
        (False, "*/N1N2MessageSubscribe/header/*", False),
        (True, "*/N1N2MessageSubscribe/header/*", True),
        (True, "namf-evts/procedure/the-present-status-*", False),
    ],
)
def test_a_labs_ue_is_used_by_one_case_at_a_time(tmp_path, shared, cases, overlaps):
    conditions = {"ue-connected": {"values": {"ue.supi": UE}, "shared": shared}}
    with distant_nfs() as (url, most):
        run = run_with(url, tmp_path, "--nf=amf", f"--case={cases}", "--concurrency=4", conditions=conditions)
    assert list(run.verdicts().values()).count("pass") > 3, run.output
    assert (most["ue"] > 1) == overlaps


def test_resources_that_are_being_deleted_take_no_room_from_other_cases(tmp_path):
    # Some cases end, and the next start, while many others still wait for their DELETE.
    simulator, delays = Simulator(Catalogue()), itertools.cycle([0.2, 1, 1, 1])

    async def slow_to_delete(scope, receive, send):
        await asyncio.sleep(next(delays) if scope["method"] == "DELETE" else 0)
        await simulator(scope, receive, send)

    with asgi_server(slow_to_delete) as url:
        run = run_with(
            url,
            tmp_path,
            "--nf=bsf",
            "--case=*/GetPCFBindings/[tp]*",
            "--case=*/UpdateIndPCFBinding/[tp]*",
            "--concurrency=20",
        )
    assert list(run.verdicts().values()).count("pass") > 20, run.output
    assert [case["reason"] for case in run.cases if case["gap"] == "control-failed"] == []


def test_a_destructive_case_runs_alone(tmp_path):
    with distant_nfs() as (url, most):
        cases = ["--nf=mbsmf", "--case=*/TMGIDeallocate/type/*", "--destructive"]
        run = run_with(url, tmp_path, *cases, "--concurrency=4")
    assert (run.code, len(run.cases) > 3, most["all"]) == (0, True, 1), run.output


def test_silence_counts_only_if_it_recurs_with_the_case_alone(tmp_path):
    ignored = []

    def is_ignored(text, under_way):
        is_swamped = under_way > 0 and not ignored and text.startswith("POST")
        ignored.extend([text] if is_swamped else [])
        return is_swamped or '"ipv4Addr":"300.1.1"' in text

    with distant_nfs(is_ignored) as (url, _):
        cases = [f"--case={CREATE}/pattern/*", f"--case={CREATE}/header/*"]
        run = run_with(url, tmp_path, "--nf=bsf", *cases, "--concurrency=4", "--timeout=2")
    assert ignored
    assert {name: each for name, each in run.verdicts().items() if each != "pass"} == {
        f"{CREATE}/pattern/ipv4Addr": "fail"
    }
    assert run.rules == {"answer.missing"}


@pytest.mark.parametrize(("times_listed", "is_blamed"), [(1, False), (2, True)])
def test_a_faulty_item_of_a_list_counts_only_if_it_is_there_without_the_other_cases(tmp_path, times_listed, is_blamed):
    stored, faulty = [], [{"supi": UE, "pcfForUeFqdn": "pcf.example.invalid", "suppFeat": "7Fg"}] * times_listed

    def lenient_bsf(scope, body):
        headers = {"content-type": "application/json", "location": f"{scope['path']}/1"}
        if scope["method"] == "POST":
            stored[:] = [json.loads(body)]
            return 201, headers, stored[0]
        if scope["method"] == "GET":
            return 200, headers, [faulty.pop()] if faulty and scope["query_string"] == b"supi=" else stored
        return 204, {}, None

    with scripted_server(lenient_bsf) as url:
        cases = ["--case=*/GetPCFForUeBindings/blank/*", "--case=*/CreatePCFforUEBinding/missing/supi"]
        run = run_with(url, tmp_path, "--nf=bsf", *cases, "--concurrency=4")
    assert ("request.invalid" in run.rules, "body.schema" in run.rules) == (True, is_blamed), run.output


def test_two_cases_that_wait_for_each_other_do_not_hang():
    company, both_hold, outcomes = Company(), threading.Barrier(2), []

    def case(first, second):
        with taking(company.turn), contextlib.suppress(SetAside), company.running_case():
            company.reserve(first, shared=False)
            with waiting():
                both_hold.wait(60)
            company.reserve(second, shared=False)
            outcomes.append(first)

    threads = [threading.Thread(target=case, args=keys, daemon=True) for keys in ("ab", "ba")]
    with company.gathered():
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join(60)
    assert len(outcomes) == 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--concurrency=0"], "--concurrency"),
        (["--concurrency=65"], "64"),
        (["--concurrency=2", "--workers=2"], "Leave one out"),
    ],
)
def test_an_unusable_concurrency_is_refused(simulator, tmp_path, options, message):
    run = sbi("run", simulator, *options, out=tmp_path)
    assert (run.code, message in run.output) == (2, True), run.output


def test_a_signal_that_reaches_a_lane_does_not_wait_for_it():
    answered, ended = threading.Event(), threading.Event()

    def lane():
        pause(0.3)
        signal.pthread_kill(threading.get_ident(), signal.SIGUSR1)
        answered.wait(20)
        ended.set()

    previous = signal.signal(signal.SIGUSR1, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            _run_threads(lane, 1, threading.Condition())
        assert not ended.is_set()
    finally:
        answered.set()
        signal.signal(signal.SIGUSR1, previous)
