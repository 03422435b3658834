package org.stockline.planning.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.stockline.Stockline;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.model.SupplyChain;
import org.stockline.planning.Orders;
import org.stockline.planning.StockCount;
import org.stockline.solve.Solution;
import org.stockline.study.Plan;
import tech.tablesaw.api.Table;

/** The order list, on cases worked by hand. */
class OrdersTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final SerialChain CHAIN =
      SerialChain.of(Demand.poisson(4)).stage("Hub", 3, 1).stage("Shop", 1, 2);
  private static final Network NETWORK =
      Network.of("Hub", 3, 1)
          .store("A", "Hub", 1, 2, Demand.poisson(4))
          .store("B", "Hub", 1, 2, Demand.poisson(2));

  private static StockRow row(
      String item, String site, double onHand, double onOrder, double owed) {
    return new StockRow(item, site, onHand, onOrder, owed);
  }

  private static StockCount stock(StockRow... rows) {
    return StockCount.of(List.of(rows), "", List.of());
  }

  private static List<SiteOrder> lines(SupplyChain stages, int[] levels, StockRow... rows) {
    return new ItemOrders(
            "",
            stages,
            levels,
            site -> Arrays.stream(rows).filter(row -> row.site().equals(site)).findFirst(),
            site -> 1)
        .lines;
  }

  @Test
  void eachSiteOrdersWholeBatchesUnderItsEchelonLevel() {
    // The shop's position is 2 + 5 - 1 = 6. The hub owes 5 of its 10 + 0, so its echelon has 11.
    List<SiteOrder> lines =
        lines(
            CHAIN.withBatch("Hub", 20).withBatch("Shop", 5).view(),
            new int[] {54, 19},
            row("", "Hub", 10, 0, 5),
            row("", "Shop", 2, 5, 1));
    assertThat(lines).extracting(SiteOrder::position).containsExactly(11.0, 6.0);
    assertThat(lines).extracting(SiteOrder::order).containsExactly(40.0, 10.0);
    assertThat(lines).extracting(SiteOrder::localOrder).containsExactly(40.0, 10.0);
    assertThat(lines).extracting(SiteOrder::excess).containsExactly(0.0, 0.0);
  }

  @Test
  void anExcessIsCountedOnceAndHoldsBackTheOrderAboveIt() {
    int[] levels = {30, 10};
    List<SiteOrder> lines =
        lines(CHAIN.view(), levels, row("", "Hub", 12, 0, 0), row("", "Shop", 15, 0, 0));
    assertThat(lines).extracting(SiteOrder::order).containsExactly(3.0, 0.0);
    assertThat(lines).extracting(SiteOrder::localOrder).containsExactly(8.0, 0.0);
    assertThat(lines).extracting(SiteOrder::excess).containsExactly(0.0, 5.0);
    assertThat(lines(CHAIN.view(), levels, row("", "Hub", 27, 0, 0), row("", "Shop", 15, 0, 0)))
        .extracting(SiteOrder::excess)
        .containsExactly(7.0, 5.0);
    // What the shop is about to take is no excess.
    assertThat(lines(CHAIN.view(), levels, row("", "Hub", 27, 0, 0), row("", "Shop", 4, 0, 0)))
        .extracting(SiteOrder::excess)
        .containsExactly(1.0, 0.0);
  }

  @Test
  void anExcessAtOneStoreThatHidesTheNeedOfAnotherIsNoted() {
    List<SiteOrder> lines =
        lines(
            NETWORK.view(),
            new int[] {40, 10, 6},
            row("", "Hub", 0, 0, 0),
            row("", "A", 60, 0, 0),
            row("", "B", 0, 0, 0));
    assertThat(lines).extracting(SiteOrder::order).containsExactly(0.0, 0.0, 6.0);
    assertThat(lines.get(0).localOrder()).isEqualTo(30);
    assertThat(lines.get(0).note()).isEqualTo(ItemOrders.COUNTS_EXCESS);
  }

  /** Sells one unit at a time, places every order, and lets each be shipped at once. */
  @Test
  void theMinimumAndMaximumOrderAsTheEchelonRuleUnlessTheySayOtherwise() {
    SerialChain chain = CHAIN.withBatch("Hub", 20).withBatch("Shop", 5);
    for (int hubLevel = 39; hubLevel <= 44; hubLevel++) {
      int[] levels = {hubLevel, 14};
      double hub = 25;
      double shop = 14;
      boolean same = true;
      for (int sale = 0; sale < 60; sale++) {
        List<SiteOrder> lines =
            lines(chain.view(), levels, row("", "Hub", hub, 0, 0), row("", "Shop", --shop, 0, 0));
        assertThat(lines.get(0).localOrder()).isGreaterThanOrEqualTo(lines.get(0).order());
        same &= lines.get(0).localOrder() == lines.get(0).order();
        hub += lines.get(0).order() - lines.get(1).order();
        shop += lines.get(1).order();
      }
      assertThat(MinMax.of("", chain.view(), levels).get(0).difference().isEmpty())
          .as("level %d", hubLevel)
          .isEqualTo(same);
    }
  }

  @Test
  void aSupplierThatSeesSalesOnlyAtReviewsGetsAHigherMaximum() {
    // It orders 3 days before a weekly review, and so 4 days after the last, when 16 units are
    // unseen.
    MinMax hub =
        MinMax.of("", CHAIN.withReviewInterval("Shop", 7).view(), new int[] {50, 40}).get(0);
    assertThat(hub.maximum()).isEqualTo(10 + 16);
    assertThat(hub.difference()).contains("16 units");
    assertThat(MinMax.of("", CHAIN.withReviewInterval("Shop", 1).view(), new int[] {50, 40}))
        .extracting(MinMax::minimum, MinMax::maximum, MinMax::difference)
        .containsExactly(Tuple.tuple(9, 10, ""), Tuple.tuple(39, 40, ""));
  }

  private static Plan plan() {
    String rows =
        Stream.of("A-1", "B", "C")
            .map(item -> item + ",Hub,3,1,4,0.95\n" + item + ",Shop,1,2,4,0.95\n")
            .collect(Collectors.joining());
    return Stockline.solve(
        Stockline.readCatalog(
            Table.read()
                .csv(
                    "item,stage,lead_time,holding_cost,demand_rate,target\n"
                        + rows
                        + "Bad,Hub,-1,1,4,0.95\n",
                    "Catalog")));
  }

  @Test
  void whatDoesNotMatchIsNamedAndNeverTakenAsZero() {
    Orders orders =
        Stockline.orders(
            plan(),
            stock(
                row("a1", "Hub", 9, 0, 0),
                row("B", "Hub", 1, 0, 0),
                row("B", "Shop", 1, 0, 0),
                row("B", "Attic", 7, 0, 0),
                row("C", "Hub", 1, 0, 0)));
    List<Integer> levels = Stockline.solve(CHAIN, TARGET).policy().echelonLevels();
    Table table = orders.toTable();
    assertThat(table.stringColumn("item").asList())
        .containsExactly("A-1", "A-1", "B", "B", "C", "C", "Bad", "a1", "B");
    assertThat(table.intColumn("order").asList())
        .containsExactly(
            null, null, levels.get(0) - 2, levels.get(1) - 1, null, null, null, null, null);
    assertThat(orders.orderTable().stringColumn("supplier").asList()).containsExactly("", "Hub");
    assertThat(String.join("\n", orders.notes()))
        .contains(
            "\"a1 at Hub\" in the stock nearly matches \"A-1 at Hub\"",
            "B at Attic",
            "C at Shop",
            "\"Bad\"");
    assertThat(orders.toString()).contains("1 order with outside suppliers", "7 rows");
    assertThat(orders.minMaxTable().rowCount()).isEqualTo(6);
  }

  @Test
  void aStockThatCannotBeMatchedAtAllIsRefused() {
    Solution best = Stockline.solve(CHAIN, TARGET);
    assertThat(
            Stockline.orders(
                    best,
                    stock(row("X", "Hub", 0, 0, Double.NaN), row("X", "Shop", 0, 0, Double.NaN)))
                .notes())
        .singleElement()
        .asString()
        .contains("does not say what is owed");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.orders(best, stock(row("", "", 1, 0, 0))))
        .withMessageContaining("names no sites");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Stockline.orders(best, stock(row("X", "Hub", 1, 0, 0), row("Y", "Hub", 1, 0, 0))))
        .withMessageContaining("withRows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.orders(plan(), stock(row("", "Hub", 1, 0, 0))))
        .withMessageContaining("names no items");
  }
}
