"""The published JSON Schema of the results file."""

import json

import jsonschema
import pytest

from conformance.results.json_schema import results_schema
from tests.support.commands import sbi
from tests.support.prerequisites import ROOT

PUBLISHED = json.loads((ROOT / "docs/schemas/results.schema.json").read_text(encoding="utf-8"))


def test_the_published_schema_is_that_of_the_model():
    remedy = "Regenerate it: python -m conformance.results.json_schema > docs/schemas/results.schema.json"
    assert results_schema() == PUBLISHED, remedy


def test_real_results_fit_it_and_damaged_ones_do_not(simulator, tmp_path):
    cases = ["--case", "*/CreatePCFBinding/[amc]*", "--case", "*/procedure/*notif*"]
    results = sbi("run", simulator, "--nf", "bsf", *cases, out=tmp_path).results
    assert {"pass", "untested"} <= {case["verdict"] for case in results["cases"]}
    jsonschema.validate(results, PUBLISHED)
    results["cases"][0]["verdict"] = "fine"
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(results, PUBLISHED)
