package org.otobayes.assessment.internal.layout;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Age or length bins, given by their lower edges. The end bins take in whatever lies beyond. */
public final class BinEdges {
  /** A value this near below an edge is on it. */
  private static final double ROUNDING = 1e-7;

  private final double[] edges;

  /** The bins with these edges, which rise. */
  public BinEdges(double... edges) {
    this.edges = edges.clone();
  }

  /** Bins of one width, the last of which starts at or below {@code last}. */
  public static BinEdges every(double first, double last, double width) {
    BigDecimal step = BigDecimal.valueOf(width);
    return new BinEdges(
        IntStream.rangeClosed(0, (int) ((last - first) / width + ROUNDING))
            .mapToObj(b -> step.multiply(BigDecimal.valueOf(b)).add(BigDecimal.valueOf(first)))
            .mapToDouble(BigDecimal::doubleValue)
            .toArray());
  }

  /** The number of bins. */
  public int size() {
    return edges.length;
  }

  /** The lower edge of one bin. */
  public double edge(int bin) {
    return edges[bin];
  }

  /** The lower edge of the last bin. */
  public double last() {
    return edges[edges.length - 1];
  }

  /** Where the last bin would end, were it as wide as the one before. */
  public double end() {
    return last() + (edges.length > 1 ? last() - edges[edges.length - 2] : 1);
  }

  /** The lower edges. */
  public double[] edges() {
    return edges.clone();
  }

  /** The bin that takes a value. */
  public int of(double value) {
    int found = Arrays.binarySearch(edges, value + ROUNDING);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }

  /** Whether a bin starts at this value. */
  public boolean hasEdge(double value) {
    return Math.abs(edges[of(value)] - value) < ROUNDING;
  }

  /** Whether every edge is a whole number. */
  public boolean whole() {
    return Arrays.stream(edges).allMatch(edge -> edge == Math.rint(edge));
  }

  /** Values at the ages from {@code youngest} up, summed into the bins. */
  public double[] sum(int youngest, double[] byAge) {
    double[] sums = new double[edges.length];
    for (int a = 0; a < byAge.length; a++) {
      sums[of(youngest + a)] += byAge[a];
    }
    return sums;
  }

  @Override
  public String toString() {
    return Formats.row(edges);
  }
}
