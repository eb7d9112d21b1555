package org.otobayes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.fit.Fit;
import org.otobayes.fit.FitTables;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.format.SummaryTables;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.report.Report;

/** What fitting an analysis gave: the fit itself, and the files that can be saved from it. */
public final class Outcome {
  private final Loaded loaded;
  private final Fit fit;
  private final Results results;

  Outcome(
      Loaded loaded,
      Fit fit,
      RunSettings settings,
      Map<String, Double> seconds,
      int threads,
      @Nullable Carried carried) {
    this.loaded = loaded;
    this.fit = fit;
    Results derived = Otobayes.timed("checks", seconds, () -> derive(core(settings), threads));
    this.results =
        (carried == null ? derived : carried.addTo(derived))
            .withFact("timings", new LinkedHashMap<>(seconds));
  }

  /** The model, its posterior and its maximum-likelihood fit. */
  public Fit fit() {
    return fit;
  }

  /** The posterior, which a fit by maximum likelihood alone does not have. */
  public Posterior posterior() {
    Posterior posterior = fit.posterior();
    if (posterior == null) {
      throw new IllegalStateException("only maximum likelihood was asked for");
    }
    return posterior;
  }

  /** Whether the answer passed its convergence checks, those of a raised composition included. */
  public boolean converged() {
    return results.facts().get("verdict") instanceof Map<?, ?> verdict
        && Boolean.TRUE.equals(verdict.get("passed"));
  }

  /** The content of the results folder. */
  public Results results() {
    return results;
  }

  /**
   * Writes the results folder and its report, replacing earlier results only when all is written.
   */
  public void save(Path folder) {
    Report.save(folder, results);
  }

  private Results derive(Results core, int threads) {
    Results all = AssessmentResults.add(core, loaded, fit, threads);
    all = ReaderResults.add(all, loaded, fit, threads);
    all = PriorResults.add(all, loaded, fit, threads);
    all = CheckResults.add(all, loaded, fit, threads);
    return ReportResults.add(all, loaded, fit, threads);
  }

  private Results core(RunSettings settings) {
    Model model = fit.model();
    Posterior posterior = fit.posterior();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("verdict", posterior == null ? mlVerdict() : posterior.verdict().toMap());
    facts.put("warnings", List.of());
    facts.put("notes", List.of());
    facts.put("analysis", loaded.analysis().withModel(model.spec()).withSampler(settings).toMap());
    facts.put("seed", settings.seed());
    facts.put("checksums", loaded.checksums());
    facts.put("dataChecksum", loaded.dataChecksum());
    facts.put(
        "compositions",
        model.compositions().stream().filter(c -> !c.nuisance()).map(Composition::label).toList());
    facts.put("ml", mlFacts(fit.ml()));
    facts.put("kernel", model.kernelName());
    facts.put("vectorKernelAvailable", Kernel.vectorsAvailable());
    Map<String, ResultTable> tables = new LinkedHashMap<>();
    tables.put("composition.csv", FitTables.composition(fit));
    tables.put("ml.csv", FitTables.ml(fit.ml()));
    tables.put("samples.csv", loaded.summaryTable());
    List<Note> notes = new ArrayList<>(Kind.INPUT.notes(loaded.notes()));
    notes.addAll(Kind.MODEL.notes(model.notes()));
    notes.addAll(Kind.SAMPLER.notes(posterior == null ? List.of() : posterior.notes()));
    notes.addAll(Kind.MAXIMUM_LIKELIHOOD.notes(fit.ml().notes()));
    if (posterior == null) {
      return Results.of("ml", facts, tables).withNotes(notes);
    }
    facts.put("gradients", posterior.gradients());
    tables.put("summary.csv", SummaryTables.of(posterior.summaries()));
    return Results.of("fit", facts, tables).withNotes(notes).withDraws(posterior.draws());
  }

  private Map<String, Object> mlVerdict() {
    Map<String, Object> verdict = new LinkedHashMap<>();
    verdict.put("passed", fit.converged());
    verdict.put(
        "headline",
        fit.converged()
            ? "The search for the maximum likelihood converged."
            : "NOT CONVERGED: no proper maximum of the likelihood was found.");
    return verdict;
  }

  private static Map<String, Object> mlFacts(MaximumLikelihood ml) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("converged", ml.converged());
    facts.put("parameters", ml.parameters());
    facts.put("fish", ml.fish());
    if (ml.point() != null) {
      facts.put("loglik", ml.logLikelihood());
      facts.put("aic", ml.aic());
      facts.put("bic", ml.bic());
    }
    return facts;
  }
}
