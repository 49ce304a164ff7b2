"""A BSF's exchanges for made-up captures, and `check` in this process."""

from functools import cache

from conformance.capture.cases import CaptureJudge
from conformance.capture.reading import read_capture
from conformance.capture.sieve import Sieve
from conformance.spec.catalogue import Catalogue

BINDINGS = "/nbsf-management/v1/pcfBindings"
BINDING = {"dnn": "internet", "snssai": {"sst": 1}}
LOCATION = [("location", f"http://nf.example.invalid{BINDINGS}/1")]
catalogue = cache(Catalogue)


def register(talk, headers=(), answer_headers=LOCATION):
    talk.respond(talk.request("POST", BINDINGS, BINDING, headers), 201, BINDING, answer_headers)
    return talk


def with_and_without_location(talk):
    return register(register(talk), answer_headers=())


def results_of(content, folder, key_logs=(), **options):
    (folder / "capture").write_bytes(content)
    recording = read_capture(folder / "capture", 5, Sieve(catalogue(), catalogue().names), key_logs)
    return CaptureJudge(catalogue(), catalogue().names, ["producer"], **options).results(recording, [], strict=False)


def outcomes(results):
    """For each case the rules that the NF broke, or else its verdict."""
    return [" ".join(sorted({each.rule for each in case.findings})) or case.verdict for case in results.cases]
