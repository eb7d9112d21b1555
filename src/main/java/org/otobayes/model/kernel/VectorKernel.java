package org.otobayes.model.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.otobayes.model.internal.reading.Columns;

/**
 * The kernel on the Vector API.
 *
 * <p>It uses only operations whose result is specified to the bit. The API's own exponential and
 * its sum across lanes change in the last place once a method is compiled, which would make the
 * draws depend on the compiler's timing.
 */
final class VectorKernel implements Kernel {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int STEP = SPECIES.length();

  /** Adding this leaves the nearest integer, plus a double's exponent bias, in the low bits. */
  static final double ROUNDER = 0x1.8p52 + 1023;

  static final double LOG2_E = 1 / Math.log(2);

  static final double LN2 = Math.log(2);

  // The Chebyshev series of exp(r) for |r| up to log(2) / 2, cut at degree 9: good to 2e-14.
  static final double C0 = 0x1.000000000003dp+0;
  static final double C1 = 0x1.000000000001ep+0;
  static final double C2 = 0x1.ffffffffe74a5p-2;
  static final double C3 = 0x1.555555554b73ap-3;
  static final double C4 = 0x1.55555588bf780p-5;
  static final double C5 = 0x1.1111112dda5a8p-7;
  static final double C6 = 0x1.6c162baa291a3p-10;
  static final double C7 = 0x1.a01978baa9226p-13;
  static final double C8 = 0x1.a17e00d4cc8c7p-16;
  static final double C9 = 0x1.72fafc8b3250dp-19;

  /** The features of two measurements. */
  private static final int FUSED_TERMS = 6;

  /** Whether the processor has vectors with a fused multiply-add; without one Java emulates it. */
  static boolean suitsProcessor() {
    return STEP >= 4 || (STEP == 2 && "aarch64".equals(System.getProperty("os.arch")));
  }

  @Override
  public String name() {
    return "vector";
  }

  /** exp(x) = 2^k exp(r), with |r| at most log(2) / 2. */
  @Override
  public void exp(double[] in, double[] out, int from, int to) {
    for (int i = from; i < to; i += STEP) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, in, i).max(LEAST_EXPONENT);
      DoubleVector rounded = x.fma(LOG2_E, ROUNDER);
      DoubleVector r = rounded.sub(ROUNDER).fma(broadcast(SPECIES, -LN2), x);
      DoubleVector r2 = r.mul(r);
      DoubleVector low = r.fma(C3, C2).fma(r2, r.fma(C1, C0));
      DoubleVector high = r.fma(C9, C8).fma(r2, r.fma(C7, C6)).fma(r2, r.fma(C5, C4));
      DoubleVector power =
          rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      high.fma(r2.mul(r2), low).mul(power).intoArray(out, i);
    }
  }

  @Override
  public void logs(
      double[] coefficients, int ages, int terms, double[] features, int rows, double[] logs) {
    for (int a = 0; a < ages; a++) {
      for (int i = 0; i < rows; i += STEP) {
        DoubleVector sum = broadcast(SPECIES, coefficients[a * terms]);
        for (int f = 1; f < terms; f++) {
          sum =
              DoubleVector.fromArray(SPECIES, features, f * rows + i)
                  .fma(broadcast(SPECIES, coefficients[a * terms + f]), sum);
        }
        sum.intoArray(logs, a * rows + i);
      }
    }
  }

  @Override
  public void densities(
      double[] coefficients,
      int ages,
      int terms,
      double[] features,
      int rows,
      double[] densities,
      double[] totals) {
    if (terms > FUSED_TERMS) {
      logs(coefficients, ages, terms, features, rows, densities);
      exp(densities, densities, 0, ages * rows);
      ScalarKernel.sumOverAges(densities, ages, rows, totals);
      return;
    }
    for (int i = 0; i < rows; i += STEP) {
      fused(coefficients, ages, terms, features, rows, i, densities, totals);
    }
  }

  /**
   * One vector of rows with one or two measurements, whose features stay in registers through the
   * ages. The exponential is written out again because a vector that passes through a call which
   * the compiler declines to inline is put on the heap, at a hundred times the cost.
   */
  private static void fused(
      double[] coefficients,
      int ages,
      int terms,
      double[] features,
      int rows,
      int row,
      double[] densities,
      double[] totals) {
    // With one measurement, the last three features are the first three again, times 0.
    int rest = terms - 3;
    DoubleVector present = broadcast(SPECIES, rest / 3.0);
    DoubleVector f1 = DoubleVector.fromArray(SPECIES, features, rows + row);
    DoubleVector f2 = DoubleVector.fromArray(SPECIES, features, 2 * rows + row);
    DoubleVector f3 = DoubleVector.fromArray(SPECIES, features, rest * rows + row).mul(present);
    DoubleVector f4 =
        DoubleVector.fromArray(SPECIES, features, (rest + 1) * rows + row).mul(present);
    DoubleVector f5 =
        DoubleVector.fromArray(SPECIES, features, (rest + 2) * rows + row).mul(present);
    DoubleVector total = DoubleVector.zero(SPECIES);
    for (int a = 0; a < ages; a++) {
      int at = a * terms;
      DoubleVector x =
          f1.fma(broadcast(SPECIES, coefficients[at + 1]), broadcast(SPECIES, coefficients[at]));
      x = f2.fma(broadcast(SPECIES, coefficients[at + 2]), x);
      x = f3.fma(broadcast(SPECIES, coefficients[at + rest]), x);
      x = f4.fma(broadcast(SPECIES, coefficients[at + rest + 1]), x);
      x = f5.fma(broadcast(SPECIES, coefficients[at + rest + 2]), x).max(LEAST_EXPONENT);
      DoubleVector rounded = x.fma(LOG2_E, ROUNDER);
      DoubleVector r = rounded.sub(ROUNDER).fma(broadcast(SPECIES, -LN2), x);
      DoubleVector r2 = r.mul(r);
      DoubleVector low = r.fma(C3, C2).fma(r2, r.fma(C1, C0));
      DoubleVector high = r.fma(C9, C8).fma(r2, r.fma(C7, C6)).fma(r2, r.fma(C5, C4));
      DoubleVector power =
          rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      DoubleVector density = high.fma(r2.mul(r2), low).mul(power);
      density.intoArray(densities, a * rows + row);
      total = total.add(density);
    }
    total.intoArray(totals, row);
  }

  @Override
  public void moments(
      double[] densities,
      int ages,
      double[] scales,
      double[] features,
      int terms,
      int length,
      double[] partial) {
    for (int a = 0; a < ages; a++) {
      for (int f = 0; f < terms; f += 3) {
        threeMoments(
            densities,
            a * length,
            scales,
            features,
            f * length,
            length,
            partial,
            (a * terms + f) * LANES);
      }
    }
  }

  private static void threeMoments(
      double[] densities,
      int densityAt,
      double[] scales,
      double[] features,
      int featureAt,
      int length,
      double[] partial,
      int at) {
    DoubleVector first = DoubleVector.fromArray(SPECIES, partial, at);
    DoubleVector second = DoubleVector.fromArray(SPECIES, partial, at + LANES);
    DoubleVector third = DoubleVector.fromArray(SPECIES, partial, at + 2 * LANES);
    for (int i = 0; i < length; i += STEP) {
      DoubleVector share =
          DoubleVector.fromArray(SPECIES, densities, densityAt + i)
              .mul(DoubleVector.fromArray(SPECIES, scales, i));
      first = DoubleVector.fromArray(SPECIES, features, featureAt + i).fma(share, first);
      second = DoubleVector.fromArray(SPECIES, features, featureAt + length + i).fma(share, second);
      third =
          DoubleVector.fromArray(SPECIES, features, featureAt + 2 * length + i).fma(share, third);
    }
    first.intoArray(partial, at);
    second.intoArray(partial, at + LANES);
    third.intoArray(partial, at + 2 * LANES);
  }

  @Override
  public void products(
      double[] table,
      int stride,
      int[] starts,
      int[] factors,
      double[] products,
      double[] partial) {
    for (int row = 0; row + 1 < starts.length; row++) {
      int at = row * stride;
      for (int a = 0; a < stride; a += VectorProducts.SPAN) {
        VectorProducts.multiply(
            table, factors, starts[row], starts[row + 1], a, stride - a, products, at + a);
      }
      if (partial.length > 0) {
        VectorProducts.total(products, at, stride, partial, row * LANES);
      }
    }
  }

  @Override
  public void addShares(
      double[] products, int stride, double[] scales, int[] starts, int[] rows, double[] shares) {
    for (int k = 0; k + 1 < starts.length; k++) {
      for (int a = 0; starts[k] < starts[k + 1] && a < stride; a += VectorProducts.SPAN) {
        VectorProducts.share(
            products, stride, scales, rows, starts[k], starts[k + 1], a, shares, k * stride + a);
      }
    }
  }

  @Override
  public void joins(
      double[] stems, int[] stemAt, double[] leaves, int[] leafAt, int stride, double[] partial) {
    int row = 0;
    while (row < stemAt.length) {
      int last = row;
      while (last - row < 3 && last + 1 < stemAt.length && stemAt[last + 1] == stemAt[row]) {
        last++;
      }
      VectorProducts.joins(stems, stemAt[row], leaves, leafAt, row, last, stride, partial);
      row = last + 1;
    }
  }

  @Override
  public void joinShares(
      double[] own,
      int stride,
      int[] starts,
      double[] scales,
      double[] others,
      int[] otherAt,
      double[] shares) {
    for (int b = 0; b + 1 < starts.length; b++) {
      for (int a = 0; a < stride; a += 2 * STEP) {
        VectorProducts.joinShares(
            starts[b], starts[b + 1], scales, others, otherAt, a, stride, own, shares, b * BUNDLE);
      }
    }
  }

  @Override
  public void normalColumns(
      double[] centres,
      double[] perYear,
      double[] peaks,
      int readings,
      double[] work,
      double[] totals,
      Columns cells) {
    for (int a = 0; a < centres.length; a += STEP) {
      VectorNormals.logs(centres, perYear, peaks, a, work);
    }
    exp(work, work, 0, work.length);
    for (int a = 0; a < cells.ages(); a += STEP) {
      VectorNormals.normalise(work, a, totals, cells);
    }
  }

  @Override
  public void normalSums(
      double[] centres,
      double[] perYear,
      int readings,
      Columns cells,
      double[] shares,
      double[] sums) {
    for (int a = 0; a < cells.ages(); a += STEP) {
      VectorNormals.sums(centres, perYear, readings, cells, shares, a, sums);
    }
  }

  @Override
  public void intervalColumns(
      double[] lowest,
      double[] steps,
      double soften,
      int edges,
      Columns cells,
      double[] slopes,
      double[] work) {
    int length = edges * STEP;
    int starts = 3 * length;
    int ratios = starts + lowest.length;
    for (int a = 0; soften > 0 && a < lowest.length; a++) {
      work[starts + a] = Math.exp(2 * lowest[a] / soften);
      work[ratios + a] = Math.exp(2 * steps[a] / soften);
    }
    boolean bounded = soften <= VectorIntervals.GREATEST_LIMIT;
    for (int a = 0; bounded && a < cells.ages(); a += STEP) {
      if (soften > 0) {
        VectorIntervals.softened(soften, starts + a, ratios + a, length, work);
      } else {
        VectorIntervals.plain(lowest, steps, a, length, work);
        exp(work, work, length, 2 * length);
      }
      VectorIntervals.masses(length, work, cells, a, slopes, lowest.length);
    }
    // An exponential that starts at 0 cannot be multiplied up, so such an age is done again.
    for (int a = 0; soften > 0 && a < cells.ages(); a++) {
      if (!bounded || work[starts + a] < LEAST_PRODUCT) {
        ScalarReadings.intervals(lowest[a], steps[a], soften, edges, cells, a, slopes);
      }
    }
  }

  @Override
  public void intervalSums(Columns cells, double[] shares, double[] slopes, double[] sums) {
    for (int a = 0; a < cells.ages(); a += STEP) {
      VectorIntervals.sums(cells, shares, slopes, a, sums);
    }
  }
}
