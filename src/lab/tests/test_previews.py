"""The lessons as a code host shows them: with no styles, no scripts and nothing folded."""

import re

import bleach
from nbconvert import HTMLExporter
from support import each_lesson, exercise_count

from labtools import lessons
from labtools.environment import find_lessons

EXPORTER = HTMLExporter(template_name="basic")
KEPT_TAGS = {
    *("a", "br", "code", "div", "em", "h1", "h2", "h3", "img", "li", "ol", "p", "pre", "span"),
    *("strong", "table", "tbody", "td", "th", "thead", "tr", "ul"),
}
# Each line of each diagram, with how far it is indented and how many lines it takes.
DIAGRAMS = """() => [...document.querySelectorAll('ul')]
  .filter(list => !list.closest('li') && list.textContent.includes('⟶'))
  .map(list => [...list.querySelectorAll('li')].map(item => ({
    text: item.innerText.split('\\n')[0],
    left: item.getBoundingClientRect().left,
    height: item.offsetHeight - (item.querySelector('ul')?.offsetHeight ?? 0),
  })))"""
ONE_LINE = 30


def preview(page, path):
    """Shows a lesson as hosts do: exported by nbconvert, and then cut down to plain tags."""
    html = EXPORTER.from_notebook_node(lessons.read(path))[0]
    attributes = {"a": ["href"], "img": ["src", "alt"]}
    page.set_viewport_size({"width": 1600, "height": 800})
    page.set_content(bleach.clean(html, KEPT_TAGS, attributes, ["https", "data"], strip=True))
    return page.evaluate(DIAGRAMS)


@each_lesson
def test_a_lesson_reads_with_no_styles_and_gives_no_answer_away(path, page):
    diagrams, notebook = preview(page, path), lessons.read(path)
    html = "".join(each.get("data", {}).get("text/html", "") for each in lessons.outputs(notebook))
    assert len(diagrams) == html.count("stockline-diagram")
    for line in (line for diagram in diagrams for line in diagram):
        stage = r"lead time \S.* ⟶ \w[^,]*, (.+, )?holding cost \S.*"
        assert re.fullmatch(rf"{stage}|⟶ Customers|and \d+ more", line["text"])
        assert line["height"] < ONE_LINE
    assert page.locator("p", has_text=re.compile("^Note: ")).count() == html.count("stockline-note")
    drawn = page.locator("img").evaluate_all("all => all.map(image => image.naturalWidth > 0)")
    assert drawn == [True] * len(lessons.plots(notebook))

    text = " ".join(page.inner_text("body").split())
    worked = [lessons.linked_solution(cell) for cell in notebook.cells if lessons.is_solution(cell)]
    assert text.count("See the solution") == len(worked) == exercise_count(path)
    for solution in worked:
        plain_words = max(
            re.findall(r"[A-Za-z][A-Za-z ,.]+", solution.partition("```")[0]), key=len
        )
        assert plain_words not in text


def tree(diagram):
    """Returns each stage's name, with that of the stage under which the preview indents it."""
    parents, above = {}, []
    for line in diagram:
        name = re.search(r"⟶ ([\w ]*\w)", line["text"])[1]
        above = [(left, other) for left, other in above if left < line["left"]]
        parents[name] = above[-1][1] if above else None
        above.append((line["left"], name))
    return parents


def test_a_network_reads_as_a_tree_and_not_as_a_chain(page):
    first, *others = preview(page, find_lessons(["13"])[0])
    assert tree(first) == {"Warehouse": None} | {f"Shop {n}": "Warehouse" for n in (1, 2, 3, 4)}
    sheet = next(diagram for diagram in others if "Hamburg" in tree(diagram))
    assert tree(sheet) == {
        **{"Hamburg": None, "North": "Hamburg", "Oslo": "North", "Bergen": "North"},
        **{"Berlin": "Hamburg", "Web shop": "Hamburg"},
    }
    assert "Oslo, from North," in sheet[2]["text"]


def test_an_assembly_reads_as_a_list_of_parts(page):
    first = preview(page, find_lessons(["07"])[0])[0]
    assert tree(first) == {"Bike": None, "Frame": "Bike", "Motor": "Bike"}
    assert first[0]["text"].endswith("⟶ Customers")
