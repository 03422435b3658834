package org.stockline.internal.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.unit.Dimension;
import tech.tablesaw.api.Table;

/**
 * A table that knows what its columns measure, and how to lay them out for a reader. Tablesaw has
 * no place for such facts, so this subclass keeps them. {@code Tables} fills it.
 */
public final class DescribedTable extends Table {
  final Map<String, Dimension> dimensions = new HashMap<>();
  final Map<String, ByStage> lists = new HashMap<>();

  /** Where each row has its own measure, what that measures, by the text in the first column. */
  Map<String, Dimension> measures = Map.of();

  List<String> keys = List.of();
  List<String> leading = List.of();
  final Set<String> sentences = new HashSet<>();
  boolean listsAlternatives;
  @Nullable Function<Dimension, String> units;

  /**
   * The values behind a column whose cells each list something for every stage.
   *
   * @param name the name of a column of single values
   * @param values gives the list of a row, upstream first; the empty text is a missing value
   */
  public record ByStage(String name, Dimension dimension, IntFunction<List<?>> values) {}

  DescribedTable(String name) {
    super(name);
  }

  /** Returns the facts about any table. One that was not built here has none. */
  public static DescribedTable factsOf(Table table) {
    return table instanceof DescribedTable own ? own : new DescribedTable("");
  }

  public Dimension dimension(String column) {
    return dimensions.getOrDefault(column, Dimension.NONE);
  }

  /** Returns whether the first column names what the numbers in each row measure. */
  public boolean measuresByRow() {
    return !measures.isEmpty();
  }

  /** Returns what the numbers measure in the row that starts with this text. */
  public Dimension dimensionOfRow(String measure) {
    return measures.getOrDefault(measure, Dimension.NONE);
  }

  /** Returns the columns that together name a row; if there are none, the first column does. */
  public List<String> keys() {
    return keys;
  }

  /** Returns the columns that matter most, in order; if there are none, all matter alike. */
  public List<String> leading() {
    return leading;
  }

  /** Returns whether a column holds sentences, such as rules or notes. */
  public boolean hasSentences(String column) {
    return sentences.contains(column);
  }

  /** Returns whether the rows are alternatives, whose figures a reader will compare. */
  public boolean listsAlternatives() {
    return listsAlternatives;
  }

  /**
   * Returns the label of each dimension, if this table is a report that is shown on its own. A
   * result's own table has none, since the result labels it.
   */
  public Optional<Function<Dimension, String>> units() {
    return Optional.ofNullable(units);
  }

  // Tablesaw sorts and filters through these methods, so a part of a report reads as the whole
  // does.

  @Override
  public Table copy() {
    return described(super.copy());
  }

  @Override
  public Table emptyCopy() {
    return described(super.emptyCopy());
  }

  @Override
  public Table emptyCopy(int rowCount) {
    return described(super.emptyCopy(rowCount));
  }

  /** The columns that a user picks are all wanted, in that order. */
  @Override
  public Table selectColumns(String... names) {
    Table part = described(super.selectColumns(names));
    factsOf(part).keys = List.of();
    factsOf(part).leading = List.of();
    return part;
  }

  private Table described(Table plain) {
    if (units == null) {
      return plain;
    }
    DescribedTable copy = new DescribedTable(plain.name());
    copy.addColumns(plain.columnArray());
    copy.dimensions.putAll(dimensions);
    copy.sentences.addAll(sentences);
    copy.keys = keys;
    copy.leading = leading;
    copy.listsAlternatives = listsAlternatives;
    copy.units = units;
    return copy;
  }
}
