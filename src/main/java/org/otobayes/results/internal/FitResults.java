package org.otobayes.results.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.assessment.internal.LengthRecords;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.fit.Fit;
import org.otobayes.fit.FitTables;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.fit.checks.Checks;
import org.otobayes.format.SummaryTables;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.math.Parallel;
import org.otobayes.math.internal.Once;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.report.tables.FishSample;
import org.otobayes.report.tables.Frequencies;
import org.otobayes.report.tables.KeyTables;

/** Assembles what {@code fit} and {@code ml} save. */
public final class FitResults {
  private record OfData(Once<String> checksum, Once<ResultTable> lengths) {}

  private FitResults() {}

  /** The results of a fit, with every table and check that applies to it. */
  public static Results of(Loaded loaded, Fit fit, RunSettings settings, int threads) {
    AgeEnds ends = new AgeEnds(fit.model());
    OfData ofData =
        new OfData(
            new Once<>(loaded::dataChecksum), new Once<>(() -> LengthRecords.lengths(fit.model())));
    // What needs only the data is worked out beside the rest.
    Results all =
        Parallel.both(
            threads,
            () ->
                checked(
                    core(loaded, fit, settings).withNotes(ends.notes()),
                    loaded,
                    ofData,
                    fit,
                    threads),
            () -> {
              ofData.checksum.prepare();
              ofData.lengths.prepare();
              return KeyTables.of(fit.model(), loaded.frame(), settings.seed(), threads);
            },
            (checked, keys) -> keys.apply(checked));
    all = Frequencies.addTo(all, fit);
    all = FishSample.addTo(all, fit.model().data());
    return ends.finish(GroupResults.add(GrowthTables.add(all, fit), fit.model()), fit);
  }

  private static Results checked(Results core, Loaded loaded, OfData ofData, Fit fit, int threads) {
    Results all = AssessmentResults.add(core, loaded, fit, threads);
    all = LengthRecords.addTo(all, fit.model(), ofData.lengths.get());
    all = ReaderResults.add(all, loaded, fit, threads);
    all =
        PriorResults.add(all.withFact("dataChecksum", ofData.checksum.get()), loaded, fit, threads);
    return Checks.addTo(all, fit, threads);
  }

  private static Results core(Loaded loaded, Fit fit, RunSettings settings) {
    Model model = fit.model();
    Posterior posterior = fit.posterior();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("verdict", posterior == null ? mlVerdict(fit) : posterior.verdict().toMap());
    facts.put("warnings", List.of());
    facts.put("notes", List.of());
    facts.put("analysis", loaded.analysis().withModel(model.spec()).withSampler(settings).toMap());
    facts.put("seed", settings.seed());
    facts.put("checksums", loaded.checksums());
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
    notes.addAll(loaded.findings());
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

  private static Map<String, Object> mlVerdict(Fit fit) {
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
