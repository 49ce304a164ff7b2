"""Our NRF, the rules for requests to it, the client of a lab's NRF, and what an NF profile tells."""

import asyncio
import contextlib
import json
import time
import uuid

import jwt
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from conformance.lab.neighbour import Offer
from conformance.lab.nrf.application import Nrf
from conformance.lab.nrf.client import LabNrf, Presence
from conformance.lab.nrf.description import describe, root_of
from conformance.lab.nrf.profiles import offers_of, own_profile
from conformance.lab.station import Station
from conformance.rules.nrf import check_nrf_request
from conformance.simulator.authorization import TokenPolicy
from conformance.spec.bundler import bundle
from conformance.spec.json_schema import Direction
from conformance.spec.schema import Definitions
from conformance.spec.sources import Sources
from conformance.spec.validation import violations
from conformance.target.profile import Profile
from conformance.target.settings import settings_from
from conformance.wire.client import Client
from conformance.wire.exchange import Request
from tests.support.commands import sbi
from tests.support.exchanges import built_in
from tests.support.prerequisites import official
from tests.support.servers import asgi_server

URL, KEY = "http://nrf.invalid", b"a shared secret of at least thirty-two octets"
INSTANCES, SUBSCRIPTIONS = "/nnrf-nfm/v1/nf-instances", "/nnrf-nfm/v1/subscriptions"
BSF = own_profile("BSF", "http://192.0.2.1:7777", [Offer("nbsf-management", features="A")])
OWN = f"{INSTANCES}/{BSF['nfInstanceId']}"
SEARCH = "/nnrf-disc/v1/nf-instances?requester-nf-type=PCF&target-nf-type=BSF"
HEARTBEAT = [
    {"op": "replace", "path": "/nfStatus", "value": "REGISTERED"},
    {"op": "replace", "path": "/load", "value": 5},
]
(SERVICE,) = BSF["nfServices"]


def request(method, path, body=None, media_type=None):
    media_type = media_type or ("application/json-patch+json" if method == "PATCH" else "application/json")
    content = body if isinstance(body, bytes) else b"" if body is None else json.dumps(body).encode()
    return Request(method=method, url=URL + path, headers=(("content-type", media_type),), body=content)


@pytest.fixture
def nrf():
    made = Nrf(URL, lambda uri, body: made.told.append((uri, body)), TokenPolicy(key=KEY))
    made.told, made.ask = [], lambda *arguments: asyncio.run(made.serve(request(*arguments)))
    return made


def found(nrf, query=""):
    return nrf.ask("GET", SEARCH + query).json["nfInstances"]


def test_a_registration_lives_until_its_heartbeats_stop_or_it_is_deleted(nrf):
    assert nrf.ask("PATCH", OWN, HEARTBEAT).status == 404
    created = nrf.ask("PUT", OWN, BSF)
    assert (created.status, created.header("location")) == (201, URL + OWN)
    assert nrf.ask("PUT", OWN, BSF).status == 200
    assert nrf.ask("GET", f"{INSTANCES}?nf-type=BSF").json["_links"]["item"] == [{"href": URL + OWN}]
    nrf.registry.suspend_silent(time.time() + 4 * created.json["heartBeatTimer"])
    assert found(nrf) == []
    assert nrf.ask("PATCH", OWN, HEARTBEAT).status == 204
    assert [each["load"] for each in found(nrf)] == [5]
    assert nrf.ask("DELETE", OWN).status == 204
    assert (found(nrf), nrf.ask("GET", OWN).status) == ([], 404)


def test_discovery_selects_and_uses_the_form_that_the_requester_knows(nrf):
    nrf.ask("PUT", OWN, BSF | {"allowedNfTypes": ["PCF"]})
    assert found(nrf)[0]["nfServices"] == [SERVICE]
    assert "allowedNfTypes" not in found(nrf)[0]
    assert found(nrf, "&requester-features=20")[0]["nfServiceList"] == {"nbsf-management": SERVICE}
    assert found(nrf, "&service-names=nxxx-none,nbsf-management")
    for query in ("service-names=nxxx-none", f"target-nf-instance-id={uuid.uuid4()}", "target-nf-set-id=set1"):
        assert found(nrf, f"&{query}") == []
    assert nrf.ask("GET", SEARCH.partition("&")[0]).json["cause"] == "MANDATORY_QUERY_PARAM_MISSING"


def test_subscribers_hear_of_what_they_asked_for(nrf):
    def subscribe(name, condition):
        return nrf.ask("POST", SUBSCRIPTIONS, {"nfStatusNotificationUri": name, "subscrCond": condition})

    nrf.registry.register(own_profile("AMF", "http://192.0.2.2", []), is_own=True)
    wanted, _ = subscribe("bsf", {"serviceName": "nbsf-management"}), subscribe("amf", {"nfType": "AMF"})
    nrf.ask("PUT", OWN, BSF)
    nrf.ask("PATCH", OWN, HEARTBEAT)
    nrf.ask("PATCH", OWN, [HEARTBEAT[0] | {"value": "UNDISCOVERABLE"}])
    nrf.ask("DELETE", OWN)
    assert nrf.ask("DELETE", wanted.header("location").removeprefix(URL)).status == 204
    nrf.ask("PUT", OWN, BSF)
    events = [("amf", "REGISTERED"), ("bsf", "REGISTERED"), ("bsf", "PROFILE_CHANGED"), ("bsf", "DEREGISTERED")]
    assert [(uri, body["event"][3:]) for uri, body in nrf.told] == events


def test_tokens_are_granted_for_registered_services(nrf):
    form = (
        f"grant_type=client_credentials&nfInstanceId={uuid.uuid4()}&nfType=PCF&targetNfType=BSF&scope=nbsf-management"
    )
    asked = ("POST", "/oauth2/token", form.encode(), "application/x-www-form-urlencoded")
    assert nrf.ask(*asked).json == {"error": "invalid_scope"}
    nrf.ask("PUT", OWN, BSF)
    assert (
        jwt.decode(nrf.ask(*asked).json["access_token"], KEY, ["HS256"], audience="BSF")["scope"] == "nbsf-management"
    )


def test_the_registry_is_bounded_and_keeps_our_own_nfs(nrf):
    nrf.registry.register(BSF, is_own=True)
    for _ in range(300):
        nrf.registry.register({"nfInstanceId": str(uuid.uuid4()), "nfType": "PCF"})
    assert len(nrf.registry.registrations) < 300
    assert (nrf.ask("DELETE", OWN).status, len(found(nrf))) == (403, 1)


def test_our_answers_fit_the_official_schemas(nrf):
    def misfits(file, name, body):
        document = bundle(Sources([official("rel18")]), file).document
        return violations(Definitions(document["components"]["schemas"]).named(name), body, Direction.RESPONSE)

    nrf.registry.register(own_profile("BSF", "http://[2001:db8::1]:80", offers_of(built_in(), "bsf")), is_own=True)
    subscription = nrf.ask("POST", SUBSCRIPTIONS, {"nfStatusNotificationUri": "http://pcf.invalid/status"}).json
    management, discovery = "TS29510_Nnrf_NFManagement.yaml", "TS29510_Nnrf_NFDiscovery.yaml"
    assert not misfits(management, "SubscriptionData", subscription)
    assert not misfits(management, "NFProfile", nrf.ask("PUT", OWN, BSF).json)
    assert not misfits(management, "NotificationData", nrf.told[0][1])
    assert not misfits(management, "UriList", nrf.ask("GET", INSTANCES).json)
    assert not misfits(discovery, "SearchResult", nrf.ask("GET", SEARCH).json)
    assert misfits(discovery, "SearchResult", {"nfInstances": [{}]})


def without(holder, name):
    return {key: value for key, value in holder.items() if key != name}


@pytest.mark.parametrize(
    ("sent", "rules"),
    [
        (("PUT", OWN, BSF), []),
        (("PUT", OWN, without(BSF, "nfServices") | {"nfServiceList": {"nbsf-management": SERVICE}}), []),
        (("PUT", OWN, BSF | {"nfServices": [SERVICE | {"apiPrefix": "/a/b"}]}), []),
        (("PATCH", OWN, HEARTBEAT), []),
        (("GET", SEARCH), []),
        (("PUT", OWN, without(BSF, "nfStatus")), ["registration.profile"]),
        (("PUT", OWN, without(BSF, "ipv4Addresses")), ["registration.profile"]),
        (("PUT", OWN, BSF | {"nfInstanceId": str(uuid.uuid4())}), ["registration.profile"]),
        (("PUT", OWN, BSF | {"nfServiceList": {"other": SERVICE}}), ["registration.profile"]),
        (("PUT", OWN, BSF | {"nfServices": [without(SERVICE, "versions")]}), ["registration.service"]),
        (("PUT", OWN, BSF | {"nfServices": [SERVICE | {"apiPrefix": "http://192.0.2.1"}]}), ["registration.service"]),
        (("PATCH", OWN, HEARTBEAT, "application/json"), ["registration.update"]),
        (("PATCH", OWN, {"nfStatus": "REGISTERED"}), ["registration.update"]),
        (("GET", SEARCH.partition("&")[0]), ["consumer.discovery"]),
    ],
)
def test_the_rules_for_requests_to_an_nrf(sent, rules):
    assert [each.rule.id for each in check_nrf_request(request(*sent))] == rules


@pytest.mark.parametrize(
    ("profile", "service", "root"),
    [
        (
            {},
            {"ipEndPoints": [{"ipv6Address": "2001:db8::1", "port": 8}], "apiPrefix": "/a"},
            "http://[2001:db8::1]:8/a",
        ),
        (
            {"fqdn": "a.invalid"},
            {"scheme": "https", "ipEndPoints": [{"ipv4Address": "192.0.2.1"}]},
            "https://a.invalid:443",
        ),
        ({"ipv4Addresses": ["192.0.2.1"]}, {"apiPrefix": "http://192.0.2.1:80"}, "http://192.0.2.1:80"),
        ({"fqdn": "user@a.invalid"}, {}, None),
        ({"fqdn": "a.invalid"}, {"scheme": "file"}, None),
    ],
)
def test_the_api_root_of_a_service(profile, service, root):
    assert root_of(profile, {"scheme": "http"} | service) == root


def test_a_description_has_the_features_and_yields_to_the_user():
    plmn = {"mcc": "999", "mnc": "70"}
    areas = {"taiRangeList": [{"plmnId": plmn, "tacRangeList": [{"start": "0000A0", "end": "0000AF"}]}]}
    profile = BSF | {"plmnList": [plmn], "bsfInfoList": {"1": {"dnnList": ["${ue.supi}"], **areas}}}
    description = describe(profile, ["nbsf-management"], built_in())
    assert description.claims["nbsf-management"].features == ("BindingUpdate", "ES3XX")
    assert description.lab == {"plmn": plmn, "tai": {"plmnId": plmn, "tac": "0000A0"}}
    own = Profile.model_validate({"nrf": URL, "lab": {"plmn": {"mcc": "001", "mnc": "01"}}})
    settings = description.applied_to(settings_from("http://proxy.invalid", {}, own))
    assert (settings.url, settings.api, settings.profile.lab) == ("http://proxy.invalid", ("nbsf-management",), own.lab)


@pytest.mark.parametrize("change", [{"nfServiceStatus": "SUSPENDED"}, {"versions": [{"apiVersionInUri": "v2"}]}])
def test_a_service_that_cannot_be_tested_is_left_out_with_a_remark(change):
    description = describe(BSF | {"nfServices": [SERVICE | change]}, ["nbsf-management"], built_in())
    assert not description.claims
    assert description.remarks[0].startswith("Left out: nbsf-management is ")


NAMES = [
    *BSF,
    *SERVICE,
    "plmnList",
    "sNssais",
    "amfInfo",
    "taiList",
    "guamiList",
    "plmnId",
    "mcc",
    "tac",
    "sst",
    "op",
    "path",
]
JUNK = st.recursive(
    st.sampled_from([None, 1, True, "", "nbsf-management", "/", "001"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(NAMES), inner, max_size=3),
    max_leaves=8,
)


@given(st.dictionaries(st.sampled_from(NAMES), JUNK), st.dictionaries(st.sampled_from(NAMES), JUNK), JUNK)
def test_no_profile_breaks_the_nrf_the_rules_or_the_description(members, of_service, patch):
    nrf, profile = (
        Nrf(URL, lambda *_: None, TokenPolicy(key=KEY)),
        BSF | {"nfServices": [SERVICE | of_service]} | members,
    )
    subscription = {"nfStatusNotificationUri": URL, "subscrCond": members}
    for sent in (("POST", SUBSCRIPTIONS, subscription), ("PUT", OWN, profile), ("PATCH", OWN, patch), ("GET", SEARCH)):
        list(check_nrf_request(request(*sent)))
        assert asyncio.run(nrf.serve(request(*sent))).status < 500
    assert set(describe(profile, ["nbsf-management"], built_in(), [profile, BSF]).claims) <= {"nbsf-management"}


@contextlib.contextmanager
def served(nrf):
    with asgi_server(Station(built_in(), nrf.serve, lambda *_: None)) as url:
        yield url


def test_our_nfs_register_with_a_labs_nrf_again_when_it_forgets_them(nrf):
    with served(nrf) as url:
        presence = Presence(LabNrf(url, Client([url], 30)), [BSF], pytest.fail)
        presence.open()
        nrf.registry.deregister(BSF["nfInstanceId"])
        presence.beat()
        assert list(nrf.registry.registrations) == [BSF["nfInstanceId"]]
        presence.close()
    assert not nrf.registry.registrations


def test_a_run_reads_the_labs_nrf_and_names_the_other_instances_of_the_set(nrf, simulator, tmp_path):
    in_set = {"nfSetIdList": ["set1.bsfset.5gc.mnc001.mcc001"]}
    tested = own_profile("BSF", simulator, [Offer("nbsf-management")]) | in_set
    for profile in (tested, BSF | in_set, own_profile("BSF", "http://192.0.2.3", [Offer("nbsf-management")])):
        nrf.registry.register(profile, is_own=True)
    with served(nrf) as url:
        ambiguous = sbi("run", "--nrf", url, out=tmp_path)
        (tmp_path / "profile.yaml").write_text(f"nrf: {{url: '{url}', instance_id: {tested['nfInstanceId']}}}")
        run = sbi(
            "run", "--profile", tmp_path / "profile.yaml", "--case=*/DeleteIndPCFBinding/redirect/307", out=tmp_path
        )
    assert ambiguous.code == 2
    assert "The NRF shows 3 NFs" in ambiguous.output
    assert run.results["target"]["url"] == simulator
    (condition,) = run.results["conditions"]
    assert condition["description"].endswith("other instances of its set: http://192.0.2.1:7777.")
    assert yaml.safe_load(condition["profile_lines"])["origins"] == ["http://192.0.2.1:7777"]
