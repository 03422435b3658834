package org.stockline.engine.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.stockline.engine.recursion.Instance;
import org.stockline.engine.recursion.LastStageOnly;

/**
 * TSH (section 5.2): stock only the last stage and one other. Solve problem (3) for each choice,
 * and keep the cheapest.
 */
public final class TwoStageHeuristic {
  private TwoStageHeuristic() {}

  public static void run(Instance instance, Trials trials) {
    int last = instance.stages - 1;
    Trials.Step start = Trials.Step.allAtLast(instance, LastStageOnly.leastTotal(instance));
    if (last == 0) {
      trials.add("The only stage", List.of(start));
    }
    for (int other = 0; other < last; other++) {
      TwoStageLineSearch search = new TwoStageLineSearch(instance, other);
      List<TwoStageLineSearch.Corner> corners = new ArrayList<>();
      search.walk(corners::add);
      TwoStageLineSearch.Corner best =
          Collections.min(corners, Comparator.comparingDouble(TwoStageLineSearch.Corner::cost));
      String label = "Stock " + instance.name(other) + " and " + instance.name(last);
      trials.add(
          label,
          List.of(start, Trials.Step.of(label, search.levels(best.s1(), best.s2()), best.cost())));
    }
  }
}
