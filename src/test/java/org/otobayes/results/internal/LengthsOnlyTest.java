package org.otobayes.results.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;

class LengthsOnlyTest {
  /** A series marks its tables of sex ratios so, whose rows name no sex. */
  @Test
  void anAreaIsMarkedWhenBothItsSexesAre() {
    ResultTable table =
        ResultTable.withColumns("composition", LengthsOnly.COLUMN)
            .add("north_F", true)
            .add("north_M", true)
            .add("south_F", false)
            .add("south_M", true)
            .build();
    Results fit = Results.of("fit", Map.of(), Map.of("composition.csv", table));
    assertThat(
            Stream.of("north", "north_F", "south", "south_F", "south_M", "total")
                .filter(LengthsOnly.in(fit)))
        .containsExactly("north", "north_F", "south_M");
  }
}
