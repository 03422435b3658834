package org.stockline.io.grid;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Text;

/** An open .xlsx file, whose sheets are read as grids. */
final class WorkbookFile implements Closeable {

  private final String name;
  private final ReadableWorkbook book;

  WorkbookFile(String name, Path path) {
    this.name = name;
    boolean hasStyles = new WorkbookArchive(name, path).hasStyles();
    try {
      book = new ReadableWorkbook(path.toFile(), new ReadingOptions(hasStyles, true));
    } catch (IOException | RuntimeException e) {
      throw WorkbookArchive.damaged(name, e);
    }
  }

  /** Returns the sheet of this name, or all visible sheets if the name is null. */
  List<Grid> grids(@Nullable String wanted) {
    List<Grid> grids =
        book.getSheets()
            .filter(
                sheet ->
                    wanted == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : wanted.strip().equalsIgnoreCase(String.valueOf(sheet.getName()).strip()))
            .<Grid>map(sheet -> new WorkbookGrid(name, sheet))
            .toList();
    if (grids.isEmpty()) {
      throw new IllegalArgumentException(
          name
              + " has no sheet "
              + (wanted == null ? "that is not hidden" : Text.quote(wanted))
              + "; pass FileOptions.defaults().withSheet(...) with one of "
              + Text.quote(
                  book.getSheets().map(sheet -> String.valueOf(sheet.getName())).toList(), 30));
    }
    return grids;
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
