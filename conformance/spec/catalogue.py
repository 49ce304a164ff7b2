"""The one loader of APIs, for the built-in descriptions and for 3GPP's own files."""

import difflib
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from conformance.bundled import SPECS
from conformance.errors import InputError
from conformance.spec.bundler import Bundle, bundle
from conformance.spec.common_tables import common_tables
from conformance.spec.model import Api, Operation, described_version
from conformance.spec.nfs import nf_of
from conformance.spec.prose import ApiProse, ConditionNeed
from conformance.spec.schema import Definitions, Schema
from conformance.spec.sources import Sources
from conformance.spec.tables import ApiTables
from conformance.spec.yaml_file import read_record, read_yaml

_SPEC_OF_NF = {"amf": "29.518", "bsf": "29.521", "mbsmf": "29.532", "mbsf": "29.580", "mbstf": "29.581"}


class Catalogue:
    """Bundles each API once, when it is first asked for."""

    def __init__(self, paths: Sequence[Path] = ()) -> None:
        self.sources = Sources(paths)
        self._apis: dict[str, Api] = {}

    @property
    def names(self) -> list[str]:
        return list(self.sources.api_files)

    def select(self, nfs: Iterable[str], apis: Iterable[str]) -> list[str]:
        """The apiNames that `--nf` and `--api` add up to."""
        chosen = set(apis)
        for name in chosen.difference(self.names):
            close = difflib.get_close_matches(name, self.names, n=1)
            hint = f"Did you mean {close[0]}?" if close else f"Choose from: {', '.join(self.names)}."
            raise InputError(f"There is no description of an API named {name!r}. {hint}")
        for nf in nfs:
            served = {name for name in self.names if nf_of(name) == nf}
            if not served:
                raise InputError(f"The descriptions in use have no API of the {nf.upper()}. Add its files.")
            chosen |= served
        return [name for name in self.names if name in chosen]

    def api(self, name: str) -> Api:
        if name not in self._apis:
            self._apis[name] = self._load(name)
        return self._apis[name]

    def operation(self, name: str, near: Api) -> Operation:
        """`name` is an operationId of `near`, or `apiName/operationId`."""
        api_name, _, operation_id = name.rpartition("/")
        return (self.api(api_name) if api_name else near).operations[operation_id]

    def condition(self, name: str, near: Api) -> ConditionNeed:
        return near.prose.conditions.get(name) or common_tables().conditions[name]

    def _load(self, name: str) -> Api:
        file = self.sources.api_files[name]
        bundled = bundle(self.sources, file)
        spec, version = _SPEC_OF_NF[nf_of(name)], described_version(bundled.document)
        tables_file, prose_file = (SPECS / "tables" / f"{name}{kind}.yaml" for kind in ("", ".prose"))
        tables, prose = ApiTables(spec=spec, version=version), ApiProse(spec=spec, version=version)
        if tables_file.exists():
            tables = read_record(tables_file, ApiTables)
        if prose_file.exists():
            prose = read_record(prose_file, ApiProse)
        api = Api(name, bundled.document, self.sources.origin(file), tables, prose, self._notes(bundled))
        if untabled := [each.id for each in api.operations.values() if each.table is None]:
            api.notes.append(f"No table covers {', '.join(untabled)}: judged by the description alone.")
        return api

    def _notes(self, bundled: Bundle) -> list[str]:
        missing = [
            f"{reference} is missing, so the attributes that depend on it are not checked."
            for reference in sorted(bundled.unresolved)
        ]
        corrected = [
            f"Corrected in {file}: {reason}" for file in sorted(bundled.files) for reason in self.sources.errata[file]
        ]
        return missing + corrected


def common_type(name: str) -> Schema:
    """A built-in type of TS 29.571, for a status that a description does not cover."""
    return _common_definitions().named(name)


@cache
def _common_definitions() -> Definitions:
    return Definitions(read_yaml(SPECS / "openapi" / "common.yaml")["components"]["schemas"])
