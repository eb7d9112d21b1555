package org.otobayes.model.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.otobayes.model.kernel.VectorKernel.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.otobayes.model.internal.reading.Columns;

/** The vector kernel's loops over the readings of a discrete normal, for one vector of ages. */
final class VectorNormals {
  private VectorNormals() {}

  static void logs(double[] centres, double[] perYear, double[] peaks, int age, double[] out) {
    DoubleVector centre = fromArray(SPECIES, centres, age);
    DoubleVector step = fromArray(SPECIES, perYear, age);
    DoubleVector level = fromArray(SPECIES, peaks, age).neg();
    DoubleVector half = broadcast(SPECIES, -0.5);
    DoubleVector reading = DoubleVector.zero(SPECIES);
    for (int at = age; at < out.length; at += centres.length) {
      DoubleVector z = reading.sub(centre).mul(step);
      z.mul(z).fma(half, level).intoArray(out, at);
      reading = reading.add(1);
    }
  }

  static void normalise(double[] weights, int age, double[] totals, Columns cells) {
    DoubleVector total = DoubleVector.zero(SPECIES);
    for (int at = age; at < weights.length; at += totals.length) {
      total = total.add(fromArray(SPECIES, weights, at));
    }
    total.intoArray(totals, age);
    DoubleVector scale = broadcast(SPECIES, 1).div(total);
    double[] out = cells.values();
    int stride = cells.stride();
    int cell = cells.at(age, 0);
    for (int at = age; at < weights.length; at += totals.length) {
      fromArray(SPECIES, weights, at).mul(scale).intoArray(out, cell);
      cell += stride;
    }
  }

  static void sums(
      double[] centres,
      double[] perYear,
      int readings,
      Columns cells,
      double[] shares,
      int age,
      double[] sums) {
    double[] values = cells.values();
    int stride = cells.stride();
    int start = cells.at(age, 0);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector less = zero;
    for (int r = 0; r < readings; r++) {
      less = less.sub(fromArray(SPECIES, shares, start + r * stride));
    }
    DoubleVector centre = fromArray(SPECIES, centres, age);
    DoubleVector step = fromArray(SPECIES, perYear, age);
    DoubleVector reading = zero;
    DoubleVector first = zero;
    DoubleVector second = zero;
    for (int r = 0; r < readings; r++) {
      int at = start + r * stride;
      DoubleVector z = reading.sub(centre).mul(step);
      DoubleVector term =
          fromArray(SPECIES, values, at).fma(less, fromArray(SPECIES, shares, at)).mul(z);
      first = first.add(term);
      second = term.fma(z, second);
      reading = reading.add(1);
    }
    first.intoArray(sums, age);
    second.intoArray(sums, centres.length + age);
  }
}
