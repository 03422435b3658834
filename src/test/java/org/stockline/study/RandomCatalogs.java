package org.stockline.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.stockline.internal.unit.TimeScale;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.study.catalog.CatalogContents;
import org.stockline.study.catalog.CatalogItem;
import org.stockline.study.catalog.ItemSpec;
import org.stockline.study.catalog.Valuation;

/** Small catalogs that cross every option which a user can state of an item. */
final class RandomCatalogs {
  private final Random random;

  /** All the items of one catalog share these, so that their services and costs add up. */
  private final UnitSystem units;

  final ServiceTarget target;
  final List<ItemSpec> items;

  /** The floor that each item was given, by its name. */
  final Map<String, Double> floors = new HashMap<>();

  final Catalog catalog;

  RandomCatalogs(Random random) {
    this.random = random;
    units =
        pick(
            UnitSystem.NONE,
            UnitSystem.named("day", "€"),
            UnitSystem.named("week", ""),
            UnitSystem.of(TimeScale.DAY, TimeScale.YEAR, "USD"),
            UnitSystem.of(null, TimeScale.MONTH, ""));
    target = target();
    List<String> names = new ArrayList<>(List.of("", "007", "=A1", "Café; \"big\""));
    Collections.shuffle(names, random);
    items = names.stream().limit(1 + random.nextInt(3)).map(this::item).toList();
    catalog =
        withFloors(
            Catalog.of(
                new CatalogContents(
                    items.stream().map(CatalogItem::of).toList(),
                    CatalogContents.of(items).rows,
                    true,
                    "")));
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** No window is longer than a store's lead time, so every formula can take it. */
  ServiceTarget target() {
    return new ServiceTarget(
        pick(ServiceTarget.Measure.values()),
        pick(0.6, 0.8, 0.9, 0.97),
        pick(0.0, 0.0, 0.125, 0.25));
  }

  private Demand demand() {
    double mean = 0.3 + 2 * random.nextDouble();
    return pick(
        Demand.poisson(mean),
        Demand.ofMeanAndVariance(mean, 2.5 * mean),
        Demand.compoundPoisson(mean / 2, 0.7, 0, 0.1, 0, 0, 0.2),
        Demand.compoundPoisson(mean / 3, 0, 0, 1),
        Demand.normal(4 * mean, 1.5));
  }

  private ItemSpec item(String name) {
    SupplyChain stages = random.nextInt(3) == 0 ? chain().view() : network().view();
    int count = stages.stages().size();
    double value = 1 + random.nextInt(30);
    boolean oneValue = random.nextBoolean();
    return ItemSpec.of(name, stages, target.withLevel(pick(target.level(), 0.7, 0.95)))
        .withValuation(
            Valuation.of(
                IntStream.range(0, count).mapToObj(j -> oneValue ? value : value + j).toList()))
        .withCurrent(
            Optional.of(Policy.local(random.ints(count, 4, 9).toArray()))
                .filter(policy -> random.nextBoolean()),
            "");
  }

  private SerialChain chain() {
    return SerialChain.from(SerialChain.of(demand()).view().withUnits(units))
        .stage("Hub", 1, 0.2 + random.nextDouble())
        .stage("Shop", 0.5, 1.5)
        .withBatch("Hub", pick(1, 1, 4))
        .withLeadTimeSd("Hub", pick(0.0, 0.3))
        .withReviewInterval("Shop", pick(0.0, 0.5));
  }

  private Network network() {
    Network network =
        Network.from(Network.of("Hub", 1, 0.2 + random.nextDouble()).view().withUnits(units))
            .withBatch("Hub", pick(1, 1, 3))
            .withLeadTimeSd("Hub", pick(0.0, 0.3));
    boolean region = random.nextInt(4) == 0;
    network = region ? network.site("Region", "Hub", 0.5, 1) : network;
    for (int i = random.nextInt(3); i >= 0; i--) {
      String store = "S" + i;
      network =
          network
              .store(
                  store,
                  region && i < 2 ? "Region" : "Hub",
                  pick(0.5, 1.0),
                  1 + random.nextDouble())
              .withReviewInterval(store, pick(0.0, 0.0, 0.5));
      // Any store but the last may not sell the item.
      network = i > 0 && random.nextInt(4) == 0 ? network : network.withDemand(store, demand());
      network =
          random.nextBoolean()
              ? network
              : network.withTarget(store, pick(target, target.withLevel(0.99), target()));
    }
    return network;
  }

  /** Gives floors for the whole and for one item, in either order. */
  private Catalog withFloors(Catalog plain) {
    double common = pick(0.0, 0.0, 0.5, 0.85);
    double own = pick(0.9, 0.98);
    String chosen = items.get(0).name();
    items.forEach(item -> floors.put(item.name(), common));
    if (random.nextBoolean()) {
      return plain.withFloor(common);
    }
    floors.put(chosen, own);
    return random.nextBoolean()
        ? plain.withFloor(common).withFloor(chosen, own)
        : plain.withFloor(chosen, own).withFloor(common);
  }
}
