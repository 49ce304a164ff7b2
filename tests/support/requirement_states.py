"""Made-up cases, and the states that they give the requirements."""

from conformance.results.model import CaseResult, FindingRecord
from conformance.results.requirement_states import requirements_of

BSF, TMGI = "nbsf-management", "nmbsmf-tmgi"


def finding(rule, level="shall", index=0, **fields):
    return FindingRecord(
        rule=rule, level=level, clause="", expected="", actual="", exchange=index, title=rule, **fields
    )


def case(case_id, verdict="pass", *exchanges, findings=(), kind="table", **fields):
    api, operation = case_id.split("/")[:2]
    fields = {"operation": operation, "exchanges": list(exchanges), "findings": list(findings)} | fields
    return CaseResult(id=case_id, api=api, kind=kind, verdict=verdict, **fields)


def records(*cases, apis=(BSF,)):
    return {each.id: each for each in requirements_of(list(apis), list(cases))}


CREATE, DELETE = "CreatePCFBinding", "DeleteIndPCFBinding"
