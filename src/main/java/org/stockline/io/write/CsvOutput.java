package org.stockline.io.write;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.stockline.internal.job.Job;
import org.stockline.io.grid.Cells;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Writes a table as a CSV file for spreadsheet programs. */
final class CsvOutput {
  private CsvOutput() {}

  static void write(Table table, boolean decimalComma, OutputStream bytes) throws IOException {
    Writer out = new OutputStreamWriter(bytes, StandardCharsets.UTF_8);
    out.write('\ufeff'); // Without this byte-order mark, Excel does not read the file as UTF-8.
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setDelimiter(decimalComma ? ';' : ',');
    settings.getFormat().setLineSeparator("\r\n");
    settings.setQuoteEscapingEnabled(true);
    // A cell with another common delimiter is quoted too, in case a program splits on that.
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
