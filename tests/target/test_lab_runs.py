"""Whole runs in a vendor's lab: mutual TLS, tokens, an SCP, and a real proxy."""

import base64
import contextlib
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
import zlib

import pytest
import trustme

from conformance.simulator.application import Simulator
from conformance.simulator.authorization import TokenPolicy
from conformance.simulator.process import running_simulator
from conformance.wire.serving import read_body, respond
from tests.support.certificates import NF_NAME, PASSPHRASE, Pki
from tests.support.commands import sbi
from tests.support.consumers import headers_of
from tests.support.exchanges import built_in
from tests.support.frames import closed_port_url
from tests.support.prerequisites import ROOT, program
from tests.support.servers import asgi_server

pytestmark = pytest.mark.slow

CREATE = "nbsf-management/CreatePCFBinding"
SECRET = "a-shared-secret-of-32-octets-or-more"


def run_with(profile, folder, *globs, more=(), env=None):
    (folder / "profile.yaml").write_text(json.dumps({"nf": "bsf", **profile}))
    cases = [word for glob in globs for word in ("--case", glob)]
    arguments = ["--profile", folder / "profile.yaml", "--timeout", 20, "--examples", 0, *cases, *more]
    return sbi("run", *arguments, out=folder / "out", env=env)


def statuses(run, case_id):
    exchanges = next(case["exchanges"] for case in run.cases if case["id"] == case_id)
    return [each["response"]["status"] for each in exchanges if each["role"] == "test"]


def everything_written(folder):
    """With whatever is packed or encoded inside it."""
    data = b"\n".join(file.read_bytes() for file in folder.rglob("*") if file.is_file())
    for packed in re.findall(rb"[A-Za-z0-9+/]{40,}={0,2}", data):
        with contextlib.suppress(ValueError, zlib.error):
            data += (decoded := base64.b64decode(packed))
            data += zlib.decompress(decoded, wbits=47)
    return data.decode("latin-1")


def test_mutual_tls_with_tokens(tmp_path):
    pki = Pki(tmp_path)
    server = pki.server(NF_NAME)
    pki.client("pkcs12")
    key = pki.write("nrf.key", trustme.CA().private_key_pem.bytes())
    security = [f"--cert={server.certificate}", f"--client-ca={pki.ca}", "--require-tokens", f"--signing-key={key}"]
    with running_simulator(security) as url:
        profile = {
            "url": url,
            "nf": [],
            "product": {"name": "Example BSF", "version": "2.10"},
            "tls": {"ca": "ca.pem", "certificate": "me.p12", "passphrase": {"env": "LAB_PIN"}, "server_name": NF_NAME},
            "oauth2": {"nrf": url, "enforced": True, "signing_key": "nrf.key"},
            "conditions": {"redirect-307": {"url": "/draining"}, "nf-congested": {"url": "/congested"}},
        }
        globs = ("nbsf*/token/*", f"{CREATE}/location", "*/GetPCFBindings/redirect/307", f"{CREATE}/*/NF_CONGESTION")
        run = run_with(profile, tmp_path, *globs, env={"LAB_PIN": PASSPHRASE})
    assert run.code == 0, run.output
    assert {case["verdict"] for case in run.cases} == {"pass"}, run.output
    kinds = {"missing", "malformed", "wrong-signature", "expired", "wrong-audience", "wrong-scope", "307"}
    assert kinds <= {name.rpartition("/")[2] for name, verdict in run.verdicts().items() if verdict == "pass"}
    target = run.results["target"]
    assert (target["product"], target["version"], target["insecure"]) == ("Example BSF", "2.10", False)
    assert statuses(run, f"{CREATE}/condition/nf-congested/NF_CONGESTION") == [503]
    assert statuses(run, "nbsf-management/GetPCFBindings/redirect/307") == [307, 200]


def test_a_signing_key_that_is_not_the_nrfs_proves_nothing(tmp_path):
    with asgi_server(Simulator(built_in(), tokens=TokenPolicy(required=True))) as url:
        oauth2 = {"nrf": url, "enforced": True, "signing_key": {"value": SECRET}}
        run = run_with({"url": url, "oauth2": oauth2}, tmp_path, "*/token/expired", f"{CREATE}/token/wrong-scope")
    assert [(case["verdict"], "signing_key" in case["reason"]) for case in run.cases] == [("untested", True)] * 2


def talkative(application, heard):
    """Repeats the credentials of each request in the headers of its answer, and in the body of each error."""

    async def repeat(scope, receive, send):
        headers, start = headers_of(scope), {}
        secrets = [headers.get("authorization", "none").split()[-1], headers.get("x-pin", "none")]
        heard.update(secrets)
        echo = " ".join(secrets)

        async def tell(event):
            if event["type"] == "http.response.start":
                start.update(event)
            elif start["status"] >= 400:
                body = json.dumps({"cause": echo, "status": echo, "detail": secrets[0][7:60]}).encode()
                await respond(send, 418, [("content-type", "application/problem+json"), ("retry-after", echo)], body)
            else:
                await send(start | {"headers": [*start["headers"], (b"x-echo", echo.encode())]})
                await send(event)

        await application(scope, receive, tell)

    return repeat


@pytest.mark.parametrize("mode", ["fixed", "nrf-and-workers"])
def test_no_secret_reaches_any_output_though_the_nf_repeats_it(mode, tmp_path):
    pki, heard, is_fixed = Pki(tmp_path), set(), mode == "fixed"
    pki.client("encrypted")
    simulator = Simulator(built_in(), tokens=TokenPolicy(not is_fixed, SECRET.encode()))
    globs = [f"{CREATE}/accepted/ipv4", f"{CREATE}/token/*", "*/token/expired", "*/token/malformed"]
    with asgi_server(talkative(simulator, heard), tls=pki.server(NF_NAME, mutual=True)) as url:
        profile = {
            "url": url,
            "nf": "bsf",
            "tls": {"certificate": "me.pem", "key": "me.key", "passphrase": PASSPHRASE},
            "oauth2": {"enforced": True, "signing_key": {"value": SECRET}} | ({} if is_fixed else {"nrf": url}),
            "headers": {"X-Pin": {"env": "LAB_PIN"}},
        }
        env = {"LAB_PIN": "pin-0815-4711"}
        if is_fixed:
            more = ["--insecure", "--har", "--token", "Zml4ZWQ/dG9rZW4+dGhhdCBpcyBvcGFxdWU"]
            run = run_with(profile, tmp_path, *globs, "nbsf*/unknown-id*", more=more, env=env)
        else:
            (tmp_path / "profile.yaml").write_text(json.dumps(profile))
            out = tmp_path / "out"
            options = [f"--nf-profile={tmp_path}/profile.yaml", f"--nf-out={out}", f"--alluredir={out}/by-pytest"]
            options += ["--nf-insecure", "--nf-har", "--nf-timeout=20", *(f"--nf-case={glob}" for glob in globs)]
            pytest_command = [sys.executable, "-m", "pytest", "conformance", "-n", "2", "-p", "no:cacheprovider"]
            run = sbi(*options, command=pytest_command, env=env, cwd=ROOT)
            run.out = out
    assert run.code == 1, run.output
    assert run.verdicts()[f"{CREATE}/accepted/ipv4"] == "pass"
    written = everything_written(tmp_path / "out") + run.output
    assert "x-echo" in (tmp_path / "out" / "traffic.har").read_text()
    assert len(heard) >= (4 if is_fixed else 7)
    for secret in (*(heard - {"none"}), PASSPHRASE, SECRET, pki.client_key.splitlines()[2]):
        assert not [start for start in range(max(len(secret) - 19, 1)) if secret[start : start + 20] in written]
    assert run.results["target"]["insecure"]
    assert "--insecure" in run.results["command"]
    assert "not verified" in run.output
    assert "not verified" in (tmp_path / "out" / "report.html").read_text()


def test_unclaimed_operations_and_features_are_untested_and_overrides_are_sent(simulator, tmp_path):
    override = {"set": {"/pcfFqdn": "pcf.lab.invalid"}, "remove": ["/pcfIpEndPoints"], "only": ["ipv4"]}
    profile = {
        "url": simulator,
        "claims": {"nbsf-management": {"operations": ["CreatePCFBinding", "UpdateIndPCFBinding"], "features": []}},
        "fixtures": {"nbsf-management": {"CreatePCFBinding": override}},
    }
    run = run_with(
        profile,
        tmp_path,
        "nbsf*/accepted/*",
        "nbsf*/procedure/*",
        "namf-comm/*/accepted/*",
        more=["--nf=bsf", "--api=namf-comm"],
    )
    cases = {case["id"]: case for case in run.cases}
    assert run.code == 0, run.output
    assert {case["operation"] for case in run.cases if case["verdict"] == "pass"} == {"CreatePCFBinding"}
    assert {case["gap"] for case in run.cases if case["verdict"] != "pass"} == {"not-claimed"}
    assert "The profile does not claim the feature BindingUpdate." in {case["reason"] for case in run.cases}
    changed, other = (
        json.loads(cases[f"{CREATE}/accepted/{name}"]["exchanges"][0]["request"]["body"])
        for name in ("ipv4", "ethernet")
    )
    assert (changed["pcfFqdn"], "pcfIpEndPoints" in changed) == ("pcf.lab.invalid", False)
    assert "pcfIpEndPoints" in other


def test_through_an_scp_that_raises_errors_of_its_own(tmp_path):
    nf, simulator, refused = "http://bsf.example.invalid", Simulator(built_in()), []

    async def scp(scope, receive, send):
        """Refuses each GET, and the first POST for the moment."""
        assert headers_of(scope)["3gpp-sbi-target-apiroot"] == nf
        if scope["method"] == "GET" or not refused:
            await read_body(receive)
            refused.extend(["POST"] * (scope["method"] == "POST"))
            status, headers = (400, []) if scope["method"] == "GET" else (503, [("retry-after", "0")])
            await respond(send, status, [("server", "SCP-scp.example.invalid"), *headers], b"not JSON")
            return
        headers = [(name, b"bsf.example.invalid" if name == b"host" else value) for name, value in scope["headers"]]
        await simulator(
            scope | {"raw_path": scope["raw_path"].removeprefix(b"/scp"), "headers": headers}, receive, send
        )

    with asgi_server(scp) as url:
        run = run_with(
            {"url": nf, "scp": f"{url}/scp"},
            tmp_path,
            f"{CREATE}/accepted/*",
            f"{CREATE}/location",
            "*/GetPCFBindings/accepted/*",
        )
    assert (run.code, run.findings, refused) == (3, [], ["POST"]), run.output
    assert "GetPCFBindings. The NF was not heard" in run.results["caveats"][0]
    assert run.results["target"]["scp"] == f"{url}/scp"
    for case in run.cases:
        assert (
            case["verdict"] == "pass" if case["id"].startswith(CREATE) else "SCP itself answered 400" in case["reason"]
        )


def test_an_scp_that_loses_its_route_is_no_crash_of_the_nf(tmp_path):
    simulator, methods = Simulator(built_in()), []

    async def scp(scope, receive, send):
        methods.append(scope["method"])
        if "DELETE" not in methods[:-1]:
            await simulator(scope, receive, send)
        else:
            await read_body(receive)
            await respond(send, 504, [("server", "SCP-scp.example.invalid")], b"")

    with asgi_server(scp) as url:
        profile = {"url": "http://bsf.example.invalid", "scp": url, "recovery": {"wait": 0}}
        run = run_with(profile, tmp_path, f"{CREATE}/accepted/*")
    assert (run.findings, run.results["complete"]) == ([], False), run.output
    assert "the SCP itself answered 504" in run.output


@contextlib.contextmanager
def nghttpx(backend, tls, log, most_requests):
    binary = shutil.which("nghttpx", path="/usr/sbin") or program("nghttpx")
    port = int(closed_port_url().rpartition(":")[2])
    options = [f"--conf={os.devnull}", "--single-process", "--no-ocsp", f"--frontend-max-requests={most_requests}"]
    options += [f"--frontend=127.0.0.1,{port}", f"--backend=127.0.0.1,{backend.rpartition(':')[2]};;proto=h2"]
    options += ["--verify-client", f"--verify-client-cacert={tls.client_ca}"]
    options += [f"--accesslog-file={log}", "--accesslog-format=$remote_port"]
    with subprocess.Popen([binary, *options, tls.key, tls.certificate]) as process:
        try:
            while not accepts(port):
                assert process.poll() is None
                time.sleep(0.05)
            yield f"https://127.0.0.1:{port}"
        finally:
            process.kill()


def accepts(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def test_a_real_proxy_and_its_goaway_cause_no_finding(simulator, tmp_path):
    pki, log = Pki(tmp_path), tmp_path / "access.log"
    pki.client()
    with nghttpx(simulator, pki.server(mutual=True), log, most_requests=5) as url:
        profile = {"url": url, "tls": {"ca": "ca.pem", "certificate": "me.pem", "key": "me.key"}}
        run = run_with(profile, tmp_path, "nbsf*/accepted/*", "nbsf*/location", "nbsf*/UpdateIndPCFBinding/*")
    assert (run.code, run.findings) == (0, []), run.output
    # HTTP/2 has the proxy reset a request whose Content-Length is wrong.
    # And the simulator's errors have no title that could be compared.
    cases = [case for case in run.cases if not case["id"].endswith(("/wrong-length", "/stable-title"))]
    assert not [each["failure"] for case in cases for each in case["exchanges"] if each["failure"]]
    assert {case["gap"] for case in cases} <= {None, "condition", "not-claimed", "destructive", "feature"}
    # One port per connection: the proxy did send the suite away, again and again.
    ports = log.read_text().split()
    assert len(set(ports)) >= max(len(ports) // 10, 10)
