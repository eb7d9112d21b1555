package org.otobayes.evidence;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.otobayes.assessment.SimulatedSurvey;
import org.otobayes.assessment.SimulatedSurvey.Ageing;
import org.otobayes.assessment.raising.AtAge;
import org.otobayes.assessment.raising.Raising;
import org.otobayes.data.Haul;
import org.otobayes.data.Sample;
import org.otobayes.data.SamplingFrame;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.math.Draws;
import org.otobayes.math.Parallel;
import org.otobayes.math.Statistics;
import org.otobayes.math.Streams;
import org.otobayes.model.Model;

/**
 * How often 90% intervals hold the catch's true proportions at age in simulated surveys: with hauls
 * declared, with raising factors and strata alone, with nothing declared, and with hauls that do
 * not move the key. The arguments are the number of surveys of each design, and optionally a word
 * from the names of the designs to run.
 */
public final class HaulCoverage {
  private static final int DRAWS = 400;
  private static final int AGES = SimulatedSurvey.AGES.size();

  private HaulCoverage() {}

  /** Prints the table. */
  public static void main(String[] args) {
    int surveys = args.length > 0 ? Integer.parseInt(args[0]) : 100;
    Map<String, SimulatedSurvey> designs = new LinkedHashMap<>();
    designs.put("all aged, equal catches", new SimulatedSurvey(12, 1, false, 0, Ageing.ALL));
    designs.put("all aged", new SimulatedSurvey(12, 1, true, 0, Ageing.ALL));
    designs.put("all aged, 4 hauls a stratum", new SimulatedSurvey(4, 1, true, 0, Ageing.ALL));
    designs.put("a fifth aged", new SimulatedSurvey(12, 1, true, 0, Ageing.FIFTH));
    designs.put(
        "a fifth aged, growth varies", new SimulatedSurvey(12, 1, true, 0.04, Ageing.FIFTH));
    designs.put("half aged, growth varies", new SimulatedSurvey(12, 1, true, 0.08, Ageing.HALF));
    designs.put("two readers who err", new SimulatedSurvey(12, 1, true, 0, Ageing.READERS));
    designs.put("length-stratified ages", new SimulatedSurvey(12, 1, true, 0, Ageing.STRATIFIED));
    designs.put("a fifth aged, hauls alike", new SimulatedSurvey(12, 0, false, 0, Ageing.FIFTH));
    designs.put("half aged, hauls alike", new SimulatedSurvey(12, 0, false, 0, Ageing.HALF));
    designs.keySet().removeIf(name -> args.length > 1 && !name.contains(args[1]));
    System.out.printf(
        Locale.ROOT,
        "%-30s %14s %9s %12s %8s %10s %12s%n",
        "design",
        "hauls declared",
        "worst age",
        "factors only",
        "nothing",
        "fixed key",
        "width ratio");
    designs.forEach((name, design) -> study(name, design, surveys));
  }

  private static void study(String name, SimulatedSurvey design, int surveys) {
    double[] truth = design.truth();
    List<double[][]> all = Parallel.map(surveys, Parallel.cores(), r -> survey(design, truth, r));
    double[][] mean = new double[5][AGES];
    for (double[][] one : all) {
      for (int k = 0; k < mean.length; k++) {
        for (int a = 0; a < AGES; a++) {
          mean[k][a] += one[k][a] / surveys;
        }
      }
    }
    double[] bySurvey = all.stream().mapToDouble(one -> Statistics.mean(one[0])).toArray();
    System.out.printf(
        Locale.ROOT,
        "%-30s %7.1f%% (%.1f) %8.0f%% %11.1f%% %7.1f%% %9.1f%% %12.2f%n",
        name,
        100 * Statistics.mean(mean[0]),
        100 * Statistics.sd(bySurvey) / Math.sqrt(surveys),
        100 * Arrays.stream(mean[0]).min().orElseThrow(),
        100 * Statistics.mean(mean[1]),
        100 * Statistics.mean(mean[2]),
        100 * Statistics.mean(mean[3]),
        Statistics.mean(mean[4]));
  }

  /** By age: whether each of the four intervals covers, and the first's width over the third's. */
  private static double[][] survey(SimulatedSurvey design, double[] truth, int number) {
    List<Sample> samples = design.sample(Streams.of(7, number));
    Model model = design.model(samples, haul -> haul);
    RunSettings settings = new RunSettings("nuts", "exact", 1, 150, DRAWS, null, null, number);
    Draws draws = Posterior.sample(model, settings, 1, (phase, done, total) -> {}).draws();
    Model unclustered = design.model(samples, haul -> new Haul(haul.stratum(), "", haul.weight()));
    List<List<AtAge>> hauls = raise(model, draws, number);
    List<List<AtAge>> factors = raise(unclustered, draws, number);
    List<List<AtAge>> fixedKey =
        Raising.of(model, Map.of(), model.points(draws).apply(0))
            .replicates(model.points(draws), DRAWS, true, Streams.derive(number, 1), 1);
    double[][] outcome = new double[5][AGES];
    for (int a = 0; a < AGES; a++) {
      double[][] limits = {
        limits(atAge(hauls, a)),
        limits(atAge(factors, a)),
        limits(draws.column("p[" + (a + 1) + "]")),
        limits(atAge(fixedKey, a))
      };
      for (int k = 0; k < limits.length; k++) {
        outcome[k][a] = limits[k][0] <= truth[a] && truth[a] <= limits[k][1] ? 1 : 0;
      }
      outcome[4][a] = (limits[0][1] - limits[0][0]) / (limits[2][1] - limits[2][0]);
    }
    return outcome;
  }

  private static List<List<AtAge>> raise(Model model, Draws draws, int seed) {
    return Raising.of(model, Map.of(), SamplingFrame.NONE, model.points(draws), DRAWS)
        .replicates(model.points(draws), DRAWS, true, Streams.derive(seed, 1), 1);
  }

  private static double[] atAge(List<List<AtAge>> replicates, int age) {
    return replicates.stream().mapToDouble(one -> one.get(0).proportions()[age]).toArray();
  }

  private static double[] limits(double[] draws) {
    return Statistics.quantiles(draws, 0.05, 0.95);
  }
}
