package org.stockline.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stockline.internal.Internal;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import tech.tablesaw.columns.numbers.IntColumnType;

/**
 * Ordering rules as a reader sees them: in words, and as columns of a table.
 *
 * @hidden
 */
@Internal
public final class OrderingLabels {
  private OrderingLabels() {}

  /** Returns when and how much to order, as a planner would enter it. */
  public static String instruction(OrderingRule rule, int echelonLevel, Units units) {
    String when =
        rule.reviewInterval() > 0 ? "every " + units.span(rule.reviewInterval()) + ", " : "";
    return rule.batch() == 1
        ? when + "order up to an echelon position of " + Text.count(echelonLevel)
        : when
            + "order batches of "
            + Text.count(rule.batch())
            + " when the echelon position is "
            + Text.count(echelonLevel - (long) rule.batch())
            + " or less";
  }

  /** Returns a phrase for each way in which a rule differs from the paper's. */
  public static List<String> phrases(OrderingRule rule, Units units) {
    return Stream.of(
            rule.leadTimeSd() > 0 ? "lead time sd " + units.span(rule.leadTimeSd()) : "",
            rule.reviewInterval() > 0 ? "review every " + units.span(rule.reviewInterval()) : "",
            rule.batch() > 1 ? "batch " + Text.count(rule.batch()) : "")
        .filter(words -> !words.isEmpty())
        .toList();
  }

  /** Adds the columns batch, review_interval and lead_time_sd. A row with no rule is left blank. */
  public static <T> void addColumns(Tables<T> table, Function<T, Optional<OrderingRule>> rule) {
    int missing = IntColumnType.missingValueIndicator();
    table
        .integer("batch", row -> rule.apply(row).map(OrderingRule::batch).orElse(missing))
        .time(
            "review_interval",
            row -> rule.apply(row).map(OrderingRule::reviewInterval).orElse(Double.NaN))
        .time(
            "lead_time_sd",
            row -> rule.apply(row).map(OrderingRule::leadTimeSd).orElse(Double.NaN));
  }
}
