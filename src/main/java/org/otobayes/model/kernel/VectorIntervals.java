package org.otobayes.model.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.otobayes.model.kernel.VectorKernel.C0;
import static org.otobayes.model.kernel.VectorKernel.C1;
import static org.otobayes.model.kernel.VectorKernel.C2;
import static org.otobayes.model.kernel.VectorKernel.C3;
import static org.otobayes.model.kernel.VectorKernel.C4;
import static org.otobayes.model.kernel.VectorKernel.C5;
import static org.otobayes.model.kernel.VectorKernel.C6;
import static org.otobayes.model.kernel.VectorKernel.C7;
import static org.otobayes.model.kernel.VectorKernel.C8;
import static org.otobayes.model.kernel.VectorKernel.C9;
import static org.otobayes.model.kernel.VectorKernel.LN2;
import static org.otobayes.model.kernel.VectorKernel.LOG2_E;
import static org.otobayes.model.kernel.VectorKernel.ROUNDER;
import static org.otobayes.model.kernel.VectorKernel.SPECIES;
import static org.otobayes.model.kernel.VectorKernel.STEP;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.otobayes.math.Normal;
import org.otobayes.math.internal.MillsRatio;
import org.otobayes.model.internal.reading.Columns;

/**
 * The vector kernel's loops over the edges of readings, for one vector of ages. Each is short, so
 * that the compiler keeps its vectors in registers. The work array holds the scores, the densities
 * and the slopes of the softening, each {@code length} long.
 */
final class VectorIntervals {
  /** Scores softened to this or less have log densities above {@link Kernel#LEAST_EXPONENT}. */
  static final double GREATEST_LIMIT = 26;

  /** Beyond this a density has stopped changing. */
  private static final double FAR = 80;

  private static final double LEAST = Math.exp(Kernel.LEAST_EXPONENT);
  private static final double LOG_PEAK = Normal.logDensity(0);
  private static final long HALF = Double.doubleToLongBits(0.5);

  private VectorIntervals() {}

  static void plain(double[] lowest, double[] steps, int age, int length, double[] work) {
    DoubleVector first = fromArray(SPECIES, lowest, age);
    DoubleVector step = fromArray(SPECIES, steps, age);
    DoubleVector one = broadcast(SPECIES, 1);
    DoubleVector index = DoubleVector.zero(SPECIES);
    for (int k = 0; k < length; k += STEP) {
      DoubleVector z = step.fma(index, first).min(FAR).max(-FAR);
      z.intoArray(work, k);
      z.mul(z).fma(-0.5, LOG_PEAK).intoArray(work, length + k);
      one.intoArray(work, 2 * length + k);
      index = index.add(one);
    }
  }

  /**
   * The exponential in the tanh starts at {@code work[start]}, and from each edge to the next grows
   * by {@code work[ratio]}. It may grow to infinity. The densities are worked out here, while the
   * division takes its time.
   */
  static void softened(double limit, int start, int ratio, int length, double[] work) {
    DoubleVector two = broadcast(SPECIES, 2);
    DoubleVector rising = fromArray(SPECIES, work, start);
    DoubleVector by = fromArray(SPECIES, work, ratio);
    for (int k = 0; k < length; k += STEP) {
      DoubleVector rest = two.div(rising.add(1));
      DoubleVector z = rest.fma(-limit, limit);
      z.intoArray(work, k);
      DoubleVector x = z.mul(z).fma(-0.5, LOG_PEAK);
      DoubleVector rounded = x.fma(LOG2_E, ROUNDER);
      DoubleVector r = rounded.sub(ROUNDER).fma(broadcast(SPECIES, -LN2), x);
      DoubleVector r2 = r.mul(r);
      DoubleVector low = r.fma(C3, C2).fma(r2, r.fma(C1, C0));
      DoubleVector high = r.fma(C9, C8).fma(r2, r.fma(C7, C6)).fma(r2, r.fma(C5, C4));
      DoubleVector power =
          rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      high.fma(r2.mul(r2), low).mul(power).intoArray(work, length + k);
      two.sub(rest).mul(rest).intoArray(work, 2 * length + k);
      rising = rising.mul(by);
    }
  }

  /**
   * Writes the masses and the slopes. The tail beyond an edge, away from 0, carries the edge's
   * sign, so that only the reading that holds 0 takes 1 less its tails.
   */
  static void masses(int length, double[] work, Columns cells, int age, double[] slopes, int ages) {
    double[] out = cells.values();
    int stride = cells.stride();
    int at = cells.at(age, 0);
    int slopeAt = age;
    DoubleVector lowSign = broadcast(SPECIES, -0.5);
    DoubleVector lowTail = DoubleVector.zero(SPECIES);
    for (int k = 0; k < length; k += STEP) {
      DoubleVector score = fromArray(SPECIES, work, k);
      DoubleVector z = score.abs();
      // The numerator's first coefficient is 0.
      DoubleVector above = broadcast(SPECIES, MillsRatio.above(1));
      DoubleVector below = z.fma(MillsRatio.below(0), MillsRatio.below(1));
      for (int term = 2; term < MillsRatio.TERMS; term++) {
        above = above.fma(z, broadcast(SPECIES, MillsRatio.above(term)));
        below = below.fma(z, broadcast(SPECIES, MillsRatio.below(term)));
      }
      DoubleVector density = fromArray(SPECIES, work, length + k);
      slopeAt += ages;
      density.mul(fromArray(SPECIES, work, 2 * length + k)).intoArray(slopes, slopeAt);
      DoubleVector sign =
          score.reinterpretAsLongs().and(Long.MIN_VALUE).or(HALF).reinterpretAsDoubles();
      DoubleVector tail = density.mul(sign.add(sign)).mul(above).div(below);
      sign.sub(lowSign).add(lowTail.sub(tail)).abs().add(LEAST).intoArray(out, at);
      lowSign = sign;
      lowTail = tail;
      at += stride;
    }
    if (at < cells.at(age, cells.wanted())) {
      lowSign.neg().add(0.5).add(lowTail).add(LEAST).intoArray(out, at);
    }
  }

  static void sums(Columns cells, double[] shares, double[] slopes, int age, double[] sums) {
    int ages = sums.length / 3;
    double[] masses = cells.values();
    int stride = cells.stride();
    int at = cells.at(age, 0);
    DoubleVector plain = DoubleVector.zero(SPECIES);
    DoubleVector indexed = plain;
    DoubleVector size = plain;
    DoubleVector lower = plain;
    DoubleVector index = plain;
    for (int r = 0; r < cells.wanted(); r++) {
      DoubleVector weight = fromArray(SPECIES, shares, at).div(fromArray(SPECIES, masses, at));
      DoubleVector upper = fromArray(SPECIES, slopes, (r + 1) * ages + age);
      DoubleVector fall = lower.sub(upper);
      plain = weight.fma(fall, plain);
      indexed = weight.fma(fall.mul(index).sub(upper), indexed);
      size = size.add(weight.abs());
      lower = upper;
      index = index.add(1);
      at += stride;
    }
    plain.intoArray(sums, age);
    indexed.intoArray(sums, ages + age);
    size.intoArray(sums, 2 * ages + age);
  }
}
