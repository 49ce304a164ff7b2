"""An MBSF and an MB-SMF that register with an NRF and call their neighbours, for runs in isolation."""

import asyncio
import contextlib
import json
import subprocess
import time
import uuid
from urllib.parse import urljoin, urlsplit

import httpx

from conformance.lab.challenges import problem
from conformance.lab.neighbour import Offer
from conformance.lab.nrf.profiles import nf_type_of, own_profile
from conformance.lab.station import Station, served_by
from conformance.simulator.application import Simulator
from conformance.spec.body import Part
from conformance.wire import multipart
from conformance.wire.exchange import Response
from tests.support.commands import COMMAND, Finished
from tests.support.exchanges import built_in
from tests.support.servers import asgi_server


class Refused(Exception):
    pass


def h2_client(**options):
    return httpx.Client(http1=False, http2=True, trust_env=False, verify=False, timeout=60, **options)


class SurroundedNf:
    """The simulator serves its API. `created` and `deleted` of a subclass add the requests to the neighbours."""

    collection = None

    def __init__(self, nf, flaws=(), apis=None, **members):
        self.nf, self.flaws, self.members = nf, flaws, members
        self.apis = apis or built_in().select([nf], [])
        self.simulator = served_by(Simulator(built_in(), only=[nf]))
        self.downstream = {}

    def register(self, nrf, url):
        self.nrf, self.url = nrf, url
        profile = own_profile(nf_type_of(self.nf), url, [Offer(name) for name in self.apis]) | self.members
        profile["nfInstanceId"] = str(uuid.uuid4())
        assert self.call("PUT", f"{nrf}/nnrf-nfm/v1/nf-instances/{profile['nfInstanceId']}", json=profile).is_success

    def call(self, method, url, **content):
        """As a consumer should: it follows redirects, repeats after GOAWAY, and gives up at an overload."""
        with h2_client(follow_redirects=True, headers={"user-agent": nf_type_of(self.nf)}) as client:
            try:
                return client.request(method, url, **content)
            except httpx.RemoteProtocolError:
                return client.request(method, url, **content)

    def create_at(self, nf_type, path, **content):
        query = {"target-nf-type": nf_type, "requester-nf-type": nf_type_of(self.nf)}
        (found,) = self.call("GET", f"{self.nrf}/nnrf-disc/v1/nf-instances", params=query).json()["nfInstances"]
        end = found["nfServices"][0]["ipEndPoints"][0]
        answer = self.call("POST", f"http://{end['ipv4Address']}:{end['port']}{path}", **content)
        if answer.status_code in (429, 503) and "passes-overload-on" not in self.flaws:
            raise Refused(502, "INBOUND_SERVER_ERROR")
        if answer.status_code != 201:
            raise Refused(
                answer.status_code,
                "UNSPECIFIED_MSG_FAILURE" if "hides-causes" in self.flaws else answer.json()["cause"],
            )
        if "strict-attributes" in self.flaws and b"laterReleaseInfo" in answer.content:
            raise Refused(500, "SYSTEM_FAILURE")
        return urljoin(str(answer.url), answer.headers["location"]), answer

    async def serve(self, request):
        response = await self.simulator(request)
        path = urlsplit(request.url).path
        if response.status == 201 and path.endswith(f"/{self.collection}"):
            location = response.header("location")
            try:
                self.downstream[location] = await asyncio.to_thread(self.created, request.json, response.json, location)
            except Refused as refusal:
                return problem(*refusal.args)
        if request.method == "DELETE" and "never-releases" not in self.flaws:
            for uri in self.downstream.pop(request.url, ()):
                await asyncio.to_thread(self.call, "DELETE", uri + ("0" if "releases-another" in self.flaws else ""))
        return response


class Mbsf(SurroundedNf):
    collection = "sessions"

    def __init__(self, flaws=()):
        super().__init__("mbsf", flaws)
        self.subscribers = {}

    async def serve(self, request):
        if "/events/" in request.url:
            session = request.url.rpartition("/")[2]
            event = {"statusEvent": "DATA_INGEST_FAILURE", "timeStamp": "2030-01-01T00:00:00Z"}
            body = {
                "mbsIngSessionId": "another" if "misnames-session" in self.flaws else session,
                "eventNotifs": [event],
            }
            await asyncio.to_thread(self.call, "POST", self.subscribers[session], json=body)
            return Response(status=204)
        if request.method == "POST" and request.url.endswith("/status-subscriptions"):
            self.subscribers[request.json["mbsIngSessionId"]] = request.json["notifUri"]
        return await super().serve(request)

    def created(self, asked, _, location):
        info = asked["mbsDisSessInfos"]["main"]
        session = {"serviceType": "MULTICAST", "ingressTunAddrReq": True}
        session |= {name: info[name] for name in ("mbsSessionId", "mbsServInfo") if name in info}
        if "forgets-location" not in self.flaws:
            session["tmgiAllocReq"] = True
            if info.get("locationDependent"):
                session |= {"locationDependent": True, "mbsServiceArea": info["tgtServAreas"]}
        media_type = "text/plain" if "wrong-media-type" in self.flaws else "application/json"
        content = {"content": json.dumps({"mbsSession": session}), "headers": {"content-type": media_type}}
        at_mbsmf, answer = self.create_at("MB_SMF", "/nmbsmf-mbssession/v1/mbs-sessions", **content)
        tunnel = answer.json()["mbsSession"]["ingressTunAddr"][0]
        events = {"eventList": ["DATA_INGEST_FAILURE"], "notifyUri": f"{self.url}/events/{location.rpartition('/')[2]}"}
        distribution = {
            "distSessionId": str(uuid.uuid4()),
            "distSessionState": "INACTIVE",
            "mbUpfTunAddr": tunnel | ({"portNumber": 9} if "wrong-tunnel" in self.flaws else {}),
            "mbr": "10 Mbps",
            "pktDistributionData": {
                "pktDistributionOperatingMode": "PACKET_FORWARD_ONLY",
                "mbStfIngestAddr": {"afEgressTunAddr": tunnel},
            },
            "distSessionSubscription": events,
        }
        at_mbstf, _ = self.create_at(
            "MBSTF", "/nmbstf-distsession/v1/dist-sessions", json={"distSession": distribution}
        )
        return at_mbsmf, at_mbstf


class Mbsmf(SurroundedNf):
    collection = "mbs-sessions"

    def __init__(self, flaws=()):
        super().__init__("mbsmf", flaws)

    def created(self, asked, answer, _):
        tmgi = answer["mbsSession"]["tmgi"] | ({"mbsServiceId": "ABCDEF"} if "wrong-tmgi" in self.flaws else {})
        context = {
            "mbsSessionId": {"tmgi": tmgi},
            "mbsServiceArea": asked["mbsSession"]["mbsServiceArea"],
            "n2MbsSmInfo": {"ngapIeType": "MBS_SES_REQ", "ngapData": {"contentId": "n2"}},
            "notifyUri": f"{self.url}/events",
            "snssai": {"sst": 1},
        }
        parts = [
            Part(None, "application/json", json.dumps(context).encode()),
            Part("n2", "application/vnd.3gpp.ngap", bytes(3)),
        ]
        media_type, body = multipart.build(parts)
        return [
            self.create_at("AMF", "/namf-mbs-bc/v1/mbs-contexts", content=body, headers={"content-type": media_type})[0]
        ]


@contextlib.contextmanager
def serving(nf):
    with asgi_server(Station(built_in(), nf.serve, lambda *_: None)) as url:
        yield url


def isolated(nf, folder, *arguments, command="run", isolation=None, **profile):
    """Runs the command, and has `nf` register once the NRF is announced."""
    settings = {"nf": nf.nf, "isolation": {"port": 0, **(isolation or {})}, "recovery": {"settle": 0}, **profile}
    (folder / "given.yaml").write_text(json.dumps(settings))
    options = ["--profile", folder / "given.yaml", "--examples=0"] if command == "run" else ["--isolation=127.0.0.1:0"]
    words = [*COMMAND, command, *options, "--out", folder / "out", *arguments]
    with (
        serving(nf) as url,
        subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as run,
    ):
        first = run.stdout.readline()
        assert " with the NRF " in first, first + run.stdout.read()
        nf.register(first.split()[6].rstrip(","), url)
        output = first + run.stdout.read()
    assert "Traceback" not in output, output
    return Finished(run.returncode, output, folder / "out")


def eventually(condition):
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return value
