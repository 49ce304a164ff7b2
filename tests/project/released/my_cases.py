from conformance.api import SHALL, SHOULD, Nf, Ue, requirement


@requirement("29.521", "4.2.4.2", SHALL, operation="GetPCFBindings")
def test_discovery_names_our_pcf(bsf: Nf, ue: Ue) -> None:
    """Discovery by the UE's address returns the PCF that registered."""
    bsf.create("CreatePCFBinding", ipv4Addr=ue.ipv4, pcfFqdn="pcf7.lab.invalid")
    bsf.call("GetPCFBindings", ipv4Addr=ue.ipv4).expect(200).expect_json({"pcfFqdn": "pcf7.lab.invalid"})


@requirement("Lab rules", "3.1", SHOULD)
def test_a_location_is_short(bsf: Nf) -> None:
    """The URI of a binding fits the 200 characters that our PCF stores."""
    location = bsf.call("CreatePCFBinding").expect(201).response.header("location") or ""
    assert len(location) <= 200, f"{len(location)} characters"
