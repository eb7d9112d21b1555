package org.otobayes.fit.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Haul;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Sample;
import org.otobayes.fit.Fit;
import org.otobayes.math.Draws;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.FishRows;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.Point;
import org.otobayes.model.ReaderSpec;
import org.otobayes.prior.Prior;
import org.otobayes.prior.PriorRule;
import org.otobayes.prior.Priors;
import org.otobayes.testing.Run;
import org.otobayes.testing.School;

class ChecksTest {
  private static final School SMALL = School.USUAL.sized(800, 200);

  @Test
  void aRightModelGetsNoWarningAndItsIntervalsCover() {
    Results results = rigid(School.USUAL.sized(20_000, 2000));
    assertThat(results.sentences("warnings")).isEmpty();
    ResultTable table = results.table("check-frequencies.csv");
    double[] observed = table.numbers("observed");
    double[] low = table.numbers("q5");
    double[] high = table.numbers("q95");
    assertThat(Arrays.stream(table.numbers("expected")).sum()).isCloseTo(20_000, within(0.01));
    assertThat(Arrays.stream(table.numbers("lower"))).allMatch(edge -> Math.abs(edge % 1) == 0.5);
    assertThat(
            IntStream.range(0, low.length)
                .filter(k -> observed[k] < low[k] || observed[k] > high[k]))
        .hasSizeLessThan(low.length / 4);
  }

  @Test
  void aRigidCurveFarFromTheFishWarnsAndASmoothOneDoesNot() {
    School off = School.USUAL.offCurve(1);
    assertThat(rigid(off).sentences("warnings"))
        .anyMatch(
            warning -> warning.contains("at each length") && warning.contains("mean: smooth"));
    assertThat(check(off.model("smooth", "smooth", off.fish(1))).sentences("warnings")).isEmpty();
  }

  @Test
  void theGapFromTheKeyIsThatOfTheRaisedCatch() {
    School off = School.USUAL.offCurve(1);
    List<Fish> raised = new ArrayList<>();
    for (Fish fish : off.fish(1)) {
      // Nearly all of the catch is of age 1, whose lengths no other age shares.
      Haul haul = new Haul("", "", fish.measurement(0) < 22 ? 1000 : 1);
      raised.add(new Fish(fish.row(), "", 1, fish.measurements(), fish.readings(), haul, 1));
    }
    assertThat(rigid(off).sentences("warnings")).anyMatch(text -> text.contains("key would put"));
    assertThat(check(off.model("curvilinear", "linear", raised)).sentences("warnings"))
        .noneMatch(text -> text.contains("key would put"));
  }

  @Test
  void withEveryFishAgedAMisfitIsOnlyANote() {
    Results results = rigid(School.USUAL.sized(1000, 1000).offCurve(1));
    assertThat(results.sentences("warnings")).isEmpty();
    assertThat(results.sentences("notes")).anyMatch(note -> note.contains("composition stands"));
  }

  @Test
  void aStratifiedSampleFitsAsSuchAndNotAsARandomOne() {
    List<Fish> lengths = SMALL.sized(1500, 0).fish(1);
    Map<Integer, Integer> taken = new HashMap<>();
    List<Fish> aged =
        SMALL.sized(20_000, 20_000).fish(2).stream()
            .filter(fish -> taken.merge((int) fish.measurement(0) / 5, 1, Integer::sum) <= 40)
            .toList();
    ModelSpec spec = SMALL.model("curvilinear", "linear", aged).spec().withPriors(Priors.DEFAULTS);
    Function<Design, List<String>> warnings =
        design ->
            check(
                    Model.of(
                        spec,
                        new FishData(
                            List.of("length"),
                            List.of("age"),
                            List.of(
                                new Sample("aged.csv", design, "", aged),
                                new Sample("lengths.csv", Design.RANDOM, "", lengths)))))
                .sentences("warnings");
    assertThat(warnings.apply(Design.LENGTH_STRATIFIED)).isEmpty();
    assertThat(warnings.apply(Design.RANDOM)).anyMatch(text -> text.contains("length-stratified"));
  }

  @Test
  void aBiasedReaderShowsInTheAgreement() {
    Random random = new Random(1);
    List<Fish> fish = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      int age = 4 + random.nextInt(8);
      int first = (int) Math.round(age + 0.6 * random.nextGaussian());
      int second = (int) Math.round(0.85 * age + 0.6 * random.nextGaussian());
      fish.add(
          Fish.of(i + 2, 1, new double[0], List.of(Reading.of(0, first), Reading.of(1, second))));
    }
    FishData data =
        new FishData(
            List.of(), List.of("a", "b"), List.of(new Sample("f", Design.RANDOM, "", fish)));
    Function<String, Results> fit =
        mean ->
            check(
                Model.of(
                    ModelSpec.of(
                        List.of(),
                        List.of(
                            ReaderSpec.of(
                                "a", "normal", CurveSpec.of("unbiased"), CurveSpec.of("constant")),
                            ReaderSpec.of(
                                "b", "normal", CurveSpec.of(mean), CurveSpec.sharedWith("a")))),
                    data));
    assertThat(fit.apply("unbiased").sentences("warnings"))
        .anyMatch(text -> text.contains("be biased"));
    assertThat(fit.apply("proportional").sentences("warnings")).isEmpty();
  }

  @Test
  void slippedDecimalsAreListedThoughTheFitBendsToThem() {
    // Rows 7 and 9 are aged and rows 502 and 602 are not. Ages 7 to 9 are free to take strays.
    for (int index : new int[] {5, 7, 500, 600}) {
      List<Fish> fish = new ArrayList<>(SMALL.fish(1));
      Fish slipped = fish.get(index);
      double[] length = {slipped.measurement(0) * (index == 7 || index == 600 ? 0.1 : 10)};
      fish.set(index, Fish.of(slipped.row(), 1, length, slipped.readings()));
      Model usual = SMALL.model("smooth", "smooth", fish);
      ModelSpec roomy = usual.spec().withPriors(Priors.DEFAULTS).withAges(new AgeRange(1, 9));
      Results results = check(Model.of(roomy, usual.data()));
      assertThat(results.table("outliers.csv").numbers("row")).containsExactly(index + 2);
      assertThat(results.table("outliers.csv").texts("hint").get(0)).contains("decimal");
      assertThat(results.facts().toString()).contains("row " + (index + 2), "--student-t");
    }
  }

  @Test
  void slipsOfOneLengthAreEachListed() {
    List<Fish> fish = new ArrayList<>(SMALL.fish(1));
    double[] length = {10 * fish.get(500).measurement(0)};
    for (int index : new int[] {500, 600}) {
      fish.set(index, Fish.of(index + 2, 1, length, List.of()));
    }
    Results results = check(SMALL.model("smooth", "smooth", fish));
    assertThat(results.table("outliers.csv").numbers("row")).containsExactly(502, 602);
  }

  @Test
  void separationFollowsFrancisAndCampana() {
    Fit fit = School.fit(SMALL.model("curvilinear", "linear", SMALL.fish(1)), false);
    ToDoubleFunction<String> value = name -> fit.ml().estimate("length." + name).value();
    double index =
        (value.applyAsDouble("mean[3]") - value.applyAsDouble("mean[2]"))
            / (Math.hypot(value.applyAsDouble("sd[2]"), value.applyAsDouble("sd[3]"))
                / Math.sqrt(2));
    ResultTable table = School.check(fit).table("separation.csv");
    assertThat(table.numbers("separation")[1]).isCloseTo(index, within(1e-9));
    assertThat(table.numbers("p_correct")[1])
        .isCloseTo(new NormalDistribution().probability(-index / 2, index / 2), within(1e-9));
  }

  @Test
  void withNoAgesOnlyDistinctModesSettleTheAnswer() {
    Results distinct = rigid(School.MODES);
    assertThat(distinct.facts().get("modes")).asString().contains("settled=true");
    assertThat(distinct.sentences("warnings")).isEmpty();
    Results merged = rigid(School.MODES.spread(3));
    assertThat(merged.facts().get("modes")).asString().contains("settled=false");
    assertThat(merged.sentences("warnings")).anyMatch(text -> text.startsWith("NOT SETTLED"));
  }

  @Test
  void looIsCloseToThatOfEveryDrawAndEmptyAgesRaiseNoAlarm() {
    Model usual = SMALL.model("curvilinear", "linear", SMALL.fish(1));
    Model model =
        Model.of(
            usual.spec().withPriors(Priors.DEFAULTS).withAges(new AgeRange(1, 8)), usual.data());
    Fit fit = School.fit(model, true);
    Results results = School.check(fit);
    assertThat(results.sentences("warnings")).isEmpty();

    Draws draws = Objects.requireNonNull(fit.posterior()).draws();
    FishRows rows = model.fishRows();
    FishRows.Evaluator evaluator = rows.evaluator();
    IntFunction<Point> points = model.points(draws);
    double[] reciprocals = new double[rows.size()];
    for (int draw = 0; draw < draws.size(); draw++) {
      evaluator.moveTo(points.apply(draw));
      Arrays.setAll(reciprocals, row -> reciprocals[row] + Math.exp(-evaluator.logLikelihood(row)));
    }
    double plain =
        IntStream.range(0, rows.size())
            .mapToDouble(row -> -rows.count(row) * Math.log(reciprocals[row] / draws.size()))
            .sum();
    Map<?, ?> loo = (Map<?, ?>) results.facts().get("loo");
    assertThat((Double) loo.get("elpd")).isCloseTo(plain, within(4 * (Double) loo.get("mcse")));
  }

  @Test
  void aWrongPriorIsCalledAConflict() {
    Model usual = SMALL.model("curvilinear", "linear", SMALL.fish(1));
    PriorRule wrong = PriorRule.of("length.mean.first", Prior.normal(21, 0.2), "test");
    Model model =
        Model.of(
            usual.spec().withPriors(new Priors(List.of(wrong), List.of(40.0), null, null)),
            usual.data());
    Results results = School.check(School.fit(model, true));
    assertThat(results.sentences("warnings"))
        .anyMatch(text -> text.contains("pull against") && text.contains("length.mean.first"));
    assertThat(results.sentences("notes")).anyMatch(text -> text.contains("differ materially"));
  }

  @Test
  void aSubsampleStandsForVeryManyDistinctFish() {
    Random random = new Random(1);
    List<Fish> fish =
        SMALL.sized(50_000, 200).fish(1).stream()
            .map(
                one ->
                    Fish.of(
                        one.row(),
                        1,
                        new double[] {one.measurement(0) + random.nextDouble()},
                        one.readings()))
            .toList();
    DistinctFish distinct = DistinctFish.of(SMALL.model("curvilinear", "linear", fish));
    assertThat(distinct.subsampled()).isTrue();
    // Each fish is kept one time in four, so the total has an SD of sqrt(3 x 50,000).
    assertThat(distinct.rows().stream().mapToDouble(DistinctFish.Row::count).sum())
        .isCloseTo(50_000, within(4 * Math.sqrt(150_000)));
  }

  @Test
  void theIntervalOfACountIsTheBinomials() {
    for (double p : new double[] {0.01, 0.2, 0.6, 0.97}) {
      Counts counts = new Counts(2);
      counts.observe(0, 60);
      counts.predict(60, new double[] {p, 1 - p});
      counts.next();
      BinomialDistribution exact = new BinomialDistribution(60, p);
      assertThat(counts.row(0))
          .endsWith(
              (double) exact.inverseCumulativeProbability(0.05),
              (double) exact.inverseCumulativeProbability(0.95));
    }
  }

  @Test
  void theTabulatedStudentTIsAccurate() {
    Spread spread = Spread.of(4.0, 0);
    for (double z : new double[] {-30, -2.2, 0, 0.3, 1.7, Double.POSITIVE_INFINITY}) {
      assertThat(spread.cdf(z))
          .isCloseTo(new TDistribution(4).cumulativeProbability(z), within(1e-5));
    }
  }

  private static Results rigid(School school) {
    return check(school.model("curvilinear", "linear", school.fish(1)));
  }

  private static Results check(Model model) {
    return School.check(School.fit(model, false));
  }

  @Test
  void agedFishOfOneAgeAreNotCalledUnaged(@TempDir Path folder) throws IOException {
    Path fish =
        Files.writeString(
            folder.resolve("fish.csv"), "length,age\n10,1\n11,1\n12,1\n11,\n20,\n20,\n21,\n22,\n");
    Run run =
        Run.of(
            "ml",
            fish,
            "--measure=length",
            "--age=age",
            "--ages=1:2",
            "--out",
            folder.resolve("out"));
    assertThat(run.out()).contains("aged fish do not show growth");
  }
}
