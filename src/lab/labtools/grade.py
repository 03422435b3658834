"""Marks a folder of returned notebooks, and writes one table of the verdicts."""

import csv
import os
import re
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from queue import Empty, SimpleQueue

from labtools import submissions
from labtools.environment import find_lessons, say
from labtools.machine import LabError
from labtools.marking import Mark, Marker
from labtools.submissions import Cell, Lesson

TABLE = "grades.csv"
COLUMNS = ("student", "lesson", "exercise", "verdict", "detail")
LONGEST_DETAIL = 500

# Each kernel takes a core and a JVM's memory.
MOST_KERNELS = 4


@dataclass
class Work:
    """One returned file. It has no lesson if it cannot be run, and then has its mark already."""

    student: str
    lesson: Lesson | None = None
    cells: list[Cell] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)


def _open(path: Path, folder: Path, lessons: list[Lesson]) -> Work:
    """A student is named by the file or, if that still has the lesson's name, by its folder."""
    name = path.relative_to(folder)
    try:
        if path.is_dir():
            raise LabError("the folder has no .ipynb file")
        returned = submissions.read_cells(path)
    except LabError as error:
        student = name.as_posix().removesuffix(".ipynb")
        return Work(student, marks=[Mark(None, "not a notebook", str(error))])
    lesson = submissions.lesson_of(returned, lessons)
    is_in_own_folder = lesson and path.name == lesson.path.name and len(name.parts) > 1
    student = (name.parent if is_in_own_folder else name).as_posix().removesuffix(".ipynb")
    if lesson is None or not lesson.calls:
        why = "it is a copy of no lesson that has exercises"
        return Work(student, marks=[Mark(None, "not a lesson", why)])
    return Work(student, lesson, lesson.code_to_run(returned))


def _mark_all(works: list[Work], seconds: float) -> None:
    """Takes the notebooks lesson by lesson, so that a kernel serves several."""
    waiting: SimpleQueue[Work] = SimpleQueue()
    for work in sorted(works, key=lambda work: work.lesson.path.name if work.lesson else ""):
        waiting.put(work)
    stopping = False

    def serve() -> None:
        marker = Marker(seconds)
        try:
            while not stopping:
                work = waiting.get_nowait()
                if work.lesson:
                    work.marks = marker.mark(work.lesson, work.cells)
                counts = Counter(mark.verdict for mark in work.marks)
                say(f"{work.student!r}: " + ", ".join(f"{n} {kind}" for kind, n in counts.items()))
        except Empty:
            return
        finally:
            marker.close()

    kernels = min(MOST_KERNELS, os.cpu_count() or 1)
    with ThreadPoolExecutor(kernels) as pool:
        try:
            for served in [pool.submit(serve) for _ in range(kernels)]:
                served.result()
        finally:
            stopping = True


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if re.match(r"\s*[=+\-@]", cell) else cell


def grade(folder: Path, lesson_paths: list[Path], seconds: float) -> Path:
    """Writes the table into the folder, in place of any earlier one, and returns its path."""
    table, draft = folder / TABLE, folder / f".{TABLE}.tmp"
    lessons = [Lesson(path) for path in lesson_paths]
    paths = [path for path in submissions.find_work(folder) if path != table]
    if not paths:
        raise LabError(f"{folder} is empty; put the students' notebooks in it.")
    works = [_open(path, folder, lessons) for path in paths]
    try:
        # The draft is opened first, so that a folder that cannot be written is found at once.
        with draft.open("w", encoding="utf-8-sig", errors="replace", newline="") as out:
            _mark_all(works, seconds)
            writer = csv.writer(out)
            writer.writerow(COLUMNS)
            for work in works:
                lesson = work.lesson.path.stem if work.lesson else ""
                for mark in work.marks:
                    detail = _as_text(mark.detail[:LONGEST_DETAIL])
                    writer.writerow(
                        [_as_text(work.student), lesson, mark.exercise, mark.verdict, detail]
                    )
        draft.replace(table)
    except OSError as error:
        raise LabError(f"Cannot write {table}; close it in other programs. {error}") from error
    finally:
        draft.unlink(missing_ok=True)
    return table


if __name__ == "__main__":
    try:
        say(f"The verdicts are in {grade(Path(sys.argv[1]), find_lessons([]), float(sys.argv[2]))}")
    except LabError as error:
        sys.exit(str(error))
