"""The tables that the benchmark prints."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Target(NamedTuple):
    name: str
    figure: float
    most: float
    unit: str


def table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [f"| {' | '.join(map(str, row))} |" for row in (head, *rows)]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])


def target_table(*targets: Target) -> str:
    rows = [(name, f"{figure:.3g} {unit}", f"at most {most:g} {unit}") for name, figure, most, unit in targets]
    return table(("Figure", "Measured", "Target"), rows)
