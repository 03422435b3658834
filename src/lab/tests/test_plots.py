"""Plots of awkward inputs, in the plotly.js of JupyterLab and in the older one of saved pages."""

import zipfile

import pytest
from plot_fit import plot_misfits
from plotly.offline import get_plotlyjs

from labtools import lessons
from labtools.environment import BUNDLE
from labtools.lessons import SET_UP, notebook_of

# A plot's width in JupyterLab, in a window of 800 pixels with the file browser open.
NARROW = 368
NAME = "Central European consolidation warehouse <b>R&D</b> %{x} $5 or $6, no."
HELPERS = f"""
var name = "{NAME}";
var target = ServiceTarget.fillRate(0.95);
SerialChain chain(int stages) {{
  var chain = SerialChain.of(Demand.poisson(4)).withUnits(Units.of("week", "€"));
  for (int j = 1; j <= stages; j++) chain = chain.stage(name + j, 2.0 / stages, 0.1 * j);
  return chain;
}}
Evaluation ones(int stages) {{
  var levels = new int[stages];
  Arrays.fill(levels, 1);
  return Stockline.evaluate(chain(stages), Policy.local(levels));
}}
var margins = Stockline.curves("week", 1, 2, 3).with(name, week -> (week - 2) / 10.0001);"""

FIGURES = {
    "4 names": "Plots.stock(ones(4))",
    "64 names": "Plots.stock(ones(64))",
    "64 curves": "Plots.backorders(ones(64))",
    "panels": "Plots.samplePath(Stockline.simulate(chain(3), Policy.local(3, 3, 3)))",
    "tree": "Plots.tree(Stockline.exactSearch(chain(4), target))",
    "moves": "Plots.stock(Stockline.heuristicSearch(chain(4), target, Method.MAJORIZATION))",
    "slider": "Plots.steps(Stockline.heuristicSearch(chain(7), target, Method.MAJORIZATION))",
    "plane": "Plots.plane(Stockline.twoStageSearch(chain(2), target))",
    "long title": "Plots.mark(Plots.lines(name.repeat(3), name, margins), 3, 0.1, name)",
    "money": 'Plots.lines("T", "Margin (€ a day)", margins.with("Other", week -> 0.05))',
}

DRAW = """async ([figure, width]) => {
  document.body.innerHTML = `<div id="plot" style="width: ${width}px"></div>`;
  await Plotly.newPlot('plot', figure);
}"""
HOVER = "Plotly.Fx.hover('plot', [{curveNumber: 0, pointNumber: 0}])"


@pytest.fixture(scope="module")
def figures(run_warm):
    plots = lessons.plots(run_warm(notebook_of(SET_UP, HELPERS, *FIGURES.values()), "plots"))
    return dict(zip(FIGURES, (plot.data[lessons.PLOT] for plot in plots), strict=True))


def bundled_plotlyjs():
    with zipfile.ZipFile(BUNDLE) as jar:
        return jar.read(next(n for n in jar.namelist() if n.endswith("/plotly.js"))).decode()


@pytest.fixture(scope="module", params=[get_plotlyjs, bundled_plotlyjs], ids=["lab", "saved"])
def draw(request, browser):
    with browser.new_page() as page:
        page.add_script_tag(content=request.param())

        def draw(figure, width=NARROW):
            page.evaluate(DRAW, [figure, width])
            return page.locator("#plot")

        yield draw


def hover_label(plot):
    plot.page.evaluate(HOVER)
    return plot.locator(".hovertext").text_content()


@pytest.mark.parametrize("width", [NARROW, pytest.param(1000, marks=pytest.mark.full)])
@pytest.mark.parametrize("name", FIGURES)
def test_it_fits(draw, figures, name, width):
    assert plot_misfits(draw(figures[name], width), seconds=0) == []


def test_a_long_title_is_shown_whole(draw, figures):
    assert draw(figures["long title"]).locator(".gtitle").text_content() == NAME * 3


def test_money_below_zero_has_its_minus_before_its_sign(draw, figures):
    plot = draw(figures["money"])
    assert plot.locator(".ytick").first.text_content() == "\N{MINUS SIGN}€0.10"
    assert hover_label(plot) == f"{NAME}Week: 1Margin: \N{MINUS SIGN}€0.10 a day"


def test_a_name_is_whole_and_literal_in_a_hover_label_and_a_legend(draw, figures):
    assert hover_label(draw(figures["64 names"])) == f"Base-stock levelStage: {NAME}1Units: 1"
    assert draw(figures["moves"]).locator(".legendtext").first.text_content() == f"{NAME}1"


@pytest.mark.parametrize(
    ("layout", "fault"),
    [
        ({"title": {"text": "long " * 40}}, "cut off"),
        ({"title": {"text": "High", "x": 0.7, "y": 0.98}}, "High: lies on modebar-group"),
        ({"margin": {"r": 200}}, "the data is only 88 pixels wide"),
        ({"showlegend": True, "legend": {"x": 0.5, "y": 0.5}}, "the data: lies on bg"),
        ({"annotations": [{"x": 1, "y": 1, "ax": -120, "text": "A"}]}, "stretches the axis"),
    ],
)
def test_the_check_of_a_plot_can_fail(draw, layout, fault):
    plot = draw({"data": [{"x": [1, 2], "y": [1, 2], "mode": "lines"}], "layout": layout})
    assert fault in " ".join(plot_misfits(plot, seconds=0))
