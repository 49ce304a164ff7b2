"""A requirement that answers are held to, and the finding when one breaks it."""

from dataclasses import dataclass
from enum import StrEnum

# A rule's id and a finding's title.
Problem = tuple[str, str]


class Level(StrEnum):
    SHALL = "shall"
    SHOULD = "should"


@dataclass(frozen=True)
class Rule:
    id: str
    level: Level
    clause: str
    requirement: str

    def under(self, clause: str | None = None, *, level: Level | None = None, requirement: str | None = None) -> "Rule":
        """The same rule as another clause states it."""
        return Rule(self.id, level or self.level, clause or self.clause, requirement or self.requirement)

    def broken(self, title: str, expected: str, actual: str, at: str | None = None) -> "Finding":
        return Finding(self, title, expected, actual, at)


@dataclass(frozen=True)
class Finding:
    rule: Rule
    # Findings of one rule with one title are one problem, so it holds nothing that varies by example.
    title: str
    expected: str
    actual: str
    # `status`, `header:<name>` or `body:<JSON Pointer>`, in the message that the NF sent.
    at: str | None = None

    @property
    def problem(self) -> Problem:
        return self.rule.id, self.title


RULES: dict[str, Rule] = {}


def rule(rule_id: str, level: Level, clause: str, requirement: str) -> Rule:
    RULES[rule_id] = Rule(rule_id, level, clause, requirement)
    return RULES[rule_id]
