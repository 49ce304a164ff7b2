"""Small results files, for testing what reads them."""

from datetime import UTC, datetime

from conformance.results import model

API = "nbsf-management"
URL = "http://nf.example.invalid/nbsf-management/v1/pcfBindings"


def exchange(status=201, body="", headers=(), *, sent="", sent_headers=(), method="POST", url=URL, **fields):
    return model.ExchangeRecord(
        request=model.RequestRecord(method=method, url=url, body=sent, headers=sent_headers),
        response=model.ResponseRecord(status=status, body=body, headers=headers) if status else None,
        **{"api": API, "operation": "CreatePCFBinding"} | fields,
    )


def finding(rule="status.wrong", level="shall", **fields):
    usual = {
        "clause": "TS 29.521 V19.5.0 Table 5.3.2.3.1-3",
        "title": f"It broke {rule}",
        "requirement": f"The requirement of {rule}.",
        "expected": "201",
        "actual": "200",
        "exchange": 0,
    }
    return model.FindingRecord(rule=rule, level=level, **usual | fields)


def case(name, *findings, **fields):
    levels = {each.level for each in findings}
    usual = {
        "id": f"{API}/CreatePCFBinding/{name}",
        "api": API,
        "operation": "CreatePCFBinding",
        "kind": "table",
        "title": f"The case {name}.",
        "clause": "TS 29.521 V19.5.0 5.3.2.3.1",
        "verdict": "fail" if "shall" in levels else "warn" if levels else "pass",
        "exchanges": [] if fields.get("verdict") == "untested" else [exchange()],
    }
    return model.CaseResult(findings=list(findings), **usual | fields)


def results(*cases, **fields):
    spec = {"spec": "29.521", "description_version": "19.5.0", "tables_version": "19.5.0", "source": "built in"}
    usual = {
        "complete": True,
        "tool": model.Tool(name="sbi-conformance", version="0"),
        "target": model.TargetRecord(url="http://nf.example.invalid"),
        "specs": [model.SpecRecord(api=API, nf="bsf", **spec)],
        "seed": 1,
        "started": datetime(2026, 1, 5, 10, tzinfo=UTC),
        "finished": datetime(2026, 1, 5, 10, 1, tzinfo=UTC),
        "command": ["sbi-conformance", "run", "http://nf.example.invalid", "--seed", "1"],
        "rows": [],
    }
    return model.Results(cases=list(cases), **usual | fields)


def saved(path, run):
    path.write_text(run.model_dump_json(), encoding="utf-8")
    return path
