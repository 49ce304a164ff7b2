"""TS 29.518 clause 5.5: positioning, deferred location, and the location that the network knows."""

from dataclasses import replace
from urllib.parse import quote

from conformance.api import ABSENT, SHALL, SHOULD, Nf, Reply, Untested, requirement
from conformance.messages.draft import Place
from conformance.suites.procedures.amf_steps import ANSWERING_PAGING, excuse_if_one_ue, expect_not_refused_for

API = "namf-loc"
POSITION, LOCATE, CANCEL = "ProvidePositioningInfo", "ProvideLocationInfo", "CancelLocation"
CONNECTED, PERIODIC = "ue-connected", "ue-with-periodic-location"
ESTIMATES = ("locationEstimate", "localLocationEstimate", "civicAddress")
ACCESSES = ("eutraLocation", "nrLocation", "n3gaLocation")


def locate(amf: Nf, condition: str) -> Reply:
    amf.enter(CONNECTED)
    amf.enter(condition)
    return amf.call(LOCATE, reqCurrentLoc=True).expect(200)


def confirms_activation(reply: Reply) -> bool:
    """ProvidePosInfo has attributes that only periodic or triggered location can fill, so a 200 is foreseen too."""
    names = ("servingLMFIdentification", "acceptedPeriodicEventInfo")
    return reply.status == 200 and any(reply.get(f"/{name}") is not ABSENT for name in names)


def activate(amf: Nf) -> str | None:
    """Returns why there may be nothing to notify."""
    reply = amf.call(POSITION, fixture="periodic").expect()
    return "the answer confirmed the activation" if confirms_activation(reply) else None


def cancel_in(amf: Nf, condition: str, reference: str) -> Reply:
    """Cancels a session that the run did not set up."""
    amf.trial.controls.control(amf.operation(CANCEL))
    amf.enter(condition)
    reply = amf.send(amf.draft_unknown(CANCEL).put(Place.parse("/ldrReference"), amf.value(reference)))
    if reply.succeeded:
        raise Untested("inconclusive", f"The AMF cancelled on its own in the condition {condition}.")
    return reply


# The clause lists the estimate as part of the answer, but table 6.4.6.2.3-1 makes every attribute optional.
@requirement("29.518", "5.5.2.2.1", SHOULD, operation=POSITION, conditions=[CONNECTED])
def test_a_position_is_returned(amf: Nf) -> None:
    """The answer to a request for the current location has an estimate."""
    reply = amf.call(POSITION, fixture="current").expect(200)
    reply.check(any(reply.get(f"/{name}") is not ABSENT for name in ESTIMATES), " or ".join(ESTIMATES), "none")


@requirement("29.518", "6.4.6.3.3-1", SHALL, operation=POSITION, conditions=[CONNECTED])
def test_verification_alone_gives_no_position(amf: Nf) -> None:
    """A request that only notifies the user obtains no estimate."""
    privacy = {"lcsServiceAuthInfo": "NOTIFICATION_ONLY"}
    reply = amf.call(
        POSITION, fixture="current", lcsLocation="NOTIFICATION_VERIFICATION_ONLY", uePrivacyRequirements=privacy
    ).expect()
    for name in ESTIMATES:
        reply.expect_json(ABSENT, at=f"/{name}")


@requirement("29.518", "5.5.2.2.1", SHALL, operation=POSITION, conditions=[PERIODIC], row=(204, None))
def test_a_deferred_request_is_acknowledged(amf: Nf) -> None:
    """A deferred location request that is accepted gets 204."""
    reply = amf.call(POSITION, fixture="periodic")
    if not confirms_activation(reply):
        reply.expect(204)


@requirement("29.518", "5.5.2.3.1", SHALL, operation=POSITION, conditions=[PERIODIC])
def test_the_activation_of_periodic_location_is_notified(amf: Nf) -> None:
    """The activation of periodic location is notified, with the UE's identity and the LDR reference."""
    notification = amf.subscriber(POSITION).next(doubt=activate(amf))
    event = {"locationEvent": "ACTIVATION_OF_DEFERRED_LOCATION", "ldrReference": amf.value("fresh.hex")}
    notification.expect_json({**event, "supi": amf.value("ue.supi")})


@requirement("29.500", "6.10.9.1", SHOULD, operation=POSITION, conditions=[PERIODIC], features=["ES3XX"])
def test_a_redirected_notification_is_sent_again(amf: Nf) -> None:
    """A notification that is answered with 307 is sent to the Location."""
    subscriber, deputy = amf.subscriber(POSITION), amf.subscriber(POSITION, new_uri=True)
    subscriber.redirect_next_to(deputy)
    first = subscriber.witness(doubt=activate(amf))
    deputy.next().expect_json(first.json)


@requirement("29.518", "6.4.6.2.6-1", SHALL, operation=LOCATE, conditions=[CONNECTED])
def test_the_location_is_of_one_access(amf: Nf) -> None:
    """The answer says whether the location is current, and gives it for one access, without geographicalInformation."""
    reply = amf.call(LOCATE).expect(200)
    reply.value("/currentLoc")
    if reply.get("/location") is not ABSENT:
        given = [name for name in ACCESSES if reply.get(f"/location/{name}") is not ABSENT]
        reply.check(len(given) == 1, f"one of {', '.join(ACCESSES)}", ", ".join(given) or "none", "/location")
        for name in given:
            reply.expect_json(ABSENT, at=f"/location/{name}/geographicalInformation")


@requirement("29.518", "5.5.2.4.1", SHALL, operation=LOCATE, conditions=[CONNECTED, ANSWERING_PAGING])
def test_an_idle_ue_is_paged_for_its_location(amf: Nf) -> None:
    """An idle UE that answers paging has its current location returned."""
    reply = locate(amf, ANSWERING_PAGING)
    if reply.get("/currentLoc") is False:
        excuse_if_one_ue(amf, ANSWERING_PAGING, "The location is the last known one")
    reply.expect_json({"currentLoc": True})


@requirement("29.518", "5.5.2.4.1", SHALL, operation=LOCATE, conditions=[CONNECTED, "ue-not-responding"])
def test_a_silent_ue_has_its_last_known_location(amf: Nf) -> None:
    """A UE that ignores paging has its last known location returned, marked as not current."""
    locate(amf, "ue-not-responding").expect_json({"currentLoc": False, "location": {}})


@requirement("29.518", "5.5.2.4.1", SHALL, operation=LOCATE, conditions=[CONNECTED, "ue-non-3gpp"])
def test_a_ue_on_wlan_has_its_location_there(amf: Nf) -> None:
    """A UE that is registered over non-3GPP access has its location in that access returned."""
    reply = locate(amf, "ue-non-3gpp")
    holder = "location" if reply.get("/additionalLocation") is ABSENT else "additionalLocation"
    reply.value(f"/{holder}/n3gaLocation")


@requirement(
    "29.518", "6.4.7.3-1", SHOULD, operation=CANCEL, conditions=[PERIODIC], row=(403, "LOCATION_SESSION_UNKNOWN")
)
def test_a_cancelled_session_is_unknown(amf: Nf) -> None:
    """Cancelling a location session a second time gets 403 LOCATION_SESSION_UNKNOWN."""
    cancelled = amf.call(CANCEL).expect(204)
    amf.send(cancelled.draft).expect(403, cause="LOCATION_SESSION_UNKNOWN")


@requirement("29.518", "6.4.7.3-1", SHOULD, operation=CANCEL, conditions=["ue-refused"], row=(403, "UNSPECIFIED"))
def test_a_refused_cancellation_has_the_general_cause(amf: Nf) -> None:
    """A cancellation that is refused for no listed reason gets 403 UNSPECIFIED."""
    reply = cancel_in(amf, "ue-refused", "fresh.hex")
    if reply.cause == "LOCATION_SESSION_UNKNOWN":
        raise Untested("inconclusive", "The AMF looked for the session first.")
    reply.expect(403, cause="UNSPECIFIED")


@requirement(
    "29.518",
    "6.4.7.3-1",
    SHOULD,
    operation=CANCEL,
    conditions=["location-session-of-unreachable-ue"],
    row=(504, "UNREACHABLE_USER"),
)
def test_a_cancellation_that_misses_the_ue_times_out(amf: Nf) -> None:
    """A cancellation that cannot reach the UE gets 504 UNREACHABLE_USER."""
    cancel_in(amf, "location-session-of-unreachable-ue", "lab.ldr_reference").expect(504, cause="UNREACHABLE_USER")


@requirement(
    "29.518",
    "6.4.7.3-1",
    SHOULD,
    operation=CANCEL,
    conditions=["location-session-of-silent-lmf"],
    row=(504, "PEER_NOT_RESPONDING"),
)
def test_a_cancellation_that_misses_the_lmf_times_out(amf: Nf) -> None:
    """A cancellation that the LMF does not answer gets 504 PEER_NOT_RESPONDING."""
    cancel_in(amf, "location-session-of-silent-lmf", "lab.ldr_reference").expect(504, cause="PEER_NOT_RESPONDING")


# The table makes these optional too, and has no attribute for the LCS correlation id that the clause names.
@requirement("29.518", "5.5.2.2.1", SHOULD, operation=POSITION, conditions=[CONNECTED])
def test_a_position_has_its_age_accuracy_and_method(amf: Nf) -> None:
    """The answer to a request for the current location says how old and exact the estimate is, and how it was made."""
    reply = amf.call(POSITION, fixture="current", lcsQoS={"hAccuracy": 1000}).expect(200)
    if all(reply.get(f"/{name}") is ABSENT for name in ESTIMATES):
        raise Untested("inconclusive", "The answer has no estimate.")
    for choices in (
        ("ageOfLocationEstimate", "timestampOfLocationEstimate"),
        ("accuracyFulfilmentIndicator", "achievedQos", "locationEstimate/confidence", "locationEstimate/uncertainty"),
        ("positioningDataList/0", "gnssPositioningDataList/0"),
    ):
        is_given = any(reply.get(f"/{name}") is not ABSENT for name in choices)
        reply.check(is_given, " or ".join(choices), "none", f"/{choices[0]}")


# The clause has "shall", and table 6.4.6.2.3-1 makes the attribute optional.
@requirement("29.518", "5.5.2.2.1", SHOULD, operation=POSITION, conditions=["ue-in-emergency-handover"])
def test_a_position_during_a_handover_names_the_target(amf: Nf) -> None:
    """During the handover of an emergency call, the answer names the target AMF."""
    emergency = amf.draft_in("ue-in-emergency-handover", POSITION, "current", lcsClientType="EMERGENCY_SERVICES")
    amf.send(emergency).expect(200).value("/targetServingNode")


@requirement(
    "29.518", "6.4.8-1", SHALL, version="18.9.0", operation=POSITION, conditions=["ue-with-gpsi"], features=["POSGPSI"]
)
def test_a_ue_is_positioned_by_its_gpsi(amf: Nf) -> None:
    """With POSGPSI, the UE's GPSI can stand for its context."""
    draft = amf.draft_in("ue-with-gpsi", POSITION, "current", supi=ABSENT, gpsi="${ue.gpsi}")
    reply = amf.send(replace(draft, variables={"ueContextId": quote(amf.value("ue.gpsi"), safe="")}))
    expect_not_refused_for(reply, "USER_UNKNOWN", "CONTEXT_NOT_FOUND")
    reply.expect(200)


@requirement("29.518", "5.5.2.4.1", SHALL, operation=LOCATE, conditions=[CONNECTED, "ue-rrc-inactive"])
def test_the_rans_last_known_location_is_not_current(amf: Nf) -> None:
    """If the RAN reports only where a connected UE was last seen, currentLoc is false."""
    locate(amf, "ue-rrc-inactive").expect_json(False, "/currentLoc")
