package org.stockline.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
import org.stockline.io.grid.Grid;
import org.stockline.io.grid.Grids;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.study.Catalog;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.Table;

/**
 * A file or a table, and the formats that it can be read as.
 *
 * @hidden
 */
@Internal
public final class Source {

  private final @Nullable Path path;
  private final @Nullable Table table;
  private final FileOptions options;

  private Source(@Nullable Path path, @Nullable Table table, FileOptions options) {
    this.path = path;
    this.table = table;
    this.options = options;
  }

  public static Source of(Path path, FileOptions options) {
    return new Source(path, null, options);
  }

  public static Source of(Table table, FileOptions options) {
    return new Source(null, table, options);
  }

  public SerialChain chain(Demand demand) {
    return read(ChainFormat.FORMAT, sheet -> ChainFormat.chain(sheet, demand));
  }

  public Assembly assembly(Demand demand) {
    return read(AssemblyFormat.FORMAT, sheet -> AssemblyFormat.assembly(sheet, demand));
  }

  public Catalog catalog() {
    return read(CatalogFormat.FORMAT, CatalogFormat::catalog);
  }

  public SalesHistory orderLines() {
    return read(HistoryLayout.ORDER_LINES, sheet -> HistoryFormat.history(sheet, true));
  }

  public SalesHistory totals() {
    return read(HistoryLayout.TOTALS, sheet -> HistoryFormat.history(sheet, false));
  }

  private <T> T read(Format format, Function<Sheet, T> build) {
    Function<List<Grid>, T> read = grids -> build.apply(HeaderSearch.sheet(grids, format, options));
    return Job.run(
        "Reading",
        () ->
            table != null
                ? Grids.read(table, options.sheet, read)
                : Grids.read(Objects.requireNonNull(path), options.encoding, options.sheet, read));
  }
}
