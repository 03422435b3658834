"""Each release's notebooks and commands keep working."""

import shutil

import pytest
from support import SET_UP, notebook_of, shown

from labtools import lessons
from labtools.commands import COMMANDS
from labtools.environment import ROOT

RELEASED = ROOT / "src/test/resources/released"
LESSON_COUNTS = {"1": 10, "2": 13}
each_release = pytest.mark.parametrize("version", LESSON_COUNTS)


@each_release
def test_its_commands_are_all_there(version):
    assert set((RELEASED / version / "commands.txt").read_text().split()) <= COMMANDS.keys()


@each_release
def test_its_lessons_keep_their_names_and_their_code_runs(version, tmp_path):
    paths = sorted((RELEASED / version).glob("*.ipynb"))
    assert len(paths) == LESSON_COUNTS[version]
    assert {path.name for path in paths} <= {path.name for path in lessons.find([])}
    shutil.copytree(RELEASED / version / "data", tmp_path / "data")
    code = [cell.source for path in paths for cell in lessons.read(path).cells]
    notebook = notebook_of(SET_UP, *(source for source in code if source != SET_UP))
    cells = lessons.execute(notebook, "the released lessons", tmp_path).cells
    assert any("holding cost 6.6209" in shown(cell) for cell in cells)
