package org.otobayes.math.internal;

/** The arithmetic of length classes, and of classes of any other measurement. */
public final class Bins {
  /** Keeps a length such as 0.3 in the class that starts at 3 x 0.1. */
  private static final double ROUNDING = 1e-9;

  private Bins() {}

  /** The class of a value, when classes start at multiples of their width. */
  public static long index(double value, double width) {
    return (long) Math.floor(value / width + ROUNDING);
  }

  /** The round width (1, 2 or 5 times a power of ten) that is nearest on a log scale. */
  public static double nearestRound(double width) {
    double power = Math.pow(10, Math.floor(Math.log10(width)));
    double leading = width / power;
    return power * (leading < 1.42 ? 1 : leading < 3.17 ? 2 : leading < 7.08 ? 5 : 10);
  }

  /** The least round width that is no smaller. */
  public static double roundUp(double width) {
    double power = Math.pow(10, Math.floor(Math.log10(width)));
    double leading = width / power;
    return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
  }
}
