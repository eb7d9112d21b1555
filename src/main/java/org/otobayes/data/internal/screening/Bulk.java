package org.otobayes.data.internal.screening;

import java.util.Arrays;

/** The main body of some sizes, when there is nothing else to set them against. */
final class Bulk {
  /** The body ends where the values within this factor are few beside those further on. */
  private static final double VALLEY = 1.6;

  private static final int FEW = 8;

  private Bulk() {}

  /** The sorted values around the median, as far as the first deep valley on each side. */
  static double[] of(double[] sorted) {
    double[] logs = new double[sorted.length];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = i > 0 && sorted[i] == sorted[i - 1] ? logs[i - 1] : Math.log(sorted[i]);
    }
    double[] mirrored = new double[logs.length];
    Arrays.setAll(mirrored, i -> -logs[logs.length - 1 - i]);
    int middle = logs.length / 2;
    return Arrays.copyOfRange(
        sorted, logs.length - end(mirrored, logs.length - 1 - middle), end(logs, middle));
  }

  /** One past the last value before the valley: of those that qualify, the emptiest. */
  private static int end(double[] logs, int from) {
    int end = logs.length;
    double valley = Math.log(VALLEY);
    int fewest = Integer.MAX_VALUE;
    for (int last = from, past = from; last < logs.length; last++) {
      while (past < logs.length && logs[past] <= logs[last] + valley) {
        past++;
      }
      int within = past - last - 1;
      if (within < fewest && FEW * within < logs.length - past) {
        end = last + 1;
        fewest = within;
      }
    }
    return end;
  }
}
