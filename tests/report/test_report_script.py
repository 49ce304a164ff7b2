"""A defect's script is run by a shell against a fresh NF, which has to show the defect."""

import base64
import itertools
import json
import os
import re
import subprocess
from fnmatch import fnmatchcase
from urllib.parse import quote, unquote

import pytest

from conformance.report.files import write_views
from conformance.results import model
from conformance.results.conclusion import concluded
from conformance.results.reading import read_results
from conformance.simulator.application import Simulator
from tests.support.commands import sbi
from tests.support.exchanges import built_in
from tests.support.fragile_nf import fragile_nf
from tests.support.made_up_results import URL, case, exchange, finding, results
from tests.support.prerequisites import program
from tests.support.servers import asgi_server, scripted_server

HOSTILE = "'\"$(touch owned)`touch owned`\ntouch owned\n\\\x1b[2J\x00%s<sbi:HOME>;touch owned #"
# Each with a case that shows it.
FAULTS = {
    "bsf-update-forgotten": "nbsf-management/procedure/an-update-changes-the-pcf",
    "tmgi-not-deallocated": "nmbsmf-tmgi/procedure/deallocation-ends-*",
    "bsf-replaced-undeletable": "nbsf-management/procedure/a-replaced-subscription-has-*",
}


def script_of(run, folder):
    write_views(run, folder)
    return folder / "defects" / f"{run.defects[0].id}.sh"


def execute(script, url, shell="sh", **variables):
    program("curl"), program("jq")
    environment = {"PATH": os.environ["PATH"], "API_ROOT": url, "MAX_TIME": "30"} | variables
    command = [program(shell), script]
    return subprocess.run(command, capture_output=True, text=True, env=environment, cwd=script.parent, timeout=120)


def statuses(done):
    return [int(each) for each in re.findall(r"^HTTP/2 (\d+)", done.stdout, re.MULTILINE)]


def story(*exchanges, **fields):
    fault = finding("procedure.status", exchange=len(exchanges) - 1)
    return results(case("story", fault, kind="procedure", exchanges=list(exchanges)), **fields)


@pytest.fixture(scope="module")
def faulty_run(tmp_path_factory):
    options = ["--api=nbsf-management", "--api=nmbsmf-tmgi", *(f"--case={glob}" for glob in FAULTS.values())]
    with asgi_server(Simulator(built_in(), list(FAULTS))) as url:
        return sbi("run", url, *options, "--examples=0", out=tmp_path_factory.mktemp("out")).out


@pytest.mark.parametrize("fault", FAULTS)
def test_the_script_tells_a_faulty_nf_from_a_sound_one(fault, faulty_run):
    defect = next(each for each in read_results(faulty_run).defects if fnmatchcase(each.example, FAULTS[fault]))
    script = faulty_run / "defects" / f"{defect.id}.sh"
    outputs = []
    for faults in ([fault], []):
        with asgi_server(Simulator(built_in(), faults)) as url:
            outputs.append(execute(script, url))
    faulty, sound = outputs
    assert (faulty.returncode, sound.returncode) == (0, 0), faulty.stderr + sound.stderr
    assert statuses(faulty) == [each.response.status for each in defect.exchanges]
    assert f"Expected:    {defect.expected}" in faulty.stdout
    if defect.rules == ["procedure.status"]:
        assert statuses(sound)[-1] == defect.exchanges[-1].expected_status != statuses(faulty)[-1]
    else:
        recorded = defect.exchanges[-1].response.body
        last_answers = [each.stdout.rpartition("--- Step")[2].partition("Defect:")[0] for each in outputs]
        assert [recorded in each for each in last_answers] == [True, False]


def test_the_script_of_a_crash_says_whether_the_nf_still_answers(tmp_path):
    with fragile_nf(tmp_path, "crash-on-delete") as nf:
        run = nf.run("*/DeleteIndPCFBinding/accepted/*")
        (script,) = (run.out / "defects").glob("crash-*.sh")
        assert execute(script, nf.url).returncode == 2
        nf.start()
        done = execute(script, nf.url)
    assert (done.returncode, statuses(done), done.stdout.splitlines()[-1]) == (1, [201], "The NF no longer answers.")
    with asgi_server(Simulator(built_in(), [])) as url:
        done = execute(script, url)
    assert (done.returncode, statuses(done), done.stdout.splitlines()[-1]) == (0, [201, 204], "The NF still answers.")


@pytest.mark.parametrize("shell", ["sh", "bash"])
def test_what_the_nf_hands_out_is_carried_into_paths_queries_and_bodies(shell, tmp_path):
    tmgi = '{"mbsServiceId":"000001"}'
    multipart = base64.b64encode(b"--b\r\n\r\n" + tmgi.encode() + b"\r\n--b\r\n\r\n\xff%\r\n--b--").decode()
    run = story(
        exchange(201, headers=[("Location", f"{URL}/1")], sent='{"uri":"http://192.0.2.9:9/inbox"}'),
        exchange(201, '{"subscriptionId":"1"}', url=f"{URL}/1/subscriptions"),
        exchange(200, f'{{"tmgiList":[{tmgi}]}}', url=f"{URL}/tmgi", sent='{"sd":"000001"}'),
        exchange(204, role="notification", url="http://192.0.2.9:9/inbox"),
        exchange(200, url=f"{URL}/1/subscriptions/1?list={quote(tmgi)}&n=1", sent=f'{{"t":{tmgi},"sd":"000001"}}'),
        exchange(200, sent=multipart, sent_headers=[("authorization", "Bearer ***")]),
        listener=model.ListenerRecord(url="http://192.0.2.9:9", was_awaited=True, was_reached=True),
    )
    run.cases[0].exchanges[-1].request.body_encoding = "base64"
    received, numbers = [], itertools.count(41)

    def answer(scope, body):
        received.append((f"{scope['path']}?{unquote(scope['query_string'])}", body, dict(scope["headers"])))
        number = next(numbers)
        content = {"subscriptionId": f"s{number}", "tmgiList": [{"mbsServiceId": f"AB00{number}"}]}
        return 201, {"location": f"http://elsewhere.invalid/x/{number}"}, content

    script = script_of(run, tmp_path)
    with scripted_server(answer) as url:
        assert "Set TOKEN" in execute(script, url, shell).stderr
        done = execute(script, url, shell, TOKEN="t0ken", CURL_OPTIONS="-H x-lab:*", CALLBACK_ROOT="http://a.invalid")
    assert (done.returncode, len(received)) == (0, 5)
    assert "Step 4: look for a notification" in done.stdout
    assert received[0][1] == b'{"uri":"http://a.invalid/inbox"}'
    assert received[3][0].endswith('/pcfBindings/41/subscriptions/s42?list={"mbsServiceId":"AB0043"}&n=1')
    assert json.loads(received[3][1]) == {"t": {"mbsServiceId": "AB0043"}, "sd": "000001"}
    assert received[4][1] == base64.b64decode(multipart).replace(b"000001", b"AB0043")
    assert (received[4][2][b"authorization"], received[4][2][b"x-lab"]) == (b"Bearer t0ken", b"*")


def test_it_stops_where_the_set_up_gives_no_id(tmp_path):
    run = story(exchange(201, headers=[("location", f"{URL}/1")]), exchange(404, method="DELETE", url=f"{URL}/1"))
    with scripted_server(lambda scope, body: (500, {}, None)) as url:
        done = execute(script_of(run, tmp_path), url)
    assert (done.returncode, statuses(done)) == (2, [500])
    assert "Step 1 gave no Location" in done.stderr


@pytest.mark.parametrize("shell", ["sh", "bash"])
def test_what_an_nf_sent_then_or_sends_now_stays_text(shell, tmp_path):
    run = story(
        exchange(201, json.dumps({HOSTILE: {"thingId": "12345678"}}), operation=HOSTILE, sent=HOSTILE),
        exchange(204, role="notification", url=HOSTILE),
        exchange(200, sent='{"thingId":"12345678"}'),
    )
    defect = concluded(run).defects[0]
    defect.title = defect.expected = defect.actual = defect.requirement = defect.clause = HOSTILE
    defect.id = "../$(touch owned)"
    received, now = [], HOSTILE.replace("\x00", "")

    def answer(scope, body):
        received.append(body.decode())
        return 201, {"x-note": "$(touch owned)"}, {HOSTILE: {"thingId": now}}

    write_views(run, tmp_path)
    (script,) = (tmp_path / "defects").iterdir()
    with scripted_server(answer) as url:
        done = execute(script, url, shell)
    assert received == [HOSTILE, f'{{"thingId":"{now}"}}']
    assert "$(touch owned)" in done.stdout
    assert (done.stdout + done.stderr + script.read_text()).replace("\n", "").isprintable()
    assert not list(tmp_path.rglob("owned"))


def test_stale_scripts_go_and_the_users_files_stay(tmp_path):
    old = script_of(story(exchange(200)), tmp_path)
    assert os.access(old, os.X_OK)
    (old.parent / "copy.sh").write_text(old.read_text())
    (old.parent / "mine.sh").write_text("echo mine")
    write_views(results(case("a")), tmp_path)
    assert sorted(path.name for path in old.parent.iterdir()) == ["copy.sh", "mine.sh"]
    old.write_text("echo mine")
    assert script_of(story(exchange(200)), tmp_path).read_text() == "echo mine"
