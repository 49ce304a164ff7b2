"""Each stored binary part is a valid encoding of the type that its first line names, and of what its fixture says."""

import struct
import subprocess

import pytest

from conformance.files.bundled import FIXTURES
from conformance.messages.fixtures import fixtures_of
from conformance.simulator.amf.broadcast import GNB_RESPONSE
from tests.support.exchanges import built_in
from tests.support.prerequisites import program
from tests.support.stored_parts import (
    TYPE_OF_IE,
    decoded_asn1,
    encoded_again,
    stored,
)

FILES = sorted(path.name for path in (FIXTURES / "parts").glob("*.hex"))
MEDIA_TYPES = {"NGAP": "ngap", "NRPPa": "ngap", "NAS": "5gnas", "LPP": "5gnas", "GTPC": "gtpc"}
WITH_PARTS = {
    f"{operation}:{name}": fixture
    for api in map(built_in().api, built_in().names)
    for operation in api.operations.values()
    for name, fixture in fixtures_of(operation).fixtures.items()
    if any(part.file for part in fixture.parts.values())
}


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
