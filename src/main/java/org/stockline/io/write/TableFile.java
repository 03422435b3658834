package org.stockline.io.write;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Result;
import org.stockline.internal.Notes;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.io.grid.SheetNames;
import org.stockline.model.Description;
import org.stockline.model.SelfDescribing;
import org.stockline.model.Units;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A file to save to. It is a workbook if its name ends in .xlsx, and otherwise a CSV file.
 *
 * @param sheet the name of a workbook's first sheet, or null for the name of its table
 * @param decimalComma whether a CSV file has decimal commas, and so semicolons between its cells
 */
public record TableFile(Path path, @Nullable String sheet, boolean decimalComma) {
  private static final Pattern OTHER_WORKBOOKS = Pattern.compile("(?s).*\\.(xls[mb]?|ods|numbers)");

  /**
   * Saves a result with its inputs. Its notes go into a sheet, or into a CSV file's last column.
   */
  public Path write(Result result) {
    Description description = SelfDescribing.describe(result);
    Table table = description.addInputsTo(result.toTable());
    if (isWorkbook()) {
      List<WorkbookOutput.Page> pages = new ArrayList<>();
      add(pages, table, description.units(), false);
      description
          .extraSheets()
          .get()
          .forEach(extra -> add(pages, extra, description.units(), false));
      add(
          pages,
          Tables.of("Notes", Notes.join(List.of(result.toString()), result.notes()))
              .text("notes", note -> note)
              .build(),
          null,
          true);
      return writeWorkbook(pages);
    }
    String notes = String.join(" ", result.notes());
    if (!notes.isEmpty() && table.rowCount() > 0) {
      table.addColumns(StringColumn.create("notes", table.rowCount()).set(0, notes));
    }
    return writeCsv(table);
  }

  /**
   * Saves several results in one workbook. Their own sheets come first, in their order, and then
   * those with further tables. The last has the text, the inputs and the notes of each.
   */
  public Path write(List<? extends Result> results) {
    if (!path.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
      throw new IllegalArgumentException(
          "cannot save several results in "
              + path
              + ", since they need a workbook; end the name in .xlsx");
    }
    if (results.isEmpty()) {
      throw new IllegalArgumentException(
          "the list of results for " + path + " is empty; give one or more");
    }
    record Further(String sheet, Table table, Units units) {}
    List<WorkbookOutput.Page> pages = new ArrayList<>();
    List<Further> further = new ArrayList<>();
    List<Map.Entry<String, String>> notes = new ArrayList<>();
    for (Result result : results) {
      Description description = SelfDescribing.describe(result);
      Table table = description.addInputsTo(result.toTable());
      if (table.containsColumn("inputs") && !result.inputs().isEmpty()) {
        table.removeColumns("inputs"); // They stand once, among the notes.
      }
      Optional<Table> byStage = StageLists.remove(table);
      String name = add(pages, table, description.units(), false);
      Stream.concat(byStage.stream(), description.extraSheets().get().stream())
          .forEach(extra -> further.add(new Further(name, extra, description.units())));
      Stream.concat(Stream.of(result.toString(), result.inputs()), result.notes().stream())
          .filter(text -> !text.isEmpty())
          .forEach(text -> notes.add(Map.entry(name, text)));
    }
    for (Further each : further) {
      notes.add(
          Map.entry(
              add(pages, each.table, each.units, false),
              "Belongs to sheet " + Text.quote(each.sheet) + "."));
    }
    add(
        pages,
        Tables.of("Notes", notes)
            .text("sheet", Map.Entry::getKey)
            .text("notes", Map.Entry::getValue)
            .build(),
        null,
        true);
    return writeWorkbook(pages);
  }

  public Path write(Table table) {
    if (!isWorkbook()) {
      return writeCsv(table);
    }
    List<WorkbookOutput.Page> pages = new ArrayList<>();
    add(pages, table, null, table.columnCount() == 1);
    return writeWorkbook(pages);
  }

  /** Adds a sheet, and returns the name that it gets. */
  private String add(
      List<WorkbookOutput.Page> pages, Table table, @Nullable Units units, boolean prose) {
    String wanted =
        pages.isEmpty() && sheet != null ? sheet : Objects.requireNonNullElse(table.name(), "");
    String name = SheetNames.legal(wanted, pages.stream().map(WorkbookOutput.Page::name).toList());
    pages.add(new WorkbookOutput.Page(name, table, units, prose));
    return name;
  }

  private Path writeWorkbook(List<WorkbookOutput.Page> pages) {
    return AtomicFile.replace(path, out -> WorkbookOutput.write(pages, out));
  }

  private Path writeCsv(Table table) {
    return AtomicFile.replace(path, out -> CsvOutput.write(table, decimalComma, out));
  }

  /** Also refuses the names of other kinds of workbook, and a sheet in a CSV file. */
  private boolean isWorkbook() {
    String name = path.toString().toLowerCase(Locale.ROOT);
    if (OTHER_WORKBOOKS.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "cannot save as "
              + path
              + ", a kind of workbook that Stockline does not write; end the name in .xlsx or .csv");
    }
    if (sheet != null && !name.endsWith(".xlsx")) {
      throw new IllegalArgumentException(
          "cannot save sheet "
              + Text.quote(sheet)
              + " in "
              + path
              + "; end the name in .xlsx, or leave out withSheet");
    }
    return name.endsWith(".xlsx");
  }
}
