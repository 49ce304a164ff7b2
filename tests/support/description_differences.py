"""Where two descriptions of one API differ. Each difference has a name that a list can refer to."""

import random

from conformance.spec.bundler import UNRESOLVED
from conformance.spec.json_schema import Direction
from conformance.spec.validation import is_valid
from tests.support.generated_instances import instances, members


def differences(built_in, official):
    """Maps each name to a detail, which may be empty."""
    comparison = _Comparison()
    for name in comparison.common("operation", built_in.operations, official.operations):
        comparison.operations(name, built_in.operations[name], official.operations[name])
    comparison.equal("URI version", built_in.uri_version, official.uri_version)
    return comparison.found


class _Comparison:
    def __init__(self):
        self.found = {}
        self._compared = set()

    def common(self, what, ours, theirs):
        self.found |= {f"{what} {name} is only built in": "" for name in ours if name not in theirs}
        self.found |= {f"{what} {name} is only official": "" for name in theirs if name not in ours}
        return [name for name in ours if name in theirs]

    def equal(self, what, ours, theirs):
        if ours != theirs:
            self.found[f"{what} differs"] = f"built in {ours}, official {theirs}"

    def operations(self, name, ours, theirs):
        self.equal(f"{name} URI", (ours.method, ours.path), (theirs.method, theirs.path))
        for parameter in self.common(f"{name} parameter", ours.query, theirs.query):
            pair = ours.query[parameter], theirs.query[parameter]
            self.equal(f"{name} parameter {parameter} presence", *(each.required for each in pair))
            self.equal(f"{name} parameter {parameter} encoding", *map(_encoding, pair))
            self.schemas(f"{name}?{parameter}", *(each.schema for each in pair))
        self.equal(f"{name} request presence", ours.body_required, theirs.body_required)
        self.contents(f"{name} request", ours.request, theirs.request)
        for status in self.common(f"{name} status", ours.responses, theirs.responses):
            pair = ours.responses[status], theirs.responses[status]
            if not pair[1].unresolved:
                headers = ({header.lower() for header in each.required_headers} for each in pair)
                self.common(f"{name} {status} mandatory header", *headers)
                self.contents(f"{name} {status}", *(each.content for each in pair))
        for callback in self.common(f"{name} callback", ours.callbacks, theirs.callbacks):
            self.contents(f"{name} callback {callback}", ours.callbacks[callback], theirs.callbacks[callback])

    def contents(self, name, ours, theirs):
        for media_type in self.common(f"{name} media type", ours, theirs):
            self.schemas(name, ours[media_type], theirs[media_type])

    def schemas(self, place, ours, theirs):
        if (ours, theirs) in self._compared or ours.keyword("x-open") or theirs.keyword(UNRESOLVED):
            return
        self._compared.add((ours, theirs))
        is_same_type = "$ref" in ours.node and ours.names[:1] == theirs.names[:1]
        name = ours.names[0] if is_same_type else place
        self.common(f"{name} value", ours.listed_values, theirs.listed_values)
        self.common(f"{name} mandatory attribute", ours.required, theirs.required)
        if set(ours.required) == set(theirs.required):
            self._verdicts(name, ours, theirs)
        our_members, their_members = members(ours), members(theirs)
        for attribute in self.common(f"{name} attribute", our_members, their_members):
            pair = our_members[attribute], their_members[attribute]
            self.equal(f"{name}.{attribute} readOnly", *(each.read_only for each in pair))
            self.equal(f"{name}.{attribute} writeOnly", *(each.write_only for each in pair))
            self.schemas(f"{name}.{attribute}", *pair)
        for inner in ("items", "map_values"):
            if getattr(ours, inner) and getattr(theirs, inner):
                self.schemas(f"{name}.*", getattr(ours, inner), getattr(theirs, inner))

    def _verdicts(self, name, ours, theirs):
        has_one_way_member = any(each.read_only or each.write_only for each in members(ours).values())
        for value in instances(ours, theirs, random.Random(name)):
            for direction in Direction if has_one_way_member else [Direction.REQUEST]:
                accepted = is_valid(ours, value, direction)
                if accepted != is_valid(theirs, value, direction):
                    side = "built in" if accepted else "official"
                    self.found.setdefault(f"{name} accepts more when {side}", repr(value)[:200])


def _encoding(parameter):
    is_exploded = parameter.explode and parameter.schema.type in ("array", "object")
    return "JSON" if parameter.holds_json else "exploded" if is_exploded else "plain"
