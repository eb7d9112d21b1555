package org.otobayes.fit.carry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.ResultTable;
import org.otobayes.math.Draws;
import org.otobayes.math.Matrices;
import org.otobayes.math.Statistics;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.names.QuantityId;

/** Internal. A model's priors as tables. An instance belongs to one thread. */
public final class PriorSummary {
  /** 1, 5, 10, and so on by fives to 95, then 99. */
  private static final int[] PERCENTS =
      IntStream.rangeClosed(0, 20).map(i -> Math.max(1, Math.min(99, 5 * i))).toArray();

  private static final int DRAWS = 2000;

  /** Error matrices are costly at many ages, so they get at most this many cells. */
  private static final int MATRIX_CELLS = 2_000_000;

  private final Model model;
  private final Marginals marginals;

  private PriorSummary(Model model) {
    this.model = model;
    this.marginals = new Marginals(model);
  }

  /** The priors of this model. */
  public static PriorSummary of(Model model) {
    return new PriorSummary(model);
  }

  /** The search for conflict between these priors and the data. */
  public Conflicts conflicts() {
    return new Conflicts(model, marginals);
  }

  /**
   * The content of {@code priors.csv}: each parameter's prior, its source, and its quantiles beside
   * the posterior's, which are empty when there are no draws.
   */
  public ResultTable parameters(@Nullable Draws draws) {
    List<String> columns = new ArrayList<>(List.of("parameter", "source", "prior", "origin"));
    for (String which : List.of("prior_q", "posterior_q")) {
      Arrays.stream(PERCENTS).forEach(percent -> columns.add(which + percent));
    }
    double[] probabilities = Arrays.stream(PERCENTS).mapToDouble(p -> p / 100.0).toArray();
    ResultTable.Builder table = ResultTable.withColumns(columns);
    for (int k = 0; k < model.parameters().size(); k++) {
      Parameter parameter = model.parameters().get(k);
      List<Object> row = new ArrayList<>();
      row.add(parameter.name());
      row.add(parameter.source().name().toLowerCase(Locale.ROOT));
      row.add(marginals.describe(k));
      row.add(parameter.origin());
      for (double probability : probabilities) {
        row.add(marginals.quantile(k, probability));
      }
      double[] column = draws == null ? new double[0] : draws.column(parameter.name());
      for (double quantile : Statistics.quantiles(column, probabilities)) {
        row.add(quantile);
      }
      table.add(row.toArray());
    }
    return table.build();
  }

  /**
   * What the priors imply at each age, as medians and 90% intervals: for one measurement, its mean
   * and SD. Those of a logged measurement are its median, as recorded, and the SD of its logarithm.
   */
  public ResultTable measurementAtAge(int measurement) {
    Structure structure = model.structure();
    MeasurementSpec spec = model.spec().measurements().get(measurement);
    return atAge(
        DRAWS,
        List.of(spec.log() ? "median" : "mean", spec.log() ? "sdlog" : "sd"),
        List.of(
            theta ->
                Arrays.stream(structure.mean(measurement, theta))
                    .map(mean -> spec.log() ? Math.exp(mean) : mean)
                    .toArray(),
            theta -> structure.sd(measurement, theta)));
  }

  /**
   * What the priors imply at each true age for one reader, as medians and 90% intervals: the
   * percentage read correctly and, unless the matrix is known, the reader's curves.
   */
  public ResultTable readerAtAge(int reader) {
    Structure structure = model.structure();
    ReaderSpec spec = model.spec().readers().get(reader);
    int size = model.ages().size();
    List<String> names = new ArrayList<>();
    List<Function<double[], double[]>> quantities = new ArrayList<>();
    if (spec.sd() != null) {
      names.addAll(List.of("mean", "sd"));
      quantities.add(structure.curve(QuantityId.mean(spec.column()).name())::values);
      quantities.add(structure.curve(QuantityId.sd(spec.column()).name())::values);
    }
    names.add("correct");
    quantities.add(
        theta -> {
          double[][] matrix = structure.errorMatrix(reader, theta);
          return IntStream.range(0, size).mapToDouble(a -> 100 * matrix[a][a]).toArray();
        });
    return atAge(Math.max(200, Math.min(DRAWS, MATRIX_CELLS / (size * size))), names, quantities);
  }

  private ResultTable atAge(
      int count, List<String> names, List<Function<double[], double[]>> quantities) {
    double[][] draws = marginals.draws(count);
    List<String> columns = new ArrayList<>(List.of("age"));
    names.forEach(name -> columns.addAll(List.of(name, name + "_q5", name + "_q95")));
    List<double[][]> byAge =
        quantities.stream()
            .map(f -> Matrices.transpose(Arrays.stream(draws).map(f).toArray(double[][]::new)))
            .toList();
    ResultTable.Builder table = ResultTable.withColumns(columns);
    for (int a = 0; a < model.ages().size(); a++) {
      List<Object> row = new ArrayList<>(List.of(model.ages().min() + a));
      for (double[][] values : byAge) {
        Arrays.stream(Statistics.quantiles(values[a], 0.5, 0.05, 0.95)).forEach(row::add);
      }
      table.add(row.toArray());
    }
    return table.build();
  }
}
