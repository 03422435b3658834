"""Every link in the lessons and the manual leads somewhere, on a code host and in JupyterLab."""

import re
import shutil

import pytest
from link_checks import addresses, broken_links, markdown_of, sections
from playwright.sync_api import expect
from support import copy_notebooks, each_lesson, jupyter, open_workspace

from labtools import lessons, links
from labtools.environment import (
    DOCS,
    GLOSSARY,
    NOTEBOOKS,
    ROOT,
    files_in,
    find_lessons,
    manual_pages,
)

TEXTS = [*manual_pages(), *files_in(NOTEBOOKS, "*.md"), *find_lessons([])]


OPEN_WITHOUT_A_KERNEL = """async path => {
  const kernelPreference = {shouldStart: false, canStart: false};
  await jupyterapp.commands.execute('docmanager:open', {path, kernelPreference});
}"""


CLOSE_ALL = "[...jupyterapp.shell.widgets('main')].forEach(widget => widget.dispose())"


def link_to(file, anchor):
    """JupyterLab turns a link into the file's address on its server, with a query in the middle."""
    section = f'[href$="#{anchor}"]' if anchor else ':not([href*="#"])'
    return f'.jp-Notebook:visible a[href*="/files/{file.relative_to(ROOT).as_posix()}"]{section}'


@pytest.mark.parametrize("path", TEXTS, ids=lambda path: path.relative_to(ROOT).as_posix())
def test_every_link_leads_to_a_file_and_its_section(path):
    assert broken_links(path) == []


def test_the_check_of_links_can_fail(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "[a](gone.md) [b](#plain) [c](page.md#renamed) [d](#todays-stock)\n\n## Plain\n\n"
        '<a id="renamed"></a>\n\n## Other\n\n<a id="todays-stock"></a>\n\n## Today\'s stock\n'
    )
    faults = [fault.partition(":")[0] for fault in broken_links(page, tmp_path)]
    assert faults == ["gone.md", "#plain", "page.md#renamed"]


def test_the_pages_that_the_code_names_are_there():
    folders = [ROOT / "src" / name for name in ("main", "test/java", "benchmark", "lab/labtools")]
    files = [file for each in folders for kind in ("*.java", "*.py") for file in each.rglob(kind)]
    named = {
        page for file in files for page in re.findall(r"docs/[\w/-]+\.md", file.read_text("utf-8"))
    }
    assert named
    assert [page for page in named if not (ROOT / page).exists()] == []


@each_lesson
def test_a_lesson_links_to_the_glossary_and_to_pages_of_the_manual(path):
    assert GLOSSARY in links.linked_files(lessons.read(path).cells[0].source, NOTEBOOKS)
    linked = links.linked_files(markdown_of(path), NOTEBOOKS)
    assert len([file for file in linked if file.parent.parent == DOCS]) >= 2


def test_a_copy_gets_new_links_and_its_code_is_left_alone(tmp_path):
    code = "`a[0](x)`\n```java\nrows[1](y)\n```\n$$E[s](z)$$ [web](https://a.org/a.md) [up](#top)"
    text = f"[`Kept`](../my%20page.md#part) [left out](other.md) ![a picture](a.png) {code}"
    places = {tmp_path / "my page.md": "my page.html", tmp_path / "in" / "a.png": "new/a.png"}
    assert links.relinked(text, tmp_path / "in", "new", places.get) == (
        f"[`Kept`](../my%20page.html#part) left out ![a picture](a.png) {code}"
    )


@pytest.mark.parametrize(
    "prefixes", [["01"], pytest.param([], marks=pytest.mark.full)], ids=["one", "all"]
)
def test_a_click_in_jupyterlab_opens_the_page_at_its_section(prefixes, page, tmp_path):
    root = copy_notebooks(tmp_path / "root").parent
    shutil.copytree(DOCS, root / "docs")
    with jupyter(tmp_path, f"--ServerApp.root_dir={root}") as url:
        open_workspace(page, url("/lab/workspaces/links"))
        for path in find_lessons(prefixes):
            for address in dict.fromkeys(each for each in addresses(path) if ".md" in each):
                file, _, anchor = address.partition("#")
                target = (NOTEBOOKS / file).resolve()
                page.evaluate(OPEN_WITHOUT_A_KERNEL, f"notebooks/{path.name}")
                page.locator(link_to(target, anchor)).first.click()
                viewer = page.locator(".jp-MarkdownViewer:visible")
                title = re.match(r"# ([^\[\n]+)", markdown_of(target))[1]
                expect(viewer.locator("h1")).to_contain_text(title)
                if anchor:
                    heading = re.compile(f"^{re.escape(sections(target)[anchor])}¶$")
                    expect(viewer.locator("h2, h3", has_text=heading)).to_be_in_viewport()
            page.evaluate(CLOSE_ALL)
