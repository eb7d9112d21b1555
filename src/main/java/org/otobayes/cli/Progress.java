package org.otobayes.cli;

import java.io.Console;
import java.util.function.BiFunction;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar on standard error, which any thread may advance. Away from a terminal it does
 * nothing and loads none of the bar's classes. Close it before printing.
 */
final class Progress implements AutoCloseable {
  private static volatile @Nullable BiFunction<String, Long, Display> elsewhere;

  private final @Nullable Display bar;

  /** Where one task's progress is shown. */
  interface Display {
    void say(String words);

    void step(long steps);

    void update(long done, long total);

    void close();
  }

  private Progress(String task, long total, boolean timeLeft) {
    BiFunction<String, Long, Display> other = elsewhere;
    if (other != null) {
      bar = other.apply(task, total);
    } else {
      bar = onTerminal() ? new Bar(task, total, timeLeft) : null;
    }
  }

  /** From now on shows each task, given its name and its steps, there and not on the terminal. */
  static void showOn(BiFunction<String, Long, Display> displays) {
    elsewhere = displays;
  }

  /** Starts a task of {@code total} steps. */
  static Progress start(String task, long total) {
    return new Progress(task, total, true);
  }

  /** Starts a task whose caller will {@link #say} how long is left. */
  static Progress forecast(String task, long total) {
    return new Progress(task, total, false);
  }

  /** Shows these words after the bar. */
  void say(String words) {
    if (bar != null) {
      bar.say(words);
    }
  }

  /** Counts one step. */
  void step() {
    step(1);
  }

  /** Counts several steps. */
  void step(long steps) {
    if (bar != null) {
      bar.step(steps);
    }
  }

  /** Sets the steps done and the total, for a task whose length changes as it runs. */
  void update(long done, long total) {
    if (bar != null) {
      bar.update(done, total);
    }
  }

  /** Removes the bar from the screen. */
  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // It is null away from a terminal before Java 22.
  private static boolean onTerminal() {
    Console console = System.console();
    if (console == null || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      // From Java 22 a console may exist though output is redirected, and this method tells.
      return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** The only class that refers to the library. */
  private static final class Bar implements Display {
    private static final int WIDTH = 78;

    private final ProgressBar bar;

    Bar(String task, long total, boolean timeLeft) {
      // A consumer of our own spares the library's slow search for the terminal's width.
      ProgressBarBuilder builder =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new Line());
      bar = (timeLeft ? builder : builder.hideEta()).build();
    }

    @Override
    public void say(String words) {
      bar.setExtraMessage(words);
    }

    @Override
    public void step(long steps) {
      bar.stepBy(steps);
    }

    @Override
    public synchronized void update(long done, long total) {
      bar.maxHint(total).stepTo(done);
    }

    @Override
    public void close() {
      bar.close();
    }

    /** One line of the screen, drawn over and over and then wiped. */
    private static final class Line implements ProgressBarConsumer {
      private boolean closed;

      @Override
      public int getMaxRenderedLength() {
        return WIDTH;
      }

      @Override
      public synchronized void accept(String rendered) {
        if (!closed) {
          System.err.print("\r".concat(rendered));
          System.err.flush();
        }
      }

      @Override
      public synchronized void close() {
        accept(" ".repeat(WIDTH).concat("\r"));
        closed = true;
      }
    }
  }
}
