package org.stockline.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.stockline.internal.Internal;
import org.stockline.internal.Job;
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
  private final BiFunction<List<Field>, List<Field>, Sheet> reader;

  private Source(BiFunction<List<Field>, List<Field>, Sheet> reader) {
    this.reader = reader;
  }

  public static Source of(Path path, FileOptions options) {
    return new Source((required, optional) -> Sheet.read(path, options, required, optional));
  }

  public static Source of(Table table, FileOptions options) {
    return new Source((required, optional) -> Sheet.read(table, options, required, optional));
  }

  public SerialChain chain(Demand demand) {
    return read(
        List.of(Field.STAGE, Field.LEAD_TIME, Field.HOLDING_COST),
        List.of(),
        sheet ->
            ChainFormat.chain(
                sheet.rows(), new Numbers(sheet, Field.LEAD_TIME, Field.HOLDING_COST), demand));
  }

  public Assembly assembly(Demand demand) {
    return read(
        List.of(Field.ITEM, Field.PARENT, Field.LEAD_TIME, Field.HOLDING_COST),
        List.of(Field.QUANTITY),
        sheet -> AssemblyFormat.assembly(sheet, demand));
  }

  public Catalog catalog() {
    return read(CatalogFormat.REQUIRED, CatalogFormat.OPTIONAL, CatalogFormat::catalog);
  }

  public SalesHistory orderLines() {
    return read(
        List.of(Field.DATE, Field.QUANTITY), List.of(Field.ITEM), HistoryFormat::orderLines);
  }

  public SalesHistory totals() {
    return read(List.of(Field.PERIOD, Field.QUANTITY), List.of(Field.ITEM), HistoryFormat::totals);
  }

  private <T> T read(List<Field> required, List<Field> optional, Function<Sheet, T> format) {
    return Job.run("Reading", () -> format.apply(reader.apply(required, optional)));
  }
}
