package org.stockline.io.column;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.grid.Messages;
import org.stockline.io.value.StatusColumn;
import org.stockline.io.value.Words;

/** A sheet's columns: what the user called them, and which field each of them holds. */
public final class Header {
  /** A message lists this many columns of a part of the header. */
  private static final int MAX_LISTED_OF_SOME = 8;

  private final List<Heading> headings;
  private final Sample sample;
  private final Messages messages;
  private final Map<Field, List<Integer>> columns = new EnumMap<>(Field.class);
  private final Set<Field> settled = EnumSet.noneOf(Field.class);
  private final Map<SavedColumn, Integer> saved = new EnumMap<>(SavedColumn.class);
  private final BitSet used = new BitSet();

  private final Sample firstRows;
  private final RowFilter filter;

  /** The columns that may say that a row is no sale. */
  private List<StatusColumn> statusColumns = List.of();

  /** The columns that are filled only on the first line of each order. */
  private List<Integer> orderColumns = List.of();

  /** The columns of names that are filled only on the first row of each group. */
  private List<Integer> groupColumns = List.of();

  /**
   * Starts with no column assigned.
   *
   * @param firstRows the rows just below the header
   * @param sample the first rows that the filter picks, by which the columns are judged
   */
  Header(List<String> names, Sample firstRows, Sample sample, RowFilter filter, Messages messages) {
    this.firstRows = firstRows;
    this.filter = filter;
    headings = names.stream().map(Heading::new).toList();
    this.sample = sample;
    this.messages = messages;
    List<String> keys = names.stream().map(Words::key).toList();
    for (SavedColumn kind : SavedColumn.values()) {
      int column = keys.indexOf(Words.key(kind.toString()));
      if (column >= 0 && (names.get(column).equals(kind.toString()) || holds(kind, column))) {
        saved.put(kind, column);
        used.set(column);
      }
    }
  }

  /** A header that was retyped as words, such as "Order sizes", may head something else. */
  private boolean holds(SavedColumn kind, int column) {
    return switch (kind) {
      case ORDER_SIZES -> sample.mostly(column, cell -> cell.contains("="));
      case COST_PERIOD ->
          sample.mostly(column, cell -> TimeScale.in(cell.toLowerCase(Locale.ROOT)) != null);
      case UNNAMED -> sample.mostly(column, SavedColumn.YES::equalsIgnoreCase);
      default -> true;
    };
  }

  /** Returns the place of one of the columns that saving adds, or -1. */
  public int column(SavedColumn kind) {
    return saved.getOrDefault(kind, -1);
  }

  /** Returns whether a column is one of those. */
  boolean isSaved(int column) {
    return saved.containsValue(column);
  }

  public Sample sample() {
    return sample;
  }

  Sample firstRows() {
    return firstRows;
  }

  public RowFilter filter() {
    return filter;
  }

  public List<StatusColumn> statusColumns() {
    return statusColumns;
  }

  void setStatusColumns(List<StatusColumn> found) {
    statusColumns = found;
  }

  List<Integer> orderColumns() {
    return orderColumns;
  }

  void setOrderColumns(List<Integer> onFirstLineOnly) {
    orderColumns = onFirstLineOnly;
  }

  List<Integer> groupColumns() {
    return groupColumns;
  }

  void setGroupColumns(List<Integer> onFirstRowOnly) {
    groupColumns = onFirstRowOnly;
  }

  /** Returns the error for a fault in this header. */
  IllegalArgumentException error(String problem) {
    return messages.headerError(problem);
  }

  /** Adds a note on the whole input. */
  void note(String note) {
    messages.note(note);
  }

  Messages messages() {
    return messages;
  }

  int width() {
    return headings.size();
  }

  public Heading heading(int column) {
    return headings.get(column);
  }

  /** Returns whether some column is headed by exactly this text, as a saved file's columns are. */
  boolean hasHeading(String text) {
    return headings.stream().anyMatch(heading -> heading.text().equals(text));
  }

  /** Returns a field's column, or the first of several, or -1. */
  public int column(Field field) {
    // This runs several times for each row, and getOrDefault would look an absent field up twice.
    List<Integer> own = columns.get(field);
    return own == null ? -1 : own.get(0);
  }

  /** Returns all of a field's columns. */
  public List<Integer> columns(Field field) {
    return columns.getOrDefault(field, List.of());
  }

  /** Returns the columns of those of the fields that have one. */
  public List<Integer> columns(List<Field> fields) {
    return fields.stream().flatMap(field -> columns(field).stream()).toList();
  }

  public boolean has(Field field) {
    return columns.containsKey(field);
  }

  /** Returns whether the options say that the file has no column for a field. */
  public boolean isDeclaredAbsent(Field field) {
    return isSettled(field) && !has(field);
  }

  /**
   * Returns whether the options settle a field, by naming its column or saying that it has none.
   */
  public boolean isSettled(Field field) {
    return settled.contains(field);
  }

  /** Returns whether a field has no column, and is not declared absent either. */
  boolean isUnassigned(Field field) {
    return !has(field) && !isSettled(field);
  }

  /** Returns the column of a history's dates or periods, or -1. */
  public int timeColumn() {
    return column(has(Field.DATE) ? Field.DATE : Field.PERIOD);
  }

  boolean isUsed(int column) {
    return used.get(column);
  }

  /** Returns whether a column has values in the sample, or has a header and may have some later. */
  boolean mayHaveValues(int column) {
    return sample.hasValues(column) || (!sample.isComplete() && !heading(column).text().isEmpty());
  }

  /** Returns the columns that may have values and are not used. */
  public List<Integer> unused() {
    return allColumns().stream()
        .filter(column -> !isUsed(column) && mayHaveValues(column) && !filter.fixes(column))
        .toList();
  }

  /** Returns those of them that pass a test. */
  public List<Integer> unused(IntPredicate wanted) {
    return unused().stream().filter(wanted::test).toList();
  }

  /** Returns the columns that are free, pass a test, and of those name a field best. */
  List<Integer> bestNamed(Field field, IntPredicate fits) {
    TreeMap<Match, List<Integer>> byMatch = new TreeMap<>();
    for (int column : allColumns()) {
      Match match = isUsed(column) ? Match.NONE : heading(column).match(field);
      if (match.exists() && fits.test(column)) {
        byMatch.computeIfAbsent(match, key -> new ArrayList<>()).add(column);
      }
    }
    return byMatch.isEmpty() ? List.of() : byMatch.firstEntry().getValue();
  }

  /** Says that the file has no column for a field, unless the options have named one. */
  void declareAbsent(Field field) {
    settled.add(field);
  }

  /** Marks a column as used without giving it a field, as for a period's column of quantities. */
  void markUsed(int column) {
    used.set(column);
  }

  void assign(Field field, int column) {
    assign(field, List.of(column));
  }

  /** Gives a field these columns, unless there are none. */
  void assign(Field field, List<Integer> own) {
    if (!own.isEmpty()) {
      columns.put(field, List.copyOf(own));
    }
    // The columns of these two fields may hold another field as well.
    if (field != Field.ORDER && field != Field.REPEATED) {
      own.forEach(this::markUsed);
    }
  }

  /**
   * Assigns the columns that the user named in the options, which must be among some fields.
   *
   * @param plural the fields that may have several
   */
  void assignFromOptions(ReadOptions options, List<Field> fields, List<Field> plural) {
    // The options are sorted, so that the same one is refused in every run.
    for (Map.Entry<String, List<String>> option : new TreeMap<>(options.columns()).entrySet()) {
      Field field = fieldOfOption(option.getKey(), fields);
      if (option.getValue().size() > 1 && !plural.contains(field)) {
        throw new IllegalArgumentException(
            "withColumn("
                + Text.quote(option.getKey())
                + ", ...) names several columns, which this reader takes only for "
                + plural
                + "; name one");
      }
      settled.add(field);
      assign(
          field,
          option.getValue().stream()
              .filter(name -> !name.isEmpty())
              .map(name -> columnNamed(name, field))
              .toList());
    }
  }

  private int columnNamed(String name, Field field) {
    List<Integer> found = Words.columnsOf(name, headings.stream().map(Heading::text).toList());
    refuseIfSeveral(field, found);
    if (found.isEmpty()) {
      throw messages.headerError(
          "withColumn names "
              + Text.quote(name)
              + ", which is not among the columns "
              + list(allColumns())
              + "; check its spelling");
    }
    return found.get(0);
  }

  private static Field fieldOfOption(String optionName, List<Field> fields) {
    for (Field field : fields) {
      if (field.optionName().equals(optionName)) {
        return field;
      }
    }
    throw new IllegalArgumentException(
        "withColumn("
            + Text.quote(optionName)
            + ", ...) does not apply to this reader; use one of "
            + fields);
  }

  /**
   * Gives an unassigned field the column that names it best, and returns whether it has a column.
   */
  boolean assignByName(Field field) {
    return assignByName(field, column -> true);
  }

  /** Does the same among the columns that pass a test. An empty column comes after all others. */
  boolean assignByName(Field field, IntPredicate fits) {
    if (isUnassigned(field)) {
      List<Integer> filled = bestNamed(field, fits.and(sample::hasValues));
      List<Integer> best = filled.isEmpty() ? bestNamed(field, fits) : filled;
      refuseIfSeveral(field, best);
      assign(field, best);
    }
    return has(field);
  }

  /** Does the same, and takes the first of equally good columns. */
  void assignFirstByName(Field field, IntPredicate fits) {
    if (isUnassigned(field)) {
      bestNamed(field, fits).stream().findFirst().ifPresent(column -> assign(field, column));
    }
  }

  void refuseIfSeveral(Field field, List<Integer> candidates) {
    if (candidates.size() > 1) {
      throw messages.headerError(
          "columns "
              + list(candidates)
              + " could all be "
              + field
              + "; keep one, or choose with "
              + optionCall(field, candidates.get(0)));
    }
  }

  /**
   * Gives an unassigned field the unused column whose values fit, with a note, if only one does.
   */
  void assignByValues(Field field, IntPredicate fits) {
    List<Integer> found = isUnassigned(field) ? unused(fits) : List.of();
    if (found.size() == 1) {
      assign(field, found.get(0));
      messages.note(
          "Column "
              + heading(found.get(0))
              + " is taken as the "
              + field
              + ", going by its values.");
    }
  }

  /** Refuses a header that lacks any of these fields. */
  void require(List<Field> required) {
    List<Field> missing = required.stream().filter(field -> !has(field)).toList();
    if (!missing.isEmpty()) {
      throw messages.headerError(
          "no column "
              + missing
              + " among "
              + list(allColumns())
              + "; the header needs "
              + required
              + ", separated by commas, semicolons or tabs. If one has another name, give its header in "
              + messages.optionsWith(
                  missing.stream()
                      .map(field -> ".withColumn(\"" + field + "\", ...)")
                      .collect(Collectors.joining())));
    }
  }

  /** Notes that these columns are not used, unless they pick the rows, followed by any advice. */
  void noteUnused(List<Integer> candidates, String advice) {
    List<Integer> unused =
        candidates.stream().filter(column -> filter.values(column).isEmpty()).toList();
    if (unused.isEmpty()) {
      return;
    }
    String subject =
        unused.size() == 1 ? "Column " + list(unused) + " is" : "Columns " + list(unused) + " are";
    messages.note(subject + " not used." + advice);
  }

  /** Returns the code with which a user would give a field this column, or none if it is -1. */
  public String optionCall(Field field, int column) {
    return optionCall(field, List.of(column));
  }

  /** Does the same for several columns. */
  public String optionCall(Field field, List<Integer> some) {
    List<String> names = some.stream().map(column -> column < 0 ? "" : optionName(column)).toList();
    return messages.optionsWith(Messages.call("withColumn", field.toString(), names));
  }

  /** Returns a column's header, or its place if the header is empty or is not its alone. */
  private String optionName(int column) {
    String text = heading(column).text();
    return text.isEmpty()
            || headings.stream().filter(other -> other.text().equals(text)).count() > 1
        ? Words.placeName(column)
        : text;
  }

  /** Returns the code with which a user would pick the rows that have these values in a column. */
  public String rowsCall(int column, List<String> values) {
    return messages.optionsWith(Messages.call("withRows", optionName(column), values));
  }

  /** Returns the headers of some columns in quotes, for a message. */
  public String list(List<Integer> some) {
    return Text.quote(
        some.stream().map(column -> heading(column).text().replace('\n', ' ')).toList(),
        some.size() == width() ? Messages.MAX_COLUMNS_LISTED : MAX_LISTED_OF_SOME);
  }

  List<Integer> allColumns() {
    return IntStream.range(0, width()).boxed().toList();
  }
}
