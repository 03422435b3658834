package org.stockline.study;

import org.stockline.internal.Checks;
import org.stockline.internal.Internal;
import org.stockline.model.Question;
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
    implements Question.Answer {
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
   * Returns what this answers.
   *
   * @hidden
   */
  @Internal
  @Override
  public Question question() {
    return new Question(chain, target);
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
