package org.otobayes.assessment.internal.layout;

import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;

/**
 * What sets the width and the meaning of a Stock Synthesis model's rows.
 *
 * @param oldest its accumulator age
 * @param ages its age bins; null if it has no age data
 * @param lengths the length bins of its data; null if it has none
 * @param population the length bins of its population; null if they are not known
 * @param lengthMethod how an age row names its lengths: 1 by population bin, 2 by data bin, 3 in
 *     units of length
 */
public record Dimensions(
    int oldest,
    int sexes,
    int fleets,
    @Nullable BinEdges ages,
    @Nullable BinEdges lengths,
    @Nullable BinEdges population,
    int lengthMethod) {

  /** These dimensions with age bins. */
  public Dimensions withAges(BinEdges bins) {
    return new Dimensions(oldest, sexes, fleets, bins, lengths, population, lengthMethod);
  }

  /**
   * Lbin_lo and Lbin_hi of an age row for the fish of one data bin. Stock Synthesis turns both into
   * population bins, and takes in the whole of each.
   *
   * @param shorter whether the row has fish below the first bin's edge
   * @param longer whether it has fish beyond the {@linkplain BinEdges#end end} of the last
   */
  public double[] lengthRange(BinEdges data, int bin, boolean shorter, boolean longer) {
    BinEdges own = population == null ? data : population;
    boolean last = bin == data.size() - 1;
    double next = last ? data.end() : data.edge(bin + 1);
    if (!own.hasEdge(data.edge(bin)) || !(last || own.hasEdge(next))) {
      throw new InputException(
          "The data file's length bin from "
              + Formats.number(data.edge(bin))
              + " does not start and end with population length bins, as a conditional row must."
              + " Change the population bins so that each data bin's edge is among them.");
    }
    int low = own.of(data.edge(bin));
    int high = Math.max(low, own.of(next) - (own.hasEdge(next) ? 1 : 0));
    if (lengthMethod == 2 && high > low && !last) {
      throw unsuited("would use only the first population bin in each data bin");
    }
    requireNameable(own.edge(shorter ? 0 : low), longer ? own.last() : own.edge(high));
    return switch (lengthMethod) {
      case 1 -> new double[] {shorter ? -1 : low + 1, longer ? -1 : high + 1};
      case 2 -> new double[] {bin + 1, bin + 1};
      default -> new double[] {shorter ? -1 : own.edge(low), longer ? -1 : own.edge(high)};
    };
  }

  /** Lbin_lo and Lbin_hi of an age row for fish of all lengths. */
  public double[] allLengths() {
    BinEdges own = population == null ? lengths : population;
    if (own != null) {
      requireNameable(own.edge(0), own.last());
    }
    return new double[] {-1, -1};
  }

  /** Stock Synthesis cuts these to whole numbers, and moves a first edge of 0 to 0.001. */
  private void requireNameable(double low, double high) {
    if (lengthMethod == 3 && !(low > 0 && new BinEdges(low, high).whole())) {
      throw unsuited(
          "finds only the population bins that start at a whole length above 0, and a row needs"
              + " those from "
              + Formats.number(low)
              + " to "
              + Formats.number(high));
    }
  }

  private InputException unsuited(String problem) {
    return new InputException(
        "With Lbin_method %s, Stock Synthesis %s. Set it to 1 in the data file, and restate any conditional rows that are there."
            .formatted(lengthMethod, problem));
  }
}
