package org.otobayes.model.internal.likelihood;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Reading;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.structure.Observation;
import org.otobayes.model.internal.structure.Observation.Measured;
import org.otobayes.model.internal.structure.State;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.model.kernel.ProductRows;
import org.otobayes.model.reading.ErrorMatrix;

/**
 * The functions of age that fish have in common, each computed once however many fish share it:
 * compositions, then densities of measurements and probabilities of readings as they are met.
 *
 * <p>In a table for unsexed fish each function runs over the females' ages and then the males'.
 */
public final class FactorTable {
  private final int ages;
  private final int sexes;
  private final int stride;
  private final int compositions;
  private final int size;
  private final List<ErrorMatrix> matrices;
  private final List<DensityFactors> densities = new ArrayList<>();
  private final ReadingFactor[] readings;
  private final int[] readingAt;

  /** For each factor: which of the densities holds it, or -1 for a reading; and where in that. */
  private final int[] holder;

  private final int[] indexInHolder;

  /** Numbers the factors of the observations it is shown. */
  public static final class Builder {
    private final Structure structure;
    private final Features features;
    private final int sexes;
    private final int compositions;
    private final List<ErrorMatrix> matrices;
    private final Map<MeasurementModel.Key, Map<Measured, Integer>> byPattern =
        new LinkedHashMap<>();
    private final Map<ReadingFactor, Integer> readings = new LinkedHashMap<>();
    private final Map<Reading, Integer> factorOfReading = new HashMap<>();
    private int size;

    /** For observations that could have this many {@linkplain Observation#sexes sexes}. */
    public Builder(Structure structure, Features features, int compositions, int sexes) {
      this.sexes = sexes;
      this.structure = structure;
      this.features = features;
      this.compositions = compositions / sexes;
      this.matrices = structure.matrices().stream().distinct().toList();
      this.size = this.compositions;
    }

    /** The factors whose product is the observation's term at each age. */
    public int[] factorsOf(Observation observation) {
      int pattern = observation.measured().pattern();
      int[] factors = new int[1 + (pattern == 0 ? 0 : 1) + observation.readings().size()];
      int next = 0;
      factors[next++] = observation.composition() / sexes;
      if (pattern != 0) {
        factors[next++] =
            byPattern
                .computeIfAbsent(
                    new MeasurementModel.Key(observation.growth(), pattern),
                    key -> new LinkedHashMap<>())
                .computeIfAbsent(observation.measured(), key -> size++);
      }
      for (Reading reading : observation.readings()) {
        factors[next++] = factorOfReading.computeIfAbsent(reading, this::factorOf);
      }
      return factors;
    }

    private int factorOf(Reading reading) {
      int ages = structure.ages().size();
      int from = reading.age() - structure.ages().min();
      int matrix = matrices.indexOf(structure.matrices().get(reading.reader()));
      int to = reading.censored() ? ages : from + 1;
      return readings.computeIfAbsent(
          new ReadingFactor(matrix, from, to, reading.yearsBefore(), ages), key -> size++);
    }

    public FactorTable build() {
      return new FactorTable(this);
    }
  }

  private FactorTable(Builder builder) {
    ages = builder.structure.ages().size();
    sexes = builder.sexes;
    stride = Kernel.padded(sexes * ages);
    compositions = builder.compositions;
    size = builder.size;
    matrices = builder.matrices;
    readings = builder.readings.keySet().toArray(ReadingFactor[]::new);
    readingAt = builder.readings.values().stream().mapToInt(Integer::intValue).toArray();
    holder = new int[size];
    indexInHolder = new int[size];
    for (int i = 0; i < readings.length; i++) {
      holder[readingAt[i]] = -1;
      indexInHolder[readingAt[i]] = i;
    }
    for (Map.Entry<MeasurementModel.Key, Map<Measured, Integer>> pattern :
        builder.byPattern.entrySet()) {
      List<Integer> factors = List.copyOf(pattern.getValue().values());
      for (int i = 0; i < factors.size(); i++) {
        holder[factors.get(i)] = densities.size();
        indexInHolder[factors.get(i)] = i;
      }
      List<List<Features.Node>> nodes =
          pattern.getValue().keySet().stream().map(builder.features::nodes).toList();
      for (int sex = 0; sex < sexes; sex++) {
        MeasurementModel.Key key =
            new MeasurementModel.Key(pattern.getKey().growth() + sex, pattern.getKey().pattern());
        densities.add(
            new DensityFactors(
                key,
                ages,
                stride,
                sex * ages,
                builder.structure.spec().studentDf(),
                factors,
                nodes));
      }
    }
  }

  /** The number of points at which a density is evaluated for each age. */
  long densityNodes() {
    return densities.stream().mapToLong(DensityFactors::nodes).sum();
  }

  int size() {
    return size;
  }

  public Evaluator evaluator(Kernel kernel, MeasurementModel measurements) {
    return new Evaluator(kernel, measurements);
  }

  /** The working memory for one thread. */
  public final class Evaluator implements ProductRows.Factors {
    private final double[] values = new double[size * stride];
    private final double[][] logProportions = new double[compositions * sexes][];
    private final DensityFactors.Evaluator[] densityParts;
    private final ErrorMatrix.Evaluator[] matrixParts;

    private Evaluator(Kernel kernel, MeasurementModel measurements) {
      densityParts =
          densities.stream()
              .map(part -> part.evaluator(kernel, measurements))
              .toArray(DensityFactors.Evaluator[]::new);
      matrixParts =
          matrices.stream()
              .map(part -> part.evaluator(kernel))
              .toArray(ErrorMatrix.Evaluator[]::new);
    }

    /** Computes the factors, once the measurement model has been evaluated at the same point. */
    public void evaluate(State point) {
      for (int c = 0; c < logProportions.length; c++) {
        logProportions[c] = point.logProportions[c];
        for (int a = 0; a < ages; a++) {
          values[start(c) + a] = Math.exp(Math.max(logProportions[c][a], Kernel.LEAST_EXPONENT));
        }
      }
      for (DensityFactors.Evaluator part : densityParts) {
        part.evaluate(values);
      }
      for (ErrorMatrix.Evaluator part : matrixParts) {
        part.evaluate(point.theta);
      }
      for (int i = 0; i < readings.length; i++) {
        for (int sex = 0; sex < sexes; sex++) {
          readings[i].evaluate(
              matrixParts[readings[i].matrix()], values, readingAt[i] * stride + sex * ages);
        }
      }
    }

    private int start(int composition) {
      return composition / sexes * stride + composition % sexes * ages;
    }

    @Override
    public double[] values() {
      return values;
    }

    @Override
    public double log(int factor, int cell) {
      int sex = cell / ages;
      int age = cell % ages;
      if (factor < compositions) {
        return logProportions[factor * sexes + sex][age];
      }
      if (holder[factor] >= 0) {
        return densityParts[holder[factor] + sex].log(indexInHolder[factor], age);
      }
      ReadingFactor reading = readings[indexInHolder[factor]];
      return reading.log(matrixParts[reading.matrix()], age);
    }

    /**
     * Passes on derivatives by the log factors: to {@code gradient}, or to the marginals' moments.
     */
    void pullBack(double[] shares, State point, State gradient) {
      for (int c = 0; c < logProportions.length; c++) {
        for (int a = 0; a < ages; a++) {
          gradient.logProportions[c][a] += shares[start(c) + a];
        }
      }
      for (DensityFactors.Evaluator part : densityParts) {
        part.pullBack(values, shares);
      }
      for (int i = 0; i < readings.length; i++) {
        for (int sex = 0; sex < sexes; sex++) {
          readings[i].pullBack(
              matrixParts[readings[i].matrix()],
              values,
              shares,
              readingAt[i] * stride + sex * ages);
        }
      }
      for (ErrorMatrix.Evaluator part : matrixParts) {
        part.pullBack(point.theta, gradient.theta);
      }
    }
  }
}
