package org.stockline.evaluation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Text;
import org.stockline.model.ChainView;
import org.stockline.model.NetworkView;
import org.stockline.model.Policy;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.model.promise.Criterion;
import org.stockline.model.report.Description;
import org.stockline.model.report.InputColumns;
import tech.tablesaw.api.Table;

/**
 * The figures behind an {@code Evaluation}. {@code ChainFigures} works them out for a chain, and
 * {@code NetworkFigures} for a network. Immutable.
 *
 * @hidden
 */
@Internal
public abstract class PolicyFigures {
  /** The stock at each stage, and the service by the targets that the levels were judged by. */
  public final Fulfilment fulfilment;

  public final SupplyChain stages;

  /** The stages as a chain, unless they branch. */
  public final Optional<ChainView> chain;

  /** Built on first use, since a search makes many figures that nobody asks by name. */
  private volatile @Nullable Map<String, Integer> levelsByName;

  PolicyFigures(Fulfilment fulfilment) {
    this.fulfilment = fulfilment;
    stages = fulfilment.promise().stages();
    chain = fulfilment.promise().chain();
  }

  /** Returns the service over all units, by any measure and window. */
  abstract double service(Criterion criterion);

  /** Returns the same by the measure and the window of a target. */
  public double service(ServiceTarget target) {
    return service(Criterion.of(target));
  }

  /** Returns the same for the customers of one store. */
  abstract double service(int store, ServiceTarget target);

  /** Returns the share of the units asked of a stage that it has at once. */
  abstract double ownFillRate(int stage);

  /** Returns the fill rate in words, as a part of a sentence. */
  abstract String serviceInWords();

  abstract Table toTable();

  /** Adds the columns with which that table, once saved, reads back as the chain or the network. */
  public abstract void addInputs(InputColumns saved);

  /** Returns the chain for something that needs one, and names that thing if there is none. */
  public ChainView chain(String what) {
    return chain.orElseThrow(() -> NetworkView.needsChain(what));
  }

  public Policy policy() {
    chain("policy()");
    return Policy.local(fulfilment.localLevels());
  }

  public Map<String, Integer> levelsByName() {
    Map<String, Integer> known = levelsByName;
    if (known == null) {
      Map<String, Integer> levels = new LinkedHashMap<>();
      fulfilment.stocks().forEach(stock -> levels.put(stock.stage(), stock.localLevel()));
      known = Collections.unmodifiableMap(levels);
      levelsByName = known;
    }
    return known;
  }

  /** Returns each stage's stock, for a diagram. */
  public List<Description.Stock> diagramStock() {
    return fulfilment.stocks().stream()
        .map(
            stock ->
                new Description.Stock(
                    stock.stage(), "level " + Text.count(stock.localLevel()), stock.onHand()))
        .toList();
  }

  Description describe(Consumer<InputColumns> savedInputs) {
    return Description.ofAnswer(stages, fulfilment.promise().target().orElse(null), savedInputs);
  }

  /** Describes a result that is derived from this policy, and whose rows are not its stages. */
  public Description describeDerived() {
    return describe(
        saved ->
            saved
                .stageLists(List.of(stages))
                .add(Tables.indexed("", 1).localLevels(row -> levelsByName().values())));
  }
}
