"""TS 29.521 clauses 4.2.2 to 4.2.5: bindings of a PCF to a UE."""

from conformance.api import SHALL, Json, Nf, Ue, requirement

API = "nbsf-management"
REGISTER, DISCOVER = "CreatePCFforUEBinding", "GetPCFForUeBindings"
UPDATE, DEREGISTER = "UpdateIndPCFforUEBinding", "DeleteIndPCFforUEBinding"

PCF: dict[str, Json] = {"pcfForUeFqdn": "pcf3.example.invalid"}
NEW_PCF: dict[str, Json] = {"pcfForUeFqdn": "pcf4.example.invalid"}


@requirement("29.521", "4.2.2.3", SHALL, operation=REGISTER)
def test_ue_registration_returns_the_binding(bsf: Nf, ue: Ue) -> None:
    """The answer to a UE's registration represents the binding that was created."""
    bsf.call(REGISTER, **PCF).expect(201).expect_json({"supi": ue.supi, **PCF})


@requirement("29.521", "4.2.4.3", SHALL, operation=DISCOVER)
def test_ue_discovery_by_supi(bsf: Nf, ue: Ue) -> None:
    """Discovery by SUPI returns that UE's binding and no other."""
    bsf.create(REGISTER, **PCF)
    bsf.create(REGISTER, supi=bsf.another_ue().supi)
    bsf.call(DISCOVER, supi=ue.supi).expect(200).expect_json([{"supi": ue.supi, **PCF}])


@requirement("29.521", "4.2.4.3", SHALL, operation=DISCOVER)
def test_ue_discovery_by_gpsi(bsf: Nf, ue: Ue) -> None:
    """Discovery by GPSI returns that UE's binding."""
    bsf.create(REGISTER, gpsi=ue.gpsi, **PCF)
    bsf.call(DISCOVER, gpsi=ue.gpsi).expect(200).expect_json([PCF])


@requirement("29.521", "4.2.4.3", SHALL, operation=DISCOVER)
def test_no_ue_match_is_an_empty_array(bsf: Nf, ue: Ue) -> None:
    """Discovery that matches no UE's binding gets 200 with an empty array."""
    bsf.call(DISCOVER, supi=ue.supi).expect(200).expect_json([])


@requirement("29.521", "4.2.5.3", SHALL, operation=UPDATE)
def test_an_update_changes_the_pcf_of_a_ue(bsf: Nf, ue: Ue) -> None:
    """An update returns the UE's changed binding, and discovery then returns the new PCF."""
    binding = bsf.create(REGISTER, **PCF)
    bsf.call(UPDATE, binding, **NEW_PCF).expect(200).expect_json({"supi": ue.supi, **NEW_PCF})
    bsf.call(DISCOVER, supi=ue.supi).expect(200).expect_json([NEW_PCF])


@requirement("29.521", "4.2.3.3", SHALL, operation=DEREGISTER)
def test_a_deregistered_ue_binding_is_gone(bsf: Nf, ue: Ue) -> None:
    """A UE's deregistered binding can be neither deleted again nor discovered."""
    binding = bsf.create(REGISTER)
    bsf.call(DEREGISTER, binding).expect(204)
    bsf.call(DEREGISTER, binding).expect(404)
    bsf.call(DISCOVER, supi=ue.supi).expect(200).expect_json([])
