"""Measures whether a drawn plot fits its box."""

import time

# Describes each part of a plot that is cut off, lies on another, or crowds out the data.
PLOT_MISFITS = """plot => {
  const graph = plot.layout ? plot : plot.querySelector('.js-plotly-plot');
  const {_size: size, xaxis} = graph._fullLayout;
  const all = selector => [...graph.querySelectorAll(selector)]
    .map(part => ({
      name: part.textContent || part.classList[0], box: part.getBoundingClientRect()}))
    .filter(({box}) => box.width > 0);
  const whole = graph.querySelector('.main-svg').getBoundingClientRect();
  const height = size.h * (1 - (xaxis?._anchorAxis.domain[0] ?? 0));
  const data = {
    name: 'the data', box: new DOMRect(whole.left + size.l, whole.top + size.t, size.w, height)};
  const isIn = (a, b) => a.left > b.left - 2 && a.right < b.right + 2
    && a.top > b.top - 2 && a.bottom < b.bottom + 2;
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;

  const faults = [];
  if (whole.right > plot.getBoundingClientRect().right + 1) faults.push('wider than its place');
  if (size.w < whole.width / 2) faults.push(`the data is only ${size.w} pixels wide`);
  if (size.h < 120) faults.push(`the data is only ${size.h} pixels high`);
  const apart = [data, ...all(`.gtitle, .modebar-group, .legend .bg, .infolayer > [class^=g-x] text,
    .infolayer > [class^=g-y] text, .slider-group > text, .slider-rail-rect, .slider-labels text`)];
  const ticks = all('.xaxislayer-above text, .yaxislayer-above text');
  const marks = all('.annotation-text');
  for (const {name, box} of [...apart, ...ticks, ...marks, ...all('.legend text, .cbtitle text')]) {
    if (!isIn(box, whole)) faults.push(`${name}: cut off`);
  }
  // The box of a slanted name is larger than its ink.
  const isSlanted = (xaxis?._tickAngles?.xtick ?? 0) % 90 !== 0;
  const straight = isSlanted ? all('.yaxislayer-above text') : ticks;
  for (const parts of [[...apart, ...straight], marks]) {
    parts.forEach((one, i) => parts.slice(i + 1).forEach(other => {
      if (overlap(one.box, other.box)) faults.push(`${one.name}: lies on ${other.name}`);
    }));
  }
  for (const {name, box} of marks) {
    if (!isIn(box, data.box)) faults.push(`${name}: outside the axes`);
  }
  // A line runs from one end of its axis to the other, unless a mark has stretched the axis.
  const xs = graph.calcdata.flat().map(point => point.x).filter(Number.isFinite);
  if (marks.length && xaxis.autorange && xaxis.type === 'linear') {
    const used = xaxis.c2p(Math.max(...xs)) - xaxis.c2p(Math.min(...xs));
    if (used < 0.8 * size.w) faults.push('a mark stretches the axis');
  }
  return faults;
}"""


def plot_misfits(plot, seconds=10):
    """Plotly.js settles its margins in several passes, so this returns only faults that last."""
    deadline = time.monotonic() + seconds
    while (faults := plot.evaluate(PLOT_MISFITS)) and time.monotonic() < deadline:
        plot.page.wait_for_timeout(100)
    return faults
