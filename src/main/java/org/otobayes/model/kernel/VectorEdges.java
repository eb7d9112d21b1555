package org.otobayes.model.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.otobayes.model.kernel.VectorKernel.SPECIES;
import static org.otobayes.model.kernel.VectorKernel.STEP;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import org.otobayes.error.Limits;
import org.otobayes.math.Normal;
import org.otobayes.math.internal.MillsRatio;

/**
 * The vector kernel's loops over the edges of readings. Each is short, so that the compiler keeps
 * its vectors in registers. Scores fill the first half of the work array, and densities the second.
 */
final class VectorEdges {
  private static final double[] INDICES =
      IntStream.range(0, Kernel.padded(Limits.OLDEST_AGE + 1)).asDoubleStream().toArray();

  /** Beyond this both a tanh and a density have stopped changing. */
  private static final double FAR = 80;

  private static final double LEAST = Math.exp(Kernel.LEAST_EXPONENT);

  private VectorEdges() {}

  static void line(double first, double step, int length, double[] work) {
    for (int k = 0; k < length; k += STEP) {
      fromArray(SPECIES, INDICES, k).fma(step, first).min(FAR).max(-FAR).intoArray(work, k);
    }
  }

  /** From exp(2 x) to {@code limit} tanh(x), with the slope of the tanh. */
  static void soften(double limit, int length, double[] work, double[] slopes) {
    DoubleVector two = broadcast(SPECIES, 2);
    for (int k = 0; k < length; k += STEP) {
      DoubleVector rest = two.div(fromArray(SPECIES, work, k).add(1));
      rest.fma(-limit, limit).intoArray(work, k);
      two.sub(rest).mul(rest).intoArray(slopes, k + 1);
    }
  }

  static void logDensities(int length, double[] work) {
    double peak = Normal.logDensity(0);
    for (int k = 0; k < length; k += STEP) {
      DoubleVector z = fromArray(SPECIES, work, k);
      z.mul(z).fma(-0.5, peak).intoArray(work, length + k);
    }
  }

  static void tails(int length, double[] work, double[] tails, double[] slopes) {
    for (int k = 0; k < length; k += STEP) {
      DoubleVector z = fromArray(SPECIES, work, k).abs();
      DoubleVector above = broadcast(SPECIES, MillsRatio.above(0));
      DoubleVector below = broadcast(SPECIES, MillsRatio.below(0));
      for (int term = 1; term < MillsRatio.TERMS; term++) {
        above = above.fma(z, broadcast(SPECIES, MillsRatio.above(term)));
        below = below.fma(z, broadcast(SPECIES, MillsRatio.below(term)));
      }
      DoubleVector density = fromArray(SPECIES, work, length + k);
      density.mul(above).div(below).intoArray(tails, k + 1);
      density.mul(fromArray(SPECIES, slopes, k + 1)).intoArray(slopes, k + 1);
    }
  }

  static void gaps(double[] in, int length, double[] out, int at) {
    for (int k = 0; k < length; k += STEP) {
      fromArray(SPECIES, in, k + 1)
          .sub(fromArray(SPECIES, in, k))
          .abs()
          .add(LEAST)
          .intoArray(out, at + k);
    }
  }

  static void sums(
      double[] shares, double[] masses, int at, double[] slopes, int length, double[] partial) {
    DoubleVector plain = DoubleVector.zero(SPECIES);
    DoubleVector indexed = plain;
    DoubleVector size = plain;
    for (int k = 0; k < length; k += STEP) {
      DoubleVector weight =
          fromArray(SPECIES, shares, at + k).div(fromArray(SPECIES, masses, at + k));
      DoubleVector upper = fromArray(SPECIES, slopes, k + 1);
      DoubleVector fall = fromArray(SPECIES, slopes, k).sub(upper);
      plain = weight.fma(fall, plain);
      indexed = weight.fma(fall.mul(fromArray(SPECIES, INDICES, k)).sub(upper), indexed);
      size = size.add(weight.abs());
    }
    plain.intoArray(partial, 0);
    indexed.intoArray(partial, Kernel.LANES);
    size.intoArray(partial, 2 * Kernel.LANES);
  }
}
