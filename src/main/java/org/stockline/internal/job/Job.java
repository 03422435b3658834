package org.stockline.internal.job;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Progress;
import org.stockline.common.Settings;

/**
 * The work in hand on this thread. Every long loop calls {@link #poll}, which is the one place that
 * notices an interrupt, enforces a time limit and reports progress. A job opened inside another
 * joins it, so only the outermost reports.
 */
public final class Job {
  private static final long FIRST_REPORT_NANOS = 1_000_000_000L;
  private static final long REPORT_INTERVAL_NANOS = 200_000_000L;

  /** A longer time limit would overflow a count of nanoseconds. */
  private static final Duration LONGEST_LIMIT = Duration.ofDays(36_500);

  private static final long UNLIMITED = Long.MAX_VALUE;
  private static final ThreadLocal<Job> CURRENT = new ThreadLocal<>();
  private static volatile Supplier<Consumer<Progress>> defaultListener = () -> progress -> {};

  private final String task;
  private final long start = System.nanoTime();
  private @Nullable Consumer<Progress> listener;
  private long nextReport = FIRST_REPORT_NANOS;
  private long deadline = UNLIMITED;
  private int depth;
  private double fraction;
  private Supplier<String> detail = () -> "";

  private Job(String task) {
    this.task = task;
  }

  /** Unwinds a search whose time is up. */
  private static final class TimeUp extends RuntimeException {
    private static final long serialVersionUID = 1;

    TimeUp() {
      super(null, null, false, false);
    }
  }

  /** Sets the factory that makes a progress listener for each long job whose settings name none. */
  public static void setDefaultListener(Supplier<Consumer<Progress>> factory) {
    defaultListener = factory;
  }

  /** Does some work as a job. */
  public static <T> T run(String task, Supplier<T> work) {
    Job outer = CURRENT.get();
    Job job = outer == null ? new Job(task) : outer;
    CURRENT.set(job);
    job.depth++;
    try {
      poll();
      return work.get();
    } finally {
      if (--job.depth == 0) {
        CURRENT.remove();
        if (job.listener != null) {
          job.listener.accept(new Progress(job.task, 1, "", true));
        }
      }
    }
  }

  /**
   * Runs a search inside the current job, and abandons it when the limit has passed since {@code
   * since}, a reading of {@link System#nanoTime}.
   *
   * @return whether the search finished
   */
  public static boolean finishes(long since, Duration limit, Runnable search) {
    Job job = Objects.requireNonNull(CURRENT.get());
    long outer = job.deadline;
    job.deadline = Math.min(outer, since - job.start + nanos(limit));
    try {
      poll();
      search.run();
      return true;
    } catch (TimeUp e) {
      return false;
    } finally {
      job.deadline = outer;
    }
  }

  /** Does the same from now on, for a caller that may have no job yet. */
  public static boolean finishes(String task, Duration limit, Runnable search) {
    return run(task, () -> finishes(System.nanoTime(), limit, search));
  }

  /** Says what share of the outermost job is done, and polls. */
  public static void advance(double fraction) {
    Job job = CURRENT.get();
    if (job != null && job.depth == 1) {
      job.fraction = fraction;
    }
    poll();
  }

  /** Says how to describe the state of the outermost job. */
  public static void describe(Supplier<String> detail) {
    Job job = CURRENT.get();
    if (job != null && job.depth == 1) {
      job.detail = detail;
    }
  }

  /** Stops the work if the thread was interrupted or its time is up, and reports progress. */
  public static void poll() {
    if (Thread.currentThread().isInterrupted()) {
      throw cancelled();
    }
    Job job = CURRENT.get();
    if (job == null) {
      return;
    }
    long elapsed = System.nanoTime() - job.start;
    if (elapsed >= job.deadline) {
      throw new TimeUp();
    }
    if (elapsed >= job.nextReport) {
      job.report(elapsed);
    }
  }

  /** Returns the error that ends interrupted work, and leaves the interrupt flag set. */
  public static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("stopped by an interrupt");
  }

  private static long nanos(Duration limit) {
    return (limit.compareTo(LONGEST_LIMIT) > 0 ? LONGEST_LIMIT : limit).toNanos();
  }

  private void report(long elapsed) {
    nextReport = elapsed + REPORT_INTERVAL_NANOS;
    if (listener == null) {
      listener = Settings.current().listener().orElseGet(defaultListener);
    }
    if (deadline != UNLIMITED) {
      fraction = elapsed / (double) Math.max(1, nanos(Settings.current().timeLimit()));
    }
    listener.accept(new Progress(task, Math.min(1, fraction), detail.get(), false));
  }
}
