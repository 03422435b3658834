package org.stockline.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stockline.internal.Internal;
import org.stockline.internal.job.Job;
import org.stockline.internal.text.Checks;
import org.stockline.io.column.HistoryLayout;
import org.stockline.io.column.Schema;
import org.stockline.io.column.Sheet;
import org.stockline.io.column.SheetSearch;
import org.stockline.io.column.StockLayout;
import org.stockline.io.column.ValueColumns;
import org.stockline.io.format.AssemblyFormat;
import org.stockline.io.format.CatalogFormat;
import org.stockline.io.format.ChainFormat;
import org.stockline.io.format.HistoryFormat;
import org.stockline.io.format.NetworkFormat;
import org.stockline.io.format.PriceFormat;
import org.stockline.io.format.StockFormat;
import org.stockline.io.grid.Grid;
import org.stockline.io.grid.Grids;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.planning.Prices;
import org.stockline.planning.StockCount;
import org.stockline.study.Catalog;
import org.stockline.study.SalesHistory;
import tech.tablesaw.api.Table;

/**
 * A file or a table, and the formats that it can be read as. Just one of the two is given.
 *
 * @hidden
 */
@Internal
public record Source(@Nullable Path path, @Nullable Table table, FileOptions options) {
  public static Source of(Path path, FileOptions options) {
    return new Source(Checks.given(path), null, Checks.given(options));
  }

  public static Source of(Table table, FileOptions options) {
    return new Source(null, Checks.given(table), Checks.given(options));
  }

  public SerialChain chain(Demand demand) {
    return read(ChainFormat.SCHEMA, sheet -> ChainFormat.read(sheet, demand));
  }

  public Assembly assembly(Demand demand) {
    return read(AssemblyFormat.SCHEMA, sheet -> AssemblyFormat.read(sheet, demand));
  }

  public Network network() {
    return read(NetworkFormat.SCHEMA, NetworkFormat::read);
  }

  public Catalog catalog() {
    return read(CatalogFormat.SCHEMA, CatalogFormat::read);
  }

  public Prices prices() {
    return read(ValueColumns.PRICES, PriceFormat::read);
  }

  public StockCount stock() {
    return read(StockLayout.SCHEMA, StockFormat::read);
  }

  public SalesHistory orderLines() {
    return read(HistoryLayout.ORDER_LINES, HistoryFormat::readOrderLines);
  }

  public SalesHistory totals() {
    return read(HistoryLayout.TOTALS, HistoryFormat::readTotals);
  }

  private <T> T read(Schema schema, Function<Sheet, T> format) {
    Function<List<Grid>, T> reader =
        grids -> format.apply(SheetSearch.find(grids, schema, options.forReading()));
    return Job.run(
        "Reading",
        () ->
            table != null
                ? Grids.read(table, options.sheet, reader)
                : Grids.read(
                    Objects.requireNonNull(path), options.encoding, options.sheet, reader));
  }
}
