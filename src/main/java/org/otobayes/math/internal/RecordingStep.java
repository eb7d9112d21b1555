package org.otobayes.math.internal;

import java.util.Arrays;
import org.otobayes.error.internal.Words;

/**
 * Finds the step in which a measurement was recorded, from the gaps between its distinct values.
 * Callers differ in the evidence that they need, and get 0 where it is lacking.
 */
public final class RecordingStep {
  private final double[] distinct;
  private final double[] gaps;

  /** From values in any order. */
  public RecordingStep(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (double value : sorted) {
      if (count == 0 || Double.compare(value, sorted[count - 1]) != 0) {
        sorted[count++] = value;
      }
    }
    distinct = Arrays.copyOf(sorted, count);
    gaps = new double[Math.max(0, distinct.length - 1)];
    Arrays.setAll(gaps, i -> distinct[i + 1] - distinct[i]);
    Arrays.sort(gaps);
  }

  /** The lower quartile of the gaps, which stray values do not move, given two fish to a value. */
  public double typical(double fish) {
    return gaps.length == 0 || 2 * distinct.length > fish ? 0 : gaps[gaps.length / 4];
  }

  /** The least gap, if most gaps are that, as on a grid with few holes. */
  public double usual() {
    long least = Arrays.stream(gaps).filter(gap -> gap < 1.01 * gaps[0]).count();
    return 2 * least - gaps.length >= 3 ? gaps[0] : 0;
  }

  /** The least gap, if every value lies on its grid. */
  public double exact() {
    double step = gaps.length == 0 ? 0 : Double.parseDouble(Words.number(gaps[0]));
    boolean grid =
        Arrays.stream(distinct)
            .map(value -> (value - distinct[0]) / step)
            .allMatch(steps -> Math.abs(steps - Math.rint(steps)) < 1e-6);
    return grid ? step : 0;
  }
}
