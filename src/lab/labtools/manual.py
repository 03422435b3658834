"""The manual's pages, and the examples in them with their outputs.

An example is a fenced block of Java. If it prints or shows anything, a fenced block of text follows
it and holds all of that. A page's examples run in order, in one kernel, in the lessons' folder.
"""

import re
from pathlib import Path

from nbformat import NotebookNode

from labtools import lessons, links
from labtools.environment import DOCS, NOTEBOOKS

INDEX = DOCS / "README.md"
# The folder that holds the manual in the site and in a hand-out.
COPY_FOLDER = "manual"
EXAMPLE = re.compile(r"(?ms)^```java\n(?P<code>.*?)^```\n(?:\n```text\n.*?^```\n)?")


def original(file: Path) -> Path:
    """Returns the manual's own page for one in a hand-out that has taken the lessons' place."""
    copy = NOTEBOOKS / COPY_FOLDER
    return DOCS / file.relative_to(copy) if file.is_relative_to(copy) else file


def contents() -> dict[str, list[Path]]:
    """Returns the pages that the manual's index lists, in its order, by its headings."""
    parts = re.split(r"(?m)^## (.+)", INDEX.read_text(encoding="utf-8"))
    return {
        heading: [file for file in links.linked_files(text, DOCS) if file.is_relative_to(DOCS)]
        for heading, text in zip(parts[1::2], parts[2::2], strict=True)
    }


def notebook_of_examples(markdown: str) -> NotebookNode:
    """Returns a notebook with the set-up cell, and then a cell for each example."""
    examples = [example["code"] for example in EXAMPLE.finditer(markdown)]
    return lessons.notebook_of(lessons.SET_UP, *examples)


def with_outputs(markdown: str, executed: NotebookNode) -> str:
    """Returns a page in which each example is followed by what its cell showed."""
    cells = iter(executed.cells[1:])

    def rewrite(example: re.Match[str]) -> str:
        lines = [line.rstrip() for line in lessons.shown(next(cells)).strip("\n").splitlines()]
        output = "\n```text\n" + "\n".join(lines) + "\n```\n" if lines else ""
        return f"```java\n{example['code']}```\n{output}"

    return EXAMPLE.sub(rewrite, markdown)
