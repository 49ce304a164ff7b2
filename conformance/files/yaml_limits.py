"""Refuses YAML that would exhaust the memory or the stack, before it is built."""

from collections.abc import Iterable

import yaml

from conformance.files.errors import InputError

# 3GPP's largest file has 0.4 MiB and fewer than 30,000 values.
MOST_YAML_OCTETS = 4 * 2**20
MOST_VALUES = 500_000
MOST_CHARACTERS = 16_000_000
DEEPEST = 100


class TooMuchYaml(InputError):
    pass


def check_expansion(events: Iterable[yaml.Event], name: str, most_values: int = MOST_VALUES) -> None:
    # Values and characters so far, with each alias counted as what it stands for.
    values = characters = 0
    opened: list[tuple[str | None, int, int]] = []
    # By anchor: values, characters and levels.
    sizes: dict[str | None, tuple[int, int, int]] = {}
    # For the document and each open value, the deepest level that was reached inside it.
    reached = [0]
    for event in events:
        if isinstance(event, yaml.ScalarEvent):
            sizes[event.anchor] = 1, len(event.value), 0
            values, characters = values + 1, characters + len(event.value)
        elif isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, values, characters))
            reached.append(len(opened))
            # An alias of a value that is still open would contain itself.
            sizes[event.anchor] = most_values, 0, 0
            values += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            (anchor, values_before, characters_before), deepest = opened.pop(), reached.pop()
            sizes[anchor] = values - values_before, characters - characters_before, deepest - len(opened)
            reached[-1] = max(reached[-1], deepest)
        elif isinstance(event, yaml.AliasEvent):
            more_values, more_characters, levels = sizes.get(event.anchor, (1, 0, 0))
            values, characters = values + more_values, characters + more_characters
            reached[-1] = max(reached[-1], len(opened) + levels)
        if reached[-1] > DEEPEST:
            fault = f"nests deeper than {DEEPEST} levels"
        elif values > most_values:
            fault = f"expands to more than {most_values:,} values"
        elif characters > MOST_CHARACTERS:
            fault = f"expands to more than {MOST_CHARACTERS:,} characters"
        else:
            continue
        line = f", line {event.start_mark.line + 1}" if event.start_mark else ""
        raise TooMuchYaml(f"{name}{line}: the YAML {fault}, so it is not read. Check that it is the right file.")
