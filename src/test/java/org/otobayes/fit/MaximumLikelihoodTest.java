package org.otobayes.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.fit.Estimate.Status;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.prior.PriorRule;
import org.otobayes.prior.Priors;
import org.otobayes.testing.Fishes;

class MaximumLikelihoodTest {
  private static ModelSpec spec(String mean, String sd, int oldest) {
    return ModelSpec.of(
            List.of(MeasurementSpec.of("length", mean, sd)), List.of(ReaderSpec.exact("age")))
        .withAges(new AgeRange(1, oldest));
  }

  private static MaximumLikelihood fit(ModelSpec spec, FishData data) {
    return MaximumLikelihood.of(Model.of(spec, data), 1, 1);
  }

  /** 30 fish of age 1 with mean 20, and 10 of age 2 with mean 30; the SD is 2. */
  private static FishData twoAges() {
    return new Fishes()
        .add(18.0, 1, 15)
        .add(22, 1, 15)
        .add(28, 2, 5)
        .add(32, 2, 4)
        .add(32.0000001, 2, 1)
        .data();
  }

  @Test
  void agedFishGiveTheTextbookEstimatesAndErrors() {
    MaximumLikelihood ml = fit(spec("free", "constant", 2), twoAges());
    assertThat(ml.converged()).isTrue();
    assertEstimate(ml.estimate("p[1]"), 0.75, Math.sqrt(0.75 * 0.25 / 40));
    assertEstimate(ml.estimate("length.mean[2]"), 30, 2 / Math.sqrt(10));
    assertEstimate(ml.estimate("length.sd.value"), 2, 2 / Math.sqrt(80));
    double logLikelihood =
        30 * Math.log(0.75) + 10 * Math.log(0.25) - 20 * (1 + Math.log(8 * Math.PI));
    assertThat(ml.logLikelihood()).isCloseTo(logLikelihood, within(1e-5));
    assertThat(ml.aic()).isCloseTo(-2 * logLikelihood + 8, within(1e-4));
    assertThat(ml.bic()).isCloseTo(-2 * logLikelihood + 4 * Math.log(40), within(1e-4));
  }

  private static void assertEstimate(Estimate estimate, double value, double se) {
    assertThat(estimate.value()).isCloseTo(value, within(1e-4));
    assertThat(estimate.se()).isCloseTo(se, within(1e-4));
    assertThat(value).isStrictlyBetween(estimate.lower(), estimate.upper());
  }

  @Test
  void anAgeWithNoFishIsOnTheBoundaryAndItsMeanUnsettled() {
    MaximumLikelihood ml = fit(spec("free", "constant", 3), twoAges());
    assertThat(ml.estimate("p[3]")).isEqualTo(Estimate.bare("p[3]", 0, Status.BOUNDARY));
    assertThat(ml.estimate("length.mean[3]").status()).isEqualTo(Status.UNIDENTIFIED);
    assertEstimate(ml.estimate("p[1]"), 0.75, Math.sqrt(0.75 * 0.25 / 40));
  }

  @Test
  void aDeclaredBoundHolds() {
    PriorRule bound = new PriorRule("length.sd.value", null, 3, 10, null, "test");
    ModelSpec spec =
        spec("free", "constant", 2).withPriors(new Priors(List.of(bound), List.of(), null, null));
    MaximumLikelihood ml = fit(spec, twoAges());
    assertThat(ml.estimate("length.sd.value").value()).isCloseTo(3, within(1e-4));
    assertThat(ml.estimate("length.sd.value").status()).isEqualTo(Status.BOUNDARY);
    assertThat(ml.estimate("length.sd[1]").status()).isEqualTo(Status.BOUNDARY);
    assertEstimate(ml.estimate("length.mean[2]"), 30, 3 / Math.sqrt(10));
  }

  @Test
  void anSdOfTiedValuesRestsOnItsFloorAndSaysSo() {
    FishData data = new Fishes().add(20, 1, 12).cohort(2, 30, 30, 30, 2).data();
    MaximumLikelihood ml = fit(spec("free", "free", 2), data);
    assertThat(ml.estimate("p[1]").value()).isCloseTo(12.0 / 42, within(1e-5));
    assertThat(ml.estimate("length.sd[1]").status()).isNotEqualTo(Status.INTERIOR);
    assertThat(ml.notes()).anyMatch(note -> note.contains("length.sd[1] is as narrow"));
  }

  @Test
  void aSmallSdOfUntiedValuesIsNoCollapse() {
    FishData data = new Fishes().add(1, 1, 8).add(1.2, 1, 8).cohort(2, 30, 30, 900, 150).data();
    assertThat(fit(spec("free", "free", 2), data).estimate("length.sd[1]").value())
        .isCloseTo(0.1, within(1e-4));
  }

  @Test
  void withNoAgedFishMeansStayInOrderUnderBounds() {
    FishData data =
        new Fishes().cohort(1, 50, 0, 20, 2).cohort(2, 90, 0, 32, 2).cohort(3, 60, 0, 44, 2).data();
    PriorRule bounds = new PriorRule("length.mean[*]", null, 5, 90, null, "test");
    ModelSpec spec =
        spec("free", "constant", 3).withPriors(new Priors(List.of(bounds), List.of(), null, null));
    MaximumLikelihood ml = fit(spec, data);
    for (int age = 1; age <= 3; age++) {
      assertThat(ml.estimate("length.mean[" + age + "]").value())
          .isCloseTo(8 + 12 * age, within(1.0));
    }
  }

  @Test
  void vonBertalanffyParametersFollowFromACurvilinearCurve() {
    Fishes fish = new Fishes();
    for (int age = 1; age <= 8; age++) {
      double mean = 100 * -Math.expm1(-0.25 * (age + 0.4));
      fish.add(mean - 2, age, 1).add(mean + 2, age, 1);
    }
    MaximumLikelihood ml = fit(spec("curvilinear", "constant", 8), fish.data());
    assertThat(ml.estimate("length.linf").value()).isCloseTo(100, within(1e-3));
    assertThat(ml.estimate("length.k").value()).isCloseTo(0.25, within(1e-5));
    assertThat(ml.estimate("length.t0").value()).isCloseTo(-0.4, within(1e-4));
  }

  @Test
  void aSmoothCurveCountsMoreParametersThanARigidOneAndFewerThanAFreeOne() {
    Fishes fish = new Fishes();
    for (int age = 1; age <= 8; age++) {
      fish.cohort(age, 25, 25, 100 * -Math.expm1(-0.25 * age), 4);
    }
    assertThat(fit(spec("smooth", "constant", 8), fish.data()).parameters())
        .isStrictlyBetween(
            fit(spec("curvilinear", "constant", 8), fish.data()).parameters(),
            fit(spec("free", "constant", 8), fish.data()).parameters());
  }
}
