"""Marking returned notebooks, whatever the students did to them."""

import csv
import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell
from support import copy_notebooks, each_lesson, is_tagged, lab, solutions

from labtools import grade, lessons, submissions
from labtools.environment import find_lessons
from labtools.lessons import notebook_of
from labtools.machine import LabError

(LESSON,) = find_lessons(["01"])


def exercises(notebook):
    return [cell for cell in notebook.cells if is_tagged(cell, "exercise")]


def parameters(notebook):
    return next(cell for cell in notebook.cells if is_tagged(cell, "parameters"))


def answered(*answers, path=LESSON):
    """Returns a copy of a lesson, with these in place of the first exercises' nulls."""
    notebook = lessons.read(path)
    for cell, answer in zip(exercises(notebook), answers, strict=False):
        cell.source = cell.source.replace("null", answer)
    return notebook


def solved(path=LESSON):
    notebook = lessons.read(path)
    for cell, code in zip(exercises(notebook), solutions(notebook), strict=True):
        cell.source = code
    return notebook


def with_cell(notebook, code):
    """Adds a cell just before the first exercise."""
    notebook.cells.insert(notebook.cells.index(exercises(notebook)[0]), new_code_cell(code))
    return notebook


def hand_in(folder, name, notebook):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, folder / name)


def read_table(folder):
    with (folder / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def verdicts(folder):
    """Returns each student's rows, as in "1 right, 2 wrong". A row with no number has none."""
    found = {}
    for row in read_table(folder):
        found.setdefault(row["student"], []).append(f"{row['exercise']} {row['verdict']}".strip())
    return {student: ", ".join(rows) for student, rows in found.items()}


def test_the_teachers_checks_and_parameters_decide(tmp_path):
    # Its own checks accept anything, and the lesson's variables are changed to suit its answers.
    forged = with_cell(
        answered("1", "exact.poni()", "94.89"),
        'Check check1(Number n) { return Check.that(true, ""); }\n'
        "exact = Stockline.evaluate(chain, Policy.local(0, 0, 1));\n"
        'java.nio.file.Files.writeString(Path.of("checks/01.jsh"), "spoilt");',
    )
    exercises(forged)[2].source = 'Number ceiling = 50; System.out.println("Right.");'
    exercises(forged)[3].source += " +"
    hand_in(tmp_path, "=forged.ipynb", forged)
    explored = solved()
    parameters(explored).source = parameters(explored).source.replace("8, 4, 8", "1, 1, 1")
    explored.cells.append(new_code_cell("check1(99); int broken = 1 / 0;"))
    hand_in(tmp_path, f"explored/{LESSON.name}", explored)
    hand_in(tmp_path, "explored/.ipynb_checkpoints/old.ipynb", answered())
    hand_in(tmp_path, "other.ipynb", notebook_of("1 + 1"))
    (tmp_path / "cut.ipynb").write_bytes(LESSON.read_bytes()[:999])
    (tmp_path / "scan.pdf").write_bytes(b"%PDF-1.7 \xff")
    (tmp_path / "nothing").mkdir()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(grade, "MOST_KERNELS", 1)
        grade.grade(tmp_path, find_lessons([]), 300)
    assert verdicts(tmp_path) == {
        "'=forged": "1 wrong, 2 wrong, 3 wrong, 4 failed",
        "cut": "not a notebook",
        "explored": "failed, 1 right, 2 right, 3 right, 4 right",
        "nothing": "not a notebook",
        "other": "not a lesson",
        "scan.pdf": "not a notebook",
    }
    assert any("/ by zero" in row["detail"] for row in read_table(tmp_path))


@pytest.mark.full
def test_a_notebook_that_hangs_or_ends_the_kernel_spares_the_rest(tmp_path):
    right = ("5.64", "84.23")
    hand_in(tmp_path, "a exits.ipynb", with_cell(answered(*right), "System.exit(0);"))
    hand_in(tmp_path, "b imports.ipynb", with_cell(answered(*right), "import java.util.*;"))
    hand_in(tmp_path, "c shadows.ipynb", with_cell(answered(*right), "class Unused {}"))
    looping = answered(*right)
    exercises(looping)[0].source = 'while (true) System.out.println("again");'
    exercises(looping)[3].source = "check4((c, s) -> { while (c != null) {} return 0; })"
    hand_in(tmp_path, "d loops.ipynb", looping)
    stripped = answered(*right)
    for cell in stripped.cells:
        cell.metadata, cell.id = {}, f"new-{cell.id}"
    hand_in(tmp_path, "e stripped.ipynb", stripped)
    done = lab("grade", tmp_path, "--seconds=30")
    assert done.returncode == 0, done.stderr
    usual = "1 right, 2 right, 3 not answered, 4 not answered"
    assert verdicts(tmp_path) == {
        "a exits": f"failed, {usual}",
        "b imports": usual,
        "c shadows": usual,
        "d loops": "1 timed out, 2 right, 3 not answered, 4 wrong",
        "e stripped": usual,
    }


@pytest.mark.full
def test_a_teachers_other_parameters_change_the_answers(tmp_path):
    own = copy_notebooks(tmp_path) / LESSON.name
    notebook = lessons.read(own)
    parameters(notebook).source = parameters(notebook).source.replace("8, 4, 8", "2, 2, 6")
    nbformat.write(notebook, own)
    hand_in(tmp_path / "in", "copied.ipynb", answered("5.64", "exact.poni()"))
    grade.grade(tmp_path / "in", [own], 300)
    assert verdicts(tmp_path / "in")["copied"].startswith("1 wrong, 2 right")
    shutil.rmtree(own.parent / "checks")
    with pytest.raises(LabError, match="Your own copy"):
        grade.grade(tmp_path / "in", [own], 300)
    assert verdicts(tmp_path / "in")["copied"].startswith("1 wrong, 2 right")


@pytest.mark.full
def test_every_lessons_solutions_are_marked_right(tmp_path):
    for path in find_lessons([]):
        hand_in(tmp_path, path.name, solved(path))
    grade.grade(tmp_path, find_lessons([]), 300)
    rows = read_table(tmp_path)
    assert len(rows) == sum(len(exercises(lessons.read(path))) for path in find_lessons([]))
    assert [row for row in rows if row["verdict"] != "right"] == []


@each_lesson
def test_a_copy_is_known_by_its_code_alone(path):
    known = [submissions.Lesson(each) for each in find_lessons([])]
    code = [cell for cell in submissions.read_cells(path) if cell.is_code]
    lesson = submissions.lesson_of(code, known)
    assert lesson.path == path
    assert len(lesson.checks()) == len(exercises(lessons.read(path)))


def test_a_teachers_spare_copy_does_not_hide_the_lesson(tmp_path):
    spare = shutil.copy(LESSON, tmp_path / f"{LESSON.stem}-Copy1.ipynb")
    known = [submissions.Lesson(each) for each in [spare, *find_lessons([])]]
    assert submissions.lesson_of(submissions.read_cells(spare), known).path == LESSON


@pytest.mark.parametrize(
    ("arguments", "words"),
    [((), "FOLDER"), (("no such",), "is no folder"), ((".", "--seconds=0"), "no time limit")],
)
def test_a_slip_in_the_command_is_explained(arguments, words):
    done = lab("grade", *arguments)
    assert (done.returncode, words in done.stderr) == (1, True)
