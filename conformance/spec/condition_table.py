"""The manual's list of conditions. Run as a module, it rewrites the list in the page that it is given."""

import sys
from pathlib import Path

from conformance.spec.catalogue import Catalogue
from conformance.spec.common_tables import common_tables
from conformance.spec.nfs import NFS, nf_of
from conformance.spec.prose import ConditionNeed

_START = "## Any NF\n"


def with_condition_list(page: str) -> str:
    """The list ends the page."""
    catalogue = Catalogue()
    sections = [_START + _table(common_tables().conditions)]
    for nf in NFS:
        apis = (catalogue.api(name) for name in catalogue.names if nf_of(name) == nf)
        needs = {name: need for api in apis for name, need in api.prose.conditions.items()}
        sections += [f"## {nf.upper().replace('MBSMF', 'MB-SMF')}\n{_table(needs)}"] if needs else []
    return page.partition(_START)[0] + "\n".join(sections)


def _table(needs: dict[str, ConditionNeed]) -> str:
    rows = (
        f"| `{name}` | {need.description} | {', '.join(f'`{each}`' for each in need.values)} |\n"
        for name, need in sorted(needs.items())
    )
    return "\n| Condition | State | `values` |\n|---|---|---|\n" + "".join(rows)


if __name__ == "__main__":
    if len(sys.argv) != 2 or not (path := Path(sys.argv[1])).is_file():
        sys.exit("No page to rewrite. Give the path of docs/conditions.md.")
    path.write_text(with_condition_list(path.read_text(encoding="utf-8")), encoding="utf-8")
