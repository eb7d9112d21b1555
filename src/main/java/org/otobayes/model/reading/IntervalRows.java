package org.otobayes.model.reading;

import java.util.Arrays;
import org.otobayes.model.kernel.Kernel;

/**
 * Rows of the interval family as differences of normal tails, which the kernel takes many at a time
 * and which need no normalising. Where a cell that matters has underflowed, the family's own
 * weights stand in for its row.
 */
final class IntervalRows implements CarefulRows {
  /** A share this many times its cell can only come from a fish that was redone in logarithms. */
  private static final double UNDERFLOWED = 1e-20 / Kernel.UNDERFLOW;

  private static final double LEAST = Math.exp(Kernel.LEAST_EXPONENT);

  private final IntervalError family;
  private final Kernel kernel;
  private final int size;
  private final int first;
  private final int count;
  private final int length;
  private final double[] cells;
  private final double[] tails;
  private final double[][] slopes;
  private final double[] work;
  private final double[] partial = new double[3 * Kernel.LANES];
  private final double[] sums = new double[3];
  private final ErrorFamily.Weights weights;
  private final boolean[] weighed;
  private double[] centres = new double[0];
  private double[] sds = new double[0];

  /** Rows of {@code size} ages, of which those before {@code first} are free of error. */
  IntervalRows(IntervalError family, int size, int first, Kernel kernel) {
    this.family = family;
    this.kernel = kernel;
    this.size = size;
    this.first = first;
    this.count = size - first;
    this.length = Kernel.padded(count);
    this.cells = new double[size * size + Kernel.LANES];
    this.tails = new double[length + 1];
    this.slopes = new double[size][length + 1];
    this.work = new double[2 * length];
    this.weights = new ErrorFamily.Weights(size * size);
    this.weighed = new boolean[size];
    Arrays.fill(cells, LEAST);
    for (int a = 0; a < first; a++) {
      cells[a * size + a] = 1;
    }
  }

  @Override
  public double[] cells() {
    return cells;
  }

  @Override
  public void evaluate(double[] centres, double[] sds, double power) {
    this.centres = centres;
    this.sds = sds;
    Arrays.fill(weighed, false);
    for (int a = first; a < size; a++) {
      int at = a * size + first;
      kernel.edges(
          (0.5 - centres[a]) / sds[a], 1 / sds[a], family.soften(), length, tails, slopes[a], work);
      // The last reading has no upper edge. So what runs over into the next row is the least mass.
      Arrays.fill(tails, count, length + 1, 0);
      Arrays.fill(slopes[a], count, length + 1, 0);
      kernel.gaps(tails, length, cells, at);
      int middle = (int) Math.max(0, Math.min(count - 1, centres[a] + 0.5));
      cells[at + middle] = Math.max(LEAST, 1 - tails[middle] - tails[middle + 1]);
    }
  }

  @Override
  public double log(int age, int reading) {
    int cell = age * size + reading;
    if (age < first || reading < first) {
      return age == reading ? 0 : Double.NEGATIVE_INFINITY;
    }
    if (!(cells[cell] < Kernel.UNDERFLOW)) {
      return Math.log(cells[cell]);
    }
    weigh(age);
    return weights.log[cell] + Math.log(weights.factor[cell]);
  }

  private void weigh(int age) {
    if (!weighed[age]) {
      family.weigh(centres[age], sds[age], 0, count, weights, age * size + first);
      weighed[age] = true;
    }
  }

  @Override
  public double pullBack(double[] adjoint, double[] byMean, double[] bySd) {
    for (int a = first; a < size; a++) {
      int at = a * size + first;
      kernel.edgeSums(adjoint, cells, at, slopes[a], length, partial);
      Arrays.fill(sums, 0);
      Kernel.addPartialSums(partial, sums);
      // The edge whose slope is at index k lies at k - 0.5.
      byMean[a] = sums[0] / sds[a];
      bySd[a] = (sums[1] - (0.5 + centres[a]) * sums[0]) / (sds[a] * sds[a]);
      if (sums[2] > UNDERFLOWED) {
        weigh(a);
        byMean[a] = 0;
        bySd[a] = 0;
        for (int cell = at; cell < at + count; cell++) {
          byMean[a] += adjoint[cell] * weights.byMean[cell];
          bySd[a] += adjoint[cell] * weights.bySd[cell];
        }
      }
    }
    return 0;
  }
}
