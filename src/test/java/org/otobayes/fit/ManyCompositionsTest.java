package org.otobayes.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Sample;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.internal.BlockedDensity;
import org.otobayes.math.internal.Blocks;
import org.otobayes.mcmc.Progress;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.Parameter;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Space;
import org.otobayes.optim.Curvature;
import org.otobayes.optim.Maximiser;
import org.otobayes.prior.Priors;
import org.otobayes.testing.Years;

/** Fits in blocks give the answers of whole matrices and of closed forms. */
class ManyCompositionsTest {
  private static final List<ReaderSpec> AGE = List.of(ReaderSpec.exact("age"));

  @Test
  void theCovarianceInBlocksIsTheWholeOne() {
    Model model =
        Model.of(
            ModelSpec.of(List.of(MeasurementSpec.of("length", "curvilinear", "linear")), AGE),
            Years.of(24, 5, 300, 60));
    Space space = model.posterior();
    DifferentiableDensity density = space.density(false);
    Blocks blocks = ((BlockedDensity) density).blocks();
    assertThat(blocks.count()).isEqualTo(24);
    assertThat(blocks.shared()).hasSize(5);
    double[] mode =
        Maximiser.DEFAULTS
            .maximise(density, space.position(model.start(Parameter::start)))
            .position();
    double[][] whole = Curvature.at(density, Blocks.none(mode.length), mode).covariance();
    Curvature curvature = Curvature.at(density, mode);
    double[][] inBlocks = curvature.covariance();
    for (int i = 0; i < mode.length; i++) {
      assertThat(inBlocks[i]).containsExactly(whole[i], within(1e-5));
    }
    assertThat(curvature.covarianceInBlocks().entries().dot(curvature.inBlocks()))
        .isCloseTo(mode.length, within(1e-6));
    assertThat(
            curvature.covarianceInBlocks().variance(new int[] {0, 7, 99}, new double[] {1, 2, -1}))
        .isCloseTo(
            whole[0][0]
                + 4 * whole[7][7]
                + whole[99][99]
                + 4 * whole[0][7]
                - 2 * whole[0][99]
                - 4 * whole[7][99],
            within(1e-4));
  }

  @Test
  void agedFishAloneGiveEachYearItsMultinomialAndDirichletAnswers() {
    FishData measured = Years.of(30, 5, 400, 400);
    List<Sample> samples =
        measured.samples().stream()
            .map(
                s ->
                    s.withFish(
                        s.fish().stream().map(f -> f.withMeasurements(new double[0])).toList()))
            .toList();
    ModelSpec spec = ModelSpec.of(List.of(), AGE);
    spec = spec.withPriors(new Priors(List.of(), List.of(1.0), null, null));
    Model model = Model.of(spec, new FishData(List.of(), List.of("age"), samples));
    MaximumLikelihood ml = MaximumLikelihood.of(model, 1, 2);
    Posterior posterior = Posterior.sample(model, RunSettings.DEFAULTS, 2, Progress.NONE);
    assertThat(posterior.verdict().passed()).isTrue();
    for (Sample sample : samples) {
      double fish =
          sample.fish().stream()
              .filter(f -> f.readings().get(0).age() == 2)
              .mapToDouble(Fish::count)
              .sum();
      String name = "p[" + sample.composition() + ",2]";
      double p = fish / 400;
      assertThat(ml.estimate(name).value()).isCloseTo(p, within(1e-5));
      assertThat(ml.estimate(name).se()).isCloseTo(Math.sqrt(p * (1 - p) / 400), within(1e-5));
      double mean = (fish + 1) / 405;
      double sd = Math.sqrt(mean * (1 - mean) / 406);
      assertThat(posterior.summary(name).mean()).isCloseTo(mean, within(0.1 * sd));
      assertThat(posterior.summary(name).sd()).isCloseTo(sd, within(0.1 * sd));
    }
  }
}
