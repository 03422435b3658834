package org.stockline.io.column;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.FileBytes;
import org.stockline.io.grid.Grid;
import org.stockline.io.grid.Messages;
import org.stockline.io.grid.PackedCells;
import org.stockline.io.value.Numbers;

/**
 * A grid whose header is found and whose columns are assigned. Every format reads its rows here.
 */
public final class Sheet {
  /** The limit on the rows of a history, a price list or today's stock. */
  public static final int MAX_STREAMED_ROWS = 2_000_000;

  /** The limit on the rows of a catalog, a chain, a tree or a network. */
  public static final int MAX_LOADED_ROWS = 1_000_000;

  /** The limit on the cells that are held in memory. */
  private static final long MAX_LOADED_BYTES = 50L << 20;

  /** What a row of units has in place of a name or a date: nothing, a unit, a type or a format. */
  private static final Pattern KEY_OF_UNITS_ROW =
      Pattern.compile(
          "(?i)|[-–]|[(\\[].*|units?|text|name|date|days?|weeks?|months?|[-dmyhs/.: ]{4,}");

  private final Grid grid;
  private final Header header;
  private final ReadOptions options;
  private Grid.@Nullable Line unitsRow;
  private final Map<Integer, Heading> headingsWithUnits = new HashMap<>();

  Sheet(Grid grid, Header header, ReadOptions options) {
    this.grid = grid;
    this.header = header;
    this.options = options;
  }

  public Grid grid() {
    return grid;
  }

  public Header header() {
    return header;
  }

  public ReadOptions options() {
    return options;
  }

  public Messages messages() {
    return header.messages();
  }

  /**
   * Takes the first row as a row of units if it has words in the numeric columns, and no real name
   * or date in the key column. Returns its line if so.
   */
  public OptionalInt skipUnitsRow(int keyColumn, List<Integer> numericColumns) {
    Grid.Line first = firstLine();
    List<String> cells = numericColumns.stream().map(first::ownCell).toList();
    if (header.firstRows().lines().size() > 1
        && KEY_OF_UNITS_ROW.matcher(first.ownCell(keyColumn)).matches()
        && cells.stream().noneMatch(Numbers::isNumber)
        && numericColumns.stream().noneMatch(first::lacksValue)
        && cells.stream().anyMatch(cell -> !Cells.isMissing(cell))) {
      unitsRow = first;
      return OptionalInt.of(first.number());
    }
    return OptionalInt.empty();
  }

  /** Returns the heading of a field that has a column, with any cell of the row of units added. */
  public Heading heading(Field field) {
    int column = header.column(field);
    Heading heading = header.heading(column);
    String unit = unitsRow == null ? "" : unitsRow.ownCell(column);
    return unit.isEmpty()
        ? heading
        : headingsWithUnits.computeIfAbsent(
            column, key -> new Heading(heading.text() + " (" + unit + ")"));
  }

  /** Adds a note on the whole input. */
  public void note(String note) {
    header.note(note);
  }

  /** Returns the unit of time that a field's heading names. */
  public @Nullable TimeScale unit(Field field) {
    return header.has(field) ? heading(field).unit() : null;
  }

  /** Notes a heading that says more than the reader can act on, such as "Sales (thousands)". */
  public void noteRemark(Field field) {
    if (header.has(field) && heading(field).hasRemark()) {
      note(
          "The numbers in column "
              + heading(field)
              + " are used as they stand, whatever its brackets say.");
    }
  }

  /** Notes that a table holds its item codes as numbers, which lose their leading zeros. */
  public void noteNumericItems() {
    int column = header.column(Field.ITEM);
    if (grid.medium() == Grid.Medium.TABLE && column >= 0 && firstLine().numeric().get(column)) {
      note(
          "The table holds column "
              + header.heading(column)
              + " as numbers, so codes may have lost leading zeros, and 007 become one item with 7. Read the file by its Path to keep them.");
    }
  }

  /**
   * Says which columns and rows were read, so that a wrong reading is seen at a glance. It also
   * names each column that is headed as the same field, and was passed over.
   */
  public String source() {
    List<String> parts = new ArrayList<>();
    List<Integer> asHeaded = new ArrayList<>();
    for (Field field : Field.values()) {
      List<Integer> own = header.columns(field);
      if (own.isEmpty()) {
        continue;
      }
      List<Field> kin =
          ValueColumns.FIELDS.contains(field) ? ValueColumns.PER_UNIT : List.of(field);
      List<Integer> rivals =
          header.unused(
              column ->
                  header.sample().hasValues(column)
                      && kin.stream().anyMatch(header.heading(column)::names)
                      && (field == Field.ITEM || !header.heading(column).isIn(Synonyms.NAMES)));
      if (rivals.isEmpty()
          && own.size() == 1
          && header.heading(own.get(0)).match(field).tier() == 0) {
        asHeaded.addAll(own);
      } else {
        parts.add(
            header.list(own)
                + (rivals.isEmpty() ? "" : " (and not " + header.list(rivals) + ")")
                + " as "
                + (field == Field.SITE && own.size() > 1
                    ? "the stock of a site each"
                    : field.inWords()));
      }
    }
    if (!asHeaded.isEmpty()) {
      parts.add(
          (asHeaded.size() == 1 ? "the column " : "the columns ")
              + asHeaded.stream()
                  .sorted()
                  .map(column -> header.heading(column).toString())
                  .collect(Collectors.joining(", ")));
    }
    return source(parts);
  }

  /** Puts together the same sentence from a phrase for each column. */
  public String source(List<String> parts) {
    int last = parts.size() - 1;
    return "Read "
        + (grid.sheetName().isEmpty() ? "" : Text.named("sheet", grid.sheetName()) + " ")
        + "with "
        + (last == 0 ? "" : String.join(", ", parts.subList(0, last)) + " and ")
        + parts.get(last)
        + (header.filter().isEmpty() ? "" : ", from the rows in which " + header.filter());
  }

  /** Streams the rows that the options pick to a visitor. */
  public void forEach(Consumer<Row> visitor) {
    scan(MAX_STREAMED_ROWS, visitor);
  }

  /**
   * Returns all the rows with only the cells that are used or are in some further columns, and
   * checks the encoding of the names.
   */
  public List<Row> loadRows(int maxRows, List<Integer> further, Field... nameFields) {
    List<Row> rows = new ArrayList<>();
    long[] bytes = {0};
    scan(
        maxRows,
        row -> {
          for (Field field : nameFields) {
            messages().checkEncoding(row.cell(field), row.line(), header.column(field));
          }
          // Cells past the header are kept for Row.check.
          PackedCells cells =
              new PackedCells(
                  row.source().cells(),
                  column ->
                      column >= header.width()
                          || header.isUsed(column)
                          || further.contains(column));
          bytes[0] += cells.length();
          FileBytes.checkSize("what is used of " + grid.name(), bytes[0], MAX_LOADED_BYTES);
          Grid.Line line = row.source();
          rows.add(
              row(new Grid.Line(line.number(), cells, line.numeric(), Map.copyOf(line.marks()))));
        });
    return rows;
  }

  private void scan(int maxRows, Consumer<Row> visitor) {
    int[] count = {0};
    int[] hidden = {0};
    int first = unitsRow == null ? firstLine().number() : unitsRow.number() + 1;
    boolean picksAll = header.filter().isEmpty();
    Function<Grid.Line, Grid.Line> complete =
        GroupNames.filler(header).andThen(OrderColumns.filler(header));
    grid.scan(
        line -> {
          if (line.number() >= first) {
            Grid.Line whole = complete.apply(line);
            if (picksAll || header.filter().picks(whole)) {
              if (++count[0] > maxRows) {
                throw messages()
                    .gridError(
                        "has more than the limit of " + Text.count(maxRows) + " rows; split it");
              }
              hidden[0] += whole.has(Grid.Mark.HIDDEN, Grid.Line.WHOLE_ROW) ? 1 : 0;
              visitor.accept(row(whole));
            }
          }
          return true;
        });
    header.filter().checkPass(count[0]);
    if (hidden[0] > 0) {
      note(
          "The sheet hides "
              + Text.count(hidden[0], "row")
              + ", as a filter does. Hidden rows are read like the others; to read only some rows, pick them with withRows.");
    }
    if (count[0] == 0) {
      throw noRows();
    }
  }

  private Row row(Grid.Line line) {
    return new Row(line, header, grid.medium());
  }

  private Grid.Line firstLine() {
    return header.firstRows().lines().get(0);
  }

  IllegalArgumentException noRows() {
    return messages().gridError("has a header and no rows; add at least one");
  }
}
