"""The manual's table of rules. Run as a module, it rewrites the table in the page that it is given."""

import sys
from pathlib import Path

from conformance.results.known_rules import known_rules

_HEAD = "| Rule | Level | Requirement | Source |\n|---|---|---|---|\n"


def with_rule_table(page: str) -> str:
    """The table ends the page."""
    rows = (f"| `{rule.id}` | {rule.level} | {rule.requirement} | {rule.clause} |\n" for rule in known_rules().values())
    return page.partition(_HEAD)[0] + _HEAD + "".join(rows)


if __name__ == "__main__":
    if len(sys.argv) != 2 or not (path := Path(sys.argv[1])).is_file():
        sys.exit("No page to rewrite. Give the path of docs/verdicts-and-rules.md.")
    path.write_text(with_rule_table(path.read_text(encoding="utf-8")), encoding="utf-8")
