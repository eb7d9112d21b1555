package org.otobayes.model.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.otobayes.model.kernel.Kernel.LEAST_PRODUCT;
import static org.otobayes.model.kernel.VectorKernel.SPECIES;
import static org.otobayes.model.kernel.VectorKernel.STEP;

import jdk.incubator.vector.DoubleVector;

/**
 * The vector kernel's loops over product rows. Most take {@link #SPAN} ages at once, since one
 * vector would wait for each step in turn; where fewer are left, the last vector is repeated. Sums
 * stay in registers, and start above 0 so as never to be subnormal.
 */
final class VectorProducts {
  static final int SPAN = 3 * STEP;

  private VectorProducts() {}

  /** Writes the product of factors {@code from} up to {@code to}, with {@code left} ages to go. */
  static void multiply(
      double[] table, int[] factors, int from, int to, int age, int left, double[] out, int at) {
    int one = Math.min(STEP, left - STEP);
    int two = Math.min(2 * STEP, left - STEP);
    DoubleVector least = broadcast(SPECIES, LEAST_PRODUCT);
    DoubleVector first = broadcast(SPECIES, 1);
    DoubleVector second = first;
    DoubleVector third = first;
    for (int f = from; f < to; f++) {
      int factor = factors[f] + age;
      first = first.fma(fromArray(SPECIES, table, factor), least);
      second = second.fma(fromArray(SPECIES, table, factor + one), least);
      third = third.fma(fromArray(SPECIES, table, factor + two), least);
    }
    first.intoArray(out, at);
    second.intoArray(out, at + one);
    third.intoArray(out, at + two);
  }

  static void total(double[] products, int row, int stride, double[] partial, int at) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int a = 0; a < stride; a += STEP) {
      sum = sum.add(fromArray(SPECIES, products, row + a));
    }
    sum.intoArray(partial, at);
  }

  /** Adds the scaled products of rows {@code from} up to {@code to}. */
  static void share(
      double[] products,
      int stride,
      double[] scales,
      int[] rows,
      int from,
      int to,
      int age,
      double[] out,
      int at) {
    int one = Math.min(STEP, stride - age - STEP);
    int two = Math.min(2 * STEP, stride - age - STEP);
    DoubleVector first = fromArray(SPECIES, out, at);
    DoubleVector second = fromArray(SPECIES, out, at + one);
    DoubleVector third = fromArray(SPECIES, out, at + two);
    for (int k = from; k < to; k++) {
      DoubleVector scale = broadcast(SPECIES, scales[rows[k]]);
      int row = rows[k] * stride + age;
      first = fromArray(SPECIES, products, row).fma(scale, first);
      second = fromArray(SPECIES, products, row + one).fma(scale, second);
      third = fromArray(SPECIES, products, row + two).fma(scale, third);
    }
    first.intoArray(out, at);
    second.intoArray(out, at + one);
    third.intoArray(out, at + two);
  }

  /** Up to four rows of one stem. Where there are fewer, the last is repeated. */
  static void joins(
      double[] stems,
      int stem,
      double[] leaves,
      int[] leafAt,
      int row,
      int last,
      int stride,
      double[] partial) {
    int row1 = Math.min(last, row + 1);
    int row2 = Math.min(last, row + 2);
    int leaf0 = leafAt[row];
    int leaf1 = leafAt[row1];
    int leaf2 = leafAt[row2];
    int leaf3 = leafAt[last];
    DoubleVector sum0 = broadcast(SPECIES, LEAST_PRODUCT);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int a = 0; a < stride; a += STEP) {
      DoubleVector shared = fromArray(SPECIES, stems, stem + a);
      sum0 = shared.fma(fromArray(SPECIES, leaves, leaf0 + a), sum0);
      sum1 = shared.fma(fromArray(SPECIES, leaves, leaf1 + a), sum1);
      sum2 = shared.fma(fromArray(SPECIES, leaves, leaf2 + a), sum2);
      sum3 = shared.fma(fromArray(SPECIES, leaves, leaf3 + a), sum3);
    }
    sum0.intoArray(partial, row * Kernel.LANES);
    sum1.intoArray(partial, row1 * Kernel.LANES);
    sum2.intoArray(partial, row2 * Kernel.LANES);
    sum3.intoArray(partial, last * Kernel.LANES);
  }

  /**
   * Two vectors of ages for the bundle that starts with {@code item}. An item past the end is taken
   * as the last one, whose own result is written after it.
   */
  static void joinShares(
      int from,
      int to,
      double[] scales,
      double[] others,
      int[] otherAt,
      int age,
      int stride,
      double[] own,
      double[] out,
      int item) {
    int next = Math.min(STEP, stride - age - STEP);
    DoubleVector least = broadcast(SPECIES, LEAST_PRODUCT);
    DoubleVector young0 = least;
    DoubleVector young1 = least;
    DoubleVector young2 = least;
    DoubleVector young3 = least;
    DoubleVector old0 = least;
    DoubleVector old1 = least;
    DoubleVector old2 = least;
    DoubleVector old3 = least;
    for (int use = from; use < to; use++) {
      DoubleVector young = fromArray(SPECIES, others, otherAt[use] + age);
      DoubleVector old = fromArray(SPECIES, others, otherAt[use] + age + next);
      DoubleVector scale = broadcast(SPECIES, scales[use * Kernel.BUNDLE]);
      young0 = young.fma(scale, young0);
      old0 = old.fma(scale, old0);
      scale = broadcast(SPECIES, scales[use * Kernel.BUNDLE + 1]);
      young1 = young.fma(scale, young1);
      old1 = old.fma(scale, old1);
      scale = broadcast(SPECIES, scales[use * Kernel.BUNDLE + 2]);
      young2 = young.fma(scale, young2);
      old2 = old.fma(scale, old2);
      scale = broadcast(SPECIES, scales[use * Kernel.BUNDLE + 3]);
      young3 = young.fma(scale, young3);
      old3 = old.fma(scale, old3);
    }
    int at0 = item * stride + age;
    int last = out.length - stride + age;
    int at1 = Math.min(last, at0 + stride);
    int at2 = Math.min(last, at0 + 2 * stride);
    int at3 = Math.min(last, at0 + 3 * stride);
    young0 = young0.fma(fromArray(SPECIES, own, at0), least);
    young1 = young1.fma(fromArray(SPECIES, own, at1), least);
    young2 = young2.fma(fromArray(SPECIES, own, at2), least);
    young3 = young3.fma(fromArray(SPECIES, own, at3), least);
    old0 = old0.fma(fromArray(SPECIES, own, at0 + next), least);
    old1 = old1.fma(fromArray(SPECIES, own, at1 + next), least);
    old2 = old2.fma(fromArray(SPECIES, own, at2 + next), least);
    old3 = old3.fma(fromArray(SPECIES, own, at3 + next), least);
    young3.intoArray(out, at3);
    old3.intoArray(out, at3 + next);
    young2.intoArray(out, at2);
    old2.intoArray(out, at2 + next);
    young1.intoArray(out, at1);
    old1.intoArray(out, at1 + next);
    young0.intoArray(out, at0);
    old0.intoArray(out, at0 + next);
  }
}
