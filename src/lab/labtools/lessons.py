"""Runs lessons in the real kernel, and keeps only what is the same on every run."""

import re
from pathlib import Path

import nbformat
from jupyter_client.asynchronous.client import AsyncKernelClient
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from labtools.environment import NOTEBOOKS
from labtools.machine import LabError

PLOT = "application/vnd.plotly.v1+json"
PICTURE = "image/png"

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


def outputs(notebook: NotebookNode) -> list[NotebookNode]:
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def plots(notebook: NotebookNode) -> list[NotebookNode]:
    return [output for output in outputs(notebook) if PLOT in output.get("data", {})]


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
