"""JUnit XML: one suite per API."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from conformance.report.run_tests import own_failures, run_tests
from conformance.report.text import exchange_text, finding_text, one_line, printable, rerun
from conformance.results.conclusion import concluded
from conformance.results.model import CaseResult, Results


def junit_xml(results: Results) -> str:
    root, verdict = Element("testsuites", name="sbi-conformance"), str(concluded(results).verdict)
    red_cases = set()
    for api in dict.fromkeys(case.api for case in results.cases):
        suite = SubElement(root, "testsuite", name=api, timestamp=f"{results.started:%Y-%m-%dT%H:%M:%S}")
        SubElement(SubElement(suite, "properties"), "property", name="verdict", value=verdict)
        for case in (each for each in results.cases if each.api == api):
            suite.append(test := _test_case(results, case))
            red_cases.update([case.id] if test.find("failure") is not None else [])
    if of_the_run := list(run_tests(results, red_cases)):
        suite = SubElement(root, "testsuite", name="run")
        SubElement(SubElement(suite, "properties"), "property", name="verdict", value=verdict)
        for each in of_the_run:
            test = SubElement(suite, "testcase", classname="run", name=each.name, time="0")
            SubElement(test, "failure" if each.is_failure else "error", message=each.message).text = each.details
    for element in (root, *root):
        _add_totals(element)
    # Jenkins's xUnit schema has this total for a suite only.
    del root.attrib["skipped"]
    indent(root)
    return tostring(root, encoding="unicode", xml_declaration=True)


def _test_case(results: Results, case: CaseResult) -> Element:
    classname = f"{case.api}.{case.operation or case.kind}"
    test = Element("testcase", classname=one_line(classname), name=one_line(case.id), time=f"{case.seconds:.3f}")
    failures = own_failures(case, results.strict)
    details = "\n\n".join(map(finding_text, case.findings))
    if failures:
        failure = SubElement(test, "failure", message=one_line(failures[0].title), type=failures[0].rule)
        evidence = [] if failures[0].exchange is None else [exchange_text(case.exchanges[failures[0].exchange])]
        failure.text = "\n\n".join([details, *evidence, printable(rerun(results, case))])
    elif results.complete and results.baseline and case.id in results.baseline.no_longer_tested:
        SubElement(test, "failure", message=one_line(f"It passed in the baseline. {case.reason}"), type="untested")
    elif not case.was_tested:
        SubElement(test, "error" if case.verdict == "error" else "skipped", message=one_line(case.reason or ""))
    if details and not failures:
        SubElement(test, "system-out").text = details
    return test


def _add_totals(element: Element) -> None:
    for attribute, tag in (
        ("tests", "testcase"),
        ("failures", "failure"),
        ("errors", "error"),
        ("skipped", "skipped"),
    ):
        element.set(attribute, str(sum(1 for _ in element.iter(tag))))
    element.set("time", f"{sum(float(test.get('time', 0)) for test in element.iter('testcase')):.3f}")
