"""TS 29.500 on the NF as an HTTP client. Each case runs on the sources of notifications that its scope names."""

import contextlib
import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from inspect import getdoc
from urllib.parse import urlsplit

from conformance.api import SHALL, SHOULD, Json, Step, Subscriber, Untested
from conformance.cases.declaration import Stage, Variant, for_each, variant
from conformance.engine.trial import Trial
from conformance.rules import notifying
from conformance.rules.notifying import CORRELATION, HEADER, RETRY, STALLED, UNABATED
from conformance.rules.rule import Level, Rule
from conformance.spec.citations import cite
from conformance.spec.model import JSON, Operation
from conformance.suites.nf_sets import nf_set
from conformance.suites.procedures.notification_sources import SOURCES, Source
from conformance.suites.procedures.notified_consumer import Consumer, problem
from conformance.wire.exchange import Request, Response
from conformance.wire.listener import GoAway
from conformance.wire.turns import pause

Script = Callable[[Consumer], None]
Scope = Callable[[type[Source]], bool]

# The text sets no number. These are far above the limits of common HTTP clients, and well above "one or more".
_ENDLESS, _ON_AND_ON = 100, 8
_SHORT_OVERLOAD = 1


def _each_api(_: type[Source]) -> bool:
    return True


def _if_it_repeats(source: type[Source]) -> bool:
    return source.repeats


def _each_nf(source: type[Source]) -> bool:
    return source.stands_for_nf


def _if_it_lasts(source: type[Source]) -> bool:
    return source.lasts


@dataclass(frozen=True)
class Duty:
    script: Script
    rule: Rule
    scope: Scope
    conditions: tuple[str, ...]
    redirects: bool


_DUTIES: list[Duty] = []


def duty(
    clause: str, level: Level, scope: Scope, *conditions: str, redirects: bool = False
) -> Callable[[Script], None]:
    """The function's name is the case's, and its docstring states the requirement."""

    def declare(script: Script) -> None:
        rule = STALLED.under(cite("29.500", clause), level=level, requirement=getdoc(script))
        _DUTIES.append(Duty(script, rule, scope, conditions, redirects))

    return declare


def duties(operation: Operation) -> Iterator[Variant[tuple[Duty, type[Source]]]]:
    sources = [each for each in SOURCES if (each.api, each.operation) == (operation.api.name, operation.id)]
    for each in _DUTIES:
        if source := next(filter(each.scope, sources), None):
            case = variant(
                operation,
                f"notification/{each.script.__name__.replace('_', '-')}",
                each.rule.requirement,
                each.rule,
                Stage.PROCEDURE,
                (each, source),
                conditions=(*source.conditions, *each.conditions),
                features=(*source.features, *(source.redirect_features if each.redirects else ())),
            )
            yield replace(case, info=replace(case.info, kind="procedure"))


@for_each(duties)
def test_duty_as_a_client(trial: Trial, case: Variant[tuple[Duty, type[Source]]]) -> None:
    own, source = case.subject
    with contextlib.closing(Consumer(trial, case.operation, source)) as consumer:
        for condition in own.conditions:
            consumer.nf.enter(condition)
        own.script(consumer)


def _any_notification(consumer: Consumer) -> tuple[Step, Request]:
    step = consumer.notified(consumer.subscribed())
    return step, step.exchange.request


def _require_http2(step: Step) -> None:
    if step.exchange.request.protocol != "HTTP/2":
        raise Untested("control-failed", "The notification did not come over HTTP/2.")


@duty("5.2.1", SHALL, _each_api)
def http2(consumer: Consumer) -> None:
    """A notification is sent over HTTP/2."""
    if consumer.trial.target.settings.http1:
        raise Untested("inconclusive", "With --http1, a gateway may stand between the NF and the listener too.")
    step, request = _any_notification(consumer)
    consumer.note(step, notifying.check_protocol(request))


@duty("6.1.4", SHALL, _each_nf)
def pseudo_headers(consumer: Consumer) -> None:
    """A notification has all pseudo-headers, with the callback's host as its authority."""
    step, request = _any_notification(consumer)
    _require_http2(step)
    is_direct = not (consumer.trial.target.settings.profile.listener.url or request.header("via"))
    consumer.note(step, notifying.check_pseudo_headers(request, is_direct=is_direct))


@duty("5.1", SHALL, _each_nf)
def tls(consumer: Consumer) -> None:
    """A notification to an https callback URI is sent over TLS."""
    listener = consumer.trial.target.settings.profile.listener
    if not (listener.certificate and listener.reachable):
        raise Untested("not-claimed", "Needs `listener.certificate`, which the NF trusts, and `listener.reachable`.")
    subscriber = consumer.subscribed()
    subscriber.next(doubt=consumer.source.cause())


@duty("5.2.2.2-1", SHOULD, _each_api)
def user_agent(consumer: Consumer) -> None:
    """A notification has a User-Agent that begins with the NF's type."""
    step, request = _any_notification(consumer)
    consumer.note(step, notifying.check_user_agent(request, step.operation.api.nf))


@duty("5.2.3.2.1", SHOULD, _each_api)
def callback(consumer: Consumer) -> None:
    """A notification has 3gpp-Sbi-Callback, also where it is sent directly."""
    step, request = _any_notification(consumer)
    consumer.note(step, notifying.check_callback_is_named(request))


@duty("6.13.2.2", SHOULD, _each_nf)
def correlation(consumer: Consumer) -> None:
    """An NF that uses 3gpp-Sbi-Correlation-Info puts a subscription's identifier into its notifications."""
    identifier = consumer.nf.value("ue.supi")
    consumer.headers = ((CORRELATION, identifier),)
    step, request = _any_notification(consumer)
    if not any(each.message.header(CORRELATION) for each in consumer.trial.steps):
        raise Untested("feature", f"The NF does not use {CORRELATION}, which is optional.")
    consumer.note(step, notifying.check_correlation(request, identifier))


@duty("6.2.2", SHALL, _each_nf)
def consumer_info(consumer: Consumer) -> None:
    """A notification has a content coding that the subscription's 3gpp-Sbi-Consumer-Info accepts."""
    api = consumer.operation.api
    info = f'service={api.name}; apiversion=({api.uri_version[1:]}); acceptencoding="identity, *;q=0"'
    consumer.headers = (("3gpp-Sbi-Consumer-Info", info),)
    step, request = _any_notification(consumer)
    consumer.note(step, notifying.check_identity_coding(request))


@duty("6.12.4", SHALL, _if_it_lasts, "heeding-bindings")
def binding(consumer: Consumer) -> None:
    """A consumer's binding comes back in 3gpp-Sbi-Routing-Binding, until the consumer replaces it."""
    old, new = (nf_set(consumer.trial, consumer.operation.api, number) for number in (1, 2))
    consumer.headers = (("3gpp-Sbi-Binding", f"bl=nf-set; nfset={old}"),)
    subscriber = consumer.subscribed()
    subscriber.answer_next(Response(status=204, headers=(("3gpp-sbi-binding", f"bl=nf-set; nfset={new}"),)))
    for due in (old, new, new):
        step = consumer.notified(subscriber)
        if step.message.header("via"):
            raise Untested("inconclusive", "A proxy relayed the notification, and an SCP removes the header.")
        consumer.note(step, notifying.check_routing_binding(step.exchange.request, due))
        consumer.settle(subscriber)


@duty("6.10.9.1", SHOULD, _each_api, redirects=True)
def redirect_308(consumer: Consumer) -> None:
    """A notification that is answered with 308 is sent to the Location."""
    subscriber, deputy = consumer.subscribed(), consumer.endpoint()
    subscriber.answer_next(Response(status=308, headers=(("location", deputy.uri),)))
    consumer.notified(subscriber)
    consumer.due(deputy, RETRY, "Does not follow a 308 to a notification")


def _expect_an_end(consumer: Consumer, subscriber: Subscriber, answer: Response, title: str) -> None:
    subscriber.answer_next(*[answer] * (_ENDLESS + 1))
    consumer.notified(subscriber)
    if len(repeats := consumer.settle(subscriber, _ENDLESS)) == _ENDLESS:
        # Two of them show it.
        del consumer.trial.steps[-(_ENDLESS - 1) :]
        consumer.note(repeats[0], [RETRY.broken(title, "an end", f"{_ENDLESS} more, one after the other")])
    elif repeats and subscriber.poll(consumer.quiet):
        raise Untested("inconclusive", f"After {len(repeats)} repeats, the NF had not stopped yet.")


@duty("6.4.2.4", SHALL, _each_nf)
def redirect_loop(consumer: Consumer) -> None:
    """A notification does not follow 307 without end."""
    subscriber = consumer.subscribed()
    to_itself = Response(status=307, headers=(("location", subscriber.uri),))
    _expect_an_end(consumer, subscriber, to_itself, "Follows redirects of a notification without end")


@duty("5.2.8", SHALL, _each_nf)
def limited_retries(consumer: Consumer) -> None:
    """A notification that keeps failing is retried a limited number of times."""
    subscriber = consumer.subscribed(consumer.endpoint_apart())
    _expect_an_end(consumer, subscriber, problem(500, "SYSTEM_FAILURE"), "Retries a notification without end")


@duty("6.10.8.1", SHOULD, _each_nf, "heeding-response-info")
def no_retry(consumer: Consumer) -> None:
    """A notification whose error is marked `no-retry` is not sent again."""
    subscriber = consumer.subscribed(consumer.endpoint_apart())
    subscriber.answer_next(problem(500, "SYSTEM_FAILURE", (("3gpp-sbi-response-info", "no-retry=true"),)))
    _expect_no_repeat(
        consumer, subscriber, consumer.notified(subscriber), "Retries a notification in spite of `no-retry`"
    )


def _expect_no_repeat(consumer: Consumer, subscriber: Subscriber, first: Step, title: str) -> None:
    if repeat := next((each for each in consumer.settle(subscriber) if each.message.body == first.message.body), None):
        consumer.note(repeat, [RETRY.broken(title, "no repeat", "the same notification again")])


@duty("5.2.6", SHALL, _if_it_repeats)
def goaway(consumer: Consumer) -> None:
    """After the consumer's GOAWAY, the next notification comes on a new connection."""
    subscriber = consumer.proven(consumer.endpoint_apart(or_else_beside=True))
    subscriber.answer_next(GoAway(processed=True))
    _require_http2(consumer.notified(subscriber))
    consumer.settle(subscriber)
    consumer.later(subscriber, "Loses the notification that follows a GOAWAY")


@duty("5.2.6", SHOULD, _each_nf)
def goaway_drain(consumer: Consumer) -> None:
    """After a GOAWAY that covers its notification, the NF waits for the answer and does not send it again."""
    subscriber = consumer.subscribed(consumer.endpoint_apart(or_else_beside=True))
    subscriber.answer_next(GoAway(processed=True))
    _require_http2(first := consumer.notified(subscriber))
    _expect_no_repeat(consumer, subscriber, first, "Repeats a notification that a GOAWAY had covered")


def _turned_away(consumer: Consumer) -> tuple[Subscriber, Step]:
    subscriber = consumer.subscribed(consumer.endpoint_apart(or_else_beside=True))
    subscriber.answer_next(GoAway(processed=False))
    _require_http2(step := consumer.notified(subscriber))
    return subscriber, step


@duty("5.2.8", SHOULD, _each_api)
def goaway_unprocessed(consumer: Consumer) -> None:
    """A notification that a GOAWAY calls unprocessed is sent again."""
    consumer.due(_turned_away(consumer)[0], RETRY, "Does not retry a notification that a GOAWAY calls unprocessed")


@duty("5.2.8", SHALL, _each_nf)
def idempotency_key(consumer: Consumer) -> None:
    """An NF that uses idempotency keys keeps one for a retry, and takes a new one for a new notification."""
    subscriber, first = _turned_away(consumer)
    if (key := notifying.idempotency_key(first.exchange.request)) is None:
        raise Untested("feature", "The NF uses no idempotency key, which is optional.")
    # A late retry must not pass for the next notification.
    retries = [*filter(None, [subscriber.poll(consumer.timeout)]), *consumer.settle(subscriber)]
    for retry in (each for each in retries if each.message.body == first.message.body):
        if (other := notifying.idempotency_key(retry.exchange.request)) != key:
            consumer.note(retry, [HEADER.broken("Changes the idempotency key in a retry", key, other or "none")])
    if notifying.idempotency_key((second := consumer.notified(subscriber)).exchange.request) == key:
        consumer.note(second, [HEADER.broken("Uses one idempotency key for two notifications", "a new key", key)])


def _expect_to_go_on(consumer: Consumer, answers: list[Response], title: str) -> None:
    """The NF may give up the consumer that answers so, and therefore another one shows that it goes on."""
    other, subscriber = consumer.proven(), consumer.subscribed(consumer.endpoint_apart(or_else_beside=True))
    if urlsplit(other.uri).netloc == urlsplit(subscriber.uri).netloc:
        # For a 5xx, the NF may give up the whole authority.
        answers = [each for each in answers if each.status < 500]
    subscriber.answer_next(*answers)
    consumer.notified(other)
    subscriber.witness()
    for _ in answers[1:]:
        consumer.later(other, title)
        if not subscriber.poll(consumer.quiet):
            break
    consumer.settle(subscriber)
    consumer.later(other, title)


@duty("5.2.7.1", SHALL, _if_it_repeats)
def errors(consumer: Consumer) -> None:
    """After each mandatory error to a notification, with its ProblemDetails, the NF goes on notifying others."""
    # Last, those after which an NF is likeliest to give up.
    answers = [problem(status) for status in (411, 413, 415, 401, 403, 400, 502, 500, 404)]
    _expect_to_go_on(consumer, answers, "Stops notifying after an error to a notification")


@duty("5.2.7.3", SHALL, _each_nf)
def odd_bodies(consumer: Consumer) -> None:
    """After an answer with unknown attributes or a broken schema, the NF goes on notifying others."""
    bodies: tuple[Json, ...] = (
        {"status": 400, "ofALaterRelease": {"a": [1]}},
        {"status": "400", "cause": 1, "invalidParams": {}},
        [],
    )
    answers = [replace(problem(400), body=json.dumps(each).encode()) for each in bodies]
    _expect_to_go_on(consumer, answers, "Stops notifying after an unusual body in the answer to a notification")


@duty("5.2.7.3", SHOULD, _each_nf)
def odd_statuses(consumer: Consumer) -> None:
    """After a status that the API does not list for a notification, the NF goes on notifying others."""
    with_body = Response(status=200, headers=(("content-type", JSON),), body=b"{}")
    answers = [with_body, Response(status=299), problem(499), problem(599)]
    _expect_to_go_on(consumer, answers, "Stops notifying after an unlisted status to a notification")


@duty("5.2.7.2", SHALL, _each_nf)
def congestion_elsewhere(consumer: Consumer) -> None:
    """A consumer's congestion is that of its callback's authority, and others are still notified."""
    other, congested = consumer.proven(), consumer.subscribed(consumer.endpoint_apart())
    congested.answer_next(problem(503, "NF_CONGESTION"))
    consumer.notified(other)
    congested.witness()
    consumer.settle(congested)
    consumer.later(other, "Stops notifying one consumer when another is congested")


def _expect_fewer(consumer: Consumer, subscriber: Subscriber, answer: Response, events: int, title: str) -> None:
    """`subscriber` gives this answer to all. Of so many further events, at least one is kept from it."""
    other = consumer.subscribed()
    consumer.subscribed(subscriber).answer_next(*[answer] * _ENDLESS)
    consumer.notified(other)
    step = subscriber.witness()
    consumer.settle(subscriber)
    for _ in range(events):
        consumer.notified(other)
        if not (further := subscriber.poll(consumer.quiet)):
            return
        step = further
    actual = "a notification" if events == 1 else f"a notification of each of {events} more events"
    consumer.note(step, [UNABATED.broken(title, "none" if events == 1 else "fewer", actual)])


@duty("6.2.3", SHOULD, _if_it_lasts)
def subscription_not_found(consumer: Consumer) -> None:
    """A subscription ends when its notification gets 404 SUBSCRIPTION_NOT_FOUND."""
    answer, title = problem(404, "SUBSCRIPTION_NOT_FOUND"), "Keeps a subscription that its consumer has disowned"
    _expect_fewer(consumer, consumer.endpoint(), answer, 1, title)


@duty("6.2.3", SHOULD, _if_it_lasts)
def context_not_found(consumer: Consumer) -> None:
    """A subscription ends when its notification gets 400 RESOURCE_CONTEXT_NOT_FOUND."""
    answer, title = problem(400, "RESOURCE_CONTEXT_NOT_FOUND"), "Keeps a subscription that its consumer has disowned"
    _expect_fewer(consumer, consumer.endpoint(), answer, 1, title)


@duty("6.2.3", SHOULD, _if_it_lasts)
def not_found(consumer: Consumer) -> None:
    """A consumer that answers each notification with 404 is not notified on and on."""
    title = "Goes on notifying a consumer that answers 404"
    _expect_fewer(consumer, consumer.endpoint(), problem(404), _ON_AND_ON, title)


@duty("5.2.7.2", SHOULD, _if_it_lasts)
def failover(consumer: Consumer) -> None:
    """A consumer that answers NF_FAILOVER is not notified on and on."""
    title = "Goes on notifying a consumer that answers NF_FAILOVER"
    _expect_fewer(consumer, consumer.endpoint_apart(), problem(500, "NF_FAILOVER"), _ON_AND_ON, title)


# The clause says "shall", and leaves open how much and how soon.
@duty("6.4.2.1", SHOULD, _if_it_lasts)
def abatement(consumer: Consumer) -> None:
    """A consumer that answers each notification with 503 and Retry-After is notified less."""
    answer = problem(503, "NF_CONGESTION", (("retry-after", "60"),))
    _expect_fewer(consumer, consumer.endpoint_apart(), answer, _ON_AND_ON, "Notifies a congested consumer no less")


def _overload(uri: str, percent: int, seconds: int = 600, age: int = 0) -> Response:
    stamp = format_datetime(datetime.now(UTC) - timedelta(seconds=age), usegmt=True)
    oci = f'Timestamp: "{stamp}"; Period-of-Validity: {seconds}s; Overload-Reduction-Metric: {percent}%'
    return Response(status=204, headers=(("3gpp-sbi-oci", f'{oci}; Callback-Uri: "{uri}"'),))


@duty("6.4.3.5.2", SHALL, _if_it_lasts, "heeding-overload")
def overload(consumer: Consumer) -> None:
    """A callback URI for which 3gpp-Sbi-Oci asks for a reduction of 100% is not notified."""
    subscriber = consumer.endpoint()
    _expect_fewer(consumer, subscriber, _overload(subscriber.uri, 100), 1, "Disregards a consumer's 3gpp-Sbi-Oci")


def _expect_no_throttling(consumer: Consumer, *answers: Callable[[str], Response], wait: float = 0) -> None:
    subscriber = consumer.proven()
    subscriber.answer_next(*(answer(subscriber.uri) for answer in answers))
    for _ in answers:
        consumer.notified(subscriber)
        consumer.settle(subscriber)
    pause(wait)
    consumer.later(subscriber, "Holds back notifications for a 3gpp-Sbi-Oci that does not apply")


@duty("6.4.1", SHALL, _each_nf)
def overload_elsewhere(consumer: Consumer) -> None:
    """A callback URI outside the scope of a 3gpp-Sbi-Oci is still notified."""
    _expect_no_throttling(consumer, lambda _: _overload(consumer.endpoint().uri, 100))


@duty("6.4.3.4.2", SHALL, _each_nf)
def overload_outdated(consumer: Consumer) -> None:
    """A 3gpp-Sbi-Oci that is older than the last one for its scope is discarded."""
    _expect_no_throttling(consumer, lambda uri: _overload(uri, 0), lambda uri: _overload(uri, 100, age=60))


@duty("6.4.3.4.4", SHALL, _each_nf, "heeding-overload")
def overload_expired(consumer: Consumer) -> None:
    """Once the period of a 3gpp-Sbi-Oci is over, its callback URI is notified again."""
    # An NF that counts in whole seconds is not late within one.
    _expect_no_throttling(consumer, lambda uri: _overload(uri, 100, _SHORT_OVERLOAD), wait=_SHORT_OVERLOAD + 1)
