"""Each lesson again, as a student who has changed its parameters runs it."""

import re

import pytest
from parameters import CHANGES, OTHER_PARAMETERS
from runs import code_cells
from support import each_lesson, is_tagged, solutions

from labtools import lessons
from labtools.environment import find_lessons
from labtools.lessons import SET_UP, notebook_of, shown

NOTE = re.compile(r"\n(Note|\d+ notes? as before): .*")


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


def seen(cell):
    """Returns a cell's text and plots, without the line that says what was worked out again.

    Notes are left out too, since they are shown in full by whichever cell runs first.
    """
    data = [output.get("data", {"text/plain": output.get("text")}) for output in cell.outputs]
    return [
        (NOTE.sub("", each["text/plain"]), each.get(lessons.PLOT))
        for each in data
        if not each["text/plain"].startswith("Worked out ")
    ]


def split_at_parameters(path):
    """Returns the code of a lesson's parameters, and that of each cell after them."""
    _, parameters, *later = code_cells(lessons.read(path))
    assert is_tagged(parameters, "parameters")
    return parameters.source, [cell.source for cell in later]


def changed(parameters, change):
    old, new = change
    assert parameters.count(old) == 1
    return parameters.replace(old, new)


@each_lesson
def test_every_parameter_has_a_change_to_be_tried(path):
    parameters, _ = split_at_parameters(path)
    assert list(CHANGES[path.name[:2]]) == re.findall(r"(\w+) = ", parameters)


def test_one_later_cell_shows_the_new_optimum(run_warm):
    (path,) = find_lessons(["02"])
    parameters, later = split_at_parameters(path)
    slower = changed(parameters, CHANGES["02"]["plant"])
    before = later[: later.index("search") + 1]
    explored = run_warm(notebook_of(SET_UP, parameters, *before, slower, "search"), path.name).cells
    fresh = run_warm(notebook_of(SET_UP, slower, *before), path.name).cells
    assert seen(explored[-1]) == seen(fresh[-1]) != seen(explored[-3])


@pytest.mark.full
@each_lesson
def test_each_changed_parameter_reaches_every_later_cell(path, run_warm):
    """The later cells run last first, so none is helped by a cell above it having run again."""
    parameters, later = split_at_parameters(path)

    def run(*more):
        cells = run_warm(notebook_of(SET_UP, parameters, *later, *more), path.name).cells[2:]
        return [seen(cell) for cell in cells[: len(later)]], [seen(c) for c in cells[len(later) :]]

    # The changes add up, so that each run is also the fresh one for the change before.
    first, explored = parameters, None
    for name, change in CHANGES[path.name[:2]].items():
        following = changed(parameters, change)
        # Some parameters matter only to the checks, which come below.
        if any(re.search(rf"\b{name}\b", code) for code in [*later, following.split(name, 1)[1]]):
            fresh, (_, *backwards) = run(following, *reversed(later))
            assert explored in (None, fresh), f"before the change of {name}"
            explored = backwards[::-1]
            assert explored != fresh, f"the change of {name} shows nowhere"
        parameters = following

    answers = solutions(lessons.read(path))
    fresh, (_, *verdicts) = run(first, *answers)
    assert explored == fresh
    parameters = first
    assert verdicts == run(*answers)[1]
