"""`init`."""

from __future__ import annotations

import contextlib
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from conformance.cli.run_options import run_options
from conformance.files.errors import InputError

if TYPE_CHECKING:
    from conformance.target.settings import Settings

_REACHING = ("token", "ca", "cert", "key", "server-name", "insecure", "scp", "header", "rate-limit", "http1", "timeout")


@click.command()
@click.argument("url", required=False)
@run_options("nf", "api", "specs", "release", "isolation", "nrf", *_REACHING)
@click.option(
    "--out",
    "folder",
    type=click.Path(path_type=Path),
    default=".",
    metavar="DIR",
    help="Where to write profile.yaml. Default: the current folder.",
)
def init(url: str | None, folder: Path, **options: Any) -> None:
    """Probe the NF at URL, or read its NF profile with --isolation or --nrf, and write a profile to start from."""
    from conformance.report.text import one_line
    from conformance.results.verdict import ExitCode
    from conformance.target.detection import Detection
    from conformance.target.probing import NfEnded
    from conformance.target.settings import settings_from
    from conformance.target.starting_profile import first_command, starting_profile
    from conformance.target.target import Target

    path = folder / "profile.yaml"
    if path.exists():
        raise InputError(f"{path} exists already. Move it away, or choose another folder with --out.")
    closing = click.get_current_context().with_resource(contextlib.ExitStack())
    settings = settings_from(url, options)
    settings, peers = _described(settings, closing) if settings.profile.describes_itself else (settings, [])
    target = Target(settings)
    try:
        if failure := target.check_health():
            click.echo(f"Cannot probe {settings.url}: {failure.detail}. Check the URL and the NF.", err=True)
            sys.exit(ExitCode.NO_VERDICT)
        detection = Detection(target)
        names = target.catalogue.select(settings.nf, settings.api) or detection.served_apis()
        apis = [target.catalogue.api(name) for name in names]
        text = starting_profile(settings, apis, folder, wants_token=detection.wants_token(apis), peers=peers)
    except NfEnded as ended:
        advice = "check --nf and --api" if settings.nf or settings.api else "name it with --nf"
        click.echo(one_line(target.mask.text(f"{ended.sentence} Start the NF again, and {advice}.")), err=True)
        sys.exit(ExitCode.FAILED if ended.culprit else ExitCode.NO_VERDICT)
    finally:
        target.close()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Choose another folder with --out.") from None
    found = ", ".join(api.name for api in apis) or "no known API, so name the NF in it"
    click.echo(f"Wrote {path} for {found}.\nEdit it, then run: {first_command(settings, path)}")


def _described(settings: Settings, closing: contextlib.ExitStack) -> tuple[Settings, list[str]]:
    """With the other instances of the NF's set."""
    from conformance.lab.lab import Lab
    from conformance.lab.meeting import NfNotFound, meet
    from conformance.results.verdict import ExitCode
    from conformance.runner.run import say
    from conformance.target.target import Target

    target = closing.enter_context(contextlib.closing(Target(settings)))
    lab = closing.enter_context(
        contextlib.closing(Lab(target, target.catalogue.select(settings.nf, settings.api), say))
    )
    try:
        settings, description = meet(lab)
    except NfNotFound as missing:
        say(str(missing))
        sys.exit(ExitCode.NO_VERDICT)
    return settings, description.peers
