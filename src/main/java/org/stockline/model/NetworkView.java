package org.stockline.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.Sites.Site;
import org.stockline.probability.demand.DemandProcess;
import tech.tablesaw.api.Table;

/**
 * A {@code Network} as the engines see it: numbered sites, whom each supplies, the demand that
 * passes through it, and the rule by which it orders. Its stores may still lack a demand.
 * Immutable.
 *
 * @hidden
 */
@Internal
public final class NetworkView extends SupplyChain {
  final Sites sites;

  private final List<String> storeNames;
  private final List<List<Integer>> receivers = new ArrayList<>();

  /** The mean demand of the stores at and below each site, as far as they have one. */
  private final double[] rates;

  /** The rules in use. A site with no review interval may take that of its receivers. */
  private final OrderingRule[] rules;

  NetworkView(Sites sites) {
    super(sites.all.stream().map(Site::stage).toList());
    this.sites = sites;
    for (Site site : sites.all) {
      if (site.supplier() >= 0) {
        receivers.get(site.supplier()).add(receivers.size());
      }
      receivers.add(new ArrayList<>());
    }
    receivers.replaceAll(List::copyOf);
    storeNames = stores().mapToObj(this::name).toList();
    rates = new double[size()];
    rules = new OrderingRule[size()];
    for (int j = size() - 1; j >= 0; j--) {
      DemandProcess own = site(j).demand();
      rates[j] =
          own != null ? own.mean() : receivers.get(j).stream().mapToDouble(i -> rates[i]).sum();
      rules[j] = inherited(site(j).rule(), receivers.get(j));
    }
  }

  /** A site with a fixed lead time and no interval takes the one that all its receivers share. */
  private OrderingRule inherited(OrderingRule own, List<Integer> next) {
    double[] intervals =
        next.stream().mapToDouble(i -> rules[i].reviewInterval()).distinct().toArray();
    return own.reviewInterval() == 0 && own.leadTimeSd() == 0 && intervals.length == 1
        ? new OrderingRule(own.batch(), intervals[0], 0)
        : own;
  }

  // ---- The sites and their demand ----

  private Site site(int index) {
    return sites.all.get(index);
  }

  public List<String> storeNames() {
    return storeNames;
  }

  public boolean hasSite(String name) {
    return sites.has(name);
  }

  @Override
  public int indexOf(String site) {
    return sites.indexOf(site);
  }

  @Override
  public int storeIndex(String store) {
    return sites.storeIndex(store);
  }

  @Override
  public boolean hasBranch() {
    return storeNames.size() > 1;
  }

  @Override
  public Shape shape() {
    return Shape.NETWORK;
  }

  @Override
  public int supplier(int site) {
    return site(site).supplier();
  }

  @Override
  public List<Integer> receivers(int site) {
    return receivers.get(site);
  }

  @Override
  public OrderingRule rule(int site) {
    return rules[site];
  }

  @Override
  public Optional<ServiceTarget> ownTarget(int site) {
    return Optional.ofNullable(site(site).target());
  }

  @Override
  public boolean hasDemand() {
    return rate(0) > 0;
  }

  @Override
  public DemandProcess demand() {
    return DemandProcess.pooled(demands(0));
  }

  @Override
  public List<DemandProcess> demands(int site) {
    return storesBelow(site).mapToObj(j -> site(j).demand()).filter(Objects::nonNull).toList();
  }

  /** Returns the stores at and below a site. */
  private IntStream storesBelow(int site) {
    return receivers.get(site).isEmpty()
        ? IntStream.of(site)
        : receivers.get(site).stream().flatMapToInt(this::storesBelow);
  }

  @Override
  public double rate(int site) {
    return rates[site];
  }

  /**
   * Returns whether some store's demand has to be replaced by a geometric one, so that no figure is
   * exact.
   */
  public boolean isApproximated() {
    return hasBranch() && demands(0).stream().anyMatch(demand -> !demand.law().isGeometric());
  }

  // ---- Other versions of the network ----

  /**
   * Returns this network with the demand that a function gives each store, by its name, which may
   * be none.
   */
  public NetworkView withDemands(Function<String, Optional<DemandProcess>> demand) {
    return new NetworkView(
        sites.withEach(
            j -> isStore(j) ? site(j).withDemand(demand.apply(name(j)).orElse(null)) : site(j),
            sites.provenance));
  }

  @Override
  public NetworkView withoutDemand() {
    return withDemands(store -> Optional.empty());
  }

  @Override
  public NetworkView withUnits(UnitSystem units) {
    return new NetworkView(sites.with(sites.provenance.with(units)));
  }

  /** Returns this network as one that was read, with its units and notes to pass on. */
  public NetworkView described(UnitSystem units, List<String> more) {
    return new NetworkView(sites.with(sites.provenance.read(units, more)));
  }

  /** Returns this network with a sentence on the columns that it was read from. */
  public NetworkView readFrom(String source) {
    return new NetworkView(sites.with(sites.provenance.readFrom(source)));
  }

  @Override
  public NetworkView withHoldingCosts(IntToDoubleFunction cost, String currency) {
    return new NetworkView(
        sites.withEach(
            j -> site(j).withStage(stages.get(j).withHoldingCost(cost.applyAsDouble(j))),
            sites.provenance.inCurrency(currency)));
  }

  /**
   * Returns this network without the sites through which no demand passes. Some store must have a
   * demand.
   */
  public NetworkView withoutIdleSites() {
    List<Site> kept = new ArrayList<>();
    int[] newIndexes = new int[size()];
    for (int j = 0; j < size(); j++) {
      newIndexes[j] = kept.size();
      if (rate(j) > 0) {
        kept.add(site(j).withSupplier(j == 0 ? -1 : newIndexes[supplier(j)]));
      }
    }
    return new NetworkView(Sites.of(kept, sites.provenance));
  }

  /** Returns the same sites as a chain, if there is no branch. The store must have a demand. */
  public Optional<ChainView> asChain() {
    if (hasBranch()) {
      return Optional.empty();
    }
    ChainView chain = ChainView.EMPTY.withDemand(demands(0).get(0));
    for (Stage site : stages) {
      chain = chain.plus(site);
    }
    return Optional.of(chain.withRules(givenRules()).described(units(), List.of()));
  }

  private List<OrderingRule> givenRules() {
    return sites.all.stream().map(Site::rule).toList();
  }

  // ---- Checks ----

  /**
   * Returns the error for something that is asked of a network with a branch, and takes only a
   * chain.
   */
  public static IllegalArgumentException needsChain(String what) {
    return new IllegalArgumentException(
        what
            + " cannot take a network with more than one store, since it needs a chain, as the paper's methods and replay do. To backtest one, pass its plan to Stockline.backtest(plan). A network has solve, solveOverall, evaluate, simulate and pooling, and its results have network(), localLevels() and toTable()");
  }

  /**
   * Refuses a review interval that cannot be timed to the supplier's. That can be judged only once
   * all the sites are there.
   */
  public void checkIntervals() {
    for (int i = 1; i < size(); i++) {
      int supplier = supplier(i);
      double own = rules[supplier].reviewInterval();
      double next = rules[supplier].timedInterval(rules[i]);
      if (next > 0
          && (own / next > Ordering.MOST_NESTED_REVIEWS || !Ordering.isMultiple(own, next))) {
        // An inherited interval is changed where it was set.
        int setter = i;
        while (site(setter).rule().reviewInterval() == 0) {
          setter = receivers.get(setter).get(0);
        }
        String receiver = Text.quote(name(setter));
        throw Checks.bad(
            Text.named("site", name(supplier)) + ": review interval",
            own,
            own / next > Ordering.MOST_NESTED_REVIEWS
                ? "is over "
                    + Text.count(Ordering.MOST_NESTED_REVIEWS)
                    + " times that of "
                    + receiver
                    + "; let that site order continuously, with an interval of 0"
                : "is not a multiple of the "
                    + Text.brief(next)
                    + " at "
                    + receiver
                    + "; give it "
                    + Text.rounded(Math.ceil(own / next) * next)
                    + " or none, or give "
                    + receiver
                    + " "
                    + Text.rounded(own / Math.ceil(own / next)));
      }
    }
  }

  /** Refuses review intervals that do not nest, and a store with no demand. */
  public void checkUsable() {
    checkIntervals();
    for (int j = 0; j < size(); j++) {
      if (isStore(j) && rate(j) == 0) {
        String name = name(j);
        throw new IllegalArgumentException(
            Text.named("site", name)
                + " supplies no other site and has no demand; add its stores, give it one with .withDemand("
                + Text.quote(name)
                + ", ...) or a file's demand_rate, or take it from past sales with Stockline.solve(network, target, history)");
      }
    }
  }

  /**
   * Returns local levels in the order of the sites. It refuses any that is missing, unknown or no
   * whole number.
   */
  public int[] levels(Map<String, ? extends Number> bySite) {
    checkUsable();
    bySite.keySet().stream().sorted().forEach(this::indexOf);
    int[] levels = IntStream.range(0, size()).map(j -> level(j, bySite.get(name(j)))).toArray();
    Policy.local(levels); // It refuses a total past the limit.
    return levels;
  }

  /** Refuses local levels, in the order of the sites, that plan backorders. */
  public void checkLevels(Policy levels) {
    level(0, levels.localLevels().get(0));
  }

  private int level(int site, @Nullable Number given) {
    String where = Text.named("site", name(site));
    if (given == null) {
      throw new IllegalArgumentException(
          where + " has no level; give one for each site, which may be 0");
    }
    double level = Checks.notNegative(where + ": level", given.doubleValue());
    if (level % 1 != 0 || level > Limits.MOST_UNITS) {
      throw Checks.bad(
          where + ": level",
          level,
          "is not a whole number up to "
              + Text.count(Limits.MOST_UNITS)
              + "; count in whole units");
    }
    int batch = rule(site).batch();
    if (level < batch - 1 && hasBranch()) {
      throw Checks.bad(
          where + ": level",
          level,
          "would leave stores waiting for a batch of "
              + batch
              + " to fill; give at least "
              + (batch - 1));
    }
    return (int) level;
  }

  // ---- Words and tables ----

  @Override
  public UnitSystem units() {
    return sites.units;
  }

  @Override
  public List<String> notes() {
    // A lead time of 0 is how a web shop is described, and no slip.
    List<Stage> checked =
        IntStream.range(0, size())
            .filter(j -> !isStore(j) || leadTime(j) > 0)
            .mapToObj(stages::get)
            .toList();
    double longest = stores().mapToDouble(this::leadTimeTo).max().orElseThrow();
    Optional<ChainView> chain = hasDemand() ? asChain() : Optional.empty();
    return Notes.join(
        sites.provenance.notes(null, checked),
        Notes.join(demands(0), DemandProcess::notes),
        Notes.when(
            isApproximated(),
            "A network takes only Poisson demand and that of Demand.ofMeanAndVariance exactly. Other demand is replaced by the nearest of these in mean and variance, so the figures are approximate, and nothing is proven. A simulation keeps the real order sizes, if there are any."),
        ChainNotes.onOrdering(givenRules(), !givenRules().equals(List.of(rules)), stages, longest),
        chain.map(ChainView::notesOnDemand).orElse(List.of()));
  }

  @Override
  public List<Node> nodes() {
    return IntStream.range(0, size())
        .mapToObj(
            j ->
                new Node(
                    stages.get(j), supplierName(j), 1, rule(j), site(j).demand(), site(j).target()))
        .toList();
  }

  @Override
  public Table toTable() {
    return InputTables.ofNetwork(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NetworkView that && nodes().equals(that.nodes());
  }

  @Override
  public int hashCode() {
    return nodes().hashCode();
  }

  @Override
  public String toString() {
    int stores = storeNames.size();
    int waiting = stores - demands(0).size();
    return "A network of "
        + Text.count(size(), "site")
        + ", with "
        + Text.count(stores, "store")
        + (waiting == stores
            ? " and no demand yet"
            : waiting > 0
                ? ", of which " + Text.count(waiting) + " without demand"
                : " and a demand of " + Text.about(rate(0)) + units().per())
        + sites.provenance.sentence();
  }
}
