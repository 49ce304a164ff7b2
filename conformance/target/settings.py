"""Everything that decides a run: the options joined with the profile."""

import secrets
import uuid
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urljoin

from pydantic import Field, ValidationError

from conformance import __version__
from conformance.files.errors import InputError
from conformance.files.yaml_file import Record
from conformance.spec.nfs import CONSUMER_TYPES, NFS, nf_of
from conformance.target.access_options import ACCESS_OPTIONS, repeatable_words, with_options
from conformance.target.api_root import api_root
from conformance.target.credentials import Credentials, read_credentials
from conformance.target.profile import CREDENTIAL_VALUES, Profile
from conformance.target.profile_file import read_profile
from conformance.wire.sockets import MOST_CASES_AT_ONCE, Origin
from conformance.wire.tls import Tls


class Settings(Record):
    """Holds the secrets, for the workers. Never write it to a file."""

    # Empty until an NF that describes itself has done so.
    url: str
    profile: Profile = Profile()
    profile_path: Path | None = None
    nf: tuple[str, ...] = ()
    api: tuple[str, ...] = ()
    case: tuple[str, ...] = ()
    suite: tuple[Path, ...] = ()
    specs: tuple[Path, ...] = ()
    release: int | None = None
    examples: int = Field(default=10, ge=0)
    seed: int = Field(default_factory=lambda: secrets.randbelow(10**9), ge=0)
    timeout: float = Field(default=5.0, gt=0, le=3600)
    out: Path = Path("reports")
    credentials: Credentials = Field(default=Credentials(), repr=False)
    # The options for reaching the NF, as they can be shown.
    access_arguments: tuple[str, ...] = ()
    insecure: bool = False
    waivers: Path | None = None
    baseline: Path | None = None
    strict: bool = False
    min_coverage: float | None = Field(default=None, ge=0, le=100)
    verbose: bool = False
    destructive: bool = False
    http1: bool = False
    har: bool = False
    workers: int = Field(default=1, ge=1)
    concurrency: int = Field(default=1, ge=1, le=MOST_CASES_AT_ONCE)
    # Identities come from this and not from the seed, so that a rerun cannot meet its own leftovers.
    run_id: str = Field(default_factory=lambda: secrets.token_hex(8))

    def resolve(self, url: str) -> str:
        return api_root(urljoin(self.url, url) if url.startswith("/") else url)

    @property
    def has_known_faults(self) -> bool:
        return bool(self.waivers or self.baseline)

    @property
    def permitted_urls(self) -> list[str]:
        provided = (each.url for each in self.profile.conditions.values() if each.url)
        return [self.url, *map(self.resolve, (*provided, *self.profile.origins))]

    @property
    def sent_secrets(self) -> list[str | None]:
        values = (pair for provided in self.profile.conditions.values() for pair in provided.values.items())
        return [
            *self.credentials.sent_secrets,
            *(str(each) for name, each in values if name.startswith(CREDENTIAL_VALUES)),
        ]

    @property
    def next_hop(self) -> str:
        return self.profile.scp or self.url

    @property
    def tls(self) -> Tls:
        name, held = self.profile.tls.server_name, self.credentials
        return Tls(held.ca, held.chain, held.key, {Origin.of(self.next_hop).host: name} if name else {}, self.insecure)

    @property
    def tls_towards_nrf(self) -> Tls:
        nrf, name = Origin.of(self.profile.oauth2.nrf or self.url), self.profile.oauth2.nrf_server_name
        if name is None and nrf == Origin.of(self.next_hop):
            return self.tls
        return replace(self.tls, server_names={nrf.host: name} if name else {})

    @property
    def instance_id(self) -> str:
        """Ours, as a consumer. All workers of a run have the same."""
        return self.profile.consumer.instance_id or _uuid_from(self.run_id)

    def consumer_type(self, nf: str) -> str:
        return self.profile.consumer.nf_type or CONSUMER_TYPES[nf]

    def user_agent(self, nf: str) -> str:
        return f"{self.consumer_type(nf)}-sbi-conformance/{__version__}"


@cache
def _uuid_from(run_id: str) -> str:
    return str(uuid.UUID(bytes=uuid.uuid5(uuid.NAMESPACE_OID, run_id).bytes, version=4))


def settings_from(url: str | None, options: Mapping[str, Any], default_profile: Profile | None = None) -> Settings:
    """An option wins over the profile."""
    given = {key: value for key, value in options.items() if value is not None and value not in ((), [])}
    path = given.pop("profile", None)
    profile = read_profile(path, given.get("specs", ()), given.get("release")) if path else default_profile or Profile()
    access = {key: given.pop(key) for key in ACCESS_OPTIONS if key in given}
    profile = with_options(profile, access) if access else profile
    if profile.oauth2.enforced and not (profile.oauth2.token or profile.oauth2.nrf or profile.isolation):
        raise InputError("`oauth2.enforced` needs a valid token. Add `oauth2.token`, `oauth2.nrf` or --token.")
    given |= {"credentials": read_credentials(profile), "access_arguments": repeatable_words(access)}
    if given.get("workers", 1) > 1 and given.get("concurrency", 1) > 1:
        raise InputError("--workers and --concurrency do not combine. Leave one out.")
    url = url or profile.url
    if not (url or profile.describes_itself):
        raise InputError("No URL. Give the NF's apiRoot as an argument, or as `url:` in the profile.")
    if "nf" not in given and "api" not in given:
        given |= {"nf": profile.nf, "api": profile.api or (() if profile.nf else tuple(profile.claims))}
    given = profile.model_dump(include={"release", "timeout", "examples"}, exclude_none=True) | given
    given["nf"] = [nf_name(name) for name in given.get("nf", ())]
    _check_surroundings(profile, given)
    try:
        return Settings(url=api_root(url) if url else "", profile=profile, profile_path=path, **given)
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(f"--{str(fault['loc'][0]).replace('_', '-')}: {fault['msg']}. Give another value.") from None


def _check_surroundings(profile: Profile, given: Mapping[str, Any]) -> None:
    if profile.isolation and profile.nrf:
        raise InputError("`isolation` plays the NRF, and `nrf` names the lab's. Leave one out.")
    if profile.isolation and len({*given["nf"], *map(nf_of, given.get("api", ()))}) != 1:
        raise InputError("`isolation` surrounds one NF. Name it with --nf, or as `nf:` in the profile.")
    if profile.ran and not (profile.isolation or profile.ran.subscribers):
        raise InputError("The UEs of `ran` need a core. Add `isolation: true`, or the lab's `ran.subscribers`.")
    if profile.ran and max(given.get("workers", 1), given.get("concurrency", 1)) > 1:
        raise InputError("With `ran`, cases share a gNB and run one at a time. Leave out --workers and --concurrency.")
    if profile.isolation and max(given.get("workers", 1), given.get("concurrency", 1)) > 1:
        raise InputError(
            "In isolation, cases run one at a time, so that each request of the NF belongs to one. "
            "Leave out --workers and --concurrency."
        )


def nf_name(text: str) -> str:
    name = text.strip().lower().replace("-", "").replace("_", "")
    if name not in NFS:
        raise InputError(f"There is no NF named {text!r}. Choose from: {', '.join(NFS)}.")
    return name
