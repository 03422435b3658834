package org.stockline.jupyter;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.Question;
import org.stockline.model.Stage;
import org.stockline.model.SupplyStructure;
import org.stockline.model.report.Description;

/**
 * A chain or a tree as boxes and arrows, with lead times, costs and any stock. It is plain HTML, so
 * an untrusted notebook shows it. Its parts wrap as words do, so it fits any width.
 */
final class Diagram {
  /** With more stages than this, a table is easier to read. */
  private static final int MAX_BOXES = 16;

  /** A network grows downwards and not across, so it may have more. */
  private static final int MAX_BOXES_IN_A_NETWORK = 30;

  /** A network that has too many shows this many receivers of each site, and counts the rest. */
  private static final int RECEIVERS_SHOWN = 3;

  /** A chain of this many stages is easy to follow, however it wraps. */
  private static final int SHORT_CHAIN = 4;

  private static final String BOX_STYLE =
      "padding:5px 6px;border:2px solid #0072B2;border-radius:8px;max-width:140px;overflow-wrap:break-word";

  private final Question question;
  private final UnitSystem units;
  private final List<SupplyStructure.Node> nodes;

  /** The HTML that states each stage's stock, by the stage's name. */
  private final Map<String, String> stockLines;

  private Diagram(Question question, List<Description.Stock> stock) {
    this.question = question;
    this.units = question.structure().units();
    this.nodes = question.structure().nodes();
    this.stockLines =
        stock.stream().collect(Collectors.toMap(Description.Stock::stage, Diagram::stockLine));
  }

  /** Returns the diagram of a result that asks for one, unless it would have too many boxes. */
  static Optional<String> of(Description description) {
    return description
        .diagram()
        .flatMap(
            stock ->
                description.question().flatMap(question -> new Diagram(question, stock).html()));
  }

  private static String stockLine(Description.Stock stock) {
    return "<br><strong>"
        + Html.escape(stock.level())
        + "</strong><br>"
        + String.format(Locale.ROOT, stock.onHand() < 100 ? "%.1f" : "%,.0f", stock.onHand())
        + " on hand";
  }

  private Optional<String> html() {
    SupplyStructure.Shape shape = question.structure().shape();
    if (shape != SupplyStructure.Shape.NETWORK && (nodes.isEmpty() || nodes.size() > MAX_BOXES)) {
      return Optional.empty();
    }
    String customers = part("", arrow("") + cell(Html.element("strong", "", "Customers")));
    String boxes =
        switch (shape) {
          case CHAIN ->
              nodes.stream().map(this::stageBox).collect(Collectors.joining()) + customers;
          case NETWORK ->
              branch(nodes.get(0), MAX_BOXES_IN_A_NETWORK, nodes.size() > MAX_BOXES_IN_A_NETWORK);
          default -> subtree(nodes.get(0)) + customers;
        };
    return Optional.of(
        "<div class=\"stockline-diagram\" style=\"margin:4px 0 10px;font-size:12px;line-height:1.35\">"
            + Html.element("div", "overflow-x:auto", boxes)
            + Html.escape(
                question.demand() + (question.target() == null ? "" : "; " + question.promise()))
            + "</div>\n");
  }

  /**
   * Returns a site, with its receivers one above another on its right, or below it if there is no
   * room.
   *
   * @param room about how many stores this branch may show, if the network is abridged
   */
  private String branch(SupplyStructure.Node site, int room, boolean abridged) {
    List<SupplyStructure.Node> receivers = children(site).toList();
    int shown =
        abridged ? Math.min(receivers.size(), Math.min(room, RECEIVERS_SHOWN)) : receivers.size();
    String rows =
        receivers.stream()
            .limit(shown)
            .map(receiver -> Html.element("div", "", branch(receiver, room / shown, abridged)))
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
            : part("margin-left:12px;border-left:2px solid #999", rows + rest));
  }

  private Stream<SupplyStructure.Node> children(SupplyStructure.Node node) {
    return nodes.stream().filter(child -> child.parent().equals(node.stage().name()));
  }

  /** Returns an item, with its components one above another on its left. */
  private String subtree(SupplyStructure.Node item) {
    String components =
        children(item)
            .map(component -> Html.element("div", "text-align:right", subtree(component)))
            .collect(Collectors.joining());
    return (components.isEmpty()
            ? ""
            : part("padding-right:6px;border-right:2px solid #999", components))
        + stageBox(item);
  }

  /** Returns a stage's box, with the arrow that leads into it. */
  private String stageBox(SupplyStructure.Node node) {
    return part("", arrow(arrowLabel(node)) + cell(Html.element("div", BOX_STYLE, boxHtml(node))));
  }

  private String arrowLabel(SupplyStructure.Node node) {
    return (units.time().isEmpty() ? "lead time " : "") + units.span(node.stage().leadTime());
  }

  private String boxHtml(SupplyStructure.Node node) {
    Stage stage = node.stage();
    return "<strong>"
        + Html.escape(stage.name())
        + "</strong>"
        + (node.quantity() > 1 ? " × " + Text.count(node.quantity()) : "")
        + link(node)
        + "<br>"
        + (units.currency().isEmpty() ? "cost " : "")
        + Html.escape(units.cost(stage.holdingCost()))
        + question.phrases(node).stream()
            .map(phrase -> "<br>" + Html.escape(phrase))
            .collect(Collectors.joining())
        + stockLines.getOrDefault(stage.name(), "");
  }

  /** Names a box's neighbour, which may be on another line. A network is indented instead. */
  private String link(SupplyStructure.Node node) {
    String direction =
        switch (question.structure().shape()) {
          case CHAIN -> nodes.size() > SHORT_CHAIN ? "from " : "";
          case ASSEMBLY -> "into ";
          default -> "";
        };
    return direction.isEmpty() || node.parent().isEmpty()
        ? ""
        : "<br>" + Html.element("em", "", direction + Html.escape(node.parent()));
  }

  private static String arrow(String label) {
    String arrow = "<br><span style=\"font-size:20px;line-height:0.8\">⟶</span><br>&nbsp;";
    return cell(Html.element("div", "padding:0 3px;max-width:68px", Html.escape(label) + arrow));
  }

  /** Returns a part that moves to the next line as a whole. */
  private static String part(String style, String html) {
    return Html.element(
        "div", "display:inline-block;vertical-align:middle;margin:3px 0;" + style, html);
  }

  /** Cells stand side by side. They are in no real table, to which JupyterLab would add stripes. */
  private static String cell(String html) {
    return Html.element("div", "display:table-cell;vertical-align:middle;text-align:center", html);
  }
}
