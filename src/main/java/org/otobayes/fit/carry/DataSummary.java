package org.otobayes.fit.carry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Sample;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Statistics;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;

/** What a model's fish look like before any fitting, to set beside its priors. */
public final class DataSummary {
  /** A value this many robust SDs from the median of its age is worth a look. */
  private static final double FAR = 6;

  private static final int FEWEST_ROWS = 10;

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
    fish()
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
    List<List<Fish>> groups = groups(fish());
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

  /** A sentence for each sample and measurement with values that look like slips. */
  public List<String> outliers() {
    List<String> sentences = new ArrayList<>();
    for (int m = 0; m < data.measurements().size(); m++) {
      double[][] limits = limits(m);
      for (Sample sample : data.samples()) {
        List<String> rows = new ArrayList<>();
        for (Fish fish : sample.fish()) {
          double[] limit = limits[fish.readings().isEmpty() ? limits.length - 1 : ageIndex(fish)];
          if (modelled(fish, m) < limit[0] || modelled(fish, m) > limit[1]) {
            rows.add("row " + fish.row() + " (" + Words.number(fish.measurement(m), 4) + ")");
          }
        }
        if (!rows.isEmpty()) {
          sentences.add(
              "%s: %s is far from that of the other fish, or of those of its age, in %s. Check for slips."
                  .formatted(sample.source(), data.measurements().get(m), Words.some(rows, 8)));
        }
      }
    }
    return sentences;
  }

  /** The plausible values at each age, and last those of a fish of any age. */
  private double[][] limits(int m) {
    double[] all = having(m).mapToDouble(fish -> modelled(fish, m)).toArray();
    double[] ends = Statistics.quantiles(all, 0.02, 0.98);
    double span = ends[1] - ends[0];
    double[] anyAge = {ends[0] - span, ends[1] + 3 * span};
    List<List<Fish>> groups = groups(having(m));
    double[][] limits = new double[groups.size() + 1][];
    Arrays.fill(limits, anyAge);
    for (int a = 0; a < groups.size(); a++) {
      if (groups.get(a).size() >= FEWEST_ROWS) {
        double[] values = groups.get(a).stream().mapToDouble(fish -> modelled(fish, m)).toArray();
        double[] q = Statistics.quantiles(values, 0.16, 0.5, 0.84);
        double sd = Math.max((q[2] - q[0]) / 2, model.typicalSd(m));
        limits[a] = new double[] {q[1] - FAR * sd, q[1] + FAR * sd};
      }
    }
    return limits;
  }

  private double modelled(Fish fish, int m) {
    double value = fish.measurement(m);
    return model.spec().measurements().get(m).log() ? Math.log(value) : value;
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
    return fish().filter(fish -> !Double.isNaN(fish.measurement(measurement)));
  }

  private Stream<Fish> fish() {
    return data.samples().stream().flatMap(sample -> sample.fish().stream());
  }
}
