package org.stockline.model;

import java.util.List;
import org.stockline.common.Result;
import org.stockline.internal.unit.UnitSystem;
import org.stockline.probability.demand.DemandProcess;
import tech.tablesaw.api.Table;

/**
 * An {@code Assembly} as it is put in words, drawn and saved.
 *
 * @param tree the assembly itself, which has the notes and the table
 */
record AssemblyView(List<Node> nodes, DemandProcess demand, UnitSystem units, Result tree)
    implements SupplyStructure {
  @Override
  public Shape shape() {
    return Shape.ASSEMBLY;
  }

  @Override
  public boolean hasDemand() {
    return true;
  }

  @Override
  public List<String> notes() {
    return tree.notes();
  }

  @Override
  public Table toTable() {
    return tree.toTable();
  }
}
