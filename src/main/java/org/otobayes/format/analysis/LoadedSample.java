package org.otobayes.format.analysis;

import java.util.List;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.Sample;
import org.otobayes.data.Table;

/**
 * The fish of one of an analysis's samples, beside the table that they came from.
 *
 * @param columns the table
 * @param parts the fish, by composition
 */
record LoadedSample(SampleColumns columns, List<Sample> parts) {
  boolean isRandom() {
    return columns.source.design() == Design.RANDOM;
  }

  /** The table's row, counted from 0, that a fish came from. */
  int rowOf(Fish fish) {
    Table table = columns.table;
    int low = 0;
    int high = table.rows() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (table.rowNumber(middle) < fish.row()) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
