"""Is a vendor's own attribute named as prescribed? One with any other name may be of a later release."""

import re
from collections.abc import Iterator

from conformance.rules.expectation import Observation
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.wire.exchange import Message

NAME = rule(
    "body.vendor-name",
    Level.SHALL,
    cite("29.500", "6.6.3"),
    "A vendor's attribute is named `vendorSpecific-` and its enterprise number in six digits.",
)

_MEANT_AS_ONE = re.compile(rb'(?<!\\)"(vendor[-_]?specific[-_]?\d{1,12})"\s*:', re.IGNORECASE)
_PRESCRIBED = re.compile(rb"vendorSpecific-\d{6}")


def check_answer(seen: Observation) -> Iterator[Finding]:
    return check_names(seen.response, seen.request.body)


def check_names(message: Message, asked: bytes = b"") -> Iterator[Finding]:
    for name in dict.fromkeys(_MEANT_AS_ONE.findall(message.body)):
        if not _PRESCRIBED.fullmatch(name) and name not in asked:
            yield NAME.broken("Misnames a vendor-specific attribute", "vendorSpecific-nnnnnn", name.decode(), "body:")
