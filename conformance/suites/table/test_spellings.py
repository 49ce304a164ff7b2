"""Other valid ways to write a request. Each gets the normal answer, and has the same effect."""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from conformance.cases.declaration import CaseOver, Stage, Untested, Variant, for_each, variant
from conformance.engine.controls import Control
from conformance.engine.one_change import compare, control_for, furnished, harm_of, prove_anchor
from conformance.engine.readers import filtered, readers_of, reads
from conformance.engine.reply import Reply
from conformance.engine.trial import Trial
from conformance.files.yaml_file import Json
from conformance.messages.attributes import Attribute, attributes_of
from conformance.messages.case_values import stand_in_values
from conformance.messages.draft import ABSENT, Draft
from conformance.messages.fixtures import fixtures_of
from conformance.messages.samples import sample
from conformance.messages.spellings import SPELLINGS, Spelling
from conformance.rules import situations
from conformance.rules.expectation import Expectation, summarise
from conformance.rules.features import answered_mask, offered_mask
from conformance.rules.rule import Finding, Level
from conformance.rules.values import MISREAD, has_found, returned_at
from conformance.spec.citations import cite
from conformance.spec.model import MULTIPART, Operation
from conformance.suites.table.test_bodies import with_json_text
from conformance.wire.encoding import encode_body, encode_json


@dataclass(frozen=True)
class Respelling:
    spelling: Spelling
    # The fixtures that have such values, those with the most first.
    fixtures: tuple[str, ...]
    # Where none has: the attribute to add.
    anchor: Attribute | None = None


def _respelling(operation: Operation, spelling: Spelling) -> Respelling | None:
    values = stand_in_values().with_roots({"features": operation.api.tables.feature_mask})
    fixtures = fixtures_of(operation).fixtures
    counts = {
        name: len(spelling.apply(fixture.draft(operation, values, keep_unknown=True)).varied)
        for name, fixture in fixtures.items()
    }
    ranked = sorted(counts, key=lambda name: (bool(fixtures[name].destructive), -counts[name]))
    if holders := tuple(name for name in ranked if counts[name]):
        return Respelling(spelling, holders)
    for attribute in attributes_of(operation):
        is_near = attribute.steps_from_a_fixture == 1 and (attribute.parent is None or attribute.parent.fixtures)
        if (
            is_near
            and attribute.is_member
            and not attribute.pinned
            and spelling.suits(attribute.schema, attribute.name)
        ):
            usual = values.render(sample(attribute.schema, attribute.name))
            if spelling.apply(Draft(operation).put(attribute.place, usual)).varied:
                return Respelling(spelling, (), attribute)
    return None


def _accepted(operation: Operation, spelling: Spelling) -> Expectation:
    """The lab's data cannot explain the refusal of a value that was just accepted."""
    expectation = situations.accepted(operation, f"a request with {spelling.summary}", spelling.clause)
    return replace(expectation, lawful_request=not spelling.is_same_value)


def respellings(operation: Operation) -> Iterator[Variant[Respelling]]:
    for spelling in SPELLINGS:
        if found := _respelling(operation, spelling):
            title = f"A request with {spelling.summary} gets the normal answer and has the same effect."
            features = found.anchor.features if found.anchor else ()
            needs = {"destructive": harm_of(operation, found.anchor), "features": features}
            rule = _accepted(operation, spelling).rule
            yield variant(operation, f"spelling/{spelling.name}", title, rule, Stage.VALID, found, **needs)


@for_each(respellings)
def test_respelled_value_means_the_same(trial: Trial, case: Variant[Respelling]) -> None:
    spelling, control = case.subject.spelling, _control(trial, case.operation, case.subject)
    usual = _usual(trial, control, case.subject)
    draft = spelling.apply(usual)
    if not draft.varied:
        raise Untested("inconclusive", f"No request that the NF accepts can be written with {spelling.summary}.")
    reply = compare(trial, control, draft, _accepted(case.operation, spelling), compares_values=False)
    if control.shortfall or not reply.was_accepted:
        return
    signs = list(_signs_of_misreading(trial, control, spelling, usual, reply))
    if signs and not _shows_them_anyway(trial, control, case.subject):
        step, finding = signs[0]
        step.noted.append(finding)


def _control(trial: Trial, operation: Operation, respelling: Respelling) -> Control:
    if respelling.anchor is None:
        control = trial.controls.control(operation, respelling.fixtures)
        if control.fixture not in respelling.fixtures:
            trial.controls.working_fixture(operation, respelling.fixtures[0])
        return control
    control = control_for(trial, operation, respelling.anchor)
    if doubt := control.shortfall or prove_anchor(trial, control, respelling.anchor):
        raise doubt.copy()
    return control


def _usual(trial: Trial, control: Control, respelling: Respelling) -> Draft:
    return furnished(trial, control, respelling.anchor) if respelling.anchor else control.prepare(trial)


def _signs_of_misreading(
    trial: Trial, control: Control, spelling: Spelling, usual: Draft, reply: Reply
) -> Iterator[tuple[Reply, Finding]]:
    sent, rule = reply.draft, MISREAD.under(spelling.clause)
    title = f"A request with {spelling.summary} has another effect"
    offer, agreed = offered_mask(reply.exchange.request), answered_mask(control.reply.response)
    is_same_offer = offer and offer == offered_mask(control.reply.exchange.request)
    if is_same_offer and reply.status == control.reply.status and answered_mask(reply.response) != agreed:
        yield reply, rule.broken(title, f"the features {agreed:X}", f"{answered_mask(reply.response):X}", "body:")
    drafts = reads(trial, reply.resource, readers_of(trial, control.operation, control.fixture))
    for step in (reply, *(trial.send(filtered(read, usual, sent.varied)) for read in drafts)):
        is_empty = step.status in (200, 204, 404) and not has_found(step.response)
        if step.operation.method == "GET" and is_empty:
            yield step, rule.broken(title, "the resource", f"{summarise(step.response)}, and nothing found", "body:")
        for place in sent.varied:
            at, returned = returned_at(sent, place, step.response)
            # The answer to an offer of features is no copy of it.
            is_copy = isinstance(returned, str) and not re.fullmatch("supp.*Feat.*", str(place.path[-1]))
            if is_copy and spelling.is_misread(sent.get(place), returned):
                yield step, rule.broken(title, sent.get(place), returned, at)


def _shows_them_anyway(trial: Trial, control: Control, respelling: Respelling) -> bool:
    """Whether the usual spelling fares no better, in which case the fault is another's to report."""
    with trial.another() as other:
        try:
            usual = _usual(other, control, respelling)
            reply = other.send(replace(usual, varied=respelling.spelling.apply(usual).varied), "control")
            return not reply.was_accepted or any(
                _signs_of_misreading(other, control, respelling.spelling, usual, reply)
            )
        except CaseOver:
            return True


def _reversed(value: Json) -> Json:
    if isinstance(value, dict):
        return {name: _reversed(value[name]) for name in reversed(value)}
    return list(map(_reversed, value)) if isinstance(value, list) else value


def _laid_out(draft: Draft) -> Draft:
    text = json.dumps(_reversed(draft.body), indent="\t", separators=(" ,", " : "))
    return with_json_text(draft, f" {text}\n".replace("\n", "\r\n").encode())


def _escaped(draft: Draft) -> Draft:
    def escape(string: re.Match[str]) -> str:
        if "://" in string[0]:
            # Some NFs append a new resource's id to its callback URI, and clean-up looks for that in the request.
            return string[0]
        text = re.sub(r'^"([A-Za-z0-9])', lambda first: f'"\\u{ord(first[1]):04x}', string[0])
        return text.replace("/", "\\/")

    return with_json_text(draft, re.sub(r'"(?:[^"\\]|\\.)*"', escape, encode_json(draft.body).decode()).encode())


def _labelled(rewrite: Callable[[str], str]) -> Callable[[Draft], Draft]:
    return lambda draft: replace(draft, media_type=rewrite(encode_body(draft)[0] or ""))


@dataclass(frozen=True)
class Encoding:
    summary: str
    clause: str
    apply: Callable[[Draft], Draft]
    level: Level = Level.SHALL
    # Multipart has cases of its own for its Content-Type.
    suits_multipart: bool = True


_JSON, _HEADERS = f"{cite('29.500', '5.4')}; RFC 8259", cite("29.500", "5.2.2.2-1")
ENCODINGS = {
    "json-layout": Encoding("white space in its JSON, and members in another order", f"{_JSON} clause 2", _laid_out),
    "json-escapes": Encoding("escapes in its JSON strings", f"{_JSON} clause 7", _escaped),
    "media-type-case": Encoding(
        "its media type in upper case",
        f"{_HEADERS}; RFC 9110 clause 8.3.1",
        _labelled(str.upper),
        suits_multipart=False,
    ),
    # Only a note says that the parameter has no effect.
    "charset": Encoding(
        "a charset parameter in its media type",
        f"{_JSON} clause 11",
        _labelled("{}; charset=utf-8".format),
        Level.SHOULD,
        suits_multipart=False,
    ),
}


def _fixtures_for(operation: Operation, encoding: Encoding) -> list[str]:
    has_plain_form = any(each != MULTIPART for each in operation.request)
    return [
        name
        for name, fixture in fixtures_of(operation).fixtures.items()
        if fixture.body is not None and (encoding.suits_multipart or (has_plain_form and not fixture.parts))
    ]


def _expectation(operation: Operation, encoding: Encoding) -> Expectation:
    expectation = situations.accepted(operation, f"a request with {encoding.summary}")
    return replace(expectation, rule=situations.REFUSED.under(encoding.clause, level=encoding.level))


def encodings(operation: Operation) -> Iterator[Variant[Encoding]]:
    for name, encoding in ENCODINGS.items():
        if _fixtures_for(operation, encoding):
            title, rule = (
                f"A request with {encoding.summary} gets the normal answer.",
                _expectation(operation, encoding).rule,
            )
            yield variant(operation, f"spelling/{name}", title, rule, Stage.VALID, encoding)


@for_each(encodings)
def test_other_encoding_is_accepted(trial: Trial, case: Variant[Encoding]) -> None:
    suited = _fixtures_for(case.operation, case.subject)
    control = trial.controls.control(case.operation, suited)
    if control.fixture not in suited:
        trial.controls.working_fixture(case.operation, suited[0])
    # A workaround cannot be applied to a body once that is encoded.
    draft = trial.controls.adapted(control.prepare(trial))
    if draft.body is ABSENT:
        raise Untested("inconclusive", "The control has no body.")
    compare(trial, control, case.subject.apply(draft), _expectation(case.operation, case.subject))


def _without_optional_headers(operation: Operation) -> Expectation:
    return situations.accepted(operation, "a request without Accept and Accept-Encoding", cite("29.500", "5.2.2.2"))


def bare_requests(operation: Operation) -> Iterator[Variant[None]]:
    """Once for each method of an API, since its operations share the code that reads headers."""
    alike = [each for each in operation.api.operations.values() if each.method == operation.method]
    if operation is min(alike, key=lambda each: len(each.variables)):
        title = "A request without Accept and Accept-Encoding gets the normal answer."
        rule = _without_optional_headers(operation).rule
        yield variant(operation, "spelling/fewest-headers", title, rule, Stage.VALID, None)


@for_each(bare_requests)
def test_optional_headers_may_be_left_out(trial: Trial, case: Variant[None]) -> None:
    control = trial.controls.control(case.operation)
    draft = replace(control.prepare(trial), without_headers=("accept", "accept-encoding"))
    compare(trial, control, draft, _without_optional_headers(case.operation))
