package org.otobayes.fit.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otobayes.data.Fish;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Matrices;
import org.otobayes.model.Model;
import org.otobayes.model.ReaderSpec;

/**
 * How far two readings of one fish differ, against the model. The second is predicted from the
 * first and the length, so it does not matter which fish were chosen by those for a second reading.
 */
final class AgreementCheck {
  /** Differences of this many years or more count as one class. */
  private static final int REACH = 3;

  /** The share of misplaced pairs of readings from which a misfit matters. */
  private static final double MATTERS = 0.15;

  /** About the most predictions for one age that all pairs of readers get together. */
  private static final double BUDGET = 400_000;

  private final Model model;
  private final LengthCells cells;
  private final int first;
  private final int second;
  private final int top;
  private final Counts differences = new Counts(2 * REACH + 1);

  /** By first reading: the differences, and the fish in each cell of length. */
  private final Map<Integer, Group> groups = new TreeMap<>();

  private record Group(Counts differences, Map<LengthCells.Cell, Double> fish) {}

  private AgreementCheck(Model model, LengthCells cells, int first, int second, int top) {
    this.model = model;
    this.cells = cells;
    this.first = first;
    this.second = second;
    this.top = top;
  }

  static void add(Model model, LengthCells cells, List<Snapshot> snapshots, Findings findings) {
    List<AgreementCheck> pairs = pairs(model, cells);
    if (pairs.isEmpty()) {
      return;
    }
    double work = 0;
    for (AgreementCheck pair : pairs) {
      for (Group group : pair.groups.values()) {
        work += (group.fish().size() + 10.0) * model.ages().size();
      }
    }
    int[] chosen = Checks.evenly(snapshots.size(), (int) Math.max(10, BUDGET / work));
    ResultTable.Builder byDifference =
        ResultTable.withColumns(
            "reader", "other", "difference", "observed", "expected", "q5", "q95");
    ResultTable.Builder byAge =
        ResultTable.withColumns(
            "reader", "other", "age", "fish", "observed", "expected", "q5", "q95");
    List<AgreementCheck> misfitted = new ArrayList<>();
    for (AgreementCheck pair : pairs) {
      for (int s : chosen) {
        pair.predict(snapshots.get(s), s);
      }
      pair.tabulate(byDifference, byAge);
      Misfit misfit = pair.misfit();
      findings.judged("reader agreement", pair.names(), misfit, misfit.exceeds(MATTERS));
      if (misfit.exceeds(MATTERS)) {
        misfitted.add(pair);
      }
    }
    findings.table("check-reader-differences.csv", byDifference.build());
    findings.table("check-reader-agreement.csv", byAge.build());
    misfitted.stream()
        .max(Comparator.comparingDouble(pair -> pair.misfit().misplaced()))
        .ifPresent(worst -> findings.warn(Kind.READER_MISFIT, worst.warning(misfitted.size() - 1)));
  }

  private static List<AgreementCheck> pairs(Model model, LengthCells cells) {
    List<ReaderSpec> readers = model.spec().readers();
    int top = AgesAtLengthCheck.topReading(model);
    Map<Integer, AgreementCheck> pairs = new TreeMap<>();
    for (int s = 0; s < model.data().samples().size(); s++) {
      for (Fish fish : model.data().samples().get(s).fish()) {
        List<Reading> readings = fish.readings();
        for (int j = 1; j < readings.size(); j++) {
          for (int i = 0; i < j; i++) {
            Reading one = readings.get(i);
            Reading other = readings.get(j);
            if (one.yearsBefore() + other.yearsBefore() == 0
                && !(readers.get(one.reader()).isExact()
                    && readers.get(other.reader()).isExact())) {
              pairs
                  .computeIfAbsent(
                      one.reader() * readers.size() + other.reader(),
                      key -> new AgreementCheck(model, cells, one.reader(), other.reader(), top))
                  .observe(cells.of(s, fish), one, other, fish.count());
            }
          }
        }
      }
    }
    return List.copyOf(pairs.values());
  }

  private void observe(LengthCells.Cell cell, Reading one, Reading other, double count) {
    int reading = Math.min(top, one.age() - model.ages().min());
    int difference = difference(reading, other.age() - model.ages().min());
    Group group =
        groups.computeIfAbsent(
            reading, key -> new Group(new Counts(differences.size()), new LinkedHashMap<>()));
    group.differences().observe(difference, count);
    group.fish().merge(cell, count, Double::sum);
    differences.observe(difference, count);
  }

  /** The class of a difference between two readings, given as indices. */
  private int difference(int reading, int other) {
    return REACH + Math.max(-REACH, Math.min(REACH, Math.min(top, other) - reading));
  }

  private void predict(Snapshot at, int snapshot) {
    double[][] errors = at.errors(second);
    for (Map.Entry<Integer, Group> entry : groups.entrySet()) {
      int reading = entry.getKey();
      Counts counts = entry.getValue().differences();
      double[] ages = trueAges(at.errors(first), reading, entry.getValue(), snapshot);
      double[] shares = new double[differences.size()];
      for (int a = 0; a < ages.length; a++) {
        for (int r = 0; ages[a] > 1e-7 && r < ages.length; r++) {
          shares[difference(reading, r)] += ages[a] * errors[a][r];
        }
      }
      LengthCells.normalise(shares);
      counts.predict(counts.fish(), shares);
      counts.next();
      differences.predict(counts.fish(), shares);
    }
    differences.next();
  }

  /** How many of the fish with one first reading are of each true age. */
  private double[] trueAges(double[][] errors, int reading, Group group, int snapshot) {
    double[] chance = new double[errors.length];
    for (int a = 0; a < chance.length; a++) {
      for (int r = reading; r < (reading == top ? chance.length : reading + 1); r++) {
        chance[a] += errors[a][r];
      }
    }
    double[] ages = new double[chance.length];
    for (Map.Entry<LengthCells.Cell, Double> cell : group.fish().entrySet()) {
      double[] given = cells.ages(cell.getKey(), snapshot);
      double total = Matrices.dot(given, chance);
      if (total < 1e-200) {
        ages[reading] += cell.getValue();
        continue;
      }
      double scale = cell.getValue() / total;
      for (int a = 0; a < ages.length; a++) {
        ages[a] += scale * given[a] * chance[a];
      }
    }
    return ages;
  }

  private void tabulate(ResultTable.Builder byDifference, ResultTable.Builder byAge) {
    String reader = model.data().readers().get(first);
    String other = model.data().readers().get(second);
    for (int k = 0; k < differences.size(); k++) {
      byDifference.add(differences.row(k, reader, other, k - REACH));
    }
    for (Map.Entry<Integer, Group> group : groups.entrySet()) {
      Counts counts = group.getValue().differences();
      byAge.add(
          counts.row(REACH, reader, other, model.ages().min() + group.getKey(), counts.fish()));
    }
  }

  private Misfit misfit() {
    return Misfit.of(List.of(differences));
  }

  private String names() {
    return model.data().readers().get(first) + " and " + model.data().readers().get(second);
  }

  private String warning(int others) {
    double[] observed = new double[3];
    double[] expected = new double[3];
    for (int k = 0; k < differences.size(); k++) {
      observed[1 + Integer.signum(k - REACH)] += differences.observed(k) / differences.fish();
      expected[1 + Integer.signum(k - REACH)] += differences.expected(k) / differences.fish();
    }
    boolean lopsided =
        Math.abs(observed[2] - observed[0] - expected[2] + expected[0])
            > 2 * Math.abs(observed[1] - expected[1]);
    return "The model does not reproduce how "
        + names()
        + " differ"
        + (others > 0 ? " (nor " + others + " more of the pairs in checks.csv)" : "")
        + ". The second reading is lower, equal and higher for "
        + shares(observed)
        + " of the fish, where the model expects "
        + shares(expected)
        + ", so its correction for ageing error may be off. "
        + (lopsided
            ? "Let one of them be biased, as in mean: proportional or mean: curvilinear."
            : "Try an SD curve for each reader, error: exponential or gross: true.");
  }

  private static String shares(double[] three) {
    return Words.percent(three[0])
        + ", "
        + Words.percent(three[1])
        + " and "
        + Words.percent(three[2]);
  }
}
