"""Turns exchanges and findings into what the results file holds."""

import base64
from itertools import starmap
from typing import Any

from conformance.results.masking import MASK, Mask, names_a_secret
from conformance.results.model import (
    CaseResult,
    ExchangeRecord,
    FindingRecord,
    RequestRecord,
    ResponseRecord,
    Row,
    SpecRecord,
    Verdict,
)
from conformance.rules.expectation import cause_of
from conformance.rules.rule import Finding
from conformance.spec.model import Api, described_version
from conformance.wire.exchange import Exchange, Message, Response

_LONGEST_BODY = 32_768
_LONGEST_TEXT = 1000


def exchange_record(exchange: Exchange, mask: Mask, **context: Any) -> ExchangeRecord:
    request, response, failure = exchange.request, exchange.response, exchange.failure
    cause = recorded_cause(response) if response else None
    return ExchangeRecord(
        request=RequestRecord(method=request.method, url=mask.text(request.url), **_message(request, mask)),
        response=ResponseRecord(status=response.status, **_message(response, mask)) if response else None,
        failure=mask.text(f"{failure.kind}: {failure.detail}") if failure else None,
        cause=_text(cause, mask) if cause else None,
        started=round(exchange.started, 4),
        seconds=round(exchange.seconds, 4),
        **context,
    )


def recorded_cause(response: Response) -> str | None:
    """Some tables list causes for a success too."""
    cause = response.json.get("cause") if response.status < 300 and isinstance(response.json, dict) else None
    return cause if isinstance(cause, str) else cause_of(response)


def finding_record(finding: Finding, exchange: int | None, mask: Mask) -> FindingRecord:
    return FindingRecord(
        rule=finding.rule.id,
        level=finding.rule.level.value,
        clause=finding.rule.clause,
        requirement=finding.rule.requirement,
        title=_text(finding.title, mask),
        expected=_text(finding.expected, mask),
        # A value that breaks the schema is quoted without its name.
        actual=MASK if names_a_secret(finding.at or "") else _text(finding.actual, mask),
        exchange=exchange,
        at=_text(finding.at, mask) if finding.at else None,
    )


def spec_record(api: Api) -> SpecRecord:
    return SpecRecord(
        api=api.name,
        nf=api.nf,
        spec=api.tables.spec,
        description_version=described_version(api.document),
        tables_version=api.tables.version,
        source=api.source,
        notes=api.notes,
    )


def use_published_ids(apis: list[Api], records: list[Row | CaseResult | ExchangeRecord]) -> None:
    published = {(api.name, each.id): each.published_id for api in apis for each in api.operations.values()}
    for record in records:
        if record.api and record.operation:
            record.operation = published.get((record.api, record.operation), record.operation)


def verdict_of(findings: list[FindingRecord], otherwise: Verdict = "pass") -> Verdict:
    levels = {finding.level for finding in findings}
    return "fail" if "shall" in levels else "warn" if levels else otherwise


def _text(text: str, mask: Mask) -> str:
    return mask.text(text)[:_LONGEST_TEXT]


def _message(message: Message, mask: Mask) -> dict[str, Any]:
    body = mask.data(message.body)
    fields: dict[str, Any] = {
        "headers": list(starmap(mask.header, message.headers)),
        "truncated_from": len(message.body) if len(body) > _LONGEST_BODY else None,
    }
    try:
        return fields | {"body": body.decode()[:_LONGEST_BODY]}
    except UnicodeDecodeError:
        return fields | {"body": base64.b64encode(body[:_LONGEST_BODY]).decode(), "body_encoding": "base64"}
