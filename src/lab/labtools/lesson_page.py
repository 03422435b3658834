"""Turns a lesson that has run into one Markdown page, in Sphinx's dialect MyST."""

import json
import re
from html import escape

from nbformat import NotebookNode

from labtools import lessons


def fenced(kind: str, text: str) -> str:
    """Returns a fenced block that no text inside it can end."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{kind}\n{text.rstrip()}\n{fence}"


def _output(output: NotebookNode) -> str:
    data = output.get("data", {})
    if lessons.PLOT in data:
        figure = escape(json.dumps(data[lessons.PLOT]))
        return fenced("{raw} html", f'<div class="plot" data-figure="{figure}"></div>')
    if "text/html" in data:
        return fenced("{raw} html", f'<div class="output">{data["text/html"]}</div>')
    return fenced("text", data.get("text/plain", output.get("text", "")))


def _cell(cell: NotebookNode) -> str:
    if cell.cell_type == "code":
        return "\n\n".join([fenced("java", cell.source), *map(_output, cell.outputs)])
    if solution := lessons.linked_solution(cell):
        return f"<details>\n<summary>Solution</summary>\n\n{solution}\n\n</details>"
    source: str = cell.source
    return source


def markdown(notebook: NotebookNode, name: str) -> str:
    """Returns the page, with each solution folded under its exercise. It always has a title."""
    text = "\n\n".join(map(_cell, notebook.cells))
    return f"{text}\n" if text.startswith("# ") else f"# {name}\n\n{text}\n"
