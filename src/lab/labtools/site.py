"""Runs the lessons into a static site whose plots and formulas need no network."""

import json
import re
import shutil
import sys
import time
import zipfile
from html import escape
from pathlib import Path
from string import Template

from nbconvert.filters.markdown_mistune import markdown2html_mistune
from nbformat import NotebookNode
from plotly.offline import get_plotlyjs
from pygments.formatters import HtmlFormatter

from labtools import lessons
from labtools.environment import MATHJAX, NOTEBOOKS, ROOT, find_lessons, say
from labtools.machine import LabError

SITE = ROOT / "target" / "site"
PAGE = Template(Path(__file__).with_name("page.html").read_text(encoding="utf-8"))


def _markdown(source: str) -> str:
    html: str = markdown2html_mistune(source)
    return re.sub(r'(href="[^":]+)\.(?:ipynb|md)', r"\1.html", html)


def _output(output: NotebookNode) -> str:
    data = output.get("data", {})
    if lessons.PLOT in data:
        return f'<div class="plot" data-figure="{escape(json.dumps(data[lessons.PLOT]))}"></div>'
    if "text/html" in data:
        return f'<div class="output">{data["text/html"]}</div>'
    return f'<pre class="output">{escape(data.get("text/plain", output.get("text", "")))}</pre>'


def _cell(cell: NotebookNode) -> str:
    if cell.cell_type != "code":
        return _markdown(cell.source)
    return _markdown(f"````java\n{cell.source}\n````") + "".join(map(_output, cell.outputs))


def _heading(path: Path) -> tuple[str, str]:
    """Returns a lesson's title, and the question in bold that it opens with."""
    cells = lessons.read(path).cells
    opening = cells[0].source if cells else ""
    title = re.match(r"# (.+)", opening)
    question = re.search(r"\*\*([^*]+\?)\*\*", opening)
    return title[1] if title else path.stem, question[1] if question else ""


def write_page(path: Path, notebook: NotebookNode, site: Path) -> None:
    body = "\n".join(map(_cell, notebook.cells))
    page = PAGE.substitute(title=escape(_heading(path)[0]), body=body)
    (site / f"{path.stem}.html").write_text(page, encoding="utf-8")


def write_frame(site: Path) -> None:
    """Writes the scripts and styles, the data files, and an index of the pages that are there."""
    (site / "plotly.js").write_text(get_plotlyjs(), encoding="utf-8")
    (site / "code.css").write_text(HtmlFormatter().get_style_defs(".highlight"), encoding="utf-8")
    with zipfile.ZipFile(MATHJAX) as jar:
        script = next(name for name in jar.namelist() if name.endswith("es5/tex-svg-full.js"))
        (site / "mathjax.js").write_bytes(jar.read(script))
    shutil.copytree(NOTEBOOKS / "data", site / "data", dirs_exist_ok=True)
    glossary = _markdown((NOTEBOOKS / "glossary.md").read_text(encoding="utf-8"))
    page = PAGE.substitute(title="Glossary", body=glossary)
    (site / "glossary.html").write_text(page, encoding="utf-8")
    body = (
        "<h1>Stockline</h1><p>How much stock should each stage of a supply chain hold, to meet a"
        " fill-rate target at the least holding cost? A course of short lessons.</p><dl>"
    )
    for path in find_lessons([]):
        if (site / f"{path.stem}.html").exists():
            title, question = map(escape, _heading(path))
            body += f'<dt><a href="{escape(path.stem)}.html">{title}</a></dt><dd>{question}</dd>'
    index = PAGE.substitute(
        title="Lessons", body=body + '</dl><a href="glossary.html">Glossary</a>'
    )
    (site / "index.html").write_text(index, encoding="utf-8")


def main(prefixes: list[str]) -> None:
    SITE.mkdir(parents=True, exist_ok=True)
    for path in find_lessons(prefixes):
        start = time.monotonic()
        write_page(path, lessons.execute(lessons.read(path), path.name), SITE)
        say(f"{path.name}: {time.monotonic() - start:.1f} s")
    write_frame(SITE)
    say(f"Open {SITE / 'index.html'}")


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except LabError as error:
        sys.exit(str(error))
