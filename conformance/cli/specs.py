"""`specs fetch`, `specs import` and `specs diff`."""

from collections.abc import Iterable
from pathlib import Path

import click

_PATH = click.Path(path_type=Path)


@click.group()
def specs() -> None:
    """Get, read and compare 3GPP's own files."""


@specs.command()
@click.option("--release", required=True, type=click.IntRange(15, 99), metavar="N", help="A 3GPP release, such as 18.")
@click.option("--ref", metavar="TAG", help="A tag, branch or commit, instead of the pinned one or REL-N.")
@click.option(
    "--mirror",
    metavar="URL",
    envvar="SBI_SPECS_MIRROR",
    show_envvar=True,
    help="A copy of the Forge project, or a URL with {file} and perhaps {ref} in it.",
)
@click.option("--proxy", metavar="URL", help="The HTTP proxy. Default: that of HTTPS_PROXY or HTTP_PROXY.")
@click.option("--ca-bundle", type=_PATH, metavar="FILE", help="The certificate authorities to trust, as PEM.")
@click.option(
    "--timeout",
    type=click.FloatRange(0.01, 3600),
    default=30,
    metavar="SECONDS",
    help="The longest silence. Default 30.",
)
@click.option("--retries", type=click.IntRange(0, 20), default=3, metavar="N", help="Retries per file. Default 3.")
@click.option("--update", is_flag=True, help="Accept files that have changed since the last fetch of this ref.")
@click.option("--out", type=_PATH, metavar="DIR", help="Write the archive here instead of into the cache.")
def fetch(
    release: int,
    ref: str | None,
    mirror: str | None,
    proxy: str | None,
    ca_bundle: Path | None,
    timeout: float,
    retries: int,
    update: bool,
    out: Path | None,
) -> None:
    """Download the OpenAPI files of a release from 3GPP's Forge."""
    from conformance.files.limits import CREDENTIAL
    from conformance.spec.fetching.download import Connection
    from conformance.spec.fetching.release_set import fetch_release
    from conformance.spec.release_cache import release_archive
    from conformance.spec.upstream import upstream

    if ca_bundle:
        CREDENTIAL.check_file(ca_bundle)
    archive = release_archive(release, out)
    connection = Connection(upstream().url if mirror is None else mirror, proxy, ca_bundle, timeout, retries)
    fetched = fetch_release(release, ref, connection, archive, lambda line: _show([line], err=True), update=update)
    _show(f"{api}: V{version}" for api, version in fetched.versions.items())
    _show(f"Warning: {warning}" for warning in fetched.warnings)
    use = f"--specs {archive}" if out else f"--release {release}"
    _show([f"{len(fetched.manifest.sha256)} files of {fetched.manifest.ref} are in {archive}. Use them with {use}."])


@specs.command("import")
@click.argument("documents", metavar="ARCHIVE_OR_DOCX...", nargs=-1, required=True, type=_PATH)
@click.option("--out", required=True, type=_PATH, metavar="DIR", help="Where to write one file for each API.")
@click.option("--overwrite", is_flag=True, help="Replace files in DIR that have other content.")
def import_tables(documents: tuple[Path, ...], out: Path, overwrite: bool) -> None:
    """Read the tables from a specification's Word document."""
    from conformance.spec.importing.output import summary, write_tables
    from conformance.spec.importing.specification import import_specification

    specifications = [import_specification(path) for path in documents]
    write_tables(specifications, out, overwrite=overwrite)
    for specification in specifications:
        _show(summary(specification, out))
    _show([f"Use them with --specs {out}."])


@specs.command()
@click.argument("a")
@click.argument("b")
@click.option("--nf", multiple=True, metavar="NF", help="Compare only the APIs of this NF.")
@click.option("--api", multiple=True, metavar="NAME", help="Compare only this API.")
def diff(a: str, b: str, nf: tuple[str, ...], api: tuple[str, ...]) -> None:
    """Show what changed from set A to set B, and where each contradicts itself.

    A set is `built-in`, the number of a fetched release, or a path as for --specs.
    Join several with commas, the release first: 18,tables.
    """
    from conformance.spec.comparing.sets import comparison
    from conformance.target.settings import nf_name

    _show(list(comparison(a, b, [nf_name(name) for name in nf], api)))


def _show(lines: Iterable[str], *, err: bool = False) -> None:
    from conformance.report.text import one_line

    for line in lines:
        click.echo(one_line(line), err=err)
