package org.otobayes.fit.checks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.error.internal.Words;
import org.otobayes.model.Model;

/**
 * Each sample's frequency of each measurement against the model's. Other measurements are predicted
 * from length, so it does not matter which lengths were chosen for weighing. The lengths of a
 * length-stratified sample were set by the sampler, and are not checked.
 */
final class FrequencyCheck {
  /** The share of misplaced fish from which a misfit can move a composition. */
  static final double MATTERS = 0.05;

  /** An age this improbable in a cell is passed over. */
  private static final double NEGLIGIBLE = 1e-5;

  private final Model model;
  private final Spread spread;
  private final Spread givenLength;
  private final LengthCells cells;
  private final int measurement;
  private final int length;
  private final Classes classes;

  /** The edges between classes, on the modelled scale. */
  private final double[] edges;

  private FrequencyCheck(Model model, Spread spread, LengthCells cells, int measurement) {
    this.model = model;
    this.spread = spread;
    this.cells = cells;
    this.measurement = measurement;
    this.length = model.structure().lengthIndex();
    this.givenLength = measurement == length ? spread : Spread.of(model.spec().studentDf(), 1);
    this.classes = measurement == length ? cells.classes : Classes.of(model, measurement);
    this.edges = new double[classes.size() - 1];
    for (int k = 0; k < edges.length; k++) {
      edges[k] =
          Snapshot.modelled(model.spec().measurements().get(measurement), classes.edge(k + 1));
    }
  }

  /** Adds the check, and returns the misfit of each frequency. */
  static List<Misfit> add(
      Model model, Spread spread, LengthCells cells, List<Snapshot> snapshots, Findings findings) {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "sample",
            "file",
            "composition",
            "measurement",
            "lower",
            "upper",
            "observed",
            "expected",
            "q5",
            "q95");
    List<Misfit> all = new ArrayList<>();
    for (int m = 0; m < model.spec().measurements().size(); m++) {
      all.addAll(
          new FrequencyCheck(model, spread, cells, m).addSamples(snapshots, table, findings));
    }
    if (!model.spec().measurements().isEmpty()) {
      findings.table("check-frequencies.csv", table.build());
    }
    return all;
  }

  private List<Misfit> addSamples(
      List<Snapshot> snapshots, ResultTable.Builder table, Findings findings) {
    String column = model.data().measurements().get(measurement);
    List<String> misfitted = new ArrayList<>();
    List<Misfit> all = new ArrayList<>();
    double worst = 0;
    boolean shared = false;
    for (int s = 0; s < model.data().samples().size(); s++) {
      Sample sample = model.data().samples().get(s);
      if (measurement == length && sample.design() == Design.LENGTH_STRATIFIED) {
        continue;
      }
      Counts counts = count(s, snapshots);
      if (counts.fish() == 0) {
        continue;
      }
      String label = model.compositions().get(model.compositionsOf(s).get(0)).population();
      for (int k = 0; k < classes.size(); k++) {
        table.add(
            counts.row(
                k,
                s + 1,
                Words.fileName(sample.source()),
                label,
                column,
                classes.edge(k),
                classes.edge(k + 1)));
      }
      Misfit misfit = hasFineClasses() ? Misfit.ignoringHeaps(counts) : Misfit.of(List.of(counts));
      all.add(misfit);
      boolean matters =
          misfit.exceeds(MATTERS)
              && AgesAtLengthCheck.leansOnModel(model, s)
              && restsOnFrequency(s);
      findings.judged(column + " frequency", Findings.sample(model, s), misfit, matters);
      if (matters) {
        misfitted.add(Findings.sample(model, s));
        worst = Math.max(worst, misfit.misplaced());
        shared |= measurement == length && sharesComposition(s);
      }
    }
    if (!misfitted.isEmpty()) {
      findings.warn(
          Kind.FREQUENCY_MISFIT,
          "The model does not reproduce the "
              + column
              + " frequency of "
              + Words.some(misfitted)
              + ": it puts "
              + (misfitted.size() > 1 ? "up to " : "about ")
              + Words.percent(worst)
              + " of the fish in the wrong classes, enough to bias the composition. "
              + (shared
                  ? "If a sample was chosen by length, give it design: length-stratified; if it"
                      + " is from another population, a composition of its own. "
                  : "")
              + Remedies.forMeasurement(model, measurement));
    }
    return all;
  }

  /** A key needs no fit to the lengths, unless another sample of the same fish contradicts them. */
  private boolean restsOnFrequency(int sample) {
    return measurement != length
        || !model.isKey()
        || sharesComposition(sample)
        || model.lengthCounts().aged(model.compositionsOf(sample).get(0)) == 0;
  }

  /** Whether a class is narrower than the SD at one age, so that no cohort hides in one class. */
  private boolean hasFineClasses() {
    boolean log = model.spec().measurements().get(measurement).log();
    return classes.width()
        < model.typicalSd(measurement) * (log ? classes.edge(classes.size() / 2) : 1);
  }

  private boolean sharesComposition(int sample) {
    List<Sample> samples = model.data().samples();
    return IntStream.range(0, samples.size())
        .anyMatch(
            other ->
                other != sample
                    && model.compositionsOf(other).equals(model.compositionsOf(sample))
                    && samples.get(other).design() == Design.RANDOM);
  }

  private Counts count(int sample, List<Snapshot> snapshots) {
    Counts counts = new Counts(classes.size());
    Map<LengthCells.Cell, Double> byLength = new LinkedHashMap<>();
    Map<Long, FishKind> kinds = new LinkedHashMap<>();
    Map<Long, Double> others = new HashMap<>();
    for (Fish fish : model.tallied().samples().get(sample).fish()) {
      if (!Double.isNaN(fish.measurement(measurement))) {
        counts.observe(classes.indexOf(fish.measurement(measurement)), fish.count());
        if (measurement == length || Double.isNaN(fish.measurement(length))) {
          // Whether a fish is sexed may depend on its length, so the sexes are predicted together.
          FishKind kind = FishKind.of(model, sample, fish.traits().withSex(Sex.UNSEXED));
          kinds.putIfAbsent(kind.key(), kind);
          others.merge(kind.key(), fish.count(), Double::sum);
        } else {
          byLength.merge(cells.of(sample, fish), fish.count(), Double::sum);
        }
      }
    }
    // A prediction for each cell is costly, and half of the snapshots serve nearly as well.
    for (int s = 0; s < snapshots.size(); s += byLength.isEmpty() ? 1 : 2) {
      Snapshot at = snapshots.get(s);
      others.forEach(
          (key, fish) -> counts.predict(fish, marginal(at, requireNonNull(kinds.get(key)))));
      for (Map.Entry<LengthCells.Cell, Double> cell : byLength.entrySet()) {
        counts.predict(
            cell.getValue(), conditional(at, cell.getKey(), cells.agesByPart(cell.getKey(), s)));
      }
      counts.next();
    }
    return counts;
  }

  private double[] marginal(Snapshot at, FishKind kind) {
    double[] shares = new double[classes.size()];
    for (Snapshot.Part part : at.parts(kind)) {
      double[] p = part.proportions();
      for (int a = 0; a < p.length; a++) {
        addAge(spread, p[a], part.means()[measurement][a], part.sds()[measurement][a], shares);
      }
    }
    return shares;
  }

  private double[] conditional(Snapshot at, LengthCells.Cell cell, double[] ages) {
    double value = Snapshot.modelled(model.spec().measurements().get(length), cell.length());
    double[] shares = new double[classes.size()];
    List<Snapshot.Part> parts = at.parts(cell.kind);
    for (int i = 0; i < ages.length; i++) {
      if (ages[i] > NEGLIGIBLE) {
        Snapshot.Part part = parts.get(i / model.ages().size());
        int a = i % model.ages().size();
        double z = (value - part.means()[length][a]) / part.sds()[length][a];
        double rho = at.correlations[measurement][length][a];
        double sd = part.sds()[measurement][a];
        addAge(
            givenLength,
            ages[i],
            part.means()[measurement][a] + rho * sd * z,
            sd * Math.sqrt((1 - rho * rho) * spread.widening(z)),
            shares);
      }
    }
    LengthCells.normalise(shares);
    return shares;
  }

  private void addAge(Spread shape, double weight, double mean, double sd, double[] shares) {
    double below = 0;
    for (int k = 0; k < shares.length && below < 1; k++) {
      double through = k == edges.length ? 1 : shape.cdf((edges[k] - mean) / sd);
      shares[k] += weight * (through - below);
      below = through;
    }
  }
}
