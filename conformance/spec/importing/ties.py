"""Finds the operation of the OpenAPI description that a table is about."""

import re
from collections.abc import Callable

from conformance.spec.importing.outline import PlacedTable, Position
from conformance.spec.model import Api, Operation
from conformance.spec.path_templates import path_shape

_CAPTION_METHOD = re.compile(r"\b(GET|POST|PUT|PATCH|DELETE)\b")
_API_URI = re.compile(r"^\{apiRoot\}/[^/]+/[^/]+")


class Untied(Exception):
    """The message says why no single operation fits."""


class Ties:
    """A URI is misprinted now and then, so each place where the document states it counts."""

    def __init__(self, api: Api, tables: list[PlacedTable], remark: Callable[[str], None]) -> None:
        self._api = api
        self._remark = remark
        self._overview = {_uri(uri) for table in tables for (uri,) in table.cells("Resource URI") if uri}
        self._custom = [
            (table.position.resource, _uri(uri))
            for table in tables
            for (uri,) in table.cells(r"Custom oper\w+ URI")
            if uri
        ]

    def operation(self, table: PlacedTable) -> Operation:
        position = table.position
        if position.method is None:
            raise Untied("it stands under no heading of a method or an operation")
        captioned = _CAPTION_METHOD.search(table.caption)
        if captioned and captioned[1] != position.method:
            raise Untied(f"its caption says {captioned[1]} and its heading {position.method}")
        stated = self._stated_uris(position)
        fitting = self._at(position.method, stated)
        if not fitting:
            fitting = self._at(position.method, {uri for uri in self._overview if uri.endswith(tuple(stated))})
            if len(fitting) == 1:
                self._remark(f"{min(stated)} is read as {fitting[0].path}, as in the overview of resources")
        if len(fitting) != 1:
            where = " or ".join(sorted(stated)) or "a resource without a URI"
            raise Untied(f"the OpenAPI description has {len(fitting)} operations for {position.method} on {where}")
        return fitting[0]

    def _stated_uris(self, position: Position) -> set[str]:
        name, resource = position.custom_operation, position.resource
        if name is None:
            return {resource} if resource else set()
        listed = (uri.replace("{resourceUri}", resource or "") for holder, uri in self._custom if holder == resource)
        return {f"{resource or ''}/{name}", *(uri for uri in listed if uri.endswith(f"/{name}"))}

    def _at(self, method: str, uris: set[str]) -> list[Operation]:
        shapes = set(map(path_shape, uris))
        operations = self._api.operations.values()
        return [each for each in operations if each.method == method and path_shape(each.path) in shapes]


def _uri(cell: str) -> str:
    return _API_URI.sub("", "".join(cell.split()))
