package org.otobayes.model.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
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
  private final List<DensityFactors> densities = new ArrayList<>();
  private final ReadingFactors readings;

  /** For each factor: which of the densities holds it, or -1 for a reading; and where in that. */
  private final int[] holder;

  private final int[] indexInHolder;

  /** Numbers the factors of the observations it is shown. */
  public static final class Builder {
    private final Structure structure;
    private final Features features;
    private final int sexes;
    private final int compositions;
    private final Map<MeasurementModel.Key, Map<Measured, Integer>> byPattern =
        new LinkedHashMap<>();
    private final ReadingFactors readings;
    private int size;

    /** For observations that could have this many {@linkplain Observation#sexes sexes}. */
    public Builder(Structure structure, Features features, int compositions, int sexes) {
      this.sexes = sexes;
      this.structure = structure;
      this.features = features;
      this.compositions = compositions / sexes;
      this.readings = new ReadingFactors(structure, sexes, this::reserve);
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
        factors[next++] = readings.factorOf(reading);
      }
      return factors;
    }

    private int reserve(int count) {
      size += count;
      return size - count;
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
    readings = builder.readings;
    holder = new int[size];
    indexInHolder = new int[size];
    Arrays.fill(holder, -1);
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
    private final ReadingFactors.Evaluator readingParts;

    private Evaluator(Kernel kernel, MeasurementModel measurements) {
      densityParts =
          densities.stream()
              .map(part -> part.evaluator(kernel, measurements))
              .toArray(DensityFactors.Evaluator[]::new);
      readingParts = readings.evaluator(kernel, values);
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
      readingParts.evaluate(point.theta);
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
      return readingParts.log(factor, age);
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
      readingParts.pullBack(shares, point.theta, gradient.theta);
    }
  }
}
