package org.otobayes.results.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Results;
import org.otobayes.fit.Fit;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.carry.Conflicts;
import org.otobayes.fit.carry.Conflicts.Finding;
import org.otobayes.fit.carry.PriorSummary;
import org.otobayes.fit.carry.SavedPosterior;
import org.otobayes.format.PriorFile;
import org.otobayes.format.analysis.Loaded;

/** Adds to a fit's results the priors used, and the prior for a later analysis. */
final class PriorResults {
  private PriorResults() {}

  static Results add(Results results, Loaded loaded, Fit fit, int threads) {
    Posterior posterior = fit.posterior();
    if (posterior == null) {
      return results;
    }
    PriorSummary priors = PriorSummary.of(fit.model());
    List<Finding> findings = priors.conflicts().afterSampling(posterior.draws());
    List<String> warnings = new ArrayList<>(priors.conflicts().beforeSampling());
    warnings.addAll(Conflicts.warnings(findings));
    Set<String> conflicts = new LinkedHashSet<>();
    findings.forEach(finding -> conflicts.add(finding.name()));
    List<Boolean> inConflict =
        fit.model().parameters().stream().map(p -> conflicts.contains(p.name())).toList();
    String fish = results.fact("dataChecksum").text();
    return results
        .withTable(
            "priors.csv", priors.parameters(posterior.draws()).withColumn("conflict", inConflict))
        .withFact("priorConflicts", List.copyOf(conflicts))
        .withNotes(Kind.PRIOR_CONFLICT.warnings(warnings))
        .withDocument(
            PriorFile.NAME, PriorFile.toMap(SavedPosterior.of(fit.model(), posterior, fish)));
  }
}
