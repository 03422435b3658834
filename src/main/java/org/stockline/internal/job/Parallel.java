package org.stockline.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.stockline.common.Settings;
import org.stockline.internal.text.Text;

/** Spreads independent pieces of work over the cores, and keeps their order. */
public final class Parallel {
  /**
   * The heap set aside for each worker, since a container may show many cores and little memory.
   */
  private static final long BYTES_PER_WORKER = 48L << 20;

  /** How often the caller wakes, to notice an interrupt and report progress. */
  private static final long POLL_MILLIS = 50;

  /** How long the caller waits for an interrupted worker to end. */
  private static final long GRACE_MILLIS = 500;

  private Parallel() {}

  /**
   * Returns {@code piece(0)} to {@code piece(count - 1)}. If pieces fail, the error is that of the
   * first in order. No worker outlives the call.
   */
  public static <T> List<T> map(String task, int count, IntFunction<T> piece) {
    return map(task, count, BYTES_PER_WORKER, piece);
  }

  /** The same, for pieces that may need this many bytes each. */
  public static <T> List<T> map(String task, int count, long bytes, IntFunction<T> piece) {
    long affordable = Runtime.getRuntime().maxMemory() / Math.max(bytes, BYTES_PER_WORKER);
    int threads =
        (int) Math.max(1, Math.min(affordable, Math.min(count, Settings.current().threads())));
    return Job.run(task, () -> new Workers<>(count, piece).run(threads));
  }

  private static final class Workers<T> {
    private final int count;
    private final IntFunction<T> piece;
    private final AtomicReferenceArray<T> results;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private final NavigableMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();

    Workers(int count, IntFunction<T> piece) {
      this.count = count;
      this.piece = piece;
      this.results = new AtomicReferenceArray<>(count);
    }

    List<T> run(int threads) {
      Settings quiet = Settings.current().withThreads(1).withListener(progress -> {});
      Job.describe(() -> Text.count(done.get()) + " of " + Text.count(count));
      List<Thread> workers = new ArrayList<>();
      try {
        for (int i = 0; i < threads; i++) {
          Thread worker = new Thread(() -> work(quiet), "stockline-worker-" + i);
          worker.setDaemon(true);
          worker.start();
          workers.add(worker);
        }
        for (Thread worker : workers) {
          while (worker.isAlive()) {
            worker.join(POLL_MILLIS);
            Job.advance(done.get() / (double) Math.max(1, count));
          }
        }
      } catch (InterruptedException e) {
        throw Job.cancelled();
      } finally {
        workers.forEach(Thread::interrupt);
        workers.forEach(Workers::awaitEnd);
      }
      if (!failures.isEmpty()) {
        Throwable first = failures.firstEntry().getValue();
        if (first instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) first;
      }
      return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    private void work(Settings settings) {
      while (failures.isEmpty() && !Thread.currentThread().isInterrupted()) {
        int index = next.getAndIncrement();
        if (index >= count) {
          return;
        }
        try {
          results.set(index, settings.run(() -> piece.apply(index)));
          done.incrementAndGet();
        } catch (RuntimeException | Error e) {
          failures.put(index, e);
        }
      }
    }

    /** Waits briefly, so that a user's function that ignores interrupts cannot hold the caller. */
    private static void awaitEnd(Thread worker) {
      boolean interrupted = Thread.interrupted();
      try {
        worker.join(GRACE_MILLIS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
