package org.stockline.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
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
public final class Network implements ModelInput {
  private final Sites sites;

  /** Built on first use, so that adding a site stays cheap. Threads may each make their own. */
  private @Nullable NetworkView view;

  private Network(Sites sites) {
    this.sites = sites;
  }

  /** Starts a network with the site that buys from an outside supplier, who never runs out. */
  public static Network of(String name, double leadTime, double holdingCost) {
    return new Network(Sites.of(Sites.stage(name, leadTime, holdingCost)));
  }

  /** Returns this network with a site that will supply others, such as a regional warehouse. */
  public Network site(String name, String supplier, double leadTime, double holdingCost) {
    return new Network(sites.plus(Sites.stage(name, leadTime, holdingCost), supplier, false));
  }

  /**
   * Returns this network with a site that serves customers. A web shop that is served from a
   * warehouse is a store with lead time 0, and its level is the stock that is set aside for it.
   */
  public Network store(
      String name, String supplier, double leadTime, double holdingCost, Demand demand) {
    return store(name, supplier, leadTime, holdingCost).withDemand(name, demand);
  }

  /**
   * Returns this network with a store whose demand comes later: from a sales history, or from
   * {@link #withDemand}.
   */
  public Network store(String name, String supplier, double leadTime, double holdingCost) {
    return new Network(sites.plus(Sites.stage(name, leadTime, holdingCost), supplier, true));
  }

  /** Returns this network with other demand at one store. */
  public Network withDemand(String store, Demand demand) {
    Objects.requireNonNull(demand, "demand");
    return with(sites.storeIndex(store), old -> old.withDemand(demand.process()));
  }

  /**
   * Returns this network with a store that has a target of its own. There it takes the place of the
   * target of {@code Stockline.solve}, and under {@code solveOverall} it holds as well, by its own
   * measure and window.
   */
  public Network withTarget(String store, ServiceTarget target) {
    Objects.requireNonNull(target, "target");
    return with(sites.storeIndex(store), site -> site.withTarget(target));
  }

  /** Returns this network with another lead time at one site. */
  public Network withLeadTime(String site, double leadTime) {
    return with(
        sites.indexOf(site),
        old -> old.withStage(Sites.stage(site, leadTime, old.stage().holdingCost())));
  }

  /** Returns this network with another holding cost at one site. */
  public Network withHoldingCost(String site, double holdingCost) {
    return with(
        sites.indexOf(site),
        old -> old.withStage(Sites.stage(site, old.stage().leadTime(), holdingCost)));
  }

  /** Returns this network with a first site that orders whole batches. No other site can. */
  public Network withBatch(String site, int batch) {
    if (sites.indexOf(site) > 0 && batch > 1) {
      throw Checks.bad(
          Text.named("site", site) + ": batch",
          batch,
          "is not possible, since its orders would no longer come at random; only the first site, "
              + Text.quote(sites.all.get(0).stage().name())
              + ", may have a batch, so give this one a review interval instead");
    }
    return withRule(site, rule -> rule.withBatch(Text.named("site", site), batch));
  }

  /**
   * Returns this network with a site that orders only at this interval; 0 for continuously. Unless
   * its lead time varies, the interval must be a multiple of that of each site that it supplies,
   * and with none of its own it takes one that those all share.
   */
  public Network withReviewInterval(String site, double interval) {
    return withRule(site, rule -> rule.withReviewInterval(Text.named("site", site), interval));
  }

  /**
   * Returns this network with a lead time that varies about its mean, with this standard deviation.
   * It is gamma, and no order overtakes another.
   */
  public Network withLeadTimeSd(String site, double sd) {
    return withRule(site, rule -> rule.withLeadTimeSd(Text.named("site", site), sd));
  }

  /**
   * Returns this network with names for its unit of time and its currency. Its numbers stay as they
   * are, except that a demand fitted in another period is converted.
   */
  public Network withUnits(Units units) {
    return new Network(sites.with(sites.provenance.with(units.system)));
  }

  private Network withRule(String site, UnaryOperator<OrderingRule> change) {
    return with(sites.indexOf(site), old -> old.withRule(change.apply(old.rule())));
  }

  private Network with(int site, UnaryOperator<Site> change) {
    return new Network(sites.with(site, change));
  }

  /** Returns the names of all sites, in the order in which they were added. */
  public List<String> names() {
    return view().names();
  }

  /** Returns the names of the sites that supply no other, and so serve customers. */
  public List<String> stores() {
    return view().storeNames();
  }

  /** Returns the units, as far as they were named or came with a file or a fitted demand. */
  public Units units() {
    return new Units(view().units());
  }

  @Override
  public List<String> notes() {
    return view().notes();
  }

  /**
   * Columns: site, supplier, lead_time, holding_cost, demand_rate, demand_variance; distribution,
   * if any demand is normal; batch, review_interval and lead_time_sd as in use, if any is set;
   * measure, target and window, if any store has a target of its own; and order_sizes, if any are
   * neither 1 nor geometric.
   */
  @Override
  public Table toTable() {
    return view().toTable();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network that && view().equals(that.view());
  }

  @Override
  public int hashCode() {
    return view().hashCode();
  }

  @Override
  public String toString() {
    return view().toString();
  }

  /**
   * Returns this network as the engines see it.
   *
   * @hidden
   */
  @Internal
  @Override
  public NetworkView view() {
    NetworkView known = view;
    if (known == null) {
      known = new NetworkView(sites);
      view = known;
    }
    return known;
  }

  /**
   * Returns a network that the library has read or derived.
   *
   * @hidden
   */
  @Internal
  public static Network from(NetworkView view) {
    Network network = new Network(view.sites);
    network.view = view;
    return network;
  }
}
