package org.stockline.io.format;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.job.Job;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.column.Field;
import org.stockline.io.column.Row;
import org.stockline.io.column.Schema;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.StageLayout;
import org.stockline.model.Network;
import org.stockline.model.NetworkView;
import org.stockline.model.ServiceTarget;
import org.stockline.model.promise.Criterion;
import org.stockline.probability.demand.DemandProcess;
import org.stockline.study.catalog.ItemSpec;

/**
 * Reads a network, which has a row for each site in any order. Those that supply no other are the
 * stores.
 */
public final class NetworkFormat {
  static final List<Field> NUMERIC =
      List.of(
          Field.DEMAND_RATE,
          Field.DEMAND_VARIANCE,
          Field.DEMAND_SD,
          Field.TARGET,
          Field.WINDOW,
          Field.BATCH,
          Field.REVIEW_INTERVAL,
          Field.LEAD_TIME_SD);

  public static final Schema SCHEMA =
      StageLayout.schema(
          List.of(Field.SITE, Field.SUPPLIER, Field.LEAD_TIME, Field.HOLDING_COST),
          Stream.concat(
                  NUMERIC.stream(),
                  Stream.of(Field.DISTRIBUTION, Field.MEASURE, Field.TIME_UNIT, Field.CURRENCY))
              .toList());

  private final StageColumns columns;
  private final SiteRows sites;
  private final @Nullable TimeScale timeUnit;
  private final List<Row> stores;

  NetworkFormat(StageColumns columns, SiteRows sites, @Nullable TimeScale timeUnit) {
    this.columns = columns;
    this.sites = sites;
    this.timeUnit = timeUnit;
    stores = sites.inOrder.stream().filter(sites::isStore).toList();
  }

  public static Network read(Sheet sheet) {
    StageColumns columns = new StageColumns(sheet, NUMERIC, Field.SITE, Field.SUPPLIER);
    columns.noteUnitsOfDemandAndWindow();
    columns.noteIfServiceLevel();
    List<Row> rows =
        StageColumns.resolved(
            columns.withoutTotal(columns.rows, Field.SITE), Field.SUPPLIER, Field.SITE);
    rows.forEach(Row::check);
    return new NetworkFormat(
            columns, new SiteRows(rows, Field.SITE), columns.timeUnitOrThatOfDemand(rows.get(0)))
        .readAlone();
  }

  /** Any target of a store is its own. */
  private Network readAlone() {
    Network network = network(false);
    for (Row store : stores) {
      if (nearest(store, Field.TARGET).isPresent()) {
        network = network.withTarget(store.name(sites.name), target(store));
      } else if (nearest(store, Field.WINDOW).isPresent()
          || nearest(store, Field.MEASURE).isPresent()) {
        throw store.error(
            Text.named("site", store.name(sites.name))
                + " has a window or a measure, but no target; give it one in a column target, or leave those out");
      }
    }
    return Network.from(
        network
            .view()
            .described(network.view().units(), columns.sheet.messages().notes())
            .readFrom(columns.sheet.source()));
  }

  /**
   * Reads the network of an item in a catalog. A target on the first site's row is the item's, and
   * a store has its own if that differs or is marked so. With none there, each target that stands
   * on a store's way is its own, and the lowest serves as the item's.
   */
  ItemSpec readItem(String name) {
    Network network = network(true);
    if (new DemandRows(columns, sites.inOrder).lacksTarget()) {
      return ItemSpec.of(name, network.view(), null);
    }
    List<ServiceTarget> targets = stores.stream().map(this::target).toList();
    boolean firstHasTarget = !sites.inOrder.get(0).cell(Field.TARGET).isEmpty();
    ServiceTarget common =
        firstHasTarget
            ? targetOfFirstSite(targets)
            : Collections.min(targets, Comparator.comparingDouble(ServiceTarget::level));
    for (int i = 0; i < stores.size(); i++) {
      Row store = stores.get(i);
      boolean isOwn =
          store.cell(SavedColumn.TARGET_IS_OWN).isEmpty()
              ? !firstHasTarget && nearest(store, Field.TARGET).isPresent()
              : store.isSet(SavedColumn.TARGET_IS_OWN);
      if (isOwn || !targets.get(i).equals(common)) {
        network = network.withTarget(store.name(sites.name), targets.get(i));
      }
    }
    return ItemSpec.of(name, network.view(), common);
  }

  /** If its row has only a level, it takes a measure and a window that all the stores share. */
  private ServiceTarget targetOfFirstSite(List<ServiceTarget> ofStores) {
    Row first = sites.inOrder.get(0);
    ServiceTarget stated = target(first);
    return (first.cell(Field.MEASURE) + first.cell(Field.WINDOW)).isEmpty()
            && ofStores.stream().map(Criterion::of).distinct().count() == 1
        ? ofStores.get(0).withLevel(stated.level())
        : stated;
  }

  /**
   * Returns the store's own row if it has a field, and else that of the nearest site above it that
   * has.
   */
  private Optional<Row> nearest(Row store, Field field) {
    return sites.upwardsFrom(store).filter(row -> !row.cell(field).isEmpty()).findFirst();
  }

  /** Where no row on its way gives a level, a store takes the one that all the other rows share. */
  private ServiceTarget target(Row store) {
    return new DemandRows(columns, List.of(store))
        .target(
            timeUnit,
            field ->
                new DemandRows(
                    columns,
                    nearest(store, field)
                        .map(List::of)
                        .orElse(field == Field.TARGET ? sites.inOrder : List.of())));
  }

  /**
   * Either every store has a demand, or none has. If some may be idle, a rate of 0 says that a
   * store does not sell the item.
   */
  private Network network(boolean mayBeIdle) {
    Row first = sites.inOrder.get(0);
    StageColumns.NotedUnits noted = columns.units(sites.inOrder, timeUnit);
    Network network =
        Network.of(
            first.name(sites.name), columns.leadTime(first, timeUnit), columns.holdingCost(first));
    for (Row row : sites.inOrder) {
      Job.poll();
      network = withOrdering(row.equals(first) ? network : withSite(network, row), row);
    }
    boolean anyDemand = stores.stream().anyMatch(row -> !row.cell(Field.DEMAND_RATE).isEmpty());
    Map<String, DemandProcess> demands = new HashMap<>();
    for (Row row : sites.inOrder) {
      demand(row, anyDemand, mayBeIdle)
          .ifPresent(demand -> demands.put(row.name(sites.name), demand));
    }
    if (anyDemand && demands.isEmpty()) {
      throw stores
          .get(0)
          .error(
              Field.DEMAND_RATE,
              "leaves the item with no demand, as every other store's does; give some store a rate above 0, or delete the item");
    }
    NetworkView whole =
        network
            .view()
            .withUnits(noted.units())
            .withDemands(store -> Optional.ofNullable(demands.get(store)));
    try {
      whole.checkIntervals();
    } catch (IllegalArgumentException e) {
      throw columns.sheet.messages().gridError("has intervals that do not nest: " + e.getMessage());
    }
    return Network.from(
        whole.described(
            noted.units(),
            Notes.join(
                noted.notes(),
                Notes.when(
                    !first.name(Field.SUPPLIER).isEmpty(),
                    "The first site's supplier has no row, and is taken as an outside one that never runs out."))));
  }

  private Network withSite(Network network, Row row) {
    double leadTime = columns.leadTime(row, timeUnit);
    double holdingCost = columns.holdingCost(row);
    return row.at(
        sites.name,
        () -> network.site(row.name(sites.name), row.name(Field.SUPPLIER), leadTime, holdingCost));
  }

  private Network withOrdering(Network start, Row row) {
    String site = row.name(sites.name);
    return columns.withOrdering(
        start,
        row,
        timeUnit,
        (network, batch) -> network.withBatch(site, batch),
        (network, sd) -> network.withLeadTimeSd(site, sd),
        (network, interval) -> network.withReviewInterval(site, interval));
  }

  private Optional<DemandProcess> demand(Row row, boolean anyDemand, boolean mayBeIdle) {
    String site = Text.named("site", row.name(sites.name));
    boolean empty = row.cell(Field.DEMAND_RATE).isEmpty();
    boolean zero = !empty && columns.numbers.value(row, Field.DEMAND_RATE) == 0;
    if (!sites.isStore(row)) {
      Optional<Field> given =
          Stream.of(Field.DEMAND_RATE, Field.DEMAND_VARIANCE, Field.DEMAND_SD)
              .filter(field -> !row.cell(field).isEmpty() && columns.numbers.value(row, field) != 0)
              .findFirst();
      if (given.isPresent()) {
        throw row.error(
            given.get(),
            "is given for "
                + site
                + ", which supplies others; leave it empty, and give any customers of its own a row as a store, supplied by it with lead time 0");
      }
      return Optional.empty();
    }
    if ((empty && anyDemand) || (zero && !mayBeIdle)) {
      throw row.error(
          Field.DEMAND_RATE,
          "leaves "
              + site
              + " with no demand, though it supplies no other site; give it a rate above 0, or "
              + (mayBeIdle ? "0 if it does not sell the item" : "delete its row"));
    }
    return zero ? Optional.empty() : new DemandRows(columns, List.of(row)).demand(timeUnit);
  }
}
