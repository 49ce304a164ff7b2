"""Fills in `${name.member}` in fixtures."""

import re
from collections.abc import Mapping

from conformance.files.yaml_file import Json

_PLACEHOLDER = re.compile(r"\$\{([^}]+)\}")


class UnknownPlaceholder(LookupError):
    pass


class Values:
    """Named roots, whose members are looked up by key, index or attribute."""

    def __init__(self, roots: dict[str, object], overrides: Mapping[str, Json] | None = None) -> None:
        """Neither may change afterwards."""
        self._roots = roots
        self._overrides = overrides or {}

    def with_roots(self, roots: Mapping[str, object]) -> "Values":
        return Values({**self._roots, **roots}, self._overrides)

    def overridden(self, overrides: Mapping[str, Json]) -> "Values":
        """`overrides` has dotted names, such as `ue.supi`."""
        return Values(self._roots, {**self._overrides, **overrides})

    def __getitem__(self, name: str) -> Json:
        tokens = name.split(".")
        lengths = range(len(tokens), 0, -1) if self._overrides else ()
        length = next((n for n in lengths if ".".join(tokens[:n]) in self._overrides), 0)
        value: Json = self._overrides[".".join(tokens[:length])] if length else self._roots
        try:
            for token in tokens[length:]:
                if isinstance(value, dict):
                    value = value[token]
                else:
                    value = value[int(token)] if isinstance(value, list) else getattr(value, token)
        except (LookupError, AttributeError, ValueError):
            raise UnknownPlaceholder(name) from None
        return value

    def render(self, template: Json, *, keep_unknown: bool = False) -> Json:
        """A string that is one placeholder takes the value's own type."""
        return self._rendered(template, keep_unknown)

    def _rendered(self, template: Json, keep_unknown: bool) -> Json:
        if isinstance(template, str):
            return self._filled(template, keep_unknown) if "${" in template else template
        if isinstance(template, dict):
            return {key: self._rendered(each, keep_unknown) for key, each in template.items()}
        if isinstance(template, list):
            return [self._rendered(each, keep_unknown) for each in template]
        return template

    def _filled(self, template: str, keep_unknown: bool) -> Json:
        try:
            if whole := _PLACEHOLDER.fullmatch(template):
                return self[whole[1]]
            return _PLACEHOLDER.sub(lambda found: str(self[found[1]]), template)
        except UnknownPlaceholder:
            if keep_unknown:
                return template
            raise
