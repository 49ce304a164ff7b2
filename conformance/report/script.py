"""A script for a POSIX shell that shows one defect on a fresh NF."""

import base64
import json
import re
from collections.abc import Iterator
from importlib.resources import files

from conformance.report.curl import remarks, shell_command, shell_word, slot
from conformance.report.evidence import Evidence
from conformance.report.handed_out import HandedOut, Identifier
from conformance.report.text import one_line
from conformance.results.masking import MASK
from conformance.results.model import DefectRecord, ExchangeRecord, RequestRecord, Results
from conformance.results.outcomes import kind_of

_ROLES = {"setup": " (set-up)", "cleanup": " (clean-up)", "control": " (control)"}
_ORIGIN = re.compile(r"https?://[^/?#]*", re.IGNORECASE)
_DATE_TIME = re.compile(rb'"\d{4}-\d\d-\d\dT\d\d:')
_LONGEST_PAUSE = 60
_USAGE = """#
# Run it against a fresh NF. It does not delete what it creates. The environment may set:
#   API_ROOT      the NF's apiRoot
#   TOKEN         the access token, if the requests carry one
#   CURL_OPTIONS  more options for curl, such as '--cacert ca.pem --cert nf.pem --key nf.key'
#   MAX_TIME      the seconds to wait for each answer (10)
# Exit code: 1 if the NF stops serving, 2 if the steps cannot be made, and otherwise 0."""


def script_name(defect: DefectRecord) -> str:
    return re.sub(r"[^\w-]", "_", defect.id, flags=re.ASCII)[:100] + ".sh"


def script_start(name: str) -> str:
    """Tells our scripts from the user's files."""
    return f"#!/bin/sh\n# {name}, written by sbi-conformance. The next run replaces it, but not a renamed copy.\n"


def defect_script(evidence: Evidence, results: Results) -> str:
    defect, steps = evidence.defect, _Steps(evidence, results)
    commands = list(steps.lines())
    lines = [_comment(defect.title), _comment(f"{defect.clause} ({defect.level}): {defect.requirement}"), _USAGE, ""]
    lines += [f'[ -n "${{{name}:-}}" ] || {name}={shell_word(value)}' for value, name in steps.roots.items()]
    lines += ["", (files("conformance.report") / "templates" / "defect.sh").read_text(encoding="utf-8")]
    lines += [*steps.prerequisites(), *commands, ""]
    lines += [_say(f"Defect:      {defect.title}"), _say(f"Expected:    {defect.expected}")]
    lines += [_say(f"The run saw: {defect.actual}")]
    if not steps.requests:
        lines.append("stop 'No request was recorded for this defect.'")
    elif defect.harm == "crash":
        lines += ["sleep 2", "answers || { say 'The NF no longer answers.'; exit 1; }", "say 'The NF still answers.'"]
    return script_start(script_name(defect)) + "\n".join(lines) + "\n"


class _Steps:
    def __init__(self, evidence: Evidence, results: Results) -> None:
        self._evidence, self._results, self._exchanges = evidence, results, evidence.defect.exchanges
        self._handed_out = HandedOut()
        # The variable of each address that the user may replace.
        self.roots: dict[str, str] = {}
        # With their slots, by the number of the step.
        self.requests: dict[int, RequestRecord] = {}
        for step, exchange in enumerate(self._exchanges, 1):
            if exchange.role != "notification":
                self.requests[step] = self._filled(exchange)
                self._handed_out.learn(step, exchange)

    def prerequisites(self) -> Iterator[str]:
        if any(each.place for each in self._handed_out.variables):
            yield "command -v jq >/dev/null || stop 'Install jq, which reads identifiers from the answers.'"
        values = {value for request in self.requests.values() for _, value in request.headers}
        if f"Bearer {slot('TOKEN')}" in values:
            yield "[ -n \"${TOKEN:-}\" ] || stop 'Set TOKEN to an access token for the NF.'"
        if f"Bearer {slot('CASE_TOKEN')}" in values:
            advice = shell_word(one_line(f"Set CASE_TOKEN to a token for this case: {self._evidence.case.title}"))
            yield f'[ -n "${{CASE_TOKEN:-}}" ] || stop {advice}'
        if self._evidence.defect.harm == "crash" and self.requests:
            root = self._root(self._exchanges[min(self.requests) - 1].request.url)
            direct = self._results.target.url.rstrip("/") if self.roots.get(root) == "SCP" else root
            probe = RequestRecord(method="GET", url=f"{direct}/")
            filled = probe.model_copy(update={"url": f"{slot('API_ROOT')}/"})
            command = shell_command("call -o /dev/null", probe, self._results.target, filled, ["API_ROOT"])
            yield f"answers() {{ {command}; }}"
            yield "answers || stop 'The NF does not answer. Start it, or set API_ROOT and CURL_OPTIONS.'"

    def lines(self) -> Iterator[str]:
        variables = [*self.roots.values(), *self._handed_out.variables.values(), "TOKEN", "CASE_TOKEN"]
        for step, exchange in enumerate(self._exchanges, 1):
            fault = ", which shows the defect" if step - 1 == self._evidence.fault else ""
            yield ""
            yield from self._pause(step)
            if exchange.server and step not in self.requests:
                sent = f"{exchange.operation or exchange.request.method} from {exchange.client} to {exchange.server}"
                yield _say(f"--- Step {step}: look for {sent}{fault}")
                continue
            if step not in self.requests:
                yield _comment(f"Step {step} is skipped: the NF sent a notification to {exchange.request.url}")
                yield _say(f"--- Step {step}: look for a notification at your callback URI{fault}")
                continue
            name, status = exchange.operation or exchange.request.method, exchange.response and exchange.response.status
            role = _ROLES.get(exchange.role, "")
            yield _say(f"--- Step {step}: {name}{role}{fault}. The run got {status or 'no answer'}.")
            yield from (_say(f"Note: {remark}") for remark in _remarks(exchange.request))
            yield shell_command("send", exchange.request, self._results.target, self.requests[step], variables)
            for identifier, variable in self._handed_out.variables.items():
                if identifier.step == step:
                    yield from _reading(identifier, variable)

    def _pause(self, step: int) -> Iterator[str]:
        """A procedure may wait for something to expire."""
        if step > 1 and self._evidence.case.kind == "procedure":
            earlier, later = self._exchanges[step - 2 : step]
            if earlier.started and (seconds := later.started - earlier.started - earlier.seconds) >= 1:
                yield f"sleep {round(min(seconds + 0.5, _LONGEST_PAUSE))}"

    def _root(self, url: str) -> str:
        target = self._results.target
        known = (each.rstrip("/") for each in (target.scp, target.url) if each and _ORIGIN.match(each))
        origin = _ORIGIN.match(url)
        return next((each for each in known if url.startswith(f"{each}/")), origin[0] if origin else "")

    def _filled(self, exchange: ExchangeRecord) -> RequestRecord:
        request, target, listener = exchange.request, self._results.target, self._results.listener
        root = self._root(request.url)
        if target.scp:
            self.roots |= {target.url.rstrip("/"): "API_ROOT", target.scp.rstrip("/"): "SCP"}
        if root and root not in self.roots:
            self.roots[root] = f"API_ROOT_{len(self.roots) + 1}" if "API_ROOT" in self.roots.values() else "API_ROOT"
        rest, body = self._handed_out.filled(request, root)
        if listener and (callback := listener.url.rstrip("/")) and f"{callback}/".encode() in body:
            variable = self.roots.setdefault(callback, "CALLBACK_ROOT")
            body = body.replace(f"{callback}/".encode(), f"{slot(variable)}/".encode())
        token = "CASE_TOKEN" if kind_of(self._evidence.case) == "token" and exchange.role == "test" else "TOKEN"
        slots = {("authorization", f"Bearer {MASK}"): f"Bearer {slot(token)}"}
        slots |= {("3gpp-sbi-target-apiroot", value): slot(name) for value, name in self.roots.items()}
        return RequestRecord(
            method=request.method,
            url=(slot(self.roots[root]) if root else "") + rest,
            headers=[(name, slots.get((name.lower(), value), value)) for name, value in request.headers],
            body=body.decode() if request.body_encoding == "text" else base64.b64encode(body).decode(),
            body_encoding=request.body_encoding,
        )


def _remarks(request: RequestRecord) -> Iterator[str]:
    yield from remarks(request)
    if _DATE_TIME.search(request.octets):
        yield "The body holds times as they were in the run. Move them forward if the NF finds them past."


def _reading(identifier: Identifier, variable: str) -> Iterator[str]:
    source = f"member {shell_word(json.dumps(identifier.place))}" if identifier.place else "location"
    yield f"{variable}=$({source}{' | last_segment' if identifier.is_segment else ''})"
    complaint = f"Step {identifier.step} gave no {identifier.name or 'Location'}, which a later step needs."
    yield f'[ -n "${variable}" ] || stop {shell_word(one_line(complaint))}'


def _say(text: str) -> str:
    return f"say {shell_word(one_line(text))}"


def _comment(text: str) -> str:
    return f"# {one_line(text)}"
