package org.stockline.jupyter;

import java.io.File;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.stockline.internal.Internal;
import org.stockline.jupyter.kernel.ExtendedKernel;
import org.stockline.jupyter.kernel.KernelAdapter;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.plot.Plots;
import org.stockline.solve.Method;
import org.stockline.solve.Solution;
import org.stockline.solve.Solver;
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
    CompletableFuture<Void> warm = CompletableFuture.runAsync(LabKernel::warmUp);
    ExtendedKernel.serve(
        Path.of(arguments[0]),
        LabKernel.class.getName() + ".show",
        Notebook.IMPORTS,
        () -> {
          // Tablesaw's column types initialise each other, which could deadlock on two threads.
          warm.join();
          Notebook.registerViews(KernelAdapter.running());
        });
    System.exit(0);
  }

  /** Loads what a first table and a first plot need, while the kernel starts its compiler. */
  private static void warmUp() {
    SerialChain chain = SerialChain.of(Demand.poisson(1)).stage("A", 1, 1).stage("B", 1, 2);
    Solution solution = Solver.solve(chain.view(), ServiceTarget.fillRate(0.9), Method.OPTIMAL);
    Views.result(solution, new ShownNotes());
    FigureView.of(Plots.stock(solution));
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
