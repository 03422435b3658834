"""The lessons as text: fresh, true to their outputs, and readable without running."""

import base64
import json
import re
from itertools import pairwise
from statistics import median

import pytest
from answers import RIGHT, SLOW_TO_CHECK, WRONG
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from number_sources import NOT_SHOWN, SHOWN_BY
from quoted_numbers import unsupported
from support import (
    FORGET_EVERYTHING,
    PAPER_AS_CODE,
    each_lesson,
    exercise_count,
    is_tagged,
    solutions,
)

from labtools import lessons
from labtools.environment import find_lessons
from labtools.lessons import PICTURE, PLOT, SET_UP, notebook_of, shown
from labtools.machine import LabError
from labtools.refresh import refresh

NAMES = r"[\w, ]+"
CALL_OF_OWN = rf"(\w+|\({NAMES}\)) -> \w+\({NAMES}\)"


def lesson_of(*parts):
    """Takes turns between a cell's output and a text, starting with an output."""
    notebook = notebook_of()
    for output, text in zip(parts[::2], parts[1::2], strict=True):
        notebook.cells += [new_code_cell(f"cell_{len(notebook.cells)}"), new_markdown_cell(text)]
        notebook.cells[-2].outputs = [new_output("stream", name="stdout", text=output)]
    return notebook


@pytest.mark.parametrize(
    ("output", "text", "faults"),
    [
        ("6.6209 0.9534 1200", "6.62 or 6.63, 95% or 96%, €1,200.", {"6.63", "96%"}),
        ("levels 11 and 14", "Lesson 2 has 11 units here, and 15 there.", {"15"}),
        ("€5.25, 7.5%, 40 units", "5.25% of €7.5, or 40%", {"5.25%", "€7.5", "40%"}),
        ("0.25", "With $h_1 = 0.25$ and $s_2 = 7$, it is $0.35$ or `0.45`.", {"0.35", "0.45"}),
        ("2.9 and 20.9", "3 and 21", {"3"}),
    ],
)
def test_the_number_check_takes_no_other_number_or_kind(output, text, faults):
    assert unsupported(lesson_of(output, text), [], {}) == faults


def test_the_number_check_looks_further_off_only_where_it_is_told_to():
    lesson = lesson_of(
        "1.25 and 3.75", "It is 1.25.", "-", "", "-", "It was 1.25, and is now 3.75."
    )
    assert unsupported(lesson, [], {}) == {"3.75"}
    assert unsupported(lesson, [], {"cell_2": "3.75"}) == {"3.75"}
    assert unsupported(lesson, [], {"cell_0": "3.75"}) == set()


@each_lesson
def test_saved_outputs_are_fresh(path, executed):
    saved = lessons.read(path)
    for plot in lessons.plots(saved):
        plot.data.pop(PICTURE, None)
    assert executed(path).notebook == saved, "stale: run python3 lab.py refresh"


@each_lesson
def test_numbers_in_the_prose_are_in_the_outputs(path, executed):
    notebook, answers, _ = executed(path)
    not_shown = NOT_SHOWN.get(path.name[:2], "").split()
    assert all(number.replace(",", "").isdecimal() for number in not_shown)
    faults = unsupported(notebook, answers, SHOWN_BY.get(path.name[:2], {}))
    assert faults == set(not_shown), "correct the text, or give its source in number_sources.py"


@each_lesson
def test_exercises_wait_for_an_answer_and_their_solutions_are_right(path, executed):
    notebook, answers, _ = executed(path)
    starters = [cell for cell in notebook.cells if is_tagged(cell, "exercise")]
    assert len(starters) == len(answers)
    assert len(starters) == exercise_count(path)
    assert all(shown(cell).startswith("Not answered yet") for cell in starters)
    assert all(shown(cell).splitlines()[-1].startswith("Right") for cell in answers)


@each_lesson
def test_no_answer_is_in_sight(path):
    cells = lessons.read(path).cells
    starters = [cell.source for cell in cells if is_tagged(cell, "exercise")]
    for number, source in enumerate(starters, 1):
        assert re.fullmatch(rf"check{number}\(({NAMES}|{CALL_OF_OWN})\)", source.splitlines()[-1])
        assert not re.search(r"Stockline\.|Check\.", source)
    after_starters = [after for cell, after in pairwise(cells) if is_tagged(cell, "exercise")]
    assert after_starters == [cell for cell in cells if is_tagged(cell, "solution")]
    assert [cell.source for cell in after_starters] == [
        f"[See the solution](solutions/{path.name[:2]}-{number}.md)"
        for number in range(1, len(starters) + 1)
    ]


@pytest.mark.parametrize(
    "path",
    [
        pytest.param(
            path, marks=[pytest.mark.full] * (path.name[:2] in SLOW_TO_CHECK), id=path.stem
        )
        for path in find_lessons([])
    ],
)
def test_answers_by_hand_pass_and_slips_get_a_hint(path, executed):
    right, wrong = RIGHT[path.name[:2]], WRONG[path.name[:2]]
    verdicts = dict(zip([*right, *wrong], shown(executed(path).tries).splitlines(), strict=True))
    assert {call: verdicts[call] for call in right if not verdicts[call].startswith("Right")} == {}
    for call, words in wrong.items():
        assert re.fullmatch("Not yet: .+ Hint: .+", verdicts[call])
        assert words in verdicts[call]


@each_lesson
def test_there_is_a_slider_and_cells_are_short(path):
    notebook = lessons.read(path)
    assert any("sliders" in plot.data[PLOT]["layout"] for plot in lessons.plots(notebook))
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    lines = [line for source in code + solutions(notebook) for line in source.splitlines()]
    assert [line for line in lines if len(line) > 100] == []
    assert median(len(source.splitlines()) for source in code) <= 3


@pytest.mark.parametrize("path", find_lessons(PAPER_AS_CODE), ids=lambda path: path.stem)
def test_the_algorithm_as_code_agrees_with_the_library_and_can_be_skipped(path, executed):
    cells = executed(path).notebook.cells
    heading, code, _ = optional = [cell for cell in cells if is_tagged(cell, "optional")]
    assert re.match(r"## As code: .*\n\n\*This section is optional", heading.source)
    ours, library = shown(code).splitlines()
    assert ours == library
    algorithm = code.source[: code.source.rindex("\n}")]
    assert 5 <= len(algorithm.splitlines()) + 1 <= 20
    functions = re.findall(r"(?m)^\S+ (\w+)\(", algorithm)
    others = [cell.source for cell in cells if cell.cell_type == "code" and cell not in optional]
    checks = (path.parent / "checks" / f"{path.name[:2]}.jsh").read_text()
    assert not re.search(rf"(?<![\w.])({'|'.join(functions)})\(", "\n".join([*others, checks]))


@each_lesson
def test_what_follows_from_the_parameters_is_declared_with_var(path):
    """A variable with a written type would keep its old value when a parameter changes."""
    for cell in lessons.read(path).cells:
        if cell.cell_type == "code" and not is_tagged(cell, "parameters"):
            typed = r"(?m)^(?!var |//)\w[\w<>\[\], ]* \w+ = (?!null;).*"
            assert re.findall(typed, cell.source) == []


@each_lesson
def test_readable_without_running(path):
    notebook = lessons.read(path)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert path.stat().st_size < 1_000_000
    assert (code[0].source, code[0].outputs) == (SET_UP, [])
    assert [cell.metadata.get("tags") for cell in code].count(["parameters"]) == 1
    assert not [output for output in lessons.outputs(notebook) if output.get("name") == "stderr"]
    assert lessons.plots(notebook)
    assert solutions(notebook)
    for plot in lessons.plots(notebook):
        picture = base64.b64decode(plot.data[PICTURE])
        assert picture.startswith(b"\x89PNG")
        assert len(picture) > 8000


@each_lesson
def test_a_note_is_shown_in_full_once(path):
    texts = [shown(cell) for cell in lessons.read(path).cells]
    notes = [line for text in texts for line in text.splitlines() if line.startswith("Note: ")]
    assert len(notes) == len(set(notes))


@pytest.mark.slow
def test_refreshing_restores_outputs_and_then_changes_nothing(tmp_path):
    path = tmp_path / "lesson.ipynb"
    plot = 'Plots.lines("T", "Y", Policy.local(3, 4).toTable(), "stage_number", "local_level")'
    path.write_text(json.dumps(notebook_of(SET_UP, plot)))
    refresh(path)
    first = path.read_bytes()
    assert PICTURE in lessons.plots(lessons.read(path))[0].data
    refresh(path)
    assert path.read_bytes() == first


def test_a_failing_cell_fails_the_run(run_warm):
    with pytest.raises(LabError, match=r"did you mean 0\.95"):
        run_warm(notebook_of(SET_UP, "ServiceTarget.fillRate(95)"), "bad.ipynb")


def test_no_lesson_can_lean_on_the_one_before(run_warm):
    with pytest.raises(LabError, match="leftOver is not defined"):
        run_warm(notebook_of("var leftOver = 1;", FORGET_EVERYTHING, "leftOver + 1"), "forgetful")
