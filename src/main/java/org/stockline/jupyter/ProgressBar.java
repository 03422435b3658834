package org.stockline.jupyter;

import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.stockline.common.Progress;
import org.stockline.jupyter.kernel.KernelAdapter;

/** One job's progress bar. It updates in place, and leaves nothing behind, even after Stop. */
final class ProgressBar implements Consumer<Progress> {
  private final String id = UUID.randomUUID().toString();
  private final KernelAdapter kernel;
  private boolean shown;
  private boolean removed;

  ProgressBar(KernelAdapter kernel) {
    this.kernel = kernel;
  }

  @Override
  public synchronized void accept(Progress progress) {
    // An interrupted thread cannot use the kernel's socket, so the cell's end removes the bar.
    if (removed || Thread.currentThread().isInterrupted()) {
      return;
    }
    if (progress.finished()) {
      remove();
      return;
    }
    String text = progress.task() + (progress.detail().isEmpty() ? "" : ": " + progress.detail());
    Map<String, Object> bar =
        Views.of(
            text,
            "<div class=\"stockline-progress tex2jax_ignore mathjax_ignore\"><progress max=\"100\" value=\""
                + Math.round(100 * progress.fraction())
                + "\"></progress> "
                + Html.escape(text)
                + "</div>");
    if (shown) {
      kernel.replace(id, bar);
    } else {
      shown = true;
      kernel.atEndOfCell(this::remove);
      kernel.display(id, bar);
    }
  }

  private synchronized void remove() {
    if (shown && !removed) {
      removed = true;
      kernel.replace(id, Views.of("", "<div class=\"stockline-progress\"></div>"));
    }
  }
}
