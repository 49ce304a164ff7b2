"""The fixtures' binary parts, and their decoding with pycrate."""

from importlib import import_module

from conformance.files.bundled import FIXTURES

# By protocol: pycrate's package, the modules that hold the types, and the variant of PER.
ASN1 = {
    "NGAP": ("NGAP", ("NGAP_IEs", "NGAP_PDU_Descriptions"), "aper"),
    "NRPPa": ("NRPPa", ("NRPPA_PDU_Descriptions",), "aper"),
    "LPP": ("LPP", ("LPP_PDU_Definitions",), "uper"),
}
MESSAGE_MODULES = {"NAS": ("TS24501_FGMM", "TS24501_FGSM", "TS24501_UEPOL"), "GTPC": ("TS29274_GTPC",)}
IPV4_AND_UDP_HEADERS = 28
MM_CONTEXTS = range(103, 109)
# TS 29.518 clauses 6.1.6.4.3, 6.5.6.3.4 and 6.6.6.3.3, and TS 29.532 clause 6.2.6.3.
TYPE_OF_IE = {
    "PDU_RES_SETUP_REQ": "PDUSessionResourceSetupRequestTransfer",
    "PDU_RES_MOD_REQ": "PDUSessionResourceModifyRequestTransfer",
    "HANDOVER_REQUIRED": "HandoverRequiredTransfer",
    "SRC_TO_TAR_CONTAINER": "SourceNGRANNode-ToTargetNGRANNode-TransparentContainer",
    "NRPPA_PDU": "NRPPA-PDU",
    "MBS_SES_REQ": "MBSSessionSetupOrModRequestTransfer",
    "MBS_SES_RSP": "MBSSessionSetupOrModResponseTransfer",
    "MBS_SES_ACT_REQ": "MulticastSessionActivationRequestTransfer",
    "MBS_SES_DEACT_REQ": "MulticastSessionDeactivationRequestTransfer",
    "MBS_SES_UPD_REQ": "MulticastSessionUpdateRequestTransfer",
    "MBS_DIS_SETUP_REQ": "MBS-DistributionSetupRequestTransfer",
    "MBS_DIS_REL_REQ": "MBS-DistributionReleaseRequestTransfer",
}


def stored(file):
    """The protocol, the type and the octets."""
    first, *rest = (FIXTURES / "parts" / file).read_text().splitlines()
    _, protocol, type_name = first.split()
    return protocol, type_name, bytes.fromhex("".join(line.partition("#")[0] for line in rest))


def decoded_asn1(protocol, type_name, data):
    package, modules, variant = ASN1[protocol]
    holders = (getattr(import_module(f"pycrate_asn1dir.{package}"), module) for module in modules)
    codec = next(getattr(each, name) for each in holders if hasattr(each, name := type_name.replace("-", "_")))
    getattr(codec, f"from_{variant}")(data)
    return codec


def encoded_again(protocol, type_name, data):
    if protocol in ASN1:
        codec = decoded_asn1(protocol, type_name, data)
        # pycrate keeps an open type that it cannot decode as octets, under such a name.
        assert "_unk_" not in repr(codec.get_val())
        return getattr(codec, f"to_{ASN1[protocol][2]}")()
    modules = (import_module(f"pycrate_mobile.{name}") for name in MESSAGE_MODULES[protocol])
    message = next(getattr(module, type_name) for module in modules if hasattr(module, type_name))()
    if protocol == "GTPC":
        return data[:IPV4_AND_UDP_HEADERS] + gtpc_encoded_again(message, data[IPV4_AND_UDP_HEADERS:])
    message.from_bytes(data)
    return message.to_bytes()


def gtpc_encoded_again(message, data):
    # An MM Context has one of six IE types, and pycrate's own check accepts only the first.
    elements = message[1]
    elements.VERIF_MAND = False
    message.from_bytes(data)
    present = {(each[0]["Type"].get_val(), each[0]["Inst"].get_val()) for each in elements}
    assert set(elements.MAND) <= {(MM_CONTEXTS[0] if kind in MM_CONTEXTS else kind, at) for kind, at in present}
    return message.to_bytes()
