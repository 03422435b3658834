"""Copies the lessons without their solutions, as notebooks and as a static site."""

import posixpath
import shutil
import sys
from pathlib import Path

import nbformat

from labtools import lessons, links, manual, site
from labtools.environment import DOCS, GLOSSARY, NOTEBOOKS, ROOT, files_in, find_lessons, say
from labtools.machine import LabError

HANDOUT = ROOT / "target" / "handout"
COPIED = (NOTEBOOKS / "checks", NOTEBOOKS / "data")


def _placement(paths: list[Path]) -> links.Placement:
    """A hand-out is moved about, so its links lead only to what it holds itself."""

    def place_of(file: Path) -> str | None:
        file = manual.original(file)
        if file.is_relative_to(DOCS):
            return f"{manual.COPY_FOLDER}/{file.relative_to(DOCS).as_posix()}"
        if file in (*paths, GLOSSARY) or any(file.is_relative_to(each) for each in COPIED):
            return file.relative_to(NOTEBOOKS).as_posix()
        return None

    return place_of


def _copy(file: Path, folder: Path, place_of: links.Placement) -> None:
    place = place_of(file)
    assert place is not None
    copy = folder / place
    copy.parent.mkdir(parents=True, exist_ok=True)
    if file.suffix == ".md":
        text = links.relinked(
            links.read_text(file), file.parent, posixpath.dirname(place), place_of
        )
        copy.write_text(text, encoding="utf-8")
    else:
        shutil.copy(file, copy)


def write(paths: list[Path], folder: Path) -> None:
    """Fills a new folder with the lessons, what they read and link to, and their site."""
    notebooks = {path: lessons.read(path) for path in paths}
    for notebook in notebooks.values():
        notebook.cells = [cell for cell in notebook.cells if not lessons.is_solution(cell)]
    print(site.write(notebooks, folder / "site"), end="")
    place_of = _placement(paths)
    for path, notebook in notebooks.items():
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = links.relinked(cell.source, NOTEBOOKS, "", place_of)
        nbformat.write(notebook, folder / path.name)
    for file in (GLOSSARY, *(file for each in (DOCS, *COPIED) for file in files_in(each))):
        _copy(file, folder, place_of)


def main(prefixes: list[str]) -> None:
    paths = find_lessons(prefixes)
    if HANDOUT.exists():
        # It may have a teacher's edits, or lessons that are not to be handed out this time.
        previous = HANDOUT.with_name("handout-previous")
        shutil.rmtree(previous, ignore_errors=True)
        HANDOUT.rename(previous)
        say(f"The last hand-out is now {previous}")
    write(paths, HANDOUT)
    say(f"The lessons without their solutions are in {HANDOUT}")


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except LabError as error:
        sys.exit(str(error))
