package org.stockline.study;

import java.util.List;
import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.model.Description;
import org.stockline.model.SelfDescribing;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import tech.tablesaw.api.Table;

/**
 * A chain and a target, with a name to find them by in tables.
 *
 * @param name any text
 * @param chain the chain
 * @param target its target
 */
public record Problem(String name, SerialChain chain, ServiceTarget target)
    implements SelfDescribing {
  /** Checks the values. */
  public Problem {
    Checks.name("problem", name);
    chain.checkStages();
  }

  /** The columns of {@link SerialChain#toTable}. */
  @Override
  public Table toTable() {
    return chain.toTable();
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description description() {
    return Description.ofAnswer(
            chain, target, saved -> saved.demands(List.of(chain)).targets(List.of(target)))
        .withDiagram(List::of);
  }

  @Override
  public String toString() {
    return name
        + ": "
        + (chain.hasDemand() ? chain.demand() : "no demand yet")
        + ", target "
        + target;
  }
}
