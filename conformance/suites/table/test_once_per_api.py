"""What TS 29.500 and TS 29.501 ask of an API's HTTP layer, so that one operation stands for all."""

import gzip
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from inspect import getdoc
from urllib.parse import urlsplit

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.controls import Control
from conformance.engine.one_change import compare
from conformance.engine.reply import Reply
from conformance.engine.trial import Trial
from conformance.messages.draft import ABSENT, Draft
from conformance.messages.fixtures import fixtures_of, simplest_operation
from conformance.rules import causes, headers, redirects, situations
from conformance.rules.expectation import Observation, problem_of
from conformance.rules.location import resolve
from conformance.rules.rule import Rule
from conformance.spec.citations import cite
from conformance.spec.model import Operation
from conformance.target.detection import UNKNOWN_ID
from conformance.wire.encoding import encode_body

Script = Callable[[Trial, Control], None]
Suits = Callable[[Operation], bool]

_CACHING, _DECODING = cite("29.500", "5.2.2.2-1"), cite("29.500", "5.2.10.2")


@dataclass(frozen=True)
class Probe:
    name: str
    rule: Rule
    stage: Stage
    suits: Suits
    script: Script


_PROBES: list[Probe] = []


def probe(name: str, rule: Rule, suits: Suits = lambda _: True, stage: Stage = Stage.VALID) -> Callable[[Script], None]:
    """The function's docstring is the case's title."""
    return lambda script: _PROBES.append(Probe(name, rule, stage, suits, script))


def probes(operation: Operation) -> Iterator[Variant[Probe]]:
    candidates = (simplest_operation(operation.api), *operation.api.operations.values())
    for each in _PROBES:
        if operation is next(filter(each.suits, candidates), None):
            yield variant(operation, each.name, getdoc(each.script) or "", each.rule, each.stage, each)


@for_each(probes)
def test_once_per_api(trial: Trial, case: Variant[Probe]) -> None:
    control = trial.controls.control_in_api(case.operation, case.subject.suits)
    if control.shortfall:
        raise control.shortfall.copy()
    case.subject.script(trial, control)


def _with_headers(draft: Draft, *added: tuple[str, str]) -> Draft:
    return replace(draft, headers=(*draft.headers, *added))


def _reads(operation: Operation) -> bool:
    return operation.method == "GET"


def _has_a_made_up_id(operation: Operation) -> bool:
    """The NF chose it, and not the fixture."""
    named = (fixture.path for fixture in fixtures_of(operation).fixtures.values())
    return bool(operation.variables) and not any(operation.variables[-1] in each for each in named)


def _creates(operation: Operation) -> bool:
    return operation.method == "POST" and bool(operation.created_path) and 201 in operation.statuses


@probe("caching", situations.REFUSED.under(_CACHING), _reads)
def _caching(trial: Trial, control: Control) -> None:
    """A conditional GET whose conditions hold gets the normal answer."""
    conditions = ("If-None-Match", '"no-such-tag"'), ("If-Modified-Since", "Thu, 01 Jan 1998 00:00:00 GMT")
    draft = _with_headers(control.prepare(trial), ("Cache-Control", "no-cache, max-age=0"), *conditions)
    compare(trial, control, draft, situations.accepted(control.operation, "a conditional GET", _CACHING))


@probe("escaped-id", situations.REFUSED.under(_DECODING), _has_a_made_up_id)
def _escaped_id(trial: Trial, control: Control) -> None:
    """A request whose identifier has a percent-encoded letter or digit gets the normal answer."""
    draft, last = control.prepare(trial), control.operation.variables[-1]
    plain = draft.variables[last]
    if not (plain[:1].isascii() and plain[:1].isalnum()):
        raise Untested("inconclusive", "The identifier begins with no letter or digit.")
    escaped = replace(draft, variables={**draft.variables, last: f"%{ord(plain[0]):02X}{plain[1:]}"})
    compare(trial, control, escaped, situations.accepted(control.operation, "an encoded identifier", _DECODING))


@probe("peer-info", headers.PEER)
def _peer_info(trial: Trial, control: Control) -> None:
    """An NF that answers with 3gpp-Sbi-NF-Peer-Info swaps the request's source and destination."""
    source = trial.values(control.operation.api).render("srcinst=${fresh.uuid}")
    reply = trial.send(_with_headers(control.prepare(trial), (headers.PEER_INFO, source)))
    if reply.response.header(headers.PEER_INFO) is None:
        raise Untested("feature", f"The NF does not answer with {headers.PEER_INFO}, which clause 6.13.1 permits.")
    if trial.target.settings.profile.scp:
        raise Untested("inconclusive", "The SCP may have written the header.")
    reply.noted += headers.check_peer_info(Observation(control.operation, reply.exchange.request, reply.response))


@probe("options/gzip", headers.OPTIONS, lambda operation: bool(operation.body_schema), Stage.INVALID)
def _options(trial: Trial, control: Control) -> None:
    """A resource that takes gzip says so in its 200 to OPTIONS."""
    draft = control.prepare(trial)
    options = trial.send(replace(draft, method="OPTIONS", body=ABSENT, parts=()))
    if options.status != 200:
        raise Untested("feature", f"The NF answers OPTIONS with {options.status}.")
    media_type, body = encode_body(draft)
    compressed = replace(draft, media_type=media_type, raw_body=gzip.compress(body, mtime=0))
    reply = trial.send(_with_headers(compressed, ("Content-Encoding", "gzip")))
    options.noted += headers.check_options(options.response, reply.response)


def _path_in_location(reply: Reply) -> str | None:
    url = resolve(reply.exchange.request, reply.response.header("location") or "")
    return urlsplit(url).path.partition(reply.operation.api.base_path)[2] or None if url else None


@probe("repeated-creation", redirects.SEE_OTHER, _creates)
def _repeated_creation(trial: Trial, control: Control) -> None:
    """A repeated creation that leads to the existing resource gets 303 with its URI."""
    draft = control.prepare(trial)
    first = trial.send(draft)
    if first.status != 201 or not (first.resource and first.resource.variables) or first.resource.is_inferred:
        raise Untested("control-failed", f"{control.operation.id} gave no usable Location.")
    existing, second = _path_in_location(first) or "", trial.send(draft)
    second.noted += redirects.check_repeated_creation(
        control.operation, existing, second.status, _path_in_location(second)
    )
    if not second.noted and second.status != 303:
        raise Untested("inconclusive", f"The NF answered {second.status}, and so did not take the two for equivalent.")


@probe("stable-title", causes.TITLE, _has_a_made_up_id, Stage.INVALID)
def _stable_title(trial: Trial, control: Control) -> None:
    """The errors for two unknown resources have the same title."""
    draft, last = control.prepare(trial), control.operation.variables[-1]
    first = trial.send(replace(draft, variables={**draft.variables, last: UNKNOWN_ID}))
    if first.status < 400 or "title" not in problem_of(first.response):
        raise Untested("inconclusive", f"The {first.status} for an unknown resource has no title.")
    second = trial.send(replace(draft, variables={**draft.variables, last: f"{UNKNOWN_ID}-either"}))
    if (first.status, first.cause) != (second.status, second.cause):
        raise Untested("inconclusive", "The two unknown resources got different errors.")
    second.noted += causes.check_title(first.response, second.response)
