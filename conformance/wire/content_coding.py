"""Undoes the gzip or deflate coding of a body, within a bound of size."""

import zlib

# TS 29.501 clause 6.2.
LARGEST_BODY = 16_000_000
_GZIP_MAGIC = b"\x1f\x8b"
_GZIP, _ZLIB, _RAW = zlib.MAX_WBITS | 16, zlib.MAX_WBITS, -zlib.MAX_WBITS
# Content-Encoding may list several codings.
_MOST_LAYERS = 3
_MOST_MEMBERS = 1000


class _TooLarge(ValueError):
    pass


def inflated(data: bytes) -> bytes:
    """gzip of one or more members, zlib or bare deflate. Raises ValueError unless it is whole and of a valid size."""
    form = _GZIP if data.startswith(_GZIP_MAGIC) else _ZLIB if _has_zlib_header(data) else _RAW
    plain = b""
    for _ in range(_MOST_MEMBERS):
        inflater = zlib.decompressobj(form)
        try:
            plain += inflater.decompress(data, LARGEST_BODY + 1 - len(plain))
        except zlib.error as error:
            raise ValueError(f"broken gzip ({error})") from None
        if len(plain) > LARGEST_BODY:
            raise _TooLarge(f"it expands past {LARGEST_BODY:,} octets")
        data = inflater.unused_data
        # Bare deflate has no mark but that it ends with the data.
        if not inflater.eof or (form == _RAW and data):
            raise ValueError("broken gzip (it ends early)")
        if form != _GZIP or not data.startswith(_GZIP_MAGIC):
            return plain
    raise ValueError(f"it has more than {_MOST_MEMBERS:,} gzip members")


def decompressed(data: bytes) -> bytes:
    """Captures keep Content-Encoding on a body that they have already decoded, so the octets decide."""
    for _ in range(_MOST_LAYERS):
        try:
            data = inflated(data)
        except ValueError as error:
            if isinstance(error, _TooLarge) or data.startswith(_GZIP_MAGIC):
                raise
            break
    return data


def decoded(data: bytes, coding: str) -> bytes | None:
    """A captured body without the coding that Content-Encoding names. None if that cannot be undone."""
    codings = {each.strip().lower() for each in coding.split(",")} - {"", "identity"}
    if not (codings and data):
        return data
    try:
        plain = decompressed(data)
    except ValueError:
        return None
    is_plain = plain != data or data.lstrip()[:1] in (b"{", b"[", b"-", b"<")
    return plain if is_plain else None


def _has_zlib_header(data: bytes) -> bool:
    return len(data) > 1 and data[0] & 0x8F == 8 and int.from_bytes(data[:2]) % 31 == 0
