package org.stockline.internal.job;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Settings;
import org.stockline.internal.text.Text;

/** Calls a function that a user wrote, whose failure is a finding and not an error of ours. */
public final class UserCode {
  /** JShell throws this from a method that uses an undefined name, and the kernel explains it. */
  private static final String UNDEFINED_NAME = "jdk.jshell.spi.SPIResolutionException";

  /** How long an interrupted function has to end. */
  private static final long GRACE_MILLIS = 2000;

  private static volatile Runnable afterInterrupt = () -> {};

  private UserCode() {}

  /**
   * A kernel throws this to end a cell's code. It is an Error, so that the code's own {@code catch
   * (Exception e)} lets it pass.
   */
  public static final class Stopped extends Error {
    private static final long serialVersionUID = 1;
  }

  /**
   * What a call came to.
   *
   * @param value what it returned, or null if it failed
   * @param failure words that follow the function's name, as in "throws ..."; empty if it returned
   */
  public record Outcome<T>(@Nullable T value, String failure) {}

  /** Sets the action by which a kernel makes a cell's loops end if their thread is interrupted. */
  public static void setAfterInterrupt(Runnable action) {
    afterInterrupt = action;
  }

  /** Calls a function on this thread. An interrupt is no failure of the function, and is thrown. */
  public static <T> Outcome<T> call(Supplier<@Nullable T> function) {
    try {
      return new Outcome<>(function.get(), "");
    } catch (Stopped e) {
      throw e;
    } catch (StackOverflowError e) {
      return new Outcome<>(null, "calls itself without end (StackOverflowError)");
    } catch (RuntimeException | Error e) {
      Job.poll();
      if (e.getClass().getName().equals(UNDEFINED_NAME)) {
        throw e;
      }
      // The kernel's names for a cell's classes would mean nothing to a reader.
      String message =
          Objects.toString(e.getMessage(), "").replaceAll("REPL\\.\\$JShell\\$\\w+.", "");
      return new Outcome<>(
          null,
          "throws " + e.getClass().getSimpleName() + (message.isBlank() ? "" : ": " + message));
    }
  }

  /** Calls a function on a thread of its own, and gives up on it after some time. */
  public static <T> Outcome<T> call(Supplier<@Nullable T> function, Duration limit) {
    Settings quiet = Settings.current().withListener(progress -> {});
    FutureTask<Outcome<T>> task = new FutureTask<>(() -> quiet.run(() -> call(function)));
    Thread thread = new Thread(task, "stockline-user-code");
    thread.setDaemon(true);
    thread.start();
    try {
      try {
        return task.get(limit.toNanos(), TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        thread.interrupt();
        afterInterrupt.run();
        thread.join(GRACE_MILLIS);
        return new Outcome<>(
            null,
            "has not ended after "
                + Text.rounded(limit.toMillis() / 1000.0)
                + " s, so it may loop without end"
                + (thread.isAlive() ? ". It runs on until you restart the kernel" : ""));
      }
    } catch (InterruptedException e) {
      thread.interrupt();
      throw Job.cancelled();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException thrown) {
        throw thrown;
      }
      if (e.getCause() instanceof Stopped stopped) {
        throw stopped;
      }
      return new Outcome<>(null, "throws " + e.getCause());
    }
  }
}
