package org.otobayes.report.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otobayes.classical.AgeLengthKey;
import org.otobayes.classical.Estimate;
import org.otobayes.classical.EstimatorSettings;
import org.otobayes.classical.Estimators;
import org.otobayes.classical.Method;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Sample;
import org.otobayes.data.SamplingFrame;
import org.otobayes.error.InputException;
import org.otobayes.fit.FitTables;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;

/** The age-length key of each composition whose own fish allow one, to set beside a fit. */
public final class KeyTables {
  /** The column of {@code composition.csv} that holds the key's estimates. */
  public static final String COLUMN = "alk";

  /** The column that holds the estimates from a key for each stratum, when there are several. */
  public static final String BY_STRATUM = "alk_stratum";

  /** What a column's name ends in when it holds the standard errors of another. */
  public static final String ERROR = "_se";

  /** Has {@code composition} and the rows of {@link AgeLengthKey#table} that are not zero. */
  public static final String FILE = "figures/key.csv";

  private static final String COMPOSITION = "composition.csv";

  /** A gap between the two keys matters from this size and this many of the pooled key's SEs. */
  private static final double GAP = 0.03;

  private static final double GAP_IN_SES = 2.5;

  /** With less than this share of its fish unaged, a fit rests on the readings and on no key. */
  private static final double FEW_UNAGED = 0.2;

  private static final List<String> KEY_COLUMNS =
      List.of("composition", "lower", "upper", "measured", "aged", "borrowed", "age", "proportion");

  private final Model model;
  private final SamplingFrame frame;
  private final long seed;
  private final int threads;

  /** By column and then by variable. */
  private final Map<String, Map<String, Double>> cells = new LinkedHashMap<>();

  private final ResultTable.Builder keys = ResultTable.withColumns(KEY_COLUMNS);
  private final List<Double> widths = new ArrayList<>();
  private final List<Note> warnings = new ArrayList<>();
  private boolean raised;

  private KeyTables(Model model, SamplingFrame frame, long seed, int threads) {
    this.frame = frame;
    this.model = model;
    this.seed = seed;
    this.threads = threads;
  }

  /** The results with the keys, their estimates and their class widths, if there are any. */
  public static Results addTo(Results results, Model model) {
    return of(model, SamplingFrame.NONE, 1, 1).apply(results);
  }

  /**
   * Works out the keys, which need no fit, with the hauls, seed and threads for the bootstrap of a
   * raised one. What it returns adds them to results.
   */
  public static UnaryOperator<Results> of(
      Model model, SamplingFrame frame, long seed, int threads) {
    KeyTables tables = new KeyTables(model, frame, seed, threads);
    boolean keyed = !model.data().measurements().isEmpty() && !model.data().readers().isEmpty();
    for (int c = 0; keyed && c < model.compositions().size(); c++) {
      if (!model.compositions().get(c).nuisance()) {
        tables.add(c);
      }
    }
    return tables::addTo;
  }

  private Results addTo(Results results) {
    if (widths.isEmpty()) {
      return results;
    }
    ResultTable table = results.table(COMPOSITION);
    for (Map.Entry<String, Map<String, Double>> column : cells.entrySet()) {
      table =
          table.withColumn(
              column.getKey(),
              FitTables.compositionRows(model).stream()
                  .map(row -> column.getValue().getOrDefault(row.variable(), Double.NaN))
                  .toList());
    }
    return results
        .withTable(COMPOSITION, table)
        .withTable(FILE, keys.build())
        .withNotes(warnings)
        .withFact("key", new TreeMap<>(Map.of("classWidths", widths, "raised", raised)));
  }

  private void add(int c) {
    List<Sample> own = new ArrayList<>();
    for (int s = 0; s < model.data().samples().size(); s++) {
      if (model.compositionsOf(s).contains(c)) {
        own.add(model.data().samples().get(s));
      }
    }
    if (own.isEmpty()) {
      return;
    }
    Composition composition = model.compositions().get(c);
    EstimatorSettings settings = EstimatorSettings.of(model.spec());
    Estimators estimators;
    AgeLengthKey key;
    try {
      estimators = estimators(composition, own, settings);
      key = estimators.key();
    } catch (InputException noKey) {
      return;
    }
    widths.add(key.classWidth());
    raised |= estimators.raised();
    for (List<Object> row : key.table().rows()) {
      List<Object> labelled = new ArrayList<>(List.of(composition.label()));
      labelled.addAll(row.subList(0, KEY_COLUMNS.size() - 1));
      if (((Number) labelled.get(KEY_COLUMNS.indexOf("proportion"))).doubleValue() > 0) {
        keys.add(labelled.toArray());
      }
    }
    record(COLUMN, composition, own, settings, estimators);
    if (strata(own) > 1) {
      EstimatorSettings local = settings.withKeyByStratum(true);
      record(BY_STRATUM, composition, own, local, estimators(composition, own, local));
      if (model.spec().groups().growthBy().isEmpty() && unagedShare(own) >= FEW_UNAGED) {
        compareKeys(composition);
      }
    }
  }

  /** Warns if the keys by stratum are far from the pooled one, whose assumption the fit shares. */
  private void compareKeys(Composition composition) {
    double largest = GAP;
    String where = "";
    for (int age = model.ages().min(); age <= model.ages().max(); age++) {
      double pooled = cell(COLUMN, composition, age);
      double local = cell(BY_STRATUM, composition, age);
      if (Math.abs(local - pooled)
          > Math.max(largest, GAP_IN_SES * cell(COLUMN + ERROR, composition, age))) {
        largest = Math.abs(local - pooled);
        where =
            String.format(
                Locale.ROOT, "%.3f at age %d, and the pooled key %.3f", local, age, pooled);
      }
    }
    if (!where.isEmpty()) {
      warnings.add(
          Note.Kind.AGE_AT_LENGTH_MISFIT
              .warning(
                  "Fish of one length differ in age between strata%s: keys by stratum give %s. The fit pools them too, so it may be biased. Gather the strata into a few areas, and give them to --group and --growth-by (for DATRAS, to import's --areas)."
                      .formatted(
                          model.compositions().size() > 1 ? " in " + composition.label() : "",
                          where))
              .about(composition.label()));
    }
  }

  private double cell(String column, Composition composition, int age) {
    return cells.getOrDefault(column, Map.of()).getOrDefault(composition.variable(age), Double.NaN);
  }

  private Estimators estimators(
      Composition composition, List<Sample> own, EstimatorSettings settings) {
    FishData data = new FishData(model.data().measurements(), model.data().readers(), own);
    return Estimators.of(data, own.get(0).composition(), settings)
        .within(frame)
        .ofSex(composition.sex());
  }

  private static Stream<Fish> random(List<Sample> samples) {
    return samples.stream()
        .filter(sample -> sample.design() == Design.RANDOM)
        .flatMap(sample -> sample.fish().stream());
  }

  private static long strata(List<Sample> samples) {
    return random(samples).map(fish -> fish.haul().stratum()).distinct().count();
  }

  private static double unagedShare(List<Sample> samples) {
    return random(samples).filter(fish -> fish.readings().isEmpty()).mapToDouble(Fish::count).sum()
        / random(samples).mapToDouble(Fish::count).sum();
  }

  private void record(
      String column,
      Composition composition,
      List<Sample> own,
      EstimatorSettings settings,
      Estimators estimators) {
    Estimate estimate = estimate(estimators);
    AgeRange ages = estimate.ages();
    // Readings such as 5+ end the key at that age, which then stands for several of the model's.
    int last = ages.max() < model.ages().max() ? ages.max() - 1 : ages.max();
    for (int age = ages.min(); age <= last; age++) {
      put(column, composition.variable(age), estimate, age);
    }
    Integer plus = model.spec().plusGroup();
    if (plus != null && ages.contains(plus)) {
      Estimate pooled =
          plus == ages.max()
              ? estimate
              : estimate(
                  estimators(composition, own, settings.withAges(new AgeRange(ages.min(), plus))));
      put(column, composition.plusVariable(plus), pooled, plus);
    }
  }

  private Estimate estimate(Estimators estimators) {
    return estimators.estimate(Method.ALK, Estimators.RESAMPLES, seed, threads);
  }

  private void put(String column, String variable, Estimate estimate, int age) {
    int a = age - estimate.ages().min();
    cells
        .computeIfAbsent(column, unused -> new HashMap<>())
        .put(variable, estimate.proportions().get(a));
    cells
        .computeIfAbsent(column + ERROR, unused -> new HashMap<>())
        .put(variable, estimate.standardErrors().get(a));
  }
}
