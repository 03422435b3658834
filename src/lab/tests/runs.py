"""Ways to run notebooks that spare the start of a kernel, or a second run."""

from collections import namedtuple
from contextlib import contextmanager
from itertools import groupby

from answers import RIGHT, SLOW_TO_CHECK, WRONG
from jupyter_client.manager import start_new_async_kernel
from jupyter_core.utils import run_sync
from nbformat.v4 import new_code_cell, new_output, output_from_msg
from support import FORGET_EVERYTHING, solutions

from labtools import lessons

# JShell slows down with every cell that it has ever run.
MOST_CELLS_IN_A_KERNEL = 120

# A lesson, its worked solutions, and one cell that tries students' answers.
Run = namedtuple("Run", ["notebook", "answers", "tries"])


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def planned_run(path, config):
    """Returns a lesson with the cells that are to follow it, none of which has run yet."""
    notebook = lessons.read(path)
    lesson = path.name[:2]
    is_tried = config.getoption("full") or lesson not in SLOW_TO_CHECK
    calls = ", ".join([*RIGHT[lesson], *WRONG[lesson]] if is_tried else [])
    tries = new_code_cell(f"List.of({calls}).forEach(System.out::println);")
    return Run(notebook, [new_code_cell(code) for code in solutions(notebook)], tries)


def count_from_one(cells):
    for count, cell in enumerate(cells, 1):
        for part in (cell, *cell.outputs):
            if "execution_count" in part:
                part.execution_count = count


def fill_outputs(cells, messages):
    """Gives cells the outputs in the messages that a kernel published while it ran them."""
    inputs = [message for message in messages if message["header"]["msg_type"] == "execute_input"]
    assert [message["content"]["code"] for message in inputs] == [cell.source for cell in cells]
    for cell, start in zip(cells, inputs, strict=True):
        outputs = [
            output_from_msg(message)
            for message in messages
            if message["parent_header"].get("msg_id") == start["parent_header"]["msg_id"]
            and message["header"]["msg_type"]
            in ("stream", "display_data", "execute_result", "error")
        ]
        cell.outputs = []
        outputs = [output for output in outputs if not lessons.is_progress(output)]
        for stream, group in groupby(outputs, lambda output: output.get("name")):
            if stream:
                text = "".join(output.text for output in group)
                cell.outputs.append(new_output("stream", name=stream, text=text))
            else:
                cell.outputs.extend(group)
    count_from_one(cells)


@contextmanager
def warm_kernel(folder, preparation=()):
    """Yields a function that runs notebooks in a kernel which forgets each before the next."""
    start = run_sync(start_new_async_kernel)
    kernel, cells_run = None, 0

    def close():
        if kernel:
            kernel.stop_channels()
            run_sync(kernel.parent.shutdown_kernel)(now=True)

    def run(notebook, name):
        nonlocal kernel, cells_run
        first = [FORGET_EVERYTHING]
        if kernel is None or cells_run > MOST_CELLS_IN_A_KERNEL:
            close()
            kernel, cells_run = start(300, kernel_name="java", cwd=str(folder))[1], 0
            first = preparation
        own = notebook.cells
        cells_run += len(code_cells(notebook))
        notebook.cells = [*map(new_code_cell, first), *own]
        lessons.execute(notebook, name, folder, kernel)
        notebook.cells = own
        count_from_one(code_cells(notebook))
        return notebook

    try:
        yield run
    finally:
        close()
