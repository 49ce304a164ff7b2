"""`specs import` on made-up documents that have the quirks of real ones."""

import io
import os

import docx
import pytest
from docx.oxml import OxmlElement

from conformance.files.yaml_file import read_yaml
from conformance.spec.catalogue import Catalogue
from conformance.spec.importing import legacy_word
from tests.support.made_up_specs import BSF_FILE, archive_of, bsf_text, command, folder_of, zipped

RESPONSES = ["Data type", "P", "Cardinality", "Response\ncodes", "Description"]
HEADERS = ["Name", "Data type", "P", "Cardinality", "Description"]
NO_CONTENT = ["n/a", "", "", "204 No Content", ""]
LEGACY = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(100)


def body_caption(number, method):
    return f"Table\xa0{number}: Data structures supported by the {method} Response Body on this resource"


BLOCKS = [
    [["3GPP TS 29.521 V18.7.0 (2030-01)"]],
    '-\tThe <apiName> shall be "nbsf_management".',
    "5.3.2\tResource: Things",
    "Resource URI: {apiRoot}/nbsf-management/<apiVersion>/things",
    "5.3.2.3.1\tPOST",
    body_caption("5.3.2.3.1-3", "POST"),
    [
        RESPONSES,
        ["Thing\n(NOTE 2)", "M", "1", "201 Created", "Either:\n-\tUE is there, or\n-\tthe thing is"],
        ["ProblemDetails", "O", "0..1", "403 Forbidden", "The cause:\n-\tTOO_RED, if red\n-\tTOO BLUE.\n- UNSPECIFIED"],
        ["ProblemDetails", "O", "0..1", "409 Conflict", 'The cause may be "IN_USE".'],
        ["NOTE 2:\tA remark."],
    ],
    "Table 5.3.2.3.1\u20114: Headers supported by the 201 Response Code on this resource",
    [HEADERS, ["Location", "string", "M", "1", ""]],
    "Table 5.3.2.3.1-5: Headers supported by the 403 Response Code on this resource",
    [HEADERS, ["n/a", "", "", "", ""]],
    "5.3.3\tResource: One thing",
    "Resource URI: {apiRoot}/nbsf-management/<apiVersion>/things/{id}",
    "5.3.3.3.1\tDELETE",
    body_caption("5.3.3.3.1-3", "DELETE"),
    [RESPONSES, NO_CONTENT],
    "5.3.3.4.2\tOperation: poke",
    body_caption("5.3.3.4.2-2", "POST"),
    [RESPONSES, NO_CONTENT],
    "5.5\tNotifications",
    "5.5.2.3.1\tPOST",
    body_caption("5.5.2.3.1-3", "POST"),
    [RESPONSES, NO_CONTENT],
    "Table 5.7.3-1: Application errors",
    [
        ["Application Error", "HTTP status code", "Description"],
        ["TOO_RED", "403 Forbidden", ""],
        ["TOO_BLUE", "403 Forbidden", ""],
        ["IN_USE", "409 Conflict", ""],
    ],
    "Table 5.8-1: Supported Features",
    [["Feature number", "Feature Name", "Description"], ["1", "Colour", ""]],
]


def document_of(blocks=BLOCKS, replace=("", "")):
    document = docx.Document()
    for block in blocks:
        if isinstance(block, str):
            document.add_paragraph(block.replace(*replace))
            continue
        table = document.add_table(0, len(block[0]))
        for row in block:
            for cell, text in zip(table.add_row().cells, row, strict=False):
                cell.text = text.replace(*replace)
    return document


def saved(document):
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


@pytest.fixture
def run(tmp_path):
    def importing(content, *options, name="spec.docx"):
        archive = archive_of(tmp_path / "spec.zip", {name: content, BSF_FILE: bsf_text()})
        return command("specs", "import", archive, "--out", tmp_path / "out", *options)

    return importing


@pytest.fixture
def written(tmp_path):
    return tmp_path / "out" / "nbsf-management.tables.yaml"


def test_every_kind_of_table_is_read_and_then_used(run, written, tmp_path):
    done = run(saved(document_of()))
    assert done.exit_code == 0, done.output
    problem = {"body": "ProblemDetails", "presence": "O"}
    assert read_yaml(written) == {
        "format": 1,
        "api": "nbsf-management",
        "spec": "29.521",
        "version": "18.7.0",
        "errors_table": "5.7.3-1",
        "errors": [
            {"cause": "TOO_RED", "status": 403},
            {"cause": "TOO_BLUE", "status": 403},
            {"cause": "IN_USE", "status": 409},
        ],
        "features_table": "5.8-1",
        "features": [{"number": 1, "name": "Colour"}],
        "operations": {
            "CreateThing": {
                "table": "5.3.2.3.1-3",
                "responses": [
                    {"status": 201, "body": "Thing", "presence": "M"},
                    {"status": 403, **problem, "causes": ["TOO_RED", "TOO_BLUE", "UNSPECIFIED"]},
                    {"status": 409, **problem, "causes": ["IN_USE"]},
                ],
                "headers": {201: {"table": "5.3.2.3.1-4", "headers": {"Location": "M"}}},
            },
            "DeleteThing": {"table": "5.3.3.3.1-3", "responses": [{"status": 204}]},
            "PokeThing": {"table": "5.3.3.4.2-2", "responses": [{"status": 204}]},
        },
    }
    assert "'TOO BLUE' is read as TOO_BLUE" in done.output
    assert "notifications: 5.5.2.3.1-3" in done.output
    operation = Catalogue([tmp_path / "spec.zip", written.parent]).api("nbsf-management").operations["CreateThing"]
    assert operation.table_clause == "TS 29.521 V18.7.0 table 5.3.2.3.1-3"


@pytest.mark.parametrize(
    ("old", "new", "listed"),
    [
        ("409 Conflict", "4xx", "table 5.7.3-1: the row 'IN_USE | 4xx' is not understood"),
        ("Operation: poke", "Operation: prod", "table 5.3.3.4.2-2: the OpenAPI description has 0 operations"),
        ("the DELETE Response", "the PUT Response", "its caption says PUT and its heading DELETE"),
        ('"IN_USE"', '"IN_DOUBT"', "IN_DOUBT is mentioned, but not listed as a cause"),
        ("Feature number", "No.", "no table of features was found"),
        ("Colour", "Col\x9bour", "the row '1 | Col\\x9bour' is not understood"),
    ],
)
def test_what_cannot_be_read_is_listed_and_reaches_the_report(run, written, tmp_path, old, new, listed):
    assert listed in run(saved(document_of(replace=(old, new)))).output
    notes = Catalogue([tmp_path / "spec.zip", written]).api("nbsf-management").notes
    assert [note for note in notes if note.startswith("Not imported") and listed in note]


def test_tracked_changes_count_as_accepted(run, written):
    document = document_of()
    paragraph = document.tables[-1].cell(1, 1).paragraphs[0]
    for kind, run_of_text in (("w:del", paragraph.runs[0]), ("w:ins", paragraph.add_run("Shade"))):
        change = OxmlElement(kind)
        run_of_text.element.addprevious(change)
        change.append(run_of_text.element)
    run(saved(document))
    assert read_yaml(written)["features"] == [{"number": 1, "name": "Shade"}]


def test_a_lone_document_is_tied_to_its_own_annex(tmp_path, written):
    annex = bsf_text().replace(" ", "\xa0").splitlines()
    folder_of(tmp_path, {"with.docx": saved(document_of([*BLOCKS, *annex])), "without.docx": saved(document_of())})
    assert "no OpenAPI description" in command("specs", "import", tmp_path / "without.docx", "--out", tmp_path).output
    command("specs", "import", tmp_path / "with.docx", "--out", written.parent)
    assert list(read_yaml(written)["operations"]) == ["CreateThing", "DeleteThing", "PokeThing"]


def test_edited_tables_are_not_overwritten_unasked(run, written):
    content = saved(document_of())
    assert run(content).exit_code == run(content).exit_code == 0
    written.write_text("# mine")
    assert "add --overwrite" in run(content).output
    assert written.read_text() == "# mine"
    assert run(content, "--overwrite").exit_code == 0
    assert read_yaml(written)["format"] == 1


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"%PDF", "not a whole zip archive"),
        (lambda: zipped({"a.txt": ""}), "not a readable Word document"),
        (lambda: zipped({f"{n}.xml": "" for n in range(5001)}), "more than 5,000 members"),
        (lambda: saved(document_of(BLOCKS[1:2])), "on its cover"),
        (lambda: saved(document_of(BLOCKS[:1], ("29.521", "29.571"))), "defines no API of a supported NF"),
        (lambda: saved(document_of(BLOCKS[:2])), "No tables could be read"),
    ],
)
def test_an_unusable_document_writes_nothing(run, written, make, message):
    done = run(make())
    assert done.exit_code == 2
    assert message in done.output
    assert not written.parent.exists()


def stand_in_soffice(tmp_path, monkeypatch, script):
    folder = folder_of(tmp_path / "bin", {"soffice": f"#!/bin/sh\n{script}\n"})
    (folder / "soffice").chmod(0o755)
    monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")


def test_a_legacy_document_goes_through_libreoffice(run, written, tmp_path, monkeypatch):
    folder_of(tmp_path, {"converted.docx": saved(document_of())})
    script = f'for last; do :; done; test -s "$last" && cp "{tmp_path}/converted.docx" "${{last}}x"'
    stand_in_soffice(tmp_path, monkeypatch, script)
    assert run(LEGACY, name="spec.doc").exit_code == 0
    assert len(read_yaml(written)["operations"]) == 3


@pytest.mark.parametrize(("script", "message"), [("echo no filter", "(no filter)"), ("sleep 60", "no result after")])
def test_a_failed_conversion_is_explained(run, tmp_path, monkeypatch, script, message):
    stand_in_soffice(tmp_path, monkeypatch, script)
    monkeypatch.setattr(legacy_word, "_MOST_SECONDS", 0.1 if "sleep" in script else 60)
    assert message in run(LEGACY, name="spec.doc").output


def test_without_libreoffice_the_message_says_how(run, monkeypatch):
    monkeypatch.setattr(legacy_word, "_PROGRAMS", ())
    done = run(LEGACY, name="spec.doc")
    assert done.exit_code == 2
    assert "apt install libreoffice-writer" in done.output
