"""The profile as a report may show it."""

from pathlib import PurePath

import yaml

from conformance.files.yaml_file import Json
from conformance.results.masking import MASK, Mask, names_a_secret
from conformance.target.profile import CREDENTIAL_VALUES
from conformance.target.settings import Settings


def shown_profile(settings: Settings, mask: Mask) -> str | None:
    """With the options that stand for its keys. A command keeps only its program, since arguments may be passwords."""
    profile = settings.profile.model_dump(mode="json", exclude_defaults=True)
    subscribers = profile.get("ran", {}).get("subscribers", ())
    for section in (*(profile.get(name, {}) for name in ("tls", "oauth2", "listener")), *subscribers):
        section.update({key: MASK for key, each in section.items() if isinstance(each, dict) and "value" in each})
    for name, source in profile.get("headers", {}).items():
        profile["headers"][name] = MASK if name in settings.credentials.secret_headers else source["value"]
    for holder in (profile, *profile.get("conditions", {}).values()):
        _mask_commands(holder)
        values = holder.get("values", {})
        values.update({name: MASK for name in values if name.startswith(CREDENTIAL_VALUES)})
    text = yaml.safe_dump(_masked(profile, mask), sort_keys=False, allow_unicode=True, width=100)
    return text if profile else None


def _mask_commands(holder: dict[str, Json]) -> None:
    for key in ("restart", "enter", "leave"):
        if command := holder.get(key):
            holder[key] = [PurePath(command[0]).name, *([MASK] if command[1:] else [])]


def _masked(value: Json, mask: Mask, name: str = "") -> Json:
    if isinstance(value, dict):
        return {key: _masked(member, mask, key) for key, member in value.items()}
    if isinstance(value, list):
        return [_masked(item, mask, name) for item in value]
    if name == "file" and isinstance(value, str):
        # The folders are the tester's own business.
        return PurePath(value).name
    return MASK if names_a_secret(name) else mask.text(value) if isinstance(value, str) else value
