"""Judges an exchange that passed through a station, with the rules for a capture and those for any consumer."""

from collections.abc import Sequence
from dataclasses import replace

from conformance.capture.judging import Judgement, api_uri_of, judge_captured
from conformance.results.triggers import attribute_at
from conformance.rules import consumer, nrf
from conformance.rules.rule import Finding
from conformance.simulator.authorization import TOKEN_PATH
from conformance.spec.catalogue import Catalogue
from conformance.wire.exchange import Exchange

NRF_APIS = ("nnrf-nfm", "nnrf-disc", "nnrf-oauth2")
OTHER_TRAFFIC = "other-traffic"


def judged(catalogue: Catalogue, exchange: Exchange, noted: Sequence[Finding] = ()) -> tuple[str, Judgement]:
    """With the apiName. `noted` are further faults of the request."""
    request = exchange.request
    unnamed = NRF_APIS[2] if request.url.endswith(TOKEN_PATH) else OTHER_TRAFFIC
    name, version, path = api_uri_of(request.url) or (unnamed, "", "")
    if name in catalogue.names:
        judgement = judge_captured(catalogue.api(name), version, path, exchange)
        judgement.consumer = [_located(each, name) for each in (*judgement.consumer, *noted)]
    else:
        found = list(nrf.check_nrf_request(request)) if name in NRF_APIS else []
        judgement = Judgement(consumer=found, doubt="The suite has no description of this API.")
    # Anything can call a port, such as a browser or a health check.
    if name != OTHER_TRAFFIC:
        judgement.consumer += consumer.check_manner(request)
    return name, judgement


def _located(finding: Finding, api: str) -> Finding:
    """Several APIs have a Create, and two wrong attributes are two things to fix."""
    attribute = attribute_at(finding.at) if (finding.at or "").startswith("body:/") else None
    return replace(finding, title=finding.title + (f" at `{attribute}`" if attribute else "") + f" ({api})")
