package org.stockline.io.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.stockline.internal.unit.Dimension;
import org.stockline.internal.unit.UnitSystem;

class NumberStyleTest {
  private static List<String> euros(boolean alternatives, double... values) {
    return NumberStyle.of(values, Dimension.COST, "€", alternatives);
  }

  private static List<String> shares(boolean alternatives, double... values) {
    return NumberStyle.of(values, Dimension.SHARE, "€", alternatives);
  }

  @Test
  void aLargePenaltyLeavesTheOthersTheirDecimals() {
    assertThat(NumberStyle.of(new double[] {0.404, 205.5388}, Dimension.PERCENT, "", true))
        .containsExactly("0.40", "205.54");
  }

  @Test
  void moneyReadsAsMoney() {
    assertThat(euros(false, 2.492613, -0.51234, 1234.5, Double.NaN))
        .containsExactly("€2.49", "−€0.51", "€1,234.50", "");
    assertThat(euros(false, 53375.123456, 1200.98765)).containsExactly("€53,375", "€1,201");
    assertThat(NumberStyle.of(new double[] {2.492613}, Dimension.MONEY, "$", false))
        .containsExactly("$2.49");
    assertThat(NumberStyle.of(new double[] {2.492613}, Dimension.MONEY, "CHF", false))
        .containsExactly("2.49");
  }

  @Test
  void aSmallCostDoesNotReadAsNothing() {
    assertThat(euros(false, 0.00123456, 0.00456789)).containsExactly("€0.0012", "€0.0046");
    assertThat(euros(false, 1.23456e-9)).containsExactly("1.2e-09");
  }

  @Test
  void aCostWithNoCurrencyKeepsTheDigitsThatThePaperPrints() {
    assertThat(NumberStyle.of(new double[] {6.620913}, Dimension.COST, "", false))
        .containsExactly("6.6209");
  }

  @Test
  void sharesReadAsPercentagesAndNeverAsPerfect() {
    assertThat(shares(false, 0.950312, 0.5)).containsExactly("95.03%", "50.00%");
    assertThat(shares(false, 0.9, 0.95)).containsExactly("90%", "95%");
    assertThat(shares(false, 0.9999994)).containsExactly("99.99994%");
  }

  @Test
  void alternativesGetTheDigitsThatTellThemApart() {
    assertThat(euros(false, 6.620913, 6.622345)).containsExactly("€6.62", "€6.62");
    assertThat(euros(true, 6.620913, 6.622345)).containsExactly("€6.621", "€6.622");
    assertThat(euros(true, 6.620913, 6.620913 + 1e-13)).containsExactly("€6.62", "€6.62");
    assertThat(shares(true, 0.950312, 0.950338)).containsExactly("95.031%", "95.034%");
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      double cost = Math.pow(10, 5 * random.nextDouble());
      assertThat(euros(true, cost, cost * (1 + Math.pow(10, -5 * random.nextDouble())), 2.5 * cost))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void aHeadingShowsMoneyAndTimeAsATableDoes() {
    UnitSystem units = UnitSystem.named("week", "€");
    assertThat(
            List.of(
                units.money(2.492613),
                units.money(53375.12),
                units.money(0.5),
                units.money(0.004567891),
                units.money(12)))
        .containsExactly("€2.49", "€53,375", "€0.50", "€0.0046", "€12");
    assertThat(units.span(6.491523)).isEqualTo("6.49 weeks");
  }
}
