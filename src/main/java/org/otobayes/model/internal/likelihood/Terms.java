package org.otobayes.model.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.structure.Observation;
import org.otobayes.model.internal.structure.Observations;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.model.kernel.MixtureRows;
import org.otobayes.model.kernel.ProductRows;

/**
 * The likelihood's terms, sorted by the cheapest way to evaluate each. Exactly aged fish reduce to
 * sums by age. Unaged fish with normal measurements are mixture rows, and the rest product rows.
 * Rows are cut into chunks that depend on the data alone, so threads cannot change a sum's order.
 */
public final class Terms {
  /** About 20 microseconds of work. */
  static final int CELLS_IN_CHUNK = 32_768;

  /** Each chunk of product rows has its own copy of the shares, so there are never many. */
  private static final int MOST_PRODUCT_CHUNKS = 8;

  /** Fish of one composition and growth group, or pair of them, with the same measurements. */
  record Block(int composition, int growth, int sexes, int pattern) {}

  /** Rows that are products of the factors in one table. */
  record Products(FactorTable table, List<ProductRows> chunks, int rows) {}

  record Mixture(Block block, MixtureRows rows) {}

  private record Weighted(Observation observation, double weight) {}

  final int ages;

  /** The part of the log-likelihood that no parameter changes. */
  final double constant;

  /** The numbers of exactly aged fish, by composition and age. */
  final double[][] agedCounts;

  /** The sums of their features, by growth group and pattern, then age and feature. */
  final Map<MeasurementModel.Key, double[]> agedSums = new LinkedHashMap<>();

  final List<Mixture> mixtures = new ArrayList<>();
  final List<Products> products = new ArrayList<>();

  /** In a model by sex, the weight on the log of each composition's share of its population. */
  final double[] shareCounts;

  private final Structure structure;
  private final Features features;

  /**
   * The terms when each composition's lengths have their density raised to these powers.
   *
   * @param sexWeights by composition, the power on a sex given the length; 0 for its plain share
   */
  public Terms(
      Structure structure,
      Features features,
      Observations rows,
      double[] lengthWeights,
      IntToDoubleFunction sexWeights) {
    this.structure = structure;
    this.features = features;
    this.ages = structure.ages().size();
    this.agedCounts = new double[rows.compositions().size()][ages];
    this.shareCounts = new double[agedCounts.length];
    Map<Block, List<Weighted>> unaged = new LinkedHashMap<>();
    List<Weighted> others = new ArrayList<>();
    double sum = 0;
    for (Weighted term : merge(rows, lengthWeights, sexWeights)) {
      Observation observation = term.observation();
      int pattern = observation.measured().pattern();
      sum += term.weight() * features.logJacobian(observation.measured());
      boolean linear =
          pattern == 0
              || (structure.spec().studentDf() == null
                  && features.inClasses(observation.measured()) == 0);
      if (linear && !observation.unsexed() && observation.exactAge(structure) >= 0) {
        addAged(observation, term.weight());
      } else if (linear && pattern != 0 && observation.readings().isEmpty()) {
        Block block =
            new Block(
                observation.composition(), observation.growth(), observation.sexes(), pattern);
        unaged.computeIfAbsent(block, key -> new ArrayList<>()).add(term);
      } else {
        others.add(term);
      }
    }
    this.constant = sum;
    unaged.forEach(this::addMixtures);
    others.stream()
        .collect(
            Collectors.groupingBy(
                term -> term.observation().sexes(), TreeMap::new, Collectors.toList()))
        .forEach(this::addProducts);
  }

  private void addProducts(int sexes, List<Weighted> others) {
    FactorTable.Builder builder =
        new FactorTable.Builder(structure, features, agedCounts.length, sexes);
    // Readers who share a matrix can swap their readings, and the product is the same.
    Map<int[], Double> merged = new TreeMap<>(Arrays::compare);
    for (Weighted term : others) {
      int[] row = builder.factorsOf(term.observation());
      Arrays.sort(row);
      merged.merge(row, term.weight(), Double::sum);
    }
    List<Map.Entry<int[], Double>> sorted = new ArrayList<>(merged.entrySet());
    sorted.sort(Map.Entry.comparingByValue());
    List<int[]> factors = sorted.stream().map(Map.Entry::getKey).toList();
    double[] weights = sorted.stream().mapToDouble(Map.Entry::getValue).toArray();
    FactorTable table = builder.build();
    long uses = factors.stream().mapToLong(row -> row.length).sum();
    long worthwhile =
        Math.min(uses * Kernel.padded(sexes * ages) / CELLS_IN_CHUNK / 2, uses / table.size() / 32);
    int chunks = (int) Math.max(1, Math.min(MOST_PRODUCT_CHUNKS, worthwhile));
    List<ProductRows> rows = new ArrayList<>();
    for (int c = 0; c < chunks; c++) {
      int from = (int) ((long) factors.size() * c / chunks);
      int to = (int) ((long) factors.size() * (c + 1) / chunks);
      rows.add(
          new ProductRows(
              sexes * ages, factors.subList(from, to), Arrays.copyOfRange(weights, from, to)));
    }
    products.add(new Products(table, rows, sexes * others.size()));
  }

  /** The rows and factors times the ages, which measures the work of one evaluation. */
  public long cells() {
    return mixtureCells()
        + (long) ages
            * products.stream().mapToLong(part -> part.rows + part.table.densityNodes()).sum();
  }

  long mixtureCells() {
    return mixtures.stream().mapToLong(chunk -> chunk.rows().cells()).sum();
  }

  /**
   * A fish's denominator is a fish with a length alone and a negative count: all of it if the fish
   * was chosen by length, and otherwise the part of its length that does not count. Both are given
   * any recorded sex, so a random fish gets back the chance of its sex that the denominator takes:
   * the plain share, or where many are unsexed the chance given its length.
   */
  private List<Weighted> merge(
      Observations rows, double[] lengthWeights, IntToDoubleFunction sexWeights) {
    Map<Observation, Double> merged = new LinkedHashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      Observation observation = rows.row(row);
      merged.merge(observation.numerator(), rows.count(row), Double::sum);
      int length = structure.lengthIndex();
      double weight = observation.stratified() ? 0 : lengthWeights[observation.composition()];
      if (weight < 1 && !Double.isNaN(observation.measured().value(length))) {
        Observation alone = observation.denominator(length);
        double taken = (1 - weight) * rows.count(row);
        merged.merge(alone, -taken, Double::sum);
        if (structure.spec().groups().bySex()
            && !observation.unsexed()
            && !observation.stratified()) {
          double returned = taken * sexWeights.applyAsDouble(observation.composition());
          if (returned == 0) {
            shareCounts[observation.composition()] += taken;
          } else {
            merged.merge(alone, returned, Double::sum);
            merged.merge(alone.withoutSex(), -returned, Double::sum);
          }
        }
      }
    }
    List<Weighted> terms = new ArrayList<>();
    merged.forEach((observation, weight) -> terms.add(new Weighted(observation, weight)));
    terms.removeIf(term -> term.weight() == 0);
    terms.sort((first, second) -> Double.compare(first.weight(), second.weight()));
    return terms;
  }

  private void addAged(Observation observation, double weight) {
    int age = observation.exactAge(structure);
    agedCounts[observation.composition()][age] += weight;
    int pattern = observation.measured().pattern();
    if (pattern != 0) {
      double[] row = features.of(observation.measured());
      double[] sums =
          agedSums.computeIfAbsent(
              new MeasurementModel.Key(observation.growth(), pattern),
              key -> new double[ages * row.length]);
      for (int f = 0; f < row.length; f++) {
        sums[age * row.length + f] += weight * row[f];
      }
    }
  }

  private void addMixtures(Block block, List<Weighted> terms) {
    int classes = block.sexes * ages;
    int length = Kernel.padded(CELLS_IN_CHUNK / classes);
    for (int from = 0; from < terms.size(); from += length) {
      List<Weighted> chunk = terms.subList(from, Math.min(terms.size(), from + length));
      List<double[]> rows =
          chunk.stream().map(term -> features.of(term.observation().measured())).toList();
      mixtures.add(new Mixture(block, new MixtureRows(classes, rows, weights(chunk))));
    }
  }

  private static double[] weights(List<Weighted> terms) {
    return terms.stream().mapToDouble(Weighted::weight).toArray();
  }
}
