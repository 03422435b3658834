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
 * an untrusted notebook shows it, and it wraps on a narrow screen.
 */
final class Diagram {
  /** With more stages than this, a table is easier to read. */
  private static final int MAX_BOXES = 16;

  /** A network grows downwards and not across, so it may have more. */
  private static final int MAX_BOXES_IN_A_NETWORK = 30;

  /** A network that has too many shows this many receivers of each site, and counts the rest. */
  private static final int RECEIVERS_SHOWN = 3;

  private static final String INLINE_STYLE =
      "display:inline-block;vertical-align:middle;text-align:center;margin:3px 0;";
  private static final String BOX_STYLE =
      INLINE_STYLE + "padding:5px 10px;border:2px solid #0072B2;border-radius:8px";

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
        + TableView.escape(stock.level())
        + "</strong>, "
        + String.format(Locale.ROOT, stock.onHand() < 100 ? "%.1f" : "%,.0f", stock.onHand())
        + " on hand";
  }

  private Optional<String> html() {
    if (question.subject().shape() == Subject.Shape.NETWORK) {
      return Optional.of(frame(networkHtml()));
    }
    if (nodes.isEmpty() || nodes.size() > MAX_BOXES) {
      return Optional.empty();
    }
    String body =
        question.subject().shape() == Subject.Shape.CHAIN
            ? nodes.stream().map(this::stageBox).collect(Collectors.joining())
            : subtree(nodes.get(0));
    String customers =
        "<strong>Customers</strong><br>"
            + TableView.escape(question.demand())
            + (question.target() == null ? "" : "<br>" + TableView.escape(question.promise()));
    return Optional.of(
        frame(
            body
                + inlineBlock(
                    arrow("")
                        + "<div style=\""
                        + INLINE_STYLE
                        + "padding:5px 4px;max-width:190px\">"
                        + customers
                        + "</div>")));
  }

  private static String frame(String html) {
    return "<div class=\"stockline-diagram\" style=\"margin:4px 0 10px;font-size:12px;line-height:1.35\">"
        + html
        + "</div>\n";
  }

  /**
   * Returns the tree from its first site on, which scrolls if it is too wide, and the target below
   * it.
   */
  private String networkHtml() {
    return "<div style=\"overflow-x:auto;white-space:nowrap\">"
        + branch(nodes.get(0), MAX_BOXES_IN_A_NETWORK, nodes.size() > MAX_BOXES_IN_A_NETWORK)
        + "</div>"
        + TableView.escape(
            question.demand() + (question.target() == null ? "" : "; " + question.promise()));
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
            .map(
                receiver ->
                    "<div style=\"text-align:left\">"
                        + branch(receiver, room / shown, abridged)
                        + "</div>")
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
            : "<div style=\""
                + INLINE_STYLE
                + "margin-left:6px;border-left:2px solid #999\">"
                + rows
                + rest
                + "</div>");
  }

  private Stream<Subject.Node> children(Subject.Node node) {
    return nodes.stream().filter(child -> child.parent().equals(node.stage().name()));
  }

  /** Returns an item, with its components one above another on its left. */
  private String subtree(Subject.Node item) {
    String components =
        children(item)
            .map(component -> "<div style=\"text-align:right\">" + subtree(component) + "</div>")
            .collect(Collectors.joining());
    return (components.isEmpty()
            ? ""
            : "<div style=\""
                + INLINE_STYLE
                + "padding-right:6px;border-right:2px solid #999\">"
                + components
                + "</div>")
        + stageBox(item);
  }

  /** Returns a stage's box, with the arrow that leads into it. */
  private String stageBox(Subject.Node node) {
    Stage stage = node.stage();
    String quantity = node.quantity() > 1 ? " × " + Text.count(node.quantity()) : "";
    return inlineBlock(
        arrow((units.time().isEmpty() ? "lead time " : "") + units.span(stage.leadTime()))
            + "<div style=\""
            + BOX_STYLE
            + "\"><strong>"
            + TableView.escape(stage.name())
            + "</strong>"
            + quantity
            + "<br>"
            + (units.currency().isEmpty() ? "cost " : "")
            + TableView.escape(units.cost(stage.holdingCost()))
            + node.phrases(units).stream()
                .map(phrase -> "<br>" + TableView.escape(phrase))
                .collect(Collectors.joining())
            + stockLines.getOrDefault(stage.name(), "")
            + "</div>");
  }

  private static String arrow(String label) {
    return "<div style=\""
        + INLINE_STYLE
        + "padding:0 6px\">"
        + TableView.escape(label)
        + "<br><span style=\"font-size:20px;line-height:0.8\">⟶</span><br>&nbsp;</div>";
  }

  /** Keeps some HTML together when the diagram wraps. */
  private static String inlineBlock(String html) {
    return "<div style=\"" + INLINE_STYLE + "\">" + html + "</div>";
  }
}
