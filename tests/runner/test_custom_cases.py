"""A user's own cases, from `--suite` and under plain pytest."""

import shutil
import sys

import pytest

from conformance.cases.custom_files import check_custom_files
from conformance.files.errors import InputError
from conformance.spec.catalogue import Catalogue
from tests.support.commands import sbi
from tests.support.prerequisites import ROOT

pytestmark = pytest.mark.slow

EXAMPLE = ROOT / "docs/examples/my_cases.py"
HEAD = "import pytest\nfrom conformance.api import *\n"
MARK = '@requirement("29.521", "4.2.2.2", SHALL)\n'
ROUGH = f'''{HEAD}
{MARK}def test_assertion(bsf):
    """A registration gets 200."""
    assert bsf.call("CreatePCFBinding").status == 200, "another status"

@requirement("Lab rules", "3", SHOULD)
def test_advice(bsf):
    bsf.call("CreatePCFBinding")
    pytest.fail("not so")

{MARK}def test_exception(bsf):
    bsf.create("CreatePCFBinding")
    return 1 / 0

{MARK}def test_exit(bsf):
    raise SystemExit(0)

{MARK}def test_early_assertion(bsf):
    assert not bsf

{MARK}def test_misspelt(bsf):
    bsf.call("CreatePcfBindings")

{MARK}def test_unknown_fixture(bsf, nothing):
    pass

{MARK}def test_skip(bsf):
    pytest.skip("not today")

{MARK}def test_wrong_gap(bsf):
    raise Untested("lazy", "no")

@pytest.fixture
def broken(bsf):
    bsf.create("CreatePCFBinding")
    raise ValueError("half made")

{MARK}def test_broken_fixture(broken):
    pass

class TestGroup:
    @pytest.mark.parametrize("domain", ["a"])
    {MARK}    def test_method(self, bsf, domain):
        bsf.call("CreatePCFBinding", ipDomain=domain).expect(201)
'''


@pytest.fixture(scope="module")
def rough_run(simulator, tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    (folder / "rough.py").write_text(ROUGH)
    files = ["--suite", "rough.py", "--suite", EXAMPLE]
    return sbi("run", simulator, "--nf", "bsf", *files, "--case", "*/custom/*", "--workers", 2, out=folder, cwd=folder)


def case_named(run, name):
    return next(case for case in run.cases if case["id"] == f"nbsf-management/custom/{name}")


@pytest.mark.parametrize(
    ("name", "verdict", "said"),
    [
        ("discovery-names-our-pcf", "pass", ""),
        ("a-location-is-short", "pass", ""),
        ("method/a", "pass", ""),
        ("exception", "error", "rough.py, line 17: ZeroDivisionError"),
        ("exit", "error", "SystemExit"),
        ("early-assertion", "error", "before any request"),
        ("misspelt", "error", "Did you mean `CreatePCFBinding`?"),
        ("unknown-fixture", "error", "no fixture `nothing`"),
        ("skip", "untested", "not today"),
        ("wrong-gap", "error", "Untested takes one of"),
        ("broken-fixture", "error", "ValueError: half made"),
    ],
)
def test_each_outcome_has_its_verdict_and_reason(rough_run, name, verdict, said):
    case = case_named(rough_run, name)
    assert case["verdict"] == verdict
    assert said in (case["reason"] or "")


def test_a_failed_assertion_breaks_the_requirement_at_its_level(rough_run):
    (finding,) = case_named(rough_run, "assertion")["findings"]
    assert (finding["rule"], finding["level"], finding["actual"]) == ("procedure.content", "shall", "another status")
    assert "status == 200" in finding["expected"]
    advice = case_named(rough_run, "advice")
    assert (advice["verdict"], advice["clause"]) == ("warn", "Lab rules clause 3")
    assert rough_run.code == 1
    assert "custom/assertion" in (rough_run.out / "junit.xml").read_text()
    assert "A registration gets 200." in (rough_run.out / "report.html").read_text()


@pytest.mark.parametrize("name", ["assertion", "exception", "broken-fixture"])
def test_a_case_that_breaks_off_is_cleaned_up(rough_run, name):
    last = case_named(rough_run, name)["exchanges"][-1]
    assert (last["role"], last["response"]["status"]) == ("cleanup", 204)


def test_the_rerun_command_repeats_the_case(rough_run, tmp_path):
    case = "nbsf-management/custom/assertion"
    again = sbi(*rough_run.results["command"][1:], "--case", case, out=tmp_path, cwd=rough_run.out)
    assert again.verdicts() == {case: "fail"}


def test_plain_pytest_reports_them_and_names_their_file(simulator, tmp_path):
    file = shutil.copy(EXAMPLE, tmp_path)
    words = ["-p", "conformance.engine.plugin", file, "--nf-url", simulator, "--nf-type", "bsf", "--nf-out", tmp_path]
    run = sbi("-p", "no:schemathesis", *words, command=[sys.executable, "-m", "pytest"], cwd=tmp_path)
    run.out = tmp_path
    assert (run.code, list(run.verdicts().values())) == (0, ["pass", "pass"])
    assert file in run.results["command"]


def test_list_shows_them():
    listed = sbi("list", "--nf", "bsf", "--suite", EXAMPLE, "--case", "*/custom/a-*")
    assert listed.output.startswith("nbsf-management/custom/a-location-is-short\tLab rules clause 3.1\tshould")


def test_an_unusable_file_stops_the_run(simulator, tmp_path):
    run = sbi("run", simulator, "--suite", tmp_path / "absent.py", out=tmp_path / "out")
    assert (run.code, run.out.exists()) == (2, False)
    assert "absent.py is not a Python file" in run.output


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("def test_a(:", "line 3: SyntaxError"),
        ("import no_such_module", "line 3: ModuleNotFoundError: No module named 'no_such_module'"),
        ("raise SystemExit(0)", "line 3: SystemExit"),
        ("", "has no case"),
        ("def test_a(bsf): pass", "test_a has no @requirement"),
        (f"{MARK}def test_a(): pass", "takes no NF"),
        (f"API = 'nbsf-managment'\n{MARK}def test_a(bsf): pass", "Did you mean `nbsf-management`?"),
        ("@requirement('1', '1', 'must')\ndef test_a(bsf): pass", "'must' is not a valid Level"),
        ("@requirement('1', '1', SHALL, operation='Get')\ndef test_a(bsf): pass", "the operation `Get`"),
        ("@requirement('1', '1', SHALL, features=['Warp'])\ndef test_a(bsf): pass", "the feature `Warp`"),
        ("@requirement('1', '1', SHALL, conditions=['rain'])\ndef test_a(bsf): pass", "unknown condition `rain`"),
        (f"@pytest.mark.parametrize('b', [1])\n{MARK}def test_a(bsf): pass", "uses no argument 'b'"),
        (f"{MARK}def test_a_location_is_short(bsf): pass", "Rename one"),
    ],
)
def test_a_faulty_file_is_refused_with_the_cause(text, said, tmp_path, request):
    file = tmp_path / f"own_{request.node.callspec.indices['text']}.py"
    file.write_text(HEAD + text)
    with pytest.raises(InputError) as refusal:
        check_custom_files([EXAMPLE, file], Catalogue())
    assert said in str(refusal.value)


def test_plain_pytest_names_the_line_of_a_file_that_does_not_import(simulator, tmp_path):
    (tmp_path / "mine.py").write_text("\nimport no_such_module\n")
    words = ["-p", "conformance.engine.plugin", "mine.py", "--nf-url", simulator, "--nf-type", "bsf"]
    run = sbi("--disable-plugin-autoload", *words, command=[sys.executable, "-m", "pytest"], cwd=tmp_path)
    assert run.code == 3
    assert "mine.py, line 2: ModuleNotFoundError" in run.output
