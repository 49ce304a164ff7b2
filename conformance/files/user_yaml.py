"""Turns YAML, as people save and type it, into data that remembers its lines."""

import codecs
import re
from dataclasses import dataclass, field
from pathlib import Path

import yaml

from conformance.files.errors import InputError
from conformance.files.limits import USER_YAML, read_within
from conformance.files.yaml_file import Json, Loader
from conformance.files.yaml_limits import DEEPEST, TooMuchYaml, check_expansion

Location = tuple[str | int, ...]

# UTF-32's little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNDECODED = re.compile("[\udc80-\udcff]")
_STAND_IN = "\U0010fffd"
_INDENTATION = re.compile(r"^[ \t-]*\t", re.MULTILINE)
_PASTED_INDENTATION = re.compile(r"^[ \xa0]+|(?<=[:-])\xa0|(?<!\xa0)\xa0++$", re.MULTILINE)
# Around a block that was copied from Markdown.
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)
_TAB_WIDTHS = (2, 4, 8)
# `waive` writes about a thousand for a real NF.
MOST_USER_VALUES = 200_000


@dataclass
class Document:
    data: Json
    lines: dict[Location, int] = field(default_factory=dict)
    # Each scalar as it was typed: `1.10` is not `1.1`.
    spellings: dict[Location, str] = field(default_factory=dict)

    def line_of(self, location: Location) -> int:
        """The line of the value, or of the nearest one that holds it."""
        holders = (location[:length] for length in range(len(location), -1, -1))
        return next((self.lines[each] for each in holders if each in self.lines), 1)


def load_document(path: Path) -> Document:
    text = decode_text(read_within(path, USER_YAML), path)
    text = _PASTED_INDENTATION.sub(lambda found: " " * len(found[0]), _FENCE.sub("", text))
    try:
        return _parse(text, path)
    except TooMuchYaml:
        raise
    except InputError:
        if tab := _INDENTATION.search(text):
            return _parse_with_tabs(text, path, text.count("\n", 0, tab.start()) + 1)
        raise


def decode_text(data: bytes, path: Path | str) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding) if encoding else data.decode(errors="surrogateescape")
    except UnicodeDecodeError:
        raise InputError(f"{path} starts like {encoding} text, but is not. Save it as UTF-8.") from None
    # A code page cannot be told from the octets. In a comment it does not matter, so that is decided later.
    text = _UNDECODED.sub(_STAND_IN, text.lstrip("\ufeff").removesuffix("\x1a"))
    return re.sub(r"(?<!\r)\r++\n", "\n", text).replace("\r", "\n")


def _parse_with_tabs(text: str, path: Path, first_tab: int) -> Document:
    """Tabs are accepted as indentation where their width makes no difference to the meaning."""
    readings, errors = [], []
    for width in _TAB_WIDTHS:
        try:
            readings.append(_parse(_expand_indentation(text, width), path))
        except TooMuchYaml:
            raise
        except InputError as error:
            errors.append(str(error))
    if readings and all(each.data == readings[0].data for each in readings):
        return readings[0]
    also = f" With spaces in their place: {errors[0]}" if not readings else ""
    raise InputError(f"{path}, line {first_tab}: a tab in the indentation leaves it unclear. Indent with spaces.{also}")


def _expand_indentation(text: str, width: int) -> str:
    return _INDENTATION.sub(lambda found: found[0].expandtabs(width), text)


def _parse(text: str, path: Path) -> Document:
    """No message quotes the file, since the line may hold a secret."""
    try:
        check_expansion(yaml.parse(text, Loader), str(path), MOST_USER_VALUES)
        loader = Loader(text)
        root = loader.get_single_node()
        document = Document(None)
        if root is not None:
            _index(root, (), document, path)
            document.data = loader.construct_document(root)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(f"{path}{line}: not valid YAML ({_problem(error)}). Correct that line.") from None
    except yaml.YAMLError:
        raise InputError(f"{path} holds control characters, so it is not YAML. Save it as UTF-8 text.") from None
    except (ValueError, LookupError, AttributeError):
        raise InputError(f"{path} has a value that its tag does not fit. Put it in quotes.") from None
    return document


def _problem(error: yaml.MarkedYAMLError) -> str:
    problem = error.problem or ""
    if "for the tag" in problem or "alias" in problem:
        return "a value that starts with ! or * needs quotes"
    if "nesting depth" in problem:
        return f"it nests deeper than {DEEPEST} levels"
    if "escape" in problem or "hexdecimal" in problem:
        return "a backslash between double quotes; use single quotes"
    return problem


def _index(node: yaml.Node, location: Location, document: Document, path: Path) -> None:
    document.lines.setdefault(location, node.start_mark.line + 1)
    if isinstance(node, yaml.MappingNode):
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                continue
            _check_encoding(key, path)
            line, inner = key.start_mark.line + 1, (*location, key.value)
            if inner in document.lines:
                raise InputError(
                    f"{path}, line {line}: `{key.value}` is already on line {document.lines[inner]}. Keep one of them."
                )
            document.lines[inner] = line
            if not key.tag.endswith(":merge"):
                key.tag = "tag:yaml.org,2002:str"
            _index(value, inner, document, path)
    elif isinstance(node, yaml.SequenceNode):
        for position, item in enumerate(node.value):
            _index(item, (*location, position), document, path)
    else:
        _check_encoding(node, path)
        document.spellings[location] = node.value


def _check_encoding(scalar: yaml.Node, path: Path) -> None:
    if _STAND_IN in scalar.value:
        raise InputError(
            f"{path}, line {scalar.start_mark.line + 1}: a character is in a legacy encoding such as Windows-1252, "
            "and which one cannot be told. Save the file as UTF-8."
        )
