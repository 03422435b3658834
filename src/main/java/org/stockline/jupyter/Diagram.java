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
 *
 * <p>The HTML is a list with an item for each stage, nested as the tree is, and only its styles
 * make boxes of it. A code host's preview strips them, and then shows that list, with a line to a
 * stage.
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
      "display:block;padding:5px 6px;border:2px solid #0072B2;border-radius:8px;max-width:140px;overflow-wrap:break-word";

  /** What has this style stands beside its neighbours, and moves to the next line as a whole. */
  private static final String PART_STYLE = "display:inline-block;vertical-align:middle;";

  private static final String LIST_STYLE = "list-style:none;margin:0;padding:0;";

  /** An item comes before its components in the list, and after them in the flow of goods. */
  private static final String ASSEMBLED_STYLE =
      "display:flex;flex-direction:row-reverse;flex-wrap:wrap-reverse;align-items:center";

  private final Question question;
  private final UnitSystem units;
  private final List<SupplyStructure.Node> nodes;

  /** The lines of HTML that state each stage's stock, by the stage's name. */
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
    String format = stock.onHand() < 100 ? "%.1f on hand" : "%,.0f on hand";
    return line(Html.element("strong", "", Html.escape(stock.level())))
        + line(String.format(Locale.ROOT, format, stock.onHand()));
  }

  private Optional<String> html() {
    SupplyStructure.Shape shape = question.structure().shape();
    if (shape != SupplyStructure.Shape.NETWORK && (nodes.isEmpty() || nodes.size() > MAX_BOXES)) {
      return Optional.empty();
    }
    String customers = part(arrow("") + cell(Html.element("strong", "", "Customers")));
    String items =
        switch (shape) {
          case CHAIN ->
              nodes.stream().map(node -> step(stageBox(node))).collect(Collectors.joining())
                  + step(customers);
          case NETWORK ->
              branch(nodes.get(0), MAX_BOXES_IN_A_NETWORK, nodes.size() > MAX_BOXES_IN_A_NETWORK);
          default -> subtree(nodes.get(0), customers);
        };
    return Optional.of(
        "<div class=\"stockline-diagram\" style=\"margin:4px 0 10px;font-size:12px;line-height:1.35\">"
            + Html.element(
                "div", "overflow-x:auto", Html.element("ul", LIST_STYLE + PART_STYLE, items))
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
            .map(receiver -> branch(receiver, room / shown, abridged))
            .collect(Collectors.joining());
    String rest =
        shown == receivers.size()
            ? ""
            : "<li style=\"padding:4px 6px\"><em>and "
                + Text.count(receivers.size() - (long) shown)
                + " more</em></li>";
    String below = nested("margin:3px 0 3px 12px;border-left:2px solid #999", rows + rest);
    return Html.element("li", "", stageBox(site) + below);
  }

  private Stream<SupplyStructure.Node> children(SupplyStructure.Node node) {
    return nodes.stream().filter(child -> child.parent().equals(node.stage().name()));
  }

  /** Returns an item with what follows it, and its components one above another on its left. */
  private String subtree(SupplyStructure.Node item, String following) {
    String components =
        children(item).map(component -> subtree(component, "")).collect(Collectors.joining());
    String left = nested("margin:3px 0;padding-right:6px;border-right:2px solid #999", components);
    return Html.element(
        "li", ASSEMBLED_STYLE, Html.element("span", "", stageBox(item) + following) + left);
  }

  /** Returns a stage's box, with the arrow that leads into it. */
  private String stageBox(SupplyStructure.Node node) {
    String name = units.time().isEmpty() ? "lead time " : Html.unstyledOnly("lead time ");
    String leadTime = name + Html.escape(units.span(node.stage().leadTime()));
    String box = Html.element("span", BOX_STYLE, boxHtml(node));
    return part(arrow(leadTime) + cell(box));
  }

  private String boxHtml(SupplyStructure.Node node) {
    Stage stage = node.stage();
    String cost =
        Html.unstyledOnly("holding ")
            + (units.currency().isEmpty() ? "cost " : Html.unstyledOnly("cost "));
    return Html.element("strong", "", Html.escape(stage.name()))
        + (node.quantity() > 1 ? " × " + Text.count(node.quantity()) : "")
        + link(node)
        + line(cost + Html.escape(units.cost(stage.holdingCost())))
        + question.phrases(node).stream()
            .map(phrase -> line(Html.escape(phrase)))
            .collect(Collectors.joining())
        + stockLines.getOrDefault(stage.name(), "");
  }

  /** Names a box's neighbour. The styles hide it where the layout already makes it plain. */
  private String link(SupplyStructure.Node node) {
    if (node.parent().isEmpty()) {
      return "";
    }
    SupplyStructure.Shape shape = question.structure().shape();
    String direction = shape == SupplyStructure.Shape.ASSEMBLY ? "into " : "from ";
    String link = line(Html.element("em", "", direction + Html.escape(node.parent())));
    return switch (shape) {
      case CHAIN -> nodes.size() > SHORT_CHAIN ? link : "";
      case NETWORK -> Html.unstyledOnly(link);
      default -> link;
    };
  }

  /** Returns a further line of a box. Without styles, it is a further phrase after a comma. */
  private static String line(String html) {
    return Html.unstyledOnly(", ") + Html.element("span", "display:block", html);
  }

  /**
   * The space below the arrow is as tall as a line of its label, so that it points at the middle.
   */
  private static String arrow(String labelHtml) {
    String arrow =
        Html.element(
            "span", "display:block;font-size:20px;line-height:0.8;padding:0 3px 16px", " ⟶ ");
    String label =
        Html.element(
            "span", "display:block;padding:0 3px;min-height:16px;max-width:68px", labelHtml);
    return cell(label + arrow);
  }

  private static String part(String html) {
    return Html.element("span", PART_STYLE + "margin:3px 0", html);
  }

  /** Returns an item of a chain's list, where the items stand side by side. */
  private static String step(String html) {
    return Html.element("li", PART_STYLE, html);
  }

  private static String nested(String style, String items) {
    return items.isEmpty() ? "" : Html.element("ul", LIST_STYLE + PART_STYLE + style, items);
  }

  /** Cells stand side by side. They are in no real table, to which JupyterLab would add stripes. */
  private static String cell(String html) {
    return Html.element("span", "display:table-cell;vertical-align:middle;text-align:center", html);
  }
}
