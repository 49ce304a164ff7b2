"""Reads a description's patterns in the dialect that OpenAPI prescribes."""

import re
from functools import cache


@cache
def ecma_pattern(pattern: str) -> re.Pattern[str]:
    r"""In ECMA 262, `$` does not match before a final newline and `\d` is ASCII only."""
    tokens = re.findall(r"\\.|\[(?:\\.|[^\]\\])*\]|.", pattern, re.DOTALL)
    return re.compile("".join(r"\Z" if token == "$" else token for token in tokens), re.ASCII)
