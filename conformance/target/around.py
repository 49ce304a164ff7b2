"""The sections of a profile that say what the suite plays around the NF, and where the lab's NRF is."""

import ipaddress
import re
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from conformance.files.user_records import Misfit
from conformance.files.yaml_file import Json, Record
from conformance.target.access import Names, Url, Uuid

# The NRF, and two for each neighbour.
_MOST_PORTS = 16


def is_ip_address(text: str) -> bool:
    try:
        ipaddress.ip_address(text)
    except ValueError:
        return False
    return True


def is_any_address(host: str) -> bool:
    return is_ip_address(host) and ipaddress.ip_address(host).is_unspecified


def is_loopback(host: str) -> bool:
    return host == "localhost" or (is_ip_address(host) and ipaddress.ip_address(host).is_loopback)


def host_and_port(text: str) -> dict[str, Json]:
    found = re.fullmatch(r"(?:http://)?(?:\[([^\]]+)\]|([^:/]+)):(\d+)/?", text.strip())
    if not found:
        raise ValueError("expected an address and a port, such as 127.0.0.1:29510")
    return {"host": found[1] or found[2], "port": int(found[3])}


def checked_host(text: str) -> str:
    if not (is_ip_address(text) or re.fullmatch(r"[\w-]{1,63}(\.[\w-]{1,63})*", text, re.ASCII)):
        raise ValueError("expected an IP address or a host name, without scheme or port")
    return text


def _ip_address(text: str) -> str:
    if not is_ip_address(text) or is_any_address(text):
        raise ValueError("expected an IP address that the NF can send to")
    return str(ipaddress.ip_address(text))


Host = Annotated[str, AfterValidator(checked_host)]


class Isolation(Record):
    """The suite plays the NRF and the NF's neighbours."""

    host: Host = Field(default="127.0.0.1", description="The address to listen on.")
    port: int = Field(
        default=29510, ge=0, le=65535 - _MOST_PORTS, description="The NRF's. The neighbours take the next ones."
    )
    address: Host | None = Field(default=None, description="What the NF has to call, if that is not `host`.")
    user_plane: Annotated[str, AfterValidator(_ip_address)] | None = Field(
        default=None, description="The IP address that the neighbours hand out for tunnels, if that is not `address`."
    )
    wait: float = Field(default=120.0, ge=0, description="Seconds to wait for the NF to register.")
    challenges: Names | None = Field(default=None, description="Those that the neighbours pose. Without it, all.")

    @model_validator(mode="after")
    def _has_addresses(self) -> Self:
        if is_any_address(self.address or self.host):
            raise Misfit(f"the NF cannot call {self.address or self.host}. Give `isolation.address`.", "host")
        if not is_ip_address(self.tunnel_address):
            raise Misfit("a tunnel needs an IP address and not a name. Give `isolation.user_plane`.", "host")
        return self

    @property
    def tunnel_address(self) -> str:
        address = self.user_plane or self.address or self.host
        return "127.0.0.1" if address == "localhost" else address


class NrfSection(Record):
    url: Url = Field(description="Its apiRoot.")
    instance_id: Uuid | None = Field(default=None, description="The NF to test, where it shows several.")


def _switch(given: Json) -> Json:
    return ({} if given else None) if isinstance(given, bool) else given


def _url_alone(given: Json) -> Json:
    return {"url": given} if isinstance(given, str) else given


IsolationKey = Annotated[Isolation | None, BeforeValidator(_switch, json_schema_input_type=bool | Isolation | None)]
NrfKey = Annotated[NrfSection | None, BeforeValidator(_url_alone, json_schema_input_type=str | NrfSection | None)]
