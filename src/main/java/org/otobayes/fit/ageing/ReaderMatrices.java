package org.otobayes.fit.ageing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.otobayes.data.AgeRange;
import org.otobayes.data.ResultTable;
import org.otobayes.fit.Fit;
import org.otobayes.model.Point;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Structure;
import org.otobayes.model.reading.ErrorMatrix;

/** Each reader's error matrix: its posterior mean over thinned draws, or its ML estimate. */
public final class ReaderMatrices {
  /** The cells evaluated in all, if that leaves between the fewest and the most draws. */
  private static final int CELLS = 300_000;

  private static final int FEWEST_DRAWS = 100;
  private static final int MOST_DRAWS = 200;
  private static final int LONGEST_NAME = 60;

  private final AgeRange ages;
  private final List<ReaderSpec> readers;
  private final List<Integer> erring = new ArrayList<>();
  private final double[][][] means;
  private final double[] within;
  private final double[] among;

  /** The SD of the readings, by reader, true age and draw. */
  private final double[][][] sds;

  private ReaderMatrices(Fit fit) {
    this.ages = fit.model().ages();
    this.readers = fit.model().spec().readers();
    int size = ages.size();
    for (int reader = 0; reader < readers.size(); reader++) {
      if (!readers.get(reader).isExact()) {
        erring.add(reader);
      }
    }
    int affordable = CELLS / Math.max(1, erring.size() * size * size);
    List<Point> points =
        FitPoints.thinned(
            fit, erring.isEmpty() ? 1 : Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, affordable)));
    this.means = new double[readers.size()][size][size];
    this.sds = new double[readers.size()][size][points.size()];
    this.within = new double[size];
    this.among = new double[size];
    for (int reader = 0; reader < readers.size(); reader++) {
      for (int a = 0; readers.get(reader).isExact() && a < size; a++) {
        means[reader][a][a] = 1;
      }
    }
    Structure structure = fit.model().structure();
    for (int draw = 0; draw < points.size() && !erring.isEmpty(); draw++) {
      double[] theta = points.get(draw).theta();
      List<double[][]> matrices = new ArrayList<>();
      Map<ErrorMatrix, double[][]> distinct = new HashMap<>();
      for (int reader : erring) {
        double[][] matrix =
            distinct.computeIfAbsent(
                structure.matrices().get(reader), shared -> structure.errorMatrix(reader, theta));
        matrices.add(matrix);
        for (int a = 0; a < size; a++) {
          addTo(means[reader][a], matrix[a], points.size());
          sds[reader][a][draw] = RowMoments.of(matrix[a]).sd();
        }
      }
      for (int a = 0; a < size; a++) {
        VarianceSplit split = VarianceSplit.of(matrices, a);
        within[a] += split.within() / points.size();
        among[a] += split.among() / points.size();
      }
    }
  }

  /** The matrices of a fit that has a posterior or an ML estimate. */
  public static ReaderMatrices of(Fit fit) {
    return new ReaderMatrices(fit);
  }

  private static void addTo(double[] mean, double[] row, int draws) {
    for (int r = 0; r < row.length; r++) {
      mean[r] += row[r] / draws;
    }
  }

  /** Whether any reader makes errors. */
  public boolean hasErrors() {
    return !erring.isEmpty();
  }

  /** The content of {@code reader-matrices.csv}: a row for each reader, true age and reading. */
  public ResultTable tidyTable() {
    int size = ages.size();
    return ResultTable.lazy(
        List.of("reader", "true_age", "read_age", "probability"),
        () ->
            IntStream.range(0, erring.size() * size * size)
                .mapToObj(
                    cell ->
                        tidyRow(erring.get(cell / size / size), cell / size % size, cell % size))
                .iterator());
  }

  private List<Object> tidyRow(int reader, int age, int reading) {
    return List.of(
        readers.get(reader).column(),
        ages.min() + age,
        ages.min() + reading,
        means[reader][age][reading]);
  }

  /** By file name, each reader's matrix in the form that {@code error: matrix} reads. */
  public Map<String, ResultTable> squareTables() {
    List<String> columns = new ArrayList<>(List.of("true_age"));
    for (int age = ages.min(); age <= ages.max(); age++) {
      columns.add(Integer.toString(age));
    }
    Map<String, ResultTable> tables = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (int reader : erring) {
      String name = readers.get(reader).column().replaceAll("[^A-Za-z0-9_-]", "_");
      name = name.substring(0, Math.min(name.length(), LONGEST_NAME));
      while (!taken.add(name.toLowerCase(Locale.ROOT))) {
        name = name.concat("-" + (reader + 1));
      }
      tables.put(
          "matrix-" + name + ".csv",
          ResultTable.lazy(
              columns,
              () ->
                  IntStream.range(0, ages.size()).mapToObj(a -> squareRow(reader, a)).iterator()));
    }
    return tables;
  }

  private List<Object> squareRow(int reader, int age) {
    List<Object> row = new ArrayList<>(List.of(ages.min() + age));
    for (double probability : means[reader][age]) {
      row.add(probability);
    }
    return row;
  }

  /** The content of {@code reader-variance.csv}: the {@link VarianceSplit} at each age. */
  public ResultTable varianceTable() {
    ResultTable.Builder table = ResultTable.withColumns("age", "within", "among", "total");
    for (int a = 0; a < ages.size(); a++) {
      table.add(ages.min() + a, within[a], among[a], within[a] + among[a]);
    }
    return table.build();
  }

  /** The positions of the readers who are not exact. */
  List<Integer> erring() {
    return erring;
  }

  /** The matrices by reader, true age and reading, which the caller must not change. */
  double[][][] all() {
    return means;
  }

  /** The SD of one reader's readings at the age of this index, in each draw. */
  double[] sdDraws(int reader, int age) {
    return sds[reader][age];
  }
}
