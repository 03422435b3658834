"""The manual shows what its examples really give, and the glossary has the lessons' terms."""

import re

import pytest
from support import prose

from labtools import lessons, links, manual
from labtools.environment import (
    DOCS,
    GLOSSARY,
    NOTEBOOKS,
    ROOT,
    files_in,
    find_lessons,
    manual_pages,
)
from labtools.lessons import notebook_of


def text(path):
    return path.read_text(encoding="utf-8")


def name(path):
    return path.relative_to(ROOT).as_posix()


WITH_EXAMPLES = [page for page in manual_pages() if "```java" in text(page)]
# These tasks are done with the launcher, and not in Java.
BY_COMMAND = {"binder.md", "develop.md", "install.md", "teach.md"}
# The lessons set these in italics for stress, or as the name of a section, and not as terms.
NOT_TERMS = {
    *("and", "As code", "ask", "at once", "before", "coming", "deliver", "falls", "first", "form"),
    *("found", "highest", "make", "method", "more", "More columns", "most", "motor's", "placement"),
    *("plant's", "proven", "rare", "ratios", "shorter", "Side by side", "SVG", "units", "worth"),
    "where, not how much",
}


@pytest.mark.parametrize("path", WITH_EXAMPLES, ids=name)
def test_each_example_is_followed_by_its_whole_output(path, run_warm):
    page = text(path)
    notebook = run_warm(manual.notebook_of_examples(page), path.name)
    assert len(notebook.cells) - 1 == page.count("```java")
    assert page == manual.with_outputs(page, notebook), f"run python3 lab.py refresh {path.name}"


@pytest.mark.parametrize("claimed", ["", "\n```text\n4\n```\n", "\n```text\n42\n43\n```\n"])
def test_a_missing_output_or_a_part_of_one_is_not_the_output(claimed, run_warm):
    example = "```java\n6 * 7\n```\n"
    notebook = run_warm(notebook_of("", "6 * 7"), "example")
    assert manual.with_outputs(example + claimed, notebook) == f"{example}\n```text\n42\n```\n"


@pytest.mark.parametrize("path", sorted((DOCS / "how-to").glob("*.md")), ids=name)
def test_a_task_starts_with_an_example(path):
    opening = text(path).partition("\n## ")[0]
    if path.name in BY_COMMAND:
        assert re.search("```(sh|text)\n", opening)
    else:
        assert any("```text" in example[0] for example in manual.EXAMPLE.finditer(opening))


def test_the_index_lists_every_page_once_under_its_kind():
    listed = manual.contents()
    assert sorted(page for pages in listed.values() for page in pages) == sorted(
        DOCS.glob("[!.]*/*.md")
    )
    assert [{page.parent.name for page in pages} for pages in listed.values()] == [
        {"how-to"},
        {"reference"},
        {"why"},
    ]
    assert list(DOCS.glob("*.md")) == [manual.INDEX]


def test_the_copies_that_jupyterlab_keeps_are_no_pages(tmp_path):
    (tmp_path / "why" / ".ipynb_checkpoints").mkdir(parents=True)
    (tmp_path / "why" / ".ipynb_checkpoints" / "a-checkpoint.md").touch()
    (tmp_path / "why" / "a.md").touch()
    assert files_in(tmp_path) == [tmp_path / "why" / "a.md"]


def glossary():
    return re.findall(r"(?m)^\| (.+) \| (.+) \| (.+) \|$", text(GLOSSARY))[1:]


def terms(markdown):
    """Returns a text's abbreviations, and what it sets in italics."""
    markdown = re.sub(
        r"(?s)```.*?```|\$\$.*?\$\$|\$.*?\$|`.*?`|\*\*.*?\*\*|\]\(.*?\)", "", markdown
    )
    return {a or b for a, b in re.findall(r"\*([^*\n]{2,40})\*|\b([A-Z]{2,4})\b", markdown)}


def test_the_glossary_has_every_term_that_a_lesson_introduces():
    entries = [*(term for term, _, _ in glossary()), *terms(text(GLOSSARY))]
    known = " | ".join(entries).lower()
    used = set().union(*(terms(prose(lessons.read(path))) for path in find_lessons([])))
    stems = {term: re.sub("(?<=[a-z])[sd]$", "", term).lower() for term in used - NOT_TERMS}
    assert [term for term, stem in stems.items() if not re.search(rf"\b{stem}", known)] == []


def test_each_term_links_to_a_lesson_that_uses_it():
    for term, _, link in glossary():
        [path] = links.linked_files(link, NOTEBOOKS)
        assert link.startswith(f"[{int(path.name[:2])}]")
        first_word = re.match(r"[\w'/-]+", term)[0]
        assert first_word.lower() in prose(lessons.read(path)).lower(), term
