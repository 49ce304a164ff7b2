"""Each header of TS 29.500 is held to its grammar, in answers and in notifications."""

import re

import pytest

from conformance.rules.notification import check_notification
from conformance.spec.header_grammars import GRAMMARS
from conformance.wire.exchange import Request, Response
from tests.support.exchanges import findings, operation, request, response

ID = "0f3c2a9e-6b1d-4c57-8e20-5a7d9b1c3e44"
STAMP = 'Timestamp: "Mon, 03 Mar 2025 10:00:00 GMT"'
OCI = f"{STAMP}; Period-of-Validity: 30s; Overload-Reduction-Metric: 20%"
LCI = f"{STAMP}; Load-Metric: 100%"
SLICE = "S-NSSAI: %7B%22sst%22%3A1%7D & %7B%22sst%22%3A2%7D"
DELETE = operation("DeleteIndPCFBinding")

# By header: valid values, and malformed ones.
VALUES = {
    "Date": (["Mon, 03 Mar 2025 10:00:60 GMT"], ["Mon, 03 Mar 2025 10:00:00 UTC", "Mon, 03 Mar 2025 25:00:00 GMT"]),
    "Last-Modified": (["Monday, 03-Mar-25 10:00:00 GMT", "Mon Mar  3 10:00:00 2025"], ["2025-03-03T10:00:00Z"]),
    "Age": (["0"], ["-1"]),
    "ETag": (['"a1"', 'W/""'], ["a1"]),
    "Cache-Control": (['max-age=60, private="a, b"', "no-store"], ["max-age=soon", "max-age: 60"]),
    "Message-Priority": (["0", "31"], ["32", "07"]),
    "Callback": (["Nbsf_Management_Notify", "N-x;apiversion=2"], ["two words", "N; apiversion=v2"]),
    "Target-apiRoot": (["https://[2001:db8::1]:8443/a/b", "http://nf"], ["nf.example", "http://nf/a?b"]),
    "Routing-Binding": ([f'bl=nf-instance;nfinst={ID}; callback-uri-prefix="/a;b"'], ["bl=nf-set; servname=a"]),
    "Binding": (
        [
            f"BL=NF-Set;nfset=s, bl=nfservice-instance; nfservinst=1; nfinst={ID}; scope=callback; scope=other-service",
            'bl=nf-set; nfset=s; recoverytime= "3 Mar 25 10:00 +0100 (a (nested) comment)"',
            "bl=nf-set; nfset=s; nr=http://nf/a;b,c#1; group=true; of-a-later-release=1",
        ],
        ["bl=nf; nfset=s", "nfset=s", "bl=nf-set; nfset=a/b", "bl=nf-set; nfset=5%", "bl=nf-set; nfset=s; group=yes"],
    ),
    "Producer-Id": ([f"nfinst={ID.upper()} ; nfservinst=1; nfset=s"], [ID, "nfinst=1", "nfset=s", f"nfinst={ID};"]),
    "Oci": (
        [
            f"{OCI}; NF-Instance: {ID}; {SLICE}; DNN: a & b, {OCI}; NF-Service-Instance: 1; NF-Inst: {ID}",
            f"{OCI}; NF-Set: s; Service-Name: nsmf-pdusession",
            f"{OCI}; NFC-Set: s; Of-A-Later-Release: 1",
            f'{OCI}; Callback-Uri: "http://a/b;c" & "http://d"',
            f"{OCI}; Callback-Uri: http://a/b;c",
        ],
        [
            OCI,
            f"{OCI}; NF-Instance: 1",
            f"{OCI}; NF-Set: s; NF-Instance: {ID}",
            f"{OCI}; NF-Set: s; {SLICE}",
            f"{OCI.replace('20%', '101%')}; NF-Set: s",
            f"{OCI.replace('30s', '30')}; NF-Set: s",
            f"{OCI.replace('GMT', 'UTC')}; NF-Set: s",
        ],
    ),
    "Lci": (
        [f"{LCI}; SCP-FQDN: scp.example", f"{LCI}; NF-Set: s; {SLICE}; DNN: a; Relative-Capacity: 05%"],
        [LCI, "Load-Metric: 1%; NF-Set: s", f"{LCI}; NF-Set: s; {SLICE}; DNN: a"],
    ),
    "Client-Credentials": (["a.b-_.c"], ["a.b"]),
    "Source-NF-Client-Credentials": (["a.b.c"], ["a.b.c="]),
    "Nrf-Uri": (['nnrf-disc: "http://nrf/a"; oauth2-requested-services: nnrf-disc & nnrf-nfm'], ["nnrf-disc: nrf"]),
    "Nrf-Uri-Callback": (['nnrf-nfm: "http://nrf"'], ["http://nrf"]),
    "Target-Nf-Id": ([f"nfinst={ID}; nfservinst=1"], [ID]),
    "Max-Forward-Hops": (["99; nodetype=scp"], ["5", "100; nodetype=scp"]),
    "Originating-Network-Id": (["001-01", "001-001-0123456789a; src: SCP-scp.example"], ["00101"]),
    "Access-Scope": (["namf-comm namf-comm:n1-n2-messages"], ['"namf-comm"']),
    "Other-Access-Scopes": (["a b"], ["a\\b"]),
    "Access-Token": (["Bearer a.b.c"], ["Bearer: a"]),
    "Target-Nf-Group-Id": (['nfgid="g-1"'], ["nfgid=g-1"]),
    "NF-Peer-Info": (
        [f"srcinst={ID}; srcservinst=1; dstscp=SCP-a", "srcscp=SCP-a"],
        [f"dstinst={ID}", f"srcinst={ID}; dstservinst=1", "srcinst="],
    ),
    "Sender-Timestamp": (["Mon, 03 Mar 2025 10:00:00.001 GMT"], ["Mon, 03 Mar 2025 10:00:00.1 GMT"]),
    "Max-Rsp-Time": (["99999"], ["100000", "1s"]),
    "Correlation-Info": (["imsi-001010000000001;extid-a@b.example"], ["001010000000001"]),
    "Alternate-Chf-Id": ([f"nfinst={ID}; primary"], [f"nfinst={ID}"]),
    "Notif-Accepted-Encoding": (["gzip;q=0.5, *;q=0"], ["gzip;q=2"]),
    "Consumer-Info": (
        ['service=a; apiversion=(1 2); supportedfeatures=1F; acceptencoding="gzip, br;q=1", service=b; apiversion=()'],
        ["service=a", "service=a; apiversion=1"],
    ),
    "Response-Info": (["no-retry= true; anything=else"], ["no-retry"]),
    "Request-Info": (['retrans=true; redirection-cause="shutting down"'], ["retrans true"]),
    "Selection-Info": ([f"reselection=true, not-select-nfinst={ID}"], ["reselection=1"]),
    "Interplmn-Purpose": (["ROAMING: a"], ["ROAMING"]),
    "Retry-Info": (["no-retries"], ["none"]),
}


def full(name):
    return name if name.lower() in GRAMMARS else f"3gpp-Sbi-{name}"


def titles(headers, sent=None, status=204):
    found = findings(DELETE, response(status, headers=headers), sent=request(DELETE, headers=sent))
    # Whether the value suits a producer's answer is for test_header_contents.
    return [each.title for each in found if each.rule.id != "header.content"]


def test_each_grammar_has_values_here():
    assert {full(name).lower() for name in VALUES} == set(GRAMMARS)


@pytest.mark.parametrize("name", VALUES)
def test_a_header_is_held_to_its_grammar(name):
    valid, malformed = VALUES[name]
    assert [value for value in valid if titles({full(name): value})] == []
    for value in (*malformed, "?(garbage)\\"):
        assert titles({full(name).lower(): value}) == [f"{full(name)} is malformed"], value


def test_each_line_of_a_repeated_header_is_judged_alone():
    line = ("3gpp-sbi-producer-id", f"nfinst={ID}")
    assert not findings(DELETE, Response(status=204, headers=(line, line)))
    assert findings(DELETE, Response(status=204, headers=(line, (line[0], "x"))))


def test_a_notification_is_held_to_the_grammars():
    subscription, uri = operation("CreateIndividualSubcription"), "http://consumer.invalid/n"

    def rules(*headers):
        sent = Request(method="POST", url=uri, headers=headers)
        return {each.rule.id for each in check_notification(subscription, {}, uri, sent)} - {"body.missing"}

    assert rules(("3gpp-sbi-oci", "high")) == {"header.oci"}
    assert not rules(("3gpp-sbi-oci", f"{OCI}; NF-Set: s"))


def test_what_the_request_had_or_an_scp_may_have_written_is_not_the_nfs():
    producer, binding = {"3gpp-sbi-producer-id": ID}, {"3gpp-sbi-binding": "x"}
    indirect = {"3gpp-Sbi-Target-apiRoot": "http://nf.example.invalid"}
    assert not titles(binding, binding)
    assert not titles(producer, indirect)
    assert not titles(producer | {"via": "2.0 SCP-a"})
    assert titles(binding, indirect)


def test_a_redirects_target_is_reported_once():
    headers = {"location": "http://other.invalid/", "3gpp-sbi-target-nf-id": "x"}
    assert titles(headers, status=307) == ["3gpp-Sbi-Target-Nf-Id is malformed"]


def test_a_malformed_credential_is_not_shown():
    (finding,) = findings(DELETE, response(204, headers={"3gpp-sbi-client-credentials": "a secret of some length"}))
    assert not re.search("secret", finding.actual)
