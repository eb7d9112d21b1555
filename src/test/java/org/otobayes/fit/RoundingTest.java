package org.otobayes.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otobayes.Otobayes;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.fit.internal.Resolved;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.FiniteDifferences;
import org.otobayes.mcmc.Progress;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Space;
import org.otobayes.testing.Fishes;
import org.otobayes.testing.Shared;

/** Rounded values give an SD no spike to fall into. */
class RoundingTest {
  @ParameterizedTest
  @ValueSource(strings = {"threeaged-free", "three-free", "none-linear"})
  void aTightModeInWideClassesGivesTheTrueProportions(String name) {
    double[] truth =
        name.startsWith("three")
            ? new double[] {0.4, 0.35, 0.25}
            : new double[] {0.4, 0.3, 0.2, 0.1};
    Otobayes analysis = Otobayes.read(Shared.path("faults/spikes/" + name + ".yaml"));
    Resolved resolved = Resolved.of(analysis.model(), analysis.loaded().model(), 1, 2);
    Posterior posterior =
        Posterior.sample(resolved.model(), RunSettings.DEFAULTS, 2, Progress.NONE);
    assertThat(resolved.model().spec().measurements().get(0).classWidth()).isEqualTo(2);
    assertThat(posterior.verdict().passed()).isTrue();
    for (int a = 0; a < truth.length; a++) {
      // Three standard errors of a proportion among 1,500 fish.
      assertThat(posterior.summary("p[" + a + "]").mean()).isCloseTo(truth[a], within(0.037));
      assertThat(resolved.ml().estimate("p[" + a + "]").value()).isCloseTo(truth[a], within(0.037));
    }
  }

  @Test
  void metropolisPassesOnSnapperAndAgreesWithStan() {
    Model model = Otobayes.read(Shared.path("cases/snapper/analysis.json")).model();
    RunSettings settings = RunSettings.DEFAULTS.withMethod("metropolis", "exact").withSeed(5);
    Posterior posterior = Posterior.sample(model, settings, 2, Progress.NONE);
    assertThat(posterior.verdict().passed()).isTrue();
    assertThat(posterior.summary("length.sd.first").mean()).isCloseTo(0.671, within(0.01));
  }

  @Test
  void classesRecoverAnSdOfAThirdOfAStep() {
    FishData data =
        new Fishes().cohort(1, 3000, 3000, 10.2, 0.33).cohort(2, 500, 500, 20, 2).data(1, 1);
    ModelSpec spec = spec(2);
    Resolved resolved = Resolved.of(Model.of(spec, data), spec, 1, 1);
    assertThat(resolved.ml().estimate("length.sd[1]").value()).isCloseTo(0.33, within(0.02));
    assertThat(resolved.ml().notes()).anyMatch(note -> note.contains("class of that width"));
  }

  @Test
  void noAgeFallsOntoAHeapOfMoreCoarselyRoundedFish() {
    Fishes fishes = new Fishes();
    Random random = new Random(1);
    for (int i = 0; i < 6000; i++) {
      double length = (i % 3 == 0 ? 300 : 200) + 20 * random.nextGaussian();
      fishes.add(i % 2 == 0 ? 10 * Math.rint(length / 10) : Math.rint(length), -1, 1);
    }
    Model model = Model.of(spec(3), fishes.data());
    assertThat(model.recordingStep(0)).isEqualTo(1);
    assertThat(model.coarsestStep(0)).isEqualTo(10);
    double[] vanishing = model.parameters().stream().mapToDouble(p -> 1e-9).toArray();
    assertThat(model.structure().sd(0, vanishing))
        .containsExactly(new double[] {4, 4, 4}, within(1e-6));
  }

  @Test
  void theGradientIsRightOnTheFloor() {
    Model model =
        Model.of(spec(2), new Fishes().add(20, 1, 12).cohort(2, 90, 90, 30, 2).data(1, 1));
    Space space = model.posterior();
    double[] position =
        space.position(model.start(p -> p.name().equals("length.sd[1]") ? 0.4 : p.start()));
    DifferentiableDensity density = space.density(false);
    double[] exact = new double[position.length];
    double[] differenced = new double[position.length];
    density.evaluate(position, exact);
    FiniteDifferences.of(density).evaluate(position, differenced);
    assertThat(exact).containsExactly(differenced, within(1e-5));
  }

  private static ModelSpec spec(int ages) {
    return ModelSpec.of(
            List.of(MeasurementSpec.of("length", "free", "free")), List.of(ReaderSpec.exact("age")))
        .withAges(new AgeRange(1, ages));
  }
}
