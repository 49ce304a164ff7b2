"""Wrong headers, media types, causes and bodies."""

import re

from conformance.results.model import FindingRecord
from conformance.results.symptoms.symptom import Seen, Symptom
from conformance.results.triggers import attribute_at

# For the rules that leave only one thing to fix, wherever they are broken.
_DEEDS = {
    "body.coding": "Compresses answers though the request does not allow it",
    "body.depth": "Nests JSON too deeply",
    "body.error-structure": "Sends a plain ProblemDetails where the API has its own error structure",
    "body.syntax": "Sends bodies that are not well-formed",
    "body.unexpected": "Sends a body where the answer has none",
    "body.write-only": "Returns attributes that are write-only",
    "cause.missing": "Leaves the cause out of its errors",
    "features.unanswered": "Does not answer the offer of features",
    "header.accept-encoding": "Refuses a content coding without Accept-Encoding",
    "header.accept-patch": "Refuses a patch format without naming the right one in Accept-Patch",
    "header.allow": "Answers 405 without the resource's methods in Allow",
    "header.retry-after": "Sends a malformed Retry-After",
    "header.server": "Does not name its NF type and instance in Server",
    "invalid-params.format": "Writes invalidParams in another notation than the prescribed one",
    "invalid-params.missing": "Leaves invalidParams out where the cause requires it",
    "invalid-params.wrong": "Names something else in invalidParams than what is at fault",
    "location.https-address": "Puts an IP address into an https Location",
    "location.missing": "Answers 201 without Location",
    "location.structure": "Gives a Location that does not name the new resource",
    "location.encoding": "Leaves reserved characters unencoded in Location",
    "multipart.content-id": "Sends binary parts that do not match their contentId",
    "multipart.part-type": "Gives binary parts the wrong media type",
    "multipart.root": "Does not start a multipart body with its JSON part",
    "multipart.type": "Sends multipart without the root's media type in `type`",
    "problem.status": "Puts another status into a ProblemDetails than the answer has",
    "problem.supported-features": "Answers INVALID_QUERY_PARAM without supportedFeatures",
    "redirect.location": "Redirects without a usable Location",
    "redirect.loop": "Redirects to where the request is not served",
    "redirect.proxy-target": "Redirects to another proxy without naming it",
    "redirect.target-nf-id": "Sends a malformed 3gpp-Sbi-Target-Nf-Id",
    "redirect.target-nf-id-missing": "Redirects to another instance without 3gpp-Sbi-Target-Nf-Id",
}
_OF_GRAMMARS = ("header.syntax", "header.oci", "header.lci", "header.peer-info", "header.sender-timestamp")


def wrong_form(seen: Seen) -> Symptom:
    rule, finding = seen.finding.rule, seen.finding
    family, is_error = rule.partition(".")[0], seen.status >= 400
    subject = "notifications" if seen.exchange.role == "notification" else "errors" if is_error else "answers"
    if finding.actual == "no body":
        title, key = f"Sends {subject} without their body", f"no body {subject}"
        return Symptom("form" if is_error else "wrong", "body", title, key)
    if rule == "body.media-type" or (rule == "cause.no-body" and seen.media_type):
        media_type = seen.media_type
        title = f"Sends {subject} with no Content-Type" if not media_type else f"Sends {subject} as {media_type}"
        return Symptom("form", "body", title, title)
    if rule == "body.schema":
        return _misfit(seen, subject)
    if rule == "body.conditional" or (rule == "multipart.encoding" and attribute_at(finding.at) == "ngapIeType"):
        # With the key of a procedure that finds the same.
        attribute, deed = attribute_at(finding.at), "leaves out" if finding.actual == "absent" else "returns a wrong"
        return Symptom("wrong", "content", f"{{readers}} {deed} `{attribute}`", f"{seen.case.api} {attribute}")
    if rule == "multipart.encoding":
        protocol = "NGAP" if attribute_at(finding.at) == "ngapData" else "N1"
        return Symptom("wrong", family, f"Sends {protocol} parts that do not decode as their type", protocol)
    if rule in _OF_GRAMMARS:
        return Symptom("form", family, f"Sends a malformed {finding.title.partition(' ')[0]}", f"syntax {finding.at}")
    if rule == "location.missing" and seen.status == 202:
        return Symptom("wrong", family, "Answers 202 without Location", f"{rule} 202")
    if rule == "cause.unknown" or finding.title.startswith("An undefined cause"):
        return Symptom("form", family, "Gives causes that no table defines", "undefined")
    if rule in ("cause.wrong", "cause.wrong-status"):
        where = "another fits" if rule == "cause.wrong" else "it does not fit"
        return Symptom("form", family, f"Gives the cause {seen.exchange.cause} where {where}", str(seen.exchange.cause))
    if rule == "header.www-authenticate":
        fault = re.sub(r"^A 40\d('s WWW-Authenticate| for the token's scope) ", "", finding.title)
        is_absent = finding.actual == "absent"
        title = "Refuses a token without WWW-Authenticate" if is_absent else f"Sends a WWW-Authenticate that {fault}"
        return Symptom("form", family, title, title)
    if rule in _DEEDS:
        return Symptom("wrong" if family == "location" else "form", family, _DEEDS[rule], rule)
    return as_titled(finding)


def as_titled(finding: FindingRecord) -> Symptom:
    return Symptom("form", finding.rule.partition(".")[0], finding.title or finding.rule, finding.title + finding.rule)


def _misfit(seen: Seen, subject: str) -> Symptom:
    attribute = attribute_at(seen.finding.at)
    if wrapper := re.search(r"wrapped in (`\w+`)", seen.finding.title):
        deed = "Folds multipart into JSON, under" if wrapper[1] == "`jsonData`" else "Wraps the resource in"
        return Symptom("wrong", "body", f"{deed} {wrapper[1]} ({{operations}})", "wrapped")
    lacking = re.search(r"lacks the mandatory (`.+?`)|'(.+?)' is a required", seen.finding.actual)
    if lacking:
        title = f"Sends {subject} without the mandatory {lacking[1] or f'`{lacking[2]}`'}"
    elif attribute:
        title = f"Sends {subject} whose `{attribute}` breaks the schema"
    else:
        title = f"Sends {subject} of another shape than the schema gives"
    return Symptom("form" if seen.status >= 400 else "wrong", "body", title, title)


def unnegotiated_features(_: Seen) -> Symptom:
    """An NF that returns a mask as it got it shows both."""
    return Symptom("form", "features", "Claims features that were not offered, or that the API lacks", "not in common")
