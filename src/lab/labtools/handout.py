"""Copies the lessons without their solutions, as notebooks and as a static site."""

import shutil
import sys
from pathlib import Path

import nbformat

from labtools import lessons, site
from labtools.environment import NOTEBOOKS, ROOT, find_lessons, say
from labtools.machine import LabError

HANDOUT = ROOT / "target" / "handout"


def write(paths: list[Path], folder: Path) -> None:
    """Fills a new folder with the lessons, what they read, and their pages in `site`."""
    pages = folder / "site"
    pages.mkdir(parents=True)
    for path in paths:
        notebook = lessons.read(path)
        notebook.cells = [
            cell for cell in notebook.cells if "solution" not in cell.metadata.get("tags", [])
        ]
        nbformat.write(notebook, folder / path.name)
        site.write_page(path, notebook, pages)
    site.write_frame(pages)
    for name in ("checks", "data"):
        shutil.copytree(NOTEBOOKS / name, folder / name)
    shutil.copy(NOTEBOOKS / "glossary.md", folder)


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
