"""The commented profile that `init` writes. Removing the `# ` before a setting leaves it valid."""

import math
import os
import shlex
import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path

import yaml

from conformance.files.yaml_file import Json
from conformance.spec.model import Api
from conformance.target.access import Source
from conformance.target.credentials import PASSPHRASE_VARIABLE
from conformance.target.lab_needs import conditions_of, lab_values_of
from conformance.target.settings import Settings

_WIDTH = 110
_MOST_CONDITIONS = 5
_TOKEN_VARIABLE = "SBI_TOKEN"


def starting_profile(
    settings: Settings, apis: list[Api], folder: Path, *, wants_token: bool, peers: Sequence[str] = ()
) -> str:
    sections = (
        _identity(settings, apis),
        _surroundings(settings),
        _route(settings, folder),
        _tokens(settings, wants_token),
        _restart(),
        _lab(apis, settings.profile.lab),
        _conditions(apis),
        _peers(peers),
        _claims(apis, settings),
    )
    return "\n\n".join(filter(None, map("\n".join, sections))) + "\n"


def first_command(settings: Settings, path: Path) -> str:
    flags = [f"--{name}" for name in ("insecure", "http1") if getattr(settings, name)]
    specs = [word for each in settings.specs for word in ("--specs", str(each))]
    variables = [*([_TOKEN_VARIABLE] if settings.credentials.token else []), *_header_variables(settings).values()]
    command = shlex.join(["sbi-conformance", "run", "--profile", str(path), *flags, *specs])
    return "".join(f"{name}=... " for name in variables) + command


def _identity(settings: Settings, apis: list[Api]) -> Iterator[str]:
    yield from _remark("A profile for sbi-conformance. Remove the `# ` before a setting to use it.")
    yield from _setting({"url": settings.url})
    if apis:
        yield from _setting({"api": [api.name for api in apis]})
    else:
        yield from _remark("No known API was recognised. Name the NF.")
        yield from _setting({"nf": "bsf"}, used=False)
    for name in ("release", "timeout"):
        if name in settings.model_fields_set:
            yield from _setting({name: getattr(settings, name)})
    yield from _setting({"product": {"name": "Example NF", "version": "1.0"}}, used=False)


def _surroundings(settings: Settings) -> Iterator[str]:
    profile = settings.profile
    if profile.isolation:
        yield from _remark("A run plays the NRF and the NF's neighbours, and waits for the NF to register.")
        yield from _setting({"isolation": profile.isolation.model_dump(include={"host", "port"})})
    if profile.nrf:
        yield from _remark("A run reads the NF's profile there, for whatever this file leaves out.")
        yield from _setting({"nrf": profile.nrf.url})


def _peers(peers: Sequence[str]) -> Iterator[str]:
    if peers:
        yield from _remark(
            "The NRF shows these other instances of the NF's set. If the lab can make the NF redirect to one, "
            "add the conditions redirect-307 and redirect-308 with `other_instance: true`."
        )
        yield from _setting({"origins": list(peers)}, used=False)


def _restart() -> Iterator[str]:
    yield from _remark("A command that starts the NF again and returns. Without it, the first crash ends the run.")
    yield from _setting({"restart": ["./restart.sh"]}, used=False)


def _route(settings: Settings, folder: Path) -> Iterator[str]:
    profile, tls = settings.profile, settings.profile.tls
    files = {"ca": tls.ca, "certificate": tls.certificate, "key": tls.key}
    given = {key: _relative(source, folder) for key, source in files.items() if source}
    if tls.certificate and os.environ.get(PASSPHRASE_VARIABLE):
        given["passphrase"] = {"env": PASSPHRASE_VARIABLE}
    if tls.server_name:
        given["server_name"] = tls.server_name
    if given or settings.next_hop.startswith("https:"):
        yield from _remark("Paths are relative to this file.")
        example = {"ca": "ca.pem", "certificate": "me.pem", "key": "me.key"}
        yield from _setting({"tls": given or example}, used=bool(given))
    if profile.scp:
        yield from _setting({"scp": profile.scp})
        yield from _remark("If the SCP relays the NF's errors without adding Via.")
        yield from _setting({"scp_omits_via": True}, used=False)
    if profile.rate_limit:
        yield from _setting({"rate_limit": profile.rate_limit})
    if headers := settings.credentials.headers:
        yield from _setting(
            {"headers": headers | {name: {"env": each} for name, each in _header_variables(settings).items()}}
        )


def _header_variables(settings: Settings) -> dict[str, str]:
    names = settings.credentials.secret_headers
    return {name: "SBI_" + "".join(each if each.isalnum() else "_" for each in name).upper() for name in names}


def _relative(source: Source, folder: Path) -> Json:
    if source.file is None:
        return {"env": "SBI_PEM"}
    file, base = source.file.resolve(), folder.resolve()
    return str(file.relative_to(base) if file.is_relative_to(base) else file)


def _tokens(settings: Settings, wants_token: bool) -> Iterator[str]:
    if not (wants_token or settings.credentials.token):
        return
    if wants_token:
        yield from _remark("The NF answered 401 to a request without a token, so this section is needed.")
    yield from _remark("A fixed token or, in its place, `nrf: URL`. With `enforced`, wrong tokens are tested too.")
    section = {"token": {"env": _TOKEN_VARIABLE}, "enforced": wants_token}
    yield from _setting({"oauth2": section}, used=bool(settings.credentials.token))


def _lab(apis: list[Api], stated: dict[str, Json]) -> Iterator[str]:
    if lab := lab_values_of(apis) | stated:
        source = "They are from its NF profile, or else the defaults." if stated else "These are the defaults."
        yield from _remark(f"What the NF is configured to serve. {source}")
        yield "lab:" if stated else "# lab:"
        for name, value in lab.items():
            yield _entry(name, value).removeprefix("# " if name in stated else "")


def _claims(apis: list[Api], settings: Settings) -> Iterator[str]:
    def features(api: Api) -> list[str]:
        claim = settings.profile.claims.get(api.name)
        return list(claim.features if claim and claim.features is not None else (f.name for f in api.tables.features))

    claims = {api.name: {"operations": list(api.operations), "features": features(api)} for api in apis}
    if claims:
        yield from _remark("Delete what the product does not offer. Its cases are then untested instead of failed.")
        yield from _setting({"claims": claims}, used=False)


def _conditions(apis: list[Api]) -> Iterator[str]:
    if needs := list(conditions_of(apis).items())[:_MOST_CONDITIONS]:
        yield from _remark("States that no request can cause. A run's report lists all that it lacked.")
        yield "# conditions:"
    for name, need in needs:
        yield from _remark(need.description, "   ")
        yield _entry(name, {"values": need.values} if need.values else {"url": "http://other.example.invalid:7777"})


def _entry(name: str, value: Json) -> str:
    """A commented line inside a section."""
    text = yaml.safe_dump([value], sort_keys=False, default_flow_style=True, width=math.inf)
    return f"#   {name}: {text.strip()[1:-1]}"


def _remark(text: str, indent: str = "") -> Iterator[str]:
    yield from (f"##{indent or ' '}{line}" for line in textwrap.wrap(text, _WIDTH))


def _setting(value: Json, *, used: bool = True) -> Iterator[str]:
    is_flat = not isinstance(next(iter(value.values())), dict | list)
    text = yaml.safe_dump(value, sort_keys=False, default_flow_style=False if is_flat else None, width=_WIDTH)
    yield from (f"{'' if used else '# '}{line}" for line in text.splitlines())
