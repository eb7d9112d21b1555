package org.otobayes.fit.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.otobayes.data.Note.Kind;
import org.otobayes.diagnostics.Summary;
import org.otobayes.error.internal.Words;
import org.otobayes.fit.Estimate;
import org.otobayes.fit.Fit;
import org.otobayes.fit.FitTables;
import org.otobayes.fit.Posterior;
import org.otobayes.model.Parameter;

/** A note on where the posterior and maximum likelihood disagree materially. */
final class MlAgreement {
  /** A proportion disagrees if it is this far, and this many posterior SDs, from the mean. */
  private static final double GAP = 0.02;

  private static final double GAP_IN_SDS = 1;

  /** A parameter disagrees if it is this many posterior SDs from the mean. */
  private static final double PARAMETER_IN_SDS = 2.5;

  private MlAgreement() {}

  static void add(Fit fit, Posterior posterior, Findings findings) {
    if (fit.ml().point() == null || !fit.ml().converged() || !fit.converged()) {
      return;
    }
    Set<String> proportions = new HashSet<>();
    FitTables.compositionRows(fit.model()).forEach(row -> proportions.add(row.variable()));
    Set<String> parameters = new HashSet<>();
    for (Parameter parameter : fit.model().parameters()) {

      if (!parameter.isFixed() && !parameter.slot().isShrunken() && !parameter.slot().isSpread()) {
        parameters.add(parameter.name());
      }
    }
    Map<String, Estimate> estimates = new HashMap<>();
    fit.ml().estimates().forEach(estimate -> estimates.put(estimate.variable(), estimate));
    List<String> names = new ArrayList<>();
    List<String> gaps = new ArrayList<>();
    for (Summary summary : posterior.summaries()) {
      String name = summary.variable();
      Estimate ml = Objects.requireNonNull(estimates.get(name));
      double gap = Math.abs(ml.value() - summary.mean());
      if (proportions.contains(name)
          ? gap >= Math.max(GAP, GAP_IN_SDS * summary.sd())
          : parameters.contains(name)
              && ml.status() == Estimate.Status.INTERIOR
              && gap >= PARAMETER_IN_SDS * summary.sd()) {
        names.add(name);
        gaps.add(
            name
                + " ("
                + Words.number(summary.mean(), 3)
                + " against "
                + Words.number(Math.abs(ml.value()) < 1e-6 ? 0 : ml.value(), 3)
                + ")");
      }
    }
    findings.fact("mlDisagrees", names);
    if (!gaps.isEmpty()) {
      findings.note(
          Kind.MAXIMUM_LIKELIHOOD,
          "The posterior mean and ML differ materially for "
              + Words.some(gaps)
              + ". There the data say little or a prior pulls against them; the posterior's"
              + " interval allows for the first, and prior-sensitivity.csv shows the second.");
    }
  }
}
