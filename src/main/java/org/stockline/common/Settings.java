package org.stockline.common;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How long work runs: its time limit, its threads, and who hears of its progress. Immutable.
 *
 * <pre>{@code
 * Settings.defaults().withTimeLimit(Duration.ofSeconds(60)).run(() -> Stockline.solve(chain, target))
 * }</pre>
 */
public final class Settings {
  private static final Settings DEFAULTS =
      new Settings(Duration.ofSeconds(10), Runtime.getRuntime().availableProcessors(), null);
  private static final ThreadLocal<Settings> CURRENT = ThreadLocal.withInitial(() -> DEFAULTS);

  private final Duration timeLimit;
  private final int threads;
  private final @Nullable Consumer<Progress> listener;

  private Settings(Duration timeLimit, int threads, @Nullable Consumer<Progress> listener) {
    this.timeLimit = timeLimit;
    this.threads = threads;
    this.listener = listener;
  }

  /** Returns ten seconds for each search, all cores, and no listener. */
  public static Settings defaults() {
    return DEFAULTS;
  }

  /** Returns the settings of the enclosing {@link #run}, or the defaults outside one. */
  public static Settings current() {
    return CURRENT.get();
  }

  /** Returns these settings with another limit for each search. */
  public Settings withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException(
          "time limit " + limit + " is negative; give one such as Duration.ofSeconds(10)");
    }
    return new Settings(limit, threads, listener);
  }

  /** Returns these settings with at most this many worker threads. */
  public Settings withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("threads " + count + " is below 1; give 1 or more");
    }
    return new Settings(timeLimit, count, listener);
  }

  /** Returns these settings with a listener, which is called on the caller's own thread. */
  public Settings withListener(Consumer<Progress> onProgress) {
    return new Settings(timeLimit, threads, onProgress);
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
