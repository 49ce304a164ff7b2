"""TS 29.532 clause 5.2.2: allocating, refreshing and deallocating TMGIs."""

import json
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime

from conformance.api import SHALL, SHOULD, Nf, Reply, Untested, requirement
from conformance.messages.draft import Draft
from conformance.rules import situations
from conformance.suites.procedures.mbsmf_steps import expect_missing, expect_refusal, items, time_at

API = "nmbsmf-tmgi"
ALLOCATE, DEALLOCATE = "AllocateTmgi", "TMGIDeallocate"
_CLOCK_SKEW = timedelta(minutes=5)


def names(reply: Reply) -> list[str]:
    return [json.dumps(each, sort_keys=True).lower() for each in items(reply, "/tmgiList")]


def earliest_present(reply: Reply) -> datetime:
    """The NF's own time if it tells it, or else ours with room for a clock that differs."""
    try:
        return parsedate_to_datetime(reply.response.header("date") or "").astimezone(UTC)
    except (ValueError, OverflowError):
        return datetime.now(UTC) - _CLOCK_SKEW


@requirement("29.532", "5.2.2.2.1", SHOULD, operation=ALLOCATE)
def test_as_many_tmgis_as_requested(mbsmf: Nf) -> None:
    """An allocation gives the number of TMGIs that was asked for."""
    reply = mbsmf.call(ALLOCATE, fixture="one", tmgiNumber=3).expect(200)
    reply.check(len(names(reply)) == 3, "3 TMGIs", f"{len(names(reply))} TMGIs", "/tmgiList")


@requirement("29.532", "5.2.2.2.1", SHALL, operation=ALLOCATE)
def test_allocated_tmgis_are_distinct(mbsmf: Nf) -> None:
    """A TMGI that is allocated is not allocated again."""
    first = mbsmf.call(ALLOCATE, fixture="one").expect(200)
    second = mbsmf.call(ALLOCATE, fixture="several").expect(200)
    both = names(first) + names(second)
    repeated = sorted({name for name in both if both.count(name) > 1})
    second.check(not repeated, "distinct TMGIs", f"more than once: {', '.join(repeated)}", "/tmgiList")


@requirement("29.532", "6.1.6.2.3-1", SHOULD, operation=ALLOCATE)
def test_a_new_tmgi_expires_in_the_future(mbsmf: Nf) -> None:
    """The expiration time of a new TMGI has not passed."""
    reply = mbsmf.call(ALLOCATE, fixture="one").expect(200)
    expiry, present = time_at(reply, "/expirationTime"), earliest_present(reply)
    if expiry is None:
        raise Untested("control-failed", "AllocateTmgi gave no usable expiration time.")
    reply.check(expiry > present, f"a time after {present.isoformat()}", expiry.isoformat(), "/expirationTime")


@requirement("29.532", "6.1.3.2.3.1-3", SHALL, operation=ALLOCATE)
def test_a_refresh_lists_its_tmgis(mbsmf: Nf) -> None:
    """The answer to a refresh lists the TMGIs that were refreshed."""
    tmgis = mbsmf.call(ALLOCATE, fixture="several").expect(200).value("/tmgiList")
    mbsmf.call(ALLOCATE, fixture="one", body={"tmgiList": tmgis}).expect(200).expect_json(tmgis, "/tmgiList")


@requirement("29.532", "5.2.2.2.1", SHOULD, operation=ALLOCATE)
def test_a_refresh_does_not_shorten_the_lifetime(mbsmf: Nf) -> None:
    """A refreshed TMGI expires no sooner than before."""
    first = mbsmf.call(ALLOCATE, fixture="one").expect(200)
    refresh = mbsmf.call(ALLOCATE, fixture="one", body={"tmgiList": first.value("/tmgiList")}).expect(200)
    before, after = time_at(first, "/expirationTime"), time_at(refresh, "/expirationTime")
    if before is None or after is None:
        raise Untested("control-failed", "AllocateTmgi gave no usable expiration time.")
    refresh.check(after >= before, f"{before.isoformat()} or later", after.isoformat(), "/expirationTime")


@requirement("29.532", "6.1.3.2.3.1-3", SHOULD, operation=ALLOCATE, row=(404, "UNKNOWN_TMGI"))
def test_an_unknown_tmgi_cannot_be_refreshed(mbsmf: Nf) -> None:
    """The refresh of a TMGI that was never allocated is refused."""
    reply = mbsmf.call(ALLOCATE, fixture="refresh", tmgiList=["${mbs.tmgi}"])
    expect_refusal(mbsmf, reply, 404, "UNKNOWN_TMGI")


@requirement("29.532", "6.1.6.2.2-1", SHOULD, operation=ALLOCATE)
def test_a_request_needs_a_number_or_a_list(mbsmf: Nf) -> None:
    """A request that neither allocates nor refreshes is refused."""
    expect_missing(mbsmf.call(ALLOCATE, fixture="one", body={}), "/tmgiNumber", "/tmgiList")


@requirement("29.532", "5.2.2.3.1", SHOULD, operation=DEALLOCATE)
def test_deallocation_ends_the_listed_tmgis_only(mbsmf: Nf) -> None:
    """A deallocated TMGI can no longer be refreshed, and another still can."""
    listed, kept = mbsmf.create(ALLOCATE, fixture="one"), mbsmf.create(ALLOCATE, fixture="one")
    mbsmf.call(DEALLOCATE, listed, fixture="one").expect(204)
    survivor = mbsmf.call(ALLOCATE, kept, fixture="refresh")
    if survivor.check(survivor.status != 404, "200 for the TMGI that was not listed", "404"):
        survivor.expect(200)
    expect_refusal(mbsmf, mbsmf.call(ALLOCATE, listed, fixture="refresh"), 404, "UNKNOWN_TMGI")


@requirement("29.532", "6.1.3.2.3.2-3", SHOULD, operation=DEALLOCATE, row=(404, "UNKNOWN_TMGI"))
def test_an_unknown_tmgi_cannot_be_deallocated(mbsmf: Nf) -> None:
    """The deallocation of a TMGI that was never allocated is refused."""
    # A refresh is harmless, and shows that the TMGI is nobody's.
    if mbsmf.call(ALLOCATE, fixture="one", body={"tmgiList": ["${mbs.tmgi}"]}).status != 404:
        raise Untested("control-failed", "A refresh did not show the made-up TMGI to be unknown.")
    expect_refusal(mbsmf, mbsmf.call(DEALLOCATE, tmgi_list=["${mbs.tmgi}"]), 404, "UNKNOWN_TMGI")


@requirement(
    "29.532",
    "5.2.2.3.1",
    SHOULD,
    operation=DEALLOCATE,
    destructive="a DELETE without a list may deallocate every TMGI.",
)
def test_deallocation_without_a_list_is_orderly(mbsmf: Nf) -> None:
    """A DELETE without `tmgi-list` is refused, as its table has it, or releases all, as its clause does."""
    operation = mbsmf.draft(DEALLOCATE).operation
    mbsmf.send(Draft(operation)).meets(situations.orderly(operation))
