package org.otobayes.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;

class PooledLengthsTest {
  private static final int FISH = 600;

  private static Sample sample(String label, String year, boolean aged) {
    Random random = new Random(label.hashCode());
    List<Fish> fish = new ArrayList<>();
    for (int i = 0; i < FISH; i++) {
      int age = 1 + random.nextInt(3);
      double[] length = {Math.rint(10 + 10 * age + 3 * random.nextGaussian())};
      fish.add(Fish.of(i + 2, 1, length, aged ? List.of(Reading.of(0, age)) : List.of()));
    }
    return new Sample("simulated", Design.RANDOM, label, fish, year);
  }

  @Test
  void anUnagedGroupLeansOnItsLengthsOnlyWhenItsYearHasNoAges() {
    Model model =
        Model.of(
            ModelSpec.of(List.of(MeasurementSpec.of("length")), List.of(ReaderSpec.exact("age")))
                .withGroups(GroupSpec.NONE.withPooling(true)),
            new FishData(
                List.of("length"),
                List.of("age"),
                List.of(
                    sample("1_a", "1", true),
                    sample("1_b", "1", false),
                    sample("2_a", "2", false))));
    assertThat(FISH * model.lengthWeight(1)).isLessThan(20);
    assertThat(FISH * model.lengthWeight(2)).isGreaterThan(299);
  }
}
