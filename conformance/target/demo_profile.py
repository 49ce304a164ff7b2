"""The profile that matches the simulator, kept as one file per NF."""

from conformance.bundled import FIXTURES
from conformance.spec.yaml_file import Json, read_yaml
from conformance.target.profile import Profile


def demo_profile() -> Profile:
    merged: dict[str, Json] = {}
    for file in sorted((FIXTURES / "profiles" / "demo").glob("*.yaml")):
        for key, section in read_yaml(file).items():
            merged[key] = merged.get(key, {}) | section if isinstance(section, dict) else section
    return Profile.model_validate(merged)
