package org.stockline.jupyter;

import java.io.File;
import java.nio.file.Path;
import java.util.UUID;
import org.stockline.internal.Internal;
import org.stockline.jupyter.kernel.ExtendedKernel;
import org.stockline.jupyter.kernel.KernelAdapter;
import org.stockline.plot.Plots;
import tech.tablesaw.plotly.components.Figure;

/**
 * The main class of the launcher's kernel. An installed kernel spec names it, and can outlast a
 * rebuild of the jar, so it must keep its name and package.
 *
 * @hidden
 */
@Internal
public final class LabKernel {
  private LabKernel() {}

  /** Runs the kernel. As for IJava's own main class, the one argument is the connection file. */
  public static void main(String[] arguments) throws Exception {
    ExtendedKernel.serve(Path.of(arguments[0]), LabKernel.class.getName() + ".show");
    System.exit(0);
  }

  /**
   * Stands in for Tablesaw's {@code Plot.show}, which would open a browser where the kernel runs.
   * It draws the figure in the cell, and saves it to any file among the other arguments.
   */
  public static void show(Figure figure, Object... otherArguments) {
    for (Object argument : otherArguments) {
      if (argument instanceof File file) {
        Plots.save(figure, file.toPath());
      }
    }
    KernelAdapter.running()
        .display(UUID.randomUUID().toString(), Views.guarded(FigureView::of).apply(figure));
  }
}
