"""Undoes the gzip or deflate coding of a body, within a bound of size."""

import zlib

# TS 29.501 clause 6.2.
LARGEST_BODY = 16_000_000
_GZIP_MAGIC = b"\x1f\x8b"
_GZIP_OR_ZLIB_HEADER = zlib.MAX_WBITS | 32


def inflated(data: bytes) -> bytes:
    """Raises ValueError unless the data is whole and of a lawful size."""
    inflater = zlib.decompressobj(_GZIP_OR_ZLIB_HEADER)
    try:
        plain = inflater.decompress(data, LARGEST_BODY + 1)
    except zlib.error as error:
        raise ValueError(f"broken gzip ({error})") from None
    if len(plain) > LARGEST_BODY:
        raise ValueError(f"it expands past {LARGEST_BODY:,} octets")
    if not inflater.eof:
        raise ValueError("broken gzip (it ends early)")
    return plain


def decompressed(data: bytes) -> bytes:
    """Captures keep Content-Encoding on a body that they have already decoded, so the octets decide."""
    return inflated(data) if data.startswith(_GZIP_MAGIC) else data
