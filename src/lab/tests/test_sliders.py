"""Sliders and marks over all kinds of figures, as the pinned plotly.js draws them."""

import pytest
from plotly.offline import get_plotlyjs

from labtools import lessons
from labtools.lessons import SET_UP, notebook_of

HELPERS = """
import tech.tablesaw.plotly.traces.*;
import tech.tablesaw.plotly.components.*;
double[] of(double... values) { return values; }
Figure numbered(double level) {
  var chain = SerialChain.of(Demand.poisson(4)).stage("1010", 1, 1).stage("2020", 1, 2);
  return Plots.stock(Stockline.evaluate(chain, Policy.local((int) level, 3)));
}
Trace summed(Object names, double n) {
  var weights = DoubleColumn.create("w", of(10, 20 * n, 30));
  return HistogramTrace.builder((tech.tablesaw.columns.Column<?>) names, weights)
      .histFunc(HistogramTrace.HistFunc.SUM).build();
}
var day = LocalDate.of(2026, 3, 2);
var stacked = Layout.builder().barMode(Layout.BarMode.STACK).build();"""

FIGURES = {
    "numbered stages": 'Plots.mark(numbered(n), "2020", 3, "Here")',
    "summed names": 'new Figure(summed(StringColumn.create("s", "a", "a", "b"), n))',
    "summed numbers": 'new Figure(summed(DoubleColumn.create("x", of(1, 1, 9)), n))',
    "stacked histograms": """new Figure(stacked, HistogramTrace.builder(of(1, 1, n)).build(),
        HistogramTrace.builder(of(1, 1, 1)).build())""",
    "horizontal histogram": """new Figure(
        HistogramTrace.builder(of(1, 1, 1, 9 * n)).horizontal(true).build())""",
    "heatmap": """new Figure(HeatmapTrace.builder(new Object[] {1, 2, 10 * n},
        new Object[] {0, 50 * n}, new double[][] {{1, 2, n}, {4, 5, 6}}).build())""",
    "bars on dates": """new Figure(
        BarTrace.builder(new Object[] {day, day.plusWeeks((long) n)}, of(n, 2)).build())""",
    "one bar on a date": "new Figure(BarTrace.builder(new Object[] {day}, of(n)).build())",
    "boxes on numbers": "new Figure(BoxTrace.builder(of(1, 1, 5, 5), of(1, n, 3, 8)).build())",
    "violins": "new Figure(ViolinTrace.builder(of(1, 1, 5, 5), of(1, 9 * n, 3, 8)).build())",
}

# For each step: the axes, and how far each drawn shape and each arrow's tip lies inside them.
WALK = """async figure => {
  const plot = document.body.appendChild(document.createElement('div'));
  await Plotly.newPlot(plot, figure);
  const seen = [];
  for (const step of figure.layout.sliders[0].steps) {
    await Plotly.update(plot, ...structuredClone(step.args));
    const {xaxis, yaxis, _size: size} = plot._fullLayout, box = plot.getBoundingClientRect();
    const shapes = [...plot.querySelectorAll('.point > path, path.box, path.violin')]
      .map(shape => shape.getBoundingClientRect())
      .filter(shape => shape.width > 0 && shape.height > 0);
    const inside = shapes.map(shape => Math.min(
      shape.left - box.left - size.l, box.left + size.l + size.w - shape.right,
      shape.top - box.top - size.t, box.top + size.t + size.h - shape.bottom));
    // A heatmap is one picture, which is cut to the axes, so take its cells' edges.
    for (const {x, y} of plot.calcdata.flat().filter(cells => cells.z)) {
      inside.push(...x.map(edge => Math.min(xaxis.c2p(edge), size.w - xaxis.c2p(edge))));
      inside.push(...y.map(edge => Math.min(yaxis.c2p(edge), size.h - yaxis.c2p(edge))));
    }
    const bars = plot.calcdata.flat().filter(bar => bar.s > 0).length;
    const marked = plot._fullLayout.annotations.map(mark => xaxis._categories[xaxis.r2c(mark.x)]);
    const axes = [xaxis.type, ...xaxis.range, yaxis.type, ...yaxis.range];
    seen.push({inside, lost: Math.max(0, bars - shapes.length), marked, axes});
  }
  return seen;
}"""


@pytest.fixture(scope="module")
def walks(run_warm, browser):
    cells = [f'Plots.slider("n", 2, of(5, 9), n -> {code})' for code in FIGURES.values()]
    plots = lessons.plots(run_warm(notebook_of(SET_UP, HELPERS, *cells), "sliders"))
    with browser.new_page() as page:
        page.add_script_tag(content=get_plotlyjs())
        steps = [page.evaluate(WALK, plot.data[lessons.PLOT]) for plot in plots]
    return dict(zip(FIGURES, steps, strict=True))


@pytest.mark.parametrize("name", FIGURES)
def test_every_step_is_drawn_whole_on_the_same_axes(walks, name):
    steps = walks[name]
    assert len(steps) == 3
    for step in steps:
        assert step["axes"] == steps[0]["axes"]
        assert step["lost"] == 0
        assert min(step["inside"]) > -1.5


def test_a_mark_points_at_the_stage_that_it_names(walks):
    assert [step["marked"] for step in walks["numbered stages"]] == [["2020"]] * 3
