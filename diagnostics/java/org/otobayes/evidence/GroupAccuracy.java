package org.otobayes.evidence;

import java.nio.file.Path;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.otobayes.classical.AgeLengthKey;
import org.otobayes.classical.EstimatorSettings;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.diagnostics.Summary;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.math.Parallel;
import org.otobayes.math.Streams;
import org.otobayes.model.Composition;
import org.otobayes.model.GroupSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;

/**
 * Fits with sexes, years and cells against the keys that an agency would use, on real fish with
 * most of their ages hidden.
 *
 * <p>Arguments, each optional: the folder of public data (default ../shared/data), a pattern for
 * the rows to run, the masks of each lingcod year (default 2; the Pacific cod get eight times as
 * many) and the seed.
 */
public final class GroupAccuracy {
  /** Coverage is counted at the ages with at least this share of the fish. */
  private static final double COMMON = 0.02;

  private static final double SMALLEST_SEXED = 26;
  private static final RunSettings SHORT =
      new RunSettings("nuts", "exact", 2, null, 400, null, null, 1);

  /** One composition to estimate: all its fish with their ages, and what its key is made from. */
  private record Target(String label, List<Fish> truth, List<Sample> forKey) {}

  /** One fit's fish, and what it is judged on. */
  private record Trial(List<Sample> samples, List<Target> targets) {}

  private record Experiment(
      String name,
      GroupSpec groups,
      AgeRange ages,
      List<Double> classWidths,
      int fits,
      IntFunction<Trial> trial) {}

  /** Squared errors summed over ages: ours, and the key's at each class width. */
  private record Score(
      double ours, List<Double> keys, int covered, int keyCovered, int ages, double rhat) {}

  private GroupAccuracy() {}

  /** Prints the table. */
  public static void main(String[] args) {
    Path data = Path.of(args.length > 0 ? args[0] : "../shared/data");
    String wanted = args.length > 1 ? args[1] : ".*";
    int masks = args.length > 2 ? Integer.parseInt(args[2]) : 2;
    long seed = args.length > 3 ? Long.parseLong(args[3]) : 1;
    List<Experiment> all = new ArrayList<>(lingcod(data, masks, seed));
    all.add(pacificCod(data, 8 * masks, seed));
    all.addAll(norwegianCod(data, seed));
    all.add(herring(data, seed, "all", Integer.MAX_VALUE, 4));
    all.add(herring(data, seed, "50", 50, 12));
    System.out.println(
        "| Case | Compositions | Error | Key's error, by class width | Ratio | Coverage | First key's | Highest R-hat |");
    System.out.println("| --- | ---: | ---: | --- | --- | ---: | ---: | ---: |");
    for (Experiment experiment : all) {
      if (experiment.name().matches(wanted)) {
        List<List<Score>> scores =
            Parallel.map(experiment.fits(), Parallel.cores(), i -> scores(experiment, i));
        print(experiment, scores.stream().flatMap(List::stream).toList());
      }
    }
  }

  /** A year at a time. The key gives each sex half of every unsexed fish. */
  private static List<Experiment> lingcod(Path data, int masks, long seed) {
    AgeRange ages = new AgeRange(0, 10);
    AnalysisRequest request =
        request(data.resolve("surveys/lingcod-fish.csv"), "age")
            .where("sex", "F")
            .where("sex", "M")
            .column(Role.SEX, "sex")
            .column(Role.YEAR, "year");
    List<Sample> years = aged(request, ages);
    IntFunction<Trial> trial =
        i -> {
          List<Fish> truth = years.get(i % years.size()).fish();
          List<Fish> seen =
              masked(truth, 120, Streams.of(seed, i)).stream()
                  .map(f -> f.measurement(0) < SMALLEST_SEXED ? unsexed(f) : f)
                  .toList();
          List<Target> targets = new ArrayList<>();
          for (Sex sex : List.of(Sex.FEMALE, Sex.MALE)) {
            List<Fish> forKey = new ArrayList<>(ofSex(seen, sex));
            ofSex(seen, Sex.UNSEXED).forEach(fish -> forKey.add(fish.withCount(0.5)));
            targets.add(new Target(sex.label(), ofSex(truth, sex), List.of(random(forKey))));
          }
          return new Trial(List.of(random(seen)), targets);
        };
    return List.of(
        new Experiment(
            "Lingcod by sex",
            GroupSpec.NONE.withSexes(true),
            ages,
            List.of(2.0, 4.0, 6.0),
            masks * years.size(),
            trial));
  }

  private static Experiment pacificCod(Path data, int masks, long seed) {
    AgeRange ages = new AgeRange(1, 8);
    List<Sample> years =
        aged(
            request(data.resolve("pacific-cod.csv"), "read_age")
                .column(Role.YEAR, "year")
                .growthBy("year"),
            ages);
    IntFunction<Trial> trial =
        i -> {
          UniformRandomProvider random = Streams.of(seed, i);
          List<Sample> seen = new ArrayList<>();
          List<Target> targets = new ArrayList<>();
          for (Sample year : years) {
            List<Fish> fish = masked(year.fish(), 50, random);
            seen.add(year.withFish(fish));
            targets.add(new Target(year.composition(), year.fish(), List.of(random(fish))));
          }
          return new Trial(seen, targets);
        };
    GroupSpec joint = GroupSpec.NONE.withGrowthBy(List.of("year")).withCohorts(true);
    return new Experiment("Pacific cod, joint", joint, ages, List.of(50.0, 80.0), masks, trial);
  }

  /**
   * Three quarters by three gears. Each fit hides the ages of three cells, one of each quarter and
   * of each gear, in all six ways. The key is that of the other cells together. Fish under 30 cm
   * are left out: all weigh 0.31 kg, and most are recorded at ages that they cannot have.
   */
  private static List<Experiment> norwegianCod(Path data, long seed) {
    AgeRange ages = new AgeRange(3, 13);
    List<Sample> cells =
        aged(
                request(data.resolve("stocks/norwegian-cod.csv"), "age")
                    .group("quarter")
                    .group("gear")
                    .growthBy("quarter")
                    .growthBy("gear")
                    .column(Role.YEAR_FRACTION, "year_fraction"),
                ages)
            .stream()
            .map(
                cell ->
                    cell.withFish(
                        cell.fish().stream().filter(f -> f.measurement(0) >= 30).toList()))
            .toList();
    GroupSpec growth = GroupSpec.NONE.withGrowthBy(List.of("quarter", "gear"));
    GroupSpec pooled = growth.withPooling(true);
    String name = "Norwegian cod, 100 ages in other cells, ";
    GroupSpec seasonal = pooled.withBirthday(MonthDay.of(1, 1));
    List<Double> width = List.of(5.0);
    IntFunction<Trial> thin = i -> hidingCells(cells, square(i), 100, Streams.of(seed, i));
    IntFunction<Trial> full =
        i -> hidingCells(cells, square(i), Integer.MAX_VALUE, Streams.of(seed, i));
    return List.of(
        new Experiment(
            "Norwegian cod, all ages in other cells, pooled", pooled, ages, width, 6, full),
        new Experiment(name + "pooled", pooled, ages, width, 6, thin),
        new Experiment(name + "pooled, with the season", seasonal, ages, width, 6, thin),
        new Experiment(name + "unpooled", growth, ages, width, 6, thin));
  }

  /** One of the six ways to choose a cell from each row and each column of a square of nine. */
  private static IntPredicate square(int way) {
    return cell -> cell % 3 == (way + (1 + way / 3) * (cell / 3)) % 3;
  }

  /** Eight areas, of which each fit hides the ages of two. */
  private static Experiment herring(Path data, long seed, String name, int kept, int fits) {
    AgeRange ages = new AgeRange(3, 13);
    List<Sample> areas =
        aged(
            request(data.resolve("stocks/herring.csv"), "age").group("area").growthBy("area"),
            ages);
    return new Experiment(
        "Herring, " + name + " ages in other areas, pooled",
        GroupSpec.NONE.withGrowthBy(List.of("area")).withPooling(true),
        ages,
        List.of(1.0),
        fits,
        i -> hidingCells(areas, c -> c % 4 == i % 4, kept, Streams.of(seed, i)));
  }

  private static Trial hidingCells(
      List<Sample> cells, IntPredicate hides, int kept, UniformRandomProvider random) {
    List<Sample> seen = new ArrayList<>();
    List<Integer> hidden = new ArrayList<>();
    List<Fish> key = new ArrayList<>();
    for (int c = 0; c < cells.size(); c++) {
      boolean hide = hides.test(c);
      seen.add(cells.get(c).withFish(masked(cells.get(c).fish(), hide ? 0 : kept, random)));
      seen.get(c).fish().stream().filter(fish -> !fish.readings().isEmpty()).forEach(key::add);
      if (hide) {
        hidden.add(c);
      }
    }
    Sample borrowed = new Sample("key", Design.LENGTH_STRATIFIED, "", key);
    return new Trial(
        seen,
        hidden.stream()
            .map(
                c ->
                    new Target(
                        cells.get(c).composition(),
                        cells.get(c).fish(),
                        List.of(random(seen.get(c).fish()), borrowed)))
            .toList());
  }

  private static AnalysisRequest request(Path file, String age) {
    return AnalysisRequest.of(file).measure("length").age(age);
  }

  /** The fish with a length and an age. Those beyond the ages are given the nearer end. */
  private static List<Sample> aged(AnalysisRequest request, AgeRange ages) {
    List<Sample> samples = new ArrayList<>();
    for (Sample sample : request.load().data().samples()) {
      List<Fish> kept = new ArrayList<>();
      for (Fish fish : sample.fish()) {
        if (!fish.readings().isEmpty() && !Double.isNaN(fish.measurement(0))) {
          int age = Math.max(ages.min(), Math.min(ages.max(), fish.readings().get(0).age()));
          kept.add(fish.withReadings(List.of(Reading.of(0, age))));
        }
      }
      samples.add(sample.withFish(kept));
    }
    return samples;
  }

  private static List<Fish> masked(List<Fish> all, int kept, UniformRandomProvider random) {
    List<Fish> fish = new ArrayList<>(all);
    ListSampler.shuffle(random, fish);
    for (int i = kept; i < fish.size(); i++) {
      fish.set(i, fish.get(i).withReadings(List.of()));
    }
    return fish;
  }

  private static Fish unsexed(Fish fish) {
    return fish.withTraits(fish.traits().withSex(Sex.UNSEXED));
  }

  private static List<Fish> ofSex(List<Fish> fish, Sex sex) {
    return fish.stream().filter(one -> one.traits().sex() == sex).toList();
  }

  private static Sample random(List<Fish> fish) {
    return new Sample("masked", Design.RANDOM, "", fish);
  }

  private static FishData data(List<Sample> samples) {
    return new FishData(List.of("length"), List.of("age"), samples);
  }

  private static List<Score> scores(Experiment experiment, int index) {
    Trial trial = experiment.trial().apply(index);
    AgeRange ages = experiment.ages();
    ModelSpec spec =
        ModelSpec.of(List.of(MeasurementSpec.of("length")), List.of(ReaderSpec.exact("age")))
            .withAges(ages)
            .withGroups(experiment.groups());
    Model model = Model.of(spec, data(trial.samples()));
    Posterior posterior = Posterior.sample(model, SHORT, 1, (phase, done, total) -> {});
    List<Score> scores = new ArrayList<>();
    for (Target target : trial.targets()) {
      double[] truth = new double[ages.size()];
      target
          .truth()
          .forEach(
              f -> truth[f.readings().get(0).age() - ages.min()] += 1.0 / target.truth().size());
      Composition composition =
          model.compositions().stream()
              .filter(c -> c.label().equals(target.label()))
              .findAny()
              .orElseThrow();
      List<Summary> p =
          IntStream.rangeClosed(ages.min(), ages.max())
              .mapToObj(a -> posterior.summary(composition.variable(a)))
              .toList();
      int[] common = IntStream.range(0, truth.length).filter(a -> truth[a] >= COMMON).toArray();
      EstimatorSettings settings = EstimatorSettings.DEFAULTS.withAges(ages);
      List<AgeLengthKey> keys =
          experiment.classWidths().stream()
              .map(
                  width ->
                      AgeLengthKey.of(data(target.forKey()), "", settings.withClassWidth(width)))
              .toList();
      double[] first = keys.get(0).estimates();
      double[] errors = keys.get(0).standardErrors();
      scores.add(
          new Score(
              squaredError(p.stream().mapToDouble(Summary::mean).toArray(), truth),
              keys.stream().map(key -> squaredError(key.estimates(), truth)).toList(),
              (int)
                  Arrays.stream(common)
                      .filter(a -> p.get(a).q5() <= truth[a] && truth[a] <= p.get(a).q95())
                      .count(),
              (int)
                  Arrays.stream(common)
                      .filter(a -> Math.abs(first[a] - truth[a]) <= 1.645 * errors[a])
                      .count(),
              common.length,
              p.stream().mapToDouble(Summary::rhat).max().orElseThrow()));
    }
    return scores;
  }

  private static double squaredError(double[] estimate, double[] truth) {
    return IntStream.range(0, truth.length)
        .mapToDouble(a -> Math.pow(estimate[a] - truth[a], 2))
        .sum();
  }

  private static void print(Experiment experiment, List<Score> scores) {
    double ours = Math.sqrt(mean(scores, Score::ours));
    List<String> keys = new ArrayList<>();
    List<String> ratios = new ArrayList<>();
    for (int w = 0; w < experiment.classWidths().size(); w++) {
      int at = w;
      double key = Math.sqrt(mean(scores, score -> score.keys().get(at)));
      keys.add(String.format(Locale.ROOT, "%.4f (%.0f)", key, experiment.classWidths().get(w)));
      ratios.add(String.format(Locale.ROOT, "%.2f", ours / key));
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %.4f | %s | %s | %.0f%% | %.0f%% | %.2f |%n",
        experiment.name(),
        scores.size(),
        ours,
        String.join(", ", keys),
        String.join(", ", ratios),
        100 * mean(scores, Score::covered) / mean(scores, Score::ages),
        100 * mean(scores, Score::keyCovered) / mean(scores, Score::ages),
        scores.stream().mapToDouble(Score::rhat).max().orElseThrow());
  }

  private static double mean(List<Score> scores, ToDoubleFunction<Score> figure) {
    return scores.stream().mapToDouble(figure).average().orElseThrow();
  }
}
