package org.stockline.probability.demand;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Text;

/**
 * Writes and reads the sizes of a demand's orders as the text of one cell, such as "1=0.8 6=0.2".
 */
public final class OrderSizeList {
  /** A workbook's cell holds no more characters than this. */
  private static final int LONGEST_CELL = 32_767;

  private static final double CHANCES_ROUNDING = 1e-3;

  private static final Pattern ENTRY =
      Pattern.compile("([1-9]\\d{0,8})=(\\d*[.,]?\\d+(?:[eE]-?\\d+)?)");

  private OrderSizeList() {}

  /** Returns the list, or nothing if the mean and the variance say all or no cell could hold it. */
  public static String of(@Nullable DemandProcess demand) {
    String list = demand == null ? "" : whole(demand);
    return list.length() > LONGEST_CELL ? "" : list;
  }

  /** Returns a note if a saved file cannot keep the order sizes of some demands. */
  public static List<String> notesOnSaving(Stream<DemandProcess> demands) {
    return demands.anyMatch(demand -> whole(demand).length() > LONGEST_CELL)
        ? List.of(
            "Some demand has too many different order sizes for a cell. It reads back with the same mean and variance and with geometric sizes, so its levels may differ.")
        : List.of();
  }

  private static String whole(DemandProcess demand) {
    return demand.law().isGeometric()
        ? ""
        : new TreeMap<>(demand.law().sizesInUnitsOf(1))
            .entrySet().stream()
                .map(size -> size.getKey().intValue() + "=" + size.getValue())
                .collect(Collectors.joining(" "));
  }

  /** Returns the demand that has this mean and the order sizes of a list. */
  public static DemandProcess parse(String list, double mean) {
    Map<Double, Double> chances = new TreeMap<>();
    for (String text : Pattern.compile("\\s+").splitAsStream(list).toList()) {
      Matcher entry = ENTRY.matcher(text);
      if (!entry.matches()) {
        throw new IllegalArgumentException(
            Text.quote(text) + " is not a size with its chance; write them as in 1=0.8 6=0.2");
      }
      chances.merge(
          Double.valueOf(entry.group(1)),
          Double.valueOf(entry.group(2).replace(',', '.')),
          Double::sum);
    }
    double total = chances.values().stream().mapToDouble(chance -> chance).sum();
    if (Math.abs(total - 1) > CHANCES_ROUNDING) {
      throw Checks.bad("the chances sum to", total, "and not 1; write them as in 1=0.8 6=0.2");
    }
    return DemandProcess.ofOrders(mean / DemandProcess.ofOrders(1, chances).mean(), chances);
  }
}
