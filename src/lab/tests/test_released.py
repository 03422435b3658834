"""Each release's commands keep working, and its lessons give the numbers that they gave."""

import shutil
from contextlib import ExitStack

import pytest
from released import SHOW_COLUMNS, lost_series, numbers_in, read_rows
from runs import warm_kernel

from labtools import lessons
from labtools.commands import COMMANDS
from labtools.environment import ROOT, find_lessons

RELEASED = ROOT / "src/test/resources/released"
LESSON_COUNTS = {"1": 10, "2": 13, "3": 16}
each_release = pytest.mark.parametrize("version", LESSON_COUNTS)


@pytest.fixture(scope="module")
def run_released(tmp_path_factory):
    """Runs a released lesson beside its own release's files."""
    runners = {}
    with ExitStack() as stack:

        def run(path):
            if path.parent not in runners:
                stack.close()
                runners.clear()
                folder = shutil.copytree(path.parent, tmp_path_factory.mktemp("released") / "copy")
                runners[path.parent] = stack.enter_context(warm_kernel(folder, [SHOW_COLUMNS]))
            return runners[path.parent](lessons.read(path), path.name)

        yield run


@each_release
def test_its_commands_are_all_there(version):
    assert set((RELEASED / version / "commands.txt").read_text().split()) <= COMMANDS.keys()


@each_release
def test_its_lessons_keep_their_names(version):
    names = {path.name for path in (RELEASED / version).glob("*.ipynb")}
    assert len(names) == LESSON_COUNTS[version]
    assert names <= {path.name for path in find_lessons([])}


@pytest.mark.parametrize(
    "path", sorted(RELEASED.glob("*/*.ipynb")), ids=lambda path: f"{path.parent.name}-{path.stem}"
)
def test_its_lesson_gives_its_numbers(path, run_released):
    then = [
        (cell, name, numbers.split())
        for lesson, cell, name, numbers in read_rows(path.with_name("numbers.tsv"))
        if lesson == path.stem
    ]
    corrected = {
        cell
        for version, lesson, cells, _reason in read_rows(RELEASED / "corrected.tsv")
        if (version, lesson) == (path.parent.name, path.stem)
        for cell in cells.split()
    }
    assert then
    lost = lost_series(then, numbers_in(run_released(path)))
    assert [series for series in lost if series[0] not in corrected] == []
    assert {series[0] for series in lost} == corrected, "a cell in corrected.tsv has not changed"


@pytest.mark.parametrize(
    ("name", "today", "is_kept"),
    [
        ("text", "2 6.62 0.9534", True),
        ("text", "6.63 0.9534", False),
        ("text", "0.9534 6.6209", False),
        ("column cost", "6.6209 0.9534", True),
        ("column cost", "6.621 0.9534", False),
        ("column cost", "6.6209", False),
    ],
)
def test_text_may_be_rounded_anew_and_nothing_else_may_change(name, today, is_kept):
    then = [("cell", name, ["6.6209", "0.9534"])]
    assert lost_series(then, [("cell", name, today.split())]) == ([] if is_kept else then)
    assert lost_series(then, [("other cell", name, then[0][2])]) == then
