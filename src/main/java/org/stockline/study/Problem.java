package org.stockline.study;

import java.util.LinkedHashMap;
import java.util.Map;
import org.stockline.internal.text.Checks;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.report.ChainProblem;
import org.stockline.study.experiment.Factors;
import tech.tablesaw.api.Table;

/**
 * A chain and a target, with a name to find them by in tables.
 *
 * @param name any text
 * @param chain the chain
 * @param target its target
 * @param factors where it stands in an experiment, by the name of each factor; see {@link
 *     #withFactor}
 */
public record Problem(
    String name, SerialChain chain, ServiceTarget target, Map<String, Object> factors)
    implements ChainProblem {
  /** Checks the values. */
  public Problem {
    Checks.name("problem", name);
    chain.view().checkStages();
    factors = Factors.checked(factors);
  }

  /** Makes a problem with no factors. */
  public Problem(String name, SerialChain chain, ServiceTarget target) {
    this(name, chain, target, Map.of());
  }

  /**
   * Returns this problem with a value for a factor, such as "lumpy" for "demand". A comparison's
   * table has a column for each factor: of numbers if all its values are numbers, and else of text.
   */
  public Problem withFactor(String factor, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(factors);
    more.keySet().removeIf(old -> !old.equals(factor) && old.equalsIgnoreCase(factor));
    more.put(factor, value);
    return new Problem(name, chain, target, more);
  }

  /** The columns of {@link SerialChain#toTable}. */
  @Override
  public Table toTable() {
    return chain.toTable();
  }

  @Override
  public String toString() {
    return name
        + ": "
        + (chain.view().hasDemand() ? chain.demand() : "no demand yet")
        + ", target "
        + target;
  }
}
