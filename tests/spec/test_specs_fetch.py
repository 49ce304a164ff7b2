"""`specs fetch`, against a server on loopback. Every call names that server, so 3GPP's is never tried."""

import hashlib
import ssl
import time

import pytest
import trustme

from conformance.files.errors import InputError
from conformance.spec.catalogue import Catalogue
from conformance.spec.fetching import download
from conformance.spec.fetching.manifest import read_manifest
from conformance.spec.model import described_version
from conformance.spec.release_cache import release_archive
from conformance.spec.upstream import upstream
from tests.support.file_server import file_server
from tests.support.made_up_specs import BSF_FILE, COMMON, COMMON_FILE, bsf_text, command, folder_of
from tests.support.prerequisites import official

pytestmark = pytest.mark.slow

FILES = {BSF_FILE: bsf_text().encode(), COMMON_FILE: COMMON.encode(), "unused.yaml": COMMON.encode()}


@pytest.fixture(autouse=True)
def isolated(tmp_path, monkeypatch):
    monkeypatch.setenv("SBI_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(download, "_FIRST_PAUSE", 0)
    for name in ("http_proxy", "https_proxy", "all_proxy", "no_proxy"):
        monkeypatch.delenv(name, raising=False)
        monkeypatch.delenv(name.upper(), raising=False)


@pytest.fixture
def server():
    with file_server(dict(FILES)) as running:
        yield running


def fetch(mirror, *options, release=18):
    return command("specs", "fetch", "--release", release, "--mirror", mirror, *options)


def cached_version(*paths):
    return described_version(Catalogue(paths, 18).api("nbsf-management").document)


def answering(status, body=b"", **headers):
    return lambda handler: handler.answer(status, body, {name.replace("_", "-"): headers[name] for name in headers})


def dripping(handler):
    handler.answer(200, headers={"Content-Length": 10_000})
    for _ in range(10_000):
        handler.wfile.write(b"#")
        time.sleep(0.02)


def test_references_are_followed_and_the_checksums_recorded(server):
    done = fetch(server.url, "--ref", "TSG111-Rel18")
    assert done.exit_code == 0, done.output
    assert f"/-/raw/TSG111-Rel18/{COMMON_FILE}" in server.requests
    assert read_manifest(release_archive(18)).sha256 == {
        name: hashlib.sha256(FILES[name]).hexdigest() for name in (BSF_FILE, COMMON_FILE)
    }
    assert f"2 {COMMON_FILE}" in done.stderr
    assert "TS29518_Namf_MT.yaml is not at this ref" in done.stdout
    assert cached_version() == "18.6.0"


def test_release_16_is_not_asked_for_mbs_files(server):
    server.files[BSF_FILE] = bsf_text("16.8.0").encode()
    assert fetch(f"{server.url}/{{ref}}/x/{{file}}", release=16).exit_code == 0
    assert f"/REL-16/x/{BSF_FILE}" in server.requests
    assert not [path for path in server.requests if "mbs" in path.lower()]


def test_an_empty_cache_says_what_to_do():
    with pytest.raises(InputError, match=r"(?s)specs fetch --release 18.*Without a network"):
        Catalogue((), 18)


def test_specs_lie_over_the_cache_and_out_bypasses_it(server, tmp_path):
    assert fetch(server.url, "--out", tmp_path / "stick").exit_code == 0
    assert not release_archive(18).exists()
    assert cached_version(tmp_path / "stick" / "rel18.zip") == "18.6.0"
    fetch(server.url)
    newer = folder_of(tmp_path / "newer", {BSF_FILE: bsf_text("18.9.0")})
    assert cached_version(newer) == "18.9.0"
    assert not Catalogue([newer], 18).api("nbsf-management").unresolved


def test_passing_failures_are_retried(server):
    server.mishaps[COMMON_FILE] = [
        answering(503),
        answering(429, Retry_After=1),
        answering(200, FILES[COMMON_FILE][:60], Content_Length=len(FILES[COMMON_FILE])),
        lambda handler: None,
        answering(302, Location=f"/moved/{COMMON_FILE}"),
    ]
    done = fetch(server.url, "--retries", 4)
    assert done.exit_code == 0, done.output
    assert "answered 429; retry 2 of 4 in 1 s" in done.stderr
    assert "cut short" in done.stderr
    assert read_manifest(release_archive(18)).sha256[COMMON_FILE] == hashlib.sha256(FILES[COMMON_FILE]).hexdigest()


@pytest.mark.parametrize(
    ("mishap", "message"),
    [
        (answering(500), "answered 500. Check the network"),
        (answering(403), "answered 403"),
        (answering(200, b"<html>Sign in</html>"), "not an OpenAPI file"),
        (answering(200, b"openapi: 3.0.0\na: b: c"), f"{COMMON_FILE}, line 2: not valid YAML"),
        (answering(200, bytes(2**22 + 1)), "larger than 4 MiB"),
        (answering(302, Location=COMMON_FILE), "redirects in a loop"),
        (answering(302, Location="http://elsewhere.invalid/x"), "on another server"),
        (lambda handler: time.sleep(5), "timed out"),
        (dripping, "too slow"),
    ],
)
def test_a_failed_fetch_leaves_the_cache_as_it_was(server, monkeypatch, mishap, message):
    monkeypatch.setattr(download, "_TIMEOUTS_PER_FILE", 1)
    fetch(server.url)
    before = release_archive(18).read_bytes()
    server.files[BSF_FILE] = bsf_text("18.7.0").encode()
    server.mishaps[COMMON_FILE] = [mishap] * 10
    done = fetch(server.url, "--update", "--retries", 0, "--timeout", 1)
    assert done.exit_code == 2
    assert message in done.output
    assert [path.read_bytes() for path in release_archive(18).parent.iterdir()] == [before]


def test_a_ref_that_has_moved_needs_update(server):
    fetch(server.url)
    assert fetch(server.url).exit_code == 0
    server.files[BSF_FILE] = bsf_text("18.7.0").encode()
    assert "differs from what the first fetch recorded" in fetch(server.url).output
    assert cached_version() == "18.6.0"
    assert fetch(server.url, "--update").exit_code == 0
    assert cached_version() == "18.7.0"
    del server.files[COMMON_FILE]
    assert f"{COMMON_FILE} is missing" in fetch(server.url).output


def test_update_does_not_lift_a_pin(server):
    server.files = {each.file: FILES[BSF_FILE] for each in upstream().apis.values()}
    assert "differs from the pin" in fetch(server.url, "--update", release=19).output
    assert not release_archive(19).exists()


def test_a_wrong_ref_is_named(server):
    assert "is of V18.6.0, later than Release 17" in fetch(server.url, release=17).output
    server.files.clear()
    assert "Check --release, --ref and --mirror" in fetch(server.url).output


def test_no_network_says_what_to_do_and_shows_no_secret(server):
    server.shutdown()
    server.server_close()
    done = fetch(server.url.replace("//", "//me:secret@") + "/{file}?token=secret")
    assert done.exit_code == 2
    assert "Connection refused" in done.output
    assert "Without a network" in done.output
    assert "secret" not in done.output


@pytest.mark.parametrize("by_option", [True, False])
def test_a_proxy_carries_the_requests(server, monkeypatch, by_option):
    with file_server({}) as mirror:
        if not by_option:
            monkeypatch.setenv("http_proxy", server.url)
        assert fetch(mirror.url, *(["--proxy", server.url] if by_option else [])).exit_code == 0
    assert f"{mirror.url}/-/raw/REL-18/{BSF_FILE}" in server.requests
    assert not mirror.requests


def test_a_private_authority_has_to_be_named(tmp_path):
    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    with file_server(FILES, context) as server:
        assert "with --ca-bundle" in fetch(server.url).output
        assert fetch(server.url, "--ca-bundle", tmp_path / "ca.pem").exit_code == 0


def test_the_pinned_release_matches_and_then_loads_offline():
    with file_server({path.name: path.read_bytes() for path in official("rel19").iterdir()}) as server:
        done = fetch(server.url, release=19)
    assert done.exit_code == 0, done.output
    assert read_manifest(release_archive(19)).sha256 == upstream().pin(19).sha256
    cached = Catalogue((), 19)
    assert sum(len(cached.api(name).operations) for name in cached.names) == 85
    assert not [each for name in cached.names for each in cached.api(name).unresolved]


def test_a_file_that_the_server_lacks_is_a_warning(server):
    del server.files[COMMON_FILE]
    done = fetch(server.url)
    assert done.exit_code == 0, done.output
    assert f"Warning: {COMMON_FILE} was not found" in done.stdout
