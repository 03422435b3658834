"""Saves each lesson with fresh outputs, and with a picture of each plot for previews."""

import json
import sys
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from plotly.offline import get_plotlyjs

from labtools import lessons
from labtools.browser import chromium, offline_page
from labtools.environment import find_lessons, say
from labtools.lessons import PICTURE, PLOT
from labtools.machine import LabError

# JupyterLab crops a plot's picture and never shrinks it. This width fits a window of 800 pixels.
DRAW = "figure => Plotly.toImage(figure, {format: 'png', width: 360, height: figure.layout.height})"


def _key(plot: NotebookNode) -> str:
    return json.dumps(plot.data[PLOT], sort_keys=True)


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
    text = (nbformat.writes(notebook) + "\n").encode()
    changed = text != path.read_bytes()
    if changed:
        draft = path.with_suffix(".tmp")
        draft.write_bytes(text)
        draft.replace(path)
    say(f"{path.name}: {'saved' if changed else 'unchanged'}")


if __name__ == "__main__":
    try:
        for lesson in find_lessons(sys.argv[1:]):
            refresh(lesson)
    except LabError as error:
        sys.exit(str(error))
