package org.otobayes.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.otobayes.Otobayes;
import org.otobayes.assessment.SimulatedSurvey.Ageing;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Haul;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Sample;
import org.otobayes.data.TotalCatch;
import org.otobayes.fit.Estimate;
import org.otobayes.fit.Fit;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.math.Draws;
import org.otobayes.math.Statistics;
import org.otobayes.math.Streams;
import org.otobayes.model.Lengths;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.testing.Shared;

class AssessmentTest {
  private static Fit fit(Model model) {
    RunSettings settings = new RunSettings("nuts", "exact", 2, 150, 1000, null, null, 1);
    Posterior posterior = Posterior.sample(model, settings, 1, (phase, done, total) -> {});
    return new Fit(model, posterior, MaximumLikelihood.of(model, 1, 1));
  }

  private static Assessment assess(Fit fit, @Nullable TotalCatch total) {
    return Assessment.of(fit, label -> total, 1, 1);
  }

  private static ResultTable table(Assessment assessment, String file) {
    return Objects.requireNonNull(new AssessmentTables(assessment).all().get(file));
  }

  private static double[] column(Fit fit, String name) {
    return table(assess(fit, null), "composition.csv").numbers(name);
  }

  private static Draws draws(Assessment assessment) {
    return Objects.requireNonNull(assessment.draws());
  }

  /** Exactly aged fish from age 1 up, with the given counts. */
  private static List<Fish> haul(String stratum, String name, double factor, int... counts) {
    Haul haul = new Haul(stratum, name, factor);
    return IntStream.range(0, counts.length)
        .filter(a -> counts[a] > 0)
        .mapToObj(
            a ->
                new Fish(
                    0, "", counts[a], new double[0], List.of(Reading.of(0, a + 1)), haul, a + 1))
        .toList();
  }

  private static Sample sample(Design design, String label, List<List<Fish>> hauls) {
    return new Sample("", design, label, hauls.stream().flatMap(List::stream).toList());
  }

  private static Fit exact(int ages, Sample... samples) {
    ModelSpec spec = ModelSpec.of(List.of(), List.of(ReaderSpec.exact("age")));
    FishData data = new FishData(List.of(), List.of("age"), List.of(samples));
    return fit(Model.of(spec.withAges(new AgeRange(1, ages)), data));
  }

  private static Fit exact(int ages, List<List<Fish>> hauls) {
    return exact(ages, sample(Design.RANDOM, "", hauls));
  }

  @Test
  void exactlyAgedFishAreWorthTheirNumberAndThePrior() {
    Assessment assessment = assess(exact(4, List.of(haul("", "", 1, 40, 30, 20, 10))), null);
    // A Dirichlet of total 100 + 4 * 0.5 has the variance of a multinomial of one more.
    ResultTable sizes = table(assessment, "effective-size.csv");
    assertThat(sizes.numbers("effective_n")[0]).isCloseTo(103, withinPercentage(10));
    assertThat(sizes.numbers("effective_n_francis")[0]).isCloseTo(103, withinPercentage(12));
    assertThat(table(assessment, "approximations.csv").numbers("dirichlet_alpha")[0])
        .isCloseTo(40.5, withinPercentage(10));
    assertThat(table(assessment, "covariance.csv").numbers("covariance")[1])
        .isCloseTo(-40.5 * 30.5 / (102 * 102 * 103), withinPercentage(20));
    assertThat(table(assessment, "approximation-fit.csv").numbers("distance")[0]).isLessThan(0.07);
    assertThat(assessment.raised()).isFalse();
  }

  @Test
  void readingErrorLowersTheEffectiveSizeAndLengthsRaiseIt() {
    SimulatedSurvey read = new SimulatedSurvey(4, 0, false, 0, Ageing.READERS);
    Model misread = read.model(read.sample(Streams.of(1, 0)), haul -> Haul.NONE);
    assertThat(column(fit(misread), "effective_n")[0]).isBetween(200.0, 0.9 * 480);
    SimulatedSurvey fifth = new SimulatedSurvey(4, 0, false, 0, Ageing.FIFTH);
    Model measured = fifth.model(fifth.sample(Streams.of(1, 0)), haul -> Haul.NONE);
    assertThat(column(fit(measured), "effective_n")[0]).isBetween(1.5 * 96, 480.0);
  }

  @Test
  void theLogisticNormalFitsWhatADirichletCannot() {
    SimulatedSurvey design = new SimulatedSurvey(12, 1, true, 0, Ageing.ALL);
    Fit fit = fit(design.model(design.sample(Streams.of(1, 0)), haul -> haul));
    double[] ratios =
        table(assess(fit, null), "approximation-fit.csv").numbers("mean_age_sd_ratio");
    assertThat(ratios[0]).isLessThan(0.85);
    assertThat(ratios[1]).isCloseTo(1, within(0.1));
  }

  @Test
  void fishThatAreEachTheirOwnHaulKeepThePosteriorsWidth() {
    for (Ageing ageing : Ageing.values()) {
      SimulatedSurvey design = new SimulatedSurvey(5, 0, false, 0, ageing);
      int[] next = {0};
      Model model =
          design.model(design.sample(Streams.of(2, 0)), h -> new Haul("", "" + next[0]++, 1));
      // The mixture's posterior is exact for independent fish.
      model = Model.of(model.spec().withLengths(Lengths.MIXTURE), model.data());
      ResultTable table = table(assess(fit(model), null), "composition.csv");
      for (int a = 0; a < 5; a++) {
        double sd = table.numbers("unraised_sd")[a];
        assertThat(table.numbers("sd")[a])
            .as("%s %d", ageing, a)
            .isCloseTo(sd, withinPercentage(15));
        assertThat(table.numbers("mean")[a])
            .isCloseTo(table.numbers("unraised_mean")[a], within(0.3 * sd));
      }
    }
  }

  @Test
  void raisingFactorsSetTheMeanButAreNeverExtraFish() {
    for (double scale : new double[] {0.001, 1e6}) {
      Fit fit = exact(3, List.of(haul("", "", 3 * scale, 80, 20), haul("", "", scale, 20, 80)));
      ResultTable table = table(assess(fit, null), "composition.csv");
      assertThat(table.numbers("ml")).containsExactly(new double[] {0.65, 0.35, 0}, within(1e-8));
      assertThat(table.numbers("unraised_ml")[0]).isCloseTo(0.5, within(1e-4));
      assertThat(table.numbers("mean")[0]).isCloseTo(0.65, within(0.01));
      // The variance of a ratio: sum of w^2 (y - p)^2 over (sum of w)^2.
      double sd = Math.sqrt((9 * 80 + 20) * 0.35 * 0.35 + (9 * 20 + 80) * 0.65 * 0.65) / 400;
      assertThat(table.numbers("sd")[0]).isCloseTo(sd, withinPercentage(8));
      assertThat(table.numbers("ml_se")[0]).isCloseTo(sd, withinPercentage(12));
      assertThat(table.numbers("q95")[2]).as("an age with no fish").isBetween(0.002, 0.03);
    }
  }

  @Test
  void strataOfTwoHaulsGetTheUnbiasedVariance() {
    List<List<Fish>> hauls = new ArrayList<>();
    for (int s = 0; s < 10; s++) {
      hauls.add(haul("s" + s, "1", 1, 10 + 4 * s, 90 - 4 * s));
      hauls.add(haul("s" + s, "2", 1, 50 + 4 * s, 50 - 4 * s));
    }
    // Each stratum's mean is 0.2 from its hauls, whatever the differences between strata.
    assertThat(column(exact(2, hauls), "sd")[0])
        .isCloseTo(0.2 / Math.sqrt(10), withinPercentage(5));
  }

  @Test
  void identicalHaulsAreNoMorePreciseThanIndependentFish() {
    List<List<Fish>> hauls =
        IntStream.range(0, 12).mapToObj(h -> haul("", "" + h, 1, 10, 30)).toList();
    assertThat(column(exact(2, hauls), "sd")[0])
        .isCloseTo(Math.sqrt(0.25 * 0.75 / 480), withinPercentage(8));
  }

  @Test
  void aStratumOfOneHaulHasAStatedRule() {
    List<List<Fish>> hauls = new ArrayList<>();
    IntStream.range(0, 12).forEach(h -> hauls.add(haul("a", "" + h, 1, 10 + h, 30 - h)));
    hauls.add(haul("b", "1", 1, 0, 20, 20));
    Assessment small = assess(exact(3, hauls), null);
    assertThat(small.warnings()).singleElement().asString().contains("Stratum b", "borrowed");
    assertThat(Statistics.sd(draws(small).column("p[3]")))
        .isCloseTo(Math.sqrt(10) / 520, withinPercentage(15));
    hauls.set(12, haul("b", "1", 10, 0, 20, 20));
    Assessment large = assess(exact(3, hauls), null);
    assertThat(large.warnings()).singleElement().asString().contains("Stratum b", "wide side");
    assertThat(Statistics.sd(draws(large).column("p[3]"))).isGreaterThan(0.08);
  }

  @Test
  void groupsFromTheSameHaulsVaryTogetherAndFishChosenByAgeAreNotRaised() {
    List<List<Fish>> hauls =
        IntStream.range(0, 12).mapToObj(h -> haul("", "" + h, 1, 1 + 3 * h, 39 - 3 * h)).toList();
    Sample byAge = sample(Design.RANDOM_AT_AGE, "F", List.of(haul("", "3", 50, 100)));
    Assessment assessment =
        assess(
            exact(2, sample(Design.RANDOM, "F", hauls), sample(Design.RANDOM, "M", hauls), byAge),
            null);
    double[] females = draws(assessment).column("p[F,1]");
    double[][] both =
        Statistics.covariance(new double[][] {females, draws(assessment).column("p[M,1]")});
    assertThat(both[0][1] / both[0][0]).isGreaterThan(0.95);
    assertThat(Statistics.mean(females)).isCloseTo(17.5 / 40, within(0.01));
  }

  @Test
  void aStratifiedSamplesFactorsAndTheThreadsChangeNothing() {
    SimulatedSurvey design = new SimulatedSurvey(4, 1, true, 0, Ageing.STRATIFIED);
    List<Sample> samples = design.sample(Streams.of(3, 0));
    Fit fit = fit(design.model(samples, haul -> haul));
    int[] seen = {0};
    UnaryOperator<Haul> heavy =
        h -> seen[0]++ < samples.get(0).size() ? h : new Haul(h.stratum(), h.cluster(), seen[0]);
    Fit other = new Fit(design.model(samples, heavy), fit.posterior(), fit.ml());
    assertThat(draws(Assessment.of(other, label -> null, 1, 3)).column("p[3]"))
        .containsExactly(draws(assess(fit, null)).column("p[3]"));
  }

  @Test
  void aCatchInWeightIsTheSumOfProductsInEveryDraw() {
    SimulatedSurvey design = new SimulatedSurvey(12, 1, true, 0, Ageing.FIFTH);
    Fit fit = fit(design.model(design.sample(Streams.of(4, 0)), haul -> haul));
    Draws draws = draws(assess(fit, new TotalCatch(5e5, true, null)));
    double[] landed = new double[draws.size()];
    for (int age = 1; age <= 8; age++) {
      double[] numbers = draws.column("numbers[" + age + "]");
      double[] weights = draws.column("mean_weight[" + age + "]");
      Arrays.setAll(landed, d -> landed[d] + numbers[d] * weights[d]);
    }
    assertThat(Arrays.stream(landed).map(w -> Math.abs(w - 5e5)).max().orElseThrow())
        .isLessThan(1e-6);
    double length = 90 * -Math.expm1(-0.25 * 3);
    assertThat(Statistics.mean(draws.column("mean_length[3]")))
        .isCloseTo(length, withinPercentage(2));
    assertThat(Statistics.mean(draws.column("mean_weight[3]")))
        .isCloseTo(1e-5 * Math.pow(length, 3), withinPercentage(8));
  }

  @Test
  void codAgreesWithAPlainHaulBootstrapInEveryFile() {
    Otobayes analysis =
        Otobayes.of(
            AnalysisRequest.of(Shared.path("data/pacific-cod.csv"))
                .age("read_age")
                .where("year", "2012")
                .column(Role.CLUSTER, "haul")
                .column(Role.STRATUM, "stratum")
                .load());
    Results results = analysis.fit().results();
    double[] sds = results.table("composition.csv").numbers("sd");
    double[] plain = PlainBootstrap.sds(analysis.model());
    for (int a = 0; a < 10; a++) {
      assertThat(sds[a]).isCloseTo(plain[a], withinPercentage(20));
    }
    ResultTable summary = results.table("summary.csv");
    assertThat(summary.numbers("sd")[summary.texts("variable").indexOf("p[1]")]).isEqualTo(sds[0]);
    Draws draws = Objects.requireNonNull(results.draws());
    assertThat(Statistics.sd(draws.column("p[1]"))).isCloseTo(sds[0], within(1e-12));
    assertThat(Statistics.sd(draws.column("p_unraised[1]"))).isLessThan(0.6 * sds[0]);
  }

  @Test
  void raisingDoesNotMakeAnUnconvergedSearchLookConverged() {
    Fit fit = exact(2, List.of(haul("", "a", 1, 10, 5), haul("", "b", 2, 4, 9)));
    MaximumLikelihood ml = fit.ml();
    MaximumLikelihood stopped =
        new MaximumLikelihood(
            ml.point(),
            false,
            ml.logLikelihood(),
            ml.parameters(),
            ml.fish(),
            ml.estimates(),
            List.of());
    Estimate raised =
        Objects.requireNonNull(
            assess(new Fit(fit.model(), null, stopped), null).estimates().get("p[1]"));
    assertThat(raised.value()).isCloseTo(18 / 41.0, within(1e-6));
    assertThat(raised.status()).isEqualTo(Estimate.Status.UNCONVERGED);
    assertThat(raised.se()).isNaN();
  }
}
