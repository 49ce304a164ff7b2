"""Does each header of an answer or a notification fit its grammar, and then make sense?"""

from collections.abc import Iterator
from functools import lru_cache

from conformance.rules.expectation import Observation
from conformance.rules.header_contents import Header, check_content
from conformance.rules.redirects import REDIRECTS, TARGET_HEADER
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.header_grammars import GRAMMARS, Grammar
from conformance.wire.exchange import Message, Request

SYNTAX = rule(
    "header.syntax",
    Level.SHALL,
    cite("29.500", "5.2.3"),
    "Any other custom header of TS 29.500, an HTTP date and a caching header each fit their grammar.",
)

# A requirement's state goes by rule, so a header that has a requirement of its own has a rule of its own.
_OWN_RULES = {
    name: rule(rule_id, Level.SHALL, GRAMMARS[name.lower()].clause, f"{name} {demand}.")
    for rule_id, name, demand in (
        ("header.oci", "3gpp-Sbi-Oci", "has a time stamp, a validity, a metric from 0% to 100% and one scope"),
        ("header.lci", "3gpp-Sbi-Lci", "has a time stamp, a metric from 0% to 100% and one scope"),
        ("header.peer-info", "3gpp-Sbi-NF-Peer-Info", "names the source, and a service instance only with its NF"),
        ("header.sender-timestamp", "3gpp-Sbi-Sender-Timestamp", "is an HTTP date with milliseconds"),
    )
}

_LONGEST_SHOWN = 300
# Too short to be a credential, and long enough for the mask in a capture.
_LONGEST_SHOWN_OF_A_SECRET = 8


def check_answer_headers(seen: Observation) -> Iterator[Finding]:
    for grammar, value in _own_headers(seen.response, seen.request):
        has_own_rule = grammar.name == TARGET_HEADER and seen.response.status in REDIRECTS
        if not (has_own_rule or seen.request.header(grammar.name) == value):
            yield from _check(Header(grammar, value, seen.response, seen))


def check_notification_headers(request: Request) -> Iterator[Finding]:
    for grammar, value in _own_headers(request):
        yield from _check(Header(grammar, value, request))


def _own_headers(message: Message, asked: Request | None = None) -> Iterator[tuple[Grammar, str]]:
    """Those with a grammar, unless an SCP may have written them."""
    for name, value in message.headers:
        grammar = GRAMMARS.get(name.lower())
        if grammar and not (grammar.by_scp and (message.header("via") or (asked and _is_for_an_scp(asked)))):
            yield grammar, value


def _check(header: Header) -> Iterator[Finding]:
    if lack := _lack(header.grammar.name, header.value):
        yield _finding(header.grammar, header.value, lack)
    else:
        yield from check_content(header)


@lru_cache(64)
def _lack(name: str, value: str) -> str | None:
    """Date is the same in many answers."""
    return GRAMMARS[name.lower()].lack(value)


def _is_for_an_scp(request: Request) -> bool:
    return any(
        name.lower().startswith(("3gpp-sbi-target-apiroot", "3gpp-sbi-discovery-")) for name, _ in request.headers
    )


def _finding(grammar: Grammar, value: str, lack: str) -> Finding:
    shown = value[:_LONGEST_SHOWN] or "an empty value"
    if grammar.is_secret:
        shown = repr(value) if len(value) <= _LONGEST_SHOWN_OF_A_SECRET else f"{len(value)} other characters"
    return (
        _OWN_RULES.get(grammar.name, SYNTAX)
        .under(grammar.clause)
        .broken(f"{grammar.name} is malformed", lack, shown, f"header:{grammar.name.lower()}")
    )
