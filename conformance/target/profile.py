"""What the user tells us about the NF and its lab."""

from typing import Annotated

from pydantic import BeforeValidator, Field

from conformance.spec.yaml_file import Json, Record

Names = Annotated[tuple[str, ...], BeforeValidator(lambda value: [value] if isinstance(value, str) else value)]


class Provision(Record):
    """How the lab provides a condition."""

    # Identifiers that are already in the state, by placeholder, such as `ue.supi`.
    values: dict[str, Json] = {}
    # An apiRoot that is in the state. One that starts with a slash is on the target's origin.
    url: str | None = None
    # Commands, as lists of arguments, that put the NF into the state and take it out.
    enter: tuple[str, ...] = ()
    leave: tuple[str, ...] = ()
    # For a redirect: its target is another NF instance, not another service of the same one.
    other_instance: bool = False


class ListenerAddress(Record):
    host: str | None = None
    port: int = Field(default=0, ge=0, le=65535)
    # What the NF has to call, where NAT lies between it and `host`.
    url: str | None = None
    # The NF can reach the listener, so silence is its fault.
    reachable: bool = False
    # Seconds to wait before concluding that no notification is coming.
    quiet: float = Field(default=1.0, gt=0)


class Profile(Record):
    url: str | None = None
    nf: Names = ()
    api: Names = ()
    lab: dict[str, Json] = {}
    conditions: dict[str, Provision] = {}
    # Further origins that a redirect may be followed to.
    origins: Names = ()
    listener: ListenerAddress = ListenerAddress()
