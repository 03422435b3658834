package org.stockline.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.model.Sites.Site;
import tech.tablesaw.api.Table;

/**
 * A distribution tree: a warehouse that supplies many stores, perhaps through regional sites. Each
 * site has one supplier, and allocates its units in the order in which customers asked for them.
 * Immutable: each method returns a new network.
 *
 * <pre>{@code
 * Network.of("Hamburg", 35, 0.008)
 *     .site("North", "Hamburg", 3, 0.009)
 *     .store("Oslo", "North", 2, 0.01, Demand.poisson(9))
 *     .store("Web shop", "Hamburg", 0, 0.008, Demand.poisson(4))
 * }</pre>
 */
public final class Network implements SupplyChain, SelfDescribing {
  private static final int MOST_SITES_NAMED = 10;

  private final List<Site> sites;
  private final Provenance provenance;

  /**
   * Worked out on first use, so that adding a site stays cheap. Threads may each make their own.
   */
  private @Nullable Sites derived;

  private Network(List<Site> sites, Provenance provenance) {
    // Demands that were fitted in different periods are converted to one.
    Units units = provenance.units();
    for (Site site : sites) {
      units = site.demand() == null ? units : units.withDefaultTime(site.demand().timeScale());
    }
    TimeScale scale = units.scale();
    this.sites =
        scale == null
            ? sites
            : sites.stream()
                .map(
                    site ->
                        site.demand() == null ? site : site.withDemand(site.demand().per(scale)))
                .toList();
    this.provenance = provenance;
  }

  /** Starts a network with the site that buys from an outside supplier, who never runs out. */
  public static Network of(String name, double leadTime, double holdingCost) {
    return new Network(
        List.of(
            new Site(
                stage(name, leadTime, holdingCost),
                -1,
                OrderingRule.ONE_FOR_ONE,
                false,
                null,
                null)),
        Provenance.NONE);
  }

  /** Returns this network with a site that will supply others, such as a regional warehouse. */
  public Network site(String name, String supplier, double leadTime, double holdingCost) {
    return add(stage(name, leadTime, holdingCost), supplier, false, null);
  }

  /**
   * Returns this network with a site that serves customers. A web shop that is served from a
   * warehouse is a store with lead time 0, and its level is the stock that is set aside for it.
   */
  public Network store(
      String name, String supplier, double leadTime, double holdingCost, Demand demand) {
    return add(
        stage(name, leadTime, holdingCost),
        supplier,
        true,
        Objects.requireNonNull(demand, "demand"));
  }

  /**
   * Returns this network with a store whose demand comes later: from a sales history, or from
   * {@link #withDemand}.
   */
  public Network store(String name, String supplier, double leadTime, double holdingCost) {
    return add(stage(name, leadTime, holdingCost), supplier, true, null);
  }

  private static Stage stage(String name, double leadTime, double holdingCost) {
    String where = Sites.where(Checks.name("site", name));
    return new Stage(
        name,
        Checks.notNegative(where + ": lead time", leadTime),
        Checks.notNegative(where + ": holding cost", holdingCost));
  }

  private Network add(Stage stage, String supplier, boolean forCustomers, @Nullable Demand demand) {
    String where = Sites.where(stage.name());
    int from = find(supplier);
    if (find(stage.name()) >= 0) {
      throw new IllegalArgumentException(
          where + " appears twice; give each site its own name, since it has one supplier");
    }
    if (from < 0) {
      throw new IllegalArgumentException(
          where
              + ": supplier "
              + Text.quote(supplier)
              + (supplier.equals(stage.name())
                  ? " is the site itself, which makes a circle; use one of "
                  : " is not in the network; add it first, or use one of ")
              + someNames());
    }
    if (sites.get(from).forCustomers()) {
      throw new IllegalArgumentException(
          where + ": supplier " + Text.quote(supplier) + " is a store. " + splitAdvice(supplier));
    }
    if (sites.size() == Limits.MOST_SITES) {
      throw new IllegalArgumentException(
          where
              + " is past the limit of "
              + Text.count(Limits.MOST_SITES)
              + " sites; split the network, or merge small stores");
    }
    if (path(from).size() == Limits.MOST_TIERS) {
      throw new IllegalArgumentException(
          where
              + " is past the limit of "
              + Limits.MOST_TIERS
              + " tiers; merge sites that follow one another");
    }
    List<Site> larger = new ArrayList<>(sites);
    larger.add(new Site(stage, from, OrderingRule.ONE_FOR_ONE, forCustomers, demand, null));
    return new Network(larger, provenance.withTypedNumbers());
  }

  private static String splitAdvice(String site) {
    return "A site either has customers or supplies others; give the customers of "
        + Text.quote(site)
        + " a store of their own, supplied by it with lead time 0";
  }

  /** Returns this network with other demand at one store. */
  public Network withDemand(String store, Demand demand) {
    Objects.requireNonNull(demand, "demand");
    return with(storeIndex(store), site -> site.withDemand(demand));
  }

  /**
   * Returns this network with a store that has a target of its own. There it takes the place of the
   * target of {@code Stockline.solve}, and under {@code solveOverall} it holds as well, by its own
   * measure and window.
   */
  public Network withTarget(String store, ServiceTarget target) {
    Objects.requireNonNull(target, "target");
    return with(storeIndex(store), site -> site.withTarget(target));
  }

  /** Returns this network with another lead time at one site. */
  public Network withLeadTime(String site, double leadTime) {
    return with(
        indexOf(site), old -> old.withStage(stage(site, leadTime, old.stage().holdingCost())));
  }

  /** Returns this network with another holding cost at one site. */
  public Network withHoldingCost(String site, double holdingCost) {
    return with(
        indexOf(site), old -> old.withStage(stage(site, old.stage().leadTime(), holdingCost)));
  }

  /** Returns this network with a first site that orders whole batches. No other site can. */
  public Network withBatch(String site, int batch) {
    if (indexOf(site) > 0 && batch > 1) {
      throw Checks.bad(
          Sites.where(site) + ": batch",
          batch,
          "is not possible, since its orders would no longer come at random; only the first site, "
              + Text.quote(sites.get(0).stage().name())
              + ", may have a batch, so give this one a review interval instead");
    }
    return with(indexOf(site), old -> old.withRule(old.rule().withBatch(Sites.where(site), batch)));
  }

  /**
   * Returns this network with a site that orders only at this interval; 0 for continuously. Unless
   * its lead time varies, the interval must be a multiple of that of each site that it supplies,
   * and with none of its own it takes one that those all share.
   */
  public Network withReviewInterval(String site, double interval) {
    return with(
        indexOf(site),
        old -> old.withRule(old.rule().withReviewInterval(Sites.where(site), interval)));
  }

  /**
   * Returns this network with a lead time that varies about its mean, with this standard deviation.
   * It is gamma, and no order overtakes another.
   */
  public Network withLeadTimeSd(String site, double sd) {
    return with(
        indexOf(site), old -> old.withRule(old.rule().withLeadTimeSd(Sites.where(site), sd)));
  }

  /**
   * Returns this network with names for its unit of time and its currency. Its numbers stay as they
   * are, except that a demand fitted in another period is converted.
   */
  @Override
  public Network withUnits(Units units) {
    return new Network(sites, provenance.with(units));
  }

  private Network with(int index, UnaryOperator<Site> change) {
    Site site = change.apply(sites.get(index));
    site.rule().checkLeadTime("site", site.stage());
    List<Site> changed = new ArrayList<>(sites);
    changed.set(index, site);
    return new Network(changed, provenance);
  }

  /**
   * Returns this network as one that was read, with its units and notes to pass on.
   *
   * @hidden
   */
  @Internal
  public Network described(Units units, List<String> more) {
    return new Network(sites, provenance.read(units, more));
  }

  /**
   * Returns this network with a sentence on the columns that it was read from.
   *
   * @hidden
   */
  @Internal
  public Network readFrom(String source) {
    return new Network(sites, provenance.readFrom(source));
  }

  /**
   * Returns this network with the demand that a function gives each store, by its name, which may
   * be none.
   *
   * @hidden
   */
  @Internal
  public Network withDemands(Function<String, Optional<Demand>> demand) {
    return new Network(
        IntStream.range(0, sites.size())
            .mapToObj(
                j ->
                    isStore(j)
                        ? sites
                            .get(j)
                            .withDemand(demand.apply(sites.get(j).stage().name()).orElse(null))
                        : sites.get(j))
            .toList(),
        provenance);
  }

  /**
   * Returns this network with other holding costs.
   *
   * @hidden
   */
  @Internal
  @Override
  public Network withHoldingCosts(IntToDoubleFunction cost, String currency) {
    return new Network(
        IntStream.range(0, sites.size())
            .mapToObj(
                j ->
                    sites
                        .get(j)
                        .withStage(sites.get(j).stage().withHoldingCost(cost.applyAsDouble(j))))
            .toList(),
        provenance.inCurrency(currency));
  }

  /**
   * Returns this network with no demand at any store.
   *
   * @hidden
   */
  @Internal
  @Override
  public Network withoutDemand() {
    return withDemands(store -> Optional.empty());
  }

  /**
   * Returns this network without the sites through which no demand passes. Some store must have a
   * demand.
   *
   * @hidden
   */
  @Internal
  public Network withoutIdleSites() {
    List<Site> kept = new ArrayList<>();
    int[] newIndexes = new int[sites.size()];
    for (int j = 0; j < sites.size(); j++) {
      newIndexes[j] = kept.size();
      if (rate(j) > 0) {
        kept.add(sites.get(j).withSupplier(j == 0 ? -1 : newIndexes[supplier(j)]));
      }
    }
    return new Network(kept, provenance);
  }

  /**
   * Returns the same sites as a chain, if there is no branch. Every store must have a demand.
   *
   * @hidden
   */
  @Internal
  public Optional<SerialChain> asChain() {
    if (stores().size() > 1) {
      return Optional.empty();
    }
    SerialChain chain = SerialChain.of(demands(0).get(0));
    for (Site site : sites) {
      chain = chain.stage(site.stage().name(), site.stage().leadTime(), site.stage().holdingCost());
    }
    return Optional.of(
        chain.withRules(sites.stream().map(Site::rule).toList()).described(units(), List.of()));
  }

  /** Returns the names of all sites, in the order in which they were added. */
  @Override
  public List<String> names() {
    return List.copyOf(derived().indexes.keySet());
  }

  /** Returns the names of the sites that supply no other, and so serve customers. */
  public List<String> stores() {
    return IntStream.range(0, sites.size())
        .filter(this::isStore)
        .mapToObj(j -> sites.get(j).stage().name())
        .toList();
  }

  /** Returns the units, as far as they were named or came with a file or a fitted demand. */
  @Override
  public Units units() {
    return provenance.unitsFor(
        sites.stream()
            .map(Site::demand)
            .filter(demand -> demand != null && demand.timeScale() != null)
            .findFirst()
            .orElse(null));
  }

  private Sites derived() {
    Sites known = derived;
    if (known == null) {
      known = new Sites(sites);
      derived = known;
    }
    return known;
  }

  private int find(String name) {
    return IntStream.range(0, sites.size())
        .filter(j -> sites.get(j).stage().name().equals(name))
        .findFirst()
        .orElse(-1);
  }

  private String someNames() {
    return Text.quote(names(), MOST_SITES_NAMED);
  }

  /**
   * Returns the index of a site, and refuses an unknown name.
   *
   * @hidden
   */
  @Internal
  @Override
  public int indexOf(String site) {
    int index = derived == null ? find(site) : derived.indexes.getOrDefault(site, -1);
    if (index < 0) {
      throw new IllegalArgumentException(
          Sites.where(site) + " is not in the network; use one of " + someNames());
    }
    return index;
  }

  /**
   * Returns whether a site has this name.
   *
   * @hidden
   */
  @Internal
  public boolean hasSite(String name) {
    return derived().indexes.containsKey(name);
  }

  /**
   * Returns the index of a store, and refuses a site that supplies others.
   *
   * @hidden
   */
  @Internal
  @Override
  public int storeIndex(String store) {
    int index = indexOf(store);
    // While a network is being built, one search is cheaper than indexing each new version of it.
    if (derived == null
        ? sites.stream().anyMatch(site -> site.supplier() == index)
        : !isStore(index)) {
      throw new IllegalArgumentException(
          Sites.where(store) + " is not a store. " + splitAdvice(store));
    }
    return index;
  }

  /**
   * Returns the error for something that is asked of a network with a branch, and takes only a
   * chain.
   *
   * @hidden
   */
  @Internal
  public static IllegalArgumentException needsChain(String what) {
    return new IllegalArgumentException(
        what
            + " cannot take a network with more than one store, since it needs a chain, as the paper's methods and replay do. To backtest one, pass its plan to Stockline.backtest(plan). A network has solve, solveOverall, evaluate, simulate and pooling, and its results have network(), localLevels() and toTable()");
  }

  /**
   * Returns each site's name, lead time and holding cost.
   *
   * @hidden
   */
  @Internal
  @Override
  public List<Stage> stages() {
    return derived().stages;
  }

  /**
   * Returns a site's supplier.
   *
   * @hidden
   */
  @Internal
  @Override
  public int supplier(int site) {
    return sites.get(site).supplier();
  }

  /**
   * Returns the sites that one supplies.
   *
   * @hidden
   */
  @Internal
  @Override
  public List<Integer> receivers(int site) {
    return derived().receivers.get(site);
  }

  /**
   * Returns a site's rule, as in use.
   *
   * @hidden
   */
  @Internal
  @Override
  public OrderingRule rule(int site) {
    return derived().rules[site];
  }

  /**
   * Returns the demands of the stores at and below a site, as far as they have one.
   *
   * @hidden
   */
  @Internal
  @Override
  public List<Demand> demands(int site) {
    return derived()
        .storesBelow(site)
        .mapToObj(j -> sites.get(j).demand())
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * Returns the sum of the means of those demands.
   *
   * @hidden
   */
  @Internal
  @Override
  public double rate(int site) {
    return derived().rates[site];
  }

  /**
   * Returns a store's own target, if it has one.
   *
   * @hidden
   */
  @Internal
  @Override
  public Optional<ServiceTarget> ownTarget(int site) {
    return Optional.ofNullable(sites.get(site).target());
  }

  /**
   * Returns whether any store has a demand.
   *
   * @hidden
   */
  @Internal
  @Override
  public boolean hasDemand() {
    return rate(0) > 0;
  }

  /**
   * Returns demand with the mean and the variance of all the stores' together.
   *
   * @hidden
   */
  @Internal
  @Override
  public Demand demand() {
    return Demand.pooled(demands(0));
  }

  /**
   * Returns the shape of a network.
   *
   * @hidden
   */
  @Internal
  @Override
  public Shape shape() {
    return Shape.NETWORK;
  }

  /**
   * Returns the sites as the nodes of a diagram.
   *
   * @hidden
   */
  @Internal
  @Override
  public List<Node> nodes() {
    return IntStream.range(0, sites.size())
        .mapToObj(
            j ->
                new Node(
                    sites.get(j).stage(),
                    j == 0 ? "" : sites.get(supplier(j)).stage().name(),
                    1,
                    rule(j),
                    sites.get(j).demand(),
                    sites.get(j).target()))
        .toList();
  }

  /**
   * Returns whether some store's demand has to be replaced by a geometric one, so that no figure is
   * exact.
   *
   * @hidden
   */
  @Internal
  public boolean isApproximated() {
    return stores().size() > 1
        && demands(0).stream().anyMatch(demand -> !demand.law().isGeometric());
  }

  /**
   * Refuses review intervals that do not nest. They can be judged only once all the sites are
   * there.
   *
   * @hidden
   */
  @Internal
  public void checkIntervals() {
    derived().checkNesting();
  }

  /**
   * Refuses those, and a store with no demand.
   *
   * @hidden
   */
  @Internal
  public void checkUsable() {
    checkIntervals();
    for (int j = 0; j < sites.size(); j++) {
      if (isStore(j) && rate(j) == 0) {
        String name = sites.get(j).stage().name();
        throw new IllegalArgumentException(
            Sites.where(name)
                + " supplies no other site and has no demand; add its stores, give it one with .withDemand("
                + Text.quote(name)
                + ", ...) or a file's demand_rate, or take it from past sales with Stockline.solve(network, target, history)");
      }
    }
  }

  /**
   * Returns local levels in the order of the sites. It refuses any that is missing, unknown or no
   * whole number.
   *
   * @hidden
   */
  @Internal
  public int[] levels(Map<String, ? extends Number> bySite) {
    checkUsable();
    bySite.keySet().stream().sorted().forEach(this::indexOf);
    int[] levels =
        IntStream.range(0, sites.size())
            .map(j -> level(j, bySite.get(sites.get(j).stage().name())))
            .toArray();
    Policy.local(levels); // It refuses a total past the limit.
    return levels;
  }

  /**
   * Refuses local levels, in the order of the sites, that plan backorders.
   *
   * @hidden
   */
  @Internal
  public void checkLevels(Policy levels) {
    level(0, levels.localLevels().get(0));
  }

  private int level(int site, @Nullable Number given) {
    String where = Sites.where(sites.get(site).stage().name());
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
    if (level < batch - 1 && stores().size() > 1) {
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

  @Override
  public List<String> notes() {
    // A lead time of 0 is how a web shop is described, and no slip.
    List<String> all =
        provenance.notes(
            null,
            IntStream.range(0, sites.size())
                .filter(j -> !isStore(j) || stages().get(j).leadTime() > 0)
                .mapToObj(stages()::get)
                .toList());
    demands(0).forEach(demand -> all.addAll(demand.notes()));
    if (isApproximated()) {
      all.add(
          "A network takes only Poisson demand and that of Demand.ofMeanAndVariance exactly. Other demand is replaced by the nearest of these in mean and variance, so the figures are approximate, and nothing is proven. A simulation keeps the real order sizes, if there are any.");
    }
    List<OrderingRule> given = sites.stream().map(Site::rule).toList();
    double longest = derived().storesBelow(0).mapToDouble(this::leadTimeTo).max().orElseThrow();
    all.addAll(
        ChainNotes.onOrdering(given, !given.equals(List.of(derived().rules)), stages(), longest));
    if (hasDemand()) {
      asChain()
          .ifPresent(
              chain ->
                  all.addAll(
                      ChainNotes.onDemand(
                          chain.demand(), stages(), chain.ordering(), chain.countingUnit())));
    }
    return all.stream().distinct().toList();
  }

  /**
   * Columns: site, supplier, lead_time, holding_cost, demand_rate, demand_variance; distribution,
   * if any demand is normal; batch, review_interval and lead_time_sd as in use, if any is set;
   * measure, target and window, if any store has a target of its own; and order_sizes, if any are
   * neither 1 nor geometric.
   */
  @Override
  public Table toTable() {
    List<Node> nodes = nodes();
    Tables<Node> table =
        Tables.of("Network", nodes)
            .text("site", node -> node.stage().name())
            .text("supplier", Node::parent)
            .time("lead_time", node -> node.stage().leadTime())
            .cost("holding_cost", node -> node.stage().holdingCost())
            .number(
                "demand_rate", node -> node.demand() == null ? Double.NaN : node.demand().mean())
            .number(
                "demand_variance",
                node -> node.demand() == null ? Double.NaN : node.demand().variance())
            .textUnlessBlank(
                "distribution",
                node -> node.demand() == null ? "" : node.demand().law().savedName());
    if (hasOrdering()) {
      OrderingRule.addColumns(table, node -> Optional.of(node.rule()));
    }
    if (nodes.stream().anyMatch(node -> node.target() != null)) {
      ServiceTarget.addColumns(table, node -> Optional.ofNullable(node.target()));
    }
    SavedColumn.ORDER_SIZES.addTo(table, node -> OrderSizeList.of(node.demand()));
    return table
        .leading(
            "supplier", "lead_time", "holding_cost", "demand_rate", "demand_variance", "target")
        .build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network that && nodes().equals(that.nodes());
  }

  @Override
  public int hashCode() {
    return nodes().hashCode();
  }

  /**
   * Returns how this is labelled, displayed and saved.
   *
   * @hidden
   */
  @Internal
  @Override
  public Description description() {
    return Description.ofSubject(this);
  }

  @Override
  public String toString() {
    int stores = stores().size();
    int waiting = stores - demands(0).size();
    return "A network of "
        + Text.count(sites.size(), "site")
        + ", with "
        + Text.count(stores, "store")
        + (waiting == stores
            ? " and no demand yet"
            : waiting > 0
                ? ", of which " + Text.count(waiting) + " without demand"
                : " and a demand of " + Text.about(rate(0)) + units().per())
        + provenance.sentence();
  }
}
