package org.stockline.internal.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stockline.common.Settings;

/** One time limit that many searches share. It runs from the moment when it is made. */
public final class TimeBudget {
  /**
   * A search gets at least this long while time is left. Most items need far less, and cutting them
   * short would only waste their setting up.
   */
  private static final Duration SHORTEST_TURN = Duration.ofMillis(50);

  /** A search that was cut short runs again only if it can have this many times as long. */
  private static final int LEAST_GROWTH = 2;

  private final long start = System.nanoTime();
  private volatile Duration limit;

  public TimeBudget(Duration limit) {
    this.limit = limit;
  }

  /** Starts on the time limit of the current settings. */
  public static TimeBudget start() {
    return new TimeBudget(Settings.current().timeLimit());
  }

  /** Returns the time that is left, which is never negative. */
  public Duration left() {
    return Collections.max(List.of(Duration.ZERO, limit.minusNanos(System.nanoTime() - start)));
  }

  public boolean isSpent() {
    return left().isZero();
  }

  /** Returns a length of time, or what is left if that is less. */
  public Duration atMost(Duration time) {
    return Collections.min(List.of(time, left()));
  }

  /** Extends the limit, if need be, so that at least this much time is left. */
  public void keepAtLeast(Duration time) {
    limit = Collections.max(List.of(limit, time.plusNanos(System.nanoTime() - start)));
  }

  /** Runs a search with a time limit of its own, or with what is left if that is less. */
  public <T> T run(Duration turn, Supplier<T> search) {
    return Settings.current().withTimeLimit(atMost(turn)).run(search);
  }

  /**
   * Runs searches on all cores, and aims to end within some time. Each gets an equal turn, and
   * those that are cut short then share what the others have left. Every search runs once, even
   * with no time at all.
   */
  public <T> List<T> shareOut(
      String task, int count, Duration aim, IntFunction<T> search, Predicate<T> wasCutShort) {
    TimeBudget round = new TimeBudget(aim);
    List<T> results = new ArrayList<>();
    List<Integer> open = IntStream.range(0, count).boxed().toList();
    Duration lastTurn = Duration.ZERO;
    while (!open.isEmpty()) {
      List<Integer> batch = open;
      long turns = (batch.size() - 1L) / Settings.current().threads() + 1;
      Duration turn = Collections.max(List.of(SHORTEST_TURN, round.left().dividedBy(turns)));
      if (turn.dividedBy(LEAST_GROWTH).compareTo(lastTurn) < 0) {
        break;
      }
      List<T> found =
          Parallel.map(task, batch.size(), i -> run(turn, () -> search.apply(batch.get(i))));
      if (results.isEmpty()) {
        results.addAll(found);
      }
      IntStream.range(0, batch.size()).forEach(i -> results.set(batch.get(i), found.get(i)));
      open = batch.stream().filter(i -> wasCutShort.test(results.get(i))).toList();
      lastTurn = turn;
    }
    return results;
  }
}
