"""What a well-formed header has to say, in answers and in notifications."""

from dataclasses import replace

import pytest

from conformance.rules import notifying
from conformance.rules.header_contents import DEMANDS
from conformance.rules.notification import check_notification
from conformance.spec.releases import later_than
from conformance.wire.exchange import Request
from tests.support.exchanges import ROOT_URL, findings, operation, request, response

ID = "0f3c2a9e-6b1d-4c57-8e20-5a7d9b1c3e44"
OCI = 'Timestamp: "Mon, 03 Mar 2025 10:00:00 GMT"; Period-of-Validity: 30s; Overload-Reduction-Metric: 20%'
SUBSCRIBE, URI = operation("CreateIndividualSubcription"), "http://consumer.invalid:81/n"
INSTANCE, SERVICE = f"bl=nf-instance; nfinst={ID}", f"bl=nfservice-instance; nfservinst=1; nfinst={ID}"

# The clause, the header, a value that is valid and one that is not.
VALUES = [
    ("5.2.3.1", "binding", "bl=nf-set; nfset=a%2Fb%25; nr=http://a/%41", "bl=nf-set; nfset=a%2Db"),
    ("5.2.3.2.6", "binding", f"{INSTANCE}; backupamfinst={ID}", f"{INSTANCE}; nfset=s; backupamfinst={ID}"),
    ("5.2.3.2.6", "binding", f"{SERVICE}; no-redundancy=true", f"{INSTANCE}; no-redundancy=true"),
    ("5.2.3.2.6", "binding", f"{INSTANCE}; group=TRUE; uribase=a", f"{INSTANCE}; uribase=a"),
    ("6.12.4", "binding", f"{INSTANCE}, bl=nf-set; nfset=s; group=true", f"{INSTANCE}, bl=nf-set; nfset=s"),
    ("6.12.1", "routing-binding", None, INSTANCE),
    ("6.4.3.4.5.2.1", "oci", f"{OCI}; NF-Set: s", f'{OCI}; Callback-Uri: "http://a"'),
    ("5.2.3.3.2", "sender-timestamp", "Mon, 03 Mar 2025 10:01:00.001 GMT", "Thu, 01 Jan 1970 00:00:00.000 GMT"),
    ("5.2.3.3.4", "correlation-info", "imsi-00101;mac-00-00-5E-00-53-00;later-a", "imsi-imsi-001010000000001"),
    ("6.13.2.1", "correlation-info", "imsi-00101; msisdn-12345", "imsi-00101; imsi-00102"),
    ("5.2.3.3.8", "response-info", "no-retry=false; other=1", "no-retry=1"),
    ("5.2.3.3.12", "request-info", "retrans=true", "retrans=false"),
]


def cited(found, rule="header.content"):
    return [each.rule.clause.rpartition(" ")[2] for each in found if each.rule.id == rule]


def in_answer(name, value, status=201, sent=None):
    headers = {"date": "Mon, 03 Mar 2025 10:00:00 GMT"} | ({f"3gpp-sbi-{name}": value} if value else {})
    return cited(findings(SUBSCRIBE, response(status, headers=headers), sent=request(SUBSCRIBE, headers=sent)))


def notification(**headers):
    named = tuple((name.replace("sbi_", "3gpp-sbi-").replace("_", "-"), value) for name, value in headers.items())
    return Request(method="POST", url=URI, headers=named, pseudo_headers=(":method", ":scheme", ":authority", ":path"))


def notified(**headers):
    return list(check_notification(SUBSCRIBE, {}, URI, notification(**headers)))


@pytest.mark.parametrize(("clause", "name", "valid", "wrong"), VALUES)
def test_a_header_is_held_to_its_clause(clause, name, valid, wrong):
    assert (in_answer(name, valid), in_answer(name, wrong)) == ([], [clause])


def test_each_demand_is_tested():
    assert sorted(each.clause for each in DEMANDS) == sorted([*(row[0] for row in VALUES), "5.2.3.2.5", "6.13.2.2"])


def test_a_notification_may_have_a_routing_binding_that_makes_sense():
    assert cited(notified(sbi_routing_binding=f"{INSTANCE}; backupamfinst={ID}")) == []
    assert cited(notified(sbi_routing_binding=f"{INSTANCE}; nfset=s; backupamfinst={ID}")) == ["5.2.3.2.5"]


def test_an_error_has_correlation_information_only_if_asked():
    asked = {"3gpp-sbi-correlation-info": "imsi-00101; msisdn-12345"}
    assert in_answer("correlation-info", "imsi-00101", 400, asked) == []
    assert in_answer("correlation-info", "imsi-00101", 400) == ["6.13.2.2"]


@pytest.mark.parametrize(
    ("headers", "clauses"),
    [
        ({}, []),
        ({"via": "1.1 proxy"}, []),
        ({"via": "2.0 SCP-a", "sbi_callback": "nbsf_management_myNotification; apiversion=1"}, []),
        ({"via": "2.0 SCP-a"}, ["6.10.7"]),
        ({"via": "HTTP/2.0 SEPP-a"}, ["5.2.3.2.1"]),
        ({"sbi_callback": "Namf_EventExposure_Notify"}, ["B-1"]),
        ({"sbi_callback": "Nbsf_Management_Notify; apiversion=2"}, ["5.2.3.2.3"]),
    ],
)
def test_the_callback_header(headers, clauses):
    assert cited(notified(**headers), "notification.callback") == clauses


def test_a_notifications_priority_is_within_its_range():
    assert [cited(notified(sbi_message_priority=each), "header.syntax") for each in ("31", "32")] == [[], ["5.2.3.2.2"]]


@pytest.mark.parametrize(("release", "rules"), [(16, set()), (17, {"header.oci", "header.content"})])
def test_an_earlier_release_is_not_held_to_the_grammars_in_a_notification(release, rules, monkeypatch):
    api = SUBSCRIBE.api
    monkeypatch.setattr(api, "later", later_than(release, api.name, api.tables, api.tables))
    found = notified(sbi_oci="high", sbi_request_info="retrans=false")
    assert {each.rule.id for each in found} - {"body.missing"} == rules


@pytest.mark.parametrize(
    ("host", "without", "is_direct", "is_right"),
    [
        ("CONSUMER.invalid:81", None, True, True),
        ("10.0.0.1:81", None, False, True),
        ("10.0.0.1:81", None, True, False),
        ("user@consumer.invalid:81", None, False, False),
        ("[", None, True, False),
        ("consumer.invalid:81", ":authority", True, False),
        ("consumer.invalid:81", ":scheme", True, False),
    ],
)
def test_pseudo_headers(host, without, is_direct, is_right):
    sent = notification(host=host)
    sent = replace(sent, pseudo_headers=tuple(each for each in sent.pseudo_headers if each != without))
    assert (not list(notifying.check_pseudo_headers(sent, is_direct=is_direct))) == is_right


def test_a_user_agent_begins_with_the_nf_type():
    agents = ("MB_SMF", "mb_smf-1", "MB_SMFX", "SMF-1", "")
    assert [
        each for each in agents if not list(notifying.check_user_agent(notification(user_agent=each), "mbsmf"))
    ] == [
        "MB_SMF",
        "mb_smf-1",
    ]


@pytest.mark.parametrize(
    ("path", "rules"),
    [
        ("/subscriptions/a%3Ab-c_d.e~f", set()),
        ("/subscriptions/a:b", {"location.encoding"}),
        ("/subscriptions/100%", {"location.encoding"}),
        ("//subscriptions/a", {"location.structure"}),
    ],
)
def test_the_spelling_of_a_location(path, rules):
    found = findings(SUBSCRIBE, response(201, headers={"location": f"{ROOT_URL}/nbsf-management/v1{path}"}))
    assert {each.rule.id for each in found if each.rule.id.startswith("location.")} == rules


def test_a_vendors_attribute_has_the_prescribed_name_unless_it_is_an_echo():
    def misnamed(name, asked=None):
        return cited(findings(SUBSCRIBE, response(201, {name: 1}), sent=request(SUBSCRIBE, asked)), "body.vendor-name")

    assert not misnamed("vendorSpecific-032473") + misnamed("vendorSpecificFeatures")
    assert misnamed("vendorSpecific-32473") == misnamed("VendorSpecific_032473") == ["6.6.3"]
    assert not misnamed("vendorSpecific-1", {"vendorSpecific-1": 1})
