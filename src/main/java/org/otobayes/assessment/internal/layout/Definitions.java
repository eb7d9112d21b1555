package org.otobayes.assessment.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's ageing-error definitions, to which others are added without renumbering. */
public final class Definitions {
  /** With an SD below this, every fish is read into its own bin. */
  private static final double SLIGHT = 0.1;

  private final List<double[]> rows = new ArrayList<>();

  /** Starts from those of a data file, or from none. */
  public Definitions(@Nullable DataFile file) {
    if (file != null) {
      rows.addAll(file.errors);
    }
  }

  /**
   * The number, from 1, of the definition with these means and SDs, which is added if it is new.
   */
  public int numberOf(double[] means, double[] sds) {
    for (int row = 0; row < rows.size(); row += 2) {
      double[] stated = rows.get(row);
      // A mean of -1 is Stock Synthesis's code for no bias.
      double[] meant =
          IntStream.range(0, stated.length)
              .mapToDouble(age -> stated[age] <= -1 ? age + 0.5 : stated[age])
              .toArray();
      if (writtenAlike(meant, means) && writtenAlike(rows.get(row + 1), sds)) {
        return row / 2 + 1;
      }
    }
    rows.addAll(Arrays.asList(means, sds));
    return rows.size() / 2;
  }

  /** Whether a definition has random error. A negative SD has Stock Synthesis estimate it. */
  public boolean hasError(int number) {
    return number >= 1
        && 2 * number <= rows.size()
        && Arrays.stream(rows.get(2 * number - 1)).anyMatch(sd -> sd < 0 || sd >= SLIGHT);
  }

  private static boolean writtenAlike(double[] one, double[] other) {
    return Formats.row(one).equals(Formats.row(other));
  }

  /** For each definition, a row of means and a row of SDs. */
  public List<double[]> rows() {
    return List.copyOf(rows);
  }
}
