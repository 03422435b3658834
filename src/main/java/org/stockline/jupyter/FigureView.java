package org.stockline.jupyter;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.stockline.plot.FigureJson;
import tech.tablesaw.plotly.components.Figure;

/**
 * A figure as a cell's output. Plotly's JupyterLab extension draws it from its JSON. Where that
 * extension may be missing, the set-up cell carries plotly.js, and figures also come as HTML for
 * that copy to draw.
 */
final class FigureView {
  private static final String PLOTLY_MIME_TYPE = "application/vnd.plotly.v1+json";

  /**
   * Whether the notebook must embed plotly.js. A kernel spec sets this variable if its Jupyter has
   * the extension.
   */
  static final boolean EMBEDS_PLOTLY = System.getenv("STOCKLINE_PLOTLY_EXTENSION") == null;

  /**
   * The heap that the kernel needs to send each character of a figure's JSON. It copies the data
   * several times, in code where we cannot catch an OutOfMemoryError, so the size is checked first.
   */
  private static final int HEAP_BYTES_PER_CHARACTER = 48;

  private FigureView() {}

  static Map<String, Object> of(Figure figure) {
    ObjectNode json = FigureJson.of(figure);
    String text = json.toString();
    if (text.length() > Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CHARACTER) {
      throw Views.tooLarge();
    }
    String title = figure.getLayout() == null ? "" : figure.getLayout().getTitle();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("text/plain", title.isEmpty() ? "Figure" : "Figure: " + title);
    // The extension fits the width itself. A responsive plot there loses its height when redrawn.
    json.withObjectProperty("config").remove("responsive");
    data.put(PLOTLY_MIME_TYPE, new ObjectMapper().convertValue(json, Map.class));
    if (EMBEDS_PLOTLY) {
      data.put(
          "text/html",
          "<div class=\"stockline-plot tex2jax_ignore mathjax_ignore\" data-figure=\""
              + Html.escape(text)
              + "\">To see this plot, run the set-up cell and this one.</div>");
    }
    return data;
  }

  /** Returns HTML that loads plotly.js and draws every figure on the page, now and later. */
  static String loader() {
    ByteArrayOutputStream gzippedBase64 = new ByteArrayOutputStream();
    try (InputStream library = resource(FigureJson.PLOTLY_JS);
        InputStream script = resource("draw-plots.js")) {
      try (OutputStream out = new GZIPOutputStream(Base64.getEncoder().wrap(gzippedBase64))) {
        library.transferTo(out);
      }
      return "<script>"
          + new String(script.readAllBytes(), StandardCharsets.UTF_8)
              .replace("PACKED_PLOTLY", gzippedBase64.toString(StandardCharsets.US_ASCII))
          + "</script>";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static InputStream resource(String name) {
    InputStream in = FigureView.class.getResourceAsStream(name);
    if (in == null) {
      throw new IllegalStateException(
          name + " is not on the class path; load the jar whose name ends in -notebook.jar");
    }
    return in;
  }
}
