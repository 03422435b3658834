package org.stockline.plot.plotly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/**
 * Finds the place for each mark's text: near its point, off the data and off other marks, in a
 * narrow plot and in a wide one. Plotly.js stretches an axis to hold the text, which is harmless
 * only for a few pixels up or down. Positions are shares of the panel's width and height, from its
 * top left corner.
 */
final class MarkLabels {
  /** The data is at least this many pixels wide in half a screen, and in a whole one. */
  private static final List<Integer> DATA_WIDTHS = List.of(250, 900);

  /** The data is this many pixels less high than a figure that has not yet been laid out. */
  private static final int MARGINS = 120;

  /** The data above a slider, and that of one of several panels, is about this high. */
  private static final int HEIGHT = 270;

  private static final int PANEL_HEIGHT = 100;

  /** A box and its points reach this share of the way to the next box. */
  private static final double BOX_REACH = 0.4;

  private static final int TEXT_WIDTH = 200;
  private static final int MOST_LINES = 6;
  private static final int PADDING = 6;
  private static final int ARROW = 16;

  /** The places that are tried are this many pixels apart, up to this far from the point. */
  private static final int STEP = 10;

  private static final int REACH = 220;

  /** A longer trace is judged by an even sample of this many points, to bound the work. */
  private static final int MOST_POINTS = 1000;

  /** To hide one piece of a line is as bad as an arrow that is this many pixels longer. */
  private static final double HIDING = 150;

  /** The same for text on another mark, and for each pixel that the text reaches past the axes. */
  private static final double CLASHING = 1e5;

  /** The same for each pixel up or down past an axis that can stretch. */
  private static final double STRETCHING = 8;

  private final ObjectNode figure;
  private final Frames frames;
  private final Map<String, DoubleSummaryStatistics> extents;

  private MarkLabels(ObjectNode original) {
    // Measuring the extents writes into the traces.
    figure = original.deepCopy();
    frames = new Frames(List.of(figure));
    extents = Extents.of(frames);
  }

  /** Places those of the marks that have no place yet. */
  static void place(ObjectNode figure, JsonNode marks) {
    List<JsonNode> unplaced = marks.valueStream().filter(mark -> !mark.has("ax")).toList();
    if (!unplaced.isEmpty()) {
      MarkLabels labels = new MarkLabels(figure);
      unplaced.forEach(mark -> labels.placeOne((ObjectNode) mark, marks));
    }
  }

  private void placeOne(ObjectNode mark, JsonNode marks) {
    Lettering.wrapIn(mark, "text", TEXT_WIDTH, MOST_LINES);
    List<Line2D> data = data(yAxis(mark));
    List<Label> others =
        marks
            .valueStream()
            .filter(other -> other.has("ax") && yAxis(other).equals(yAxis(mark)))
            .map(other -> label(other).at(other.path("ax").asInt(), other.path("ay").asInt()))
            .toList();
    Label label = label(mark);
    List<Label> places = new ArrayList<>();
    for (int right = -REACH; right <= REACH; right += STEP) {
      for (int down = -REACH; down <= REACH; down += STEP) {
        // The text leaves room for its arrow.
        if (Math.abs(right) > label.width / 2 + ARROW
            || Math.abs(down) > label.height / 2 + ARROW) {
          places.add(label.at(right, down));
        }
      }
    }
    double stretching = figure.at("/layout" + yAxis(mark)).has("range") ? CLASHING : STRETCHING;
    places.sort(Comparator.comparingDouble(Label::distance));
    Label best = label;
    double least = Double.POSITIVE_INFINITY;
    // A place costs at least its distance, so the search ends long before the farthest.
    for (int i = 0; i < places.size() && places.get(i).distance() < least; i++) {
      double cost = places.get(i).cost(data, others, stretching);
      if (cost < least) {
        least = cost;
        best = places.get(i);
      }
    }
    mark.put("ax", best.right).put("ay", best.down);
  }

  private static String yAxis(JsonNode mark) {
    return "/yaxis" + mark.path("yref").asText().substring(1);
  }

  private Label label(JsonNode mark) {
    String text = mark.path("text").asText();
    JsonNode layout = figure.path("layout");
    int own = layout.has("sliders") ? HEIGHT : layout.path("height").asInt() - MARGINS;
    int height = layout.has("yaxis2") ? PANEL_HEIGHT : Math.max(PANEL_HEIGHT, own);
    return new Label(
        new Point2D.Double(
            share("/xaxis", position("/xaxis", mark.path("x"))),
            1 - share(yAxis(mark), position(yAxis(mark), mark.path("y")))),
        Lettering.width(text) + PADDING,
        Lettering.lines(text) * Lettering.LINE_HEIGHT + PADDING,
        height,
        0,
        0);
  }

  /** Returns what is drawn in a panel: lines piece by piece, bars as lines, and markers as dots. */
  private List<Line2D> data(String yAxis) {
    List<Line2D> pieces = new ArrayList<>();
    for (JsonNode trace : figure.path("data")) {
      // A trace without a hover label is only a backdrop.
      if (!AxisScale.axisPath(trace, "y").equals(yAxis) || trace.has("hoverinfo")) {
        continue;
      }
      boolean bars = trace.path("type").asText().equals("bar");
      boolean joined = trace.path("mode").asText().contains("lines");
      int stride = 1 + trace.path("x").size() / MOST_POINTS;
      for (int i = 0; i < trace.path("x").size(); i += stride) {
        Point2D to = point(trace, yAxis, i);
        Point2D from = joined && i > 0 ? point(trace, yAxis, i - stride) : point(trace, yAxis, i);
        if (bars && trace.path("orientation").asText().equals("h")) {
          from.setLocation(share("/xaxis", 0), to.getY());
        } else if (bars) {
          from.setLocation(to.getX(), 1 - share(yAxis, 0));
        } else if (trace.path("type").asText().equals("box")) {
          double reach = share("/xaxis", BOX_REACH) - share("/xaxis", 0);
          from.setLocation(to.getX() - reach, to.getY());
          to.setLocation(to.getX() + reach, to.getY());
        } else if (trace.at("/line/shape").asText().equals("hv")) {
          pieces.add(new Line2D.Double(from.getX(), from.getY(), to.getX(), from.getY()));
          from.setLocation(to.getX(), from.getY());
        }
        if (Double.isFinite(from.distance(to))) {
          pieces.add(new Line2D.Double(from, to));
        }
      }
    }
    return pieces;
  }

  private Point2D point(JsonNode trace, String yAxis, int index) {
    return new Point2D.Double(
        share("/xaxis", frames.scale("/xaxis").position(trace.path("x").path(index))),
        1 - share(yAxis, frames.scale(yAxis).position(trace.path("y").path(index))));
  }

  /** In a mark or a range, a number is already an index or a logarithm where the axis needs one. */
  private double position(String axis, JsonNode value) {
    return value.isNumber() ? value.asDouble() : frames.scale(axis).coordinate(value);
  }

  private double share(String axis, double position) {
    JsonNode own = figure.path("layout").path(axis.substring(1));
    DoubleSummaryStatistics extent = extents.getOrDefault(axis, new DoubleSummaryStatistics());
    double start = own.has("range") ? position(axis, own.path("range").path(0)) : extent.getMin();
    double end = own.has("range") ? position(axis, own.path("range").path(1)) : extent.getMax();
    double share = start == end ? 0.5 : (position - start) / (end - start);
    return own.path("autorange").asText().equals("reversed") ? 1 - share : share;
  }

  /** A mark's text, whose centre is some pixels to the right of its point and down from it. */
  private record Label(
      Point2D point, double width, double height, int panelHeight, int right, int down) {
    Label at(int pixelsRight, int pixelsDown) {
      return new Label(point, width, height, panelHeight, pixelsRight, pixelsDown);
    }

    double distance() {
      return Math.sqrt(right * right + down * down);
    }

    Rectangle2D box(int panelWidth) {
      return new Rectangle2D.Double(
          point.getX() + (right - width / 2) / panelWidth,
          point.getY() + (down - height / 2) / panelHeight,
          width / panelWidth,
          height / panelHeight);
    }

    /** Returns whether this text lies on another label's text or arrow. */
    boolean hides(Label other, int panelWidth) {
      Rectangle2D text = other.box(panelWidth);
      Point2D centre = new Point2D.Double(text.getCenterX(), text.getCenterY());
      return box(panelWidth).intersects(text)
          || box(panelWidth).intersectsLine(new Line2D.Double(other.point, centre));
    }

    double cost(List<Line2D> data, List<Label> others, double stretching) {
      double cost = distance();
      for (int panelWidth : DATA_WIDTHS) {
        Rectangle2D box = box(panelWidth);
        double beside = Math.max(0, Math.max(-box.getMinX(), box.getMaxX() - 1)) * panelWidth;
        double beyond = Math.max(0, Math.max(-box.getMinY(), box.getMaxY() - 1)) * panelHeight;
        long clashes =
            others.stream()
                .filter(other -> hides(other, panelWidth) || other.hides(this, panelWidth))
                .count();
        cost += CLASHING * (beside + clashes);
        // No stretch makes room for an arrow that spans most of the panel.
        cost += beyond * (Math.abs(down) < panelHeight / 2 ? stretching : CLASHING);
        cost += HIDING * data.stream().filter(box::intersectsLine).count();
      }
      return cost;
    }
  }
}
