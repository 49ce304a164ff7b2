"""The placeholders that every fixture can use."""

from collections.abc import Mapping
from functools import cache

from conformance.files.yaml_file import Json
from conformance.messages.identities import Clock, Fresh, Mbs, Numbers, Ue
from conformance.messages.placeholders import Values
from conformance.messages.vocabulary import vocabulary


def case_values(numbers: Numbers, lab: Mapping[str, Json], callback: object) -> Values:
    """`lab` overrides the default lab values. `callback` has the listener's `uri` and `host`."""
    values = Values({"callback": callback, "fresh": Fresh(numbers), "time": Clock(), "ue": Ue(numbers)})
    lab_values = _Lab({**vocabulary().lab, **lab}, values)
    return values.with_roots({"lab": lab_values, "mbs": Mbs(numbers, lab_values.plmn)})


@cache
def stand_in_values() -> Values:
    """For working out which cases exist, which must not depend on a target or a profile."""
    callback = {"uri": "http://listener.invalid/callback", "host": "127.0.0.1"}
    return case_values(Numbers("stand-in"), {}, callback).with_roots({"features": "0"})


class _Lab:
    """Lab values may refer to each other and to the listener, so they are rendered on use."""

    def __init__(self, templates: Mapping[str, Json], values: Values) -> None:
        self._templates = templates
        self._values = values

    def __getattr__(self, name: str) -> Json:
        if name not in self._templates:
            raise AttributeError(name)
        # Not kept, since a cycle would leave each case's values to the garbage collector.
        return self._values.with_roots({"lab": self}).render(self._templates[name])
