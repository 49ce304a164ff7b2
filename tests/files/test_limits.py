"""Each limit in docs/limits.md is tried, and no error of ours ends in the exit code of a failed NF."""

import gzip
import json
import os
import re
import resource
import struct
import subprocess
import sys
import tracemalloc

import pytest
from click.testing import CliRunner

from conformance.capture import frames, http2, layers, packet_files, reassembly, sieve
from conformance.cli.main import main
from conformance.files import json_file, limits, user_yaml, yaml_limits
from conformance.files.errors import InputError
from conformance.files.user_records import read_user_file
from conformance.results.waivers import WaiverFile
from conformance.spec import archive
from conformance.spec.body import Part
from conformance.wire import content_coding, multipart
from tests.support.captures import BINDING, BINDINGS, LOCATION, outcomes, register, results_of
from tests.support.frames import closed_port_url
from tests.support.har_entries import entry
from tests.support.packets import Conversation, ip, pcap
from tests.support.prerequisites import ROOT

SIZES = [each for each in vars(limits).values() if isinstance(each, limits.Limit)]
HAR = {"log": {"entries": [entry("POST", BINDINGS, BINDING, 201, BINDING, dict(LOCATION))]}}
ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12))


def invoke(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def sparse(path, size, start=b""):
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(start)
    os.truncate(path, size)
    return path


def test_the_manual_states_each_limit():
    manual = (ROOT / "docs/limits.md").read_text()
    rows = [line.lower() for line in manual.splitlines()]
    for limit in (*SIZES, json_file.PIECE):
        assert any(limit.what.lower() in row and limit.size.lower() in row for row in rows), limit
    counts = [json_file.MOST_VALUES, json_file.DEEPEST, user_yaml.MOST_USER_VALUES, multipart.MOST_PARTS]
    counts += [yaml_limits.MOST_VALUES, yaml_limits.MOST_CHARACTERS, yaml_limits.DEEPEST, archive.MOST_MEMBERS]
    counts += [sieve.MOST_EXCHANGES, sieve.MOST_OUTLINES, http2.MOST_STREAMS, reassembly.MOST_OPEN]
    counts += [layers.DEEPEST_TUNNEL, content_coding.LARGEST_BODY]
    octets = [sieve.MOST_KEPT_OCTETS, packet_files.LARGEST_PACKET, frames.LARGEST_HEADERS, archive.MOST_ARCHIVE_OCTETS]
    stated = set(re.findall(r"\d[\d,]*\d MiB|\d MiB|\d[\d,]*\d", manual))
    assert {*(f"{each:,}" for each in counts), *(f"{each // 2**20} MiB" for each in octets)} <= stated


@pytest.mark.parametrize(
    ("limit", "name", "command"),
    [
        (limits.USER_YAML, "a.yaml", "run --profile FILE"),
        (limits.USER_YAML, "a.yaml", "run URL --waivers FILE"),
        (limits.RESULTS, "a.json", "run URL --baseline FILE"),
        (limits.RESULTS, "a.json", "report FILE"),
        (limits.RESULTS, "a.json", "compare FILE FILE"),
        (limits.RESULTS, "a.json", "waive FILE --reason x"),
        (limits.HAR, "a.har", "check FILE"),
        (limits.PACKET_CAPTURE, "a.pcap", "check FILE"),
        (limits.KEY_LOG, "keys", "check FILE --keylog FILE"),
        (limits.CREDENTIAL, "a.pem", "run URL --ca FILE"),
        (limits.CREDENTIAL, "a.pem", "init URL --cert FILE"),
        (limits.CREDENTIAL, "a.pem", "simulate --port 0 --signing-key FILE"),
        (limits.CREDENTIAL, "a.pem", "simulate --port 0 --cert FILE"),
        (limits.CREDENTIAL, "a.pem", "specs fetch --release 18 --mirror URL --ca-bundle FILE"),
        (limits.CASE_FILE, "a.py", "run URL --suite FILE"),
        (limits.JOURNAL, "cleanup/run-1.jsonl", "cleanup"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_file_over_its_limit_is_refused(limit, name, command, tmp_path):
    words = {"FILE": sparse(tmp_path / name, limit.octets + 1), "URL": closed_port_url().replace("http:", "https:")}
    out = [] if command.startswith("simulate") else ["--out", tmp_path]
    done = invoke(*(words.get(word, word) for word in command.split()), *out)
    words["FILE"].unlink()
    assert (done.exit_code, f"larger than {limit.size}" in done.output) == (2, True), done.output


def test_a_device_has_no_size_and_is_stopped_at_the_limit(tmp_path):
    assert "larger than 4 MiB" in invoke("run", "--profile", "/dev/zero", "--out", tmp_path).output


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ALIASES, "more than 200,000 values"),
        (f"a: &a {'x' * 100_000}\nb: [{'*a, ' * 200}]", "more than 16,000,000 characters"),
        ("[" * 101 + "]" * 101, "deeper than 100 levels"),
        (f"a: &a {'[' * 60}{']' * 60}\nb: {'[' * 60}*a{']' * 60}", "deeper than 100 levels"),
    ],
    ids=["aliases", "aliases of text", "nesting", "nesting by alias"],
)
def test_yaml_that_expands_or_nests_too_far_is_refused(text, message, tmp_path):
    (tmp_path / "a.yaml").write_text(text)
    with pytest.raises(InputError, match=message):
        read_user_file(tmp_path / "a.yaml", WaiverFile)


@pytest.mark.parametrize(
    ("command", "value", "message"),
    [
        ("check", lambda: b"[" * 101 + b"]" * 101, "the limit is 100 levels"),
        ("report", lambda: b"[" * 100_000, "the limit is 100 levels"),
        ("report", lambda: b"[" + b"[]," * 3_000_000 + b"0]", "more than 1,000,000 values"),
        ("check", lambda: b'"' + b"x" * (json_file.PIECE.octets + 2**21) + b'"', "larger than 48 MiB"),
        ("report", lambda: b" " * (json_file.PIECE.octets + 2**21), "larger than 48 MiB"),
    ],
    ids=["nesting", "deep nesting", "values", "text", "space"],
)
def test_a_small_file_that_unpacks_to_too_much_json_is_refused(command, value, message, tmp_path):
    (tmp_path / "a.gz").write_bytes(gzip.compress(b'{"a": %b}' % value(), 1))
    done = invoke(command, tmp_path / "a.gz", "--out", tmp_path)
    assert (done.exit_code, message in done.output) == (2, True), done.output


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_json_is_read_alike_wherever_a_piece_of_the_file_ends(encoding, tmp_path, monkeypatch):
    value = {"a": [1.5e10, True, None, 'é\\"😀' * 9, -12345678901234567890], "b": {}}
    (tmp_path / "a.json").write_text(json.dumps(value, ensure_ascii=encoding == "utf-8", indent=1), encoding)
    (tmp_path / "b.json").write_text('{"a": [1,\n 2, "text",\n   x]}', encoding)
    for size in range(1, 40):
        monkeypatch.setattr(json_file, "MEBIBYTE", size)
        assert json_file.read_json(tmp_path / "a.json", "") == value
        with pytest.raises(InputError, match="line 3, column 4"):
            json_file.read_json(tmp_path / "b.json", "")


def test_a_packet_or_tunnel_beyond_the_limit_is_not_read(tmp_path):
    whole = pcap(register(Conversation(40_000).start()))
    for length in (0, packet_files.LARGEST_PACKET + 1):
        results = results_of(whole + struct.pack("<4I", 0, 0, length, length), tmp_path)
        assert (outcomes(results), results.complete, f"states {length:,}" in results.reason) == (["pass"], False, True)

    def tunnelled(packet):
        for _ in range(layers.DEEPEST_TUNNEL):
            packet = ip("192.0.2.1", "192.0.2.2", 4, packet)
        return [packet]

    assert "too many nested headers" in results_of(pcap(Conversation(40_000), wrap=tunnelled), tmp_path).reason


@pytest.mark.parametrize(("name", "most"), [("MOST_EXCHANGES", 2), ("MOST_KEPT_OCTETS", 400)])
def test_reading_stops_when_enough_is_kept_and_gives_no_verdict(name, most, tmp_path, monkeypatch):
    monkeypatch.setattr(sieve, name, most)
    har = json.dumps({"log": {"entries": HAR["log"]["entries"] * 3}}).encode()
    for content in (har, pcap(register(register(register(Conversation(40_000).start()))))):
        results = results_of(content, tmp_path)
        assert (outcomes(results), results.verdict) == (["pass", "pass"], "NO VERDICT")
        assert "Reading stopped at the limit" in results.reason


def test_what_is_dropped_for_want_of_room_is_not_the_nfs_silence(tmp_path, monkeypatch):
    monkeypatch.setattr(http2, "MOST_STREAMS", 1)
    monkeypatch.setattr(reassembly, "MOST_OPEN", 1)
    slow, other = Conversation(40_000).start(), Conversation(40_001, 20).start()
    streams = [slow.request("DELETE", f"{BINDINGS}/{number}") for number in (1, 2)]
    slow.send("server")
    slow.now = 30
    for stream in streams:
        slow.respond(stream, 204)
    assert set(outcomes(results_of(pcap(slow, other), tmp_path))) == {"untested"}


def test_headers_bodies_and_parts_beyond_the_limit_are_not_read(tmp_path, monkeypatch):
    monkeypatch.setattr(frames, "LARGEST_HEADERS", 400)
    assert "fail" not in outcomes(
        results_of(pcap(register(Conversation(40_000).start(), [], [("a", "b" * 500)])), tmp_path)
    )
    bomb = Conversation(40_000).start()
    body = gzip.compress(b" " * (content_coding.LARGEST_BODY + 1), 9)
    bomb.respond(bomb.request("GET", BINDINGS), 200, body, [("content-encoding", "gzip")])
    assert outcomes(results_of(pcap(bomb), tmp_path)) == ["untested"]
    monkeypatch.setattr(multipart, "MOST_PARTS", 2)
    with pytest.raises(ValueError, match="more than 2 parts"):
        multipart.parse(*multipart.build([Part(None, "application/json", b"{}")] * 3))


def test_memory_does_not_follow_the_traffic_of_other_apis(tmp_path, monkeypatch):
    monkeypatch.setattr(sieve, "MOST_OUTLINES", 5)
    peaks = []
    for count in (1, 100, 600):
        talk = Conversation(40_000)
        for _ in range(count):
            talk.send("client", b"GET /nnrf-disc/v1/nf-instances HTTP/1.1\r\nHost: nrf\r\n\r\n")
            talk.send("server", b"HTTP/1.1 200 OK\r\nContent-Length: 9000\r\n\r\n" + bytes(9000))
        content = pcap(talk, register(Conversation(40_001, 9).start()))
        tracemalloc.start()
        results = results_of(content, tmp_path)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] - peaks[1] < 500 * 9000 / 20
    assert (len(results.cases), results.cases[-1].id) == (6, "nbsf-management/CreatePCFBinding/exchange-601")
    assert "595 further exchanges" in results.undecoded[-1]


@pytest.mark.parametrize(
    ("error", "code", "message"),
    [
        (KeyError("s3cret"), 3, "The suite itself failed (KeyError at "),
        (RecursionError(), 3, "The suite itself failed"),
        (EOFError(), 3, "The suite itself failed"),
        (MemoryError(), 2, "The memory ran out"),
        (OSError(28, "No space left on device"), 3, "No space left"),
        (PermissionError(13, "Permission denied", "a.json"), 2, "a.json: Permission denied"),
    ],
)
def test_an_exception_of_ours_is_no_failure_of_the_nf(error, code, message, monkeypatch):
    def fail(**_):
        raise error

    for name, arguments in {"run": [], "check": ["a"], "report": ["a"], "cleanup": [], "simulate": []}.items():
        monkeypatch.setattr(main.commands[name], "callback", fail)
        done = invoke(name, *arguments)
        assert (done.exit_code, message in done.output, "s3cret" in done.output) == (code, True, False)


def test_under_a_memory_cap_and_into_a_closed_pipe_the_exit_code_is_right(tmp_path):
    def code(*arguments):
        reading, writing = os.pipe()
        os.close(reading)
        command = [sys.executable, "-m", "conformance", *arguments, "--out", tmp_path]
        with os.fdopen(writing) as closed:
            return subprocess.run(command, stdout=closed, preexec_fn=cap, check=False).returncode

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))

    (tmp_path / "a.har").write_text(json.dumps(HAR))
    assert code("check", tmp_path / "a.har") == 0
    assert code("report", sparse(tmp_path / "a.json", 3 * 10**9, b'{"format": 1, "cases": [')) == 2


def test_under_pytest_an_exception_of_ours_is_no_failure_of_the_nf(simulator, tmp_path):
    (tmp_path / "sabotage.py").write_text("from conformance.runner import run\nrun.Run.finish = lambda self: 1 / 0\n")
    options = ["-p", "sabotage", "--disable-plugin-autoload", "--assert=plain", "-p", "no:cacheprovider"]
    options += ["--nf-url", simulator, "--nf-out", tmp_path, "--nf-api", "nmbsmf-tmgi", "--nf-case", "*/accepted/one"]
    command = [sys.executable, "-m", "pytest", "conformance/suites/table/test_fixtures.py", *options]
    paths = os.pathsep.join([str(tmp_path), os.environ.get("PYTHONPATH", "")])
    done = subprocess.run(command, cwd=ROOT, env=os.environ | {"PYTHONPATH": paths}, capture_output=True, text=True)
    assert (done.returncode, "The suite itself failed (ZeroDivisionError" in done.stdout) == (3, True), done.stdout
