"""What users see, in the real JupyterLab and Notebook 7, with the network cut off."""

import json
import re

import nbformat
import pytest
from playwright.sync_api import expect
from runs import code_cells, fill_outputs, planned_run
from support import (
    FORGET_EVERYTHING,
    HALF_A_SCREEN,
    LAPTOP,
    assert_drawn,
    assert_slides,
    assert_typeset,
    copy_notebooks,
    each_lesson,
    figure_misfits,
    jupyter,
    listen,
    live_plots,
    menu,
    misfits,
    open_notebook,
    open_workspace,
    run_all,
    wait_for_kernel,
    wait_until,
)

from labtools import lessons
from labtools.browser import offline_page
from labtools.environment import BUNDLE, IJAVA
from labtools.lessons import SET_UP, notebook_of
from labtools.toolchain import provide_jdk

NAME = "<b>R&D</b> </script> 'β'"
MONEY = "$5 or $6"
ODD_NAMES = [
    f'var chain = SerialChain.of(Demand.poisson(9)).stage("{NAME}", 1, 1).stage("{MONEY}", 1, 2);',
    "var best = Stockline.solve(chain, ServiceTarget.fillRate(0.9));\nbest",
    "best.toTable()",
    "Plots.stock(best)",
    f'tech.tablesaw.plotly.api.VerticalBarPlot.create("{NAME}", best.toTable(), "stage", "cost")',
]
LONG_NAMES = [
    """Solution solved(int stages) {
        var chain = SerialChain.of(Demand.poisson(1234.5)).withUnits(Units.of("work day", "CHF"));
        for (int j = 1; j <= stages; j++)
            chain = chain.stage("Regional distribution centre " + j, 1.5, 0.0123 * j);
        var ordering = chain.withBatch(chain.first().name(), 1200)
            .withReviewInterval(chain.names().get(1), 5);
        return Stockline.solve(ordering, ServiceTarget.fillRate(0.95));
    }""",
    "solved(4)",
    "solved(9)",
    'Plots.leadTimeDemand(solved(2).evaluation(), "Regional distribution centre 2")',
    """var tree = Assembly.of(Demand.poisson(4), "Subassembly 0", 1, 90);
    var sites = Network.of("Distribution centre 0", 1, 1);
    for (int j = 1; j <= 5; j++) {
        tree = tree.component("Subassembly " + j, "Subassembly " + (j - 1), 1, 12 - 2 * j)
            .component("Befestigungsschraubensortiment " + j, "Subassembly " + (j - 1), 2, 0.1);
        sites = sites.site("Distribution centre " + j, "Distribution centre " + (j - 1), 1, 1)
            .store("Shop " + j, "Distribution centre " + j, 1, 2, Demand.poisson(3));
    }
    tree""",
    "sites",
]

OPEN = """async path => {
  const kernel = window.warmKernel;
  await jupyterapp.commands.execute('docmanager:open', {path, kernel});
}"""
CLOSE = """async code => {
  const panel = jupyterapp.shell.currentWidget, {kernel} = panel.sessionContext.session;
  window.warmKernel = {id: kernel.id};
  const reply = await kernel.requestExecute({code}).done;
  panel.dispose();
  return reply.content.status;
}"""

# Keeps a copy of all that the kernel publishes from now on, since plotly changes what it is given.
RECORD = """() => {
  const {sessionContext} = jupyterapp.shell.currentWidget;
  const published = window.published = [];
  sessionContext.iopubMessage.connect((_, message) => published.push(structuredClone(message)));
}"""
RUN_OUT_OF_SIGHT = """async cells => {
  const {kernel} = jupyterapp.shell.currentWidget.sessionContext.session;
  for (const code of cells) await kernel.requestExecute({code}).done;
  return JSON.stringify(window.published);
}"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return copy_notebooks(tmp_path_factory.mktemp("a lab"))


@pytest.fixture(scope="module")
def url(folder):
    # The kernel as IJava's own installer registers it: nothing of ours in it.
    stock = folder.parent / "data" / "kernels" / "stock"
    stock.mkdir(parents=True)
    argv = [provide_jdk().java, "-Dfile.encoding=UTF-8", "-jar", str(IJAVA), "{connection_file}"]
    spec = {"argv": argv, "display_name": "Stock", "language": "java", "interrupt_mode": "message"}
    (stock / "kernel.json").write_text(json.dumps(spec))
    with jupyter(folder.parent, f"--ServerApp.root_dir={folder}") as url:
        yield url


@pytest.fixture
def stop_kernels(page, url):
    def sessions():
        return {session["id"] for session in page.request.get(url("/api/sessions")).json()}

    before = sessions()
    yield
    for session in sessions() - before:
        page.request.delete(url(f"/api/sessions/{session}"))


@pytest.fixture(scope="module")
def lab_tab(browser, url):
    """One tab of JupyterLab, which takes longer to load than a lesson does to run."""
    blocked = []
    with offline_page(browser, blocked) as page:
        heard = listen(page)
        open_workspace(page, url("/lab/workspaces/shared"))
        yield page, heard, blocked


@pytest.fixture
def open_in_lab(lab_tab):
    """Opens a notebook in that tab. After the test it is closed, and its kernel forgets it."""
    page, heard, blocked = lab_tab

    def open_file(name):
        heard.clear()
        page.set_viewport_size(LAPTOP)
        page.evaluate(OPEN, name)
        wait_for_kernel(page, heard)
        return page, heard

    yield open_file
    assert page.evaluate(CLOSE, FORGET_EVERYTHING) == "ok"
    assert blocked == []


def lab(url, name):
    """Each notebook gets its own workspace, so that it is the only one open."""
    return url(f"/lab/workspaces/{name.partition('.')[0]}/tree/{name}")


def save(page):
    def is_saved(response):
        return response.request.method == "PUT" and "/api/contents/" in response.url

    with page.expect_response(is_saved):
        menu(page, "File", "Save Notebook")


def download_svg(plot):
    """Clicks the camera above a plot, and returns the drawing that the browser gets."""
    plot.hover()
    with plot.page.expect_download() as event:
        plot.locator('.modebar-btn[data-title^="Download"]').click()
    assert event.value.suggested_filename.endswith(".svg")
    return event.value.path().read_text(encoding="utf-8")


def assert_names_are_text(page, selector):
    expect(page.locator(selector)).to_have_count(2)
    plots = list(live_plots(page, selector))
    for plot in plots:
        assert plot.locator(".xtick").all_text_contents() == [NAME, MONEY]
    assert plots[1].locator(".gtitle").text_content() == NAME
    expect(page.locator(".stockline-diagram strong").first).to_have_text(NAME)
    cells = page.locator(".stockline-table > table td:first-child")
    assert cells.all_text_contents() == [NAME, MONEY] * 2


@each_lesson
def test_a_lesson_reads_untrusted_and_then_runs(path, open_in_lab, finished_runs, pytestconfig):
    saved = lessons.read(path)
    count = len(lessons.plots(saved))
    page, heard = open_in_lab(path.name)
    pictures = page.locator(".jp-OutputArea-output img[src^='data:image/png']")
    expect(pictures).to_have_count(count)
    assert all(pictures.evaluate_all("images => images.map(image => image.naturalWidth > 0)"))
    html = "".join(output.get("data", {}).get("text/html", "") for output in lessons.outputs(saved))
    expect(page.locator(".stockline-table table")).to_have_count(html.count("<table"))
    expect(page.locator(".jp-FileBrowser")).to_be_visible()
    assert misfits(page.locator(".jp-Notebook")) == []
    page.set_viewport_size(HALF_A_SCREEN)
    assert figure_misfits(page.locator(".jp-Notebook")) == []

    page.evaluate(RECORD)
    run_all(page, heard)
    expect(page.locator(".jp-RenderedPlotly")).to_have_count(count)
    for plot in live_plots(page):
        assert plot.bounding_box()["width"] < 440
        assert_drawn(plot)
        if plot.locator(".slider-container").count():
            assert_slides(plot)
    assert figure_misfits(page.locator(".jp-Notebook")) == []
    page.set_viewport_size(LAPTOP)
    expect(page.locator(".stockline-table table")).to_have_count(html.count("<table"))
    expect(page.locator(".stockline-diagram")).to_have_count(html.count("stockline-diagram"))
    for text in page.locator(".jp-RenderedMarkdown").all():
        text.scroll_into_view_if_needed()
        expect(text).not_to_contain_text("$")
        assert_typeset(text)
    assert misfits(page.locator(".jp-Notebook")) == []

    # The tests of the lesson's text read this run, with the solutions and some answers after it.
    run = planned_run(path, pytestconfig)
    after = [*run.answers, run.tries]
    published = json.loads(page.evaluate(RUN_OUT_OF_SIGHT, [cell.source for cell in after]))
    fill_outputs(code_cells(run.notebook) + after, published)
    errors = [output for cell in after for output in cell.outputs if output.output_type == "error"]
    assert errors == []
    finished_runs[path] = run


def test_long_names_and_long_chains_fit_too(open_in_lab, folder):
    nbformat.write(notebook_of(SET_UP, *LONG_NAMES), folder / "long.ipynb")
    page, heard = open_in_lab("long.ipynb")
    expect(page.locator(".jp-CodeCell")).to_have_count(1 + len(LONG_NAMES))
    run_all(page, heard)
    expect(page.locator(".stockline-diagram")).to_have_count(4)
    expect(page.locator(".gtitle")).to_contain_text("Regional distribution centre 2")
    assert misfits(page.locator(".jp-Notebook")) == []
    page.set_viewport_size(HALF_A_SCREEN)
    assert_drawn(page.locator(".jp-RenderedPlotly"))
    assert figure_misfits(page.locator(".jp-Notebook")) == []


def test_the_check_of_fit_can_fail(page):
    page.set_viewport_size(LAPTOP)
    page.set_content(f"""<article><details><table><tr><td>{"wide" * 99}</table></details>
        <table><tr><td>{"tall<br>" * 9}</table><table><tr><td>fine</table></article>""")
    wide, tall = misfits(page.locator("article"))
    assert "too wide" in wide
    assert "a row of" in tall


@pytest.mark.parametrize("app", ["lab", pytest.param("notebook7", marks=pytest.mark.full)])
def test_names_stay_text_and_plots_survive_a_reload(app, page, url, folder, stop_kernels):
    path = folder / f"{app}.ipynb"
    nbformat.write(notebook_of(SET_UP, *ODD_NAMES), path)
    heard = open_notebook(
        page, lab(url, path.name) if app == "lab" else url(f"/notebooks/{path.name}")
    )
    run_all(page, heard)
    assert_names_are_text(page, ".jp-RenderedPlotly")
    save(page)
    assert path.stat().st_size < 1_000_000

    page.reload()
    assert_names_are_text(page, ".jp-RenderedPlotly")
    plot = page.locator(".jp-RenderedPlotly").first
    plot.locator(".point").first.hover(force=True)
    expect(plot.locator(".hovertext").first).to_be_visible()
    assert MONEY in download_svg(plot)


@pytest.mark.full
def test_a_stock_kernel_needs_only_the_bundle(page, folder, url):
    notebook = notebook_of("%jars stockline-notebook.jar", SET_UP, *ODD_NAMES)
    notebook.metadata.kernelspec.name = "stock"
    elsewhere = folder.parent / "elsewhere"
    elsewhere.mkdir()
    (elsewhere / BUNDLE.name).write_bytes(BUNDLE.read_bytes())
    nbformat.write(notebook, elsewhere / "mine.ipynb")
    # A stock JupyterLab has no plotly extension either.
    options = (f"--ServerApp.root_dir={elsewhere}", f"--LabApp.labextensions_path={elsewhere}")
    with jupyter(folder.parent, *options) as url:
        run_all(page, open_notebook(page, lab(url, "mine.ipynb")))
        assert_names_are_text(page, ".stockline-plot")
        save(page)
        page.reload()
        assert_names_are_text(page, ".stockline-plot")


def test_shift_tab_explains_a_call_and_a_saved_plot_opens(page, open_in_lab, folder):
    plot = 'Plots.lines("T", "Y", Stockline.curves("x", 1, 2).with("y", x -> x))'
    cells = [SET_UP, f'Plots.save({plot}, Path.of("plot.html"))', "Stockline.steps(1, 2, 1)"]
    nbformat.write(notebook_of(*cells), folder / "help.ipynb")
    tab, heard = open_in_lab("help.ipynb")
    run_all(tab, heard)
    tab.locator(".jp-CodeCell .cm-content").nth(2).click()
    tab.keyboard.press("ArrowLeft")
    tab.keyboard.press("Shift+Tab")
    expect(tab.locator(".jp-Tooltip")).to_contain_text("free of rounding error")
    tab.keyboard.press("Escape")
    page.goto((folder / "plot.html").as_uri())
    page.locator(".gtitle").wait_for()
    assert_drawn(page.locator("#plot"))
    assert ">T</text>" in download_svg(page.locator("#plot"))


def test_run_all_stops_at_an_error_and_tab_completes_after_an_emoji(open_in_lab, folder):
    cells = [
        SET_UP,
        "var target = ServiceTarget.fillRate(0.9);",
        "target = ServiceTarget.fillRate(95);",
        "target",
        'var names = "🚚📦"; target.withLe',
    ]
    nbformat.write(notebook_of(*cells), folder / "slip.ipynb")
    page, heard = open_in_lab("slip.ipynb")
    menu(page, "Run", "Run All Cells")
    wait_until(page, lambda: heard.count("execute_reply") == len(cells))
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
    expect(page.locator(".jp-OutputArea-output")).to_have_text([re.compile("did you mean 0.95")])

    last = page.locator(".jp-CodeCell .cm-content").last
    last.click()
    page.keyboard.press("End")
    page.keyboard.press("Tab")
    expect(page.locator(".jp-Completer-item")).to_have_count(1)
    page.keyboard.press("Enter")
    expect(last).to_have_text('var names = "🚚📦"; target.withLevel(')
