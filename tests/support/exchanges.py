"""Made-up exchanges, for testing rules without a network."""

import json
from functools import cache

from conformance.rules.judge import judge
from conformance.spec.catalogue import Catalogue
from conformance.wire.exchange import Exchange, Request, Response

ROOT_URL = "http://nf.example.invalid"


@cache
def built_in():
    return Catalogue()


def operation(name, api="nbsf-management"):
    return built_in().api(api).operations[name]


def encoded(body):
    return body if isinstance(body, bytes) else b"" if body is None else json.dumps(body).encode()


def response(status, body=None, headers=None):
    """A body gets the media type that usually goes with the status, unless `headers` has one."""
    usual = {"content-type": "application/problem+json" if status >= 400 else "application/json"}
    headers = ({} if body is None else usual) | (headers or {})
    return Response(status=status, headers=tuple(headers.items()), body=encoded(body))


def request(target, body=None, headers=None, *, method=None, query="", root=ROOT_URL):
    path = target.path.replace("{", "").replace("}", "")
    url = f"{root}{target.api.base_path}{path}{query}"
    return Request(method=method or target.method, url=url, headers=tuple((headers or {}).items()), body=encoded(body))


def findings(target, answer, expectation=None, sent=None):
    return judge(target, Exchange(sent or request(target), answer), expectation)


def broken(target, answer, expectation=None, sent=None):
    """The rules that the answer breaks, each as `id:level`."""
    return {f"{each.rule.id}:{each.rule.level}" for each in findings(target, answer, expectation, sent)}
