"""The profile's JSON Schema. To publish it: python -m conformance.target.profile_schema"""

import json

from conformance.target.profile import Profile


def profile_schema() -> str:
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **Profile.model_json_schema()}
    return json.dumps(schema | {"title": "sbi-conformance profile"}, indent=2) + "\n"


if __name__ == "__main__":
    print(profile_schema(), end="")
