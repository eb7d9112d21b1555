package org.otobayes.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otobayes.classical.Fishes.UNAGED;
import static org.otobayes.classical.Fishes.fish;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Haul;
import org.otobayes.data.Note;
import org.otobayes.data.Reading;
import org.otobayes.data.Results;
import org.otobayes.data.Sex;
import org.otobayes.data.Table;
import org.otobayes.data.Traits;
import org.otobayes.fit.FitTables;
import org.otobayes.format.Tables;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.model.Model;
import org.otobayes.report.tables.KeyTables;
import org.otobayes.testing.School;
import org.otobayes.testing.Shared;

class RaisedKeyTest {
  private static final EstimatorSettings UNIT = EstimatorSettings.DEFAULTS.withClassWidth(1.0);
  private static final EstimatorSettings TO_SIX = UNIT.withAges(new AgeRange(1, 6));

  @Test
  void theHaddockKeysAreTheReferenceOnes() {
    FishData data =
        survey(Shared.path("data/surveys/haddock-2005.csv"), "rfa")
            .column(Role.COUNT, "n")
            .load()
            .data();
    Table expected = Tables.read(Shared.path("expected/haddock-2005-key.csv"));
    double[] pooled = Estimators.of(data, "", TO_SIX).proportions(Method.ALK);
    Estimate byArea =
        Estimators.of(data, "", TO_SIX.withKeyByStratum(true)).estimate(Method.ALK, 300, 1, 1);
    assertThat(byArea.errorSource()).isEqualTo("haul bootstrap");
    for (int a = 0; a < 6; a++) {
      assertThat(pooled[a]).isCloseTo(expected.number(a, 3), within(0.002));
      assertThat(byArea.proportions().get(a)).isCloseTo(expected.number(a, 1), within(0.002));
      // Two bootstraps of 300 differ by about 6%.
      assertThat(byArea.standardErrors().get(a))
          .isCloseTo(expected.number(a, 2), withinPercentage(20));
    }
  }

  /** From R: nnet's multinom, and a binomial glm for each age, predicted for every fish. */
  @Test
  void theSmoothedKeysAreThoseOfR() {
    Estimators estimators =
        Estimators.of(
            survey(Path.of("examples/hauls/fish.csv"), "stratum").load().data(), "", TO_SIX);
    assertThat(estimators.proportions(Method.MULTINOMIAL))
        .containsExactly(
            new double[] {0.20463, 0.28431, 0.16778, 0.12702, 0.07561, 0.14065}, within(1e-4));
    assertThat(estimators.proportions(Method.CONTINUATION_RATIO))
        .containsExactly(
            new double[] {0.20464, 0.28430, 0.16779, 0.12692, 0.07543, 0.14091}, within(1e-4));
  }

  @Test
  void agesThatLengthPartsCompletelyAreSmoothedToAStep() {
    FishData data =
        Fishes.random(
            fish(5, 1, 10),
            fish(5, 1, 12),
            fish(5, 3, 30),
            fish(5, 3, 33),
            fish(60, UNAGED, 14),
            fish(20, UNAGED, 50));
    for (Method method : List.of(Method.MULTINOMIAL, Method.CONTINUATION_RATIO)) {
      assertThat(Estimators.of(data, "", UNIT).proportions(method))
          .containsExactly(new double[] {0.7, 0, 0.3}, within(1e-4));
    }
  }

  @Test
  void aStratumTakesThePooledKeyWhereItHasNoAgedFish() {
    Haul north = new Haul("north", "", 3);
    Haul south = new Haul("south", "", 1);
    FishData data =
        Fishes.random(
            fish(10, 1, 20).withHaul(north),
            fish(10, UNAGED, 30).withHaul(north),
            fish(30, 2, 20).withHaul(south),
            fish(10, 3, 30).withHaul(south));
    // The catch is 60 fish of length 20, half of them northern, and 40 of length 30.
    assertThat(AgeLengthKey.of(data, "", UNIT).estimates())
        .containsExactly(new double[] {0.15, 0.45, 0.4}, within(1e-12));
    AgeLengthKey each = AgeLengthKey.of(data, "", UNIT.withKeyByStratum(true));
    assertThat(each.estimates()).containsExactly(new double[] {0.3, 0.3, 0.4}, within(1e-12));
    assertThat(each.notes()).anyMatch(note -> note.contains("30% of the catch"));
  }

  @Test
  void theHaulBootstrapGivesTheUnbiasedVarianceOfAStratifiedMean() {
    Random random = new Random(1);
    List<Fish> fish = new ArrayList<>();
    double variance = 0;
    for (int s = 0; s < 10; s++) {
      int[] young = {1 + random.nextInt(19), 1 + random.nextInt(19)};
      for (int h = 0; h < 2; h++) {
        Haul haul = new Haul("s" + s, "h" + h, 1);
        fish.add(fish(young[h], 1, 10).withHaul(haul));
        fish.add(fish(20 - young[h], 2, 20).withHaul(haul));
      }
      variance += Math.pow((young[0] - young[1]) / 20.0, 2) / 4 / 100;
    }
    Estimate estimate =
        Estimators.of(Fishes.random(fish.toArray(Fish[]::new)), "", UNIT)
            .estimate(Method.ALK, 4000, 1, 1);
    assertThat(estimate.standardErrors().get(0))
        .isCloseTo(Math.sqrt(variance), withinPercentage(4));
  }

  @Test
  void aFitWarnsWhenItsStrataNeedKeysOfTheirOwn() {
    for (int shift : new int[] {0, 1}) {
      List<Fish> fish = new ArrayList<>();
      for (Fish one : School.USUAL.sized(1200, 600).fish(1)) {
        boolean north = one.row() % 2 == 0;
        // The north holds most of the catch, and its fish may be a year older at any length.
        List<Reading> readings =
            one.readings().stream()
                .map(r -> Reading.of(0, Math.min(6, r.age() + (north ? shift : 0))))
                .toList();
        fish.add(
            one.withReadings(readings).withHaul(new Haul(north ? "n" : "s", "", north ? 9 : 1)));
      }
      Model model = School.USUAL.model("curvilinear", "linear", fish);
      Results results =
          Results.of(
              "ml",
              Map.of(),
              Map.of("composition.csv", FitTables.composition(School.fit(model, false))));
      assertThat(KeyTables.addTo(results, model).warnings(Note.Topic.COMPOSITION)).hasSize(shift);
    }
  }

  @Test
  void everyMethodFollowsTheRaisingFactors() {
    List<Fish> fish = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      fish.add(fish(1, 1, 10 + i % 3).withHaul(new Haul("", "", 3)));
      fish.add(fish(1, 2, 30 + i % 3));
    }
    Estimators estimators = Estimators.of(Fishes.random(fish.toArray(Fish[]::new)), "", UNIT);
    Arrays.stream(Method.values())
        .filter(method -> method != Method.PAWSON)
        .forEach(
            method ->
                assertThat(estimators.proportions(method))
                    .as(method.key())
                    .containsExactly(new double[] {0.75, 0.25}, within(1e-6)));
  }

  @Test
  void unsexedFishAreSharedOutByLength() {
    FishData data =
        Fishes.random(
            fish(20, 1, 10),
            sexed(Sex.FEMALE, fish(5, 2, 20)),
            sexed(Sex.MALE, fish(15, 3, 20)),
            fish(40, UNAGED, 20),
            sexed(Sex.FEMALE, fish(5, 3, 30)),
            fish(10, UNAGED, 30));
    Estimators both = Estimators.of(data, "", UNIT);
    // Females: 10 of the young, 5 + 10 at length 20 and all 15 at 30. Males: 10, and 15 + 30.
    assertThat(both.ofSex(Sex.FEMALE).key().estimates())
        .containsExactly(new double[] {10 / 40.0, 15 / 40.0, 15 / 40.0}, within(1e-12));
    assertThat(both.ofSex(Sex.MALE).key().estimates())
        .containsExactly(new double[] {10 / 55.0, 0, 45 / 55.0}, within(1e-12));
  }

  private static Fish sexed(Sex sex, Fish fish) {
    return fish.withTraits(Traits.NONE.withSex(sex));
  }

  private static AnalysisRequest survey(Path file, String stratum) {
    return AnalysisRequest.of(file)
        .measure("length")
        .age("age")
        .column(Role.CLUSTER, "haul")
        .column(Role.STRATUM, stratum)
        .column(Role.WEIGHT, "raising");
  }
}
