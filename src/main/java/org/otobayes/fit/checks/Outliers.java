package org.otobayes.fit.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Fish;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Matrices;
import org.otobayes.math.Normal;
import org.otobayes.model.FishRows;
import org.otobayes.model.Growth;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;

/** The fish whose measurements suit no age that they could have. */
final class Outliers {
  /** About the chance that normal measurements put any fish on the list. */
  private static final double FALSE_ALARM = 0.01;

  /** What a further measurement adds to the square of a distance that is equally improbable. */
  private static final double PER_DIMENSION = 3.3;

  /** From this many SDs out, one fish can bend a normal fit. */
  private static final double GROSS = 8;

  /** With no aged fish, an age needs this share of the fish to be more than a few strays. */
  private static final double SUBSTANTIAL = 0.02;

  private static final int MOST_LISTED = 10_000;

  private record Outlier(int sample, Fish fish, int age, int measurement, double distance) {}

  private final Model model;
  private final Snapshot fitted;
  private final List<TypicalFish> typical = new ArrayList<>();

  /** By two measurements, then age. */
  private final double[][][] correlations;

  /** Whether an unaged fish may be of each age: not if the age holds nothing but strays. */
  private final boolean[] inhabited;

  /** By pattern of measurements present and then age, the inverse of their correlations. */
  private final Map<Integer, double[][][]> precisions = new HashMap<>();

  private Outliers(Model model, DistinctFish distinct, Snapshot fitted) {
    this.model = model;
    this.fitted = fitted;
    List<DistinctFish.Row> rows = distinct.rows();
    int[] places = new int[rows.size()];
    FishRows.Evaluator evaluator = DistinctFish.evaluator(model, rows, places);
    evaluator.moveTo(fitted.point);
    int size = model.ages().size();
    double[][] ages = new double[rows.size()][size];
    double[] fish = new double[size];
    double[] aged = new double[size];
    for (int i = 0; i < ages.length; i++) {
      DistinctFish.Row row = rows.get(i);
      evaluator.evaluate(places[i], ages[i]);
      for (int a = 0; a < size; a++) {
        fish[a] += row.count() * ages[i][a];
        aged[a] += row.fish().readings().isEmpty() ? 0 : row.count() * ages[i][a];
      }
    }
    for (int m = 0; m < model.spec().measurements().size(); m++) {
      typical.add(new TypicalFish(model, m, rows, ages, fitted));
    }
    this.correlations = TypicalFish.correlations(model, typical, rows, ages, fitted);
    double substantial = SUBSTANTIAL * Arrays.stream(fish).sum();
    inhabited = new boolean[size];
    for (int a = 0; a < size; a++) {
      inhabited[a] = aged[a] >= 0.5 || fish[a] >= Math.min(substantial, 10 * TypicalFish.ENOUGH);
    }
  }

  static void add(Model model, DistinctFish distinct, List<Snapshot> snapshots, Findings findings) {
    if (model.spec().measurements().isEmpty()) {
      return;
    }
    Snapshot best = Collections.max(snapshots, Comparator.comparingDouble(s -> s.logLikelihood));
    Outliers outliers = new Outliers(model, distinct, best);
    double limit = -Normal.quantile(FALSE_ALARM / 2 / Math.max(100, model.tallied().size()));
    List<Outlier> found = new ArrayList<>();
    for (int s = 0; s < model.data().samples().size(); s++) {
      outliers.find(s, limit, found);
    }
    found.sort(Comparator.comparingDouble(Outlier::distance).reversed());
    findings.table("outliers.csv", outliers.table(found));
    if (!found.isEmpty()) {
      outliers.tell(found, findings);
    }
  }

  private void find(int sample, double limit, List<Outlier> found) {
    FishRows rows = model.fishRows();
    BitSet far = new BitSet();
    List<Fish> tallied = model.tallied().samples().get(sample).fish();
    for (int i = 0; i < tallied.size(); i++) {
      if (judge(sample, tallied.get(i), limit) != null) {
        far.set(model.rowOfTallied(sample, i));
      }
    }
    List<Fish> all = model.data().samples().get(sample).fish();
    for (int i = 0; !far.isEmpty() && i < all.size(); i++) {
      Outlier outlier = far.get(rows.rowOf(sample, i)) ? judge(sample, all.get(i), limit) : null;
      if (outlier != null && judge(sample, onCommonCurve(outlier), limit) != null) {
        found.add(outlier);
      }
    }
  }

  /** The fish less what its sex, groups and time of year add at that age. */
  private Fish onCommonCurve(Outlier outlier) {
    Growth own = model.growth(outlier.sample(), outlier.fish().traits(), fitted.point);
    double[] values = outlier.fish().measurements();
    for (int m = 0; m < values.length; m++) {
      double shift = fitted.means[m][outlier.age()] - own.mean(m)[outlier.age()];
      values[m] =
          model.spec().measurements().get(m).log()
              ? values[m] * Math.exp(shift)
              : values[m] + shift;
    }
    return outlier.fish().withMeasurements(values);
  }

  /** The fish at the age that suits it best, if even there it is more than the limit out. */
  private @Nullable Outlier judge(int sample, Fish fish, double limit) {
    double[] values = fish.measurements();
    fish.classes().forEach((m, own) -> values[m] = own.width() > 0 ? Double.NaN : values[m]);
    int pattern = 0;
    for (int m = 0; m < values.length; m++) {
      pattern |= Double.isNaN(values[m]) ? 0 : 1 << m;
      values[m] = Snapshot.modelled(model.spec().measurements().get(m), values[m]);
    }
    if (pattern == 0) {
      return null;
    }
    double[][][] precision = precisions.computeIfAbsent(pattern, this::precisions);
    double[] support = support(fish);
    double[] scores = new double[values.length];
    double least = Double.POSITIVE_INFINITY;
    int age = -1;
    for (int a = 0; a < support.length; a++) {
      if (support[a] > 0) {
        double square =
            square(values, a, precision[a], scores)
                - PER_DIMENSION * (Integer.bitCount(pattern) - 1);
        square -= square < least && support[a] < 1 ? 2 * Math.log(support[a]) : 0;
        if (square < limit * limit) {
          return null;
        }
        age = square < least ? a : age;
        least = Math.min(least, square);
      }
    }
    if (age < 0) {
      return null;
    }
    square(values, age, precision[age], scores);
    int worst = 0;
    for (int m = 1; m < scores.length; m++) {
      worst = Math.abs(scores[m]) > Math.abs(scores[worst]) ? m : worst;
    }
    // Far beyond every age, the one with the widest spread fits best, but the nearest says more.
    int nearest = nearest(typical.get(worst), values[worst]);
    boolean beyond =
        fish.readings().isEmpty()
            && Math.abs(typical.get(worst).score(nearest, values[worst])) >= limit;
    int shown = beyond ? nearest : age;
    return new Outlier(sample, fish, shown, worst, Math.sqrt(least));
  }

  private int nearest(TypicalFish centres, double value) {
    return IntStream.range(0, inhabited.length)
        .filter(age -> inhabited[age])
        .boxed()
        .min(Comparator.comparingDouble(age -> Math.abs(value - centres.centre(age, value))))
        .orElse(0);
  }

  /** The squared Mahalanobis distance from an age. Writes each measurement's standard score. */
  private double square(double[] values, int age, double[][] precision, double[] scores) {
    double square = 0;
    for (int m = 0; m < values.length; m++) {
      scores[m] = Double.isNaN(values[m]) ? 0 : typical.get(m).score(age, values[m]);
      for (int other = 0; other <= m; other++) {
        square += (other == m ? 1 : 2) * scores[m] * precision[m][other] * scores[other];
      }
    }
    return square;
  }

  /** The likelihood of each age from the readings alone, as a share of the highest. */
  private double[] support(Fish fish) {
    double[] support = new double[inhabited.length];
    for (int a = 0; a < support.length; a++) {
      support[a] = inhabited[a] || !fish.readings().isEmpty() ? 1 : 0;
    }
    for (Reading reading : fish.readings()) {
      double[][] errors = fitted.errors(reading.reader());
      int from = reading.age() - model.ages().min();
      int to = reading.censored() ? support.length : from + 1;
      double most = Double.MIN_NORMAL;
      for (int a = 0; a < support.length; a++) {
        double chance = 0;
        for (int r = from; a >= reading.yearsBefore() && r < to; r++) {
          chance += errors[a - reading.yearsBefore()][r];
        }
        support[a] *= chance;
        most = Math.max(most, support[a]);
      }
      for (int a = 0; a < support.length; a++) {
        support[a] /= most;
      }
    }
    return support;
  }

  private double[][][] precisions(int pattern) {
    int count = typical.size();
    double[][][] byAge = new double[inhabited.length][][];
    for (int a = 0; a < byAge.length; a++) {
      double[][] matrix = new double[count][count];
      double[][] identity = new double[count][count];
      for (int i = 0; i < count; i++) {
        identity[i][i] = 1;
        for (int j = 0; j < count; j++) {
          boolean present = ((pattern >> i) & (pattern >> j) & 1) == 1;
          matrix[i][j] = i == j ? 1 : present ? correlations[i][j][a] : 0;
        }
      }
      byAge[a] =
          Integer.bitCount(pattern) == 1 ? identity : Matrices.inverseSpd(matrix).orElse(identity);
    }
    return byAge;
  }

  private ResultTable table(List<Outlier> found) {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "file",
            "row",
            "id",
            "count",
            "measurement",
            "value",
            "typical",
            "age",
            "distance",
            "hint");
    for (Outlier outlier : found.subList(0, Math.min(MOST_LISTED, found.size()))) {
      Fish fish = outlier.fish();
      table.add(
          Words.fileName(model.data().samples().get(outlier.sample()).source()),
          fish.row(),
          fish.id(),
          fish.count(),
          model.data().measurements().get(outlier.measurement()),
          fish.measurement(outlier.measurement()),
          typicalValue(outlier),
          model.ages().min() + outlier.age(),
          outlier.distance(),
          hint(outlier));
    }
    return table.build();
  }

  private double typicalValue(Outlier outlier) {
    MeasurementSpec spec = model.spec().measurements().get(outlier.measurement());
    double value = Snapshot.modelled(spec, outlier.fish().measurement(outlier.measurement()));
    double centre = typical.get(outlier.measurement()).centre(outlier.age(), value);
    return spec.log() ? Math.exp(centre) : centre;
  }

  /** A likely cause: the mend that would make the fish an ordinary one. */
  private String hint(Outlier outlier) {
    Fish fish = outlier.fish();
    for (double factor : new double[] {10, 0.1, 100, 0.01, 1000, 0.001}) {
      double[] mended = fish.measurements();
      mended[outlier.measurement()] *= factor;
      if (judge(outlier.sample(), Fish.of(fish.row(), 1, mended, fish.readings()), 3) == null) {
        return "a slipped decimal point or other units?";
      }
    }
    if (!fish.readings().isEmpty()
        && judge(outlier.sample(), fish.withReadings(List.of()), 3) == null) {
      return "a wrong age?";
    }
    return "";
  }

  private void tell(List<Outlier> found, Findings findings) {
    Outlier worst = found.get(0);
    long count = Math.round(found.stream().mapToDouble(outlier -> outlier.fish().count()).sum());
    boolean normal = model.spec().studentDf() == null;
    boolean bends = normal && worst.distance() >= GROSS;
    String sentence =
        (count == 1 ? "One fish lies" : count + " fish lie")
            + " far from the rest (outliers.csv)"
            + (count == 1 ? ": " : ". The furthest is ")
            + Words.fileName(model.data().samples().get(worst.sample()).source())
            + ", row "
            + worst.fish().row()
            + ", with "
            + model.data().measurements().get(worst.measurement())
            + " "
            + Words.number(worst.fish().measurement(worst.measurement()), 6)
            + " where about "
            + Words.number(typicalValue(worst), 3)
            + " is typical at age "
            + (model.ages().min() + worst.age())
            + ". "
            + (bends ? "A fish so far out can bend the whole fit. " : "")
            + (normal
                ? "Check the records, or use --student-t, which outliers sway less."
                : "The Student t gives such fish little weight.");
    if (bends) {
      findings.warn(Kind.OUTLIERS, sentence);
    } else {
      findings.note(Kind.OUTLIERS, sentence);
    }
  }
}
