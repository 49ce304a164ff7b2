"""What a procedure finds: wrong content, a wrong state, and notifications."""

from conformance.results.differences import first_absent, first_difference
from conformance.results.symptoms.symptom import Seen, Symptom
from conformance.results.triggers import attribute_at


def wrong_content(seen: Seen) -> Symptom:
    if seen.finding.at == "delivery":
        return wrong_effect(seen, "does not deliver what it was given")
    name, is_absent = first_difference(seen.finding.expected, seen.finding.actual)
    outermost = first_absent(seen.finding.at, seen.message.body) if is_absent and seen.message else None
    attribute = outermost or name or attribute_at(seen.finding.at)
    if attribute is None:
        return wrong_effect(
            seen, "finds nothing" if seen.finding.actual.endswith("[]") else "returns the wrong content"
        )
    deed = f"leaves out `{attribute}`" if is_absent else f"returns a wrong `{attribute}`"
    deed = f"returns `{attribute}`, which should be absent" if seen.finding.expected.endswith("absent") else deed
    content = Symptom("wrong", "content", f"{{readers}} {deed}", f"{seen.case.api} {attribute}")
    if seen.exchange.role == "notification":
        return content
    # A query that returns another value has found another resource, and the procedure tells why.
    is_query = "?" in seen.exchange.request.url and not is_absent
    is_of_a_change = (seen.change and not is_absent) or seen.operation != seen.exchange.operation
    if is_query or (is_of_a_change and not seen.finding.expected.endswith("absent")):
        return wrong_effect(seen, deed)
    return content


def wrong_effect(seen: Seen, deed: str) -> Symptom:
    reader = seen.exchange.operation
    change = seen.change
    if seen.operation != reader or (change and seen.finding.rule != "procedure.status"):
        # PUT and PATCH on one resource tend to share the code that stores it.
        is_update = change and change.request.method != "DELETE"
        subject = "/".join(change.request.url.split("/")[-2:-1]) if change and is_update else seen.operation
        title = "{operations} leaves the wrong state behind"
        return Symptom("wrong", "effect", title, f"{seen.case.api} {subject}")
    return Symptom("wrong", "result", f"{reader} {deed} in “{seen.procedure}”", f"{seen.case.api} {seen.procedure}")


def wrong_notification(seen: Seen) -> Symptom:
    if seen.finding.rule == "notification.target":
        return Symptom("wrong", "notification", "Sends notifications otherwise than by POST to the callback URI", "uri")
    if seen.finding.rule not in ("notification.missing", "notification.unwanted"):
        # The NF has one HTTP client for all its APIs.
        is_form = seen.finding.rule in ("notification.header", "notification.callback", "notification.pseudo-headers")
        return Symptom("form" if is_form else "wrong", "notification", seen.finding.title, seen.finding.title)
    if seen.change and "subscri" in seen.change.request.url:
        return wrong_effect(seen, "notifies")
    deed = "Sends no notification" if seen.finding.rule == "notification.missing" else "Sends an unwanted notification"
    return Symptom("wrong", "notification", f"{deed} in “{seen.procedure}”", f"{deed} {seen.case.api} {seen.procedure}")


def never_notifies() -> Symptom:
    return Symptom("missing", "notification", "Never notifies", "never")


def never_notifies_for(api: str) -> Symptom:
    title = "Never notifies the callback that it is given in {operations}"
    return Symptom("missing", "notification", title, f"never {api}")
