"""Files as people save and type them."""

from datetime import date

import pytest

from conformance.files.errors import InputError
from conformance.files.user_records import read_user_file
from conformance.files.yaml_file import Record


class Entry(Record):
    reason: str
    valid_until: date | None = None


class Sample(Record):
    version: str = ""
    codes: tuple[str, ...] = ()
    entries: tuple[Entry, ...] = ()


CLEAN = """# Société
version: 1.10
codes: [001, 310, true]
entries:
  - reason: known
    valid_until: 2030-01-31
"""
MEANT = Sample(
    version="1.10", codes=("001", "310", "true"), entries=(Entry(reason="known", valid_until=date(2030, 1, 31)),)
)


def read(tmp_path, content):
    path = tmp_path / "file.yaml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_user_file(path, Sample)


SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")},
    "crlf": CLEAN.replace("\n", "\r\n"),
    "tabs": CLEAN.replace("\n    ", "\n\t\t").replace("\n  - ", "\n\t-\t"),
    "from-markdown": f"```yaml\n{CLEAN}```\n",
    "tab-after-colon": CLEAN.replace(": ", ":\t"),
    "no-break-spaces": CLEAN.replace("  ", "\xa0\xa0"),
    "other-case": CLEAN.replace("version", "VERSION").replace("entries", "Entries").replace("_until", "-until"),
}


@pytest.mark.parametrize("form", SAVED)
def test_each_form_reads_as_the_clean_file(tmp_path, form):
    assert read(tmp_path, SAVED[form]) == MEANT


@pytest.mark.parametrize("content", ["", "# nothing\n", "entries:\n"])
def test_what_is_empty_counts_as_left_out(tmp_path, content):
    assert read(tmp_path, content) == Sample()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("reason", "raeson"), "line 5: there is no key `raeson`. Did you mean `reason`"),
        (CLEAN.replace("entries", "Entries").replace("01-31", "13-31"), "line 6: `entries.valid_until`"),
        ("entries:\n  - {}\n", "line 2: `reason` is missing"),
        (CLEAN + "version: 2\n", "line 7: `version` is already on line 2"),
        (CLEAN + "Version: 2\n", "line 7: `Version` is given twice"),
        (CLEAN.replace("known", "connu déjà").encode("cp1252"), "line 5: .*Windows-1252.*UTF-8"),
        ("a:\n  b:\n\tc: 1\n", "line 3: a tab"),
        ("version: [1\n", "line 2: not valid YAML"),
        ("just words", "line 1: expected `key: value` lines"),
        (b"PK\x03\x04\x00\x00", "not YAML"),
        ("codes: &a [*a]", "line 1: the YAML expands to more than"),
    ],
)
def test_a_fault_is_named_with_its_line(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content)


@pytest.mark.parametrize("content", ["version: !hunter2", "version: *hunter2", "codes: hunter2", "{version:hunter2}"])
def test_no_message_quotes_a_value(tmp_path, content):
    with pytest.raises(InputError) as refusal:
        read(tmp_path, content)
    assert "hunter2" not in str(refusal.value)
