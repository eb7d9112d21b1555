package org.otobayes.math;

import org.otobayes.math.internal.MillsRatio;

/**
 * Internal. The standard normal distribution, fast enough for a likelihood's inner loop and
 * accurate to about 1e-15, relative, in both tails.
 *
 * <p>The three rational functions are least-squares fits, in relative error at Chebyshev nodes, to
 * 90-digit values; {@code diagnostics/normal.py} fits them again and measures their errors. Every
 * coefficient is positive, so evaluating them cancels nothing.
 */
public final class Normal {
  private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;
  private static final double PEAK = 0.3989422804014327;

  /** Beyond this the density is below the smallest double. */
  private static final double UNDERFLOW = 39;

  private Normal() {}

  /** The density at {@code z}. */
  public static double density(double z) {
    if (Math.abs(z) > UNDERFLOW) {
      return 0;
    }
    // The exponential magnifies the rounding of z * z, so that rounding is recovered exactly.
    double square = z * z;
    double high = (float) z;
    double lost = (high * high - square) + (z - high) * (z + high);
    return Math.exp(-0.5 * square) * (PEAK - 0.5 * PEAK * lost);
  }

  /** The log of the density at {@code z}. */
  public static double logDensity(double z) {
    return -0.5 * z * z - LOG_ROOT_TWO_PI;
  }

  /** The probability below {@code z}. For the upper tail use {@code cdf(-z)}. */
  public static double cdf(double z) {
    if (z == 0) {
      return 0.5;
    }
    double tail = density(z) * millsRatio(Math.abs(z));
    return z < 0 ? tail : 1 - tail;
  }

  /** The log of {@link #cdf}, which stays accurate where that underflows or rounds to 1. */
  public static double logCdf(double z) {
    return z < 0 ? logDensity(z) + Math.log(millsRatio(-z)) : Math.log1p(-cdf(-z));
  }

  /** {@code (1 - cdf(z)) / density(z)} for {@code z >= 0}, computed with no exponential. */
  public static double millsRatio(double z) {
    if (z > 1e9) {
      return 1 / z;
    }
    return MillsRatio.at(z);
  }

  /** The inverse of {@link #cdf}: infinite at 0 and 1, and NaN outside them. */
  public static double quantile(double p) {
    double offset = p - 0.5;
    double inside = 0.1875 - offset * offset;
    if (inside >= 0) {
      return offset * centralQuantile(inside);
    }
    double tail = Math.min(p, 1 - p);
    double z =
        tail == 0 ? Double.POSITIVE_INFINITY : tailQuantile(Math.sqrt(-Math.log(tail)) - 1.5);
    return Math.copySign(z, offset);
  }

  private static double centralQuantile(double x) {
    double above = 11215.827623117731;
    above = above * x + 185362.41049267768;
    above = above * x + 468086.71060659376;
    above = above * x + 408122.74302864715;
    above = above * x + 160419.15470564517;
    above = above * x + 31900.402088502262;
    above = above * x + 3316.9744595678194;
    above = above * x + 171.35018068821836;
    above = above * x + 3.460893689505728;
    double below = 25492.7076098366;
    below = below * x + 172320.98529982183;
    below = below * x + 293655.7150927473;
    below = below * x + 200965.7804488575;
    below = below * x + 66738.2431600888;
    below = below * x + 11707.87217283827;
    below = below * x + 1104.514244800889;
    below = below * x + 52.7804477369465;
    below = below * x + 1.0;
    return above / below;
  }

  private static double tailQuantile(double x) {
    double above = 3.3318072512582313e-09;
    above = above * x + 6.983596198171252e-07;
    above = above * x + 4.4897437646186774e-05;
    above = above * x + 0.0012677611618266628;
    above = above * x + 0.018622542863936303;
    above = above * x + 0.15782355711513116;
    above = above * x + 0.8233812763169831;
    above = above * x + 2.72569943758742;
    above = above * x + 5.688750754626027;
    above = above * x + 7.125615094160121;
    above = above * x + 4.762959849258858;
    above = above * x + 1.2513729290570323;
    double below = 2.3559402562114937e-09;
    below = below * x + 4.902839800193133e-07;
    below = below * x + 3.1020641400551586e-05;
    below = below * x + 0.0008513509586573991;
    below = below * x + 0.01196623851370385;
    below = below * x + 0.09535783915477065;
    below = below * x + 0.4589042884461421;
    below = below * x + 1.3658625374836995;
    below = below * x + 2.4531917563774197;
    below = below * x + 2.4203887045474675;
    below = below * x + 1.0;
    return above / below;
  }
}
