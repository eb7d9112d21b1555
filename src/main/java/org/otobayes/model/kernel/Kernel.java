package org.otobayes.model.kernel;

/**
 * The array operations that take nearly all of a fit's time. Every length and stride is a multiple
 * of {@link #LANES}, features come in threes, and the first feature is 1. Implementations hold no
 * state.
 */
public sealed interface Kernel permits ScalarKernel, VectorKernel {
  /** The most doubles in one vector. */
  int LANES = 8;

  /** Exponents below this are raised to it, so that no product of two results is subnormal. */
  double LEAST_EXPONENT = -340;

  /** A row's total below this may owe its value to {@link #LEAST_EXPONENT}: redo it in logs. */
  double UNDERFLOW = 1e-120;

  /** Added to products and sums, since arithmetic on subnormal numbers is slow. */
  double LEAST_PRODUCT = 1e-280;

  /** The vector form when the JVM was started with its module and the processor suits it. */
  static Kernel best() {
    return vectorsAvailable() && VectorKernel.suitsProcessor() ? new VectorKernel() : scalar();
  }

  /** Whether the JVM was started with the Vector API's module. */
  static boolean vectorsAvailable() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
  }

  /** The form that runs anywhere. */
  static Kernel scalar() {
    return new ScalarKernel();
  }

  /** {@code length} rounded up to a multiple of {@link #LANES}. */
  static int padded(int length) {
    return (length + LANES - 1) / LANES * LANES;
  }

  /** {@code vector} or {@code scalar}. */
  String name();

  /** Sets {@code out[i] = exp(in[i])} for {@code from <= i < to}. The arrays may be the same. */
  void exp(double[] in, double[] out, int from, int to);

  /**
   * Writes the log term of each age and row: the sum over features of the age's coefficient times
   * the row's feature.
   *
   * @param coefficients by age, then feature
   * @param features by feature, then row
   * @param logs by age, then row
   */
  void logs(double[] coefficients, int ages, int terms, double[] features, int rows, double[] logs);

  /** Writes the exponentials of the {@link #logs}, and each row's total of them over ages. */
  void densities(
      double[] coefficients,
      int ages,
      int terms,
      double[] features,
      int rows,
      double[] densities,
      double[] totals);

  /**
   * Adds, for each age a and feature f, the sum over rows i of {@code densities[a][i] * scales[i] *
   * features[f][i]} to the {@link #LANES} partial sums at {@code (a * terms + f) * LANES}.
   */
  void moments(
      double[] densities,
      int ages,
      double[] scales,
      double[] features,
      int terms,
      int rows,
      double[] partial);

  /** Adds each run of {@link #LANES} partial sums to one of the {@code sums}. */
  static void addPartialSums(double[] partial, double[] sums) {
    for (int k = 0; k < sums.length; k++) {
      double sum = 0;
      for (int lane = 0; lane < LANES; lane += 2) {
        sum += partial[k * LANES + lane] + partial[k * LANES + lane + 1];
      }
      sums[k] += sum;
    }
  }

  /**
   * Multiplies each row's factors age by age, and leaves {@link #LANES} partial sums of the
   * products for each row.
   *
   * @param table the factors, each {@code stride} long
   * @param starts row i's factors are {@code factors[starts[i]]} up to {@code factors[starts[i +
   *     1]]}
   * @param factors offsets into {@code table}
   * @param products by row, each {@code stride} long
   */
  void products(
      double[] table, int stride, int[] starts, int[] factors, double[] products, double[] partial);

  /**
   * Writes, for each factor, the sum of the scaled products of the rows that have it.
   *
   * @param starts factor k's rows are {@code rows[starts[k]]} up to {@code rows[starts[k + 1]]}
   * @param shares by factor, each {@code stride} long
   */
  void shares(
      double[] products, int stride, double[] scales, int[] starts, int[] rows, double[] shares);

  /**
   * Leaves {@link #LANES} partial sums, for each row, of the products age by age of its stem and
   * its leaf, which start at {@code stemAt[row]} and {@code leafAt[row]}.
   */
  void joins(
      double[] stems, int[] stemAt, double[] leaves, int[] leafAt, int stride, double[] partial);

  /**
   * Adds, to each vector k of {@code shares}, that of {@code own} times the sum of the scaled
   * {@code others} of uses {@code starts[k]} up to {@code starts[k + 1]}. Use u's starts at {@code
   * otherAt[u]}.
   */
  void joinShares(
      double[] own,
      int stride,
      int[] starts,
      double[] scales,
      double[] others,
      int[] otherAt,
      double[] shares);

  /**
   * The standard normal at evenly spaced edges, each softened to {@code soften tanh(edge / soften)}
   * if that is above 0. Edge k's results go at index {@code k + 1}.
   *
   * @param tails the mass beyond each edge, away from 0
   * @param slopes the derivative by the edge of the mass below it
   * @param work at least {@code 2 * length} long
   */
  void edges(
      double first,
      double step,
      double soften,
      int length,
      double[] tails,
      double[] slopes,
      double[] work);

  /** Sets {@code out[at + k]} to the size of {@code in[k + 1] - in[k]}, and never quite to 0. */
  void gaps(double[] in, int length, double[] out, int at);

  /**
   * With w[k] = {@code shares[at + k] / masses[at + k]}, leaves {@link #LANES} partial sums each of
   * w[k] ({@code slopes[k] - slopes[k + 1]}), of the same with each slope times its index, and of
   * the size of w[k].
   */
  void edgeSums(
      double[] shares, double[] masses, int at, double[] slopes, int length, double[] partial);
}
