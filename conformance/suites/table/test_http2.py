"""A valid request in other HTTP/2 frames, once per API: TS 29.500 clauses 5.2.1 and 5.2.6, and RFC 9113."""

from collections.abc import Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.one_change import compare
from conformance.engine.trial import Trial
from conformance.messages.fixtures import simplest_operation
from conformance.messages.framing import Framing
from conformance.rules import situations
from conformance.spec.citations import cite
from conformance.spec.model import Operation
from conformance.wire.encoding import encode_body

# Each with its clause of RFC 9113.
_REQUESTS = {
    Framing.DATA_FRAMES: ("whose body comes in several DATA frames", "8.1"),
    Framing.PADDING: ("whose DATA frame is padded", "6.1"),
    Framing.CONTINUATION: ("whose headers go on in CONTINUATION frames", "6.10"),
    Framing.HUFFMAN: ("whose headers are Huffman-coded and indexed", "4.3"),
    Framing.PRIORITY: ("whose HEADERS frame has a priority", "6.2"),
    Framing.EXTENSIONS: ("after an unknown setting and an unknown type of frame", "5.5"),
    Framing.SMALL_WINDOW: ("whose answer has to wait for a WINDOW_UPDATE", "6.9"),
    Framing.PING: ("that waits for a PING to be acknowledged", "6.7"),
    Framing.AFTER_CANCEL: ("after a cancelled stream", "6.4"),
    Framing.INTERLEAVED: ("whose frames alternate with another stream's", "5"),
    Framing.SECOND_CONNECTION: ("on a second connection, while the first has an open stream", "9.1"),
    Framing.AFTER_GOAWAY: ("after a connection that the consumer ended with GOAWAY", "6.8"),
}
# One API of each NF, since a consumer may send only one PING a minute.
_PINGED = ("namf-comm", "nbsf-management", "nmbsf-mbs-us", "nmbsmf-tmgi", "nmbstf-distsession")
# With its padding, it has to fit into one frame and the initial window.
_LARGEST_BODY = 16_000


def _clause(framing: Framing) -> str:
    return f"{cite('29.500', '5.2.6')}; RFC 9113 clause {_REQUESTS[framing][1]}"


def _has_body(operation: Operation) -> bool:
    return operation.body_schema is not None


def framings(operation: Operation) -> Iterator[Variant[Framing]]:
    for framing, (words, _) in _REQUESTS.items() if operation is simplest_operation(operation.api) else ():
        if framing is not Framing.PING or operation.api.name in _PINGED:
            title, rule = f"A request {words} gets the normal answer.", situations.REFUSED.under(_clause(framing))
            yield variant(operation, f"http2/{framing}", title, rule, Stage.VALID, framing)


@for_each(framings)
def test_request_in_other_frames(trial: Trial, case: Variant[Framing]) -> None:
    settings, framing = trial.target.settings, case.subject
    if settings.http1 or settings.profile.scp:
        raise Untested("inconclusive", "Through a gateway or an SCP, the suite's frames do not reach the NF.")
    usual = next(filter(_has_body, (case.operation, *case.operation.api.operations.values())), case.operation)
    control = trial.controls.control_in_api(usual, _has_body)
    draft = control.prepare(trial)
    if not 1 < len(encode_body(draft)[1]) < _LARGEST_BODY:
        raise Untested("inconclusive", "No request with a small body works in this API.")
    expectation = situations.accepted(control.operation, f"a request {_REQUESTS[framing][0]}", _clause(framing))
    reply = compare(trial, control, replace(draft, framing=framing), expectation)
    if framing is Framing.SMALL_WINDOW and not (reply.response.body or reply.findings):
        raise Untested("inconclusive", "The answer has no body, so no window held it back.")
