"""TS 29.518 clause 5.7: N2 messages for a multicast session."""

from conformance.api import SHALL, Nf, Untested, requirement

API = "namf-mbs-comm"
TRANSFER = "N2MessageTransfer"


@requirement("29.518", "6.6.3.1.4.2.2-2", SHALL, operation=TRANSFER, row=(404, "MBS_SESSION_NOT_FOUND"))
def test_an_unknown_session_is_not_found(amf: Nf) -> None:
    """A transfer for an MBS session that the AMF does not know gets 404 MBS_SESSION_NOT_FOUND."""
    reply = amf.send(amf.draft_unknown(TRANSFER))
    # Clause 5.7.2.2 makes the body optional.
    if reply.status == 404 and not reply.response.body:
        raise Untested("inconclusive", "A bare 404 is also what a server says that lacks the operation.")
    reply.expect(404, cause="MBS_SESSION_NOT_FOUND")
