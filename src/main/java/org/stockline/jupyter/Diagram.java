package org.stockline.jupyter;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stockline.common.Result;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.Text;
import org.stockline.model.Assembly;
import org.stockline.model.Question;
import org.stockline.model.SerialChain;
import org.stockline.model.Stage;
import org.stockline.model.Units;
import org.stockline.solve.AssemblySolution;
import org.stockline.solve.BackorderSolution;
import org.stockline.solve.Solution;
import org.stockline.study.Problem;

/**
 * A chain or a tree as boxes and arrows, with lead times, costs and any stock. It is plain HTML, so
 * an untrusted notebook shows it, and it wraps on a narrow screen.
 */
final class Diagram {
  private static final int MOST_BOXES = 16;
  private static final String PIECE =
      "display:inline-block;vertical-align:middle;text-align:center;margin:3px 0;";
  private static final String BOX =
      PIECE + "padding:5px 10px;border:2px solid #0072B2;border-radius:8px";

  private final Question question;
  private final Units units;

  /** What to say of each stage's stock. */
  private final Map<String, String> stock = new HashMap<>();

  private Diagram(Question question) {
    this.question = question;
    this.units = question.units();
  }

  /** Returns the diagram of a result that has one and is not too long for it. */
  static Optional<String> of(Result result) {
    if (!(result instanceof Question.Answer answer)) {
      return Optional.empty();
    }
    Diagram diagram = new Diagram(answer.question());
    if (result instanceof Solution solution) {
      diagram.add(solution.evaluation());
    } else if (result instanceof BackorderSolution solution) {
      diagram.add(solution.evaluation());
    } else if (result instanceof Evaluation evaluation) {
      diagram.add(evaluation);
    } else if (result instanceof AssemblySolution solution) {
      solution
          .toTable()
          .forEach(
              row ->
                  diagram.add(
                      row.getString("item"),
                      "echelon level " + Text.count(row.getLong("echelon_level")),
                      row.getDouble("on_hand")));
    } else if (!(result instanceof SerialChain
        || result instanceof Assembly
        || result instanceof Problem)) {
      return Optional.empty();
    }
    return diagram.html();
  }

  private void add(Evaluation evaluation) {
    evaluation
        .stages()
        .forEach(
            stage -> add(stage.stage(), "level " + Text.count(stage.localLevel()), stage.onHand()));
  }

  private void add(String name, String level, double onHand) {
    stock.put(
        name,
        "<br><strong>"
            + level
            + "</strong>, "
            + String.format(Locale.ROOT, onHand < 100 ? "%.1f" : "%,.0f", onHand)
            + " on hand");
  }

  private Optional<String> html() {
    String body;
    if (question.subject() instanceof Assembly tree) {
      body = tree.items().size() > MOST_BOXES ? "" : branch(tree, tree.items().get(0));
    } else {
      SerialChain chain = (SerialChain) question.subject();
      body =
          chain.size() > MOST_BOXES
              ? ""
              : chain.stages().stream().map(stage -> step(stage, "")).collect(Collectors.joining());
    }
    String customers =
        "<strong>Customers</strong><br>"
            + TableView.escape(question.demand())
            + (question.target() == null ? "" : "<br>" + TableView.escape(question.promise()));
    return body.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "<div class=\"stockline-diagram\" style=\"margin:4px 0 10px;font-size:12px;line-height:1.35\">"
                + body
                + piece(
                    arrow("")
                        + "<div style=\""
                        + PIECE
                        + "padding:5px 4px;max-width:190px\">"
                        + customers
                        + "</div>")
                + "</div>\n");
  }

  /** Returns an item, with its components one above another on its left. */
  private String branch(Assembly tree, Assembly.Item item) {
    String components =
        tree.items().stream()
            .filter(part -> part.parent().equals(item.name()))
            .map(part -> "<div style=\"text-align:right\">" + branch(tree, part) + "</div>")
            .collect(Collectors.joining());
    return (components.isEmpty()
            ? ""
            : "<div style=\""
                + PIECE
                + "padding-right:6px;border-right:2px solid #999\">"
                + components
                + "</div>")
        + step(
            new Stage(item.name(), item.leadTime(), item.holdingCost()),
            item.quantity() > 1 ? " × " + Text.count(item.quantity()) : "");
  }

  private String step(Stage stage, String quantity) {
    return piece(
        arrow((units.time().isEmpty() ? "lead time " : "") + units.span(stage.leadTime()))
            + "<div style=\""
            + BOX
            + "\"><strong>"
            + TableView.escape(stage.name())
            + "</strong>"
            + quantity
            + "<br>"
            + (units.currency().isEmpty() ? "cost " : "")
            + TableView.escape(units.cost(stage.holdingCost()))
            + question.options(stage.name()).stream()
                .map(words -> "<br>" + TableView.escape(words))
                .collect(Collectors.joining())
            + stock.getOrDefault(stage.name(), "")
            + "</div>");
  }

  private static String arrow(String label) {
    return "<div style=\""
        + PIECE
        + "padding:0 6px\">"
        + TableView.escape(label)
        + "<br><span style=\"font-size:20px;line-height:0.8\">⟶</span><br>&nbsp;</div>";
  }

  private static String piece(String html) {
    return "<div style=\"" + PIECE + "\">" + html + "</div>";
  }
}
