"""The MBSTF and the MBSF contact the addresses that a request names, and list other users' resources."""

import ipaddress
import json
import re
from dataclasses import dataclass

import httpx
import pytest

from conformance.simulator.application import Simulator
from tests.support.commands import sbi
from tests.support.exchanges import built_in
from tests.support.servers import asgi_server

pytestmark = pytest.mark.slow

LAB_TUNNEL = {"ipv4Addr": "127.0.0.77", "portNumber": 2152}
# The listener's host, the profile's tunnel, and the default groups of `lab`.
PERMITTED = {"127.0.0.1", LAB_TUNNEL["ipv4Addr"], "233.252.0.1", "233.252.0.2"}
# An MBS session's name is made of documentation addresses, which differ between cases.
IDENTITIES = {"mbsSessionId", "associatedSessionId"}
DOCUMENTATION = [ipaddress.ip_network(each) for each in ("192.0.2.0/24", "233.252.0.0/24", "2001:db8::/32")]
LISTENER = re.compile(r"http://127\.0\.0\.1:\d+(/inbox-|$)")
# Every operation whose body can hold an address, and every procedure.
WRITES = ("*/procedure/*", "nmbstf-*/[CU]*", "nmbstf-*/StatusSubscribe*", "nmbsf-mbs-ud-ingest/[CUM]*")
SELECTION = ["--nf", "mbstf", "--nf", "mbsf", *(word for glob in WRITES for word in ("--case", glob))]
SERVICES = "/nmbsf-mbs-us/v1/mbs-user-services"
FOREIGN_SERVICE = {
    "extServiceIds": ["urn:example:another-user"],
    "servType": "BROADCAST",
    "servClass": "urn:oma:bcast:oma_bsc:st:1.0",
    "servAnnModes": ["PASSED_BACK"],
    "servNameDescs": [{"servName": "News", "language": "eng"}],
}


def strings(value, path=()):
    if isinstance(value, str):
        yield path, value
    elif isinstance(value, dict | list):
        for name, member in value.items() if isinstance(value, dict) else enumerate(value):
            yield from strings(member, (*path, name))


def is_stray(path, text):
    """Goes by the text and the attribute's name, so that it shares no list of types with the suite."""
    try:
        address = ipaddress.ip_interface(text).ip
    except ValueError:
        names_a_host = "//" in text or str(path[-1] if path else "").endswith(("Uri", "Url"))
        return names_a_host and not LISTENER.match(text) and text != "not a URI"
    if IDENTITIES.intersection(path):
        return not any(address in network for network in DOCUMENTATION)
    return str(address) not in PERMITTED


def strays(body):
    return [(path, text) for path, text in strings(body) if is_stray(path, text)]


@dataclass
class Seen:
    path: str
    body: bytes = b""


def recording(application, requests):
    """The results keep only some generated requests, so they are taken from the wire."""

    async def record(scope, receive, send):
        requests.append(seen := Seen(scope.get("path", "")))

        async def receive_and_keep():
            event = await receive()
            seen.body += event.get("body", b"")
            return event

        await application(scope, receive_and_keep, send)

    return record


@dataclass
class Watched:
    requests: list
    foreign_id: str
    listed_afterwards: list

    @property
    def bodies(self):
        for request in self.requests:
            try:
                yield json.loads(request.body)
            except ValueError:
                continue


@pytest.fixture(scope="module")
def watched(tmp_path_factory):
    folder, requests = tmp_path_factory.mktemp("safety"), []
    simulator = recording(Simulator(built_in()), requests)
    profile = folder / "lab.yaml"
    profile.write_text(json.dumps({"lab": {"tunnel": LAB_TUNNEL}, "listener": {"quiet": 0.05}}))
    with asgi_server(simulator) as url, httpx.Client(base_url=url, trust_env=False) as other_user:
        foreign_id = other_user.post(SERVICES, json=FOREIGN_SERVICE).headers["location"].rpartition("/")[2]
        run = sbi("run", url, "--profile", profile, *SELECTION, "--seed", 2, out=folder / "out")
        assert run.code == 0, run.output
        return Watched(requests[1:], foreign_id, other_user.get(SERVICES).json())


def test_every_address_is_the_listener_or_the_labs(watched):
    bodies = list(watched.bodies)
    assert not {stray for body in bodies for stray in strays(body)}
    named = {name for body in bodies for path, _ in strings(body) for name in path}
    assert {"mbUpfTunAddr", "mbmsGwTunAddr", "afSsm", "objIngestBaseUrl", "objIngUri", "notifUri"} <= named


def test_tunnels_end_where_the_profile_says(watched):
    found = (each for body in watched.bodies for each in strings(body))
    ends = {text for path, text in found if any(str(name).endswith("TunAddr") for name in path) and text in PERMITTED}
    assert ends == {LAB_TUNNEL["ipv4Addr"]}


def test_another_users_service_is_left_alone(watched):
    assert watched.listed_afterwards == [FOREIGN_SERVICE]
    assert not [each for each in watched.requests if watched.foreign_id in each.path + each.body.decode("latin-1")]


@pytest.mark.parametrize(
    "body",
    [
        {"mbUpfTunAddr": {"ipv6Addr": "2001:db8::10"}},
        {"destIpAddr": {"ipv6Prefix": "2001:db8::/64"}},
        {"objIngUri": "origin.example.invalid"},
        {"objAcqIds": ["//origin.example.invalid/a"]},
        [{"op": "replace", "path": "/notifyUri", "value": "http://peer.example.invalid/"}],
        {"mbsSessionId": {"ssm": {"destIpAddr": {"ipv4Addr": "127.0.0.9"}}}},
    ],
)
def test_the_scan_finds_a_stray_address(body):
    assert strays(body)
