// Unpacks plotly.js once for the page, and draws each Stockline figure as it appears.
(async () => {
  if (window.stocklineDrawsPlots) return;
  window.stocklineDrawsPlots = true;

  const bytes = Uint8Array.from(atob("PACKED_PLOTLY"), (c) => c.charCodeAt(0));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const module = { exports: {} };
  new Function("module", "exports", "define", await new Response(unpacked).text())(module, module.exports);

  const plots = document.getElementsByClassName("stockline-plot");
  const draw = () => {
    for (const plot of plots) {
      if (!plot.dataset.figure) continue;
      const figure = JSON.parse(plot.dataset.figure);
      delete plot.dataset.figure;
      plot.replaceChildren();
      plot.style.height = `${figure.layout.height}px`;
      module.exports.newPlot(plot, figure);
    }
  };
  new MutationObserver(draw).observe(document.body, { childList: true, subtree: true });
  draw();
})();
