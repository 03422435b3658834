import pytest
from nbformat.v4 import new_code_cell
from support import copy_notebooks, solutions

from labtools import lessons
from labtools.browser import offline_page


@pytest.fixture(scope="session")
def executed(tmp_path_factory):
    """Runs a lesson once, then its worked solutions, and returns both sets of cells."""
    folder = copy_notebooks(tmp_path_factory.mktemp("lessons"))
    done = {}

    def run(path):
        if path not in done:
            notebook = lessons.read(path)
            count = len(notebook.cells)
            notebook.cells += [new_code_cell(code) for code in solutions(notebook)]
            lessons.execute(notebook, path.name, folder)
            notebook.cells, answers = notebook.cells[:count], notebook.cells[count:]
            done[path] = notebook, answers
        return done[path]

    return run


@pytest.fixture
def page():
    """A browser page. The test fails if it asks for anything outside this machine."""
    blocked = []
    with offline_page(blocked) as page:
        yield page
    assert blocked == []
