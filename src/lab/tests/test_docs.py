"""The manual's examples run, and its links lead somewhere."""

import re

import pytest
from support import SET_UP, java_blocks, notebook_of, shown

from labtools.environment import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
WITH_CODE = [page for page in PAGES if java_blocks(page.read_text())]


@pytest.mark.parametrize("path", WITH_CODE, ids=lambda path: path.name)
def test_examples_run_and_print_what_they_say(path, run_warm):
    notebook = notebook_of(SET_UP, *java_blocks(path.read_text()))
    for cell in run_warm(notebook, path.name).cells:
        for promised in re.findall(r"// prints (.*)", cell.source):
            assert promised in shown(cell)


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    links = re.findall(r"\]\((?!https:)([^)#]+)", path.read_text())
    assert [link for link in links if not (path.parent / link).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text()
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
