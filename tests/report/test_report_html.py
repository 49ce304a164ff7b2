"""The pages, driven in headless Chromium."""

import base64
import json
import re
import subprocess

import pytest
from selenium.webdriver import ActionChains, Keys

from conformance.report import event_matrix
from conformance.report.html import report_html
from conformance.results import model
from conformance.results.conclusion import concluded
from tests.support.browser import chromium
from tests.support.hostile_results import HOSTILE_RUN, hostile_changes, hostile_matrix
from tests.support.made_up_results import API, URL, case, exchange, finding, results
from tests.support.prerequisites import program

pytestmark = pytest.mark.slow

ID = f"{API}/CreatePCFBinding"
MULTIPART = b'--b\r\nContent-Type: application/json\r\n\r\n{"n1":{"contentId":"x"}}\r\n--b\r\n\r\n\xff\x00\r\n--b--\r\n'

RUN = results(
    case("warned", finding("cause.unknown", "should", title="A mild problem")),
    case(
        "schema",
        finding("body.schema", title="A wrong port", at="body:/points/1/port", expected="a number", actual="text"),
        exchanges=[
            exchange(
                body='{"points":[{"port":1},{"port":"x"}],"long":12345678901234567890123}',
                sent='{"dnn":"internet"}',
                varied=["body:/snssai", "query:dnn"],
                url=URL + "?supi=1&dnn=a",
            )
        ],
    ),
    case("allow", finding("header.allow", title="No Allow", at="header:allow"), exchanges=[exchange(405)]),
    case("silent", finding("answer.missing", title="Silence"), exchanges=[exchange(None, failure="timeout")]),
    case("waived", finding("request.refused", title="A known problem", waived=True, waiver_reason="Ticket 12.")),
    case("redirect", exchanges=[exchange(307, headers=[("location", "http://b.example.invalid")])]),
    case("needs", verdict="untested", gap="condition", condition="congested", reason="Needs congestion."),
    case(
        "story",
        finding("notification.target", title="A bad notification", exchange=2, at="body:/n1/contentId"),
        kind="procedure",
        leftovers=[f"DELETE {URL}/7"],
        exchanges=[
            exchange(started=1),
            exchange(204, method="DELETE", operation="DeleteIndPCFBinding", started=3),
            exchange(204, role="notification", started=2, sent_headers=[("content-type", "multipart/related")]),
        ],
    ),
    *(case(f"plain/{number}") for number in range(600)),
    case("elsewhere", id="nmbsmf-tmgi/AllocateTmgi/a b%+", api="nmbsmf-tmgi", title="A case of another API."),
    target=model.TargetRecord(url="https://nf.example.invalid", product="Acme BSF", version="2.1", insecure=True),
    conditions=[model.ConditionRecord(name="congested", description="Overload.", profile_lines="conditions:\n  c: 1")],
    rows=[
        model.Row(api=API, operation="CreatePCFBinding", status=status, cause=cause, state=state, **more)
        for status, cause, state, more in [
            (201, None, "fail", {"evidence": f"{ID}/schema"}),
            (307, None, "pass", {"evidence": f"{ID}/redirect"}),
            (403, "NO_WAY", "untested", {"reason": "Needs a policy."}),
        ]
    ],
)
RUN.cases[7].exchanges[2].request.body = base64.b64encode(MULTIPART).decode()
RUN.cases[7].exchanges[2].request.body_encoding = "base64"

CRASH = results(
    case(
        "crash",
        finding("answer.crash", exchange=1),
        exchanges=[exchange(role="setup", headers=[("location", f"{URL}/7")]), exchange(None, url=f"{URL}/7")],
    ),
    case("blocked", verdict="untested", gap="control-failed", blocked_by=f"{ID}/crash", reason="It crashes."),
    case(
        "content",
        finding("procedure.content", at="body:", expected='{"a": 1, "b": 2}', actual='{"b": 3, "a": 1}'),
        kind="procedure",
        exchanges=[exchange(400, '{"detail": "No such DNN"}')],
    ),
    selection=["*/Create*"],
    event=model.EventRecord(name="Plugfest 9", tester="Ada", lab="Lab North"),
    profile="oauth2: {secret: '***'}\n",
    listener=model.ListenerRecord(url="http://192.0.2.9:9", was_awaited=True, was_reached=False),
    restarts=[model.RestartRecord(time=3600 + n, reason="it stopped serving", case=f"{ID}/crash") for n in range(3)],
)


def anchor(run, name):
    """Of the defect that the named case shows."""
    return next(f"#{each.id}" for each in concluded(run).defects if each.example == f"{ID}/{name}")


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def show(browser, tmp_path):
    """Opens a page, and checks afterwards that it fetched nothing and logged nothing."""
    path = tmp_path / "page.html"

    def show(page, *arguments, **options):
        path.write_text(page, encoding="utf-8")
        return browser.open(path, *arguments, **options)

    yield show
    logged, browser.logged = browser.console(), []
    assert not logged
    assert browser.requests() == [path.as_uri()]


@pytest.fixture(scope="module")
def report():
    return report_html(RUN)


def detail(page, selector):
    return page.until(lambda: page.texts(f"dialog {selector}"))


def press(page, *keys):
    ActionChains(page.driver).send_keys(*keys).perform()


def test_the_first_screen_says_what_was_tested_and_how_it_went(show, report):
    page = show(report)
    summary = page.texts("#summary")[0]
    for fact in ("Acme BSF 2.1", "2026-01-05", "TS 29.521 V19.5.0", "built in", "FAILED", "608 of 609", "--insecure"):
        assert fact in summary
    assert page.run("return document.querySelector('#summary').getBoundingClientRect().bottom < innerHeight")
    assert page.texts("#leftovers pre") == [f"DELETE {URL}/7"]
    assert page.texts(".need pre") == ["conditions:\n  c: 1"]


def test_defects_come_worst_first_with_their_faults_marked(show, report):
    silent, schema, allow, waived = (anchor(RUN, name) for name in ("silent", "schema", "allow", "waived"))
    page = show(report, schema)
    assert page.texts(".defect .badge") == ["✕ fail"] * 4 + ["! warn", "≈ waived"]
    assert page.texts(".defect summary code")[0] == silent[1:]
    assert page.texts(f"{schema} mark:not(.varied)") == ['"port": "x"']
    assert page.texts(f"{schema} mark.varied") == ["dnn=a", "(no snssai)"]
    assert page.texts(f"{schema} .pair dd") == ["a number", "text"]
    assert "12345678901234567890123" in page.texts(schema)[0]
    assert page.texts(f"{schema} .command pre")[0].startswith("curl ")
    for card, mark in ((silent, "No response"), (allow, "(no allow)")):
        page.click(f"{card} summary")
        assert page.until(lambda card=card: page.texts(f"{card} mark")) == [mark]
    page.click(f"{waived} summary")
    assert "Ticket 12." in page.texts(f"{waived} dd")


def test_a_defect_has_its_whole_sequence_its_script_and_what_it_blocks(show):
    crash = anchor(CRASH, "crash")
    page = show(report_html(CRASH), crash)
    assert page.texts(f"{crash} .step > summary b") == ["1. CreatePCFBinding (set-up)", "2. CreatePCFBinding"]
    assert page.texts(f"{crash} .step:has(.fault) > summary b") == ["2. CreatePCFBinding"]
    page.click(f"{crash} .script summary")
    assert page.texts(f"{crash} .script pre")[0].startswith("#!/bin/sh")
    page.click(f"{crash} a.blocks")
    page.until(lambda: page.texts("#case-list .id") == [f"{ID}/blocked"])
    page.click("#case-list a")
    assert detail(page, ".blocker a") == [f"{ID}/crash"]
    page.click("dialog .of-defect a")
    page.until(lambda: not page.texts("dialog") and page.driver.current_url.endswith(crash))


def test_json_is_compared_line_by_line_and_the_nf_has_its_say(show):
    page = show(report_html(CRASH), anchor(CRASH, "content"))
    assert page.texts(".diff span") == ["{", '"a": 1,', '-   "b": 2', '+   "b": 3', "}"]
    assert page.texts(".detail") == ["No such DNN"]


def test_a_case_counts_by_its_outcome_and_still_shows_all_its_findings(show, report):
    page = show(report, "#cases?verdict=fail")
    assert f"{ID}/schema" not in page.texts("#case-list .id")
    assert page.texts(".apis a.fail") == [str(len(page.texts("#case-list .id")))]
    page.run(f"location.hash = '#case={ID}/schema'")
    assert detail(page, ".badge") == ["✓ pass", "✕ fail"]
    page.click("dialog .of-defect a")
    page.until(lambda: page.texts(f"{anchor(RUN, 'schema')} mark") and not page.texts("dialog"))


def test_it_tells_how_the_run_was_made(show):
    waiver = model.WaiverRecord(case=[], rule="", defect="crash-000000", reason="Ticket 7.", state="stale")
    page = show(report_html(concluded(CRASH).model_copy(update={"waivers": [waiver]}), "ab" * 32))
    for fact in ("Plugfest 9", "Ada", "Lab North", "*/Create*", "No notification arrived", "reachable: true"):
        assert fact in page.texts("#summary")[0]
    assert page.texts("#digest, #profile") == ["ab" * 32, "oauth2: {secret: '***'}"]
    assert page.texts("#restarts li") == [f"01:00:0{n} because it stopped serving {ID}/crash" for n in range(3)]
    assert page.texts("#waivers li") == ["Stale: the defect crash-000000. Ticket 7."]


def test_a_capture_counts_only_our_apis_and_shows_the_peers_faults(show):
    fault = finding("consumer.body", side="consumer", title="A bad request", at="body:/dnn")
    run = results(
        case("1", kind="capture", peer_findings=[fault]),
        case("2", kind="capture", api="nudm-sdm", verdict="untested"),
    )
    page = show(report_html(run))
    assert page.texts("#verdict, .tile:last-child strong") == ["✓ PASSED", "1 of 1"]
    assert page.texts(".defect summary b") == ["A bad request"]
    assert "consumer\N{RIGHT SINGLE QUOTATION MARK}s faults" in page.texts("#defects")[0]
    assert run.cases[0].peer_findings[0].defect is None


def test_requirements_are_listed_by_state_and_lead_to_their_cases(show, report):
    failed = [each for each in concluded(RUN).requirements if each.state == "fail"]
    page = show(report)
    assert "model-labelled" in page.texts("#requirements .legend")[0]
    page.click(".tile a[href='#requirements?state=fail']")
    assert page.until(lambda: page.texts(".statement .badge")) == ["✕ fail"] * len(failed)
    page.click(f"[id='requirement={failed[0].id}'] .case-links a")
    assert detail(page, ".id")[0] == failed[0].cases[0]


def test_search_and_filters_narrow_the_defects_and_the_cases(show, report):
    page = show(report)
    press(page, "/", "A NUMBER text")
    assert page.texts(".defect summary code") == [anchor(RUN, "schema")[1:]]
    assert page.texts("#case-list .id") == [f"{ID}/schema"]
    page.click("#clear")
    assert len(page.texts(".defect")) == 6
    page.click("#more")
    assert len(page.texts("#case-list li")) == 100
    page.find("#api").send_keys("nmbsmf")
    assert page.texts("#case-count") == ["1 of 609"]
    assert not page.texts(".defect")
    page.click(".apis a.untested")
    page.until(lambda: page.texts("#case-list .id") == [f"{ID}/needs"])


def test_a_filter_is_part_of_the_address(show, report):
    assert show(report, "#cases?verdict=fail&kind=procedure").texts("#case-list .id") == [f"{ID}/story"]


def test_a_link_leads_to_one_case_and_the_keyboard_leads_on(show, report):
    page = show(report, f"#case={ID}/plain/599")
    assert detail(page, "h2") == ["✓ pass The case plain/599."]
    press(page, Keys.ESCAPE)
    page.until(lambda: not page.texts("dialog") and "case=" not in page.driver.current_url)
    press(page, "/", "another api", Keys.ENTER, Keys.ENTER)
    assert detail(page, "h2") == ["✓ pass A case of another API."]
    assert detail(page, ".command pre")[0].endswith("--case 'nmbsmf-tmgi/AllocateTmgi/a b%+'")
    page.run("location.hash = '#case=gone%'")
    assert detail(page, ".lead") == ["This report has no case gone%."]


@pytest.mark.parametrize(
    ("cell", "shown"),
    [
        ("201: fail", "A wrong port"),
        ("307 Location: pass", "location: http://b.example.invalid"),
        ("307 Target-Nf-Id: untested", "No 307 had this header"),
        ("403 NO_WAY: untested", "Needs a policy."),
    ],
)
def test_each_cell_of_the_tables_leads_to_its_evidence(show, report, cell, shown):
    page = show(report)
    page.click(f"a.cell[title*='{cell}']")
    assert shown in detail(page, "#detail-body")[0]


def test_a_procedure_is_a_sequence_diagram_in_the_order_of_time(show, report):
    page = show(report)
    page.click(".procedure summary")
    requests = page.until(lambda: page.texts(".procedure .arrow:not(.answer)"))
    assert [text.split()[1] for text in requests] == ["CreatePCFBinding", "Notification", "DeleteIndPCFBinding"]
    assert page.texts(".procedure .leftward.fail")[0].startswith("3. Notification")
    page.click(".procedure a")
    assert detail(page, "mark") == ['"contentId": "x"']
    assert "\\xff\\x00" in detail(page, "#detail-body")[0]


def test_it_fits_a_phone_and_follows_the_colour_scheme(show, report):
    page = show(report, size=(360, 740), scheme="dark")
    page.run("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.run("return document.documentElement.scrollWidth <= document.documentElement.clientWidth")
    background = "return getComputedStyle(document.body).backgroundColor"
    assert page.run(background) != "rgb(255, 255, 255)"
    page.click("#theme")
    assert page.run(background) == "rgb(255, 255, 255)"


def test_the_pdf_has_the_evidence_of_defects_that_were_closed(show, report):
    pdf = show(report).pdf()
    text = subprocess.run([program("pdftotext"), "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    assert "(no allow)" in text
    assert text.count("curl -i") == 5
    assert "model-labelled" in text
    assert "plain/3" not in text


def test_no_page_of_the_pdf_is_half_empty(show):
    def tall(lines):
        return exchange(body=json.dumps({f"member{number}": number for number in range(lines)}))

    cases = [
        case(f"{lines}", finding("body.schema", at=f"body:/name{lines}"), exchanges=[tall(lines)])
        for lines in (30, 31, 5, 32, 120, 33)
    ]
    story = case("story", finding("procedure.status", exchange=11), kind="procedure", exchanges=[tall(3)] * 12)
    pdf = show(report_html(results(*cases, story))).pdf()
    boxes = subprocess.run([program("pdftotext"), "-bbox", "-", "-"], input=pdf, capture_output=True, check=True)
    pages = boxes.stdout.decode().split("<page ")[1:]
    assert len(pages) > 6
    for number, page in enumerate(pages[:-1], 1):
        height = float(re.search(r'height="([\d.]+)"', page)[1])
        # The page number is in the margin below.
        lowest = max(y for y in map(float, re.findall(r'yMax="([\d.]+)"', page)) if y < 0.95 * height)
        assert lowest > 0.65 * height, f"page {number}"


@pytest.mark.parametrize(
    ("make", "fragment"),
    [
        (lambda: report_html(HOSTILE_RUN), f"#case={ID}/hostile"),
        (lambda: event_matrix.matrix_html(*hostile_matrix(), anonymous=False), ""),
        (lambda: hostile_changes().html(), ""),
    ],
    ids=["report", "matrix", "comparison"],
)
def test_what_the_nf_sent_stays_text_on_a_page(show, make, fragment):
    page = show(make(), fragment)
    text = page.run("return [...document.querySelectorAll('main, dialog')].map(each => each.textContent).join()")
    assert "</script><img src=x" in text
    assert "\\x1b[2J\\x00" in text
    assert not set(text) & set("\x1b\x00\r\u202e")
    assert not page.run("return document.images.length")
    assert page.driver.title != "owned"


def matrix_of(runs):
    products = event_matrix.products_of(runs, anonymous=False)
    return event_matrix.matrix_html(products, event_matrix.requirements_of(products), anonymous=False)


def test_the_matrix_filters_its_rows(show):
    runs = {
        "a": results(case("x", finding("request.refused")), case("y", finding("request.refused")), case("z")),
        "b": results(case("x", finding("request.refused")), case("y"), case("z")),
    }
    page, rows = show(matrix_of(runs)), ".part:last-child tr.requirement"
    assert not page.texts("tr.requirement")
    page.find("#show").send_keys("Broken")
    assert len(page.texts(rows)) == 2
    page.find("#search").send_keys("case y.")
    assert page.texts(f"{rows} .badge") == ["✕ fail", "✓ pass"]


def test_the_matrix_starts_with_scores_and_fits_a_phone(show):
    page = show(matrix_of({"a": RUN, "b": CRASH}), size=(360, 740))
    states = [each.state for each in RUN.requirements if each.state not in ("unchecked", "unobservable")]
    assert page.texts(".score strong")[0] == f"{states.count('pass')} of {len(states)}"
    assert page.run("return document.querySelector('.score').getBoundingClientRect().bottom < innerHeight")
    assert "Tester: Ada" in page.texts(".product")[1]
    page.run("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert len(page.texts(".part:not(:last-child) tr.requirement")) == len(states)
    boxes = "[document.documentElement, ...document.querySelectorAll('.scroll')]"
    assert page.run(f"return {boxes}.every(each => each.scrollWidth <= each.clientWidth)")


def test_a_link_of_the_matrix_opens_a_requirement_of_the_report(show, report):
    requirement = concluded(RUN).requirements[-1]
    product, _ = event_matrix.products_of({"a": RUN, "b": CRASH}, anonymous=False)
    page = show(report, "#" + product.link("requirement", requirement.id).partition("#")[2])
    assert requirement.statement in page.texts(".statement:target")[0]
