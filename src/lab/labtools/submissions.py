"""Finds the notebooks that students returned, and the lesson that each is a copy of."""

import json
import math
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from labtools.machine import LabError

# These come with a hand-out or with an archive, and are no student's work.
NOT_WORK = re.compile(r"\..*|__MACOSX|checks|data|manual|site|glossary\.md|Thumbs\.db|desktop\.ini")
CALL_LINE = re.compile(r"(?m)^\s*(check(\d+)\(.*\));?\s*\Z")
LOAD = re.compile(r"(?m)^%load (.+)")

# The teacher's own cells of this form only show something, and take most of a lesson's time.
ONLY_SHOWS = re.compile(r"\w+|(Plots|Stockline)\.(?!save|write)[^;]*")

# A copy of a lesson shares at least this many of its lines. One that n lessons have counts 1/n.
LEAST_LIKENESS = 3


@dataclass(frozen=True)
class Cell:
    """A cell of code. Its place names it for the teacher, as in "cell 7"."""

    place: str
    source: str
    exercise: int | None = None


@dataclass(frozen=True)
class StoredCell:
    id: str
    is_code: bool
    source: str
    tags: list[str]


def read_cells(path: Path) -> list[StoredCell]:
    """Takes any notebook whose cells can be read, since editors do not all keep to the schema."""
    try:
        return [
            StoredCell(
                str(cell.get("id", "")),
                cell["cell_type"] == "code",
                "".join(cell["source"]).replace("\r\n", "\n"),
                list(cell.get("metadata", {}).get("tags", [])),
            )
            for cell in json.loads(path.read_bytes())["cells"]
        ]
    except OSError as error:
        raise LabError(f"it cannot be read: {error.strerror}") from error
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError) as error:
        raise LabError("it is not in Jupyter's format, or is cut off") from error


def _lines(cells: list[StoredCell]) -> set[str]:
    return {line.strip() for cell in cells for line in cell.source.splitlines()}


class Lesson:
    """The teacher's copy of a lesson."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            stored = read_cells(path)
        except LabError as error:
            raise LabError(f"Move {path} out of the lessons' folder: {error}.") from error
        self.lines = _lines(stored)
        code = [cell for cell in stored if cell.is_code]
        self._only_showing = {cell.source for cell in code if ONLY_SHOWS.fullmatch(cell.source)}
        # All that the checks may need, as one script.
        self.code = "\n;\n".join(
            LOAD.sub(self._loaded, cell.source)
            for cell in code
            if "exercise" not in cell.tags and cell.source not in self._only_showing
        )
        self._parameters = [cell for cell in code if "parameters" in cell.tags]
        last_lines = {
            cell.id: found
            for cell in code
            if "exercise" in cell.tags and (found := CALL_LINE.search(cell.source))
        }
        self._exercises = {cell_id: int(found[2]) for cell_id, found in last_lines.items()}
        # The line that checks each exercise, by the exercise's number.
        self.calls = {int(found[2]): found[1] for found in last_lines.values()}

    def _loaded(self, magic: re.Match[str]) -> str:
        file = self.path.parent / magic[1].strip()
        return file.read_text(encoding="utf-8") if file.is_file() else magic[0]

    def checks(self) -> dict[str, str]:
        """Returns the parameters with which each exercise's check is declared, by its name."""
        declared = dict(re.findall(r"\bCheck\s+(check\d+)\s*\(([^)]+)\)", self.code))
        names = [f"check{number}" for number in self.calls]
        if missing := [name for name in names if name not in declared]:
            raise LabError(
                f"Your own copy of {self.path.name} declares no Check {missing[0]}(...)."
            )
        return {name: declared[name] for name in names}

    def code_to_run(self, returned: list[StoredCell]) -> list[Cell]:
        """Returns a student's code, with the teacher's parameters before it and after their own."""
        parameters = [Cell("your parameters", cell.source) for cell in self._parameters]
        ids = {cell.id for cell in self._parameters} - {""}
        names = {name for cell in parameters for name in _declared_in(cell.source)}
        cells = []
        for position, cell in enumerate(returned, 1):
            if cell.is_code and cell.source.strip() and cell.source not in self._only_showing:
                cells.append(Cell(f"cell {position}", cell.source, self._exercise_in(cell)))
                if (
                    cell.id in ids
                    or "parameters" in cell.tags
                    or names <= _declared_in(cell.source)
                ):
                    cells += [own for own in parameters if own.source != cell.source]
        has_them = any(cell.source == own.source for cell in cells for own in parameters)
        return cells if has_them else [*parameters, *cells]

    def _exercise_in(self, cell: StoredCell) -> int | None:
        """Some editors drop the cells' ids, and then its tag and its call tell an exercise."""
        called = re.findall(r"\bcheck(\d+)\(", cell.source)
        by_call = int(called[-1]) if called and "exercise" in cell.tags else None
        number = self._exercises.get(cell.id, by_call)
        return number if number in self.calls else None


def _declared_in(source: str) -> set[str]:
    return set(re.findall(r"(\w+) = ", source))


def lesson_of(returned: list[StoredCell], lessons: list[Lesson]) -> Lesson | None:
    """Goes by the text, since students rename their files."""
    lessons_with = Counter(line for lesson in lessons for line in lesson.lines)
    lines = _lines(returned)

    def likeness(lesson: Lesson) -> float:
        return math.fsum(1 / lessons_with[line] for line in lesson.lines & lines)

    # Of two equal lessons, the one with the longer name is the teacher's spare copy.
    best = max(lessons, key=lambda lesson: (likeness(lesson), -len(lesson.path.name)))
    return best if likeness(best) >= LEAST_LIKENESS else None


def find_work(folder: Path) -> list[Path]:
    """Returns the folder's files, the notebooks in its folders, and any folder that has none."""
    work: list[Path] = []
    for entry in sorted(folder.iterdir()):
        if not NOT_WORK.fullmatch(entry.name):
            inside = sorted(entry.rglob("*.ipynb")) if entry.is_dir() else []
            work += [
                path
                for path in inside
                if not any(part.startswith((".", "__")) for part in path.relative_to(entry).parts)
            ] or [entry]
    return work
