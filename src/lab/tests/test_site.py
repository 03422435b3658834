"""The static site, opened from its files with the network cut off."""

import pytest
from link_checks import broken_site_links
from nbformat.v4 import new_markdown_cell, new_output
from playwright.sync_api import expect
from support import LAPTOP, assert_drawn, assert_slides, assert_typeset, exercise_count, misfits

from labtools import lesson_page, lessons, manual, site
from labtools.environment import ROOT, find_lessons
from labtools.lessons import notebook_of

PHONE = {"width": 360, "height": 700}
# One page of each kind. With --full, every page is tried.
SAMPLE = [
    *("index.html", "01-the-model.html", "glossary.html", "javadoc.html", "manual/index.html"),
    *("manual/how-to/solve-a-chain.html", "manual/why/exact-solver.html"),
    *("api/index.html", "api/org/stockline/Stockline.html"),
]
one_or_all = pytest.mark.parametrize(
    "is_whole", [False, pytest.param(True, marks=pytest.mark.full)], ids=["sample", "all"]
)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The whole site, from the saved outputs, which another test keeps fresh."""
    folder = tmp_path_factory.mktemp("the site")
    assert site.write({path: lessons.read(path) for path in find_lessons([])}, folder) == ""
    return folder


def test_every_link_leads_to_a_page_and_its_section(built):
    assert broken_site_links(built) == []


def test_the_check_of_links_can_fail(tmp_path):
    (tmp_path / "a.html").write_text(
        '<p id="here"><a href="#here"></a><a href="#gone"></a><a href="b.html"></a>'
        '<script src="https://example.org/x.js"></script>'
    )
    assert [fault.split()[1] for fault in broken_site_links(tmp_path)] == [
        "#gone",
        "b.html",
        "https://example.org/x.js",
    ]


def test_the_navigation_reaches_every_lesson_and_page_on_a_phone(built, page):
    page.set_viewport_size(PHONE)
    page.goto((built / "index.html").as_uri())
    entries = page.locator(".sidebar-tree a")
    wanted = {f"{path.stem}.html" for path in find_lessons([])} | {"glossary.html", "javadoc.html"}
    wanted |= {file.relative_to(built).as_posix() for file in (built / "manual").rglob("*.html")}
    assert set(entries.evaluate_all("all => all.map(a => a.getAttribute('href'))")) == wanted
    assert len(wanted) == len(find_lessons([])) + 3 + sum(map(len, manual.contents().values()))
    page.locator(".mobile-header .nav-overlay-icon").click()
    entries.get_by_text("Javadoc").click()
    page.get_by_role("link", name="solveForBudget").click()
    expect(page.locator(":target h3", has_text="solveForBudget")).to_be_in_viewport()
    page.get_by_role("link", name="Lessons and manual").click()
    expect(page.locator("article img")).to_be_in_viewport()


@pytest.mark.parametrize(
    ("words", "found"),
    [
        ("MXH", ["Glossary", "4. Heuristics"]),
        ("pallets", ["12. Weekly orders"]),
        ("knapsack", ["Why the plan for a shared target"]),
        ("solveForStockValue", ["Javadoc", "Share one target"]),
    ],
)
def test_the_search_works_with_no_server(words, found, built, page):
    page.goto((built / "index.html").as_uri())
    page.locator("input.sidebar-search").fill(words)
    page.keyboard.press("Enter")
    for title in found:
        expect(page.locator("#search-results a", has_text=title).first).to_be_visible()


def test_the_javadoc_has_just_the_types_of_the_api_and_its_own_search(built, page):
    api = (ROOT / "src" / "test" / "resources" / "api.txt").read_text(encoding="utf-8")
    pages = [file.relative_to(built / "api") for file in built.glob("api/org/**/[A-Z]*.html")]
    types = {".".join(file.with_suffix("").parts) for file in pages}
    assert types == {line.partition(":")[0].replace("$", ".") for line in api.splitlines()}
    page.goto((built / "api" / "index.html").as_uri())
    page.locator("#search-input").press_sequentially("bestMix")
    expect(page.locator(".ui-autocomplete")).to_contain_text("Stockline.bestMix")


def load(page, file):
    page.goto(file.as_uri())
    page.evaluate("window.MathJax?.startup?.promise")
    expect(page.locator(".plot .gtitle")).to_have_count(page.locator(".plot").count())


@one_or_all
def test_a_lesson_has_live_plots_and_folded_solutions(is_whole, built, page):
    page.set_viewport_size(LAPTOP)
    for path in find_lessons([] if is_whole else ["01"]):
        load(page, built / f"{path.stem}.html")
        assert page.locator(".plot").count() == len(lessons.plots(lessons.read(path)))
        for plot in page.locator(".plot").all():
            assert_drawn(plot)
        sliders = page.locator(".plot:has(.slider-container)").all()
        assert sliders
        for plot in sliders:
            assert_slides(plot)
        assert misfits(page.locator("article")) == []
        solutions = page.locator("details:has(> summary:text-is('Solution')) .highlight-java")
        assert [code.is_visible() for code in solutions.all()] == [False] * exercise_count(path)


@one_or_all
def test_pages_fit_a_phone_with_their_formulas_typeset(is_whole, built, page):
    page.set_viewport_size(PHONE)
    for file in sorted(built.rglob("*.html")) if is_whole else [built / name for name in SAMPLE]:
        load(page, file)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], file
        if page.locator("article").count():
            assert_typeset(page.locator("article"))


def test_a_teachers_own_lesson_gets_a_title_and_its_outputs_stay_text():
    notebook = notebook_of("print()")
    notebook.cells[0].outputs = [new_output("stream", name="stdout", text="```\n<b>x</b>")]
    notebook.cells.append(new_markdown_cell("It is 4.", metadata={"tags": ["solution"]}))
    assert lesson_page.markdown(notebook, "mine") == (
        "# mine\n\n```java\nprint()\n```\n\n````text\n```\n<b>x</b>\n````\n\nIt is 4.\n"
    )
