"""`specs import` on 3GPP's own archives, held against their YAML files and against the built-in tables."""

import re
import zipfile
from functools import cache

import pytest

from conformance.files.yaml_file import read_yaml
from conformance.spec.catalogue import Catalogue
from conformance.spec.importing.output import write_tables
from conformance.spec.importing.specification import import_specification
from tests.support.commands import sbi
from tests.support.exchanges import built_in
from tests.support.prerequisites import ROOT, official, reference

pytestmark = pytest.mark.slow

# By archive: its operations, and the rows of its tables of application errors.
ARCHIVES = {"29518-i90": (29, 50), "29532-i60": (12, 11), "29580-i70": (18, 6), "29581-i50": (7, 0)}
EXPLAINED = ROOT / "tests" / "spec" / "imported_table_differences.yaml"


def archive(name):
    return reference(f"3gpp/archives/{name}.zip")


@cache
def imported(name):
    return import_specification(archive(name))


def facts(tables):
    """One line for each thing that the tables state. Order counts for nothing."""
    yield f"errors table {tables.errors_table}"
    yield f"features table {tables.features_table}"
    yield from (f"error {each.status} {each.cause}" for each in tables.errors)
    yield from (f"feature {each.number} {each.name}" for each in tables.features)
    for name, operation in tables.operations.items():
        yield f"{name} table {operation.table}"
        for row in operation.responses:
            yield f"{name} {row.status} body {row.body} {row.presence}"
            yield from (f"{name} {row.status} {cause}" for cause in row.causes)
        for status, table in operation.headers.items():
            yield f"{name} {status} headers table {table.table}"
            yield from (f"{name} {status} header {header} {presence}" for header, presence in table.headers.items())


def differences(tables):
    ours, theirs = set(facts(built_in().api(tables.api).tables)), set(facts(tables))
    return {*(f"- {each}" for each in ours - theirs), *(f"+ {each}" for each in theirs - ours)}


@pytest.mark.parametrize("name", ARCHIVES)
def test_every_table_and_application_error_is_read(name):
    apis, catalogue = imported(name).apis, Catalogue([archive(name)])
    assert not imported(name).unread + [each for api in apis for each in api.tables.unread]
    tied = {(api.tables.api, each) for api in apis for each in api.tables.operations}
    assert tied == {(api, each) for api in catalogue.names for each in catalogue.api(api).operations}
    assert (len(tied), sum(len(api.tables.errors) for api in apis)) == ARCHIVES[name]

    # Counted again without the importer: the heading of each response table, in the raw XML.
    with zipfile.ZipFile(archive(name)) as outer, zipfile.ZipFile(outer.open(f"{name}.docx")) as document:
        text = re.sub(rb"<[^>]*>|\s", b"", document.read("word/document.xml")).lower()
    assert text.count(b"cardinalityresponsecodes") == len(tied) + sum(len(api.notification_tables) for api in apis)


def test_the_tables_of_29532_equal_the_built_in_ones():
    for api in imported("29532-i60").apis:
        ours = built_in().api(api.tables.api).tables
        assert api.tables.model_dump(exclude={"format", "api", "unread"}) == ours.model_dump()


@pytest.mark.parametrize("name", ["29518-i90", "29580-i70", "29581-i50"])
def test_each_difference_from_the_built_in_tables_is_explained(name):
    explained = read_yaml(EXPLAINED)
    for api in imported(name).apis:
        listed = {line for group in explained.get(api.tables.api, ()) for line in group["differences"]}
        assert differences(api.tables) == listed, api.tables.api


def test_the_demo_passes_with_the_imported_tables(tmp_path):
    write_tables([imported(name) for name in ARCHIVES], tmp_path / "tables", overwrite=False)
    cases = ["--case", "*/accepted/*", "--case", "nmbsmf-tmgi/*"]
    run = sbi("demo", "--specs", official("rel18"), "--specs", tmp_path / "tables", *cases, out=tmp_path)
    assert run.code == 0, run.output
    assert not run.findings
    versions = {each["spec"]: each["tables_version"] for each in run.results["specs"]}
    assert versions == {
        "29.518": "18.9.0",
        "29.521": "19.5.0",
        "29.532": "18.6.0",
        "29.580": "18.7.0",
        "29.581": "18.5.0",
    }
