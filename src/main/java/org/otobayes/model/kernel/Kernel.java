package org.otobayes.model.kernel;

import java.util.Arrays;
import org.otobayes.model.internal.reading.Columns;

/**
 * The array operations that take nearly all of a fit's time. Every length and stride is a multiple
 * of {@link #LANES}, features come in threes, and the first feature is 1. Implementations hold no
 * state.
 */
public sealed interface Kernel permits ScalarKernel, VectorKernel {
  /** The most doubles in one vector. */
  int LANES = 8;

  /** The vectors of shares that {@link #joinShares} works on together. */
  int BUNDLE = 4;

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
   * @param partial empty if no sums are wanted
   */
  void products(
      double[] table, int stride, int[] starts, int[] factors, double[] products, double[] partial);

  /**
   * Writes, for each factor, the sum of the scaled products of the rows that have it.
   *
   * @param starts factor k's rows are {@code rows[starts[k]]} up to {@code rows[starts[k + 1]]}
   * @param shares by factor, each {@code stride} long
   */
  default void shares(
      double[] products, int stride, double[] scales, int[] starts, int[] rows, double[] shares) {
    Arrays.fill(shares, LEAST_PRODUCT);
    addShares(products, stride, scales, starts, rows, shares);
  }

  /** Adds the {@link #shares} to what is there. */
  void addShares(
      double[] products, int stride, double[] scales, int[] starts, int[] rows, double[] shares);

  /**
   * Leaves {@link #LANES} partial sums, for each row, of the products age by age of its stem and
   * its leaf, which start at {@code stemAt[row]} and {@code leafAt[row]}.
   */
  void joins(
      double[] stems, int[] stemAt, double[] leaves, int[] leafAt, int stride, double[] partial);

  /**
   * Sets each vector of {@code shares}, which may be {@code own}, to that of {@code own} times a
   * sum of scaled {@code others}. Bundle b of the vectors has uses {@code starts[b]} up to {@code
   * starts[b + 1]}. Use u's other starts at {@code otherAt[u]}, and its {@link #BUNDLE} scales at
   * {@code u * BUNDLE}.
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
   * Writes the discrete normal's probability of each reading at each age. Arrays by age are padded.
   *
   * @param centres by age, the expected reading, where the first is 0
   * @param perYear by age, 1 over the SD
   * @param peaks by age, what is taken from each log weight
   * @param work the readings times the padded ages long
   * @param totals by age, the sum of the weights
   */
  void normalColumns(
      double[] centres,
      double[] perYear,
      double[] peaks,
      int readings,
      double[] work,
      double[] totals,
      Columns cells);

  /**
   * From derivatives by the logs of those cells, writes those by each age's centre and then those
   * by its SD, both times the SD.
   */
  void normalSums(
      double[] centres,
      double[] perYear,
      int readings,
      Columns cells,
      double[] shares,
      double[] sums);

  /**
   * Writes the standard normal's mass between evenly spaced edges, never quite 0, for each wanted
   * reading at each age. An edge is softened to {@code soften tanh(edge / soften)} if that is above
   * 0. Arrays by age are padded.
   *
   * @param lowest by age, the first reading's upper edge
   * @param steps by age, the distance to the next edge
   * @param edges the number of wanted readings, less one if the last has no upper edge
   * @param slopes by edge and age, the derivative by the edge of the mass below it. The first edge
   *     is the first reading's open one, and the slopes of open edges are not written
   * @param work at least {@code 3 * edges * LANES} and twice the padded ages long
   */
  void intervalColumns(
      double[] lowest,
      double[] steps,
      double soften,
      int edges,
      Columns cells,
      double[] slopes,
      double[] work);

  /**
   * With w[r] the share of such a cell over its mass, writes three sums over the readings, each by
   * padded age: of w[r] ({@code slopes[r] - slopes[r + 1]}), of the same with each slope times its
   * index, and of the size of w[r].
   */
  void intervalSums(Columns cells, double[] shares, double[] slopes, double[] sums);
}
