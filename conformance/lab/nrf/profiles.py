"""NF profiles (TS 29.510 clause 6.1.6.2.2): those of our own NFs, and the parts of anybody's."""

import ipaddress
import uuid
from collections.abc import Sequence

from conformance.files.yaml_file import Json
from conformance.lab.neighbour import Offer
from conformance.spec.catalogue import Catalogue
from conformance.spec.model import Api
from conformance.wire.sockets import Origin


def nf_type_of(nf: str) -> str:
    """Table 6.1.6.3.3-1."""
    return "MB_SMF" if nf == "mbsmf" else nf.upper()


def offers_of(catalogue: Catalogue, nf: str) -> list[Offer]:
    apis = map(catalogue.api, catalogue.select([nf], []))
    return [Offer(api.name, _version(api), api.tables.feature_mask if api.tables.features else None) for api in apis]


def details_of(nf: str) -> Json:
    """What a consumer needs in a simulated NF's profile, with the lab values still to be filled in."""
    served = {
        "guamiList": [{"plmnId": "${lab.plmn}", "amfId": "020040"}],
        "taiList": ["${lab.tai}", "${lab.other_tai}"],
    }
    return {"amfInfo": {"amfRegionId": "02", "amfSetId": "001", **served}} if nf == "amf" else {}


def _version(api: Api) -> str:
    stated, major = str(api.document["info"]["version"]), api.uri_version.removeprefix("v")
    return stated if stated.startswith(f"{major}.") else f"{major}.0.0"


def own_profile(nf_type: str, url: str, offers: Sequence[Offer]) -> Json:
    origin = Origin.of(url)
    # The same in the next run, since an NF may have kept it.
    instance = str(uuid.UUID(bytes=uuid.uuid5(uuid.NAMESPACE_URL, f"{url}/{nf_type}").bytes, version=4))
    try:
        kind = f"ipv{ipaddress.ip_address(origin.host).version}Address"
        address: Json = {f"{kind}es": [origin.host]}
        reached: Json = {"ipEndPoints": [{kind: origin.host, "port": origin.port}]}
    except ValueError:
        address = {"fqdn": origin.host}
        reached = {**address, "ipEndPoints": [{"port": origin.port}]}
    services = [
        {
            "serviceInstanceId": offer.name,
            "serviceName": offer.name,
            "versions": [{"apiVersionInUri": f"v{offer.version.partition('.')[0]}", "apiFullVersion": offer.version}],
            "scheme": origin.scheme,
            "nfServiceStatus": "REGISTERED",
            **reached,
            **({"supportedFeatures": offer.features} if offer.features else {}),
        }
        for offer in offers
    ]
    profile = {"nfInstanceId": instance, "nfType": nf_type, "nfStatus": "REGISTERED", **address}
    return with_services(profile, services, as_map=False)


def listed(holder: Json, name: str, kind: type = dict) -> list[Json]:
    """The items of an array or the values of a map, leaving out those of another type."""
    member = holder.get(name) if isinstance(holder, dict) else None
    items = member.values() if isinstance(member, dict) else member if isinstance(member, list) else ()
    return [each for each in items if isinstance(each, kind)]


def services_of(profile: Json) -> list[Json]:
    return listed(profile, "nfServiceList") or listed(profile, "nfServices")


def with_services(profile: Json, services: list[Json], *, as_map: bool) -> Json:
    """`as_map`: the reader has the feature Service-Map."""
    rest = {name: value for name, value in profile.items() if name not in ("nfServices", "nfServiceList")}
    if not services:
        return rest
    by_id = {str(each.get("serviceInstanceId")): each for each in services}
    return rest | ({"nfServiceList": by_id} if as_map else {"nfServices": services})
