"""Builds one static site of the lessons, the manual, the glossary and the Javadoc, with Sphinx.

Its plots, formulas and search need no network and no server.
"""

import io
import posixpath
import re
import shutil
import sys
import tempfile
import time
import zipfile
from pathlib import Path
from urllib.parse import quote

from docutils.nodes import make_id
from nbformat import NotebookNode
from plotly.offline import get_plotlyjs
from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace, patch_docutils

from labtools import javadoc, lesson_page, lessons, links, manual
from labtools.environment import (
    DOCS,
    GLOSSARY,
    MATHJAX,
    NOTEBOOKS,
    ROOT,
    find_lessons,
    say,
)
from labtools.machine import LabError

SITE = ROOT / "target" / "site"
SETTINGS = Path(__file__).with_name("site_settings")
HOME = ROOT / "README.md"
IMAGES = (".png", ".svg", ".jpg", ".jpeg", ".gif")
# A linked file of one of these kinds is shown as a page, in this language. Any other is copied.
LISTED = {".java": "java", ".py": "python", ".cff": "yaml", ".txt": "text", "": "text"}
OUTSIDE_NAVIGATION = "---\norphan: true\nnosearch: true\n---\n\n"
ANCHOR = re.compile(r'(?m)^<a id="([^"]+)"></a>\n+(#+ (.+))')


def _without_needless_anchors(markdown: str) -> str:
    """Sphinx gives most sections the name of their anchor, and a page may have an id only once."""
    return ANCHOR.sub(lambda found: found[2 if make_id(found[3]) == found[1] else 0], markdown)


class Sources:
    """The site's pages as Sphinx reads them: the home page, and every file that links lead to."""

    def __init__(self, notebooks: dict[Path, NotebookNode], folder: Path, site: Path) -> None:
        self._notebooks, self._folder, self._site = notebooks, folder, site
        self._sections = {"Lessons": [*notebooks], **manual.contents()}
        self._in_navigation = {HOME, manual.INDEX, GLOSSARY}.union(*self._sections.values())
        self._places: dict[Path, str] = {}

    def write(self, javadoc_page: str) -> None:
        self._save("javadoc.md", javadoc_page)
        self._add(HOME)

    def _add(self, file: Path) -> str | None:
        """Writes a file unless that is done. Returns its place, or None if it is left out."""
        file = manual.original(file)
        if file.suffix == ".ipynb" and file not in self._notebooks:
            return None
        if not (file.is_file() and file.is_relative_to(ROOT)):
            return None
        if file not in self._places:
            self._places[file] = place = self._place(file)
            if file.suffix in (".md", ".ipynb", *LISTED):
                self._save(f"{place.removesuffix('.html')}.md", self._page(file, place))
            else:
                # Sphinx takes a picture from the sources, and a link leads to the site's own copy.
                for folder in (self._folder, self._site):
                    (folder / place).parent.mkdir(parents=True, exist_ok=True)
                    shutil.copyfile(file, folder / place)
        return self._places[file]

    @staticmethod
    def _place(file: Path) -> str:
        """The lessons and what lies beside them are at the top, and the manual is in a folder."""
        homes = {
            NOTEBOOKS: "",
            DOCS: f"{manual.COPY_FOLDER}/",
            ROOT: "" if file == HOME else "files/",
        }
        home = next(home for home in homes if file.is_relative_to(home))
        path = homes[home] + file.relative_to(home).as_posix()
        if file.suffix in (".md", ".ipynb"):
            return re.sub(r"\bREADME$", "index", path.removesuffix(file.suffix)) + ".html"
        if file.suffix.lower() in IMAGES:
            # Sphinx does not find a picture whose address has a space or another quoted character.
            return quote(path).replace("%", "_")
        return f"{path}.html" if file.suffix in LISTED else path

    def _page(self, file: Path, place: str) -> str:
        if file.suffix in LISTED:
            listing = lesson_page.fenced(LISTED[file.suffix], links.read_text(file))
            return f"{OUTSIDE_NAVIGATION}# {file.name}\n\n{listing}\n"
        if file in self._notebooks:
            text = lesson_page.markdown(self._notebooks[file], file.stem)
        else:
            text = _without_needless_anchors(links.read_text(file))
        text = links.relinked(text, file.parent, posixpath.dirname(place), self._add)
        if file == HOME:
            return text + self._navigation()
        return text if file in self._in_navigation else OUTSIDE_NAVIGATION + text

    def _navigation(self) -> str:
        def entry(file: Path) -> str:
            return (self._add(file) or "").removesuffix(".html")

        trees = {name: [*map(entry, files)] for name, files in self._sections.items()}
        overview = [f"The manual <{entry(manual.INDEX)}>", entry(GLOSSARY), "javadoc"]
        trees = {"Lessons": trees.pop("Lessons"), "Look up": overview, **trees}
        return "".join(
            "\n\n"
            + lesson_page.fenced("{toctree}", f":hidden:\n:caption: {name}\n\n" + "\n".join(pages))
            for name, pages in trees.items()
        )

    def _save(self, name: str, text: str) -> None:
        (self._folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self._folder / name).write_text(text, encoding="utf-8")


def _run_sphinx(sources: Path, site: Path) -> str:
    warnings = io.StringIO()
    with patch_docutils(str(SETTINGS)), docutils_namespace():
        doctrees = sources / ".doctrees"
        sphinx = Sphinx(sources, SETTINGS, site, doctrees, "html", status=None, warning=warnings)
        sphinx.build(force_all=True)
    return lessons.without_colours(warnings.getvalue()).replace(str(sources), "")


def _add_scripts(folder: Path) -> None:
    (folder / "plotly.js").write_text(get_plotlyjs(), encoding="utf-8")
    with zipfile.ZipFile(MATHJAX) as jar:
        script = next(name for name in jar.namelist() if name.endswith("es5/tex-svg-full.js"))
        (folder / "mathjax.js").write_bytes(jar.read(script))


def write(notebooks: dict[Path, NotebookNode], site: Path) -> str:
    """Writes the site with these lessons, over any that is there. Returns Sphinx's warnings."""
    javadoc.write(site / "api")
    shutil.copytree(NOTEBOOKS / "data", site / "data", dirs_exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        Sources(notebooks, Path(folder), site).write(javadoc.page_of_names(site / "api"))
        warnings = _run_sphinx(Path(folder), site)
    _add_scripts(site / "_static")
    # Without this file, GitHub Pages leaves out the folders whose names start with an underscore.
    (site / ".nojekyll").touch()
    return warnings


def main(prefixes: list[str]) -> None:
    named, notebooks = find_lessons(prefixes), {}
    for path in find_lessons([]):
        if path in named:
            start = time.monotonic()
            notebooks[path] = lessons.execute(lessons.read(path), path.name)
            say(f"{path.name}: {time.monotonic() - start:.1f} s")
        elif (SITE / f"{path.stem}.html").exists():
            notebooks[path] = lessons.read(path)
    say("Writing the site")
    print(write(notebooks, SITE), end="")
    say(f"Open {SITE / 'index.html'}")


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except LabError as error:
        sys.exit(str(error))
