"""`specs diff`."""

import pytest

from tests.support.made_up_specs import BSF_FILE, COMMON, COMMON_FILE, bsf_text, command, folder_of
from tests.support.prerequisites import official

TABLES = """format: 1
api: nbsf-management
spec: '29.521'
version: 18.6.0
errors: [{cause: TOO_RED, status: 403}]
features: [{number: 1, name: Colour}]
operations:
  CreateThing:
    table: 1-1
    responses: [{status: 201, body: Thing}, {status: 403, causes: [TOO_RED]}]
    headers: {201: {table: 1-2, headers: {Location: M}}}
  DeleteThing: {table: 2-1, responses: [{status: 204}]}
  PokeThing: {table: 3-1, responses: [{status: 204}]}
"""


@pytest.fixture
def changed(tmp_path):
    """The lines of the comparison after one replacement in the YAML and the tables."""

    def compare(old, new):
        files = {BSF_FILE: bsf_text(), COMMON_FILE: COMMON, "tables.yaml": TABLES}
        first = folder_of(tmp_path / "a", files)
        second = folder_of(tmp_path / "b", {name: text.replace(old, new) for name, text in files.items()})
        done = command("specs", "diff", first, second)
        assert done.exit_code == 0, done.output
        return [line.strip() for line in done.output.splitlines()[6:]]

    return compare


def test_equal_sets_have_no_change_and_no_contradiction(changed):
    assert changed("", "") == ["No change."]


@pytest.mark.parametrize(
    ("old", "new", "lines"),
    [
        ("/poke", "/prod", ["+ PokeThing (POST /things/{thingId}/prod)", "- PokeThing (POST /things/{thingId}/poke)"]),
        ("403", "409", ["Statuses", "+ CreateThing: 409", "- CreateThing: 403"]),
        ("TOO_RED", "TOO_BLUE", ["Causes", "+ application errors: 403 TOO_BLUE", "- CreateThing: 403 TOO_RED"]),
        ("[dnn]", "[colour]", ["+ Thing.colour is now mandatory", "- Thing.dnn is no longer mandatory"]),
        ("requestBody:", "requestBody:\n        required: true", ["+ CreateThing: request body"]),
        ("required: [dnn]", "oneOf: [{required: [dnn]}]", ["~ Thing needs one of: dnn; before: (no choice)"]),
        ("number: 1", "number: 2", ["Features", "+ Colour (2)", "- Colour (1)"]),
        ("Colour", '"\\e[2J"', ["+ \\x1b[2J (1)"]),
    ],
)
def test_each_kind_of_change_is_shown(changed, old, new, lines):
    assert set(lines) <= set(changed(old, new))


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("'403'", "'404'", "CreateThing: table 1-1 has 403, and the YAML does not"),
        ("'403'", "'409'", "CreateThing: the YAML has 409, and table 1-1 does not"),
        ("body: Thing", "body: Item", "CreateThing: a 201 holds Item in table 1-1, and Thing in the YAML"),
        ("Location: M", "Location: O", "CreateThing: Location in a 201 is O in table 1-2, and required in the YAML"),
        ("status: 403}", "status: 400}", "CreateThing: TOO_RED comes with 403 in table 1-1, and 400 in its own table"),
        ("PokeThing: ", "Prod: ", "Prod: has table 3-1, but is not in the YAML"),
        ("PokeThing: ", "Prod: ", "PokeThing: is in the YAML, but has no table"),
    ],
)
def test_each_kind_of_contradiction_is_shown(changed, old, new, line):
    lines = changed(old, new)
    assert line in lines[lines.index("Contradictions in B") :]


def test_two_official_releases():
    done = command("specs", "diff", official("rel17"), official("rel19"), "--nf", "bsf", "--api", "namf-aiot")
    for expected in ("Only in B", "+ GetPCFBindings: 307, 308, 502", "+ Recovery (7)", "may be incomplete"):
        assert expected in done.output


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["17"], "specs fetch --release 17"), (["nowhere"], "no such file"), (["built-in", "--api", "x"], "Choose from")],
)
def test_an_unusable_set_is_explained(tmp_path, monkeypatch, arguments, message):
    monkeypatch.setenv("SBI_CACHE_DIR", str(tmp_path))
    done = command("specs", "diff", "built-in", *arguments)
    assert done.exit_code == 2
    assert message in done.output
