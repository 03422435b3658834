package org.stockline.solve;

/** The ways to choose stock levels. Every one returns a policy that meets the target. */
public enum Method {
  /** Branch and bound, which proves its answer optimal. */
  OPTIMAL("Optimal"),
  /**
   * The paper's enumeration between its total-stock bounds (section 5.1). It can miss the optimum.
   */
  ENUMERATION("Enumeration"),
  /** MH: push as much stock as stays feasible upstream, one stage at a time (section 5.2). */
  MAJORIZATION("MH"),
  /** MXH: push stock to whichever upstream stage saves the most (section 5.2). */
  MIXED("MXH"),
  /** The better of MH and MXH (section 7). */
  BEST_GREEDY("Best of MH and MXH"),
  /** TSH: the best policy that stocks only the last stage and one other (section 5.2). */
  TWO_STAGE("TSH"),
  /** BCH: the backorder-cost optimum, with the last stage set to meet the target (section 6). */
  BACKORDER_COST("BCH"),
  /**
   * Shang and Song (2003): each level midway between two newsvendor bounds, with the last stage
   * then set as in BCH.
   */
  NEWSVENDOR("Newsvendor");

  private final String label;

  Method(String label) {
    this.label = label;
  }

  /** Returns the short name used in tables and plots; for a heuristic, the paper's. */
  public String label() {
    return label;
  }
}
