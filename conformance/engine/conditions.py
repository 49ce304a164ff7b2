"""Has a state that no request can cause provided: by the lab as the profile describes, or by the suite itself."""

import contextlib

from conformance.cases.declaration import Untested
from conformance.messages.placeholders import Values
from conformance.spec.common_tables import common_tables
from conformance.spec.model import Api
from conformance.target import lab_commands
from conformance.target.profile import Provision
from conformance.target.surroundings import Provider, State
from conformance.target.target import Target
from conformance.wire.pacing import OVERLOAD_STATUSES


class OwnStates:
    """The conditions that the suite provides to one attempt. For any other, the state is one that does nothing."""

    def __init__(self, target: Target) -> None:
        self._target = target
        self._held: dict[str, State] = {}
        self._leaving, self._releasing = contextlib.ExitStack(), contextlib.ExitStack()

    def __getitem__(self, name: str) -> State:
        return self._held[name]

    def take(self, name: str, near: Api, values: Values) -> State:
        if name not in self._held:
            provider = None if _in_profile(self._target, name, near) else _provider(self._target, name, near)
            self._held[name] = provider(values) if provider else State()
            self._releasing.callback(self._held[name].release)
        return self._held[name]

    def enter(self, name: str) -> None:
        self._leaving.callback(self._held[name].leave)
        self._held[name].enter()

    def leave(self) -> None:
        self._leaving.close()

    def release(self) -> None:
        self._held.clear()
        self._releasing.close()


def is_available(target: Target, name: str) -> bool:
    return name in target.settings.profile.conditions or name in target.surroundings.providers


def is_harmless(target: Target, harm: str) -> bool:
    """Where the suite plays every UE, none can be taken from the lab."""
    has_lab_ues = any(name.startswith("ue-") for name in target.settings.profile.conditions)
    plays_ues = "ue-transferable" in target.surroundings.providers
    return plays_ues and not has_lab_ues and harm.endswith("a UE that the run did not create.")


def provision(target: Target, name: str, near: Api) -> Provision:
    """An empty one where the suite provides the condition."""
    if provided := _in_profile(target, name, near):
        return provided
    if _provider(target, name, near):
        return Provision()
    description = target.catalogue.condition(name, near).description
    raise Untested("condition", f"Needs the condition {name}: {description}", name)


def _in_profile(target: Target, name: str, near: Api) -> Provision | None:
    given = target.settings.profile.conditions
    return next((given[each] for each in (name, *target.catalogue.other_names(name, near)) if each in given), None)


def _provider(target: Target, name: str, near: Api) -> Provider | None:
    own = target.surroundings.providers
    return next((own[each] for each in (name, *target.catalogue.other_names(name, near)) if each in own), None)


def means_overload(name: str, near: Api) -> bool:
    """Whether the condition is there to draw a 429 or a 503, or to show that none is passed on."""
    own = (error for operation in near.operations.values() for error in operation.prose.errors)
    rows = [row for row in common_tables().causes.values() if row.when == name]
    statuses = {row.status for row in rows}.union(*(row.duty.not_with for row in rows if row.duty))
    return bool(statuses.union(error.status for error in own if error.when == name).intersection(OVERLOAD_STATUSES))


def run_command(arguments: tuple[str, ...], purpose: str) -> None:
    try:
        lab_commands.run_command(arguments, purpose)
    except lab_commands.CommandFailed as failed:
        raise Untested("inconclusive", str(failed)) from None
