"""How large a report is, what it costs to write, and how soon it is usable in Chromium.

From the project's root: python -m benchmarks.report_size reports/results.json
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from conformance.report.files import write_views
from conformance.report.html import report_html
from conformance.results.conclusion import conclude
from conformance.results.model import Results
from conformance.results.reading import read_results
from tests.support.browser import chromium

OPENINGS = 5
# Types a search and waits until the page has been laid out again.
SEARCH = """
const start = performance.now(), box = document.querySelector('#search');
box.value = 'missing';
box.dispatchEvent(new Event('input'));
document.body.offsetHeight;
return performance.now() - start;
"""


def multiplied(results: Results, times: int) -> Results:
    copies = [case.model_copy(update={"id": f"{case.id}/{n}"}) for n in range(1, times) for case in results.cases]
    return conclude(results.model_copy(update={"cases": [*results.cases, *copies]}))


def main(path: str) -> None:
    results = read_results(Path(path))
    with tempfile.TemporaryDirectory() as name, chromium() as browser:
        folder, start = Path(name), time.process_time()
        write_views(results, folder)
        print(f"All reports of {len(results.cases):,} cases: {time.process_time() - start:.1f} s of CPU")
        for times in (1, 3, 10):
            larger = multiplied(results, times)
            page, start = folder / f"{times}.html", time.process_time()
            page.write_text(report_html(larger), encoding="utf-8")
            cpu = time.process_time() - start
            ready = [int(browser.open(page).run("return document.body.dataset.ready")) for _ in range(OPENINGS)]
            print(
                f"{len(results.cases) * times:,} cases: {page.stat().st_size / 1e6:.1f} MB, {cpu:.1f} s of CPU; "
                f"usable after {statistics.median(ready)} ms (at worst {max(ready)}); "
                f"first search {browser.run(SEARCH):.0f} ms"
            )


if __name__ == "__main__":
    main(sys.argv[1])
