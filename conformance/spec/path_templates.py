"""Path templates, such as `/pcfBindings/{bindingId}`."""

import re
from functools import cache

_VARIABLE = re.compile(r"\{([^}]+)\}")


@cache
def variables_in(template: str) -> tuple[str, ...]:
    return tuple(_VARIABLE.findall(template))


def path_shape(template: str) -> str:
    """The same for two templates that differ only in the names of their variables."""
    return _VARIABLE.sub("{}", template)


def match_path(template: str, path: str) -> dict[str, str] | None:
    """The variables of `template` in `path`, still percent-encoded, or None if it does not fit."""
    found = path_pattern(template).fullmatch(path)
    return dict(zip(variables_in(template), found.groups(), strict=True)) if found else None


def fill_path(template: str, variables: dict[str, str]) -> str:
    return _VARIABLE.sub(lambda found: variables[found[1]], template) if "{" in template else template


@cache
def path_pattern(template: str) -> re.Pattern[str]:
    return re.compile("([^/]+)".join(re.escape(fixed) for fixed in _VARIABLE.split(template)[::2]))
