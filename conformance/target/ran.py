"""The section of a profile that gives an AMF the suite's own gNB and UEs."""

import re
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from conformance.files.user_records import Misfit
from conformance.files.yaml_file import Json, Record
from conformance.target.access import TextSource
from conformance.target.around import Host, host_and_port, is_ip_address

SUBSCRIBER_KEYS = ("k", "op", "opc")


def _imsi(text: str) -> str:
    if not re.fullmatch(r"imsi-[0-9]{7,15}", text):
        raise ValueError("expected an IMSI as a SUPI, such as imsi-001010000000001")
    return text


class Subscriber(Record):
    """A test subscriber with MILENAGE. Each key is 32 hexadecimal digits."""

    supi: Annotated[str, AfterValidator(_imsi)]
    k: TextSource
    op: TextSource | None = None
    opc: TextSource | None = None

    @model_validator(mode="after")
    def _has_one_operator_key(self) -> Self:
        if bool(self.op) == bool(self.opc):
            raise Misfit("a subscriber needs either `op` or `opc`. Give one of them.", "supi")
        return self


class RanSection(Record):
    """The suite plays a gNB and UEs."""

    host: Host = Field(description="The AMF's N2 address.")
    port: int = Field(default=38412, ge=1, le=65535, description="Its SCTP port.")
    source: Host | None = Field(default=None, description="The gNB's own address, where the AMF admits only some.")
    subscribers: tuple[Subscriber, ...] = Field(
        default=(), description="Those that the lab's UDM knows. In isolation, the suite makes its own."
    )
    wait: float = Field(default=5.0, gt=0, le=600, description="Seconds to wait for the end of a procedure.")
    settle: float = Field(
        default=0.05, ge=0, le=60, description="Seconds that the AMF gets for a message that it does not answer."
    )
    paging_time: float | None = Field(
        default=None, gt=0, description="Seconds after which the AMF gives up paging a UE that does not answer."
    )

    @model_validator(mode="after")
    def _has_distinct_subscribers(self) -> Self:
        supis = [each.supi for each in self.subscribers]
        if twice := next((each for each in supis if supis.count(each) > 1), None):
            raise Misfit(f"{twice} is given twice. Remove one.", "subscribers")
        return self


def _address_alone(given: Json) -> Json:
    if not isinstance(given, str):
        return given
    return host_and_port(given) if ":" in given and not is_ip_address(given) else {"host": given}


RanKey = Annotated[RanSection | None, BeforeValidator(_address_alone, json_schema_input_type=str | RanSection | None)]
