package org.stockline.io;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.io.grid.Cells;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Writes a table as a CSV file for spreadsheet programs.
 *
 * @hidden
 */
@Internal
public final class CsvExport {
  private CsvExport() {}

  /** Saves a table, as a workbook after all if its name asks for one. */
  public static Path write(Table table, Path path, FileOptions options) {
    return Export.write(table, path, options);
  }

  static void write(Table table, boolean decimalComma, OutputStream bytes) throws IOException {
    Writer out = new OutputStreamWriter(bytes, StandardCharsets.UTF_8);
    out.write('\ufeff'); // Without this mark, Excel does not read the file as UTF-8.
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setDelimiter(decimalComma ? ';' : ',');
    settings.getFormat().setLineSeparator("\r\n");
    settings.setQuoteEscapingEnabled(true);
    settings.setQuotationTriggers(';', '\t', '\r');
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setMaxCharsPerColumn(-1);
    settings.trimValues(false);
    CsvWriter writer = new CsvWriter(out, settings);
    writer.writeRow(table.columnNames().stream().map(Cells::escapeFormula).toArray(String[]::new));
    for (int i = 0; i < table.rowCount(); i++) {
      Job.poll();
      int row = i;
      writer.writeRow(
          table.columns().stream()
              .map(column -> cell(column, row, decimalComma))
              .toArray(String[]::new));
    }
    writer.flush();
  }

  private static String cell(Column<?> column, int row, boolean decimalComma) {
    String text = Cells.text(column, row);
    return column instanceof NumericColumn
        ? text.replace('.', decimalComma ? ',' : '.')
        : Cells.escapeFormula(text);
  }
}
