"""Text from an NF stays text in the formats that need no browser."""

import csv
import io
from pathlib import Path
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from conformance.report import event_matrix
from conformance.report.junit import junit_xml
from conformance.report.markdown import summary_markdown
from conformance.report.terminal import summary_text
from tests.support.hostile_results import HOSTILE_RUN, hostile_changes, hostile_matrix


@pytest.mark.parametrize(
    "make",
    [
        lambda: junit_xml(HOSTILE_RUN),
        lambda: summary_markdown(HOSTILE_RUN),
        lambda: summary_text(HOSTILE_RUN, Path()),
        lambda: event_matrix.matrix_csv(*hostile_matrix()),
        lambda: hostile_changes().terminal(),
        lambda: hostile_changes().markdown(),
    ],
    ids=["junit", "markdown", "terminal", "csv", "comparison-terminal", "comparison-markdown"],
)
def test_control_characters_are_spelled_out_in_each_text_format(make):
    text = make()
    assert "\\x1b[2J\\x00" in text
    assert not set(text) & set("\x1b\x00\r\u202e")


def test_markup_stays_text_in_junit():
    root = ElementTree.fromstring(junit_xml(HOSTILE_RUN))
    assert "<img src=x" in root.find(".//failure").text
    assert root.find(".//img") is None


@pytest.mark.parametrize("make", [lambda: summary_markdown(HOSTILE_RUN), lambda: hostile_changes().markdown()])
def test_markup_stays_text_in_markdown(make):
    rendered = MarkdownIt("commonmark").enable("table").render(make())
    assert "&lt;img src=x" in rendered
    assert "<img" not in rendered
    assert "<a " not in rendered


def test_no_cell_of_the_csv_is_a_formula():
    cells = [cell for row in csv.reader(io.StringIO(event_matrix.matrix_csv(*hostile_matrix()))) for cell in row]
    assert sum(cell.startswith("'=1+1") for cell in cells) == 2
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]
