package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.stockline.Stockline;
import org.stockline.internal.unit.TimeScale;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import tech.tablesaw.api.Table;

/** A what-if with freight, rent and stock in transit. */
class TotalCostTest {
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);
  private static final SerialChain SEA =
      SerialChain.of(Demand.poisson(10)).stage("Hub", 8, 0.5).stage("Shop", 1, 1);
  private static final WhatIf AIR =
      Stockline.whatIf(SEA, TARGET).with("Air", SEA.withLeadTime("Hub", 1));

  @Test
  void freightTurnsAGainIntoALossAndStockInTransitTurnsItBack() {
    WhatIf charged = AIR.withCost("Air", 2, 3);
    assertThat(AIR.saving("Air")).isBetween(0.0, 23.0);
    assertThat(charged.saving("Air")).isCloseTo(AIR.saving("Air") - 2 * 10 - 3, within(1e-12));
    assertThat(charged.toTable().intColumn("rank").asList()).containsExactly(1, 2);
    assertThat(charged.toString()).endsWith("None lowers the total cost");

    WhatIf whole = charged.withTransitCost();
    assertThat(whole.saving("Air")).isCloseTo(charged.saving("Air") + 0.5 * 10 * 7, within(1e-12));
    assertThat(whole.toTable().intColumn("rank").asList()).containsExactly(2, 1);
    assertThat(whole.toString()).contains("\"Air\" has the least total cost");
    assertThat(charged.withTransitCost(0.1).totalCost("As it is"))
        .isCloseTo(AIR.totalCost("As it is") + 0.1 * 80 + 0.5 * 10, within(1e-12));
  }

  @Test
  void aLaterCaseAndANetworkCountTheirOwnStockInTransit() {
    Network network =
        Network.of("Hub", 4, 0.5)
            .store("A", "Hub", 1, 1, Demand.poisson(3))
            .store("B", "Hub", 2, 1, Demand.poisson(1));
    Table table =
        Stockline.whatIf(network, TARGET)
            .withTransitCost()
            .with("Van", network.withLeadTime("B", 1))
            .withCost("Van", 0.25, 0)
            .toTable();
    assertThat(table.doubleColumn("inbound_cost").asList()).containsExactly(8.0, 8.0);
    assertThat(table.doubleColumn("transit_cost").asList()).containsExactly(2.5, 2.0);
    assertThat(table.doubleColumn("variable_cost").asList()).containsExactly(0.0, 1.0);
  }

  @Test
  void aCostPerUnitIsCountedInThePeriodOfTheHoldingCosts() {
    SerialChain yearly =
        SerialChain.from(SEA.view().withUnits(UnitSystem.of(TimeScale.DAY, TimeScale.YEAR, "€")));
    assertThat(
            Stockline.whatIf(yearly, TARGET)
                .withCost("As it is", 2, 0)
                .toTable()
                .doubleColumn("variable_cost")
                .get(0))
        .isCloseTo(2 * 10 * 365, within(1e-9));
  }

  @Test
  void mistakesAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AIR.withCost("Rail", 1, 0))
        .withMessageContaining("[As it is, Air]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AIR.withCost("Air", Double.NaN, 0))
        .withMessageContaining("cost per unit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AIR.withTransitCost(-1))
        .withMessageContaining("in transit -1");
  }
}
