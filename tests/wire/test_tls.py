"""Getting through TLS, and being told why not."""

import contextlib
import socket
import ssl

import pytest

from conformance.files.errors import InputError
from conformance.target.settings import settings_from
from tests.support.certificates import NF_NAME, PASSPHRASE, Pki
from tests.support.commands import sbi
from tests.support.consumers import discover, headers_of, target_at
from tests.support.frames import closed_port_url, tcp_server
from tests.support.servers import scripted_server

BOTH_PROTOCOLS = pytest.mark.parametrize("http1", [False, True], ids=["h2", "http1"])
UNUSED_URL = "https://127.0.0.1:1"


@pytest.fixture
def pki(tmp_path, monkeypatch):
    monkeypatch.delenv("SBI_PASSPHRASE", raising=False)
    return Pki(tmp_path)


def mirror(scope, body):
    return 200, {}, {"version": scope["http_version"], "host": headers_of(scope)["host"], "path": scope["path"]}


@contextlib.contextmanager
def handshaking_server(tls, *, protocols=("h2", "http/1.1"), newest=ssl.TLSVersion.TLSv1_3):
    """Unlike asyncio, a blocking socket sends its alerts."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tls.certificate)
    context.set_alpn_protocols(protocols)
    context.maximum_version = newest
    if tls.client_ca:
        context.load_verify_locations(tls.client_ca)
        context.verify_mode = ssl.CERT_REQUIRED

    def serve(connection):
        with contextlib.suppress(OSError), context.wrap_socket(connection.dup(), server_side=True) as secured:
            secured.recv(1024)
        # Closing with unread data would reset the connection before the alert is read.
        connection.shutdown(socket.SHUT_WR)
        while connection.recv(1024):
            pass

    with tcp_server(serve) as url:
        yield url.replace("http:", "https:")


def cause(url, **options):
    with target_at(url, **options) as target:
        failure = target.check_health()
    assert not failure.request_was_sent
    return failure.detail


@BOTH_PROTOCOLS
@pytest.mark.parametrize("form", ["pem", "one-file", "utf-16", "encrypted", "pkcs12"])
def test_each_form_of_client_certificate_gets_through(pki, form, http1, monkeypatch):
    monkeypatch.setenv("SBI_PASSPHRASE", PASSPHRASE)
    with (
        scripted_server(mirror, tls=pki.server(mutual=True)) as url,
        target_at(url, ca=pki.ca, http1=http1, **pki.client(form)) as target,
    ):
        assert discover(target).response.json["version"] == ("1.1" if http1 else "2")


@BOTH_PROTOCOLS
def test_the_server_name_is_verified_and_sent_and_leads_back_to_the_address(pki, http1):
    with (
        scripted_server(mirror, tls=pki.server(NF_NAME)) as url,
        target_at(url, ca=pki.ca, server_name=NF_NAME, http1=http1) as target,
    ):
        named = url.replace("127.0.0.1", NF_NAME)
        assert discover(target).response.json["host"] == named.removeprefix("https://")
        assert discover(target, api_root=named).response.status == 200
        assert not target.client.may_reach(f"https://{NF_NAME}:1")


@BOTH_PROTOCOLS
def test_ipv6_with_a_path_prefix(pki, http1):
    try:
        socket.create_server(("::1", 0), family=socket.AF_INET6).close()
    except OSError:
        pytest.skip("This machine has no IPv6 loopback.")
    with (
        scripted_server(mirror, host="::1", tls=pki.server("::1")) as url,
        target_at(f"{url}/site/a/", ca=pki.ca, http1=http1) as target,
    ):
        seen = discover(target).response.json
        assert target.listener.url.startswith("http://[::1]:")
    assert (seen["host"], seen["path"]) == (url.removeprefix("https://"), "/site/a/nbsf-management/v1/pcfBindings")


@BOTH_PROTOCOLS
@pytest.mark.parametrize(
    ("server", "is_trusted", "message"),
    [
        ({"expired": True}, True, "has expired"),
        ({"name": NF_NAME}, True, "not for the name 127.0.0.1 (give the right one with --server-name)"),
        ({}, False, "CA that is not trusted (give the lab's CA with --ca)"),
    ],
)
def test_a_bad_server_certificate_is_named_and_passes_only_with_insecure(pki, server, is_trusted, message, http1):
    options = {"ca": pki.ca if is_trusted else None, "http1": http1}
    with scripted_server(mirror, tls=pki.server(**server)) as url:
        assert message in cause(url, **options)
        with target_at(url, insecure=True, **options) as target:
            assert discover(target).response.status == 200


@BOTH_PROTOCOLS
@pytest.mark.parametrize("server", ["alert-1.3", "alert-1.2", "no-alert"])
def test_a_missing_or_foreign_client_certificate_is_named(pki, server, http1, tmp_path):
    tls, newest = pki.server(mutual=True), ssl.TLSVersion.TLSv1_2 if "1.2" in server else ssl.TLSVersion.TLSv1_3
    with scripted_server(mirror, tls=tls) if server == "no-alert" else handshaking_server(tls, newest=newest) as url:
        assert "wants a client certificate" in cause(url, ca=pki.ca, http1=http1)
        refusal = cause(url, ca=pki.ca, http1=http1, **Pki(tmp_path / "other").client())
    assert "the client certificate" in refusal
    assert "issuer" in refusal


def test_a_server_without_h2_is_named(pki):
    with handshaking_server(pki.server(), protocols=["http/1.1"]) as url:
        assert "does not offer h2 by ALPN" in cause(url, ca=pki.ca)


@BOTH_PROTOCOLS
def test_a_plain_or_closed_port_is_named(http1):
    def answer_in_plain(connection):
        connection.recv(4096)
        connection.sendall(b"HTTP/1.1 400 Bad Request\r\n\r\n")
        connection.recv(4096)

    with tcp_server(answer_in_plain) as url:
        assert "use http://" in cause(url.replace("http:", "https:"), http1=http1)
    assert "refused" in cause(closed_port_url(), http1=http1)


@BOTH_PROTOCOLS
def test_http_to_a_tls_port_suggests_https(pki, http1):
    with (
        scripted_server(mirror, tls=pki.server()) as url,
        target_at(url.replace("https:", "http:"), http1=http1) as target,
    ):
        assert "https://" in target.check_health().detail


def test_a_run_that_cannot_connect_says_why_and_has_no_verdict(pki, tmp_path):
    with scripted_server(mirror, tls=pki.server(expired=True)) as url:
        run = sbi("run", url, "--nf", "bsf", "--ca", pki.ca, out=tmp_path / "out")
    assert run.code == 3
    assert "has expired" in run.output
    assert "has expired" in run.results["reason"]


@pytest.mark.parametrize("form", ["encrypted", "pkcs12"])
@pytest.mark.parametrize(("passphrase", "message"), [("", "Give the passphrase"), ("hunter2", "passphrase is wrong")])
def test_a_key_that_cannot_be_opened_is_named(pki, form, passphrase, message, monkeypatch):
    monkeypatch.setenv("SBI_PASSPHRASE", passphrase)
    with pytest.raises(InputError, match=message) as refusal:
        settings_from(UNUSED_URL, pki.client(form))
    assert "hunter2" not in str(refusal.value)


def test_files_that_do_not_make_an_identity_are_named(pki, tmp_path):
    ours, other = pki.client(), Pki(tmp_path / "other").client()
    for options, message in (
        ({"cert": ours["cert"], "key": other["key"]}, "does not belong"),
        ({"cert": ours["cert"]}, "no key in .* Add --key"),
        ({"key": ours["key"]}, "no certificate. Add --cert"),
        ({"cert": ours["key"]}, "no certificate in"),
        ({"cert": ours["cert"], "key": ours["cert"]}, "no usable private key"),
        ({"ca": ours["key"]}, "no certificate in the CA"),
        ({"ca": tmp_path / "absent.pem"}, "Cannot read the CA"),
        (Pki(tmp_path / "old").client(expired=True), "expired. Renew it"),
        ({"server_name": "https://bsf"}, "--server-name: expected a host name"),
    ):
        with pytest.raises(InputError, match=message):
            settings_from(UNUSED_URL, options)
