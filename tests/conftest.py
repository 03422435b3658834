import pytest
from nbformat.v4 import new_code_cell
from parameters import OTHER_PARAMETERS
from support import copy_notebooks, is_tagged, solutions

from labtools import lessons
from labtools.browser import chromium, offline_page


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keeps together the tests that share something costly, and starts with the longest."""
    order = ["browser", "install", "lessons", "kernel"]

    def group(item):
        return "lessons" if "executed" in item.fixturenames else item.path.stem.partition("_")[2]

    items.sort(key=lambda item: [*order, group(item)].index(group(item)))
    for item in items:
        item.add_marker(pytest.mark.xdist_group(group(item)))


@pytest.fixture(scope="session")
def executed(tmp_path_factory):
    """Runs a lesson once, then its worked solutions, then both again with other parameters."""
    folder = copy_notebooks(tmp_path_factory.mktemp("lessons"))
    done = {}

    def run(path):
        if path not in done:
            notebook = lessons.read(path)
            own = notebook.cells
            answers = [new_code_cell(code) for code in solutions(notebook)]
            code = [cell for cell in own if cell.cell_type == "code"][1:] + answers
            other = OTHER_PARAMETERS[path.name[:2]]
            again = [new_code_cell(other if is_tagged(c, "parameters") else c.source) for c in code]
            notebook.cells = own + answers + again
            lessons.execute(notebook, path.name, folder)
            notebook.cells = own
            done[path] = notebook, answers, again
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
