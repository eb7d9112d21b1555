package org.otobayes.fit.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.diagnostics.PowerScaling;
import org.otobayes.diagnostics.Sensitivity;
import org.otobayes.diagnostics.Summary;
import org.otobayes.error.internal.Words;
import org.otobayes.fit.Fit;
import org.otobayes.fit.FitTables;
import org.otobayes.fit.Posterior;
import org.otobayes.math.Draws;
import org.otobayes.math.Parallel;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;

/**
 * Power-scaling of the priors. Nearly every fit has something that answers to its prior, such as an
 * age with no fish, so the user is told only of shifts large enough to change a conclusion.
 */
final class PriorSensitivity {
  private static final int MOST_DRAWS = 2000;

  /** A proportion matters if doubling the priors' weight moves it this far, and this many SDs. */
  private static final double SHIFT = 0.02;

  private static final double SHIFT_IN_SDS = 0.5;

  /** A prior that moves its parameter this many SDs lies about 3 SDs from what the data say. */
  private static final double CONFLICT_IN_SDS = 1;

  /** An age whose proportion is below this, at its 95% point, has almost no fish. */
  private static final double SCARCE = 0.02;

  private PriorSensitivity() {}

  /** Adds the check, and returns the sensitivities of the proportions for which it matters. */
  static List<Sensitivity> add(Fit fit, Findings findings, int threads) {
    Posterior posterior = fit.posterior();
    if (posterior == null) {
      return List.of();
    }
    Model model = fit.model();
    Draws draws = posterior.draws();
    int[] chosen = Checks.evenly(draws.size(), MOST_DRAWS);
    PowerScaling scaling =
        PowerScaling.of(thinned(draws, "lprior__", chosen), thinned(draws, "loglik__", chosen));
    List<String> names = new ArrayList<>();
    FitTables.compositionRows(model).forEach(row -> names.add(row.variable()));
    int proportions = names.size();
    Set<String> declared = new HashSet<>();
    for (Parameter parameter : model.parameters()) {

      if (!parameter.isFixed() && !parameter.slot().isShrunken() && !parameter.slot().isSpread()) {
        names.add(parameter.name());
        if (parameter.source() == Parameter.Source.DECLARED) {
          declared.add(parameter.name());
        }
      }
    }
    List<Sensitivity> all =
        Parallel.map(
            names.size(),
            threads,
            v -> scaling.sensitivity(names.get(v), thinned(draws, names.get(v), chosen)));
    Map<String, Summary> summaries = new HashMap<>();
    posterior.summaries().forEach(summary -> summaries.put(summary.variable(), summary));
    ResultTable.Builder table =
        ResultTable.withColumns(
            "variable",
            "prior",
            "likelihood",
            "prior_shift",
            "likelihood_shift",
            "change",
            "diagnosis",
            "matters");
    List<Sensitivity> moved = new ArrayList<>();
    List<String> changes = new ArrayList<>();
    List<String> conflicts = new ArrayList<>();
    for (int v = 0; v < all.size(); v++) {
      Sensitivity one = all.get(v);
      Summary summary = Objects.requireNonNull(summaries.get(one.variable()));
      double change = one.priorShift() * summary.sd();
      double inSds = Math.abs(one.priorShift());
      boolean matters =
          v < proportions
              ? Math.abs(change) >= SHIFT && inSds >= SHIFT_IN_SDS
              : declared.contains(one.variable())
                  && inSds >= CONFLICT_IN_SDS
                  && one.priorShift() * one.likelihoodShift() < 0;
      if (matters && v < proportions) {
        moved.add(one);
        changes.add(one.variable() + " by " + Words.number(change, 2));
      } else if (matters) {
        conflicts.add(one.variable());
      }
      // The published rule also calls it conflict when a prior merely shapes a tail.
      boolean tailOnly =
          one.diagnosis() == Sensitivity.Diagnosis.PRIOR_DATA_CONFLICT && inSds < SHIFT_IN_SDS;
      String diagnosis = tailOnly ? "" : one.diagnosis().label();
      boolean scarce =
          v < proportions && summary.q95() < SCARCE && one.prior() >= Sensitivity.THRESHOLD;
      table.add(
          one.variable(),
          one.prior(),
          one.likelihood(),
          one.priorShift(),
          one.likelihoodShift(),
          change,
          scarce ? "few fish, so it rests on its prior" : diagnosis,
          matters);
    }
    findings.table("prior-sensitivity.csv", table.build());
    if (fit.converged() && scaling.reliable()) {
      tell(changes, conflicts, findings);
    }
    return moved;
  }

  private static void tell(List<String> changes, List<String> conflicts, Findings findings) {
    if (!changes.isEmpty()) {
      findings.warn(
          Kind.PRIOR_SENSITIVITY,
          "The composition depends on the priors: doubling their weight would move "
              + Words.some(changes)
              + ". Make sure that they say what you believe, or age more fish.");
    }
    if (!conflicts.isEmpty()) {
      findings.warn(
          Kind.PRIOR_CONFLICT,
          "The data pull against the declared priors at "
              + Words.some(conflicts)
              + ". Check those priors and their units, or widen them.");
    }
  }

  private static double[] thinned(Draws draws, String name, int[] chosen) {
    int column = draws.indexOf(name);
    double[] values = new double[chosen.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = draws.value(column, chosen[i]);
    }
    return values;
  }
}
