"""A capture as results: one case per exchange, in order."""

import re
import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial

from conformance import __version__
from conformance.capture.callbacks import Callbacks
from conformance.capture.hops import Sighting, last_hops
from conformance.capture.judging import Judgement, api_uri_of
from conformance.capture.legibility import judge_legible, judge_legible_notification, with_a_likely_type
from conformance.capture.parties import Parties
from conformance.capture.recording import Recording, Unknown
from conformance.capture.sieve import outline_of
from conformance.results.conclusion import conclude
from conformance.results.masking import Mask
from conformance.results.model import CaseResult, FindingRecord, Results, Side, TargetRecord, Tool
from conformance.results.records import exchange_record, finding_record, spec_record, use_published_ids, verdict_of
from conformance.results.rows import rows_of
from conformance.rules.rule import Finding
from conformance.spec.catalogue import Catalogue
from conformance.spec.model import Api
from conformance.spec.nfs import nf_of
from conformance.wire import scp
from conformance.wire.exchange import Exchange, WireFailure

OTHER_TRAFFIC = "other-traffic"
_REQUIREMENT = "The captured exchanges follow the description and the tables."
_MOST_ORIGINS = 3
_LONGEST_TITLE = 200
_OMITS_VIA = "give --scp-omits-via"


class CaptureJudge:
    def __init__(
        self, catalogue: Catalogue, apis: Sequence[str], sides: Sequence[Side], *, scp_omits_via: bool = False
    ) -> None:
        self._scp_omits_via = scp_omits_via
        self._catalogue = catalogue
        self._apis = apis
        self._sides = sides
        self._callbacks = Callbacks()

    def results(self, recording: Recording, command: list[str], *, strict: bool) -> Results:
        times = [each.exchange.started for each in recording.exchanges if each.exchange.started] or [time.time()]
        sightings = [Sighting(each.number or number, each) for number, each in enumerate(recording.exchanges, 1)]
        # Of other APIs there is only an outline, which is too little to tell two hops by.
        outlines = {each for each in sightings if not self._nf_of(each) and not each.recorded.exchange.request.body}
        counted = last_hops([each for each in sightings if each not in outlines])
        parties = Parties((nf, each) for each in counted if (nf := self._nf_of(each)))
        cases = [self._case(each, parties) for each in sorted([*counted, *outlines], key=lambda each: each.number)]
        seen = {case.api for case in cases}
        apis = [self._catalogue.api(name) for name in self._apis if name in seen]
        # The tables are about answers, so the consumer's faults have no place in them.
        answers = [
            case.model_copy(
                update={"findings": [f for f in (*case.findings, *case.peer_findings) if f.side == "producer"]}
            )
            for case in cases
        ]
        rows = [row for api in apis for row in rows_of(api, answers)]
        for row in rows:
            row.reason = "The capture has no such answer." if row.state == "untested" else None
        use_published_ids(apis, [*rows, *cases, *(case.exchanges[0] for case in cases)])
        results = Results(
            complete=recording.cut_short is None,
            reason=recording.cut_short or _why_nothing_was_judged(recording, cases, self._apis),
            tool=Tool(name="sbi-conformance", version=__version__),
            target=TargetRecord(url=_origins(cases), protocol=recording.protocol),
            specs=[spec_record(api) for api in apis],
            seed=None,
            strict=strict,
            started=datetime.fromtimestamp(min(times), UTC),
            finished=datetime.fromtimestamp(max(times), UTC),
            command=command,
            undecoded=recording.notes,
            cases=cases,
            rows=rows,
        )
        return conclude(results)

    def _nf_of(self, sighting: Sighting) -> str | None:
        name = (api_uri_of(sighting.recorded.exchange.request.url) or [""])[0]
        return nf_of(name) if name in self._apis else None

    def _case(self, sighting: Sighting, parties: Parties) -> CaseResult:
        number, recorded = sighting.number, sighting.recorded
        exchange, mask = _without_userinfo(recorded.exchange), _mask_for(recorded.exchange)
        name, version, path = api_uri_of(exchange.request.url) or (OTHER_TRAFFIC, "", "")
        client = server = None
        # The callback URI may show only on an earlier hop.
        addressed = next((each for each in reversed(sighting.way) if self._is_notification(each)), sighting)
        notification = self._judge_notification(addressed)
        if notification and notification.operation:
            name, judgement = notification.operation.api.name, notification
            request = addressed.recorded.exchange.request
            known = self._callbacks.parties(request, at_any_origin=_may_be_for_any_origin(addressed))
            server, client = next(iter(known)) if len(known) == 1 else parties.of_notification(nf_of(name), sighting)
        elif name not in self._apis:
            exchange, judgement = outline_of(exchange), Judgement(doubt=recorded.lack or self._why_other(name))
        else:
            judgement = self._judge_request(sighting, self._catalogue.api(name), version, path, exchange)
            client, server = parties.consumer(sighting), parties.producer(nf_of(name), sighting)
            if judgement.operation:
                self._callbacks.note(judgement.operation, with_a_likely_type(exchange.request), (client, server))
        operation = judgement.operation
        role = "notification" if notification else "test"
        record = exchange_record(exchange, mask, role=role, api=name, operation=operation.id if operation else None)
        record.client, record.server = client and mask.text(client), server and mask.text(server)
        expectation, response = judgement.expectation, exchange.response
        if expectation and expectation.answers and not (judgement.doubt or (response and expectation.match(response))):
            record.expected_status = expectation.answers[0].status
        findings = [*_records(judgement.producer, "producer", mask), *_records(judgement.consumer, "consumer", mask)]
        counted = [finding for finding in findings if finding.side in self._sides]
        is_unjudged = judgement.doubt and not ("consumer" in self._sides and judgement.consumer)
        verdict = verdict_of(counted, "untested" if is_unjudged else "pass")
        label = "notification" if notification else operation.id.replace(" ", "") if operation else "undescribed"
        return CaseResult(
            id=f"{name}/{label}/exchange-{number}",
            api=name,
            operation=record.operation,
            kind="capture",
            verdict=verdict,
            reason=mask.text(_reason(judgement, sighting)) or None,
            gap="inconclusive" if verdict == "untested" and name in self._apis else None,
            title=mask.text(_title(number, exchange, recorded.comment))[:_LONGEST_TITLE],
            clause=operation.table_clause if operation else "",
            requirement=_REQUIREMENT,
            findings=counted,
            peer_findings=[finding for finding in findings if finding.side not in self._sides],
            exchanges=[record],
            requests=1,
            started=record.started,
            seconds=record.seconds,
        )

    def _is_notification(self, sighting: Sighting) -> bool:
        return self._callbacks.knows(sighting.recorded.exchange.request, at_any_origin=_may_be_for_any_origin(sighting))

    def _judge_notification(self, sighting: Sighting) -> Judgement | None:
        recorded = sighting.recorded
        judge = partial(self._callbacks.judge, at_any_origin=_may_be_for_any_origin(sighting))
        judgement = judge_legible_notification(judge, recorded.exchange.request, recorded.unknown)
        # A notification can be judged without its answer.
        if judgement and recorded.lack and not recorded.is_request_whole:
            return replace(judgement, producer=[], doubt=recorded.lack)
        return judgement

    def _judge_request(self, sighting: Sighting, api: Api, version: str, path: str, exchange: Exchange) -> Judgement:
        recorded, doubt = sighting.recorded, sighting.recorded.lack
        if sighting.is_relayed or (exchange.response and scp.names_an_intermediary(exchange.response)):
            exchange = replace(exchange, request=replace(exchange.request, url=scp.target_uri(exchange.request)))
            doubt = doubt or self._doing_of_the_scp(sighting, exchange)
        judgement = judge_legible(api, version, path, exchange, recorded.unknown)
        if doubt is None:
            return judgement
        is_request_whole = recorded.is_request_whole or not recorded.lack
        return Judgement(judgement.operation, consumer=judgement.consumer if is_request_whole else [], doubt=doubt)

    def _doing_of_the_scp(self, sighting: Sighting, exchange: Exchange) -> str | None:
        if exchange.failure:
            failure: WireFailure | None = scp.failure_at(sighting.server, exchange.failure)
        else:
            failure = scp.without_own_answer(exchange, omits_via=self._scp_omits_via, remedy=_OMITS_VIA).failure
        # The words for a missing answer were chosen before it was known who the server is.
        detail = failure.detail.replace("the NF ", "it ") if failure else None
        return detail and f"This shows nothing about the NF: {detail}."

    def _why_other(self, name: str) -> str:
        if name in self._catalogue.names:
            return f"{name} was not selected."
        return (
            "The URI names no service API and no known callback."
            if name == OTHER_TRAFFIC
            else f"The suite does not cover {name}."
        )


def _may_be_for_any_origin(sighting: Sighting) -> bool:
    """Whether the URI that was seen need not have the callback URI's origin."""
    unknown = sighting.recorded.unknown
    return Unknown.AUTHORITY in unknown or (sighting.is_relayed and Unknown.REQUEST_HEADERS in unknown)


def _why_nothing_was_judged(recording: Recording, cases: list[CaseResult], apis: Sequence[str]) -> str | None:
    ours = [case for case in cases if case.api in apis]
    if any(case.was_judged for case in ours):
        return None
    if ours:
        ((reason, _),) = Counter(case.reason for case in ours).most_common(1)
        return f"None of the capture's exchanges of the APIs under test could be judged. Most often: {reason}"
    what = "no exchange of the APIs under test" if cases else "no HTTP exchange that could be read"
    obstacle = " ".join(note for note in recording.notes if note.startswith(("Not decoded", "The capture kept")))
    advice = "Capture on the interface and port of the NF's services, and start before its consumers connect."
    return " ".join(filter(None, [f"The capture has {what}.", recording.summary, obstacle, advice]))


def _records(findings: list[Finding], side: Side, mask: Mask) -> list[FindingRecord]:
    return [finding_record(finding, 0, mask).model_copy(update={"side": side}) for finding in findings]


def _reason(judgement: Judgement, sighting: Sighting) -> str:
    sentences = [judgement.doubt or judgement.remark]
    if judgement.consumer and judgement.expectation:
        sentences.insert(0, f"The consumer is at fault, and the NF should answer {judgement.expectation}.")
    if others := [str(each.number) for each in (*sighting.way[:-1], *sighting.inner)]:
        sentences.append(f"It was also seen on another hop, as exchange {' and '.join(others)}, and counts once.")
    return " ".join(filter(None, sentences))


def _title(number: int, exchange: Exchange, comment: str) -> str:
    path = re.sub(r"^\w+://[^/]*", "", exchange.request.url).partition("?")[0]
    answer = exchange.response.status if exchange.response else "no response"
    return f"Exchange {number}: {exchange.request.method} {path[:100]} → {answer}" + (
        f" ({comment})" if comment else ""
    )


def _mask_for(exchange: Exchange) -> Mask:
    """The NF may quote the token in its answer."""
    credentials = (exchange.request.header("authorization") or "").split()[1:]
    in_query = re.findall(r"[?&]access_token=([^&]+)", exchange.request.url)
    return Mask([*(each for each in credentials if len(each) > 3), *in_query])


def _without_userinfo(exchange: Exchange) -> Exchange:
    url = re.sub(r"^(\w+://)[^/?]*@", r"\1", exchange.request.url)
    return exchange if url == exchange.request.url else replace(exchange, request=replace(exchange.request, url=url))


def _origins(cases: list[CaseResult]) -> str:
    exchanges = [case.exchanges[0] for case in cases]
    to_producers = [each for each in exchanges if each.role == "test" and each.operation] or exchanges
    origins = Counter("/".join(each.request.url.split("/")[:3]) for each in to_producers)
    more = f" and {len(origins) - _MOST_ORIGINS} more" if len(origins) > _MOST_ORIGINS else ""
    return ", ".join(origin for origin, _ in origins.most_common(_MOST_ORIGINS)) + more or "An empty capture"
