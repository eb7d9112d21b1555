package org.otobayes.math;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.otobayes.math.internal.WeightedValues;

class WeightedValuesTest {
  /** In doubles, 0.1 + 0.2 + 0.3 is more than 0.3 + 0.2 + 0.1. */
  @Test
  void theLastQuantileIsTheGreatestValueHoweverTheCountsRound() {
    WeightedValues values = new WeightedValues();
    assertThat(values.quantile(1)).isNaN();
    values.add(30, 0.1);
    values.add(20, 0.2);
    values.add(10, 0.3);
    assertThat(values.quantile(1)).isEqualTo(30);
  }
}
