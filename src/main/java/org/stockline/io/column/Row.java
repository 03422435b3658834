package org.stockline.io.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.table.SavedColumn;
import org.stockline.internal.text.Spellings;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.TimeScale;
import org.stockline.io.grid.Cells;
import org.stockline.io.grid.Grid;

/** One row of a sheet. Its cells can be found by field, and its errors say where it stands. */
public record Row(Grid.Line source, Header header, Grid.Medium medium) {
  private static final List<Field> TEXT_FIELDS =
      List.of(
          Field.ITEM,
          Field.STAGE,
          Field.PARENT,
          Field.SITE,
          Field.CURRENCY,
          Field.TIME_UNIT,
          Field.DISTRIBUTION,
          Field.MEASURE,
          Field.DATE,
          Field.PERIOD,
          Field.YEAR,
          Field.MONTH,
          Field.STATUS);

  public int line() {
    return source.number();
  }

  public String position() {
    return header.messages().position(line());
  }

  public String cell(int column) {
    return source.cell(column);
  }

  /** Returns a cell, which is empty if its column is absent. */
  public String cell(Field field) {
    return cell(header.column(field));
  }

  public String cell(SavedColumn kind) {
    return cell(header.column(kind));
  }

  /** Returns whether a flag is set. An empty cell says that it is not. */
  public boolean isSet(SavedColumn flag) {
    return switch (cell(flag).toLowerCase(Locale.ROOT)) {
      case SavedColumn.YES, "true" -> true;
      case SavedColumn.NO, "false", "" -> false;
      default -> throw error(header.column(flag), "is not a flag; write yes or no");
    };
  }

  /** Returns the unit of time that a cell names, or null if it is empty. */
  public @Nullable TimeScale timeScale(int column) {
    TimeScale named =
        cell(column).isEmpty() ? null : TimeScale.in(cell(column).toLowerCase(Locale.ROOT));
    if (named == null && !cell(column).isEmpty()) {
      throw error(
          column, "is not a unit of time; write one of " + Arrays.toString(TimeScale.values()));
    }
    return named;
  }

  /**
   * Returns a name, without the apostrophe that keeps a CSV file's cell from running as a formula.
   * If it stands in several columns, spaces join them. A plain list of items has no column of
   * stages, and its one stage has a fixed name.
   */
  public String name(Field field) {
    List<Integer> parts = header.columns(field);
    if (parts.isEmpty()) {
      return field == Field.STAGE ? Spellings.ALL_SITES : "";
    }
    return parts.size() == 1
        ? name(parts.get(0))
        : parts.stream()
            .map(this::name)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(" "));
  }

  private String name(int column) {
    return medium == Grid.Medium.WORKBOOK ? cell(column) : Cells.unescapeFormula(cell(column));
  }

  /** Returns this row with another name in a field's cell. */
  public Row withName(Field field, String name) {
    List<String> cells = new ArrayList<>(source.cells());
    cells.set(
        header.column(field), medium == Grid.Medium.WORKBOOK ? name : Cells.escapeFormula(name));
    return new Row(new Grid.Line(line(), cells, source.numeric(), source.marks()), header, medium);
  }

  /** Refuses a row whose cells have shifted, or in which a name or a date is no value. */
  public void check() {
    if (medium == Grid.Medium.TEXT_FILE) {
      checkWidth();
    } else if (!source.marks().isEmpty()) {
      header
          .columns(TEXT_FIELDS)
          .forEach(column -> header.messages().checkHasValue(source, column));
    }
  }

  /** In a row that is wider than the header, the cells have probably shifted. */
  private void checkWidth() {
    for (int i = header.width(); i < source.cells().size(); i++) {
      if (!cell(i).isEmpty()) {
        throw error(
            "value "
                + Text.quote(cell(i))
                + " lies past the header's "
                + header.width()
                + " columns; put quotes around any cell that contains the separator, such as a number with a decimal comma");
      }
    }
  }

  public IllegalArgumentException error(String problem) {
    return header.messages().lineError(line(), problem);
  }

  public IllegalArgumentException error(int column, String problem) {
    return header.messages().cellError(line(), column, cell(column), problem);
  }

  public IllegalArgumentException error(Field field, String problem) {
    return error(header.column(field), problem);
  }

  /** Builds something from a cell. If the model refuses it, the error gains the cell's place. */
  public <T> T at(Field field, Supplier<T> build) {
    return at(header.column(field), build);
  }

  /** Does the same for a column by its place. */
  public <T> T at(int column, Supplier<T> build) {
    try {
      return build.get();
    } catch (IllegalArgumentException e) {
      throw error(column, String.valueOf(e.getMessage()));
    }
  }
}
