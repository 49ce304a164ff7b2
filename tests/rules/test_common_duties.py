"""The rules that compare several exchanges, and the requirements that share a rule."""

import ssl
from datetime import UTC, datetime, timedelta

import pytest

from conformance.engine.case_result import execute, trial_for
from conformance.engine.controls import Controls
from conformance.results.model import ExchangeRecord, RequestRecord, ResponseRecord
from conformance.rules import causes, features, headers, load_control, redirects, renewals
from conformance.rules.expectation import Observation
from conformance.rules.load_control import LOAD, OVERLOAD
from conformance.simulator.application import Simulator
from conformance.spec.citations import cite
from conformance.suites.procedures import test_notifying as notifying
from conformance.suites.procedures.notification_sources import SOURCES
from conformance.target.profile import Profile
from conformance.target.settings import settings_from
from conformance.target.target import Target
from tests.support.certificates import Pki
from tests.support.exchanges import built_in, operation, request, response
from tests.support.requirement_states import BSF, CREATE, case, finding, records
from tests.support.servers import asgi_server


def clauses(found):
    return [each.rule.clause.rpartition(" ")[2] for each in found]


def telling(signal, *values):
    """Each is the second of its time stamp, a metric and an NF set."""
    rest = "Load-Metric" if signal is LOAD else "Period-of-Validity: 9s; Overload-Reduction-Metric"
    form = f'Timestamp: "Mon, 03 Mar 2025 10:00:0{{}} GMT"; {rest}: {{}}%; NF-Set: {{}}'
    return [response(200), *(response(200, headers={signal.header: form.format(*each)}) for each in values)]


@pytest.mark.parametrize(
    ("signal", "values", "broken"),
    [
        (LOAD, [], ["6.3.3.2"]),
        (OVERLOAD, [], ["6.4.3.2"]),
        (LOAD, [(1, 50, "a"), (2, 51, "a"), (3, 60, "a"), (4, 61, "a")], []),
        (LOAD, [(1, 50, "a"), (2, 51, "a"), (3, 52, "a"), (4, 51, "a")], ["6.3.3.3"]),
        (OVERLOAD, [(1, 50, "a"), (2, 51, "a"), (3, 52, "a"), (4, 51, "a")], ["6.4.3.4.3"]),
        (OVERLOAD, [(1, 50, "a"), (1, 50, "a"), (1, 70, "b"), (2, 90, "a")], []),
        (OVERLOAD, [(1, 50, "a"), (1, 70, "a")], ["6.4.3.4.2"]),
    ],
)
def test_what_an_nf_tells_of_its_load(signal, values, broken):
    assert clauses(load_control.check_signals(signal, telling(signal, *values))) == broken


def test_only_a_clear_preference_for_low_priority_is_a_finding():
    served = [(8, 0), (3, 6), (0, 0), (1, 8)]
    assert [each for each in served if list(load_control.check_priority(*each, 8))] == [(1, 8)]


def test_options_has_to_name_a_coding_only_if_one_is_taken():
    silent, naming = response(200), response(200, headers={"accept-encoding": "gzip"})
    pairs = [(silent, response(415)), (naming, response(201)), (silent, response(201))]
    assert [len(list(headers.check_options(*each))) for each in pairs] == [0, 0, 1]


def test_a_title_stays_the_same():
    first = response(404, {"title": "Not found", "detail": "a"})
    assert not list(causes.check_title(first, response(404, {"title": "Not found", "detail": "b"})))
    assert list(causes.check_title(first, response(404, {"title": "No b"})))


def test_a_repeated_creation():
    answers = [(303, "/a"), (201, "/b"), (403, None), (303, "/b"), (201, "/a")]
    wrong = [each for each in answers if list(redirects.check_repeated_creation(operation(CREATE), "/a", *each))]
    assert wrong == [(303, "/b"), (201, "/a")]


def test_a_renewal_is_no_longer_than_asked():
    asked = datetime(2030, 1, 1, tzinfo=UTC)
    late = [seconds for seconds in (-9, 1, 2) if list(renewals.check_no_later(asked, [asked + timedelta(0, seconds)]))]
    assert late == [2]


def test_an_attribute_of_a_feature_is_excused_only_as_an_echo():
    create, body = operation(CREATE), {"pcfSmFqdn": "pcf.invalid"}

    def levels(asked):
        seen = Observation(create, request(create, asked), response(201, body))
        return [each.rule.level for each in features.check_featureless(seen)]

    assert (levels(body), levels({})) == ([], ["shall"])


def judged(*found, role="test", method="POST", asked=(), answered=()):
    exchange = ExchangeRecord(
        request=RequestRecord(method=method, url="http://nf.invalid/", headers=list(asked)),
        response=ResponseRecord(status=200, headers=list(answered)),
        api=BSF,
        operation=CREATE,
        role=role,
    )
    findings = [finding(rule).model_copy(update={"clause": cite("29.500", clause)}) for rule, clause in found]
    return records(case(f"{BSF}/{CREATE}/a", "fail" if found else "pass", exchange, findings=findings))


def test_a_shared_rule_counts_for_the_clause_that_it_cites_in_an_answer_or_a_notification():
    header, broken = [("3gpp-sbi-correlation-info", "imsi-1")], ("header.content", "5.2.3.3.4")
    ids = ("29.500/5.2.3.3.4/correlation", "29.500/6.13.2.1/one-of-each")
    for found in (judged(broken, answered=header), judged(broken, role="notification", asked=header)):
        assert [found[each].state for each in ids] == ["fail", "pass"]
    assert [judged(asked=header)[each].state for each in ids] == ["untested", "untested"]


@pytest.mark.parametrize(
    ("name", "broken", "asked"),
    [
        ("6.10.11.1/indirect-authorization", ("token.missing", "6.7.3"), [("3gpp-sbi-target-apiroot", "http://a")]),
        ("6.5.2.2/any-amf", ("request.refused", "6.5.3.2"), [("user-agent", "AMF-1"), ("3gpp-sbi-binding", "a")]),
    ],
)
def test_a_shared_rule_counts_only_for_the_requests_that_the_statement_is_about(name, broken, asked):
    def state(*found, **sent):
        return judged(*found, method="PUT", answered=[("www-authenticate", "Bearer")], **sent)[f"29.500/{name}"].state

    assert [state(asked=asked), state(broken, asked=asked), state(broken)] == ["pass", "fail", "untested"]


def test_each_api_with_a_callback_has_a_source_and_each_nf_one_that_lasts():
    notifying_apis = {
        name for name in built_in().names if any(each.callbacks for each in built_in().api(name).operations.values())
    }
    assert {each.api for each in SOURCES} == notifying_apis
    lasting = [built_in().api(each.api).nf for each in SOURCES if each.lasts]
    assert sorted(lasting) == sorted({built_in().api(name).nf for name in notifying_apis})


def perform(name, folder, listener, trust=None):
    """One case's result on the simulated BSF."""
    simulator = Simulator(built_in())
    if trust:
        simulator._context.notifier.tls = trust
    (chosen,) = (
        each for each in notifying.duties(operation("CreateIndividualSubcription")) if each.info.id.endswith(f"/{name}")
    )
    with asgi_server(simulator) as url:
        profile = Profile.model_validate({"listener": {"reachable": True, "quiet": 0.05, **listener}})
        target = Target(settings_from(url, {"out": folder}, profile))
        target.catalogue = built_in()
        # Only the wait for a notification that is meant not to come.
        target.settings = target.settings.model_copy(update={"timeout": 0.3 if name == "tls" and not trust else 20})
        info = chosen.info
        trial = trial_for(info, target, Controls(target))
        try:
            return execute(info, trial, lambda: notifying.test_duty_as_a_client(trial, chosen))
        finally:
            target.close()


@pytest.mark.parametrize(("is_trusted", "outcome"), [(True, "pass"), (False, "fail")])
def test_a_notification_over_tls(tmp_path, is_trusted, outcome):
    pki = Pki(tmp_path / "pki")
    trust = ssl.create_default_context(cafile=pki.ca) if is_trusted else None
    result = perform("tls", tmp_path, {"certificate": {"file": str(pki.server().certificate)}}, trust=trust)
    assert result.outcome == outcome, result.reason


def test_on_a_fixed_port_no_answer_is_given_that_could_silence_the_whole_listener(tmp_path, monkeypatch):
    monkeypatch.setattr(Target, "spare_listener", lambda _: None)
    errors = perform("errors", tmp_path, {})
    assert errors.outcome == "pass"
    assert max(each.status for each in errors.exchanges if each.role == "notification") < 500
    assert "second port" in perform("abatement", tmp_path, {}).reason
