"""Each lesson again, as a student who has changed its parameters runs it."""

import re

import pytest
from parameters import OTHER_PARAMETERS
from runs import code_cells
from support import each_lesson, is_tagged, notebook_of, shown, solutions

from labtools import lessons


@pytest.mark.full
@each_lesson
def test_other_parameters_with_other_names_work_too(path, run_warm):
    saved = lessons.read(path)
    first, answers, other = code_cells(saved), solutions(saved), OTHER_PARAMETERS[path.name[:2]]
    code = [other if is_tagged(cell, "parameters") else cell.source for cell in first]
    # A student has run the lesson once, so its variables are declared again.
    before = [cell.source for cell in first] + answers
    again = run_warm(notebook_of(*before, *code[1:], *answers), path.name).cells[len(before) :]
    assert all(shown(cell).splitlines()[-1].startswith("Right") for cell in again[-len(answers) :])
    assert [shown(cell) for cell in first[1:]] != [shown(cell) for cell in again[: len(first) - 1]]
    parameters = next(cell for cell in first if is_tagged(cell, "parameters"))
    for name in re.findall(r'(?:stage|component|Stage)\("(\w+)"', parameters.source):
        assert name not in other
