"""Multipart framing, the NRF's answers, and files as other programs write or read them."""

import gzip
import json
from xml.etree import ElementTree

import pytest

from conformance.files.user_records import read_user_file
from conformance.report.junit import junit_xml
from conformance.results.reading import digest_of, read_results
from conformance.results.waivers import WaiverFile
from conformance.spec.body import Part
from conformance.wire import multipart
from conformance.wire.exchange import Exchange, Response, WireFailure
from conformance.wire.tokens import Nrf
from tests.support.captures import BINDING, BINDINGS, LOCATION, results_of, with_and_without_location
from tests.support.har_entries import entry
from tests.support.packets import Conversation, pcap
from tests.support.prerequisites import reference

TYPE = 'multipart/related; boundary=b; type="application/json"'
ROOT = '{"n1MessageContainer": {"n1MessageClass": "LPP", "n1MessageContent": {"contentId": "n1"}}}'
N1 = "--b\r\nContent-Type: application/vnd.3gpp.5gnas\r\nContent-Id: n1\r\n\r\n\x01\n--b\n\x02\r\n"
BODY = f"--b\r\nContent-Type: application/json\r\n\r\n{ROOT}\r\n{N1}--b--"


@pytest.mark.parametrize(
    ("body", "fault"),
    [
        (BODY, None),
        (f"preamble\r\n{BODY} \t\r\nepilogue", None),
        (BODY.replace("--b\r\n", "--b \r\n"), None),
        (BODY.replace("\r\n", "\n"), "bare LF"),
        (BODY.replace("nas\r\n", "nas\n"), "bare LF"),
        (BODY.replace("\r\n--b--", "\n--b--"), "bare LF"),
        (BODY.removesuffix("\r\n--b--").replace("\n--b\n", ""), "no closing boundary"),
        (BODY.replace(N1, N1 * 2), "2 parts with n1"),
    ],
)
def test_multipart_is_split_at_crlf_only_and_each_part_has_its_own_id(body, fault, tmp_path):
    path = "/namf-comm/v1/ue-contexts/imsi-001011/n1-n2-messages"
    har = {"log": {"entries": [entry("POST", path, body, 403, sent_headers={"content-type": TYPE})]}}
    (case,) = results_of(json.dumps(har).encode(), tmp_path).cases
    assert [fault in each.actual for each in case.peer_findings] == ([True] if fault else [])


def test_a_part_may_lack_headers_or_content_or_be_encoded():
    body = b"--b\r\n\r\ntext\r\n--b\r\nContent-Id: <a>\r\n\r\n"
    body += b"--b\r\nContent-Transfer-Encoding: base64\r\n\r\nAP8=\r\n--b--"
    wanted = [(None, b"text"), ("a", b""), (None, b"\0\xff")]
    assert multipart.parse(TYPE, body) == tuple(Part(name, "text/plain", data) for name, data in wanted)


class ScriptedNrf:
    def __init__(self, *answers):
        self.answers = list(answers)

    def send(self, request):
        status, headers, body = self.answers.pop(0)
        return Exchange(request, Response(status=status, headers=headers, body=json.dumps(body).encode()))


def grant(*answers):
    return Nrf("http://nrf.invalid", ScriptedNrf(*answers), lambda _: None, 5).grant({"scope": "a"}, "PCF")


def test_an_nrfs_retry_after_is_waited_out_within_the_profiles_bound():
    granted = 200, (), {"access_token": "abc", "token_type": "bearer"}
    assert grant((503, (("retry-after", "0"),), {}), granted).token == "abc"
    with pytest.raises(WireFailure, match=r"503 .*longest_retry_wait"):
        grant((503, (("retry-after", "60"),), {}), granted)


def test_a_token_that_is_not_bearer_is_refused():
    with pytest.raises(WireFailure, match="token_type is not Bearer"):
        grant((200, (), {"access_token": "abc", "token_type": "mac"}))


# What junit-10.xsd of Jenkins's xUnit plugin demands and permits of each element that we write.
XUNIT = {
    "testsuites": ("", "name time tests failures errors", "testsuite"),
    "testsuite": ("name tests failures errors", "time skipped timestamp", "properties testcase"),
    "properties": ("", "", "property"),
    "property": ("name value", "", ""),
    "testcase": ("name", "time classname", "skipped error failure system-out"),
    **dict.fromkeys(("skipped", "error", "failure"), ("", "type message", "")),
    "system-out": ("", "", ""),
}


@pytest.fixture
def results(tmp_path):
    return results_of(pcap(with_and_without_location(Conversation(40_000).start())), tmp_path)


def test_junit_xml_fits_jenkinss_schema(results):
    for element in ElementTree.fromstring(junit_xml(results)).iter():
        demanded, permitted, children = (set(each.split()) for each in XUNIT[element.tag])
        assert demanded <= element.attrib.keys() <= demanded | permitted
        assert {each.tag for each in element} <= children


def test_a_format_number_in_quotes_is_read(tmp_path):
    (tmp_path / "waivers.yaml").write_text("format: '1'\nwaivers:\n- {defect: crash-1a2b3c, reason: known}\n")
    assert read_user_file(tmp_path / "waivers.yaml", WaiverFile).waivers[0].reason == "known"


def test_a_waiver_is_read_as_it_is_pasted_and_typed(tmp_path):
    text = "- {case: a, rule: body.schema, problem: 'A\xa0title', reason: known, expires: 2027/03/31}"
    (tmp_path / "waivers.yaml").write_text(text, "utf-8")
    (waiver,) = read_user_file(tmp_path / "waivers.yaml", WaiverFile).waivers
    assert (waiver.problem, str(waiver.expires)) == ("A title", "2027-03-31")


@pytest.mark.parametrize(("name", "verdict"), [("Location \0", "pass"), ("\x1b[32mLocation", "untested")])
def test_a_garbled_header_name_in_a_har_is_no_missing_header(name, verdict, tmp_path):
    garbled = entry(" POST", BINDINGS, BINDING, 201, BINDING, {name: LOCATION[0][1]}) | {"time": "N/A"}
    assert results_of(json.dumps({"log": {"entries": [garbled]}}).encode(), tmp_path).cases[0].verdict == verdict


def test_compressed_results_are_the_same_run(results, tmp_path):
    (tmp_path / "a.json").write_text(results.model_dump_json())
    (tmp_path / "a.json.gz").write_bytes(gzip.compress((tmp_path / "a.json").read_bytes()))
    assert read_results(tmp_path / "a.json.gz") == results
    assert digest_of(tmp_path / "a.json.gz") == digest_of(tmp_path / "a.json")


def test_results_of_the_first_release_open_whole():
    path = reference("runs/open5gs-bsf.json.gz")
    assert len(read_results(path).cases) == len(json.loads(gzip.decompress(path.read_bytes()))["cases"])
