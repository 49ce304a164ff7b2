import json

import pytest

from conformance.files.errors import InputError
from conformance.results.conclusion import conclude
from conformance.results.reading import read_results
from tests.support.made_up_results import case, finding, results, saved

RUN = results(case("a", finding(actual="Größe")))
TEXT = RUN.model_dump_json()
# It has no verdict, so reading works one out.
conclude(RUN)


def changed(**members):
    return json.dumps(json.loads(TEXT) | members).encode()


def with_cases(*cases):
    return results(*cases).model_dump_json().encode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_any_unicode_encoding_is_read(encoding, tmp_path):
    (tmp_path / "r.json").write_text(TEXT, encoding=encoding)
    assert read_results(tmp_path / "r.json") == RUN


def test_an_output_folder_stands_for_its_results(tmp_path):
    saved(tmp_path / "results.json", RUN)
    assert read_results(tmp_path) == RUN


def test_a_field_that_a_later_release_added_is_ignored(tmp_path):
    (tmp_path / "r.json").write_bytes(changed(added_later=1))
    assert read_results(tmp_path / "r.json") == RUN


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "Cannot read"),
        (b"", "is empty"),
        (TEXT[:200].encode(), "cut short"),
        (TEXT.encode("cp1252"), "not UTF-8"),
        (b"[" * 100_000, "too deep"),
        (b"[]", "not a results file"),
        (changed(format=True), "not a results file"),
        (changed(format=2, cases="another shape"), "format 2.*Upgrade"),
        (changed(cases=[{}]), r"damaged \(cases.0.id: Field required.* more"),
        (with_cases(case("a"), case("a")), "id is repeated"),
        (with_cases(case("a", verdict="fail")), "has no finding"),
        (with_cases(case("a", finding(exchange=1))), "exchange that is missing"),
        (TEXT.replace('"seconds":0.0', '"seconds":NaN').encode(), "out of range"),
        (TEXT.replace('"","body_encoding":"text"', '"a","body_encoding":"base64"').encode(), "not base64"),
        (TEXT.replace("Größe", "\\ud800").encode(), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_file_is_refused_by_name(content, message, tmp_path):
    if content is not None:
        (tmp_path / "r.json").write_bytes(content)
    with pytest.raises(InputError, match=message) as refusal:
        read_results(tmp_path / "r.json")
    assert "r.json" in str(refusal.value)
