package org.otobayes.results.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.otobayes.assessment.Assessment;
import org.otobayes.assessment.AssessmentTables;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.SamplingFrame;
import org.otobayes.diagnostics.SamplerHealth;
import org.otobayes.diagnostics.Summary;
import org.otobayes.diagnostics.Verdict;
import org.otobayes.fit.Fit;
import org.otobayes.fit.FitTables;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.fit.Posterior;
import org.otobayes.format.SummaryTables;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.math.Draws;

/** Adds to a fit's results what a stock assessment needs. */
final class AssessmentResults {
  private AssessmentResults() {}

  static Results add(Results results, Loaded loaded, Fit fit, int threads) {
    long seed = results.fact("seed").wholeNumber();
    SamplingFrame frame = loaded.frame();
    Assessment assessment = Assessment.of(fit, loaded.analysis().catches(), frame, seed, threads);
    AssessmentTables tables = new AssessmentTables(assessment);
    Results all = SavedReaders.add(results, fit.model());
    for (Map.Entry<String, ResultTable> table : tables.all().entrySet()) {
      all = all.withTable(table.getKey(), table.getValue());
    }
    all =
        all.withFact("raised", assessment.raised())
            .withNotes(Kind.RAISING.notes(tables.notes()))
            .withNotes(assessment.notes());
    if (frame.factors() != null) {
      Map<String, Object> index = new LinkedHashMap<>();
      index.put("kind", frame.byArea() ? "total" : "mean");
      index.put("effort", frame.effort());
      all = all.withTable("raising.csv", frame.factors()).withFact("index", index);
    }
    return assessment.differsFromFit() ? withVariables(all, assessment) : all;
  }

  /** Puts the raised and added variables wherever the fit's own stand, and judges them too. */
  private static Results withVariables(Results results, Assessment assessment) {
    MaximumLikelihood ml = assessment.fit().ml();
    MaximumLikelihood raised =
        new MaximumLikelihood(
            ml.point(),
            ml.converged(),
            ml.logLikelihood(),
            ml.parameters(),
            ml.fish(),
            List.copyOf(assessment.estimates().values()),
            ml.notes());
    Results all = results.withTable("ml.csv", FitTables.ml(raised));
    Posterior posterior = assessment.fit().posterior();
    Draws draws = assessment.draws();
    if (posterior == null || draws == null) {
      return all;
    }
    List<Summary> summaries = List.copyOf(assessment.summaries().values());
    int maxDepth =
        Objects.requireNonNullElse(
            posterior.settings().maxDepth(), SamplerHealth.DEFAULT_MAX_DEPTH);
    Verdict verdict = Verdict.of(draws, summaries, maxDepth);
    all =
        all.withDraws(draws)
            .withTable("summary.csv", SummaryTables.of(summaries))
            .withFact("verdict", verdict.toMap());
    if (posterior.verdict().passed() && !verdict.passed()) {
      String problems = String.join(" ", verdict.problems());
      return all.withNote(
          Kind.NOT_CONVERGED.warning(
              "The raised draws have NOT CONVERGED. " + problems + " Ask for more --draws."));
    }
    return all;
  }
}
