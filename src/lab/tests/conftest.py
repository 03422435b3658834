import pytest
from playwright.sync_api import expect
from runs import planned_run, warm_kernel
from support import copy_notebooks

from labtools.browser import chromium, offline_page

# Each group goes to one worker, since its tests share something costly. The longest come first.
GROUPS = ["clone", "lessons", "released", "parameters", "install", "kernel", "exploring"]

expect.set_options(timeout=300_000)


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="only the lessons, with no browser")
    parser.addoption("--full", action="store_true", help="also the tests that are marked full")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    config.hook.pytest_deselected(items=[item for item in items if not is_wanted(item, config)])
    items[:] = [item for item in items if is_wanted(item, config)]
    items.sort(key=lambda item: [*GROUPS, group(item)].index(group(item)))
    for item in items:
        item.add_marker(pytest.mark.xdist_group(group(item)))


def is_wanted(item, config):
    if item.get_closest_marker("full"):
        return config.getoption("full")
    is_quick = item.path.stem == "test_lessons" and not item.get_closest_marker("slow")
    return is_quick or not config.getoption("quick")


def group(item):
    if "clone" in item.fixturenames:
        return "clone"
    subject = item.path.stem.partition("_")[2]
    return "lessons" if subject == "browser" else subject


@pytest.fixture(scope="session")
def run_warm(tmp_path_factory):
    with warm_kernel(copy_notebooks(tmp_path_factory.mktemp("lessons"))) as run:
        yield run


@pytest.fixture(scope="session")
def finished_runs():
    """Each lesson's Run, by its path. The browser's tests come first, and leave theirs here."""
    return {}


@pytest.fixture(scope="session")
def executed(run_warm, finished_runs, pytestconfig):
    """Returns a lesson's Run. It runs the lesson only if no other test has."""

    def run(path):
        if path not in finished_runs:
            notebook, answers, tries = planned = planned_run(path, pytestconfig)
            own = notebook.cells
            notebook.cells = [*own, *answers, tries]
            run_warm(notebook, path.name)
            notebook.cells = own
            finished_runs[path] = planned
        return finished_runs[path]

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
