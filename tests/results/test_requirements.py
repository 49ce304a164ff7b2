"""The list of requirements is whole and names real checks, and a requirement's state rests on evidence."""

import re
from collections import Counter
from fnmatch import filter as matching
from functools import cache

import pytest
from click.testing import CliRunner
from pydantic import ValidationError

from conformance.cases.listing import all_cases
from conformance.cli.main import main
from conformance.files.bundled import SPECS
from conformance.files.yaml_file import read_yaml
from conformance.results.known_rules import known_rules
from conformance.results.model import ExchangeRecord, RequestRecord, ResponseRecord
from conformance.results.requirement_states import MOST_CASES, requirements_of
from conformance.spec.catalogue import Catalogue
from conformance.spec.citations import TEXT_VERSIONS
from conformance.spec.nfs import SPEC_OF_NF
from conformance.spec.requirements import COMMON_SPECS, Statement, requirements_file, requirements_in
from tests.support.prerequisites import ROOT, reference
from tests.support.requirement_states import BSF, CREATE, DELETE, TMGI, case, finding, records

ALL_SPECS = (*sorted(SPEC_OF_NF.values()), *COMMON_SPECS)
# The part of each specification that the list covers.
SCOPE = {"29.500": "", "29.501": "", "29.521": "4.2."}
# Our copy of V17.7.0 lacks most headings.
OUTLINES = {"29.518": "18.9.0"}
HEADING = re.compile(r"(?:#+ )?((?:\d{1,2}|[A-Z])(?:\.\d+[A-Za-z]?)+|\d(?=\s+[A-Z].{,55}$))[ \t]+\S.{,180}")
MODAL = re.compile(r"\b(shall|should)\b", re.IGNORECASE)
LONGEST_SHARED_RUN = 7


def everything():
    return [each for spec in ALL_SPECS for each in requirements_in(spec)]


def text_of(spec, version=None):
    path = reference(f"3gpp/text/{spec}-v{version or TEXT_VERSIONS[spec]}.txt")
    return path.read_text(encoding="utf-8").replace("\xa0", " ")


@cache
def clauses_of(spec):
    """The text of each clause in scope. A heading replaces its line in the table of contents."""
    clauses, lines = {}, []
    for line in text_of(spec, OUTLINES.get(spec)).splitlines():
        if re.match(r"\W*Annex [A-Z].{,110}$", line):
            lines = []
        elif (heading := HEADING.fullmatch(line)) and not MODAL.search(line):
            lines = clauses[heading[1]] = []
        else:
            lines.append(line)
    return {number: " ".join(lines) for number, lines in clauses.items() if number.startswith(SCOPE.get(spec, "5."))}


@pytest.mark.parametrize("spec", ALL_SPECS)
def test_each_clause_with_a_shall_or_should_is_accounted_for_once(spec):
    binding = {number for number, text in clauses_of(spec).items() if MODAL.search(text)}
    excused = [number for numbers in requirements_file(spec).without_requirement.values() for number in numbers]
    listed = Counter([*{each.clause for each in requirements_in(spec)}, *excused])
    assert not binding - listed.keys(), "These clauses have no entry."
    assert not listed.keys() - binding, "These clauses do not exist, or have no shall or should."
    assert not [number for number, count in listed.items() if count > 1]


@pytest.mark.parametrize("spec", ALL_SPECS)
def test_an_entrys_level_is_a_word_of_its_clause(spec):
    clauses = clauses_of(spec)
    assert not [each.id for each in requirements_in(spec) if each.level not in clauses[each.clause].lower()]


def runs_of(text):
    words = re.findall(r"\w+", text.lower().replace("\\", ""))
    return zip(*(words[start:] for start in range(LONGEST_SHARED_RUN + 1)), strict=False)


@pytest.mark.parametrize("spec", ALL_SPECS)
def test_no_entry_repeats_the_text(spec):
    ours = {
        run: each.id
        for each in requirements_in(spec)
        for text in (each.statement.says, each.statement.unchecked, each.statement.unobservable)
        for run in runs_of(text or "")
    }
    assert not {ours[run]: " ".join(run) for run in runs_of(text_of(spec)) if run in ours}


def test_each_named_case_exists():
    catalogue = Catalogue((), None)
    by_place = {}
    for info in all_cases(catalogue, catalogue.names):
        by_place.setdefault(tuple(info.id.split("/")[:2]), []).append(info.id)

    @cache
    def exists(glob):
        api, operation, _ = glob.split("/", 2)
        places = (ids for place, ids in by_place.items() if api in ("*", place[0]) and operation in ("*", place[1]))
        return any(matching(ids, glob) for ids in places)

    assert not [(each.id, glob) for each in everything() for glob in each.case_globs if not exists(glob)]


def test_each_named_rule_exists():
    rules = known_rules()
    named = ((each.id, rule) for each in everything() for rule in (*each.statement.rules, *each.statement.case_rules))
    assert not [(name, rule) for name, rule in named if rule not in rules]


def test_each_named_operation_exists_and_each_with_a_service_clause_is_named():
    catalogue = Catalogue((), None)
    operations = {(name, each.id): each for name in catalogue.names for each in catalogue.api(name).operations.values()}
    named = {(each.api, operation) for each in everything() for operation in each.operations}
    assert named <= operations.keys() | {(None, operation) for _, operation in operations}
    # Clause 6 alone describes the others.
    assert not [key for key, each in operations.items() if key not in named and not each.prose.clause.startswith("6.")]
    for each in everything():
        assert (each.api is None) == (each.spec in COMMON_SPECS), each.id
        assert all(matching(catalogue.names, glob) for glob in each.api_globs), each.id
        if each.operations and not each.api:
            having = {api for api, operation in operations if operation in each.operations}
            assert having == set(filter(each.bears_on, catalogue.names)), each.id


def test_the_published_ids_are_those_of_the_errata():
    for spec in SPEC_OF_NF.values():
        path = SPECS / "errata" / f"{spec.replace('.', '')}.yaml"
        patches = [each.get("patch", []) for each in read_yaml(path)] if path.exists() else []
        renamed = [patch for patch in patches if any(step["path"] == "/x-published-id" for step in patch)]
        assert requirements_file(spec).published_ids == {patch[0]["value"]: patch[-1]["value"] for patch in renamed}


def test_ids_are_unique():
    assert not [name for name, count in Counter(each.id for each in everything()).items() if count > 1]


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"cases": ["a"], "unchecked": "b"},
        {"unchecked": "a", "unobservable": "b"},
        {"rules": ["a"]},
        {"on": {}},
        {"unchecked": "a", "case_rules": ["b"]},
        {"case": ["a"]},
    ],
    ids=str,
)
def test_an_entry_is_either_checked_or_says_why_not(keys):
    with pytest.raises(ValidationError):
        Statement.model_validate({"says": "Something.", **keys})


def counts_of(spec):
    statements = [each.statement for each in requirements_in(spec)]
    levels = Counter(each.level for each in requirements_in(spec))
    gaps = [sum(bool(getattr(each, kind)) for each in statements) for kind in ("unchecked", "unobservable")]
    excused = sum(map(len, requirements_file(spec).without_requirement.values()))
    return [levels["shall"], levels["should"], len(statements) - sum(gaps), *gaps, excused]


def test_the_manual_has_the_present_counts():
    page = (ROOT / "docs/requirements.md").read_text(encoding="utf-8")
    rows = [f"| TS {spec} V{TEXT_VERSIONS[spec]} | {' | '.join(map(str, counts_of(spec)))} |" for spec in ALL_SPECS]
    assert "\n".join(rows) in page, "\n".join(["The table in docs/requirements.md should read:", *rows])


def exchange(operation, status, *, method="POST", api=BSF, body="", headers=(), **fields):
    response = ResponseRecord(status=status, body=body, headers=list(headers)) if status else None
    request = RequestRecord(method=method, url="http://nf.invalid/")
    return ExchangeRecord(request=request, response=response, api=api, operation=operation, **fields)


NO_MATCH, NO_MATCH_CASE = "29.521/4.2.4.2/no-match", f"{BSF}/procedure/no-match-is-no-content"
LOCATION, ACCEPTED = "29.521/4.2.2.2/location", f"{BSF}/{CREATE}/accepted/ipv4"


def test_nothing_passes_without_evidence():
    found = records()
    assert {each.state for each in found.values()} == {"untested", "unchecked", "unobservable"}
    assert all(each.reason and not each.cases for each in found.values())


def test_only_the_tested_apis_requirements_appear_and_a_common_one_once():
    found = requirements_of([TMGI, BSF], [])
    assert {each.api for each in found} == {TMGI, BSF, None}
    assert len({each.id for each in found}) == len(found)
    assert all(each.states.keys() <= {TMGI, BSF} and bool(each.states) == (each.api is None) for each in found)
    assert "29.500/6.5.2.3/any-amf-of-the-set" in records(apis=["namf-mt"]).keys() - records().keys()
    assert {each.spec for each in requirements_of(["nfoo-bar"], [])} == set(COMMON_SPECS)
    assert requirements_of([], []) == []


@pytest.mark.parametrize(
    ("verdict", "outcome", "state"),
    [
        ("pass", None, "pass"),
        ("warn", None, "warn"),
        ("fail", None, "fail"),
        ("error", None, "untested"),
        ("fail", "pass", "pass"),
        ("fail", "untested", "untested"),
    ],
)
def test_a_named_case_counts_by_its_outcome(verdict, outcome, state):
    record = records(case(NO_MATCH_CASE, verdict, outcome=outcome))[NO_MATCH]
    assert (record.state, record.cases) == (state, [NO_MATCH_CASE])


def test_a_should_never_fails():
    record = records(case(f"{BSF}/{CREATE}/missing/dnn", "fail"))["29.500/5.2.7.2/schema-violations"]
    assert (record.state, record.states) == ("warn", {BSF: "warn"})


def test_an_untested_requirement_has_the_commonest_reason_and_a_pass_admits_its_gaps():
    gaps = [case(f"{BSF}/{CREATE}/accepted/{n}", "untested", reason=reason) for n, reason in enumerate("ABB")]
    assert records(*gaps)["29.521/4.2.2.2/answers-201"].reason == "B"
    record = records(*gaps, case(ACCEPTED))["29.521/4.2.2.2/answers-201"]
    assert (record.state, record.cases, record.reason) == ("pass", [ACCEPTED], "3 of its cases were not tested.")


@pytest.mark.parametrize(
    ("verdict", "seen", "state"),
    [
        ("pass", exchange(CREATE, 201), "pass"),
        ("pass", exchange(CREATE, 400), "untested"),
        ("pass", exchange(CREATE, None), "untested"),
        ("pass", exchange("CreatePCFforUEBinding", 201), "untested"),
        ("pass", exchange(CREATE, 201, role="setup"), "untested"),
        ("warn", exchange(CREATE, 201, expected_status=400), "untested"),
        ("untested", exchange(CREATE, 201), "untested"),
    ],
)
def test_a_rule_passes_only_on_an_exchange_that_it_judged(verdict, seen, state):
    assert records(case(f"{BSF}/{CREATE}/exchange-1", verdict, seen, kind="capture"))[LOCATION].state == state


def test_an_answer_has_to_show_what_the_statement_is_about():
    def state(**answer):
        return records(case(ACCEPTED, "pass", exchange(CREATE, 503, **answer)))["29.500/5.2.2.2/retry-after"].state

    assert (state(), state(headers=[("Retry-After", "5")])) == ("untested", "pass")


def test_a_finding_counts_for_the_operation_of_its_exchange():
    steps = exchange(CREATE, 201, role="setup"), exchange(DELETE, 204, method="DELETE")
    deletion = case(
        f"{BSF}/{DELETE}/accepted/registered", "fail", *steps, findings=[finding("location.missing")], outcome="pass"
    )
    found = records(deletion, case(ACCEPTED, "pass", exchange(CREATE, 201)))
    assert (found[LOCATION].cases, found[LOCATION].reason) == ([deletion.id], "location.missing")
    assert {name for name, each in found.items() if each.state == "fail"} == {LOCATION, "29.501/4.6.1.1.1.2/location"}
    assert found["29.521/4.2.3.2/answers-204"].state == "pass"


def test_a_finding_on_another_kind_of_answer_is_unrelated():
    refusal = case(f"{BSF}/{CREATE}/empty-body", "fail", exchange(CREATE, 400), findings=[finding("body.media-type")])
    found = records(refusal, case(ACCEPTED, "pass", exchange(CREATE, 201)))
    assert found["29.521/4.2.2.2/error-handling"].state == "fail"
    assert found["29.521/4.2.2.2/answers-201"].state == "pass"


def test_a_case_rule_counts_only_in_the_named_cases():
    def state(name):
        steps, wrong = exchange("GetPCFBindings", 400, method="GET"), [finding("cause.wrong")]
        faulty = case(f"{BSF}/procedure/{name}", "fail", steps, findings=wrong, outcome="pass")
        return records(faulty)["29.521/4.2.4.2/no-address"].state

    assert (state("discovery-needs-a-ue-address"), state("another")) == ("fail", "untested")


def test_a_capture_counts_the_producers_findings_whichever_side_is_checked():
    def state(**findings):
        captured = case(f"{BSF}/{CREATE}/exchange-1", "pass", exchange(CREATE, 201), kind="capture", **findings)
        return records(captured)["29.521/4.2.2.2/answers-201"].state

    assert state(peer_findings=[finding("body.schema")]) == "fail"
    assert state(findings=[finding("body.schema", side="consumer")]) == "pass"


def test_a_finding_whose_exchange_was_not_kept_counts_only_where_none_is_asked_for():
    lost = [finding("request.unknown-resource", index=7), finding("status.unlisted", index=None)]
    found = records(case(f"{BSF}/{DELETE}/drawn/valid", "fail", findings=lost))
    assert found["29.521/4.2.3.2/unknown-resource"].state == "fail"
    assert found["29.521/4.2.3.2/answers-204"].state == "untested"


def test_a_published_operation_id_is_understood_and_kept():
    published = "DeleteIndividualSubcription"
    steps = exchange(published, 204, method="DELETE")
    deletion = case(f"{BSF}/DeleteIndividualSubscription/exchange-1", "pass", steps, operation=published)
    record = records(deletion)["29.521/4.2.7.2/answers-204"]
    assert (record.state, record.operation) == ("pass", published)


def test_a_common_requirement_has_a_state_per_api_and_few_cases_worst_first():
    warned = [case(f"{BSF}/{CREATE}/media-type/{number}", "warn") for number in range(20)]
    failed, passed = case(f"{BSF}/{CREATE}/media-type/xml", "fail"), case(f"{TMGI}/AllocateTmgi/media-type/xml")
    record = records(*warned, passed, failed, apis=[BSF, TMGI, "namf-mt"])["29.500/5.2.7.2/media-type"]
    assert (record.state, record.states) == ("fail", {BSF: "fail", TMGI: "pass", "namf-mt": "untested"})
    assert record.cases == [failed.id, *(each.id for each in warned[: MOST_CASES - 1])]


def test_list_prints_the_requirements_of_the_chosen_apis():
    done = CliRunner().invoke(main, ["list", "--requirements", "--nf", "bsf", "--api", TMGI])
    rows = {row[0]: row[1:] for row in (line.split("\t") for line in done.output.splitlines())}
    assert list(rows) == [each.id for each in requirements_of([BSF, TMGI], [])]
    assert rows[NO_MATCH][:5] == [
        "TS 29.521 V19.5.0 clause 4.2.4.2",
        "shall",
        BSF,
        "GetPCFBindings",
        f"case {NO_MATCH_CASE}",
    ]
    assert rows["29.501/6.2/leaves"][2:5] == ["-", "-", "unchecked: No rule counts leaves."]


def test_list_refuses_to_choose_requirements_by_case():
    done = CliRunner().invoke(main, ["list", "--requirements", "--case", "*"])
    assert done.exit_code == 2
    assert "choose by --nf or --api" in done.output
