"""An API and its operations: the description joined with the tables."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

from conformance.files.yaml_file import Json
from conformance.spec.bundler import UNRESOLVED
from conformance.spec.citations import cite
from conformance.spec.imported_tables import ImportedTables
from conformance.spec.later import Later
from conformance.spec.nfs import nf_of
from conformance.spec.path_templates import path_pattern, variables_in
from conformance.spec.prose import ApiProse, OperationProse
from conformance.spec.schema import Definitions, Schema
from conformance.spec.tables import ApiTables

JSON = "application/json"
PROBLEM_JSON = "application/problem+json"
MERGE_PATCH = "application/merge-patch+json"
JSON_PATCH = "application/json-patch+json"
MULTIPART = "multipart/related"

FIRST_RELEASE = 15
HTTP_METHODS = ("post", "get", "put", "patch", "delete")

# The schema of each media type. For multipart it is that of the JSON root part.
Content = dict[str, Schema]


@dataclass(frozen=True)
class QueryParameter:
    name: str
    required: bool
    schema: Schema
    holds_json: bool
    explode: bool


@dataclass(frozen=True)
class ResponseDescription:
    content: Content
    required_headers: tuple[str, ...]
    unresolved: bool


class Api:
    def __init__(
        self, name: str, document: Json, source: str, tables: ApiTables, prose: ApiProse, notes: list[str]
    ) -> None:
        self.name = name
        self.nf = nf_of(name)
        self.document = document
        self.source = source
        self.tables = tables
        self.prose = prose
        self.notes = notes
        # What is not asked of the NF, since its release lacks it.
        self.later = Later()
        # References that lead nowhere.
        self.unresolved: list[str] = []
        self.uri_version: str = document["servers"][0]["url"].rpartition("/")[2]
        self.definitions = Definitions(document["components"]["schemas"])
        found = (
            Operation(self, method.upper(), path, item[method], item.get("parameters", []))
            for path, item in document["paths"].items()
            for method in HTTP_METHODS
            if method in item
        )
        self.operations = {operation.id: operation for operation in found}

    @cached_property
    def feature_mask(self) -> str:
        return self.tables.feature_mask

    @cached_property
    def base_path(self) -> str:
        return f"/{self.name}/{self.uri_version}"

    @property
    def tables_are_imported(self) -> bool:
        return isinstance(self.tables, ImportedTables)

    @property
    def has_own_tables(self) -> bool:
        """False where 3GPP's files, of whatever version, are joined with the built-in tables."""
        return self.tables_are_imported or self.source == "built-in"

    def operations_at(self, path: str) -> list[Operation]:
        """The operations of the resource that `path`, relative to the API's URI, names."""
        matching = [each for each in self.operations.values() if path_pattern(each.path).fullmatch(path)]
        # A fixed segment wins over a variable.
        fewest = min((len(each.variables) for each in matching), default=0)
        return [each for each in matching if len(each.variables) == fewest]

    def cite(self, clause: str, version: str | None = None) -> str:
        return cite(self.prose.spec, clause, version or self.prose.version)

    def cite_table(self, table: str) -> str:
        return cite(self.tables.spec, table, self.tables.version)

    def content(self, holder: Json) -> Content:
        content = {}
        for media_type, entry in (holder.get("content") or {}).items():
            schema = self.definitions.view((entry or {}).get("schema", {}))
            is_multipart = media_type == MULTIPART and "jsonData" in schema.properties
            content[media_type] = schema.properties["jsonData"] if is_multipart else schema
        return content


class Operation:
    def __init__(self, api: Api, method: str, path: str, node: Json, path_parameters: list[Json]) -> None:
        self.api = api
        self.method = method
        self.path = path
        self.node = node
        self.id: str = node.get("operationId") or f"{method} {path}"
        # Where an erratum aligned `id` with the other releases, this is what the file says.
        self.published_id: str = node.get("x-published-id", self.id)
        self.variables = variables_in(path)
        self.parameter_nodes = [*path_parameters, *node.get("parameters", [])]
        self.table = api.tables.operations.get(self.id)
        self.prose = api.prose.operations.get(self.id) or OperationProse()

    def __repr__(self) -> str:
        return f"{self.api.name}/{self.id}"

    @cached_property
    def query(self) -> dict[str, QueryParameter]:
        return {
            node["name"]: QueryParameter(
                name=node["name"],
                required=bool(node.get("required")),
                schema=self.api.content(node).get(JSON) or self.api.definitions.view(node.get("schema", {})),
                holds_json="content" in node,
                explode=node.get("explode", True),
            )
            for node in self.parameter_nodes
            if node.get("in") == "query"
        }

    @cached_property
    def request(self) -> Content:
        return self.api.content(self.node.get("requestBody", {}))

    @property
    def body_schema(self) -> Schema | None:
        return next(iter(self.request.values()), None)

    @property
    def body_required(self) -> bool:
        return bool(self.node.get("requestBody", {}).get("required"))

    @cached_property
    def responses(self) -> dict[int, ResponseDescription]:
        """By status. `default` is left out: it excuses nothing."""
        return {
            int(status): ResponseDescription(
                self.api.content(node),
                tuple(name for name, header in node.get("headers", {}).items() if header.get("required")),
                UNRESOLVED in node,
            )
            for status, node in self.node["responses"].items()
            if status.isdigit()
        }

    @cached_property
    def callbacks(self) -> dict[str, Content]:
        """The body of each notification that the operation subscribes to, by callback name and operationId."""
        return {
            key: self.api.content(item["post"].get("requestBody", {}))
            for name, expressions in self.node.get("callbacks", {}).items()
            for item in expressions.values()
            if isinstance(item, dict) and "post" in item
            for key in (name, item["post"].get("operationId", name))
        }

    @cached_property
    def statuses(self) -> tuple[int, ...]:
        """What the description, the operation's own table or its prose lists."""
        tabled = (row.status for row in self.table.responses) if self.table else ()
        return tuple(sorted({*self.responses, *tabled, *(error.status for error in self.prose.errors)}))

    @cached_property
    def success_statuses(self) -> tuple[int, ...]:
        return tuple(status for status in self.statuses if status < 300)

    def causes(self, status: int) -> frozenset[str]:
        """The API's own causes for this operation and status. Without a table, those of any other operation."""
        if status not in self._causes:
            self._causes[status] = self._listed_causes(status)
        return self._causes[status]

    @cached_property
    def _causes(self) -> dict[int, frozenset[str]]:
        return {}

    def _listed_causes(self, status: int) -> frozenset[str]:
        if self.table is None and not self.prose.errors:
            return frozenset().union(*(each.causes(status) for each in self.api.operations.values() if each.table))
        tabled = (cause for row in self.table.rows(status) for cause in row.causes) if self.table else ()
        told = (error.cause for error in self.prose.errors if error.status == status and error.cause)
        return frozenset({*tabled, *told})

    @property
    def creates_by_put(self) -> bool:
        return self.method == "PUT" and 201 in self.statuses

    @property
    def names_new_resource(self) -> bool:
        """The path's last variable is chosen by the consumer, so an unknown one is no error."""
        return self.creates_by_put or self.prose.creates_named

    @cached_property
    def created_path(self) -> str | None:
        """The path template of the resource that a 201 announces."""
        if self.prose.location or 201 not in self.statuses:
            return self.prose.location
        if self.method == "PUT":
            return self.path
        child = re.compile(re.escape(self.path) + r"/\{[^}]+\}")
        return next((each.path for each in self.api.operations.values() if child.fullmatch(each.path)), None)

    @property
    def clause(self) -> str:
        """Where the specification describes the operation."""
        return self.api.cite(self.prose.clause) if self.prose.clause else self.table_clause

    @property
    def table_clause(self) -> str:
        return self.api.cite_table(self.table.table) if self.table else self.description_clause

    @property
    def description_clause(self) -> str:
        return f"TS {self.api.tables.spec} V{described_version(self.api.document)} annex A (OpenAPI)"


def described_version(document: Json) -> str:
    """The version of the specification that a description belongs to."""
    found = re.search(r"V(\d+\.\d+\.\d+)", str(document["externalDocs"].get("description")))
    return found[1] if found else "?"


def release_of(version: str) -> int | None:
    """`18.6.0` is of Release 18. A draft, such as `1.2.0`, is of none."""
    major = version.partition(".")[0]
    return int(major) if major.isdecimal() and int(major) >= FIRST_RELEASE else None
