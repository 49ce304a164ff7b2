"""Each stored binary part is a valid encoding of the type that its first line names, and of what its fixture says."""

import struct
import subprocess
from importlib import import_module

import pytest

from conformance.files.bundled import FIXTURES
from conformance.messages.fixtures import fixtures_of
from conformance.simulator.amf.broadcast import GNB_RESPONSE
from tests.exchanges import built_in
from tests.requirements import program

FILES = sorted(path.name for path in (FIXTURES / "parts").glob("*.hex"))
# By protocol: pycrate's package, the modules that hold the types, and the variant of PER.
ASN1 = {
    "NGAP": ("NGAP", ("NGAP_IEs", "NGAP_PDU_Descriptions"), "aper"),
    "NRPPa": ("NRPPa", ("NRPPA_PDU_Descriptions",), "aper"),
    "LPP": ("LPP", ("LPP_PDU_Definitions",), "uper"),
}
MESSAGE_MODULES = {"NAS": ("TS24501_FGMM", "TS24501_FGSM", "TS24501_UEPOL"), "GTPC": ("TS29274_GTPC",)}
MEDIA_TYPES = {"NGAP": "ngap", "NRPPa": "ngap", "NAS": "5gnas", "LPP": "5gnas", "GTPC": "gtpc"}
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
WITH_PARTS = {
    f"{operation}:{name}": fixture
    for api in map(built_in().api, built_in().names)
    for operation in api.operations.values()
    for name, fixture in fixtures_of(operation).fixtures.items()
    if any(part.file for part in fixture.parts.values())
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


def references(value):
    """Each object that describes an NGAP part."""
    if isinstance(value, dict) and "ngapData" in value:
        yield value
    for member in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from references(member)


@pytest.mark.parametrize("file", FILES)
def test_a_part_decodes_and_encodes_to_the_same_octets(file):
    protocol, type_name, data = stored(file)
    assert encoded_again(protocol, type_name, data) == data


def test_the_simulated_gnb_answers_with_a_valid_transfer():
    assert encoded_again("NGAP", TYPE_OF_IE["MBS_SES_RSP"], GNB_RESPONSE) == GNB_RESPONSE


def test_surplus_octets_are_noticed():
    protocol, type_name, data = stored("broadcast-setup-request.hex")
    assert encoded_again(protocol, type_name, data + b"\x01") != data + b"\x01"


@pytest.mark.parametrize("name", WITH_PARTS)
def test_a_part_is_what_its_fixture_declares(name):
    fixture = WITH_PARTS[name]
    for part in fixture.parts.values():
        assert part.type == f"application/vnd.3gpp.{MEDIA_TYPES[stored(part.file)[0]]}"
    for reference in references(fixture.body):
        protocol, type_name, data = stored(fixture.parts[reference["ngapData"]["contentId"]].file)
        if "ngapIeType" in reference:
            assert type_name == TYPE_OF_IE[reference["ngapIeType"]]
        else:
            _, message = decoded_asn1(protocol, type_name, data).get_val()
            assert message["procedureCode"] == reference["ngapMessageType"]


def test_each_stored_part_is_used():
    assert {part.file for fixture in WITH_PARTS.values() for part in fixture.parts.values()} == set(FILES)


def test_wireshark_reads_the_mm_context_that_pycrate_cannot(tmp_path):
    data = stored("forward-relocation-request.hex")[2]
    raw_ip_capture = struct.pack("<IHH8xII8xII", 0xA1B2C3D4, 2, 4, 65535, 101, len(data), len(data)) + data
    (tmp_path / "gtp.pcap").write_bytes(raw_ip_capture)
    fields = ("ip.checksum.status", "gtpv2.mm_context_nh", "gtpv2.mm_context_ncc", "gtpv2.mm_context_ue_net_cap_len")
    options = ["-o", "ip.check_checksum:TRUE", "-T", "fields", *(f"-e{name}" for name in fields)]
    read = subprocess.run([program("tshark"), "-r", tmp_path / "gtp.pcap", *options], capture_output=True, text=True)
    keys = WITH_PARTS["namf-comm/RelocateUEContext:from-eps"].body["ueContext"]["seafData"]
    assert read.stdout.split() == ["1", keys["nh"], str(keys["ncc"]), "2"], read.stderr
