"""What `--specs` takes, in which order, and what it refuses."""

import codecs
import re
import zipfile

import pytest

from conformance.files.bundled import SPECS
from conformance.files.errors import InputError
from conformance.files.yaml_file import read_yaml
from conformance.spec.catalogue import Catalogue
from conformance.spec.model import described_version
from tests.support.made_up_specs import BSF_FILE, COMMON, COMMON_FILE, archive_of, bsf_text, command, folder_of, zipped
from tests.support.prerequisites import ROOT, reference

TABLES = """format: 1
api: nbsf-management
spec: '29.521'
version: 18.9.0
features: [{number: 2, name: Colour}]
operations:
  DeleteIndPCFBinding: {table: 1-1, responses: [{status: 204}, {status: 409, causes: [BUSY]}]}
"""


def bsf(*paths):
    return Catalogue(paths).api("nbsf-management")


def version_in(*paths):
    return described_version(bsf(*paths).document)


def longest_dnn(api):
    return api.operations["CreateThing"].body_schema.properties["dnn"].keyword("maxLength")


def refusal(*paths):
    with pytest.raises(InputError) as raised:
        bsf(*paths)
    return str(raised.value)


def test_a_folder_a_file_and_an_archive_make_one_set(tmp_path):
    archive = archive_of(tmp_path / "a.zip", {f"inner/{BSF_FILE}": bsf_text(), f"__MACOSX/._{BSF_FILE}": "\0"})
    common = folder_of(tmp_path / "common", {COMMON_FILE: COMMON})
    assert longest_dnn(bsf(archive, common)) == longest_dnn(bsf(common / COMMON_FILE, archive)) == 63
    assert f"{COMMON_FILE} is missing" in bsf(archive).notes[0]


def test_the_later_path_wins_also_under_another_file_name(tmp_path):
    old = folder_of(tmp_path / "old", {"mine.yml": bsf_text("17.1.0")})
    new = archive_of(tmp_path / "new.zip", {BSF_FILE: bsf_text("18.2.0")})
    assert (version_in(old, new), version_in(new, old), version_in(new, old, new)) == ("18.2.0", "17.1.0", "18.2.0")


def test_in_a_folder_the_last_archive_wins_and_a_loose_file_beats_it(tmp_path):
    archive_of(tmp_path / "29521-h70.zip", {BSF_FILE: bsf_text("17.7.0")})
    archive_of(tmp_path / "29521-i60.zip", {BSF_FILE: bsf_text("18.6.0")})
    assert version_in(tmp_path) == "18.6.0"
    assert version_in(folder_of(tmp_path, {BSF_FILE: bsf_text("16.8.0")})) == "16.8.0"


def test_3gpps_archives_give_every_operation():
    catalogue = Catalogue([reference("3gpp/archives")])
    assert sum(len(catalogue.api(name).operations) for name in catalogue.names) == 81


FORMS = {
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "no-break spaces in windows-1252": lambda text: text.replace(" ", "\xa0").encode("cp1252"),
    "tabs after keys and at line ends": lambda text: text.replace(": ", ":\t").replace("\n", "\t\n\t\n\t# note\n"),
    "a quoted number": lambda text: text.replace("63", "'63'"),
    "end-of-file mark": lambda text: text + "\x1a",
}


@pytest.mark.parametrize("form", FORMS)
def test_files_load_as_they_come(tmp_path, form):
    files = {"renamed.yaml": bsf_text(), COMMON_FILE: COMMON}
    plain = bsf(folder_of(tmp_path / "plain", files))
    changed = bsf(folder_of(tmp_path / "changed", {name: FORMS[form](text) for name, text in files.items()}))
    assert changed.document == plain.document
    assert longest_dnn(changed) == 63


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (COMMON.replace("      type", "\ttype"), "line 5: indented with a tab"),
        (COMMON.replace("63", "63: 64"), "line 7: not valid YAML"),
        (COMMON.replace("63", "\x07"), "line 7: not readable"),
        ("<html>Sign in</html>", "is not an OpenAPI document"),
        (COMMON + "#" * 2**22, "larger than 4 MiB"),
        ("- " * 100_000, "line 1: the YAML nests deeper than 100"),
        ("a: &a [*a]", "line 1: the YAML expands to more than 500,000"),
        ("a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60)), "expands to more"),
    ],
    ids=["tab", "syntax", "control character", "html", "size", "depth", "cycle", "aliases"],
)
def test_a_broken_file_matters_only_if_it_is_used(tmp_path, content, message):
    folder_of(tmp_path, {BSF_FILE: bsf_text(), COMMON_FILE: COMMON, "TS29518_Namf_MT.yaml": content, "x.yaml": content})
    assert longest_dnn(bsf(tmp_path)) == 63
    said = refusal(folder_of(tmp_path, {COMMON_FILE: content}))
    assert message in said
    assert said.startswith(str(tmp_path / COMMON_FILE))


@pytest.mark.parametrize(
    ("old", "new"),
    [("      responses:\n        '204': {description: Gone}\n", ""), ("'204'", "'404'"), ("servers", "waiters")],
)
def test_a_malformed_description_is_refused_before_any_case(tmp_path, old, new):
    assert "Replace it with the file" in refusal(folder_of(tmp_path, {BSF_FILE: bsf_text().replace(old, new)}))


def test_references_cannot_multiply_without_bound(tmp_path):
    links = "".join(f"  a{n}: {{x: {{$ref: '#/x/a{n + 1}'}}, y: {{$ref: '#/x/a{n + 1}'}}}}\n" for n in range(40))
    text = bsf_text().replace("{description: Gone}", "{$ref: '#/x/a0'}") + f"x:\n{links}  a40: {{}}\n"
    assert "expand to more than 100,000" in refusal(folder_of(tmp_path, {BSF_FILE: text}))


@pytest.mark.parametrize("form", ["../{name}", "{folder}/{name}", "file://{folder}/{name}", "http://a.invalid/{name}"])
def test_a_reference_to_a_path_or_url_is_not_followed(tmp_path, form):
    folder_of(tmp_path, {COMMON_FILE: COMMON})
    target = form.format(folder=tmp_path, name=COMMON_FILE)
    api = bsf(folder_of(tmp_path / "given", {BSF_FILE: bsf_text(reference=target)}))
    assert longest_dnn(api) is None
    assert api.notes[0].startswith(f"{target} is a URL or a path and is not followed")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: zipped({BSF_FILE: bsf_text()})[:-30], "not a whole zip archive"),
        (lambda: zipped({"a.yaml": bytes(2**27 + 1)}), "unpacks to more than 128 MiB"),
        (lambda: zipped({f"{n}.yaml": "" for n in range(5001)}), "more than 5,000 members"),
        (lambda: zipped({BSF_FILE: bsf_text()}, zipfile.ZIP_BZIP2), "another method than Deflate"),
        (lambda: zipped({f"a/{BSF_FILE}": bsf_text(), f"b/{BSF_FILE}": bsf_text("17.0.0")}), "two different files"),
        (lambda: zipped({BSF_FILE: bsf_text()}, zipfile.ZIP_STORED).replace(b"Poked", b"Paked"), "is damaged"),
        (lambda: zipped({"29521.docx": ""}), "holds no YAML file"),
        (lambda: bytes(2**26 + 1), "larger than 64 MiB"),
    ],
)
def test_a_bad_archive_is_refused(tmp_path, make, message):
    assert message in refusal(folder_of(tmp_path, {"a.zip": make()}) / "a.zip")


def test_a_word_document_points_at_import(tmp_path):
    assert "specs import" in refusal(folder_of(tmp_path, {"a.docx": ""}) / "a.docx")


def test_imported_tables_replace_the_built_in_ones_and_leave_the_prose(tmp_path):
    api = bsf(folder_of(tmp_path, {"any-name.yaml": TABLES}))
    assert api.source == "built-in"
    assert api.operations["DeleteIndPCFBinding"].causes(409) == {"BUSY"}
    assert api.operations["DeleteIndPCFBinding"].prose.clause == "4.2.3.2"
    assert api.operations["CreatePCFBinding"].table is None
    assert api.tables.feature_mask == "2"
    assert re.search("imported tables of TS 29.521 are of V18.9.0, but .* V19.5.0", api.notes[0])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format: 1", "format: 2\nnovelty: 1", "has format 2, .* reads format 1. Upgrade"),
        ("format: 1\n", "", "does not say `format: 1`"),
        ("'29.521'", "'29.518'", "TS 29.518 has no API nbsf-management"),
        ("number: 2", "number: 0", "features.0.number"),
        ("18.9.0", "latest", "version"),
    ],
)
def test_unusable_tables_are_refused(tmp_path, old, new, message):
    assert re.search(message, refusal(folder_of(tmp_path, {"nbsf-management.tables.yaml": TABLES.replace(old, new)})))


def test_a_refusal_spells_out_what_a_terminal_would_obey(tmp_path):
    folder_of(tmp_path, {"tables.yaml": TABLES + '"\\e]0;title": 1'})
    assert "\\x1b]0;title" in command("specs", "diff", tmp_path, tmp_path).output


def test_the_docs_list_each_open_type():
    section = (ROOT / "docs" / "specifications.md").read_text().partition("### Open types")[2].partition("##")[0]
    files = (read_yaml(path)["components"]["schemas"] for path in (SPECS / "openapi").iterdir())
    open_types = {name for types in files for name, schema in types.items() if schema.get("x-open")}
    assert set(re.findall(r"`(\w+)`", section)) == open_types
