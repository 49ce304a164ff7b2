"""Made-up HAR entries, and `check` on them."""

import json

from click.testing import CliRunner

from conformance.cli.main import main
from tests.support.commands import Finished

ROOT = "http://nf.example.invalid"


def message(body, headers, media_type):
    headers = ({} if body is None else {"content-type": media_type}) | (headers or {})
    text = body if isinstance(body, str) else "" if body is None else json.dumps(body)
    return [{"name": name, "value": value} for name, value in headers.items()], {"text": text}


def entry(method, path, sent=None, status=204, body=None, headers=None, *, sent_headers=None, **response):
    request_headers, post_data = message(sent, sent_headers, "application/json")
    response_headers, content = message(body, headers, f"application/{'problem+' if status >= 400 else ''}json")
    url = path if "://" in path else ROOT + path
    return {
        "request": {"method": method, "url": url, "headers": request_headers, "postData": post_data},
        "response": {"status": status, "headers": response_headers, "content": content} | response,
    }


def check(path, out, *options):
    done = CliRunner().invoke(main, ["check", str(path), "--out", str(out), *map(str, options)], catch_exceptions=False)
    return Finished(done.exit_code, done.output, out)
