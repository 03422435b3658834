package org.stockline.io.write;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Result;
import org.stockline.internal.table.DescribedTable;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Notes;
import org.stockline.internal.text.Text;
import org.stockline.internal.unit.Dimension;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.io.grid.SheetNames;
import org.stockline.model.report.Description;
import org.stockline.model.report.Descriptions;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A file to save to. It is a workbook if its name ends in .xlsx, a LaTeX table if it ends in .tex,
 * and otherwise a CSV file, unless the name is that of another format.
 *
 * @param sheet the name of a workbook's first sheet, or null for the name of its table
 * @param decimalComma whether numbers in text have decimal commas, and so a CSV file semicolons
 *     between its cells
 */
public record TableFile(Path path, @Nullable String sheet, boolean decimalComma) {
  /**
   * The endings of formats that are not written. Any other is taken for CSV, since a name such as
   * plan.txt, plan.old or run-0.95 promises nothing else.
   */
  private static final Pattern OTHER_FORMATS =
      Pattern.compile(
          "(?s).*\\.(xl[st][mb]?|xltx|f?od[spt]|numbers|pages|pdf|e?ps|rtf|docx?|pptx?|epub"
              + "|[mx]?html?|xml|jsonl?|ndjson|ya?ml|toml|md|markdown|rst|adoc|typ|latex|ltx|ipynb"
              + "|tsv|tab|parquet|feather|arrow|avro|orc|h5|hdf5?|pkl|pickle|np[yz]|mat|rds|rdata"
              + "|sav|dta|sas7bdat|arff|saw|sql|sqlite3?|db|dbf|mdb|accdb"
              + "|png|jpe?g|gif|svg|bmp|tiff?|webp|zip|t?gz|bz2|xz|zst|7z|rar|tar)");

  private enum Format {
    CSV,
    WORKBOOK,
    LATEX
  }

  /**
   * Saves a result with its inputs. Its notes go into a sheet, or into a CSV file's last column. A
   * LaTeX table has both as comments.
   */
  public Path write(Result result) {
    Description description = Descriptions.of(result);
    if (format() == Format.LATEX) {
      return writeLatex(
          result.toTable(),
          description.units()::label,
          Notes.join(List.of(result.toString(), result.inputs()), result.notes()));
    }
    Table table = description.addInputsTo(result.toTable());
    if (format() == Format.WORKBOOK) {
      List<WorkbookOutput.Page> pages = new ArrayList<>();
      add(pages, table, description.units(), false);
      description.extraSheets().forEach(extra -> add(pages, extra, description.units(), false));
      add(
          pages,
          Tables.of("Notes", Notes.join(List.of(result.toString()), savedNotes(result)))
              .text("notes", note -> note)
              .build(),
          null,
          true);
      return writeWorkbook(pages);
    }
    String notes = String.join(" ", savedNotes(result));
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
    record Further(String sheet, Table table, UnitSystem units) {}
    List<WorkbookOutput.Page> pages = new ArrayList<>();
    List<Further> further = new ArrayList<>();
    List<Map.Entry<String, String>> notes = new ArrayList<>();
    for (Result result : results) {
      Description description = Descriptions.of(result);
      Table table = description.addInputsTo(result.toTable());
      if (table.containsColumn("inputs") && !result.inputs().isEmpty()) {
        table.removeColumns("inputs"); // They stand once, among the notes.
      }
      Optional<Table> byStage = StageLists.remove(table);
      String name = add(pages, table, description.units(), false);
      Stream.concat(byStage.stream(), description.extraSheets().stream())
          .forEach(extra -> further.add(new Further(name, extra, description.units())));
      Stream.concat(Stream.of(result.toString(), result.inputs()), savedNotes(result).stream())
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

  /** Returns a result's notes, and then those on what the file cannot keep. */
  private static List<String> savedNotes(Result result) {
    return Notes.join(result.notes(), Descriptions.of(result).notKept());
  }

  public Path write(Table table) {
    return switch (format()) {
      case CSV -> writeCsv(table);
      case LATEX ->
          writeLatex(
              table,
              DescribedTable.factsOf(table).units().orElse(null),
              List.of(Objects.requireNonNullElse(table.name(), "")));
      case WORKBOOK -> {
        List<WorkbookOutput.Page> pages = new ArrayList<>();
        add(pages, table, null, table.columnCount() == 1);
        yield writeWorkbook(pages);
      }
    };
  }

  /** Adds a sheet, and returns the name that it gets. */
  private String add(
      List<WorkbookOutput.Page> pages, Table table, @Nullable UnitSystem units, boolean prose) {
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

  private Path writeLatex(
      Table table, @Nullable Function<Dimension, String> units, List<String> remarks) {
    String text = new LatexOutput(table, units, decimalComma).text(remarks);
    return AtomicFile.replace(path, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Also refuses the names of other formats, and a sheet in a file that is no workbook. */
  private Format format() {
    String name = path.toString().toLowerCase(Locale.ROOT);
    if (OTHER_FORMATS.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "cannot save as "
              + path
              + ", a format that Stockline does not write; end the name in .xlsx or .csv, or in .tex for LaTeX");
    }
    if (sheet != null && !name.endsWith(".xlsx")) {
      throw new IllegalArgumentException(
          "cannot save sheet "
              + Text.quote(sheet)
              + " in "
              + path
              + "; end the name in .xlsx, or leave out withSheet");
    }
    return name.endsWith(".xlsx")
        ? Format.WORKBOOK
        : name.endsWith(".tex") ? Format.LATEX : Format.CSV;
  }
}
