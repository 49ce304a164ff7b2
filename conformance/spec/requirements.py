"""What the specifications require of a producer, and what checks each statement: `specs/requirements/`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from typing import Annotated, Literal, Self

from pydantic import StringConstraints, model_validator

from conformance.files.bundled import SPECS
from conformance.files.errors import InputError
from conformance.files.yaml_file import Record, read_record
from conformance.spec.citations import TEXT_VERSIONS
from conformance.spec.nfs import SPEC_OF_NF, nf_of

COMMON_SPECS = ("29.500", "29.501")
# Stands in a procedure's id where a table case has its operation.
PROCEDURE = "procedure"

RequirementLevel = Literal["shall", "should"]
Name = Annotated[str, StringConstraints(pattern=r"^[a-z0-9]+(-[a-z0-9]+)*$")]
# Why a clause with a "shall" or "should" has no requirement.
Bound = Literal["consumer", "scp-or-sepp", "other-nf", "api-author", "operator", "nobody", "later-release"]


class Exchanges(Record):
    """Those to which a statement's rules apply. An empty list allows any value."""

    role: Literal["test", "notification"] = "test"
    methods: list[str] = []
    statuses: list[int | Literal["2xx", "3xx", "4xx", "5xx"]] = []
    causes: list[str] = []
    # To count as a pass, a message also has to hold these, among its `name: value` headers and its body.
    request: re.Pattern[str] | None = None
    answer: re.Pattern[str] | None = None
    # In place of `role` and those two: an answer or a notification that holds this.
    sent: re.Pattern[str] | None = None

    def cover(self, role: str, method: str, status: int | None, cause: str | None) -> bool:
        has_status = status is not None and (status in self.statuses or f"{status // 100}xx" in self.statuses)
        return (
            # A finding counts in any step of a case.
            (bool(self.sent) or (role == "notification") == (self.role == "notification"))
            and (not self.methods or method in self.methods)
            and (not self.statuses or has_status)
            and (not self.causes or cause in self.causes)
        )


class Findings(Record):
    """Those that count, of a rule that serves several statements."""

    # Of the statement's own specification. A finding has to cite one.
    clauses: list[str] = []
    # The request of its exchange has to hold this.
    request: re.Pattern[str] | None = None


class Statement(Record):
    says: str
    # In TS 29.500 and TS 29.501: globs of the only APIs that it bears on, in place of its clause's.
    apis: list[str] = []
    # In place of its clause's.
    operations: list[str] = []
    # Globs of what follows `<api>/<operation>/`, and of what follows `<api>/procedure/`, in a case's id.
    cases: list[str] = []
    procedures: list[str] = []
    # Their findings count only in those cases.
    case_rules: list[str] = []
    # Their findings count in any case. Without `on` they cannot make the statement pass.
    rules: list[str] = []
    on: Exchanges | None = None
    only: Findings = Findings()
    unchecked: str | None = None
    unobservable: str | None = None

    @model_validator(mode="after")
    def _is_accounted_for_once(self) -> Self:
        has_cases = bool(self.cases or self.procedures)
        if [has_cases or bool(self.on), bool(self.unchecked), bool(self.unobservable)].count(True) != 1:
            raise ValueError("give either what checks it, or `unchecked`, or `unobservable`")
        if (self.on and not self.rules) or (self.rules and not (self.on or has_cases)):
            raise ValueError("`on` needs `rules`, and `rules` need `on` or cases")
        if self.case_rules and not has_cases:
            raise ValueError("`case_rules` need cases")
        return self


class Clause(Record):
    operations: list[str] = []
    # In TS 29.500 and TS 29.501: globs of the only APIs that it bears on.
    apis: list[str] = []
    # Names in recurring.yaml. Each is a "shall".
    recurring: list[Name] = []
    shall: dict[Name, Statement] = {}
    should: dict[Name, Statement] = {}


class RequirementsFile(Record):
    spec: str
    # The apiName by the number of the clause that describes its service.
    services: dict[str, str] = {}
    # Our operationId by the spelling that some of 3GPP's files have, and so some results.
    published_ids: dict[str, str] = {}
    clauses: dict[str, Clause]
    without_requirement: dict[Bound, list[str]] = {}


class RecurringFile(Record):
    statements: dict[Name, Statement]


@dataclass(frozen=True)
class Requirement:
    spec: str
    clause: str
    name: str
    level: RequirementLevel
    # None in TS 29.500 and TS 29.501.
    api: str | None
    api_globs: tuple[str, ...]
    operations: tuple[str, ...]
    statement: Statement

    @property
    def id(self) -> str:
        return f"{self.spec}/{self.clause}/{self.name}"

    @property
    def version(self) -> str:
        return TEXT_VERSIONS[self.spec]

    @property
    def case_globs(self) -> list[str]:
        """Of whole case ids."""
        api, operations = self.api or "*", [each.replace(" ", "") for each in self.operations] or ["*"]
        tables = (f"{api}/{operation}/{glob}" for operation in operations for glob in self.statement.cases)
        return [*tables, *(f"{api}/{PROCEDURE}/{glob}" for glob in self.statement.procedures)]

    def bears_on(self, api: str) -> bool:
        return any(fnmatchcase(api, glob) for glob in self.api_globs)


def requirements_for(apis: Sequence[str]) -> list[Requirement]:
    """The APIs' own by specification and clause, then the common ones."""
    own = sorted({SPEC_OF_NF[nf] for nf in map(nf_of, apis) if nf in SPEC_OF_NF})
    listed = (each for spec in (*own, *COMMON_SPECS) for each in requirements_in(spec))
    return [each for each in listed if any(map(each.bears_on, apis))]


@cache
def requirements_file(spec: str) -> RequirementsFile:
    return read_record(SPECS / "requirements" / f"{spec.replace('.', '')}.yaml", RequirementsFile)


@cache
def requirements_in(spec: str) -> tuple[Requirement, ...]:
    file = requirements_file(spec)
    return tuple(each for number in file.clauses for each in _of_clause(file, number))


def _of_clause(file: RequirementsFile, number: str) -> Iterator[Requirement]:
    clause = file.clauses[number]
    api = next((api for service, api in file.services.items() if number.startswith(f"{service}.")), None)
    for name, level, statement in _statements(clause, f"TS {file.spec} clause {number}"):
        api_globs = tuple(statement.apis or clause.apis or [api or "*"])
        operations = tuple(statement.operations or clause.operations)
        yield Requirement(file.spec, number, name, level, api, api_globs, operations, statement)


def _statements(clause: Clause, place: str) -> Iterator[tuple[str, RequirementLevel, Statement]]:
    for name in clause.recurring:
        if name not in _recurring():
            raise InputError(f"{place} names the statement {name!r}, which recurring.yaml lacks. Correct the name.")
        yield name, "shall", _recurring()[name]
    yield from ((name, "shall", each) for name, each in clause.shall.items())
    yield from ((name, "should", each) for name, each in clause.should.items())


@cache
def _recurring() -> dict[str, Statement]:
    return read_record(SPECS / "requirements" / "recurring.yaml", RecurringFile).statements
