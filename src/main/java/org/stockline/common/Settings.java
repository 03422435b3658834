package org.stockline.common;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How long work runs: its time limit, its tolerance, its threads, and who hears of its progress.
 * Immutable.
 *
 * <pre>{@code
 * Settings.defaults().withTimeLimit(Duration.ofSeconds(60)).run(() -> Stockline.solve(chain, target))
 * }</pre>
 */
public final class Settings {
  private static final Settings DEFAULTS =
      new Settings(Duration.ofSeconds(10), Runtime.getRuntime().availableProcessors(), null, 0);
  private static final ThreadLocal<Settings> CURRENT = ThreadLocal.withInitial(() -> DEFAULTS);

  private final Duration timeLimit;
  private final int threads;
  private final double tolerance;
  private final @Nullable Consumer<Progress> listener;

  private Settings(
      Duration timeLimit, int threads, @Nullable Consumer<Progress> listener, double tolerance) {
    this.tolerance = tolerance;
    this.timeLimit = timeLimit;
    this.threads = threads;
    this.listener = listener;
  }

  /** Returns ten seconds for each search, a full proof, all cores, and no listener. */
  public static Settings defaults() {
    return DEFAULTS;
  }

  /** Returns the settings of the enclosing {@link #run}, or the defaults outside one. */
  public static Settings current() {
    return CURRENT.get();
  }

  /**
   * Returns these settings with another limit for each search. Items that share a target or a
   * budget are one search.
   */
  public Settings withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException(
          "time limit " + limit + " is negative; give one such as Duration.ofSeconds(10)");
    }
    return new Settings(limit, threads, listener, tolerance);
  }

  /**
   * Returns these settings, letting the exact solver stop once its answer is certain to cost no
   * more than this share above the optimum: 1e-4 for 0.01%. The default, 0, asks for a full proof.
   * {@code isOptimal()} stays true only with one. The other methods prove nothing, so it changes
   * only the time that they spend on a lower bound.
   */
  public Settings withTolerance(double share) {
    if (!(share >= 0 && share < 1)) {
      throw new IllegalArgumentException(
          "tolerance "
              + (float) share
              + " is not from 0 to below 1; give a share, such as 1e-4 for 0.01%");
    }
    return new Settings(timeLimit, threads, listener, share);
  }

  /** Returns the share above the optimum at which the exact solver may stop. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns these settings with at most this many worker threads. */
  public Settings withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("threads " + count + " is below 1; give 1 or more");
    }
    return new Settings(timeLimit, count, listener, tolerance);
  }

  /** Returns these settings with a listener, which is called on the caller's own thread. */
  public Settings withListener(Consumer<Progress> onProgress) {
    return new Settings(timeLimit, threads, onProgress, tolerance);
  }

  /** Returns the limit for each search. */
  public Duration timeLimit() {
    return timeLimit;
  }

  /** Returns the most worker threads that one call uses. */
  public int threads() {
    return threads;
  }

  /** Returns the listener, if there is one. */
  public Optional<Consumer<Progress>> listener() {
    return Optional.ofNullable(listener);
  }

  /** Does some work on this thread, and applies these settings to every Stockline call in it. */
  public <T> T run(Supplier<T> work) {
    Settings outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }
}
