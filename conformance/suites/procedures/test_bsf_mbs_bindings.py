"""TS 29.521 clauses 4.2.2 to 4.2.5: bindings of a PCF to an MBS session."""

from conformance.api import ABSENT, SHALL, Json, Nf, requirement

API = "nbsf-management"
REGISTER, DISCOVER = "CreatePCFMbsBinding", "GetPCFMbsBinding"
UPDATE, DEREGISTER = "ModifyIndPCFMbsBinding", "DeleteIndPCFMbsBinding"

SESSION = {"tmgi": "${mbs.tmgi}"}
PCF: dict[str, Json] = {"pcfFqdn": "pcf3.example.invalid"}
NEW_PCF: dict[str, Json] = {"pcfFqdn": "pcf4.example.invalid"}


@requirement("29.521", "4.2.2.4", SHALL, operation=REGISTER)
def test_mbs_registration_returns_the_binding(bsf: Nf) -> None:
    """The answer to an MBS session's registration represents the binding that was created."""
    reply = bsf.call(REGISTER, fixture="tmgi", **PCF).expect(201)
    reply.expect_json({"mbsSessionId": {"tmgi": bsf.value("mbs.tmgi")}, **PCF})


@requirement("29.521", "4.2.2.4", SHALL, operation=REGISTER, row=(403, "EXISTING_BINDING_INFO_FOUND"))
def test_an_mbs_session_has_one_binding(bsf: Nf) -> None:
    """A second registration for an MBS session is refused with the first PCF's address, and changes nothing."""
    bsf.create(REGISTER, fixture="tmgi", pcfIpEndPoints=ABSENT, **PCF)
    bsf.call(REGISTER, fixture="tmgi", **NEW_PCF).expect(403, cause="EXISTING_BINDING_INFO_FOUND").expect_json(PCF)
    bsf.call(DISCOVER, mbs_session_id=SESSION).expect(200).expect_json([PCF])


@requirement("29.521", "4.2.4.4", SHALL, operation=DISCOVER)
def test_mbs_discovery(bsf: Nf) -> None:
    """Discovery by MBS session id returns that session's binding and no other."""
    bsf.create(REGISTER, fixture="tmgi", **PCF)
    bsf.create(REGISTER, fixture="tmgi", mbsSessionId={"tmgi": bsf.another_mbs().tmgi})
    bsf.call(DISCOVER, mbs_session_id=SESSION).expect(200).expect_json([PCF])


@requirement("29.521", "4.2.4.4", SHALL, operation=DISCOVER)
def test_no_mbs_match_is_an_empty_array(bsf: Nf) -> None:
    """Discovery that matches no MBS session's binding gets 200 with an empty array."""
    bsf.call(DISCOVER, mbs_session_id=SESSION).expect(200).expect_json([])


@requirement("29.521", "4.2.4.4", SHALL, operation=DISCOVER, row=(400, "MANDATORY_QUERY_PARAM_MISSING"))
def test_mbs_discovery_needs_a_session_id(bsf: Nf) -> None:
    """Discovery without an MBS session id is refused."""
    bsf.call(DISCOVER, mbs_session_id=ABSENT).expect(400, cause="MANDATORY_QUERY_PARAM_MISSING")


@requirement("29.521", "4.2.5.4", SHALL, operation=UPDATE)
def test_an_update_changes_the_pcf_of_an_mbs_session(bsf: Nf) -> None:
    """After an update of an MBS session's binding, discovery returns the new PCF."""
    binding = bsf.create(REGISTER, fixture="tmgi", **PCF)
    reply = bsf.call(UPDATE, binding, **NEW_PCF).expect(200, 204)
    if reply.status == 200:
        reply.expect_json(NEW_PCF)
    bsf.call(DISCOVER, mbs_session_id=SESSION).expect(200).expect_json([NEW_PCF])


@requirement("29.521", "4.2.3.4", SHALL, operation=DEREGISTER)
def test_a_deregistered_mbs_binding_is_gone(bsf: Nf) -> None:
    """An MBS session's deregistered binding can be neither deleted again nor discovered."""
    binding = bsf.create(REGISTER, fixture="tmgi")
    bsf.call(DEREGISTER, binding).expect(204)
    bsf.call(DEREGISTER, binding).expect(404)
    bsf.call(DISCOVER, mbs_session_id=SESSION).expect(200).expect_json([])
