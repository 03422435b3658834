package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;

/**
 * Lays a figure out for half a screen, since the kernel cannot see the window. From the top down
 * come the toolbar, the title, the legend and the data. Text wraps, and the figure grows taller by
 * what that takes, so that the data keeps its room. All lengths are in pixels.
 */
final class NarrowLayout {
  /** JupyterLab leaves a plot this much of an 800-pixel window, beside its files and scroll bar. */
  private static final int WIDTH = 355;

  /** The data is about this wide in such a plot. */
  static final int DATA_WIDTH = 270;

  static final int TITLE_SIZE = 14;
  private static final int MOST_TITLE_LINES = 10;
  private static final int TOOLBAR_HEIGHT = 28;

  /** This much is left beside the title, and below it. */
  private static final int GAP = 10;

  /** A figure's own height allows for this much above and below its data, in all. */
  private static final int USUAL_MARGINS = 114;

  /** A name in a legend, or the title of an axis, may take this many lines. */
  private static final int MOST_LINES = 3;

  /** A legend's symbol and the space around it are this wide. */
  private static final int SYMBOL_WIDTH = 45;

  private static final int LEGEND_LINE_HEIGHT = 20;

  /** A longer legend would crowd out the data. Only new versions of plotly.js can scroll it. */
  private static final int MOST_LEGEND_LINES = 14;

  private static final int LEGEND_SAMPLE = 10;

  /** The lines of a name on an axis may be this long. One that stands alone may be twice that. */
  private static final int NAME_WIDTH = 118;

  /** Slanted names touch unless they are this far apart. */
  private static final int SLANTED_SPACING = 21;

  private static final int MOST_NAME_LINES = 5;

  /** To make room for the names on its vertical axis, the data may grow to this height. */
  private static final int GREATEST_DATA_HEIGHT = 3600;

  private final Frames frames;
  private final double dataHeight;
  private double dataWidth = DATA_WIDTH;

  /** Names on the horizontal axis take this much more height than one line of them would. */
  private double namesBelow;

  /** Names on the vertical axis make the data this much taller. */
  private double namesBeside;

  private NarrowLayout(Frames frames) {
    this.frames = frames;
    dataHeight = frames.layouts().get(0).path("height").asInt() - USUAL_MARGINS;
  }

  /**
   * Lays out all the frames alike, and returns how much further than usual the horizontal axis
   * reaches down.
   *
   * @param roomBelow the height to add for a slider
   */
  static double apply(Frames frames, double roomBelow) {
    Currency.moveSignIntoFormats(frames);
    Hovers.describe(frames);
    frames.all.forEach(frame -> MarkLabels.place(frame, frame.at("/layout/annotations")));
    return new NarrowLayout(frames).layOut(roomBelow);
  }

  private double layOut(double roomBelow) {
    wrapNamesBeside();
    wrapNamesBelow(roomBelow > 0);
    double titles = 0;
    double legend = 0;
    double axisTitles = 0;
    for (ObjectNode frame : frames.all) {
      titles = Math.max(titles, wrapTitle(frame.path("layout")));
      legend = Math.max(legend, wrapLegend(frame));
      axisTitles = Math.max(axisTitles, wrapAxisTitles(frame.path("layout")));
    }
    int top = (int) (TOOLBAR_HEIGHT + titles + GAP);
    double below = namesBelow + axisTitles;
    // Older versions of plotly.js cut a legend to the height of the data.
    double data = Math.max(dataHeight + namesBeside, legend + 2 * GAP);
    long height = Math.round(top + legend + data + below + USUAL_MARGINS / 2.0 + roomBelow);
    for (ObjectNode layout : frames.layouts()) {
      layout.put("height", height);
      // This is where the title's first line stands.
      Json.set(layout, "title.y", 1 - (TOOLBAR_HEIGHT + titleSize(layout)) / height);
      Json.set(layout, "margin.t", Math.max(top + GAP / 2, layout.at("/margin/t").asInt()));
      if (frames.traces("pie").findAny().isEmpty()) {
        // Plotly.js moves the data down by as many rows as this legend takes at the actual width.
        ObjectNode box = layout.withObject("/legend");
        box.put("xref", "container").put("x", 0).put("yref", "container").put("yanchor", "top");
        Json.set(layout, "legend.y", 1 - (top - GAP) / (double) height);
      }
    }
    return below;
  }

  private static double titleSize(JsonNode layout) {
    return layout.at("/title/font/size").asDouble(TITLE_SIZE);
  }

  /** Returns the title's height. */
  private static double wrapTitle(JsonNode layout) {
    double size = titleSize(layout);
    double width = (layout.path("width").asInt(WIDTH) - 2 * GAP) * Lettering.FONT_SIZE / size;
    int lines = Lettering.wrapIn(layout.path("title"), "text", width, MOST_TITLE_LINES);
    return lines * size * Lettering.LINE_SPACING;
  }

  /** Returns the height that the title of the horizontal axis gains. */
  private double wrapAxisTitles(JsonNode layout) {
    for (Map.Entry<String, JsonNode> axis : layout.properties()) {
      if (axis.getKey().startsWith("yaxis")) {
        JsonNode domain = axis.getValue().path("domain");
        double share = domain.path(1).asDouble(1) - domain.path(0).asDouble(0);
        Lettering.wrapIn(axis.getValue().path("title"), "text", share * dataHeight, MOST_LINES);
      }
    }
    int lines = Lettering.wrapIn(layout.at("/xaxis/title"), "text", dataWidth, MOST_LINES);
    return Math.max(0, lines - 1) * Lettering.LINE_HEIGHT;
  }

  /** Returns the legend's height. One that is too long keeps an even sample of its entries. */
  private double wrapLegend(ObjectNode frame) {
    List<JsonNode> entries =
        frame
            .path("data")
            .valueStream()
            .filter(trace -> trace.path("showlegend").asBoolean(true) && trace.has("name"))
            .filter(trace -> !trace.path("type").asText().matches("heatmap|contour|pie"))
            .toList();
    if (entries.isEmpty() || !frame.at("/layout/showlegend").asBoolean(entries.size() > 1)) {
      return 0;
    }
    int mostLines = Math.min(MOST_LINES, MOST_LEGEND_LINES / entries.size());
    int lines = 1;
    double widest = 0;
    for (JsonNode entry : entries) {
      lines = Math.max(lines, Lettering.wrapIn(entry, "name", DATA_WIDTH, mostLines));
      widest = Math.max(widest, Lettering.width(entry.path("name").asText()));
    }
    int columns = Math.max(1, (int) (dataWidth / (widest + SYMBOL_WIDTH)));
    int shown = entries.size();
    if (shown > MOST_LEGEND_LINES * columns) {
      shown = LEGEND_SAMPLE;
      entries.forEach(entry -> ((ObjectNode) entry).put("showlegend", false));
      for (int i = 0; i < shown; i++) {
        ((ObjectNode) entries.get(i * (entries.size() - 1) / (shown - 1))).put("showlegend", true);
      }
      String title = shown + " of " + entries.size() + "; point at the data to name the rest";
      frame.withObject("/layout/legend/title").put("text", title).put("side", "top");
    }
    double rows = Math.ceil(shown / (double) columns) + (shown < entries.size() ? 1 : 0);
    return rows * lines * LEGEND_LINE_HEIGHT;
  }

  private void wrapNamesBeside() {
    List<String> names = frames.scale("/yaxis").categories();
    if (!names.isEmpty()) {
      List<String> labels = label("yaxis", NAME_WIDTH, GREATEST_DATA_HEIGHT / names.size());
      double needed = names.size() * (mostLines(labels) * Lettering.LINE_HEIGHT + GAP / 2.0);
      namesBeside = Math.max(0, Math.min(GREATEST_DATA_HEIGHT, needed) - dataHeight);
      dataWidth -= Math.max(0, widest(labels) - 3 * GAP);
    }
  }

  /**
   * Wraps each name into its share of the width. If its words are too long for that, plotly.js
   * turns the names where the plot is narrow. Above a slider, which cannot move, they always turn.
   */
  private void wrapNamesBelow(boolean aboveSlider) {
    List<String> names = frames.scale("/xaxis").categories();
    if (names.isEmpty()) {
      // A date has its year on a second line.
      namesBelow = frames.scale("/xaxis").type.equals("date") ? Lettering.LINE_HEIGHT : 0;
      return;
    }
    double share = dataWidth / names.size();
    boolean level =
        names.stream()
            .allMatch(
                name ->
                    Lettering.width(name.replace(" ", Lettering.BREAK)) <= share
                        && Lettering.lines(Lettering.wrap(name, share, Integer.MAX_VALUE))
                            <= MOST_NAME_LINES);
    if (level) {
      int lines = mostLines(label("xaxis", share, GREATEST_DATA_HEIGHT));
      namesBelow = (lines - 1) * Lettering.LINE_HEIGHT;
    } else {
      boolean oneLine = share < 2 * Lettering.LINE_HEIGHT;
      List<String> labels = label("xaxis", oneLine ? 2 * NAME_WIDTH : NAME_WIDTH, (int) share);
      int angle = widest(names) <= NAME_WIDTH && share > SLANTED_SPACING ? -45 : -90;
      namesBelow = widest(labels) * Math.sin(Math.toRadians(-angle));
      for (ObjectNode layout : frames.layouts()) {
        Json.set(layout, "xaxis.autotickangles", List.of(0, angle));
        layout.withObject("/xaxis").putIfAbsent("tickangle", Json.of(aboveSlider ? angle : "auto"));
      }
    }
  }

  /** Gives each name on an axis a label that fits in a box, and returns the labels. */
  private List<String> label(String axis, double width, int height) {
    int lines = Math.min(MOST_NAME_LINES, (int) (height / Lettering.LINE_HEIGHT));
    List<String> names = frames.scale("/" + axis).categories();
    List<String> labels =
        names.stream().map(name -> Lettering.wrapEvenly(name, width, lines)).toList();
    for (int i = 0; i < names.size(); i++) {
      if (!labels.get(i).equals(names.get(i))) {
        for (ObjectNode layout : frames.layouts()) {
          layout.withObject("/" + axis + "/labelalias").put(names.get(i), labels.get(i));
        }
      }
    }
    return labels;
  }

  private static int mostLines(List<String> labels) {
    return labels.stream().mapToInt(Lettering::lines).max().orElseThrow();
  }

  private static double widest(List<String> labels) {
    return labels.stream().mapToDouble(Lettering::width).max().orElseThrow();
  }
}
