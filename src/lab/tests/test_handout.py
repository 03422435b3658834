"""The lessons as a teacher hands them out."""

from link_checks import broken_links, broken_site_links
from support import exercise_count, is_tagged, solutions

from labtools import handout, lessons
from labtools.environment import find_lessons
from labtools.lessons import shown


def test_it_has_every_exercise_and_no_solution(tmp_path):
    paths = find_lessons([])
    handout.write(paths, tmp_path)
    for path in paths:
        lesson, copy = lessons.read(path), lessons.read(tmp_path / path.name)
        assert len(lesson.cells) - len(copy.cells) == len(solutions(lesson)) == exercise_count(path)
        assert sum(is_tagged(cell, "exercise") for cell in copy.cells) == exercise_count(path)
        assert solutions(copy) == []
        page = (tmp_path / "site" / f"{path.stem}.html").read_text()
        assert "Not answered yet" in page
        assert "Solution</summary>" not in page
    assert list(tmp_path.rglob("solutions")) == []


def test_a_lesson_runs_there_and_the_last_hand_out_is_kept(tmp_path, monkeypatch):
    folder = tmp_path / "handout"
    monkeypatch.setattr(handout, "HANDOUT", folder)
    handout.main(["01"])
    handout.main(["00"])
    [path] = folder.glob("*.ipynb")
    assert (tmp_path / "handout-previous" / "01-the-model.ipynb").exists()
    texts = [path, *folder.glob("*.md"), *folder.glob("[dm]*/**/*.md")]
    assert [fault for text in texts for fault in broken_links(text, folder)] == []
    assert "(manual/how-to/solve-a-chain.md)" in path.read_text(encoding="utf-8")
    assert broken_site_links(folder / "site") == []
    assert not (folder / "site" / "01-the-model.html").exists()
    notebook = lessons.read(path)
    first = next(cell for cell in notebook.cells if is_tagged(cell, "exercise"))
    first.source = first.source.replace("null", "8.72")
    lessons.execute(notebook, path.name, folder)
    assert shown(first).startswith("Right")
