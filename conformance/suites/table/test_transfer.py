"""Requests whose size, coding or headers an NF may or must object to: 403, 406, 411, 413, 414, 415 and 504."""

import base64
from collections.abc import Callable, Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.one_change import compare
from conformance.engine.trial import Trial
from conformance.messages.draft import Draft
from conformance.messages.fixtures import simplest_operation
from conformance.rules import headers, situations, transfer
from conformance.rules.expectation import Answer, Expectation, Observation
from conformance.spec.model import Operation
from conformance.suites.table.test_bodies import with_json_text
from conformance.wire.encoding import encode_body, encode_json

Burden = tuple[Callable[[Draft], Draft], Expectation]

# Just above limits that are common: 1 MiB, and the 8000 octets of RFC 9110 clause 4.1.
_LARGE_BODY, _LONG_URI = 1_100_000, 8200
_LONG_AGO = (("3gpp-Sbi-Sender-Timestamp", "Mon, 01 Jan 2024 00:00:00.000 GMT"), ("3gpp-Sbi-Max-Rsp-Time", "1000"))
_ASSERTION_HEADERS = {
    "CCA_VERIFICATION_FAILURE": "3gpp-Sbi-Client-Credentials",
    "SOURCE_NF_CCA_VERIFICATION_FAILURE": "3gpp-Sbi-Source-NF-Client-Credentials",
}
_ONCE_PER_API = ("/timed-out", *(f"/assertion/{header.lower()}" for header in _ASSERTION_HEADERS.values()))


def _with_headers(*added: tuple[str, str]) -> Callable[[Draft], Draft]:
    return lambda draft: replace(draft, headers=(*draft.headers, *added))


def _padded(draft: Draft) -> Draft:
    return with_json_text(draft, encode_json(draft.body).ljust(_LARGE_BODY))


def _announced_only(draft: Draft) -> Draft:
    return replace(draft, raw_body=b"", headers=(("Content-Length", str(len(encode_body(draft)[1]))),))


def _lengthened(draft: Draft) -> Draft:
    return replace(draft, query={**draft.query, "padding": "a" * _LONG_URI})


def _expired_assertion(operation: Operation) -> str:
    """Well-formed, but long expired and signed by nobody."""
    claims = {"sub": "00000000-0000-4000-8000-000000000001", "aud": [operation.api.nf.upper()], "iat": 1, "exp": 2}
    segments = (encode_json({"alg": "ES256", "typ": "JWT"}), encode_json(claims), bytes(64))
    return ".".join(base64.urlsafe_b64encode(each).rstrip(b"=").decode() for each in segments)


def _stands_for_its_api(operation: Operation) -> bool:
    return operation is simplest_operation(operation.api)


def burdens(operation: Operation) -> Iterator[Variant[Burden]]:
    def case(name: str, title: str, burden: Burden, harm: str | None = None) -> Variant[Burden]:
        rule, answer = burden[1].rule, burden[1].answers[0]
        row = (answer.status, answer.causes[0] if answer.causes else None)
        return variant(operation, name, title, rule, Stage.INVALID, burden, row=row, destructive=harm)

    if operation.body_schema:
        burden: Burden = _with_headers(("Content-Encoding", "no-such-coding")), transfer.unsupported_coding()
        yield case("content-coding", "An unsupported content coding gets 415 with Accept-Encoding.", burden)
        title = "A Content-Length without its body gets 411 or 400, unless HTTP/2 turns it down."
        yield case("wrong-length", title, (_announced_only, transfer.wrong_length()))
        title = f"A body of {_LARGE_BODY:,} octets gets the normal answer or 413."
        yield case("large-body", title, (_padded, transfer.large_body(operation)), "it may exhaust the NF's memory.")
    if operation.method == "GET":
        burden = _with_headers(("Accept", "application/no-such-type")), transfer.unacceptable(operation)
        yield case("unacceptable", "An Accept header that cannot be met is ignored or gets 406.", burden)
    if 414 in operation.statuses:
        title = f"A URI of over {_LONG_URI:,} octets gets 414 or another orderly answer."
        yield case("long-uri", title, (_lengthened, transfer.long_uri(operation)))
    if _stands_for_its_api(operation) or 504 in operation.statuses:
        title = "A request that has timed out at the consumer is served, dropped or gets 504."
        yield case("timed-out", title, (_with_headers(*_LONG_AGO), transfer.timed_out(operation)))
    if _stands_for_its_api(operation):
        for cause, header in _ASSERTION_HEADERS.items():
            add = _with_headers((header, _expired_assertion(operation)))
            title = f"A {header} that does not verify is ignored or gets 403 {cause}."
            yield case(f"assertion/{header.lower()}", title, (add, transfer.unverifiable_assertion(operation, cause)))


@for_each(burdens)
def test_burdened_request(trial: Trial, case: Variant[Burden]) -> None:
    burden, expectation = case.subject
    if burden is _announced_only and trial.target.settings.http1:
        raise Untested("inconclusive", "Over HTTP/1.1 the NF would rightly wait for the announced body.")
    if case.info.id.endswith(_ONCE_PER_API) and _stands_for_its_api(case.operation):
        control = trial.controls.control_in_api(case.operation)
        # The normal answer is that of the operation in use.
        expectation = replace(expectation, answers=_with_successes_of(control.operation, expectation))
    else:
        control = trial.controls.control(case.operation)
    draft = control.prepare(trial)
    if burden in (_padded, _announced_only) and encode_body(draft)[0] is None:
        raise Untested("inconclusive", "The control has no body.")
    compare(trial, control, burden(draft), expectation)


def _with_successes_of(operation: Operation, expectation: Expectation) -> tuple[Answer, ...]:
    refusals = tuple(answer for answer in expectation.answers if answer.status >= 300)
    return (*refusals, *situations.successes(operation)) if len(refusals) < len(expectation.answers) else refusals


def originators(operation: Operation) -> Iterator[Variant[None]]:
    if _stands_for_its_api(operation):
        title = "An error names the NF type and instance that originated it in Server."
        yield variant(operation, "server-header", title, headers.SERVER, Stage.INVALID, None)


@for_each(originators)
def test_error_names_its_originator(trial: Trial, case: Variant[None]) -> None:
    """A case of its own, since as a rule on every error it would turn each negative case into a warning."""
    control = trial.controls.control_in_api(case.operation)
    operation, draft = control.operation, control.prepare(trial)
    reply = trial.send(replace(draft, base_path=f"/{operation.api.name}/v99"))
    if reply.status < 400:
        raise Untested("inconclusive", f"A request to an unknown API version got {reply.status} and no error.")
    reply.noted += headers.check_server(Observation(operation, reply.exchange.request, reply.response))
