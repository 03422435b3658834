"""Each release's notebooks and commands keep working."""

import filecmp
import shutil

import pytest
from support import SET_UP, notebook_of, shown

from labtools import lessons
from labtools.commands import COMMANDS
from labtools.environment import NOTEBOOKS, ROOT

RELEASED = ROOT / "src/test/resources/released"
LESSON_COUNTS = {"1": 10, "2": 13}
FIRST_ANSWERS = {"1": "holding cost 6.6209", "2": "holding cost €6.62 a week"}
each_release = pytest.mark.parametrize("version", LESSON_COUNTS)


def code_of(path):
    return [cell.source for cell in lessons.read(path).cells if cell.cell_type == "code"]


@each_release
def test_its_commands_are_all_there(version):
    assert set((RELEASED / version / "commands.txt").read_text().split()) <= COMMANDS.keys()


@each_release
def test_its_lessons_keep_their_names_and_their_code_runs(version, tmp_path):
    paths = sorted((RELEASED / version).glob("*.ipynb"))
    assert len(paths) == LESSON_COUNTS[version]
    assert {path.name for path in paths} <= {path.name for path in lessons.find([])}
    shutil.copytree(RELEASED / version / "data", tmp_path / "data")
    # A lesson that is still the same, on the same data, is run by today's tests.
    same_data = all(
        filecmp.cmp(file, tmp_path / "data" / file.name, shallow=False)
        for file in (NOTEBOOKS / "data").glob("*.csv")
        if (tmp_path / "data" / file.name).exists()
    )
    changed = [p for p in paths[1:] if not same_data or code_of(p) != code_of(NOTEBOOKS / p.name)]
    code = [source for path in paths[:1] + changed for source in code_of(path)]
    notebook = notebook_of(SET_UP, *(source for source in code if source != SET_UP))
    cells = lessons.execute(notebook, "the released lessons", tmp_path).cells
    assert any(FIRST_ANSWERS[version] in shown(cell) for cell in cells)
