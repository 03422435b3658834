package org.stockline.jupyter.kernel;

import java.io.File;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Ends the kernel once the Jupyter that started it is gone. A killed Jupyter cannot ask it to. */
final class ParentWatch {
  private ParentWatch() {}

  @SuppressWarnings("FutureReturnValueIgnored") // The watch lasts as long as the process.
  static void start() {
    String id = System.getenv("JPY_PARENT_PID");
    if (id == null || !id.matches("[1-9]\\d{0,17}")) {
      return;
    }
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    // On Windows the variable holds a handle, which Java cannot use.
    Optional<ProcessHandle> jupyter =
        File.separatorChar == '\\' ? parent : ProcessHandle.of(Long.parseLong(id));
    Runnable check =
        () -> {
          // A killed process counts as alive until it is waited for, but gives up its children at
          // once.
          if (jupyter.filter(ProcessHandle::isAlive).isEmpty()
              || !parent.equals(ProcessHandle.current().parent())) {
            System.exit(1);
          }
        };
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(check, 1, 1, TimeUnit.SECONDS);
  }
}
