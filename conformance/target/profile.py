"""What the user tells us about the NF and its lab."""

from pathlib import Path
from typing import Annotated

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Discriminator,
    Field,
    Tag,
    ValidationError,
    ValidationInfo,
    WithJsonSchema,
)

from conformance.files.user_records import Misfit
from conformance.files.yaml_file import Json, Record
from conformance.target.access import (
    ConsumerSection,
    FileSource,
    HeaderName,
    Names,
    OAuth2Section,
    Source,
    TextSource,
    TlsSection,
    Url,
    beside_profile,
)
from conformance.target.around import IsolationKey, NrfKey
from conformance.target.ran import RanKey

# The start of the placeholders that hold a token.
CREDENTIAL_VALUES = "credentials."


def _program_beside_profile(arguments: tuple[str, ...], info: ValidationInfo) -> tuple[str, ...]:
    if arguments and "/" in arguments[0] and info.context:
        return str(beside_profile(Path(arguments[0]), info)), *arguments[1:]
    return arguments


def _credentials_as_sources(values: dict[str, Json], info: ValidationInfo) -> dict[str, Json]:
    """In the file, a token among a condition's values may be named by `file` or `env` like any other."""
    for name, given in values.items():
        if name.startswith(CREDENTIAL_VALUES) and isinstance(given, dict):
            try:
                values[name] = Source.model_validate(given, context=info.context)
            except ValidationError:
                raise Misfit("give either `file` or `env`", name) from None
    return values


def _all_if_empty(given: Json) -> Json:
    return {} if given is None else given


def _supi_alone(given: Json) -> Json:
    return given if isinstance(given, dict) else {"supi": given}


Text = Annotated[str, WithJsonSchema({"type": ["string", "number"]})]
# A program and its arguments. No shell sees them.
Command = Annotated[tuple[Text, ...], AfterValidator(_program_beside_profile)]


class Product(Record):
    name: Text | None = None
    version: Text | None = None


class Event(Record):
    name: Text | None = None
    tester: Text | None = None
    lab: Text | None = None


class Provision(Record):
    """How the lab provides a condition."""

    values: Annotated[dict[str, Json], AfterValidator(_credentials_as_sources)] = Field(
        default={}, description="Identifiers that are in the state, by placeholder: `ue.supi`."
    )
    shared: bool = Field(default=False, description="Cases that run at once may use `values` at the same time.")
    url: str | None = Field(default=None, description="An apiRoot that is in the state, or a path on the NF's origin.")
    enter: Command = Field(default=(), description="A program and its arguments, which put the NF into the state.")
    leave: Command = Field(default=(), description="The same, to take it out.")
    other_instance: bool = Field(default=False, description="A redirect's target is another NF instance.")


class ListenerAddress(Record):
    """Where the suite receives notifications."""

    host: str | None = None
    port: int = Field(default=0, ge=0, le=65535)
    url: str | None = Field(default=None, description="What the NF has to call, where NAT lies between it and `host`.")
    certificate: FileSource | None = Field(default=None, description="With it, the listener serves TLS.")
    key: FileSource | None = Field(default=None, description="Its key, unless `certificate` holds it.")
    passphrase: TextSource | None = Field(default=None, description="Of the key or the PKCS#12 file.")
    client_ca: FileSource | None = Field(default=None, description="With it, the NF needs a certificate from this CA.")
    reachable: bool = Field(default=False, description="The NF can reach the listener, so silence is its fault.")
    quiet: float = Field(
        default=1.0, gt=0, description="Seconds to wait before concluding that no notification is coming."
    )


class Claim(Record):
    """What the product offers of one API. A list that is left out stands for all."""

    operations: Names | None = None
    features: Names | None = None


class FixtureOverride(Record):
    """Changes to an operation's known-good requests. A place is `/a/b` in the body, or `?name` in the query."""

    set: dict[str, Json] = {}
    remove: Names = ()
    drop: bool = Field(default=False, description="Never send these fixtures.")
    only: Names = Field(default=(), description="The fixtures to change. Without it, all.")


def _shape(given: Json) -> str:
    return "<several>" if isinstance(given, list | tuple) else "<one>"


Overrides = Annotated[
    Annotated[FixtureOverride, Tag("<one>")] | Annotated[tuple[FixtureOverride, ...], Tag("<several>")],
    Discriminator(_shape),
]


class Recovery(Record):
    """What to do when the NF has died."""

    wait: float = Field(default=10.0, ge=0, description="Seconds to wait for it to accept connections again.")
    settle: float = Field(default=0.5, ge=0, description="Seconds to let it settle after that.")
    search: int = Field(
        default=20, ge=0, description="The most restarts to spend on finding the requests behind one crash."
    )


class Profile(Record):
    """An NF under test and its lab."""

    product: Product = Field(default=Product(), description="What the report names as tested.")
    event: Event = Field(default=Event(), description="Who tested, where and on what occasion.")
    url: Url | None = Field(default=None, description="The NF's apiRoot.")
    nf: Names = Field(default=(), description="Test every API of these NFs.")
    api: Names = Field(default=(), description="Test these APIs.")
    release: int | None = Field(default=None, description="The 3GPP release that the NF claims.")
    timeout: float | None = Field(default=None, gt=0, le=3600, description="Seconds to wait for each response.")
    examples: int | None = Field(default=None, ge=0, description="Requests per property case; 0 leaves them out.")

    tls: TlsSection = TlsSection()
    oauth2: OAuth2Section = OAuth2Section()
    consumer: ConsumerSection = ConsumerSection()
    scp: Url | None = Field(default=None, description="The apiRoot of an SCP to send every request through.")
    scp_omits_via: bool = Field(default=False, description="Errors that the SCP relays without Via are the NF's.")
    headers: dict[HeaderName, TextSource] = Field(default={}, description="Added to every request to the NF.")
    rate_limit: float | None = Field(default=None, ge=0.01, description="The most requests per second.")
    longest_retry_wait: float = Field(
        default=30.0, ge=0, le=3600, description="The most seconds that one request waits as Retry-After asks."
    )
    origins: Names = Field(default=(), description="Further origins that a redirect may be followed to.")
    listener: ListenerAddress = ListenerAddress()
    restart: Command = Field(default=(), description="A program and its arguments, which start the NF and return.")
    recovery: Recovery = Recovery()
    isolation: IsolationKey = Field(default=None, description="Play the NRF and the NF's neighbours.")
    nrf: NrfKey = Field(default=None, description="The lab's NRF, from which the NF's profile is read.")
    ran: RanKey = Field(default=None, description="The AMF's N2 address, for the suite's own gNB and UEs.")

    lab: dict[str, Json] = Field(default={}, description="The PLMN, slices, DNN and areas that the NF serves.")
    ues: dict[
        str, Annotated[dict[str, Json], BeforeValidator(_supi_alone, json_schema_input_type=str | dict[str, Json])]
    ] = Field(default={}, description="The lab's UEs by state, such as `connected` for the condition `ue-connected`.")
    claims: dict[str, Annotated[Claim, BeforeValidator(_all_if_empty, json_schema_input_type=Claim | None)]] = Field(
        default={}, description="What the product offers, by apiName. The rest is not tested."
    )
    conditions: dict[str, Provision] = Field(default={}, description="States that no request can cause, by name.")
    fixtures: dict[str, dict[str, Overrides]] = Field(default={}, description="By apiName, then by operationId.")

    @property
    def describes_itself(self) -> bool:
        """The NF's profile at an NRF supplies what this one leaves out."""
        return bool(self.isolation or self.nrf)

    @property
    def needs_lab(self) -> bool:
        """Something of `conformance.lab` takes part in the run."""
        return self.describes_itself or bool(self.ran)
