package org.otobayes.model.reading;

import java.util.Arrays;
import org.otobayes.model.internal.reading.Columns;
import org.otobayes.model.kernel.Kernel;

/** An error matrix before any gross misreadings, for one thread. */
abstract sealed class CarefulColumns permits NormalColumns, IntervalColumns, WeighedColumns {
  static final double LEAST = Math.exp(Kernel.LEAST_EXPONENT);

  final Kernel kernel;
  final int size;

  /** The ages and readings before this one are free of error. */
  final int first;

  /** The columns of the readings that can be in error, and how many such readings there are. */
  final Columns cells;

  final int count;

  /** By age, padded: the expected reading less {@link #first}, and the SD. */
  final double[] centres;

  final double[] sds;

  CarefulColumns(Kernel kernel, int first, Columns all) {
    this.kernel = kernel;
    this.size = all.ages();
    this.first = first;
    this.cells = all.after(first);
    this.count = size - first;
    this.centres = new double[Kernel.padded(size)];
    this.sds = new double[centres.length];
    Arrays.fill(sds, 1);
    for (int r = 0; r < first; r++) {
      Arrays.fill(all.values(), all.at(0, r), all.at(size, r), LEAST);
      all.values()[all.at(r, r)] = 1;
    }
  }

  /** The columns of a family, in the quickest form that it has. */
  static CarefulColumns of(ErrorFamily family, Kernel kernel, int first, Columns all) {
    if (family instanceof IntervalError interval) {
      return new IntervalColumns(interval, kernel, first, all);
    }
    return family instanceof NormalError
        ? new NormalColumns(kernel, first, all)
        : new WeighedColumns(family, kernel, first, all);
  }

  /** Writes the columns, given each age's expected reading and the age of the first reading. */
  final void evaluate(double[] means, double[] spreads, int youngest, double power) {
    for (int a = first; a < size; a++) {
      centres[a] = means[a] - youngest - first;
      sds[a] = spreads[a];
    }
    if (cells.wanted() > 0) {
      fill(power);
    }
    for (int r = 0; first > 0 && r < cells.wanted(); r++) {
      Arrays.fill(cells.values(), cells.at(0, r), cells.at(first, r), LEAST);
    }
  }

  /** The logarithm of a cell, accurate even where the cell has underflowed. */
  final double log(int age, int reading) {
    if (age < first || reading < first) {
      return age == reading ? 0 : Double.NEGATIVE_INFINITY;
    }
    return logInError(age, reading - first);
  }

  /** The index among {@link #cells} of the reading nearest an age's expected one. */
  final int nearest(int age) {
    return (int) Math.max(0, Math.min(count - 1, centres[age] + 0.5));
  }

  /** Writes the {@link #cells} of the ages that can be misread, and perhaps of the others. */
  abstract void fill(double power);

  /** The logarithm of one of those. */
  abstract double logInError(int age, int reading);

  /**
   * From derivatives by the log cells, which are laid out like them, writes those by the curves and
   * returns that by the power.
   */
  abstract double pullBack(double[] shares, double[] byMean, double[] bySd);
}
