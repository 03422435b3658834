package org.stockline.plot;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.stockline.io.write.AtomicFile;
import tech.tablesaw.plotly.components.Figure;

/** Saves a figure as a web page or as plotly's JSON. */
final class FigureFile {
  /** Only the notebook bundle holds plotly.js, so without it a page loads plotly.js online. */
  private static final String CDN_SCRIPT =
      "<script src=\"https://cdn.plot.ly/plotly-2.35.3.min.js\"></script>";

  private FigureFile() {}

  static Path save(Figure figure, Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.matches("(?s).*\\.(html?|json)")) {
      throw new IllegalArgumentException(
          "cannot save a plot as "
              + file
              + "; end the name in .html or .json. For SVG, click the camera above the plot, in the notebook or on the page");
    }
    ObjectNode json = FigureJson.of(figure);
    return AtomicFile.replace(
        file,
        out -> {
          String text = name.endsWith(".json") ? json.toString() : page(json);
          out.write(text.getBytes(StandardCharsets.UTF_8));
        });
  }

  private static String page(ObjectNode json) throws IOException {
    try (InputStream library = FigureFile.class.getResourceAsStream(FigureJson.PLOTLY_JS)) {
      return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>"
          + json.at("/layout/title/text").asText("Plot").replace("<br>", "")
          + "</title>\n"
          + (library == null
              ? CDN_SCRIPT
              : "<script>"
                  + new String(library.readAllBytes(), StandardCharsets.UTF_8)
                  + "</script>")
          + "</head><body><div id=\"plot\" style=\"height:"
          + json.at("/layout/height").asInt()
          + "px\"></div>\n<script>Plotly.newPlot(\"plot\", "
          + json.toString().replace("<", "\\u003c")
          + ");</script></body></html>\n";
    }
  }
}
