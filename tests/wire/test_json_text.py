"""What a vendor is told about JSON that cannot be read."""

import pytest

from conformance.wire.json_text import parse


def test_a_byte_order_mark_is_named():
    with pytest.raises(ValueError, match="BOM"):
        parse(b"\xef\xbb\xbf{}")
