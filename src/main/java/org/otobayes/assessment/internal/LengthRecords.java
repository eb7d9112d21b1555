package org.otobayes.assessment.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.otobayes.assessment.export.SavedFit;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.Haul;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.data.SizeClass;
import org.otobayes.error.InputException;
import org.otobayes.math.internal.Numbering;
import org.otobayes.math.internal.PairSums;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;

/**
 * A fit's fish tallied by length, from which an export makes length compositions and conditional
 * ages in whatever bins it is given. A population's two sexes share one {@code composition} label.
 */
public final class LengthRecords {
  /** The randomly sampled fish. */
  public static final String LENGTHS = "length-frequency.csv";

  /** The readings of the aged fish. */
  public static final String READINGS = "readings-at-length.csv";

  private static final List<String> LENGTH_COLUMNS =
      List.of("composition", "sex", "haul", "length", "open", "fish", "raised");
  private static final List<String> READING_COLUMNS =
      List.of("composition", "sex", "length", "reader", "age", "or_older", "fish", "counted");

  /** Lengths are cut to this, which keeps each in its bin and bounds the size of the tables. */
  private static final MathContext DIGITS = new MathContext(4, RoundingMode.FLOOR);

  /**
   * Fish of one sex, haul and length.
   *
   * @param length NaN if they were not measured
   * @param open 1 if they are that long or longer, -1 if shorter, and otherwise 0
   * @param raised their number times their raising factors
   */
  public record Measured(
      Sex sex, String haul, double length, int open, double fish, double raised) {}

  /**
   * Fish of one sex and length that a reader gave one age, by that reader's first reading of each.
   *
   * @param counted those that no busier reader read, so that each aged fish is counted once
   */
  public record Read(
      Sex sex,
      double length,
      String reader,
      int age,
      boolean censored,
      double fish,
      double counted) {}

  private record Size(double length, int open) {}

  private LengthRecords() {}

  /** The content of {@link #LENGTHS}. */
  public static ResultTable lengths(Model model) {
    int lengthIndex = model.structure().lengthIndex();
    Frequency measured = new Frequency();
    for (int s = 0; s < model.data().samples().size(); s++) {
      Sample sample = model.data().samples().get(s);
      String population = composition(model, s).population();
      for (Fish fish : sample.design() == Design.RANDOM ? sample.fish() : List.<Fish>of()) {
        measured.add(population, fish, size(fish, lengthIndex));
      }
    }
    return measured.table();
  }

  private static Composition composition(Model model, int sample) {
    return model.compositions().get(model.compositionsOf(sample).get(0));
  }

  private static Size size(Fish fish, int lengthIndex) {
    double length = lengthIndex < 0 ? Double.NaN : cut(fish.measurement(lengthIndex));
    SizeClass own = fish.classes().get(lengthIndex);
    if (own == null || !own.isOpen()) {
      return new Size(length, 0);
    }
    return Double.isInfinite(own.upper())
        ? new Size(length, 1)
        : new Size(cut(Math.min(length, own.upper() * (1 - 1e-6))), -1);
  }

  /**
   * Adds the {@link #lengths} and the readings to a fit's results, which already rank its readers.
   */
  public static Results addTo(Results results, Model model, ResultTable lengths) {
    List<String> ranked = results.sentences(SavedFit.READERS);
    List<String> readers = model.data().readers();
    Map<List<Object>, double[]> read = new LinkedHashMap<>();
    for (int s = 0; s < model.data().samples().size(); s++) {
      Composition composition = composition(model, s);
      for (Fish fish :
          composition.nuisance() ? List.<Fish>of() : model.tallied().samples().get(s).fish()) {
        if (fish.readings().isEmpty()) {
          continue;
        }
        String population = composition.population();
        String sex = fish.traits().sex().label();
        double length = size(fish, model.structure().lengthIndex()).length();
        Set<Integer> seen = new HashSet<>();
        List<Reading> atCapture =
            fish.readings().stream()
                .filter(reading -> reading.yearsBefore() == 0)
                .sorted(
                    Comparator.comparingInt(
                        reading -> ranked.indexOf(readers.get(reading.reader()))))
                .toList();
        for (Reading reading : atCapture) {
          if (seen.add(reading.reader())) {
            List<Object> key =
                List.of(
                    population,
                    sex,
                    length,
                    readers.get(reading.reader()),
                    reading.age(),
                    reading.censored());
            add(read, key, fish.count(), seen.size() == 1 ? fish.count() : 0);
          }
        }
      }
    }
    return results.withTable(LENGTHS, lengths).withTable(READINGS, readings(read));
  }

  private static double cut(double length) {
    return Double.isNaN(length) || length == Math.rint(length)
        ? length
        : BigDecimal.valueOf(length + 1e-9).round(DIGITS).doubleValue();
  }

  private static <K> void add(Map<K, double[]> tally, K key, double first, double second) {
    double[] sums = tally.computeIfAbsent(key, unseen -> new double[2]);
    sums[0] += first;
    sums[1] += second;
  }

  /** The fish by population, sex and haul, and then by size. */
  private static final class Frequency {
    private final Numbering<List<String>> groups = new Numbering<>();
    private final Numbering<Size> sizes = new Numbering<>();
    private final PairSums sums = new PairSums(2);

    void add(String population, Fish fish, Size size) {
      Haul haul = fish.haul();
      String name =
          haul.stratum().isEmpty() || haul.cluster().isEmpty()
              ? haul.cluster()
              : haul.stratum() + " " + haul.cluster();
      int group = groups.of(List.of(population, fish.traits().sex().label(), name));
      int pair = sums.pair(group, sizes.of(size));
      sums.add(pair, 0, fish.count());
      sums.add(pair, 1, fish.count() * haul.weight());
    }

    ResultTable table() {
      int[] order = sums.byFirst();
      return ResultTable.lazy(
          LENGTH_COLUMNS, () -> Arrays.stream(order).mapToObj(this::row).iterator());
    }

    private List<Object> row(int pair) {
      List<String> group = groups.get(sums.first(pair));
      Size size = sizes.get(sums.second(pair));
      return List.of(
          group.get(0),
          group.get(1),
          group.get(2),
          size.length(),
          size.open(),
          sums.sum(pair, 0),
          sums.sum(pair, 1));
    }
  }

  private static ResultTable readings(Map<List<Object>, double[]> tally) {
    ResultTable.Builder table = ResultTable.withColumns(READING_COLUMNS);
    tally.forEach(
        (key, sums) ->
            table.add(Stream.concat(key.stream(), Stream.of(sums[0], sums[1])).toArray()));
    return table.build();
  }

  /** A population's rows of {@link #LENGTHS}. */
  public static List<Measured> measured(ResultTable table, String population) {
    return rows(table, LENGTH_COLUMNS, LENGTHS, population).stream()
        .map(
            row ->
                new Measured(
                    sex(row.get(1)),
                    row.get(2).toString(),
                    number(row.get(3)),
                    (int) number(row.get(4)),
                    number(row.get(5)),
                    number(row.get(6))))
        .toList();
  }

  /** A population's raised number of fish, from {@link #LENGTHS}. */
  public static double raised(ResultTable table, String population) {
    return measured(table, population).stream().mapToDouble(Measured::raised).sum();
  }

  /** A population's rows of {@link #READINGS}. */
  public static List<Read> read(ResultTable table, String population) {
    return rows(table, READING_COLUMNS, READINGS, population).stream()
        .map(
            row ->
                new Read(
                    sex(row.get(1)),
                    number(row.get(2)),
                    row.get(3).toString(),
                    (int) number(row.get(4)),
                    row.get(5).toString().equalsIgnoreCase("true"),
                    number(row.get(6)),
                    number(row.get(7))))
        .toList();
  }

  private static List<List<Object>> rows(
      ResultTable table, List<String> columns, String file, String population) {
    if (!table.columns().stream().limit(columns.size()).toList().equals(columns)) {
      throw InputException.at(
          file, "its columns have been changed. Restore the file, or fit again.");
    }
    List<List<Object>> rows = new ArrayList<>();
    for (List<Object> row : table.rows()) {
      if (row.get(0).toString().equals(population)) {
        rows.add(row);
      }
    }
    return rows;
  }

  private static Sex sex(Object cell) {
    return Stream.of(Sex.values())
        .filter(sex -> sex.label().equals(cell))
        .findFirst()
        .orElse(Sex.UNSEXED);
  }

  private static double number(Object cell) {
    return cell instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
