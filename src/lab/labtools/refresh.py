"""Saves fresh outputs in the lessons and in the manual, with a picture of each lesson's plots."""

import json
import shutil
import sys
import tempfile
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from plotly.offline import get_plotlyjs

from labtools import lessons, manual
from labtools.browser import chromium, offline_page
from labtools.environment import NOTEBOOKS, find_lessons_and_pages, say
from labtools.lessons import PICTURE, PLOT
from labtools.machine import LabError

# JupyterLab crops a plot's picture and never shrinks it. This width fits a window of 800 pixels.
DRAW = "figure => Plotly.toImage(figure, {format: 'png', width: 360, height: figure.layout.height})"


def _key(plot: NotebookNode) -> str:
    return json.dumps(plot.data[PLOT], sort_keys=True)


def _save(path: Path, text: str) -> None:
    changed = text.encode() != path.read_bytes()
    if changed:
        draft = path.with_suffix(".tmp")
        draft.write_bytes(text.encode())
        draft.replace(path)
    say(f"{path.name}: {'saved' if changed else 'unchanged'}")


def refresh(path: Path) -> None:
    notebook = lessons.read(path)
    # Fonts differ between machines, so a picture is kept for as long as its figure is unchanged.
    pictures = {_key(p): p.data[PICTURE] for p in lessons.plots(notebook) if PICTURE in p.data}
    plots = lessons.plots(lessons.execute(notebook, path.name))
    if missing := {_key(plot) for plot in plots} - pictures.keys():
        with chromium() as browser, offline_page(browser, []) as page:
            page.add_script_tag(content=get_plotlyjs())
            for key in missing:
                pictures[key] = page.evaluate(DRAW, json.loads(key)).partition(",")[2]
    for plot in plots:
        plot.data[PICTURE] = pictures[_key(plot)]
    _save(path, nbformat.writes(notebook) + "\n")


def refresh_examples(page: Path) -> None:
    """Runs them in a copy of the lessons' folder, since some write files."""
    markdown = page.read_text(encoding="utf-8")
    if manual.EXAMPLE.search(markdown):
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            folder = Path(shutil.copytree(NOTEBOOKS, Path(scratch) / NOTEBOOKS.name))
            executed = lessons.execute(manual.notebook_of_examples(markdown), page.name, folder)
        _save(page, manual.with_outputs(markdown, executed))


def main(arguments: list[str]) -> None:
    notebooks, pages = find_lessons_and_pages(arguments)
    for path in notebooks:
        refresh(path)
    for page in pages:
        refresh_examples(page)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except LabError as error:
        sys.exit(str(error))
