"""What a case declares about itself, before any target is known."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, Generic, Self, TypeVar

import pytest

from conformance.messages.fixtures import fixtures_of
from conformance.results.model import Gap, Kind
from conformance.rules.rule import Level, Rule
from conformance.spec.citations import cite
from conformance.spec.model import Operation

SHALL = Level.SHALL
SHOULD = Level.SHOULD

SubjectT = TypeVar("SubjectT")


class Stage(IntEnum):
    """The order of a run: what is likelier to crash an NF comes later."""

    CONTROL = 0
    PROCEDURE = 1
    VALID = 2
    CONDITION = 3
    INVALID = 4
    GENERATED = 5
    # Their names in the first release.
    LAWFUL, UNLAWFUL, DRAWN = VALID, INVALID, GENERATED


@dataclass(frozen=True, slots=True)
class CaseInfo:
    id: str
    api: str
    operation: str | None
    kind: Kind
    title: str
    clause: str
    level: Level
    stage: Stage
    # Empty where the title is the requirement.
    requirement: str = ""
    features: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()
    destructive: str | None = None
    # A condition without which the case gets no further than a valid error.
    helped_by: str | None = None
    # The status and cause that the case exists to exercise.
    row: tuple[int, str | None] | None = None


@dataclass(frozen=True)
class Variant(Generic[SubjectT]):
    """One generated case: a test function applied to an operation and a subject."""

    info: CaseInfo
    operation: Operation
    subject: SubjectT


class Untested(Exception):
    """The case cannot reach a verdict, through no fault that it could hold against the NF."""

    def __init__(self, gap: Gap, reason: str, condition: str | None = None, blocked_by: str | None = None) -> None:
        """`blocked_by` is the id of the case that shows the fault which is in the way."""
        super().__init__(reason)
        self.gap = gap
        self.reason = reason
        self.condition = condition
        self.blocked_by = blocked_by

    def copy(self) -> Self:
        """For raising a stored one again without its traceback growing."""
        other = type(self).__new__(type(self), *self.args)
        vars(other).update(vars(self))
        return other


class CaseOver(Exception):
    """A finding leaves the rest of the case without meaning."""


def id_prefix(operation: Operation) -> str:
    return f"{operation.api.name}/{operation.id.replace(' ', '')}/"


def control_case(operation: Operation, fixture: str | None = None) -> str:
    """The id of the case that reports on a fixture; without one, on the first."""
    return f"{id_prefix(operation)}accepted/{fixture or next(iter(fixtures_of(operation).fixtures))}"


def variant(
    operation: Operation, name: str, title: str, rule: Rule, stage: Stage, subject: SubjectT, **declared: Any
) -> Variant[SubjectT]:
    """`declared` are further fields of CaseInfo."""
    features = (*filter(None, [operation.prose.feature]), *declared.pop("features", ()))
    info = CaseInfo(
        features=tuple(dict.fromkeys(features)),
        id=id_prefix(operation) + name,
        api=operation.api.name,
        operation=operation.id,
        kind="property" if stage is Stage.GENERATED else "table",
        title=title,
        clause=rule.clause if rule.clause.startswith("TS ") else operation.clause,
        level=rule.level,
        requirement=rule.requirement,
        stage=stage,
        **declared,
    )
    return Variant(info, operation, subject)


def for_each(variants: Callable[[Operation], Iterable[Variant[Any]]]) -> pytest.MarkDecorator:
    """Runs the test once for each variant of each operation, passed as its `case` argument."""
    return pytest.mark.for_each.with_args(variants)


def requirement(
    spec: str,
    clause: str,
    level: Level,
    *,
    version: str | None = None,
    operation: str | None = None,
    features: Iterable[str] = (),
    conditions: Iterable[str] = (),
    destructive: str | None = None,
    row: tuple[int, str | None] | None = None,
) -> pytest.MarkDecorator:
    """Makes a function a procedure case. Its docstring states the requirement.

    The API is the module's `API`, or else the first one of the NF that the function takes.
    """
    return pytest.mark.requirement(
        clause=cite(spec, clause, version),
        level=Level(level),
        operation=operation,
        features=tuple(features),
        conditions=tuple(conditions),
        destructive=destructive,
        row=row,
    )
