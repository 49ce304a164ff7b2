"""Notifications that are lost, misdirected or malformed, and a producer that is a poor HTTP client."""

import gzip
from collections.abc import Callable

import httpx

from conformance.simulator.notifier import Notifier
from conformance.simulator.service import Context, Fault, fault
from conformance.simulator.subscribers import Subscribers, cause_in

_LOST = fault("no-notification", "No notification is sent.")
_MISDIRECTED = fault("notification-to-subpath", "A notification goes to the callback URI with `/notify` appended.")
_EMPTY = fault("empty-notification", "A notification has no body.")
_HTTP1 = fault("notification-over-http1", "A notification is sent over HTTP/1.1.")
_COMPRESSED = fault("notification-compressed", "A notification is compressed, whatever the consumer accepts.")

_NO_308 = fault("notification-308-ignored", "A 308 to a notification is not followed.")
_LOOPING = fault("notification-redirect-loop", "Redirects of a notification are followed 150 times.")
_INSISTENT = fault("notification-retried-on-and-on", "A notification that gets 500 is retried 150 times.")
_ONCE_MORE = fault("notification-no-retry-ignored", "A notification that gets 500 is retried, in spite of `no-retry`.")
_NOT_RETRIED = fault("notification-lost-at-goaway", "A notification that a GOAWAY calls unprocessed is not retried.")
_REPEATED = fault("notification-repeated-at-goaway", "A notification that a GOAWAY covers is sent again.")
_NO_RECONNECTION = fault("no-notification-after-goaway", "A consumer that sent GOAWAY is not connected to again.")

_STALE_BINDING = fault("notification-binding-stale", "A binding in the answer to a notification is disregarded.")
_ALL_PAUSED = fault("notifications-paused-for-all", "When one consumer is congested, none is notified.")
_OCI_FOR_SENDER = fault("notification-oci-scope-ignored", "Overload information is applied to whoever sends it.")
_OCI_UNORDERED = fault("notification-oci-order-ignored", "Outdated overload information replaces newer.")
_OCI_FOR_GOOD = fault("notification-oci-period-ignored", "Overload information never expires.")

_VERY_MANY, _AN_HOUR = 150, 3600

# A header's new value, or None to leave it out.
_HEADERS: dict[Fault, dict[str, str | None]] = {
    fault("notification-product-as-user-agent", "A notification's User-Agent names a library."): {
        "user-agent": "python-httpx"
    },
    fault("notification-without-callback", "A notification has no 3gpp-Sbi-Callback."): {"3gpp-sbi-callback": None},
    fault("notification-callback-misnamed", "3gpp-Sbi-Callback names no API."): {"3gpp-sbi-callback": "notify"},
    fault("notification-own-authority", "A notification's :authority is the producer's."): {"host": "nf.invalid"},
    fault("notification-correlation-replaced", "A notification has another UE's 3gpp-Sbi-Correlation-Info."): {
        "3gpp-sbi-correlation-info": "imsi-001019999999999"
    },
    fault("notification-one-idempotency-key", "All notifications have the same idempotency key."): {
        "3gpp-sbi-request-info": "idempotency-key=1"
    },
}

AnswerTest = Callable[[httpx.Response], object]
# The answers from which nothing is learnt.
_UNHEEDED: dict[Fault, AnswerTest] = {
    fault("notification-disowning-ignored", "A subscription outlives the causes that disown it."): lambda answer: str(
        cause_in(answer)
    ).endswith("_NOT_FOUND"),
    fault("notification-404-ignored", "A consumer that answers a plain 404 is notified on."): lambda answer: (
        answer.status_code == 404 and not cause_in(answer)
    ),
    fault("notification-failover-ignored", "A consumer that answers NF_FAILOVER is notified on."): lambda answer: (
        cause_in(answer) == "NF_FAILOVER"
    ),
    fault("notification-503-ignored", "A consumer that answers 503 is notified no less."): lambda answer: (
        answer.status_code == 503
    ),
    fault("notification-oci-ignored", "A consumer's 3gpp-Sbi-Oci is disregarded."): lambda answer: (
        "3gpp-sbi-oci" in answer.headers
    ),
}
# The answers after which nobody who has subscribed so far is notified.
_FATAL: dict[Fault, AnswerTest] = {
    fault("notifications-end-at-415", "A 415 to a notification ends all subscriptions."): lambda answer: (
        answer.status_code == 415
    ),
    fault("notifications-end-at-odd-body", "A cause that is a number ends all subscriptions."): lambda answer: (
        isinstance(cause_in(answer), int)
    ),
    fault("notifications-end-at-odd-status", "A 299 to a notification ends all subscriptions."): lambda answer: (
        answer.status_code == 299
    ),
}


class _FaultySubscribers(Subscribers):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._faulty = context.faulty

    def consumer_at(self, uri: str) -> str:
        return "" if self._faulty(_ALL_PAUSED) else super().consumer_at(uri)

    def learn(self, uri: str, answer: httpx.Response) -> None:
        if self._faulty(_STALE_BINDING):
            answer.headers.pop("3gpp-sbi-binding", None)
        if self._meets(_FATAL, answer):
            for each in self._by_uri.values():
                each.has_ended = True
        elif not self._meets(_UNHEEDED, answer):
            super().learn(uri, answer)

    def overload(self, sender: str, scope: str, stamp: float, seconds: int) -> None:
        if self._faulty(_OCI_UNORDERED):
            self[scope].overload_stamp = 0
        seconds = _AN_HOUR if seconds and self._faulty(_OCI_FOR_GOOD) else seconds
        super().overload(sender, sender if self._faulty(_OCI_FOR_SENDER) else scope, stamp, seconds)

    def _meets(self, tests: dict[Fault, AnswerTest], answer: httpx.Response) -> bool:
        return any(self._faulty(each) and test(answer) for each, test in tests.items())


class FaultyNotifier(Notifier):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._faulty = context.faulty
        self.subscribers = _FaultySubscribers(context)
        self.uses_http2 = not self._faulty(_HTTP1)
        if self._faulty(_LOOPING):
            self.most_attempts = _VERY_MANY

    def post(self, uri: str, media_type: str, content: bytes) -> None:
        if not self._faulty(_LOST):
            super().post(uri, media_type, b"" if self._faulty(_EMPTY) else content)

    def headers_for(self, uri: str) -> dict[str, str]:
        changes = {name: value for each in filter(self._faulty, _HEADERS) for name, value in _HEADERS[each].items()}
        return {name: value for name, value in (super().headers_for(uri) | changes).items() if value is not None}

    async def attempt(self, uri: str, headers: dict[str, str], content: bytes) -> httpx.Response:
        uri += "/notify" if self._faulty(_MISDIRECTED) else ""
        if self._faulty(_COMPRESSED):
            headers, content = {**headers, "content-encoding": "gzip"}, gzip.compress(content, mtime=0)
        answer = await super().attempt(uri, headers, content)
        is_final = "3gpp-sbi-response-info" in answer.headers
        for _ in range(_VERY_MANY if self._faulty(_INSISTENT) and not is_final else self._faulty(_ONCE_MORE)):
            if cause_in(answer) == "SYSTEM_FAILURE":
                answer = await super().attempt(uri, headers, content)
        return answer

    def after_answer(self, uri: str, answer: httpx.Response) -> str | None:
        return None if answer.status_code == 308 and self._faulty(_NO_308) else super().after_answer(uri, answer)

    def after_goaway(self, uri: str, *, is_covered: bool) -> str | None:
        if is_covered and self._faulty(_NO_RECONNECTION):
            self.subscribers.pause(uri, _AN_HOUR)
        is_wrong = self._faulty(_REPEATED if is_covered else _NOT_RETRIED)
        return super().after_goaway(uri, is_covered=is_covered != is_wrong)
