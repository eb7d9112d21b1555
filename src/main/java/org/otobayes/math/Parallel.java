package org.otobayes.math;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Internal. Runs numbered tasks on several threads, the caller's among them. No thread outlives a
 * call, and calls may be nested.
 */
public final class Parallel {
  private Parallel() {}

  /** The number of cores that this process may use. */
  public static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** The results of tasks 0 to {@code count - 1}, in order. Failures are as in {@link #run}. */
  public static <T> List<T> map(int count, int threads, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    run(count, threads, i -> results.set(i, task.apply(i)));
    List<T> ordered = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      ordered.add(Objects.requireNonNull(results.get(i), "a task returned null"));
    }
    return List.copyOf(ordered);
  }

  /** Runs two tasks side by side and joins their results. Failures are as in {@link #run}. */
  public static <A, B, R> R both(
      int threads, Supplier<A> first, Supplier<B> second, BiFunction<A, B, R> join) {
    List<A> one = new ArrayList<>();
    List<B> other = new ArrayList<>();
    run(
        2,
        threads,
        task -> {
          if (task == 0) {
            one.add(first.get());
          } else {
            other.add(second.get());
          }
        });
    return join.apply(one.get(0), other.get(0));
  }

  /**
   * Runs tasks 0 to {@code count - 1} on at most {@code threads} threads. After a failure no more
   * are begun, and the exception of the lowest-numbered failed task is rethrown as it was.
   *
   * @throws CancellationException if the caller is interrupted before every task has begun
   */
  public static void run(int count, int threads, IntConsumer task) {
    if (count < 0 || threads < 1) {
      throw new IllegalArgumentException(count + " tasks on " + threads + " threads");
    }
    Thread caller = Thread.currentThread();
    AtomicInteger next = new AtomicInteger();
    AtomicBoolean failed = new AtomicBoolean();
    AtomicReferenceArray<Throwable> failures = new AtomicReferenceArray<>(count);
    Runnable worker =
        () -> {
          while (!failed.get() && !caller.isInterrupted()) {
            int i = next.getAndIncrement();
            if (i >= count) {
              return;
            }
            try {
              task.accept(i);
            } catch (Throwable e) {
              failures.set(i, e);
              failed.set(true);
            }
          }
        };
    List<Thread> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      Thread thread = new Thread(worker, "otobayes-worker-" + i);
      thread.setDaemon(true);
      thread.start();
      others.add(thread);
    }
    worker.run();
    others.forEach(Parallel::join);
    for (int i = 0; i < count; i++) {
      Throwable failure = failures.get(i);
      if (failure instanceof RuntimeException e) {
        throw e;
      } else if (failure instanceof Error e) {
        throw e;
      } else if (failure != null) {
        throw new IllegalStateException(failure);
      }
    }
    if (next.get() < count) {
      throw new CancellationException("interrupted");
    }
  }

  /** Waits for {@code thread}, passing any interruption on to it and keeping the caller's. */
  private static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
        thread.interrupt();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
