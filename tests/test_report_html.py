"""The pages, driven in headless Chromium."""

import base64
import csv
import io
import json
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt
from selenium.webdriver import ActionChains, Keys

from conformance.report import event_matrix
from conformance.report.changes import Changes
from conformance.report.html import report_html
from conformance.report.junit import junit_xml
from conformance.report.markdown import summary_markdown
from conformance.report.terminal import summary_text
from conformance.results import model
from conformance.results.comparison import compare
from tests.browser import chromium
from tests.made_up_results import API, URL, case, exchange, finding, results
from tests.requirements import program

HOSTILE = "=1+1</script><img src=x onerror=\"document.title='owned'\">`[a](b)`|\x1b[2J\x00\r\u202e]]>{{7*7}}"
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

_HOSTILE_EXCHANGE = exchange(
    400, json.dumps({HOSTILE: HOSTILE}), [(HOSTILE, HOSTILE), ("server", HOSTILE)], sent=HOSTILE, cause=HOSTILE
)
HOSTILE_RUN = results(
    case(
        "hostile",
        finding(title=HOSTILE, expected=HOSTILE, actual=HOSTILE, at=f"header:{HOSTILE}"),
        kind="procedure",
        requirement=HOSTILE,
        exchanges=[_HOSTILE_EXCHANGE],
        leftovers=[HOSTILE],
    ),
    case("untested", verdict="untested", reason=HOSTILE),
    target=model.TargetRecord(url="http://nf.example.invalid", product=HOSTILE),
    rows=[model.Row(api=API, operation="*", status=400, cause=None, state="untested", reason=HOSTILE)],
    undecoded=[HOSTILE],
)


def hostile_matrix():
    products = event_matrix.products_of({"a": HOSTILE_RUN, "b": results(case("a"))}, anonymous=False)
    return products, event_matrix.requirements_of(products)


def hostile_changes():
    old = results(case("untested"))
    return Changes(old, HOSTILE_RUN, compare(old, HOSTILE_RUN))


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


def test_problems_come_worst_first_with_their_faults_marked(show, report):
    page = show(report, "#problem-2")
    assert page.texts(".problem .badge") == ["✕ fail"] * 4 + ["! warn", "≈ waived"]
    assert page.texts("#problem-1 mark") == ["No response"]
    assert page.texts("#problem-2 mark:not(.varied)") == ['"port": "x"']
    assert page.texts("#problem-2 mark.varied") == ["dnn=a", "(no snssai)"]
    assert page.texts("#problem-2 dd") == ["a number", "text"]
    assert "12345678901234567890123" in page.texts("#problem-2")[0]
    assert page.texts("#problem-2 .command pre")[0].startswith("curl ")
    page.click("#problem-3 summary")
    assert page.texts("#problem-3 mark") == ["(no allow)"]
    page.click("#problem-6 summary")
    assert "Waived: Ticket 12." in page.texts("#problem-6 p")


def test_search_and_filters_narrow_the_problems_and_the_cases(show, report):
    page = show(report)
    press(page, "/", "wrong PORT")
    assert page.texts(".problem summary b") == ["2. A wrong port"]
    assert page.texts("#case-list .id") == [f"{ID}/schema"]
    page.click("#clear")
    assert len(page.texts(".problem")) == 6
    page.click("#more")
    assert len(page.texts("#case-list li")) == 100
    page.find("#api").send_keys("nmbsmf")
    assert page.texts("#case-count") == ["1 of 609"]
    assert not page.texts(".problem")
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


def test_the_pdf_has_the_evidence_of_problems_that_were_closed(show, report):
    pdf = base64.b64decode(show(report).driver.print_page())
    text = subprocess.run([program("pdftotext"), "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    assert "(no allow)" in text
    assert text.count("curl -i") == 5
    assert "plain/3" not in text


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


@pytest.mark.parametrize(
    "make",
    [
        lambda: junit_xml(HOSTILE_RUN),
        lambda: summary_markdown(HOSTILE_RUN),
        lambda: summary_text(HOSTILE_RUN, Path()),
        lambda: event_matrix.matrix_csv(*hostile_matrix()),
        lambda: hostile_changes().terminal(),
        lambda: hostile_changes().markdown(),
    ],
    ids=["junit", "markdown", "terminal", "csv", "comparison-terminal", "comparison-markdown"],
)
def test_control_characters_are_spelled_out_in_each_text_format(make):
    text = make()
    assert "\\x1b[2J\\x00" in text
    assert not set(text) & set("\x1b\x00\r\u202e")


def test_markup_stays_text_in_junit():
    root = ElementTree.fromstring(junit_xml(HOSTILE_RUN))
    assert "<img src=x" in root.find(".//failure").text
    assert root.find(".//img") is None


@pytest.mark.parametrize("make", [lambda: summary_markdown(HOSTILE_RUN), lambda: hostile_changes().markdown()])
def test_markup_stays_text_in_markdown(make):
    rendered = MarkdownIt("commonmark").enable("table").render(make())
    assert "&lt;img src=x" in rendered
    assert "<img" not in rendered
    assert "<a " not in rendered


def test_no_cell_of_the_csv_is_a_formula():
    cells = [cell for row in csv.reader(io.StringIO(event_matrix.matrix_csv(*hostile_matrix()))) for cell in row]
    assert sum(cell.startswith("'=1+1") for cell in cells) == 2
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


def test_the_matrix_filters_its_rows(show):
    runs = {
        "a": results(case("x", finding()), case("y", finding()), case("z")),
        "b": results(case("x", finding()), case("y"), case("z")),
    }
    products = event_matrix.products_of(runs, anonymous=False)
    page = show(event_matrix.matrix_html(products, event_matrix.requirements_of(products), anonymous=False))
    assert len(page.texts("tr.requirement")) == 3
    page.find("#show").send_keys("Broken")
    assert len(page.texts("tr.requirement")) == 2
    page.find("#search").send_keys("case y.")
    assert page.texts("tr.requirement .badge") == ["✕ fail", "✓ pass"]
