"""One exchange of a case, with what was expected of it and what was found."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Self

from conformance.cases.declaration import CaseOver, Untested
from conformance.engine.releases import require_names_in_release
from conformance.engine.trigger import Origin
from conformance.files.yaml_file import Json
from conformance.messages.draft import ABSENT, Draft, Place
from conformance.results.model import Role
from conformance.rules import procedure
from conformance.rules.diversions import diversion
from conformance.rules.expectation import Answer, CauseNeed, Expectation, cause_of
from conformance.rules.judge import judge
from conformance.rules.rule import Finding, Level, Rule
from conformance.target.resources import Resource
from conformance.wire.exchange import Exchange, Message, Response


class Step:
    """Something that the NF sent. `requirement` is the rule of the procedure that is running."""

    def __init__(self, draft: Draft, exchange: Exchange, role: Role, requirement: Rule) -> None:
        self.draft = draft
        self.operation = draft.operation
        self.exchange = exchange
        self.role = role
        self.expectation: Expectation | None = None
        self.noted: list[Finding] = []
        self._requirement = requirement

    @property
    def message(self) -> Message:
        return self.exchange.request

    @property
    def findings(self) -> list[Finding]:
        return self.noted

    @property
    def json(self) -> Json:
        return self.message.json

    def get(self, pointer: str) -> Json:
        """The value at a JSON Pointer, or ABSENT."""
        return Draft(self.operation, body=self.json).get(Place.parse(pointer or "/"))

    def value(self, pointer: str) -> Json:
        """The value at a JSON Pointer. Without one the requirement is broken and the case ends."""
        found = self.get(pointer)
        if not self.check(found is not ABSENT, f"a value at {pointer}", "absent", pointer):
            raise CaseOver
        return found

    def expect_json(self, expected: Json, at: str = "") -> Self:
        """The body holds `expected` at the pointer `at`, besides whatever else. ABSENT: nothing is there."""
        actual = self.get(at)
        where = f"{at}: " if at else ""
        holds = procedure.contains(actual, expected)
        if not holds:
            require_names_in_release(self.operation.api, expected)
        self.check(holds, where + _show(expected), where + _show(procedure.compared_part(actual, expected)), at)
        return self

    def expect_item(self, expected: Json, at: str) -> Self:
        """The array at the pointer `at` has an item that holds `expected`."""
        actual = self.get(at)
        holds = isinstance(actual, list) and any(procedure.contains(item, expected) for item in actual)
        if not holds:
            require_names_in_release(self.operation.api, expected)
        self.check(holds, f"{at}: a list with {_show(expected)}", f"{at}: {_show(actual)}", at)
        return self

    def check(self, holds: bool, expected: str, actual: str, at: str = "") -> bool:
        """Notes the procedure's requirement as broken unless `holds`."""
        if not holds:
            require_names_in_release(self.operation.api, at)
            title = f"Not met: {self._requirement.requirement}"
            self.noted.append(self._requirement.broken(title, expected, actual, f"body:{at}"))
        return holds


class Reply(Step):
    """The NF's answer to a request of ours."""

    resource: Resource | None = None
    # Replaces the finding for silence when the NF turned out to have died.
    crash: Finding | None = None
    # The requests that bring it about on a fresh NF, or may.
    reproduction: Sequence[Reply] = ()
    # It was shown to end a fresh NF with only its own set-up.
    is_fatal = False
    origin: Origin
    # Its silence is another request's doing, or is reported already.
    is_void = False
    _judged: tuple[Expectation | None, list[Finding]] | None = None

    @property
    def response(self) -> Response:
        if self.exchange.response is None:
            raise CaseOver
        return self.exchange.response

    @property
    def message(self) -> Message:
        return self.response

    @property
    def status(self) -> int:
        return self.response.status

    @property
    def cause(self) -> str | None:
        return cause_of(self.response)

    @property
    def succeeded(self) -> bool:
        return self.exchange.response is not None and self.status in self.operation.success_statuses

    @property
    def was_accepted(self) -> bool:
        """Also with a 2xx that the operation does not list."""
        return self.exchange.response is not None and self.status < 300

    @property
    def findings(self) -> list[Finding]:
        if self.is_void:
            return []
        if self.crash and self.exchange.response is None:
            return [self.crash]
        if self._judged is None or self._judged[0] is not self.expectation:
            self._judged = self.expectation, judge(self.operation, self.exchange, self.expectation)
        return [*filter(None, [self.crash]), *self._judged[1], *self.noted]

    def as_set_up(self) -> Reply:
        """The same exchange, as evidence in another case. Its findings are reported already."""
        shown = Reply(self.draft, self.exchange, "setup", self._requirement)
        shown.origin, shown.is_void = self.origin, True
        return shown

    def meets(self, expectation: Expectation) -> bool:
        """Holds the answer to `expectation`. A valid answer that is beside the point ends the case."""
        self.expectation = expectation
        if reason := diversion(self.operation, self.response, expectation):
            raise Untested("inconclusive", reason)
        return expectation.match(self.response) is not None

    def expect(self, *statuses: int, cause: str | None = None, cause_level: Level | None = None) -> Self:
        """Ends the case unless the status is one of these; with none given, a listed success.

        `cause` is required as firmly as the procedure's requirement, or as `cause_level` says.
        """
        rule = procedure.STATUS.under(
            self._requirement.clause, level=self._requirement.level, requirement=self._requirement.requirement
        )
        wanted = statuses or self.operation.success_statuses
        if self.exchange.response and self.status < 300 and self.status not in self.operation.statuses:
            # No procedure's clause, but the operation's own table, rules out such a status.
            rule = rule.under(self.operation.table_clause)
        need: CauseNeed = "shall" if (cause_level or rule.level) is Level.SHALL else "should"
        answers = tuple(Answer(each, (cause,) if cause else (), need, clause=rule.clause) for each in wanted)
        title = f"{self.operation.id} answers {{status}} in place of {' or '.join(map(str, answers))}"
        # An error or an empty answer says by itself what was asked; a withheld success does not.
        title += f": {rule.requirement}" if wanted[0] in (200, 201, 202) else ""
        if not self.meets(Expectation(rule, "", answers, title=title, lawful_request=max(wanted) < 300)):
            raise CaseOver
        return self


def _show(value: Json) -> str:
    return "absent" if value is ABSENT else json.dumps(value, ensure_ascii=False)
