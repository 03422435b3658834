package org.stockline.jupyter;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.Question;
import org.stockline.model.Stage;
import org.stockline.model.Subject;
import org.stockline.model.Units;

/**
 * A chain or a tree as boxes and arrows, with lead times, costs and any stock. It is plain HTML, so
 * an untrusted notebook shows it. A line of boxes never breaks: its text wraps, and at last it
 * scrolls. A long chain is cut into lines, each of which names the stage on the next.
 */
final class Diagram {
  /** With more stages than this, a table is easier to read. */
  private static final int MAX_BOXES = 16;

  /** A network grows downwards and not across, so it may have more. */
  private static final int MAX_BOXES_IN_A_NETWORK = 30;

  /** A network that has too many shows this many receivers of each site, and counts the rest. */
  private static final int RECEIVERS_SHOWN = 3;

  /** About this many characters of a diagram fit in JupyterLab, in a window of 1,000 pixels. */
  private static final int WIDTH = 70;

  /** An arrow is this wide, in characters, with the space around it. */
  private static final int ARROW_WIDTH = 5;

  /** A box's border and padding take this many. */
  private static final int BORDER_WIDTH = 2;

  private static final String CUSTOMERS = "Customers";

  private static final String BOX_STYLE =
      "padding:5px 6px;border:2px solid #0072B2;border-radius:8px";

  private final Question question;
  private final Units units;
  private final List<Subject.Node> nodes;

  /** The HTML that states each stage's stock, by the stage's name. */
  private final Map<String, String> stockLines;

  private Diagram(Question question, List<Description.Stock> stock) {
    this.question = question;
    this.units = question.subject().units();
    this.nodes = question.subject().nodes();
    this.stockLines =
        stock.stream().collect(Collectors.toMap(Description.Stock::stage, Diagram::stockLine));
  }

  /** Returns the diagram of a result that asks for one, unless it would have too many boxes. */
  static Optional<String> of(Description description) {
    return description
        .diagram()
        .flatMap(
            stock ->
                description
                    .question()
                    .flatMap(question -> new Diagram(question, stock.get()).html()));
  }

  private static String stockLine(Description.Stock stock) {
    return "<br><strong>"
        + Html.escape(stock.level())
        + "</strong><br>"
        + String.format(Locale.ROOT, stock.onHand() < 100 ? "%.1f" : "%,.0f", stock.onHand())
        + " on hand";
  }

  private Optional<String> html() {
    Subject.Shape shape = question.subject().shape();
    if (shape != Subject.Shape.NETWORK && (nodes.isEmpty() || nodes.size() > MAX_BOXES)) {
      return Optional.empty();
    }
    String customers = arrow("") + cell("", Html.element("strong", "", CUSTOMERS));
    String boxes =
        switch (shape) {
          case CHAIN -> chain(customers);
          case NETWORK ->
              line(
                  branch(
                      nodes.get(0), MAX_BOXES_IN_A_NETWORK, nodes.size() > MAX_BOXES_IN_A_NETWORK));
          default -> line(subtree(nodes.get(0)) + customers);
        };
    return Optional.of(
        "<div class=\"stockline-diagram\" style=\"margin:4px 0 10px;font-size:12px;line-height:1.35\">"
            + Html.element("div", "overflow-x:auto", boxes)
            + Html.escape(
                question.demand() + (question.target() == null ? "" : "; " + question.promise()))
            + "</div>\n");
  }

  private String chain(String customers) {
    StringBuilder lines = new StringBuilder();
    int from = 0;
    while (from < nodes.size()) {
      int to = endOfLine(from);
      lines.append(
          line(
              (from == 0 ? "" : neighbour("from", from - 1))
                  + nodes.subList(from, to).stream()
                      .map(this::stageBox)
                      .collect(Collectors.joining())
                  + (to == nodes.size() ? customers : arrow("") + neighbour("to", to))));
      from = to;
    }
    return lines.toString();
  }

  /** Returns the index after the last stage that fits on a line. A line has at least one. */
  private int endOfLine(int from) {
    int to = nodes.size();
    while (to > from + 1 && leastWidth(from, to) > WIDTH) {
      to--;
    }
    return to;
  }

  /** Returns a line's width in characters, once all of its text is wrapped. */
  private int leastWidth(int from, int to) {
    int width =
        (from == 0 ? 0 : longestWord("from " + nodes.get(from - 1).stage().name()))
            + ARROW_WIDTH
            + longestWord(to == nodes.size() ? CUSTOMERS : nodes.get(to).stage().name());
    for (Subject.Node node : nodes.subList(from, to)) {
      width +=
          Math.max(ARROW_WIDTH, longestWord(arrowLabel(node)) + 1)
              + longestWord(boxHtml(node).replaceAll("<[^>]*>", " "))
              + BORDER_WIDTH;
    }
    return width;
  }

  private static int longestWord(String text) {
    return Stream.of(text.split(" ")).mapToInt(String::length).max().orElse(0);
  }

  /** Names the stage at the other end of an arrow that leaves the line. */
  private String neighbour(String direction, int index) {
    return cell(
        "", Html.element("em", "", direction + " " + Html.escape(nodes.get(index).stage().name())));
  }

  /**
   * Returns a site, with its receivers one above another on its right.
   *
   * @param room about how many stores this branch may show, if the network is abridged
   */
  private String branch(Subject.Node site, int room, boolean abridged) {
    List<Subject.Node> receivers = children(site).toList();
    int shown =
        abridged ? Math.min(receivers.size(), Math.min(room, RECEIVERS_SHOWN)) : receivers.size();
    String rows =
        receivers.stream()
            .limit(shown)
            .map(receiver -> line(branch(receiver, room / shown, abridged)))
            .collect(Collectors.joining());
    String rest =
        shown == receivers.size()
            ? ""
            : "<div style=\"text-align:left;padding:4px 6px\"><em>and "
                + Text.count(receivers.size() - (long) shown)
                + " more</em></div>";
    return stageBox(site)
        + (receivers.isEmpty()
            ? ""
            : cell(
                "padding-left:6px",
                Html.element("div", "border-left:2px solid #999", rows + rest)));
  }

  private Stream<Subject.Node> children(Subject.Node node) {
    return nodes.stream().filter(child -> child.parent().equals(node.stage().name()));
  }

  /** Returns an item, with its components one above another on its left. */
  private String subtree(Subject.Node item) {
    String components =
        children(item)
            .map(
                component ->
                    Html.element("div", "display:table;margin:3px 0 3px auto", subtree(component)))
            .collect(Collectors.joining());
    return (components.isEmpty()
            ? ""
            : cell(
                "",
                Html.element("div", "padding-right:6px;border-right:2px solid #999", components)))
        + stageBox(item);
  }

  /** Returns a stage's box, with the arrow that leads into it. */
  private String stageBox(Subject.Node node) {
    return arrow(arrowLabel(node)) + cell("", Html.element("div", BOX_STYLE, boxHtml(node)));
  }

  private String arrowLabel(Subject.Node node) {
    return (units.time().isEmpty() ? "lead time " : "") + units.span(node.stage().leadTime());
  }

  private String boxHtml(Subject.Node node) {
    Stage stage = node.stage();
    return "<strong>"
        + Html.escape(stage.name())
        + "</strong>"
        + (node.quantity() > 1 ? " × " + Text.count(node.quantity()) : "")
        + "<br>"
        + (units.currency().isEmpty() ? "cost " : "")
        + Html.escape(units.cost(stage.holdingCost()))
        + node.phrases(units).stream()
            .map(phrase -> "<br>" + Html.escape(phrase))
            .collect(Collectors.joining())
        + stockLines.getOrDefault(stage.name(), "");
  }

  private static String arrow(String label) {
    return cell(
        "padding:0 3px",
        Html.escape(label)
            + "<br><span style=\"font-size:20px;line-height:0.8\">⟶</span><br>&nbsp;");
  }

  /** Sets cells side by side. They are no real table, to which JupyterLab would add stripes. */
  private static String line(String cells) {
    return Html.element("div", "display:table;margin:3px 0", cells);
  }

  private static String cell(String style, String html) {
    return Html.element(
        "div", "display:table-cell;vertical-align:middle;text-align:center;" + style, html);
  }
}
