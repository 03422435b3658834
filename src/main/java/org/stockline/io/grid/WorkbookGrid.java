package org.stockline.io.grid;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Text;

/** A workbook's sheet. */
final class WorkbookGrid implements Grid {
  private final Workbook book;
  private final Workbook.Tab tab;

  /** Each of these takes a pass over the sheet, which is made only when it is needed. */
  private @Nullable List<MergedCells.Range> mergedRanges;

  private @Nullable BitSet calculatedColumns;

  /**
   * This is thrown only after the rows, whose header tells whether the sheet is the one to read.
   */
  private @Nullable Exception rangesFailure;

  private WorkbookGrid(Workbook book, Workbook.Tab tab) {
    this.book = book;
    this.tab = tab;
    book.file.admit(tab.part());
  }

  /** Returns the sheet of this name, or all visible sheets if the name is null. */
  static List<Grid> sheets(Workbook book, @Nullable String wanted) {
    List<Grid> grids =
        book.tabs.stream()
            .filter(tab -> wanted == null ? tab.isVisible() : SheetNames.match(wanted, tab.name()))
            .<Grid>map(tab -> new WorkbookGrid(book, tab))
            .toList();
    if (grids.isEmpty()) {
      throw new IllegalArgumentException(
          book.file.name
              + " has no sheet "
              + (wanted == null ? "that is not hidden" : Text.quote(wanted))
              + "; pass FileOptions.defaults().withSheet(...) with one of "
              + Text.quote(
                  book.tabs.stream().map(Workbook.Tab::name).toList(), Messages.MAX_SHEETS_LISTED));
    }
    return grids;
  }

  @Override
  public Medium medium() {
    return Medium.WORKBOOK;
  }

  @Override
  public String sheetName() {
    return tab.name();
  }

  @Override
  public String name() {
    return book.file.name + ", sheet " + Text.quote(sheetName());
  }

  /** Text in a workbook may have been typed with either decimal mark. */
  @Override
  public boolean pointIsDecimal() {
    return false;
  }

  @Override
  public void scan(Predicate<Line> visitor) {
    book.file.checkFits(tab.part());
    try (XmlPart xml = book.file.read(tab.part())) {
      MergedCells merged = new MergedCells(mergedRanges());
      SheetRows rows = new SheetRows(book, xml, column -> calculatedColumns().get(column));
      Line line = next(rows);
      while (line != null && visitor.test(merged.fill(line))) {
        line = next(rows);
      }
      if (line == null && rangesFailure != null) {
        throw WorkbookFile.damaged(name(), rangesFailure);
      }
    } catch (IOException | XMLStreamException e) {
      throw WorkbookFile.damaged(name(), e);
    }
  }

  /** The visitor's own exceptions must pass, so those of the parser are caught here. */
  private @Nullable Line next(SheetRows rows) throws XMLStreamException {
    try {
      return rows.next();
    } catch (RuntimeException e) {
      throw WorkbookFile.damaged(name(), e);
    }
  }

  private List<MergedCells.Range> mergedRanges() {
    if (mergedRanges == null && book.file.mayHaveMergedCells(tab.part())) {
      try (XmlPart xml = book.file.read(tab.part())) {
        mergedRanges = MergedCells.read(xml);
      } catch (IOException | XMLStreamException | RuntimeException e) {
        Job.poll();
        rangesFailure = e;
        mergedRanges = List.of();
      }
    }
    return Objects.requireNonNullElse(mergedRanges, List.of());
  }

  /** Returns the columns in which some formula has a saved value other than 0. */
  private BitSet calculatedColumns() {
    if (calculatedColumns == null) {
      try (XmlPart xml = book.file.read(tab.part())) {
        SheetRows rows = new SheetRows(book, xml, column -> true);
        while (rows.next() != null) {
          Job.poll();
        }
        calculatedColumns = rows.calculatedColumns();
      } catch (IOException | XMLStreamException e) {
        throw WorkbookFile.damaged(name(), e);
      }
    }
    return calculatedColumns;
  }
}
