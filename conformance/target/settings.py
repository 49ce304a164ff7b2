"""Everything that decides a run: the options joined with the profile."""

import secrets
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import urljoin

from pydantic import Field, ValidationError

from conformance.errors import InputError
from conformance.spec.nfs import NFS
from conformance.spec.yaml_file import Record, read_record
from conformance.target.api_root import api_root
from conformance.target.profile import Profile


class Settings(Record):
    url: str
    profile: Profile = Profile()
    profile_path: Path | None = None
    nf: tuple[str, ...] = ()
    api: tuple[str, ...] = ()
    case: tuple[str, ...] = ()
    specs: tuple[Path, ...] = ()
    examples: int = Field(default=10, ge=0)
    seed: int = Field(default_factory=lambda: secrets.randbelow(10**9), ge=0)
    timeout: float = Field(default=5.0, gt=0, le=3600)
    out: Path = Path("reports")
    token: str | None = Field(default=None, pattern=r"^[!-~]+$", repr=False)
    strict: bool = False
    destructive: bool = False
    http1: bool = False
    workers: int = Field(default=1, ge=1)
    # Identities come from this and not from the seed, so that a rerun cannot meet its own leftovers.
    run_id: str = Field(default_factory=lambda: secrets.token_hex(8))

    def resolve(self, url: str) -> str:
        return api_root(urljoin(self.url, url) if url.startswith("/") else url)

    @property
    def permitted_urls(self) -> list[str]:
        provided = (each.url for each in self.profile.conditions.values() if each.url)
        return [self.url, *map(self.resolve, (*provided, *self.profile.origins))]


def settings_from(url: str | None, options: Mapping[str, Any], default_profile: Profile | None = None) -> Settings:
    """An option wins over the profile."""
    given = {key: value for key, value in options.items() if value is not None and value not in ((), [])}
    path = given.pop("profile", None)
    profile = read_record(path, Profile) if path else default_profile or Profile()
    url = url or profile.url
    if not url:
        raise InputError("No URL. Give the NF's apiRoot as an argument, or as `url:` in the profile.")
    if "nf" not in given and "api" not in given:
        given |= {"nf": profile.nf, "api": profile.api}
    given["nf"] = [nf_name(name) for name in given.get("nf", ())]
    try:
        return Settings(url=api_root(url), profile=profile, profile_path=path, **given)
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(f"--{fault['loc'][0]}: {fault['msg']}. Give another value.") from None


def nf_name(text: str) -> str:
    name = text.strip().lower().replace("-", "").replace("_", "")
    if name not in NFS:
        raise InputError(f"There is no NF named {text!r}. Choose from: {', '.join(NFS)}.")
    return name
