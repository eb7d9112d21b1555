package org.otobayes.fit.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.otobayes.data.Results;
import org.otobayes.diagnostics.Sensitivity;
import org.otobayes.fit.Fit;
import org.otobayes.fit.Posterior;
import org.otobayes.math.Draws;
import org.otobayes.math.Parallel;
import org.otobayes.model.Model;
import org.otobayes.model.Point;

/** Every check of a fit, as tables, facts and sentences. The manual's checks.md describes them. */
public final class Checks {
  /** The draws behind the separation indices, when the model is small. */
  private static final int DRAWS = 100;

  /** A predictive check takes only a mean and a variance from its draws, and needs fewer. */
  private static final int PREDICTIVE_DRAWS = 50;

  private static final int FEWEST_DRAWS = 25;

  /**
   * Larger models get fewer draws, so that draws times compositions times ages stays below this.
   */
  private static final int CELLS = 10_000;

  private Checks() {}

  /**
   * These results of {@code fit} with its checks added.
   *
   * @param threads the most threads used, which has no effect on the result
   */
  public static Results addTo(Results results, Fit fit, int threads) {
    Model model = fit.model();
    Results all =
        results.withFact(
            "fishFingerprint",
            Fingerprint.of(
                model.data(), model.structure().lengthIndex(), model.spec().groups().bySex()));
    Posterior posterior = fit.posterior();
    if (posterior == null && fit.ml().point() == null) {
      return all;
    }
    List<Snapshot> snapshots = snapshots(fit);
    DistinctFish distinct = DistinctFish.of(model);
    List<Findings> parts =
        Parallel.map(
            3,
            threads,
            part -> {
              Findings findings = new Findings();
              if (part == 0) {
                LengthsCheck.add(model, snapshots.get(0).point, findings);
                Outliers.add(model, distinct, snapshots, findings);
              } else if (part == 1) {
                addFitAndPriors(fit, snapshots, findings, threads);
              } else if (posterior != null) {
                CrossValidation.add(model, posterior.draws(), distinct, findings, threads);
                MlAgreement.add(fit, posterior, findings);
              }
              return findings;
            });
    for (Findings findings : parts) {
      all = findings.addTo(all);
    }
    return all;
  }

  private static void addFitAndPriors(
      Fit fit, List<Snapshot> snapshots, Findings findings, int threads) {
    Model model = fit.model();
    Spread spread = Spread.of(model.spec().studentDf(), 0);
    List<Snapshot> few =
        Arrays.stream(evenly(snapshots.size(), PREDICTIVE_DRAWS)).mapToObj(snapshots::get).toList();
    LengthCells cells = new LengthCells(model, spread, few);
    List<Misfit> frequencies = FrequencyCheck.add(model, spread, cells, few, findings);
    AgesAtLengthCheck.add(model, cells, few, findings);
    AgreementCheck.add(model, cells, few, findings);
    findings.table("checks.csv", findings.judgements());
    List<Sensitivity> sensitivities = PriorSensitivity.add(fit, findings, threads);
    List<Separation.Pair> pairs = Separation.add(model, spread, snapshots, findings);
    if (model.ordersMeans()) {
      ModesCheck.add(fit, pairs, sensitivities, frequencies, findings, threads);
    }
  }

  private static List<Snapshot> snapshots(Fit fit) {
    Model model = fit.model();
    Posterior posterior = fit.posterior();
    if (posterior == null) {
      return List.of(new Snapshot(model, Objects.requireNonNull(fit.ml().point()), 0));
    }
    int affordable = CELLS / (model.compositions().size() * model.ages().size());
    Draws draws = posterior.draws();
    IntFunction<Point> points = model.points(draws);
    int logLikelihood = draws.indexOf("loglik__");
    List<Snapshot> snapshots = new ArrayList<>();
    for (int draw : evenly(draws.size(), Math.max(FEWEST_DRAWS, Math.min(DRAWS, affordable)))) {
      snapshots.add(new Snapshot(model, points.apply(draw), draws.value(logLikelihood, draw)));
    }
    return snapshots;
  }

  /** At most {@code wanted} evenly spaced indices below {@code size}. */
  static int[] evenly(int size, int wanted) {
    int[] indices = new int[Math.min(size, wanted)];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = (int) ((i + 0.5) * size / indices.length);
    }
    return indices;
  }
}
