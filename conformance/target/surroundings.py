"""What the suite itself plays around the NF, as the engine sees it. `conformance.lab` plays it."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

from conformance.files.yaml_file import Json
from conformance.messages.placeholders import Values
from conformance.rules.rule import Finding
from conformance.spec.model import Operation
from conformance.wire.exchange import Exchange, Response


class State:
    """A condition as the suite provides it to one case. Any of its steps may raise Untested."""

    def __init__(self, values: Mapping[str, Json] | None = None) -> None:
        # Identifiers that are in the state, by placeholder: `ue.supi`.
        self.values = dict(values or {})

    def enter(self) -> None:
        """After the case's set-up."""

    def doubt(self) -> str | None:
        """Why the NF cannot have noticed the state, so that its answer shows nothing."""
        return None

    def doubt_about(self, response: Response) -> str | None:
        """The same, where it depends on the answer."""
        return self.doubt()

    def leave(self) -> None:
        """Before the case's clean-up, if it was entered."""

    def release(self) -> None:
        """After the clean-up."""


# Is given the case's placeholders.
Provider = Callable[[Values], State]


@dataclass(eq=False)
class Observed:
    """An exchange that no case sent. Without a response and a failure, it is a message that expects no answer."""

    exchange: Exchange
    client: str
    server: str
    # An apiName, or an interface such as `N2`.
    api: str
    operation: Operation | None = None
    # What is wrong with the request.
    findings: list[Finding] = field(default_factory=list)


class Surroundings:
    """Of an NF that the suite only calls."""

    def __init__(self) -> None:
        # By the condition's name. The profile's own conditions come first.
        self.providers: dict[str, Provider] = {}
        # The identifiers that the running case's states have on a restarted NF, by those that they had at first.
        self.renamed: dict[str, str] = {}

    def note_sent(self, exchange: Exchange) -> None:
        """Is given each of the suite's own exchanges with the NF."""

    def take_observed(self, shown: Collection[Exchange] | None = None) -> list[Observed]:
        """What has passed since the last call. `shown` are a case's own exchanges, to whose context it is limited."""
        return []

    def nf_restarted(self, since: float) -> None:
        """The NF serves again, after a restart that began at the time `since`."""
