"""The options that stand for keys of the profile."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from conformance.files.errors import InputError
from conformance.target.access import header_name
from conformance.target.around import host_and_port
from conformance.target.credentials import is_secret_header
from conformance.target.profile import Profile

ACCESS_OPTIONS = ("token", "ca", "cert", "key", "server_name", "scp", "header", "rate_limit", "isolation", "nrf")


def with_options(profile: Profile, options: Mapping[str, Any]) -> Profile:
    """An option wins over the profile."""
    merged = profile.model_dump()
    if "cert" in options:
        merged["tls"]["key"] = None
    for option, key in (("ca", "ca"), ("cert", "certificate"), ("key", "key"), ("server_name", "server_name")):
        if option in options:
            merged["tls"][key] = str(options[option])
    if "token" in options:
        merged["oauth2"] |= {"token": options["token"], "nrf": None}
    merged["headers"] |= dict(map(_header, options.get("header", ())))
    merged |= {key: options[key] for key in ("scp", "rate_limit") if key in options}
    try:
        if "isolation" in options:
            merged["isolation"] = (merged["isolation"] or {}) | host_and_port(options["isolation"])
    except ValueError as error:
        raise InputError(f"--isolation: {error}.") from None
    if "nrf" in options:
        merged["nrf"] = (merged["nrf"] or {}) | {"url": options["nrf"]}
    try:
        return Profile.model_validate(merged)
    except ValidationError as error:
        fault = error.errors()[0]
        key = str(fault["loc"][1] if fault["loc"][0] in ("tls", "oauth2") else fault["loc"][0])
        flag = {"certificate": "cert", "headers": "header"}.get(key, key.replace("_", "-"))
        problem = str(fault.get("ctx", {}).get("error") or fault["msg"])
        raise InputError(f"--{flag}: {problem}" + ("" if problem.endswith(".") else ". Give another value.")) from None


def repeatable_words(options: Mapping[str, Any]) -> tuple[str, ...]:
    """The options as arguments that can be shown: without any that holds a secret."""
    shown = [(key, str(options[key])) for key in ACCESS_OPTIONS if key in options and key not in ("token", "header")]
    shown += [("header", text) for text in options.get("header", ()) if not is_secret_header(_header(text)[0])]
    return tuple(
        word for key, text in shown if "-----BEGIN" not in text for word in (f"--{key.replace('_', '-')}", text)
    )


def _header(text: str) -> tuple[str, str]:
    name, colon, value = text.partition(":")
    try:
        if not colon:
            raise ValueError("expected 'Name: value'")
        return header_name(name), value.strip()
    except ValueError as error:
        raise InputError(f"--header: {error}") from None
