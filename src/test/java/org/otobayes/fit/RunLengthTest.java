package org.otobayes.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otobayes.diagnostics.Verdict;
import org.otobayes.math.Draws;

class RunLengthTest {
  private static final double CHEAP = 1e8;
  private static final double COSTLY = 1e11;

  @Test
  void costlyChainsInDifferentPlacesAreGivenUpAtOnce() {
    assertThat(new RunLength(16_000).reasonToStop(offset(4), 1000, COSTLY / 10))
        .contains("the chains disagree");
  }

  @Test
  void cheapChainsALittleApartGetOneMoreChance() {
    RunLength plan = new RunLength(16_000);
    assertThat(plan.reasonToStop(offset(1.2), 1000, CHEAP)).isEmpty();
    assertThat(plan.reasonToStop(offset(1.2), 1000, CHEAP)).isPresent();
    assertThat(new RunLength(16_000).reasonToStop(offset(1.2), 1000, COSTLY)).isPresent();
  }

  @Test
  void aCostlyRunStopsOnlyIfItIsFarShort() {
    assertThat(new RunLength(16_000).reasonToStop(offset(0.4), 1000, COSTLY)).isEmpty();
    assertThat(new RunLength(16_000).reasonToStop(offset(0.8), 1000, CHEAP)).isEmpty();
    assertThat(new RunLength(16_000).reasonToStop(offset(0.8), 1000, COSTLY))
        .hasValueSatisfying(reason -> assertThat(reason).contains("times as many"));
  }

  /** The verdict on four chains of 1,000 standard normals, the first of them moved along. */
  private static Verdict offset(double by) {
    Random random = new Random(1);
    double[] x =
        IntStream.range(0, 4000)
            .mapToDouble(i -> random.nextGaussian() + (i < 1000 ? by : 0))
            .toArray();
    return Verdict.of(Draws.wrap(List.of("x"), 4, new double[][] {x}));
  }
}
