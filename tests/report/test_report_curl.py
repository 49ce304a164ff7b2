"""The command is run by a shell against a server, which has to receive the request that was recorded."""

import base64
import subprocess
from pathlib import Path

import pytest

from conformance.report.curl import curl_command
from conformance.results.model import RequestRecord, TargetRecord
from tests.support.prerequisites import program
from tests.support.servers import scripted_server

BODIES = {
    "none": b"",
    "quotes": b"""{"a":"it's $(id) `id` \\\\ !x"}""",
    "file-like": b"@/etc/hostname",
    "unicode": "Größe\u202e\x1b".encode(),
    "multipart": b"--b\r\nContent-Type: a/b\r\n\r\n100%s '\\n" + bytes(range(256)) + b"\x007\r\n--b--\r\n",
}


@pytest.fixture(scope="module")
def server():
    received = []
    with scripted_server(lambda scope, body: received.append((scope, body)) or (204, {}, None)) as url:
        yield url, received


@pytest.mark.parametrize("shell", ["sh", "bash"])
@pytest.mark.parametrize("name", BODIES)
def test_the_server_receives_what_was_recorded(name, shell, server):
    (url, received), body = server, BODIES[name]
    text = {"body": base64.b64encode(body).decode(), "body_encoding": "base64"} if name == "multipart" else {}
    headers = [("user-agent", 'it\'s "$HOME"'), ("x-empty", ""), ("authorization", "Bearer ***"), ("@file", "x")]
    request = RequestRecord(
        method="PATCH", url=f"{url}/a/../b?x=[1-2]&y={{'z'}}", headers=headers, **text or {"body": body.decode()}
    )
    command = curl_command(request, TargetRecord(url=url))
    assert command.replace("\n", "").isprintable()
    environment = {"PATH": str(Path(program("curl")).parent), "TOKEN": "t0ken"}
    subprocess.run([program(shell), "-c", command], check=True, capture_output=True, env=environment, timeout=60)
    scope, arrived = received.pop()
    assert (scope["method"], scope["http_version"], arrived) == ("PATCH", "2", body)
    assert (scope["raw_path"], scope["query_string"]) == (b"/a/../b", b"x=[1-2]&y={'z'}")
    sent = {
        name.decode(): value.decode() for name, value in scope["headers"] if name not in (b"host", b"content-length")
    }
    assert sent == {"user-agent": 'it\'s "$HOME"', "x-empty": "", "authorization": "Bearer t0ken"}


def test_it_says_what_the_results_do_not_hold():
    request = RequestRecord(method="POST", url="https://a.invalid", body='{"msk":"***"', truncated_from=99_999)
    command = curl_command(request, TargetRecord(url="https://a.invalid", insecure=True))
    assert "99999 octets" in command
    assert "Replace ***" in command
    assert "--http2 --insecure" in command


def test_a_padded_body_is_as_large_as_it_was(server):
    url, received = server
    headers = [("content-length", "90000")]
    request = RequestRecord(method="POST", url=url, headers=headers, body="{}".ljust(32_768), truncated_from=90_000)
    command = curl_command(request, TargetRecord(url=url))
    subprocess.run([program("sh"), "-c", command], check=True, capture_output=True, timeout=60)
    assert received.pop()[1] == b"{}".ljust(90_000)


@pytest.mark.parametrize(("stated", "body", "option"), [("2", "{}", None), ("9", "{}", " 9'"), ("0", "", " 0'")])
def test_a_length_is_given_only_where_curl_would_give_another(stated, body, option):
    request = RequestRecord(method="POST", url="http://a.invalid", headers=[("content-length", stated)], body=body)
    command = curl_command(request, TargetRecord(url="http://a.invalid"))
    assert f"content-length:{option}" in command if option else "content-length" not in command
