package org.stockline.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.stockline.common.Result;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Parallel;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;
import tech.tablesaw.api.Table;

/**
 * Any functions of one number, worked out at the same values. Immutable: each method returns a
 * wider table.
 *
 * <pre>{@code
 * Stockline.curves("window", 0, 1, 2).with("fill rate", w -> evaluation.fillRateWithin(w))
 * }</pre>
 */
public final class Curves implements Result {
  private final String name;
  private final List<Double> values;
  private final Map<String, List<Double>> columns;

  private Curves(String name, List<Double> values, Map<String, List<Double>> columns) {
    this.name = name;
    this.values = values;
    this.columns = columns;
  }

  /**
   * Starts with the values alone.
   *
   * @hidden
   */
  @Internal
  public static Curves of(String name, double... values) {
    List<Double> copy = Checks.values("curves", name, values);
    return new Curves(name, copy, Map.of(name, copy));
  }

  /** Adds a function, worked out on all cores. */
  public Curves with(String label, DoubleUnaryOperator function) {
    Checks.notTaken(
        columns.keySet().stream().anyMatch(Checks.name("curve", label)::equalsIgnoreCase),
        "curve",
        label,
        "give each its own name");
    Map<String, List<Double>> more = new LinkedHashMap<>(columns);
    more.put(
        label,
        Parallel.map(
            "Working out " + label, values.size(), i -> function.applyAsDouble(values.get(i))));
    return new Curves(name, values, more);
  }

  /** Columns: the values, and then each function, under the names given. */
  @Override
  public Table toTable() {
    Tables<Integer> table = Tables.indexed("Curves", values.size());
    columns.forEach((label, column) -> table.number(label, column::get));
    return table.build();
  }

  @Override
  public String toString() {
    return Text.count(columns.size() - 1L, "curve") + " against " + name;
  }
}
