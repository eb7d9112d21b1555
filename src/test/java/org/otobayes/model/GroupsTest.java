package org.otobayes.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.otobayes.assessment.Assessment;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.data.TotalCatch;
import org.otobayes.data.Traits;
import org.otobayes.diagnostics.Summary;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.fit.carry.Drift;
import org.otobayes.fit.carry.SavedPosterior;
import org.otobayes.fit.carry.Transfer;
import org.otobayes.format.Document;
import org.otobayes.format.JsonOutput;
import org.otobayes.format.PriorFile;
import org.otobayes.math.Normal;
import org.otobayes.testing.School;

/** Sexes, areas and seasons, on a simulated stock of five ages with a von Bertalanffy curve. */
class GroupsTest {
  private static final double[] P = {0.35, 0.25, 0.2, 0.12, 0.08};
  private static final GroupSpec BY_AREA = GroupSpec.NONE.withGrowthBy(List.of("area"));
  private static final GroupSpec SEASONAL = GroupSpec.NONE.withBirthday(MonthDay.of(1, 1));

  /** The fish so far. */
  private int drawn;

  /** An evenly spread sequence for each prime, so that small samples are typical ones. */
  private double uniform(int prime) {
    return drawn * Math.sqrt(prime) % 1;
  }

  private static double length(double age) {
    return 80 * (1 - Math.exp(-0.3 * age));
  }

  /** Females less males. */
  private static double gap(int age) {
    return 0.4 * (age - 1) * age;
  }

  /** A sample in which the sexes differ if {@code sexes}, and fish under 26 cm are unsexed. */
  private Sample sample(String area, double shift, double time, boolean sexes, int size, int aged) {
    List<Fish> fish = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      drawn++;
      int age = 1;
      for (double u = uniform(2); u > P[age - 1]; age++) {
        u -= P[age - 1];
      }
      boolean female = uniform(3) < 0.5;
      double length =
          Math.rint(
                  10
                      * (length(age + time)
                          + shift
                          + (sexes ? gap(age) / (female ? 2 : -2) : 0)
                          + 2 * Normal.quantile(uniform(5))))
              / 10;
      Sex sex = length < 26 ? Sex.UNSEXED : female ? Sex.FEMALE : Sex.MALE;
      fish.add(
          Fish.of(i, 1, new double[] {length}, i < aged ? List.of(Reading.of(0, age)) : List.of())
              .withTraits(new Traits(sex, Map.of("area", area), time)));
    }
    return new Sample("simulated", Design.RANDOM, area, fish, "2020");
  }

  private static ModelSpec spec(GroupSpec groups) {
    return ModelSpec.of(
            List.of(MeasurementSpec.of("length", "curvilinear", "constant")),
            List.of(ReaderSpec.exact("age")))
        .withAges(new AgeRange(1, 5))
        .withGroups(groups);
  }

  private static FishData data(Sample... samples) {
    return new FishData(List.of("length"), List.of("age"), List.of(samples));
  }

  private static Posterior sampled(Model model) {
    RunSettings settings = new RunSettings("nuts", "exact", 2, 200, 300, null, null, 1);
    return Posterior.sample(model, settings, 1, (phase, done, total) -> {});
  }

  private static void assertNear(Summary summary, double truth) {
    assertThat(summary.mean()).as(summary.variable()).isCloseTo(truth, within(2 * summary.sd()));
  }

  @Test
  void oneGroupGivesTheUngroupedPosterior() {
    FishData data = data(sample("north", 0, 0.52, false, 200, 60));
    Model plain = Model.of(spec(GroupSpec.NONE), data);
    Model grouped =
        Model.of(spec(new GroupSpec(false, List.of("area"), true, true, MonthDay.of(1, 1))), data);
    assertThat(grouped.variables()).isEqualTo(plain.variables());
    double[] position = new Random(1).doubles(plain.posterior().dimension(), 0.5, 1).toArray();
    assertThat(grouped.posterior().density(false).logDensity(position))
        .isEqualTo(plain.posterior().density(false).logDensity(position));
  }

  @Test
  void theSexesAreRecoveredAndUnsexedFishAreShared() {
    Model model =
        Model.of(spec(GroupSpec.NONE.withSexes(true)), data(sample("", 0, 0, true, 1200, 240)));
    assertThat(model.compositions()).extracting(Composition::label).containsExactly("F", "M");
    assertThatThrownBy(() -> model.compositionOf(0)).isInstanceOf(IllegalStateException.class);
    Posterior posterior = sampled(model);
    assertNear(posterior.summary("sex_ratio"), 0.5);
    for (int age = 1; age <= 5; age++) {
      assertNear(posterior.summary("length.mean[F," + age + "]"), length(age) + gap(age) / 2);
      assertNear(posterior.summary("length.mean[M," + age + "]"), length(age) - gap(age) / 2);
      assertNear(posterior.summary("p[M," + age + "]"), P[age - 1]);
      assertNear(posterior.summary("p_joint[F," + age + "]"), P[age - 1] / 2);
    }
    assertThat(posterior.summary("length.mean[F,5]").q5())
        .isGreaterThan(posterior.summary("length.mean[M,5]").q95());
    assertThat(posterior.summary("sex_ratio_at_age[1]").sd()).isLessThan(0.12);
    double[] again = model.values(model.points(posterior.draws()).apply(7));
    for (int v = 0; v < again.length; v++) {
      assertThat(again[v])
          .isCloseTo(posterior.draws().column(model.variables().get(v).name())[7], within(1e-9));
    }
  }

  /** The sexes do not differ at age 1, so either will do. */
  private static Fish sexedEvenIfYoung(Fish fish) {
    Sex sex = fish.row() / 10 % 2 == 0 ? Sex.FEMALE : Sex.MALE;
    return fish.traits().sex() == Sex.UNSEXED ? fish.withTraits(fish.traits().withSex(sex)) : fish;
  }

  /** Females are the larger, so they are far more than half of those that are opened. */
  @ParameterizedTest
  @EnumSource(Lengths.class)
  void sexingMostlyLargeFishDoesNotBiasTheSexRatio(Lengths how) {
    Sample all = sample("", 0, 0, true, 4000, 4000);
    List<Fish> seen =
        all.fish().stream()
            .map(GroupsTest::sexedEvenIfYoung)
            .map(
                fish ->
                    fish.measurement(0) > 58 || fish.row() % 10 == 0
                        ? fish
                        : fish.withReadings(List.of())
                            .withTraits(fish.traits().withSex(Sex.UNSEXED)))
            .toList();
    Model model =
        Model.of(spec(GroupSpec.NONE.withSexes(true)).withLengths(how), data(all.withFish(seen)));
    assertThat(MaximumLikelihood.of(model, 1, 1).estimate("sex_ratio").value())
        .isCloseTo(0.5, within(0.03));
  }

  @Test
  void anAgeWithNoFishOfOneSexHasThatSexsMeanLength() {
    Sample all = sample("", 0, 0, true, 1500, 1500);
    List<Fish> kept =
        all.fish().stream()
            .filter(fish -> fish.traits().sex() != Sex.MALE || fish.readings().get(0).age() != 4)
            .toList();
    Model model = Model.of(spec(GroupSpec.NONE.withSexes(true)), data(all.withFish(kept)));
    Assessment raised =
        Assessment.of(School.fit(model, false), label -> new TotalCatch(1000, false, null), 1, 1);
    // Midway between the sexes is 2.4 longer.
    assertThat(raised.estimates().get("mean_length[M,4]").value())
        .isCloseTo(length(4) - gap(4) / 2, within(0.8));
  }

  @Test
  void aWellAgedAreaFollowsItsOwnCurveAndAnUnsampledOneBorrows() {
    Sample unsampled = sample("west", 0, 0, false, 0, 0);
    FishData data =
        data(
            sample("north", 3, 0, false, 300, 300),
            sample("south", -3, 0, false, 300, 300),
            sample("middle", 0, 0, false, 300, 300),
            sample("east", 0, 0, false, 2, 0),
            unsampled);
    assertThatThrownBy(() -> Model.of(spec(BY_AREA), data)).hasMessageContaining("no fish");
    Model model = Model.of(spec(BY_AREA.withPooling(true)), data);
    assertThat(model.notes()).anyMatch(note -> note.startsWith("No fish were sampled in west"));
    Posterior posterior = sampled(model);
    for (int age = 1; age <= 5; age++) {
      Summary north = posterior.summary("length.mean[area=north," + age + "]");
      Summary east = posterior.summary("length.mean[area=east," + age + "]");
      assertNear(north, length(age) + 3);
      assertThat(length(age)).isBetween(east.q5(), east.q95());
      assertThat(east.sd()).isGreaterThan(3 * north.sd());
      Summary west = posterior.summary("p[west," + age + "]");
      assertThat(west.mean()).isCloseTo(P[age - 1], within(0.05));
      assertThat(west.sd()).isGreaterThan(posterior.summary("p[north," + age + "]").sd());
    }
  }

  @Test
  void proportionsAreNeverPooledAcrossYears() {
    Sample first = sample("2020", 0, 0, false, 50, 50);
    Sample second = new Sample("simulated", Design.RANDOM, "2021", first.fish(), "2021");
    assertThat(Model.of(spec(GroupSpec.NONE.withPooling(true)), data(first, second)).parameters())
        .isEqualTo(Model.of(spec(GroupSpec.NONE), data(first, second)).parameters());
    Sample empty = second.withFish(List.of());
    assertThatThrownBy(() -> Model.of(spec(GroupSpec.NONE.withPooling(true)), data(first, empty)))
        .hasMessageContaining("no fish");
  }

  @Test
  void aYearClassKeepsItsEffectAsItAges() {
    Sample first = sample("2020", 0, 0, false, 50, 50);
    Sample second = new Sample("simulated", Design.RANDOM, "2021", first.fish(), "2021");
    Model model = Model.of(spec(GroupSpec.NONE.withCohorts(true)), data(first, second));
    Point point =
        model.start(p -> p.name().equals("length.mean.effect[cohort=2018]") ? 1 : p.start());
    double[] common = model.structure().mean(0, point.theta());
    for (int year = 0; year < 2; year++) {
      double[] own = model.growth(year, Traits.NONE, point).mean(0);
      assertThat(IntStream.rangeClosed(1, 5).filter(age -> own[age - 1] != common[age - 1]))
          .containsExactly(2 + year);
    }
  }

  @Test
  void theTimeOfYearMovesAFishAlongTheCurve() {
    FishData data = data(sample("", 0, 0.1, false, 400, 400), sample("", 0, 0.8, false, 400, 400));
    MaximumLikelihood ml = MaximumLikelihood.of(Model.of(spec(SEASONAL), data), 1, 1);
    Map.of(
            "length.linf",
            80.0,
            "length.k",
            0.3,
            "length.t0",
            0.0,
            "length.sd.value",
            2.0,
            "length.mean[2]",
            length(2.45))
        .forEach(
            (name, truth) ->
                assertThat(ml.estimate(name).value())
                    .as(name)
                    .isCloseTo(truth, within(2 * ml.estimate(name).se())));
  }

  @Test
  void sexesAreasAndTheSeasonAreCarriedOverThroughTheFile() {
    GroupSpec groups = SEASONAL.withSexes(true).withGrowthBy(List.of("area"));
    Model earlier =
        Model.of(
            spec(groups),
            data(
                sample("north", 3, 0.1, true, 400, 400), sample("south", -3, 0.1, true, 400, 400)));
    String file =
        JsonOutput.text(PriorFile.toMap(SavedPosterior.of(earlier, sampled(earlier), "")));
    SavedPosterior saved = PriorFile.parse(Document.parse(file, "prior.json", Path.of("")));
    FishData later = data(sample("north", 3, 0.6, true, 20, 0));
    Transfer transfer = Transfer.of(saved, new Drift(0), "prior.json", spec(groups), later);
    assertThat(transfer.warnings()).isEmpty();
    Model model = Model.of(transfer.model(), later);
    assertThat(model.parameters())
        .filteredOn(p -> p.name().startsWith("length."))
        .allMatch(p -> p.source() == Parameter.Source.CARRIED);
    Traits female = new Traits(Sex.FEMALE, Map.of("area", "north"), 0.6);
    double[] prior = model.growth(0, female, model.start(Parameter::centre)).mean(0);
    for (int age = 1; age <= 5; age++) {
      assertThat(prior[age - 1]).isCloseTo(length(age + 0.6) + 3 + gap(age) / 2, within(1.5));
    }
    assertThat(
            Transfer.of(saved, new Drift(0), "prior.json", spec(GroupSpec.NONE), later).warnings())
        .anyMatch(warning -> warning.contains("parted the sexes"));
  }
}
