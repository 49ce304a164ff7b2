"""The UE's security functions against published test data.

MILENAGE is test set 1 of TS 35.208, 128-NIA2 test set 2 of TS 33.401 annex C.2, and 128-NEA2 test set 1 of annex C.1.
The first two were read in tests/unit/security-test.c of github.com/open5gs/open5gs, and the third in the README of the
Rust crate oxirush-security and other projects that quote the annex. test_ran_replay.py covers the key derivations of
TS 33.501, with what real AMFs derived.
"""

import pytest

from conformance.lab.ran import aka, milenage
from conformance.lab.ran.nas import Protected
from conformance.lab.ran.nas_security import AES, CIPHERED, SecurityContext, nea2, nia2
from tests.support.recorded_amfs import OP, OPC, K

octets = bytes.fromhex
RAND, SQN, AMF = octets("23553cbe9637a89d218ae64dae47bf35"), octets("ff9bb4d0b607"), octets("b9b9")
KEY, COUNT = octets("d3c5d592327fb11c4035c6680af8c6d1"), 0x398A59B4
USIM = aka.Usim("imsi-001010000000001", octets(K), octets(OPC))


def test_milenage():
    assert milenage.opc_of(octets(K), octets(OP)).hex() == OPC
    assert milenage.f1(USIM.k, USIM.opc, RAND, SQN, AMF).hex() == "4a9ffac354dfafb3"
    assert [each.hex() for each in milenage.f2345(USIM.k, USIM.opc, RAND)] == [
        "a54211d5e3ba50bf",
        "b40ba9a3c58b2a05bbf0d987b21bf8cb",
        "f769bcd751044604127672711c6d3441",
        "aa689c648370",
    ]


def test_integrity():
    assert nia2(KEY, COUNT, 0x1A, 1, octets("484583d5afe082ae")).hex() == "b93787e6"


def test_ciphering():
    plain = octets("981ba6824c1bfb1ab485472029b71d808ce33e2cc3c0b5fc1f3de8a6dc66b1f0")
    # The set has 253 bits.
    ciphered = int.from_bytes(nea2(KEY, COUNT, 0x15, 1, plain)) >> 3 << 3
    assert f"{ciphered:x}" == "e9fed8a63d155304d71df20bf3e82214b20ed7dad2f233dc3c22d7bdeeed8e78"


def test_a_challenge_needs_the_right_mac():
    autn = octets("55f328b43577b9b94a9ffac354dfafb3")
    assert aka.check_challenge(USIM, "5G:x", RAND, autn) == aka.make_vector(USIM, "5G:x", RAND, SQN, AMF)
    assert aka.check_challenge(USIM, "5G:x", RAND, autn[:-1] + b"\0") is None


@pytest.mark.parametrize("counts", [range(0, 600, 7), (0, 2, 1, 3), (100, 200, 257, 255, 258)])
def test_the_downlink_count_is_followed_past_an_overflow_and_out_of_order(counts):
    security = SecurityContext(bytes(32), 0, AES)
    integrity, ciphering = (aka.nas_key(bytes(32), each, AES) for each in (aka.INTEGRITY, aka.CIPHERING))
    for count in counts:
        message = nea2(ciphering, count, 1, 1, b"plain")
        mac = nia2(integrity, count, 1, 1, bytes([count % 256]) + message)
        assert security.open(Protected(CIPHERED, bytes(4), count % 256, message)) is None
        assert security.open(Protected(CIPHERED, mac, count % 256, message)) == b"plain"


def test_no_key_shows_in_a_traceback():
    shown = repr([USIM, aka.make_vector(USIM, "5G:x", RAND, SQN)])
    assert USIM.supi in shown and "b'" not in shown and 'b"' not in shown
