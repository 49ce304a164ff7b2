"""Known faults that are not to fail a run. They stay in the report, marked as waived."""

import re
from collections.abc import Callable, Iterator
from datetime import date
from fnmatch import fnmatchcase
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, ConfigDict, StringConstraints, field_validator, model_validator

from conformance.files.spelling import suggestion
from conformance.files.yaml_file import Json, Record
from conformance.results.known_rules import known_rules
from conformance.results.model import CaseResult, FindingRecord, Results, WaiverRecord
from conformance.results.problems import problems_of
from conformance.results.root_causes import assess
from conformance.results.symptoms.by_rule import symptom_of
from conformance.results.wording import in_present_words
from conformance.rules.answers import UNCERTAIN

# A title that is copied from a web page may have no-break spaces.
_Text = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1), AfterValidator(lambda text: text.replace("\xa0", " "))
]


class Waiver(Record):
    """Names either a defect, or cases and a rule."""

    defect: _Text | None = None
    case: Annotated[tuple[_Text, ...], BeforeValidator(lambda v: [v] if isinstance(v, str) else v)] = ()
    rule: _Text | None = None
    reason: _Text
    # The problem's title. Without it, only the first problem of the rule in each case is waived.
    problem: _Text | None = None
    # The last day on which it holds.
    expires: date | None = None

    @model_validator(mode="after")
    def _names_what_it_waives(self) -> Self:
        if self.defect and (self.rule or self.problem):
            raise ValueError("a waiver of a `defect` takes no `rule` or `problem`. Remove one or the other.")
        if not (self.defect or (self.case and self.rule)):
            raise ValueError(f"`{'rule' if self.case else 'case'}` is missing. Add it, or name a `defect` instead.")
        return self

    @field_validator("defect")
    @classmethod
    def _is_a_defect(cls, defect: str) -> str:
        if not re.fullmatch(r"[a-z-]+-[0-9a-f]{6}", defect.lower()):
            raise ValueError("expected a defect's id as the report shows it, such as crash-1a2b3c.")
        return defect.lower()

    @field_validator("rule")
    @classmethod
    def _is_a_rule(cls, rule: str) -> str:
        known = known_rules()
        if rule.lower() not in known:
            raise ValueError(f"there is no rule `{rule}`. {suggestion(rule, known)}")
        return rule.lower()

    @field_validator("expires", mode="before")
    @classmethod
    def _is_unambiguous(cls, value: object) -> object:
        try:
            text = re.sub("[/.]", "-", str(value).strip())
            return value if value is None or isinstance(value, date) else date.fromisoformat(text)
        except ValueError:
            raise ValueError("write the date as year-month-day, such as 2027-03-31.") from None

    def covers(self, case: CaseResult) -> bool:
        return not self.case or any(fnmatchcase(case.id, pattern) for pattern in self.case)

    def findings_in(self, case: CaseResult) -> list[FindingRecord]:
        if self.defect:
            # In a selection, a finding may lack the other defect that it joins in a whole run, or the reverse.
            return [each for each in case.findings if self.defect in (each.defect, symptom_of(case, each).id)]
        found = [finding for finding in case.findings if finding.rule == self.rule]
        title = in_present_words(self.problem or (found[0].title if found else ""))
        # A remark in brackets does not make it another problem.
        return [finding for finding in found if f"{in_present_words(finding.title)} (".startswith(f"{title} (")]


class WaiverFile(Record):
    model_config = ConfigDict(title="sbi-conformance waivers")

    format: Literal[1] = 1
    waivers: tuple[Waiver, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _may_be_a_bare_list(cls, data: Json) -> Json:
        return {"waivers": data} if isinstance(data, list) else data


def apply_waivers(results: Results, waivers: WaiverFile, today: date, is_whole_run: bool) -> None:
    """`is_whole_run`: no case was deselected, so a pattern that matches nothing is stale too."""
    assess(results.cases)
    results.verdict = None
    for waiver in waivers.waivers:
        cases = [case for case in results.cases if waiver.covers(case)]
        findings = [finding for case in cases for finding in waiver.findings_in(case)]
        # A generated case that passes may just have had other values.
        judged = [case for case in cases if case.was_judged and case.kind != "property"]
        state: Literal["used", "stale", "expired", "untested"] = "untested"
        if waiver.expires and waiver.expires < today:
            state = "expired"
        elif findings:
            state = "used"
            for finding in findings:
                finding.waived, finding.waiver_reason = True, waiver.reason
        elif waiver.defect:
            state = "stale" if is_whole_run else state
        elif judged or (is_whole_run and not cases and _names_a_tested_api(waiver, results)):
            state = "stale"
        results.waivers.append(
            WaiverRecord.model_validate(waiver.model_dump() | {"rule": waiver.rule or "", "state": state})
        )


def waiver_of(record: WaiverRecord) -> Waiver:
    return Waiver.model_construct(**record.model_dump(exclude={"state"}))


def propose_waivers(
    results: Results, wanted: Callable[[FindingRecord], bool], reason: str, expires: date | None
) -> Iterator[Waiver]:
    """One per problem. It names each case, so the same fault somewhere new still fails."""
    for problem in problems_of(results):
        if wanted(finding := problem.finding):
            ids = [case.id for case, _ in problem.examples]
            # Other seeds meet the same problem in the generated cases of the same operation.
            drawn = [
                f"{'/'.join(case.id.split('/')[:2])}/drawn/*"
                for case, _ in problem.examples
                if case.kind != "procedure"
            ]
            patterns = dict.fromkeys([*(each.replace("[", "[[]") for each in ids if "/drawn/" not in each), *drawn])
            yield Waiver(
                case=tuple(patterns),
                rule=finding.rule,
                problem=finding.title.removesuffix(UNCERTAIN),
                reason=reason,
                expires=expires,
            )


def _names_a_tested_api(waiver: Waiver, results: Results) -> bool:
    return any(fnmatchcase(spec.api, each.partition("/")[0]) for each in waiver.case for spec in results.specs)
