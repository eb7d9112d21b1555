package org.otobayes.model.reading;

import java.util.Arrays;
import org.otobayes.math.internal.Once;
import org.otobayes.model.internal.reading.Columns;
import org.otobayes.model.kernel.Kernel;

/**
 * The columns of the interval family as differences of normal tails, which the kernel takes many
 * ages at a time and which need no normalising. Where a cell that matters has underflowed, the
 * family's own weights stand in for its age.
 */
final class IntervalColumns extends CarefulColumns {
  /** A share this many times its cell can only come from a fish that was redone in logarithms. */
  private static final double UNDERFLOWED = 1e-20 / Kernel.UNDERFLOW;

  private final IntervalError family;
  private final int ages = centres.length;

  /** The last reading has no upper edge. */
  private final int edges = Math.min(cells.wanted(), count - 1);

  private final double[] lowest = new double[ages];
  private final double[] perYear = new double[ages];
  private final double[] slopes = new double[(cells.wanted() + 1) * ages];
  private final double[] work = new double[3 * cells.wanted() * Kernel.LANES + 2 * ages];
  private final double[] sums = new double[3 * ages];
  private final Once<ErrorFamily.Weights> weights =
      new Once<>(() -> new ErrorFamily.Weights(size * count));
  private final boolean[] weighed = new boolean[size];

  IntervalColumns(IntervalError family, Kernel kernel, int first, Columns all) {
    super(kernel, first, all);
    this.family = family;
  }

  @Override
  void fill(double power) {
    Arrays.fill(weighed, false);
    for (int a = first; a < size; a++) {
      perYear[a] = 1 / Math.abs(sds[a]);
      lowest[a] = (0.5 - centres[a]) * perYear[a];
    }
    kernel.intervalColumns(lowest, perYear, family.soften(), edges, cells, slopes, work);
  }

  @Override
  double logInError(int age, int reading) {
    double cell = cells.get(age, reading);
    if (!(cell < Kernel.UNDERFLOW)) {
      return Math.log(cell);
    }
    int at = weigh(age) + reading;
    return weights.get().log[at] + Math.log(weights.get().factor[at]);
  }

  /** Where the age's weights start. */
  private int weigh(int age) {
    if (!weighed[age]) {
      family.weigh(centres[age], sds[age], 0, count, weights.get(), age * count);
      weighed[age] = true;
    }
    return age * count;
  }

  @Override
  double pullBack(double[] shares, double[] byMean, double[] bySd) {
    kernel.intervalSums(cells, shares, slopes, sums);
    for (int a = first; a < size; a++) {
      // The edge whose slope is at index k lies at k - 0.5.
      byMean[a] = sums[a] * perYear[a];
      bySd[a] = (sums[ages + a] - (0.5 + centres[a]) * sums[a]) * perYear[a] / sds[a];
      if (sums[2 * ages + a] > UNDERFLOWED) {
        int at = weigh(a);
        byMean[a] = 0;
        bySd[a] = 0;
        for (int r = 0; r < cells.wanted(); r++) {
          byMean[a] += shares[cells.at(a, r)] * weights.get().byMean[at + r];
          bySd[a] += shares[cells.at(a, r)] * weights.get().bySd[at + r];
        }
      }
    }
    return 0;
  }
}
