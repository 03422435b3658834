package org.stockline.model;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;

/**
 * What a result answers, in words: a supply chain of any shape, and perhaps a target.
 *
 * @hidden
 */
@Internal
public record Question(SupplyStructure structure, @Nullable ServiceTarget target) {
  private static final int MOST_STAGES_NAMED = 12;

  /** Returns the demand in words. */
  public String demand() {
    return structure.hasDemand()
        ? structure.demand()
            + structure.units().per()
            + (structure.shape() == SupplyStructure.Shape.NETWORK ? " over all stores" : "")
        : "No demand yet";
  }

  /** Returns the target in words, or nothing. */
  public String promise() {
    return target == null ? "" : "target " + inWords(target, target.level(), structure.units());
  }

  /** Returns the whole question in one line, with other words in place of its own demand. */
  public String withDemand(String demand) {
    List<SupplyStructure.Node> nodes = structure.nodes();
    StringJoiner line = new StringJoiner("; ").add(demand);
    nodes.stream().limit(MOST_STAGES_NAMED).map(this::inWords).forEach(line::add);
    if (nodes.size() > MOST_STAGES_NAMED) {
      line.add("and " + (nodes.size() - MOST_STAGES_NAMED) + " more");
    }
    return (target == null ? line : line.add(promise())).toString();
  }

  /** Returns a phrase for each thing that a node has besides a lead time and a holding cost. */
  public List<String> phrases(SupplyStructure.Node node) {
    UnitSystem units = structure.units();
    List<String> phrases = new ArrayList<>(node.rule().phrases(units));
    if (node.demand() != null) {
      phrases.add(node.demand() + units.per());
    }
    if (node.target() != null) {
      phrases.add("own target " + inWords(node.target(), node.target().level(), units));
    }
    return phrases;
  }

  private String inWords(SupplyStructure.Node node) {
    UnitSystem units = structure.units();
    StringJoiner facts = new StringJoiner(", ", node.stage().name() + " (", ")");
    if (structure.shape() == SupplyStructure.Shape.NETWORK && !node.parent().isEmpty()) {
      facts.add("from " + node.parent());
    }
    facts.add("lead time " + units.span(node.stage().leadTime()));
    facts.add("holding cost " + units.cost(node.stage().holdingCost()));
    phrases(node).forEach(facts::add);
    return facts.toString();
  }

  @Override
  public String toString() {
    return withDemand(demand());
  }

  /** Returns a service by a target's measure and window in words: "fill rate 99% within 1 day". */
  public static String inWords(ServiceTarget target, double service, UnitSystem units) {
    return target.measure().label()
        + " "
        + Text.percent(service)
        + (target.window() > 0
            ? " within "
                + (units.time().isEmpty() ? "a window of " : "")
                + units.span(target.window())
            : "");
  }
}
