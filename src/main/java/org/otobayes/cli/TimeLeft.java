package org.otobayes.cli;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Forecasts a run's end from the pace of its recent steps, since the first are much the slowest.
 */
final class TimeLeft {
  /** Nothing is said of a run until it has lasted this many seconds. */
  private static final double QUIET = 2;

  /** The pace is that over this share of the time so far. */
  private static final double RECENT = 0.3;

  private record Mark(double seconds, long steps) {}

  private final Deque<Mark> marks = new ArrayDeque<>();

  /** Words for the time left, or none, when {@code steps} have been made in {@code seconds}. */
  String after(double seconds, long steps, long stepsLeft) {
    Mark from = marks.peekFirst();
    while (!marks.isEmpty() && marks.getFirst().seconds < (1 - RECENT) * seconds) {
      from = marks.removeFirst();
    }
    if (from != null && !from.equals(marks.peekFirst())) {
      marks.addFirst(from);
    }
    marks.addLast(new Mark(seconds, steps));
    if (from == null || seconds < QUIET || steps == from.steps) {
      return "";
    }
    double left = stepsLeft * (seconds - from.seconds) / (steps - from.steps);
    return left < 85
        ? "about " + Math.round(5 * Math.ceil(left / 5)) + " s left"
        : "about " + Math.round(Math.max(2, left / 60)) + " min left";
  }
}
