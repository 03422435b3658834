from collections import namedtuple

import pytest
from answers import RIGHT, WRONG
from jupyter_client.manager import start_new_async_kernel
from jupyter_core.utils import run_sync
from nbformat.v4 import new_code_cell
from parameters import OTHER_PARAMETERS
from support import FORGET_EVERYTHING, copy_notebooks, is_tagged, solutions

from labtools import lessons
from labtools.browser import chromium, offline_page

# JShell slows down with every cell that it has ever run.
MOST_CELLS_IN_A_KERNEL = 120

# A lesson; its worked solutions; students' answers; and the first two with other parameters.
Run = namedtuple("Run", ["notebook", "answers", "tries", "again"])


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="only the lessons, each run once")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Keeps together the tests that share something costly, and starts with the longest."""
    if config.getoption("quick"):
        items[:] = [item for item in items if is_quick(item)]
    order = ["clone", "browser", "lessons", "kernel", "install"]

    def group(item):
        if "run_warm" in item.fixturenames:
            return "lessons"
        return "clone" if "clone" in item.fixturenames else item.path.stem.partition("_")[2]

    items.sort(key=lambda item: [*order, group(item)].index(group(item)))
    for item in items:
        item.add_marker(pytest.mark.xdist_group(group(item)))


def is_quick(item):
    return item.path.stem == "test_lessons" and not item.get_closest_marker("slow")


@pytest.fixture(scope="session")
def run_warm(tmp_path_factory):
    """Runs notebooks in a kernel that forgets each before the next."""
    folder = copy_notebooks(tmp_path_factory.mktemp("lessons"))
    start = run_sync(start_new_async_kernel)
    kernel, cells_run = None, 0

    def close():
        if kernel:
            kernel.stop_channels()
            run_sync(kernel.parent.shutdown_kernel)(now=True)

    def run(notebook, name):
        nonlocal kernel, cells_run
        if kernel is None or cells_run > MOST_CELLS_IN_A_KERNEL:
            close()
            kernel, cells_run = start(300, kernel_name="java", cwd=str(folder))[1], 0
        own = notebook.cells
        cells_run += sum(cell.cell_type == "code" for cell in own)
        notebook.cells = [new_code_cell(FORGET_EVERYTHING), *own]
        lessons.execute(notebook, name, folder, kernel)
        notebook.cells = own
        for count, cell in enumerate((cell for cell in own if cell.cell_type == "code"), 1):
            for part in (cell, *cell.outputs):
                if "execution_count" in part:
                    part.execution_count = count
        return notebook

    yield run
    close()


@pytest.fixture(scope="session")
def executed(run_warm, pytestconfig):
    """Runs a lesson and its worked solutions, and unless quick all the rest of a Run."""
    done = {}

    def run(path):
        if path not in done:
            notebook = lessons.read(path)
            own = notebook.cells
            answers = [new_code_cell(code) for code in solutions(notebook)]
            code = [cell for cell in own if cell.cell_type == "code"][1:] + answers
            other = OTHER_PARAMETERS[path.name[:2]]
            again = [new_code_cell(other if is_tagged(c, "parameters") else c.source) for c in code]
            calls = ", ".join([*RIGHT[path.name[:2]], *WRONG[path.name[:2]]])
            tries = new_code_cell(f"List.of({calls}).forEach(System.out::println);")
            rest = [] if pytestconfig.getoption("quick") else [tries, *again]
            notebook.cells = own + answers + rest
            run_warm(notebook, path.name)
            notebook.cells = own
            done[path] = Run(notebook, answers, tries, again)
        return done[path]

    return run


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    """A browser page. The test fails if it asks for anything outside this machine."""
    blocked = []
    with offline_page(browser, blocked) as page:
        yield page
    assert blocked == []
