"""Runs lessons in the real kernel, and keeps only what is the same on every run."""

import os
import re
from pathlib import Path

import nbformat
from jupyter_client.asynchronous.client import AsyncKernelClient
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook

from labtools import links
from labtools.environment import NOTEBOOKS, SOLUTIONS
from labtools.machine import LabError

PLOT = "application/vnd.plotly.v1+json"
PICTURE = "image/png"
SET_UP = "org.stockline.jupyter.Notebook.setUp();"

METADATA = {
    "kernelspec": {"display_name": "Java", "language": "java", "name": "java"},
    "language_info": {
        "codemirror_mode": "java",
        "file_extension": ".jshell",
        "mimetype": "text/x-java-source",
        "name": "Java",
        "pygments_lexer": "java",
    },
}


def read(path: Path) -> NotebookNode:
    notebook: NotebookNode = nbformat.read(path, as_version=4)
    return notebook


def notebook_of(*sources: str) -> NotebookNode:
    cells = [new_code_cell(source) for source in sources]
    notebook: NotebookNode = new_notebook(cells=cells, metadata=nbformat.from_dict(METADATA))
    return notebook


def is_solution(cell: NotebookNode) -> bool:
    return "solution" in cell.metadata.get("tags", [])


def linked_solution(cell: NotebookNode) -> str | None:
    """Returns the worked solution that a cell links to, without its title, as a lesson's own text.

    A solution has a file of its own because a code host's preview cannot fold it out of sight.
    """
    files = links.linked_files(cell.source, NOTEBOOKS) if is_solution(cell) else []
    if len(files) != 1 or files[0].parent != SOLUTIONS or not files[0].is_file():
        return None
    text = re.sub(r"\A# .*", "", links.read_text(files[0])).strip()
    return links.relinked(
        text, SOLUTIONS, "", lambda file: os.path.relpath(file, NOTEBOOKS).replace(os.sep, "/")
    )


def outputs(notebook: NotebookNode) -> list[NotebookNode]:
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def plots(notebook: NotebookNode) -> list[NotebookNode]:
    return [output for output in outputs(notebook) if PLOT in output.get("data", {})]


def shown(cell: NotebookNode) -> str:
    """Returns a cell's outputs as plain text."""
    texts = [output.get("text") or output.data["text/plain"] for output in cell.get("outputs", [])]
    return "\n".join(text.removesuffix("\n") for text in texts)


def without_colours(text: str) -> str:
    return re.sub(r"\x1b\[[\d;]*m", "", text)


def execute(
    notebook: NotebookNode,
    name: str,
    folder: Path = NOTEBOOKS,
    kernel: AsyncKernelClient | None = None,
) -> NotebookNode:
    """Runs a notebook in place, and fails if a cell does. A kernel that is given stays running."""
    client = NotebookClient(
        notebook,
        km=kernel.parent if kernel else None,
        kernel_name="java",
        timeout=600,
        startup_timeout=300,
        shutdown_kernel="immediate",
        record_timing=False,
        coalesce_streams=True,
        force_raise_errors=True,
        resources={"metadata": {"path": str(folder)}},
    )
    client.kc = kernel
    try:
        client.execute()
    except CellExecutionError as error:
        # IJava's reply has only a bare stack; its explanation is in the cell's error output.
        lines = [line for output in outputs(notebook) for line in output.get("traceback", [])]
        plain = without_colours("\n".join(lines) or str(error))
        raise LabError(f"{name} failed:\n{plain}") from None
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [output for output in cell.outputs if not is_progress(output)]
    return notebook


def is_progress(output: NotebookNode) -> bool:
    html: str = output.get("data", {}).get("text/html", "")
    return html.startswith('<div class="stockline-progress')
