package org.otobayes.fit.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Sample;
import org.otobayes.error.internal.Words;
import org.otobayes.model.Lengths;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.internal.lengths.ClassCorrections;

/**
 * The ages read in each class of length against those that the model expects there, using each
 * fish's first reading. With no lengths it is the frequency of the readings. Unsexed fish are
 * checked with each sex.
 */
final class AgesAtLengthCheck {
  /** Classes of length are widened to hold about this many aged fish, while enough remain. */
  private static final int FISH_IN_A_CLASS = 15;

  private static final int FEWEST_CLASSES = 6;

  /** The share of fish at the wrong age for their length from which a misfit matters. */
  private static final double MATTERS = 0.08;

  /** A gap from the key's proportion at an age matters from this size and this many SEs. */
  private static final double GAP = 0.03;

  private static final double GAP_IN_SES = 3.5;

  /** With less than this share of its fish unaged, a composition rests on the readings alone. */
  private static final double FEW_UNAGED = 0.2;

  private final Model model;
  private final LengthCells cells;
  private final int composition;

  /** How many classes of the length frequency make one here. */
  private final int wider;

  /** Readings from this one up count as one class, as they must if some were censored there. */
  private final int top;

  /** By class of length, with a last one for fish with no length. */
  private final List<Counts> counts = new ArrayList<>();

  /** By class of length and reader, the aged fish in each cell. */
  private final List<Map<Integer, Map<LengthCells.Cell, Double>>> aged = new ArrayList<>();

  /** By class of length, the fish of the random samples, aged or not, raised to the catch. */
  private final double[] measured;

  private AgesAtLengthCheck(Model model, LengthCells cells, int composition, int top) {
    this.model = model;
    this.cells = cells;
    this.composition = composition;
    this.top = top;
    double classes = Math.max(FEWEST_CLASSES, agedFish(model, composition) / FISH_IN_A_CLASS);
    this.wider = (int) Math.max(2, Math.round(cells.classes.size() / classes));
    this.measured = new double[(cells.classes.size() + wider - 1) / wider + 1];
    for (int k = 0; k < measured.length; k++) {
      counts.add(new Counts(top + 1));
      aged.add(new TreeMap<>());
    }
    for (int s = 0; s < model.data().samples().size(); s++) {
      if (model.compositionsOf(s).contains(composition)) {
        observe(s);
      }
    }
  }

  static void add(Model model, LengthCells cells, List<Snapshot> snapshots, Findings findings) {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "composition", "lower", "upper", "fish", "age", "observed", "expected", "q5", "q95");
    int top = topReading(model);
    List<String> problems = new ArrayList<>();
    boolean any = false;
    for (int c = 0; c < model.compositions().size(); c++) {
      AgesAtLengthCheck check = new AgesAtLengthCheck(model, cells, c, top);
      if (check.counts.stream().anyMatch(counts -> counts.fish() > 0)) {
        any = true;
        check.predict(snapshots);
        check.tabulate(table);
        check.judge(findings).ifPresent(problems::add);
      }
    }
    if (any) {
      findings.table("check-ages-at-length.csv", table.build());
    }
    if (!problems.isEmpty()) {
      int length = model.structure().lengthIndex();
      findings.warn(
          Kind.AGE_AT_LENGTH_MISFIT,
          problems.get(0)
              + (problems.size() > 1 ? " checks.csv lists other compositions like it. " : " ")
              + (length < 0
                  ? "Try a wider range of ages, shorter tails or another error family."
                  : Remedies.forMeasurement(model, length)));
    }
  }

  /** The index of the youngest censored reading, or else of the oldest age. */
  static int topReading(Model model) {
    int top = model.ages().max();
    for (Sample sample : model.data().samples()) {
      for (Fish fish : sample.fish()) {
        for (Reading reading : fish.readings()) {
          top = reading.censored() ? Math.min(top, reading.age()) : top;
        }
      }
    }
    return top - model.ages().min();
  }

  /**
   * Whether the measurements' distributions have a say in a sample's composition. They have almost
   * none where nearly every fish of the random samples is aged.
   */
  static boolean leansOnModel(Model model, int sample) {
    double fish = 0;
    double unaged = 0;
    boolean nuisance = model.compositions().get(model.compositionsOf(sample).get(0)).nuisance();
    for (int s = 0; s < model.data().samples().size(); s++) {
      Sample other = model.data().samples().get(s);
      if (other.design() == Design.RANDOM
          && (nuisance || model.compositionsOf(s).equals(model.compositionsOf(sample)))) {
        for (Fish one : other.fish()) {
          fish += one.count();
          unaged += one.readings().isEmpty() ? one.count() : 0;
        }
      }
    }
    return unaged >= FEW_UNAGED * fish;
  }

  private static double agedFish(Model model, int composition) {
    double count = 0;
    for (int s = 0; s < model.data().samples().size(); s++) {
      if (model.compositionsOf(s).contains(composition)) {
        for (Fish fish : model.data().samples().get(s).fish()) {
          count +=
              fish.readings().isEmpty() || !model.compositions().get(composition).admits(fish)
                  ? 0
                  : fish.count();
        }
      }
    }
    return count;
  }

  private void observe(int index) {
    Sample sample = model.tallied().samples().get(index);
    for (Fish fish : sample.fish()) {
      if (!model.compositions().get(composition).admits(fish)) {
        continue;
      }
      LengthCells.Cell cell = cells.of(index, fish);
      int k = cell.lengthClass < 0 ? measured.length - 1 : cell.lengthClass / wider;
      measured[k] += sample.design() == Design.RANDOM ? fish.count() * fish.haul().weight() : 0;
      for (Reading reading : fish.readings()) {
        if (reading.yearsBefore() == 0) {
          counts.get(k).observe(Math.min(top, reading.age() - model.ages().min()), fish.count());
          aged.get(k)
              .computeIfAbsent(reading.reader(), reader -> new LinkedHashMap<>())
              .merge(cell, fish.count(), Double::sum);
          break;
        }
      }
    }
  }

  private void predict(List<Snapshot> snapshots) {
    for (int k = 0; k < measured.length; k++) {
      for (int s = 0; s < snapshots.size(); s++) {
        for (Map.Entry<Integer, Map<LengthCells.Cell, Double>> reader : aged.get(k).entrySet()) {
          predict(reader.getValue(), s, snapshots.get(s).errors(reader.getKey()), counts.get(k));
        }
        counts.get(k).next();
      }
    }
  }

  private void predict(
      Map<LengthCells.Cell, Double> fish, int snapshot, double[][] errors, Counts into) {
    double[] ages = new double[errors.length];
    double total = 0;
    for (Map.Entry<LengthCells.Cell, Double> cell : fish.entrySet()) {
      double count = cell.getValue();
      double[] given = cells.ages(cell.getKey(), snapshot);
      for (int a = 0; a < ages.length; a++) {
        ages[a] += count * given[a];
      }
      total += count;
    }
    double[] readings = new double[top + 1];
    for (int a = 0; a < ages.length; a++) {
      for (int r = 0; ages[a] > 1e-9 && r < ages.length; r++) {
        readings[Math.min(top, r)] += ages[a] * errors[a][r];
      }
    }
    LengthCells.normalise(readings);
    into.predict(total, readings);
  }

  private void tabulate(ResultTable.Builder table) {
    for (int k = 0; k < measured.length; k++) {
      Counts row = counts.get(k);
      boolean hasLength = k < measured.length - 1;
      double lower = hasLength ? cells.classes.edge(wider * k) : Double.NaN;
      double upper = hasLength ? cells.classes.edge(wider * (k + 1)) : Double.NaN;
      for (int r = 0; r <= top && row.fish() > 0; r++) {
        if (row.observed(r) > 0 || row.expected(r) >= 0.005) {
          table.add(row.row(r, label(), lower, upper, row.fish(), model.ages().min() + r));
        }
      }
    }
  }

  /** The misfit in words, if it matters. */
  private Optional<String> judge(Findings findings) {
    Misfit misfit = Misfit.of(counts);
    int sample = 0;
    while (!model.compositionsOf(sample).contains(composition)) {
      sample++;
    }
    boolean lengths = model.structure().lengthIndex() >= 0;
    boolean leans = !lengths || leansOnModel(model, sample);
    String gap = gapFromKey();
    boolean matters = leans && (misfit.exceeds(MATTERS) || !gap.isEmpty());
    findings.judged(lengths ? "ages at length" : "ages read", label(), misfit, matters);
    String problem =
        "The model does not reproduce the ages read"
            + (lengths ? " at each length" : "")
            + (model.compositions().size() > 1 ? " in " + label() : "")
            + (misfit.exceeds(MATTERS)
                ? ": about " + Words.percent(misfit.misplaced()) + " of the aged fish are misplaced"
                : "");
    if (!leans && misfit.exceeds(MATTERS) && model.compositions().size() == 1) {
      findings.note(
          Kind.AGE_AT_LENGTH_MISFIT,
          problem
              + ". Nearly every fish is aged, so the composition stands, but do not use these"
              + " curves for other fish.");
    }
    return matters
        ? Optional.of(problem + ", so the composition may be biased." + gap)
        : Optional.empty();
  }

  /**
   * Raises the residuals by the length frequency of the catch, which gives what a pooled age-length
   * key would estimate less what the model does. Returns a sentence on the largest gap that
   * matters, or nothing.
   */
  private String gapFromKey() {
    double total = Arrays.stream(measured).sum();
    double largest = 0;
    int where = 0;
    for (int r = 0; r <= top && total > 0; r++) {
      double gap = 0;
      double variance = 0;
      for (int k = 0; k < measured.length; k++) {
        Counts row = counts.get(k);
        if (row.fish() > 0) {
          double raising = uncorrected(k) * measured[k] / total / row.fish();
          double residual = row.observed(r) - row.expected(r);
          gap += raising * residual;
          // One surprising fish in a class with few aged ones must not decide the matter.
          variance +=
              raising * raising * Math.max(row.variance(r), Math.min(1, residual * residual));
        }
      }
      if (Math.abs(gap) > Math.max(Math.abs(largest), GAP_IN_SES * Math.sqrt(variance))) {
        largest = gap;
        where = r;
      }
    }
    return Math.abs(largest) < GAP
        ? ""
        : " An age-length key would put "
            + Words.number(Math.abs(largest), 2)
            + (largest > 0 ? " more" : " less")
            + " of the composition at age "
            + (model.ages().min() + where)
            + ".";
  }

  /** About the share of a class's residuals that the key's own corrections leave. */
  private double uncorrected(int k) {
    if (model.spec().lengths() != Lengths.AUTO || k == measured.length - 1) {
      return 1;
    }
    int length = model.structure().lengthIndex();
    MeasurementSpec spec = model.spec().measurements().get(length);
    double width =
        Snapshot.modelled(spec, cells.classes.edge(wider * (k + 1)))
            - Snapshot.modelled(spec, cells.classes.edge(wider * k));
    return ClassCorrections.shareOfModel(counts.get(k).fish(), width / model.typicalSd(length));
  }

  private String label() {
    return model.compositions().get(composition).label();
  }
}
