// The search's excerpts are fetched, which a browser refuses to a page that was opened as a file.
DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = location.protocol !== "file:";

const PLOTLY = new URL("plotly.js", document.currentScript.src);

function draw(plot) {
  const figure = JSON.parse(plot.dataset.figure);
  if (innerWidth < 400) {
    // A phone is narrower than the half of a screen that titles are wrapped for.
    const { layout } = figure.layout.template;
    layout.title.font.size = 12;
    layout.legend.font = { size: 10 };
    layout.margin = { ...layout.margin, l: 45, r: 10 };
  }
  Plotly.newPlot(plot, figure);
}

function showThisPageInTheNavigation() {
  const entry = document.querySelector(".sidebar-tree .current-page");
  const list = document.querySelector(".sidebar-scroll");
  const top = entry ? entry.getBoundingClientRect().top - innerHeight / 2 : 0;
  list.scrollTo({ top, behavior: "instant" });
}

function drawPlots() {
  const plots = [...document.querySelectorAll(".plot")];
  if (plots.length === 0) return;
  // Each plot takes its room at once, so that a link to a later section still lands there.
  for (const plot of plots) plot.style.height = JSON.parse(plot.dataset.figure).layout.height + "px";
  const script = document.createElement("script");
  script.src = PLOTLY;
  script.onload = () => plots.forEach(draw);
  document.head.append(script);
}

addEventListener("DOMContentLoaded", showThisPageInTheNavigation);
addEventListener("DOMContentLoaded", drawPlots);
