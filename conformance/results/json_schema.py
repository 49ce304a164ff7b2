"""The JSON Schema of the results file. Run as a module, it prints it."""

import json
from typing import Any

from conformance.results.model import FORMAT, Results


def results_schema() -> dict[str, Any]:
    schema = Results.model_json_schema()
    # The model has a default for it, but a file without it is not read.
    required = ["format", *schema["required"]]
    title = f"sbi-conformance results, format {FORMAT}"
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": title, "required": required}


if __name__ == "__main__":
    print(json.dumps(results_schema(), indent=1))
