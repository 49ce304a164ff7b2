"""What an NF says of itself in its NF profile, and the settings that follow from it."""

import contextlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from conformance.files.errors import InputError
from conformance.files.user_records import Misfit
from conformance.files.yaml_file import Json
from conformance.lab.nrf.profiles import listed, services_of
from conformance.messages.vocabulary import vocabulary
from conformance.spec.catalogue import Catalogue
from conformance.spec.model import Api
from conformance.target.api_root import api_root
from conformance.target.lab_values import checked_lab
from conformance.target.profile import Claim
from conformance.target.settings import Settings
from conformance.wire.serving import authority


@dataclass
class Description:
    url: str | None = None
    # The registered APIs that are to be tested, each with its claim.
    claims: dict[str, Claim] = field(default_factory=dict)
    lab: dict[str, Json] = field(default_factory=dict)
    # The apiRoots of the other instances of its set.
    peers: list[str] = field(default_factory=list)
    # What the user should know of it.
    remarks: list[str] = field(default_factory=list)

    def applied_to(self, settings: Settings) -> Settings:
        """Whatever the user gave wins."""
        given = settings.profile
        lab = self.lab if "plmn" not in given.lab else _within(self.lab, given.lab["plmn"])
        # An API that the user names is tested, registered or not.
        claims = dict.fromkeys(settings.api, Claim()) | self.claims if self.claims else {}
        profile = given.model_copy(update={"lab": lab | given.lab, "claims": given.claims or claims})
        selection = {"nf": (), "api": tuple(claims)} if claims else {}
        return settings.model_copy(update={"url": settings.url or self.url or "", "profile": profile, **selection})


def describe(profile: Json, apis: Sequence[str], catalogue: Catalogue, others: Sequence[Json] = ()) -> Description:
    """`apis` are those that may be tested, and `others` the further NFs that the NRF shows."""
    description = Description(lab=_checked(dict(_lab_values(profile))))
    for service in services_of(profile):
        name = service.get("serviceName")
        if name in apis and name not in description.claims:
            _add(description, catalogue.api(name), service, root_of(profile, service))
    sets = set(listed(profile, "nfSetIdList", str))
    in_set = (each for each in others if each is not profile and sets.intersection(listed(each, "nfSetIdList", str)))
    description.peers = sorted({root for each in in_set for root in roots_of(each)} - {description.url})
    return description


def roots_of(profile: Json) -> list[str]:
    return list(dict.fromkeys(filter(None, (root_of(profile, each) for each in services_of(profile)))))


def root_of(profile: Json, service: Json) -> str | None:
    """Table 6.1.6.2.3-1, NOTE 1: TLS needs the name, and otherwise the address will do."""
    scheme, ends = service.get("scheme"), listed(service, "ipEndPoints")
    addresses = [each.get(kind) for kind in ("ipv4Address", "ipv6Address") for each in ends]
    general = [*listed(profile, "ipv4Addresses", str), *listed(profile, "ipv6Addresses", str)]
    hosts = [*addresses, service.get("fqdn"), *general, profile.get("fqdn")]
    hosts = [service.get("fqdn"), profile.get("fqdn"), *hosts] if scheme == "https" else hosts
    host = next((each for each in hosts if isinstance(each, str) and re.fullmatch(r"[\w.:-]+", each)), None)
    port = next((each["port"] for each in ends if isinstance(each.get("port"), int)), 443 if scheme == "https" else 80)
    # Some NFs give the whole apiRoot as the prefix.
    prefix = re.sub(r"^\w+://[^/]*", "", str(service.get("apiPrefix") or "")).strip("/")
    with contextlib.suppress(InputError):
        return api_root(f"{scheme}://{authority(host, port)}/{prefix}") if host else None
    return None


def _add(description: Description, api: Api, service: Json, root: str | None) -> None:
    versions = {str(each.get("apiVersionInUri")): each.get("apiFullVersion") for each in listed(service, "versions")}
    if service.get("nfServiceStatus") == "SUSPENDED":
        why = "is suspended"
    elif versions and api.uri_version not in versions:
        why = f"is registered as {', '.join(versions)}, and the suite has {api.uri_version}"
    elif description.url and root != description.url:
        why = f"is at {root or 'no usable address'}, and a run has one URL. Test it with --api"
    else:
        description.url, description.claims[api.name] = root, Claim(features=_features(api, service))
        features = description.claims[api.name].features
        stated = "" if features is None else f", features: {', '.join(features) or 'none'}"
        description.remarks.append(f"{api.name} {versions.get(api.uri_version) or api.uri_version}{stated}")
        return
    description.remarks.append(f"Left out: {api.name} {why}.")


def _features(api: Api, service: Json) -> tuple[str, ...] | None:
    mask = service.get("supportedFeatures")
    if not (isinstance(mask, str) and re.fullmatch("[0-9A-Fa-f]+", mask)):
        return None
    return tuple(each.name for each in api.tables.features if int(mask, 16) >> (each.number - 1) & 1)


def _lab_values(profile: Json) -> Iterator[tuple[str, Json]]:
    single = [each for name, each in profile.items() if name.endswith("Info") and isinstance(each, dict)]
    infos = [*single, *(each for name in profile if name.endswith("InfoList") for each in listed(profile, name))]
    by_slice = _gathered(infos, "sNssaiInfoList")
    guamis, tais = _gathered(infos, "guamiList"), [*_gathered(infos, "taiList"), *_range_starts(infos)]
    plmns = [*listed(profile, "plmnList"), *(each.get("plmnId") for each in (*guamis, *tais))]
    plmn = _only(plmns[0], "mcc", "mnc") if plmns else None
    per_plmn = (each for each in listed(profile, "perPlmnSnssaiList") if each.get("plmnId") == plmn)
    slices = [*_gathered(list(per_plmn), "sNssaiList"), *listed(profile, "sNssais")]
    slices += [each["sNssai"] for each in by_slice if "sNssai" in each]
    dnns = [*_gathered(infos, "dnnList", str), *(each.get("dnn") for each in _gathered(by_slice, "dnnInfoList"))]
    candidates = {
        "plmn": [plmn],
        "guami": [_only(each, "plmnId", "amfId") for each in guamis if each.get("plmnId") == plmn],
        "tai": [_only(each, "plmnId", "tac") for each in tais if each.get("plmnId") == plmn],
        "snssai": [_only(each, "sst", "sd") for each in slices],
        "dnn": [each for each in dnns if each != "*"],
    }
    for name, values in candidates.items():
        if found := [each for each in values if each]:
            yield name, found[0]
            yield from _another(name, found)


def _another(name: str, found: list[Json]) -> Iterator[tuple[str, Json]]:
    """Cases need the second area or slice to differ from the first."""
    defaults, other = vocabulary().lab, f"other_{name}"
    if other not in defaults:
        return
    if second := next((each for each in found if each != found[0]), None):
        yield other, second
    elif all(found[0].get(key) == value for key, value in defaults[other].items() if key != "plmnId"):
        yield other, defaults[name]


def _range_starts(infos: list[Json]) -> Iterator[Json]:
    for each in _gathered(infos, "taiRangeList"):
        starts = (tacs["start"] for tacs in listed(each, "tacRangeList") if "start" in tacs)
        yield from ({"plmnId": each.get("plmnId"), "tac": start} for start in starts)


def _gathered(holders: list[Json], name: str, kind: type = dict) -> list[Json]:
    return [each for holder in holders for each in listed(holder, name, kind)]


def _only(value: Json, *names: str) -> Json:
    return {name: value[name] for name in names if name in value} if isinstance(value, dict) else None


def _checked(lab: dict[str, Json]) -> dict[str, Json]:
    """Without the values that do not fit their type, or that would be read as a placeholder."""
    kept: dict[str, Json] = {}
    for name, value in lab.items():
        with contextlib.suppress(Misfit):
            if "${" not in str(value).replace("${lab.plmn}", ""):
                kept |= checked_lab({name: value})
    return kept


def _within(lab: dict[str, Json], plmn: Json) -> dict[str, Json]:
    """Areas of the NF's first PLMN are of no use in another."""
    return {name: each for name, each in lab.items() if not isinstance(each, dict) or each.get("plmnId", plmn) == plmn}
