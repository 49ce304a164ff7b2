"""What TS 29.500 asks of a well-formed header beyond its grammar. It binds only an NF that sends the header."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from email.utils import parsedate_to_datetime

from conformance.rules.expectation import Observation
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.header_grammars import Grammar, parameters_in
from conformance.wire.exchange import Message

CONTENT = rule(
    "header.content",
    Level.SHALL,
    cite("29.500", "5.2.3"),
    "The parameters of a custom header fit each other, the NF's role and the message that carries them.",
)

_LONGEST_SHOWN = 300
# A token's own characters, without `%`.
_NEEDLESS_ESCAPE = re.compile(r"%(2[13467ABDE]|3\d|4[1-9A-F]|5[\dAEF]|6[\dA-F]|7[\dACE])", re.IGNORECASE)
_URI_PARAMETERS = ("nr", "callback-uri", "intraplmncallbackroot", "interplmncallbackroot")
_ENTITIES = ("nfinst", "nfset", "nfservinst", "nfserviceset")
# Table 5.2.3.3.4-1, with the patterns of TS 29.571.
_IDENTIFIERS = {
    **dict.fromkeys(("imsi", "msisdn"), r"\d{5,15}"),
    "extid": "[^@]+@[^@]+",
    "imei": r"\d{15}",
    "imeisv": r"\d{16}",
    "mac": "[0-9a-f]{2}(-[0-9a-f]{2}){5}(-untrusted)?",
    "eui": "[0-9a-f]{2}(-[0-9a-f]{2}){7}",
}
# Date may come from a cache of the server's, or from a proxy with another clock.
_CLOCK_TOLERANCE = timedelta(minutes=10)


@dataclass(frozen=True)
class Header:
    grammar: Grammar
    value: str
    message: Message
    # None in a notification.
    seen: Observation | None = None

    @property
    def sets(self) -> list[dict[str, str]]:
        return self.grammar.sets(self.value)


Test = Callable[[Header], bool]


@dataclass(frozen=True)
class Demand:
    # Without `3gpp-Sbi-`. Empty: any header that has parameters.
    headers: tuple[str, ...]
    clause: str
    level: Level
    # Each continues a sentence about the header.
    due: str
    fault: str
    is_broken: Test


def _any_set(is_broken: Callable[[dict[str, str]], object]) -> Test:
    """Names and values are in lower case."""
    return lambda header: any(is_broken({name: text.lower() for name, text in each.items()}) for each in header.sets)


def _escapes_needlessly(parameters: dict[str, str]) -> bool:
    tokens = (text for name, text in parameters.items() if '"' not in text and name not in _URI_PARAMETERS)
    return any(map(_NEEDLESS_ESCAPE.search, tokens))


def _backs_up_a_set(binding: dict[str, str]) -> bool:
    return "backupamfinst" in binding and "nfset" in binding


def _binds_apart(header: Header) -> bool:
    """Indications for a group are about other resources."""
    if not (header.seen and header.seen.response.status == 201 and header.seen.operation.callbacks):
        return False
    own = (each for each in parameters_in(header.grammar.name, header.message.headers) if "group" not in each)
    return len({tuple(each.get(name, "").lower() for name in _ENTITIES) for each in own}) > 1


def _identifiers(header: Header) -> list[tuple[str, str]]:
    split = (each.strip().lower().partition("-") for each in header.value.split(";"))
    return [(kind, text) for kind, _, text in split]


def _misformats_an_identifier(header: Header) -> bool:
    return any(not re.fullmatch(_IDENTIFIERS.get(kind, ".+"), text) for kind, text in _identifiers(header))


def _repeats_a_type(header: Header) -> bool:
    return len(dict(_identifiers(header))) < len(_identifiers(header))


def _is_unasked_in_an_error(header: Header) -> bool:
    seen = header.seen
    return bool(seen and seen.response.status >= 400 and seen.request.header(header.grammar.name) is None)


def _contradicts_date(header: Header) -> bool:
    stamp, date = _moment(re.sub(r"\.\d+", "", header.value)), _moment(header.message.header("date") or "")
    return bool(stamp and date and abs(stamp - date) > _CLOCK_TOLERANCE and not header.message.header("via"))


def _moment(text: str) -> datetime | None:
    try:
        found = parsedate_to_datetime(text)
    except (ValueError, OverflowError):
        return None
    return found if found.tzinfo else None


_SHALL, _SHOULD = Level.SHALL, Level.SHOULD
DEMANDS = (
    Demand(
        (),
        "5.2.3.1",
        _SHALL,
        "percent-encodes only what a token cannot hold",
        "percent-encodes a character that a token may hold",
        _any_set(_escapes_needlessly),
    ),
    Demand(
        ("Routing-Binding",),
        "5.2.3.2.5",
        _SHALL,
        "has a backup AMF only without an NF set",
        "has both a backup AMF and an NF set",
        _any_set(_backs_up_a_set),
    ),
    Demand(
        ("Routing-Binding",),
        "6.12.1",
        _SHALL,
        "is sent only in requests",
        "belongs in a request, in an answer",
        lambda header: header.seen is not None,
    ),
    Demand(
        ("Binding",),
        "5.2.3.2.6",
        _SHALL,
        "has a backup AMF only without an NF set",
        "has both a backup AMF and an NF set",
        _any_set(_backs_up_a_set),
    ),
    Demand(
        ("Binding",),
        "5.2.3.2.6",
        _SHALL,
        "has no-redundancy only at the level nfservice-instance",
        "has no-redundancy above the level of a service instance",
        _any_set(lambda binding: "no-redundancy" in binding and binding["bl"] != "nfservice-instance"),
    ),
    Demand(
        ("Binding",),
        "5.2.3.2.6",
        _SHALL,
        "has uribase only with group=true",
        "has uribase and is for no group",
        _any_set(lambda binding: "uribase" in binding and binding.get("group") != "true"),
    ),
    Demand(
        ("Binding",),
        "6.12.4",
        _SHALL,
        "binds a new resource and its subscription to the same producers",
        "binds one new resource to different producers",
        _binds_apart,
    ),
    Demand(
        ("Oci",),
        "6.4.3.4.5.2.1",
        _SHALL,
        "has a producer's scope",
        "has a consumer's scope",
        _any_set(lambda oci: any(name == "callback-uri" or name.startswith("nfc-") for name in oci)),
    ),
    Demand(
        ("Sender-Timestamp",),
        "5.2.3.3.2",
        _SHOULD,
        "is the time at which the message was made",
        "is far from the message's Date",
        _contradicts_date,
    ),
    Demand(
        ("Correlation-Info",),
        "5.2.3.3.4",
        _SHALL,
        "has each identifier in the format of its type",
        "has an identifier in another format than its type's",
        _misformats_an_identifier,
    ),
    Demand(
        ("Correlation-Info",),
        "6.13.2.1",
        _SHOULD,
        "has at most one identifier of each type",
        "has two identifiers of one type",
        _repeats_a_type,
    ),
    Demand(
        ("Correlation-Info",),
        "6.13.2.2",
        _SHOULD,
        "is in an error only if it was in the request",
        "the request did not have, in an error",
        _is_unasked_in_an_error,
    ),
    Demand(
        ("Response-Info",),
        "5.2.3.3.8",
        _SHALL,
        "has true or false as context-transferred and no-retry",
        "has a flag that is neither true nor false",
        _any_set(lambda info: {info.get("context-transferred"), info.get("no-retry")} - {"true", "false", None}),
    ),
    Demand(
        ("Request-Info",),
        "5.2.3.3.12",
        _SHALL,
        "has retrans only as true",
        "has retrans and is no retransmission",
        _any_set(lambda info: info.get("retrans", "true") != "true"),
    ),
)


def check_content(header: Header) -> Iterator[Finding]:
    name = header.grammar.name
    for demand in DEMANDS:
        if (not demand.headers or name.removeprefix("3gpp-Sbi-") in demand.headers) and demand.is_broken(header):
            broken = CONTENT.under(
                cite("29.500", demand.clause), level=demand.level, requirement=f"{name} {demand.due}."
            )
            title, shown = f"Sends a {name} that {demand.fault}", header.value[:_LONGEST_SHOWN]
            yield broken.broken(title, f"one that {demand.due}", shown, f"header:{name.lower()}")
