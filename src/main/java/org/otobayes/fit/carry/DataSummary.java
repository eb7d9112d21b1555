package org.otobayes.fit.carry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.data.internal.screening.Column;
import org.otobayes.data.internal.screening.Screening;
import org.otobayes.error.InputException;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;

/** Internal. What a model's fish look like before any fitting, to set beside its priors. */
public final class DataSummary {
  private final Model model;
  private final FishData data;

  private DataSummary(Model model) {
    this.model = model;
    this.data = model.data();
  }

  /** The fish of this model. */
  public static DataSummary of(Model model) {
    return new DataSummary(model);
  }

  /** Refuses a model whose fixed values make its data impossible. */
  public void requirePossible() {
    boolean allFixed = model.parameters().stream().allMatch(Parameter::isFixed);
    if (allFixed && !Double.isFinite(model.logLikelihood(model.start(Parameter::centre)))) {
      throw new InputException(
          "the data are impossible under this model. Check the fixed values and known matrices.");
    }
  }

  /** For each measurement, how many fish have it, and its range and median. */
  public ResultTable measurements() {
    ResultTable.Builder table =
        ResultTable.withColumns("measurement", "fish", "min", "median", "max");
    for (int index = 0; index < data.measurements().size(); index++) {
      int m = index;
      var range = having(m).mapToDouble(fish -> fish.measurement(m)).summaryStatistics();
      table.add(
          data.measurements().get(m),
          Math.round(having(m).mapToDouble(Fish::count).sum()),
          range.getMin(),
          SampleStatistics.quantile(data, fish -> fish.measurement(m), 0.5),
          range.getMax());
    }
    return table.build();
  }

  /** For each reader, the readings, how many are of fish read more than once, and their range. */
  public ResultTable readers() {
    int readers = data.readers().size();
    double[] readings = new double[readers];
    double[] reread = new double[readers];
    int[] youngest = new int[readers];
    int[] oldest = new int[readers];
    Arrays.fill(youngest, Integer.MAX_VALUE);
    data.fish()
        .forEach(
            fish -> {
              for (Reading reading : fish.readings()) {
                int r = reading.reader();
                readings[r] += fish.count();
                reread[r] += fish.readings().size() > 1 ? fish.count() : 0;
                youngest[r] = Math.min(youngest[r], reading.age());
                oldest[r] = Math.max(oldest[r], reading.age());
              }
            });
    ResultTable.Builder table = ResultTable.withColumns("reader", "readings", "reread", "ages");
    for (int r = 0; r < readers; r++) {
      table.add(
          data.readers().get(r),
          Math.round(readings[r]),
          Math.round(reread[r]),
          readings[r] == 0 ? "" : youngest[r] + " to " + oldest[r]);
    }
    return table.build();
  }

  /** For each age, the fish first read as that age, and the mean of each measurement. */
  public ResultTable byAge() {
    List<String> columns = new ArrayList<>(List.of("age", "fish"));
    data.measurements().forEach(column -> columns.add("mean_" + column));
    ResultTable.Builder table = ResultTable.withColumns(columns);
    List<List<Fish>> groups = groups(data.fish());
    for (int a = 0; a < groups.size(); a++) {
      List<Object> row = new ArrayList<>();
      row.add(model.ages().min() + a);
      row.add(Math.round(groups.get(a).stream().mapToDouble(Fish::count).sum()));
      for (int m = 0; m < data.measurements().size(); m++) {
        double sum = 0;
        double count = 0;
        for (Fish fish : groups.get(a)) {
          if (!Double.isNaN(fish.measurement(m))) {
            sum += fish.count() * fish.measurement(m);
            count += fish.count();
          }
        }
        row.add(sum / count);
      }
      table.add(row.toArray());
    }
    return table.build();
  }

  /** What the screening says of the values that look like codes or slips. */
  public List<String> outliers() {
    List<Column> columns =
        model.spec().measurements().stream()
            .map(m -> Column.measurement(m.column(), m.log(), model.spec().studentDf() == null))
            .toList();
    return new Screening(data, columns, model.structure().lengthIndex(), data.readers(), null)
        .findings();
  }

  private List<List<Fish>> groups(Stream<Fish> fish) {
    List<List<Fish>> groups = new ArrayList<>();
    for (int a = 0; a < model.ages().size(); a++) {
      groups.add(new ArrayList<>());
    }
    fish.filter(f -> !f.readings().isEmpty()).forEach(f -> groups.get(ageIndex(f)).add(f));
    return groups;
  }

  private int ageIndex(Fish fish) {
    return SampleStatistics.ageIndex(fish, model.ages());
  }

  private Stream<Fish> having(int measurement) {
    return data.fish().filter(fish -> !Double.isNaN(fish.measurement(measurement)));
  }
}
