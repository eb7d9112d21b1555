package org.otobayes.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;
import org.otobayes.model.GroupSpec;
import org.otobayes.model.ModelSpec;

/**
 * Samples to simulate and save, each under its name.
 *
 * @param population the truth
 * @param samples the samples
 * @param tallied the samples in which equal fish share a row, counted in {@link #COUNT}
 * @param trueAges whether each fish's true age is saved too, in {@link #TRUE_AGE}
 * @param seed the same seed gives the same fish
 */
public record Simulation(
    Population population,
    List<SamplePlan> samples,
    Set<String> tallied,
    boolean trueAges,
    long seed) {

  /** The column of counts in a tallied sample. */
  public static final String COUNT = "n";

  /** The column of true ages. */
  public static final String TRUE_AGE = "true_age";

  /** The column of sexes, when the population has them. */
  public static final String SEX = "sex";

  /** The column of years, for samples that state one. */
  public static final String YEAR = "year";

  /** The column of the time of year, for samples that state a season. */
  public static final String YEAR_FRACTION = "year_fraction";

  /** The table of the true proportions at age. */
  public static final String TRUTH = "true-composition.csv";

  /** Copies the collections. */
  public Simulation {
    samples = List.copyOf(samples);
    tallied = Set.copyOf(tallied);
  }

  /** This simulation with another seed. */
  public Simulation withSeed(long replacement) {
    return new Simulation(population, samples, tallied, trueAges, replacement);
  }

  /** The population's model of the columns that some sample has. */
  public ModelSpec model() {
    List<String> recorded = samples.stream().flatMap(s -> s.columns().stream()).toList();
    // Where growth is stated to differ, it does so by whatever tells the samples apart.
    Set<String> columns = new LinkedHashSet<>();
    if (samples.stream().map(sample -> sample.group().growth()).distinct().count() > 1) {
      samples.forEach(sample -> columns.addAll(sample.group().levels().keySet()));
      if (samples.stream().map(sample -> sample.group().year()).distinct().count() > 1) {
        columns.add(YEAR);
      }
    }
    return new Columns(population.model(), recorded)
        .model()
        .withGroups(GroupSpec.NONE.withGrowthBy(List.copyOf(columns)));
  }

  /** A table for each sample, and {@link #TRUTH}. */
  public Results run() {
    Simulator.Outcome outcome = Simulator.run(population, samples, seed);
    SimulatedTables files = new SimulatedTables(this);
    for (int s = 0; s < samples.size(); s++) {
      files.add(samples.get(s), outcome.data().samples().get(s).fish(), outcome.trueAges().get(s));
    }
    Map<String, ResultTable> tables = files.build();
    tables.put(TRUTH, truth());
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("simulated", true);
    facts.put("seed", seed);
    return Results.of("simulate", facts, tables);
  }

  private ResultTable truth() {
    Map<String, double[]> compositions = new LinkedHashMap<>();
    for (SamplePlan sample : samples) {
      List<Double> own = sample.proportions();
      double[] truth = (own == null ? population : population.withComposition(own)).composition();
      double[] earlier = compositions.put(sample.label(), truth);
      if (earlier != null && !Arrays.equals(earlier, truth)) {
        throw InputException.at(
            sample.name(),
            "its proportions differ from those of another sample with the same composition label."
                + " Give it a label of its own, as in composition: last-year.");
      }
    }
    ResultTable.Builder table = ResultTable.withColumns("composition", "age", "p");
    compositions.forEach(
        (label, truth) -> {
          if (population.growth() instanceof SexedGrowth sexes) {
            for (Sex sex : List.of(Sex.FEMALE, Sex.MALE)) {
              add(
                  table,
                  (label.isEmpty() ? "" : label + "_") + sex.label(),
                  sexes.within(sex, truth));
            }
          } else {
            add(table, label.isEmpty() ? "all" : label, truth);
          }
        });
    return table.build();
  }

  private void add(ResultTable.Builder table, String label, double[] truth) {
    for (int a = 0; a < truth.length; a++) {
      table.add(label, population.ages().min() + a, truth[a]);
    }
  }
}
