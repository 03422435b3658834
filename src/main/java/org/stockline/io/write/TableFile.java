package org.stockline.io.write;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Result;
import org.stockline.internal.Notes;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Description;
import org.stockline.model.SelfDescribing;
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
      List<Table> sheets = new ArrayList<>(List.of(table));
      sheets.addAll(description.extraSheets().get());
      sheets.add(
          Tables.of("Notes", Notes.join(List.of(result.toString()), result.notes()))
              .text("notes", note -> note)
              .build());
      return writeWorkbook(sheets);
    }
    String notes = String.join(" ", result.notes());
    if (!notes.isEmpty() && table.rowCount() > 0) {
      table.addColumns(StringColumn.create("notes", table.rowCount()).set(0, notes));
    }
    return writeCsv(table);
  }

  public Path write(Table table) {
    return isWorkbook() ? writeWorkbook(List.of(table)) : writeCsv(table);
  }

  private Path writeWorkbook(List<Table> sheets) {
    return AtomicFile.replace(path, out -> WorkbookOutput.write(sheets, sheet, out));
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
