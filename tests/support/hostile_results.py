"""A run in which every text from the NF or the user is markup, a formula and control characters."""

import json

from conformance.report import event_matrix
from conformance.report.changes import Changes
from conformance.results import model
from conformance.results.comparison import compare
from conformance.results.conclusion import concluded
from tests.support.made_up_results import API, case, exchange, finding, results

HOSTILE = "=1+1</script><img src=x onerror=\"document.title='owned'\">`[a](b)`|\x1b[2J\x00\r\u202e]]>{{7*7}}"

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
    event=model.EventRecord(name=HOSTILE, tester=HOSTILE, lab=HOSTILE),
    profile=HOSTILE,
    restarts=[model.RestartRecord(time=1e99, reason=HOSTILE, case=HOSTILE)],
)
concluded(HOSTILE_RUN).defects[0].title = HOSTILE_RUN.defects[0].detail = HOSTILE


def hostile_matrix():
    products = event_matrix.products_of({"a": HOSTILE_RUN, "b": results(case("a"))}, anonymous=False)
    return products, event_matrix.requirements_of(products)


def hostile_changes():
    old = results(case("untested"))
    return Changes(old, HOSTILE_RUN, compare(old, HOSTILE_RUN))
