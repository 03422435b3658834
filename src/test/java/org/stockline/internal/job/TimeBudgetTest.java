package org.stockline.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.stockline.common.Settings;

/** Searches that share one time limit. Nothing here waits, or measures a time. */
class TimeBudgetTest {
  private static final Duration HOUR = Duration.ofHours(1);

  @Test
  void thoseThatWereCutShortShareWhatTheOthersLeave() {
    List<Duration> turns =
        Settings.defaults()
            .withThreads(1)
            .run(
                () ->
                    new TimeBudget(HOUR)
                        .shareOut(
                            "Test",
                            10,
                            HOUR,
                            i -> Map.entry(i, Settings.current().timeLimit()),
                            turn -> turn.getKey() < 2))
            .stream()
            .map(Map.Entry::getValue)
            .toList();
    assertThat(turns.subList(0, 2))
        .allMatch(turn -> turn.toMinutes() > 20 && turn.toMinutes() <= 30);
    assertThat(turns.subList(2, 10))
        .allMatch(turn -> turn.toMinutes() > 4 && turn.toMinutes() <= 6);
  }

  @Test
  void withNoTimeEverySearchStillRunsOnce() {
    AtomicInteger runs = new AtomicInteger();
    List<Duration> turns =
        new TimeBudget(Duration.ZERO)
            .shareOut(
                "Test",
                5,
                Duration.ZERO,
                i -> {
                  runs.incrementAndGet();
                  return Settings.current().timeLimit();
                },
                turn -> true);
    assertThat(turns).hasSize(5).containsOnly(Duration.ZERO);
    assertThat(runs).hasValue(5);
  }
}
