package org.otobayes.model.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.otobayes.model.kernel.Kernel.LEAST_PRODUCT;
import static org.otobayes.model.kernel.VectorKernel.SPECIES;
import static org.otobayes.model.kernel.VectorKernel.STEP;

import jdk.incubator.vector.DoubleVector;

/**
 * The vector kernel's loops over stems and leaves. Sums start above 0 so as never to be subnormal.
 */
final class VectorJoins {
  private VectorJoins() {}

  static void join(
      double[] stems, int stem, double[] leaves, int leaf, int stride, double[] partial, int at) {
    DoubleVector sum = broadcast(SPECIES, LEAST_PRODUCT);
    for (int a = 0; a < stride; a += STEP) {
      sum = fromArray(SPECIES, stems, stem + a).fma(fromArray(SPECIES, leaves, leaf + a), sum);
    }
    sum.intoArray(partial, at);
  }

  /** Four vectors of ages at once, since one sum would wait for each addition in turn. */
  static void sumFour(
      int from,
      int to,
      double[] scales,
      double[] others,
      int[] otherAt,
      int age,
      double[] own,
      double[] out,
      int at) {
    DoubleVector first = broadcast(SPECIES, LEAST_PRODUCT);
    DoubleVector second = first;
    DoubleVector third = first;
    DoubleVector fourth = first;
    for (int use = from; use < to; use++) {
      DoubleVector scale = broadcast(SPECIES, scales[use]);
      int other = otherAt[use] + age;
      first = fromArray(SPECIES, others, other).fma(scale, first);
      second = fromArray(SPECIES, others, other + STEP).fma(scale, second);
      third = fromArray(SPECIES, others, other + 2 * STEP).fma(scale, third);
      fourth = fromArray(SPECIES, others, other + 3 * STEP).fma(scale, fourth);
    }
    first.fma(fromArray(SPECIES, own, at), fromArray(SPECIES, out, at)).intoArray(out, at);
    second
        .fma(fromArray(SPECIES, own, at + STEP), fromArray(SPECIES, out, at + STEP))
        .intoArray(out, at + STEP);
    third
        .fma(fromArray(SPECIES, own, at + 2 * STEP), fromArray(SPECIES, out, at + 2 * STEP))
        .intoArray(out, at + 2 * STEP);
    fourth
        .fma(fromArray(SPECIES, own, at + 3 * STEP), fromArray(SPECIES, out, at + 3 * STEP))
        .intoArray(out, at + 3 * STEP);
  }

  static void sumOne(
      int from,
      int to,
      double[] scales,
      double[] others,
      int[] otherAt,
      int age,
      double[] own,
      double[] out,
      int at) {
    DoubleVector sum = broadcast(SPECIES, LEAST_PRODUCT);
    for (int use = from; use < to; use++) {
      sum =
          fromArray(SPECIES, others, otherAt[use] + age).fma(broadcast(SPECIES, scales[use]), sum);
    }
    sum.fma(fromArray(SPECIES, own, at), fromArray(SPECIES, out, at)).intoArray(out, at);
  }
}
