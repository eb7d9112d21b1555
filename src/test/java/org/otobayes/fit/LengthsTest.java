package org.otobayes.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otobayes.data.Design;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Sample;
import org.otobayes.diagnostics.Summary;
import org.otobayes.fit.ageing.Profiles;
import org.otobayes.mcmc.Progress;
import org.otobayes.model.Lengths;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.prior.Priors;
import org.otobayes.testing.Fishes;
import org.otobayes.testing.School;

/** All the fish here are simulated. */
class LengthsTest {
  private static final ModelSpec SMOOTH =
      ModelSpec.of(List.of(MeasurementSpec.of("length")), List.of(ReaderSpec.exact("age")));
  private static final ModelSpec RIGID =
      SMOOTH.withMeasurements(List.of(MeasurementSpec.of("length", "linear", "constant")));
  private static final double[] TRUTH = {0.5, 0.3, 0.2};

  /** A third of age 1 hatched early, and makes a shoulder that a mixture takes for age 2. */
  private static FishData twoBroods(int size, int aged) {
    Random random = new Random(7);
    Fishes fishes = new Fishes();
    for (int i = 0; i < size; i++) {
      double chance = random.nextDouble();
      int age = chance < TRUTH[0] ? 1 : chance < TRUTH[0] + TRUTH[1] ? 2 : 3;
      double mean = age == 1 ? (random.nextInt(3) == 0 ? 26 : 18) : age == 2 ? 31 : 40;
      fishes.add(Math.rint(mean + (1 + age) * random.nextGaussian()), i < aged ? age : -1, 1);
    }
    return fishes.data();
  }

  /** Two lengths and two ages: a key that a straight line fits exactly, with known errors. */
  private static FishData twoLengths() {
    return new Fishes()
        .add(20, 1, 240)
        .add(20, 2, 60)
        .add(20, -1, 300)
        .add(30, 1, 30)
        .add(30, 2, 170)
        .add(30, -1, 200)
        .data();
  }

  private static Posterior sample(Model model, String sampler) {
    return Posterior.sample(
        model, RunSettings.DEFAULTS.withMethod(sampler, "exact"), 1, Progress.NONE);
  }

  @Test
  void theDefaultFollowsTheFormOfTheMean() {
    FishData data = twoBroods(300, 100);
    assertThat(Model.of(SMOOTH, data).spec().lengths()).isEqualTo(Lengths.AUTO);
    assertThat(Model.of(RIGID, data).spec().lengths()).isEqualTo(Lengths.MIXTURE);
  }

  @Test
  void lengthsThatAreNotNormalOverruleTheAgedFishOnlyInAMixture() {
    Model auto = Model.of(SMOOTH, twoBroods(20_000, 300));
    Posterior posterior = sample(auto, "nuts");
    assertThat(posterior.verdict().passed()).isTrue();
    for (int a = 0; a < TRUTH.length; a++) {
      Summary p = posterior.summary("p[" + (a + 1) + "]");
      assertThat(p.mean()).isCloseTo(TRUTH[a], within(3 * p.sd()));
      assertThat(p.sd()).isLessThan(Math.sqrt(TRUTH[a] * (1 - TRUTH[a]) / 300));
    }

    Fit mixture = School.fit(auto.withLengths(Lengths.MIXTURE), false);
    Estimate youngest = mixture.ml().estimate("p[1]");
    assertThat(youngest.value()).isLessThan(TRUTH[0] - 10 * youngest.se());
    assertThat(School.check(mixture).notes())
        .filteredOn(note -> note.kind() == Note.Kind.LENGTHS)
        .singleElement()
        .matches(note -> note.isWarning() && note.text().contains("--lengths auto"));
  }

  @Test
  void lengthsThatFitCountForMoreThanTheAgedFishAndRaiseNoAlarm() {
    Model model = School.USUAL.model("smooth", "smooth", School.USUAL.fish(1));
    assertThat(model.lengthWeight(0) * School.USUAL.size()).isGreaterThan(School.USUAL.aged());
    Results mixture = School.check(School.fit(model.withLengths(Lengths.MIXTURE), false));
    assertThat(mixture.notes())
        .noneMatch(note -> note.kind() == Note.Kind.LENGTHS && note.isWarning());
  }

  @Test
  void aLengthAloneAddsNothingToTheConditionalLikelihood() {
    ModelSpec conditional = RIGID.withLengths(Lengths.CONDITIONAL);
    double expected =
        240 * Math.log(0.8) + 60 * Math.log(0.2) + 30 * Math.log(0.15) + 170 * Math.log(0.85);
    assertThat(MaximumLikelihood.of(Model.of(conditional, twoLengths()), 1, 1).logLikelihood())
        .isCloseTo(expected, within(1e-4));
  }

  /** The variance is that of double sampling: the key's within lengths, and the lengths' own. */
  @ParameterizedTest
  @ValueSource(strings = {"ml", "nuts", "hmc", "metropolis"})
  void aSaturatedKeyHasThePlainKeysEstimateAndError(String method) {
    double key = 0.6 * 0.8 + 0.4 * 0.15;
    double within = 0.36 * 0.8 * 0.2 / 300 + 0.16 * 0.15 * 0.85 / 200;
    double between = (0.6 * Math.pow(0.8 - key, 2) + 0.4 * Math.pow(0.15 - key, 2)) / 1000;
    double error = Math.sqrt(within + between);
    Model model =
        Model.of(RIGID.withLengths(Lengths.CONDITIONAL).withPriors(dirichlet(1, 1)), twoLengths());
    if (method.equals("ml")) {
      MaximumLikelihood ml = MaximumLikelihood.of(model, 1, 1);
      assertThat(ml.estimate("p[1]").value()).isCloseTo(key, within(1e-5));
      assertThat(ml.estimate("p[1]").se()).isCloseTo(error, within(0.002 * error));
      assertThat(ml.fish()).isEqualTo(500);
    } else {
      Summary p = sample(model, method).summary("p[1]");
      assertThat(p.mean()).isCloseTo(key, within(0.15 * error));
      assertThat(p.sd()).isCloseTo(error, within(0.06 * error));
    }
  }

  private static double[] profile(Model model, String variable) {
    ResultTable table =
        Profiles.of(School.fit(model, false), List.of(variable), 1).table(name -> name);
    return new double[] {table.numbers("lower")[0], table.numbers("upper")[0]};
  }

  @Test
  void aKeysProfileIntervalHoldsTheErrorOfSamplingTheFish() {
    Model key = Model.of(RIGID.withLengths(Lengths.CONDITIONAL), twoLengths());
    Estimate wald = MaximumLikelihood.of(key, 1, 1).estimate("p[1]");
    assertThat(profile(key, "p[1]"))
        .containsExactly(new double[] {wald.lower(), wald.upper()}, within(0.001));
  }

  /** Age 2 has no fish, so its interval runs from 0 to 1 - exp(-1.92 / 60). */
  /** The same two variances, when the aged fish are no part of the sample of lengths. */
  @Test
  void aKeyFromAnotherSampleAddsItsErrorToThatOfTheLengths() {
    Sample aged =
        new Fishes()
            .add(20, 1, 240)
            .add(20, 2, 60)
            .add(30, 1, 30)
            .add(30, 2, 170)
            .data()
            .samples()
            .get(0);
    FishData measured = new Fishes().add(20, -1, 360).add(30, -1, 240).data();
    FishData both =
        new FishData(
            measured.measurements(),
            measured.readers(),
            List.of(
                measured.samples().get(0),
                new Sample("aged", Design.LENGTH_STRATIFIED, "", aged.fish())));
    double key = 0.6 * 0.8 + 0.4 * 0.15;
    double within = 0.36 * 0.8 * 0.2 / 300 + 0.16 * 0.15 * 0.85 / 200;
    double error =
        Math.sqrt(within + (0.6 * Math.pow(0.8 - key, 2) + 0.4 * Math.pow(0.15 - key, 2)) / 600);
    Fit fit =
        School.fit(
            Model.of(RIGID.withLengths(Lengths.CONDITIONAL).withPriors(dirichlet(1, 1)), both),
            true);
    assertThat(fit.ml().estimate("p[1]").se()).isCloseTo(error, within(0.002 * error));
    assertThat(fit.posterior().summary("p[1]").sd()).isCloseTo(error, within(0.06 * error));
  }

  @ParameterizedTest
  @EnumSource(Lengths.class)
  void withEveryFishAgedTheProfileIsTheBinomials(Lengths how) {
    FishData aged = new Fishes().cohort(1, 45, 45, 20, 3).cohort(3, 15, 15, 36, 3).data();
    Model model = Model.of(RIGID.withLengths(how), aged);
    assertThat(profile(model, "p[2]")).containsExactly(new double[] {0, 0.0315}, within(0.0005));
    for (double end : profile(model, "p[3]")) {
      assertThat(15 * Math.log(0.25 / end) + 45 * Math.log(0.75 / (1 - end)))
          .isCloseTo(1.92, within(0.02));
    }
  }

  @ParameterizedTest
  @EnumSource(Lengths.class)
  void aDeclaredDirichletActsAsSoManyFish(Lengths how) {
    FishData aged = new Fishes().cohort(1, 30, 30, 20, 3).cohort(2, 10, 10, 28, 3).data();
    Summary p =
        sample(Model.of(RIGID.withLengths(how).withPriors(dirichlet(5, 15)), aged), "nuts")
            .summary("p[1]");
    double mean = 35.0 / 60;
    assertThat(p.mean()).isCloseTo(mean, within(0.005));
    assertThat(p.sd()).isCloseTo(Math.sqrt(mean * (1 - mean) / 61), within(0.004));
  }

  /** With the prior's weight at w, the mean is (30 + 5w) / (40 + 20w). */
  @ParameterizedTest
  @EnumSource(Lengths.class)
  void theCheckOfThePriorsSeesThoseFish(Lengths how) {
    FishData aged = new Fishes().cohort(1, 30, 30, 20, 3).cohort(2, 10, 10, 28, 3).data();
    Model model = Model.of(RIGID.withLengths(how).withPriors(dirichlet(5, 15)), aged);
    ResultTable table = School.check(School.fit(model, true)).table("prior-sensitivity.csv");
    double perDoubling = Math.log(2) * (5 * 60 - 20 * 35) / (60.0 * 60);
    assertThat(table.numbers("change")[0]).isCloseTo(perDoubling, within(0.015));
  }

  @Test
  void aCompositionWithNoAgedFishStaysAMixtureAndSaysSo() {
    FishData aged = twoBroods(400, 200);
    List<Sample> samples = new ArrayList<>();
    for (FishData year : List.of(aged, twoBroods(900, 0))) {
      Sample one = year.samples().get(0);
      samples.add(new Sample("fish.csv", one.design(), "y" + samples.size(), one.fish()));
    }
    Model model =
        Model.of(
            SMOOTH.withLengths(Lengths.CONDITIONAL),
            new FishData(aged.measurements(), aged.readers(), samples));
    assertThat(model.lengthWeight(0)).isZero();
    assertThat(model.lengthWeight(1)).isEqualTo(1);
    assertThat(Note.texts(School.check(School.fit(model, false)).notes()))
        .anyMatch(text -> text.contains("y1 can only be a mixture"))
        .noneMatch(text -> text.contains("in y1, where"));
  }

  @Test
  void withManyAgedFishAutoComesToThePlainKeyWhereNoCurveCan() {
    Fishes fishes = new Fishes();
    double[] young = {0.9, 0.3, 0.8, 0.1};
    double[] unaged = {1000, 9000, 1000, 1000};
    double key = 0;
    for (int k = 0; k < young.length; k++) {
      fishes
          .add(20 + 10 * k, 1, 1000 * young[k])
          .add(20 + 10 * k, 2, 1000 * (1 - young[k]))
          .add(20 + 10 * k, -1, unaged[k]);
      key += young[k] * (1000 + unaged[k]) / 16_000;
    }
    Model model = Model.of(RIGID.withLengths(Lengths.AUTO), fishes.data());
    assertThat(MaximumLikelihood.of(model, 1, 1).estimate("p[1]").value())
        .isCloseTo(key, within(0.01));
    assertThat(
            MaximumLikelihood.of(model.withLengths(Lengths.CONDITIONAL), 1, 1)
                .estimate("p[1]")
                .value())
        .isGreaterThan(key + 0.1);
  }

  @Test
  void theDefaultPriorHasTheStocksOwnMeanAgeEvenWhenAgedByLengthClass() {
    Fishes fishes = new Fishes();
    double fish = 0;
    double years = 0;
    for (int age = 1; age <= 60; age++) {
      double count = Math.rint(2 + 500 * Math.exp(-0.12 * age));
      fishes.add(10 + age, age, 2).add(10 + age, -1, count);
      fish += 2 + count;
      years += (2 + count) * age;
    }
    List<Double> weights = Model.of(SMOOTH, fishes.data()).spec().priors().dirichlet();
    double total = weights.stream().mapToDouble(weight -> weight).sum();
    double meanAge =
        IntStream.range(0, 60).mapToDouble(a -> (a + 1) * weights.get(a)).sum() / total;
    // An even prior's is 30.5.
    assertThat(meanAge).isCloseTo(years / fish, within(1.5));
  }

  private static Priors dirichlet(double first, double second) {
    return new Priors(List.of(), List.of(first, second), null, null);
  }
}
