"""Remembering header blocks must not change what they mean."""

import random

import hpack
import pytest

from conformance.wire.remembered_headers import RememberingDecoder


@pytest.mark.parametrize("seed", range(5))
def test_it_decodes_what_each_of_several_connections_encodes(seed):
    chance = random.Random(seed)
    connections = [(hpack.Encoder(), RememberingDecoder()) for _ in range(3)]
    for _ in range(300):
        encoder, decoder = chance.choice(connections)
        if chance.random() < 0.1:
            encoder.header_table_size = chance.choice([0, 80, 200])
        headers = [(chance.choice("ab"), chance.choice("xyz")) for _ in range(chance.randint(1, 2))]
        assert decoder.decode(encoder.encode(headers)) == headers
