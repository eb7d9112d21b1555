package org.otobayes.results.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.classical.readers.Agreement;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Results;
import org.otobayes.fit.ageing.ReaderSelection;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.model.ModelSpec;

/** Assembles what {@code readers} saves. */
public final class AgreementResults {
  public static final String BEST = "best-model.json";

  private AgreementResults() {}

  /** The tables of agreement, after some notes on how the input was read. */
  public static Results of(Loaded loaded, Agreement agreement, List<String> notes) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("analysis", loaded.analysis().toMap());
    facts.put("checksums", loaded.checksums());
    return Results.of("readers", facts, agreement.tables())
        .withNotes(Kind.INPUT.notes(notes))
        .withNotes(loaded.findings())
        .withNotes(Kind.READINGS.notes(readingsLeftOut(loaded)));
  }

  /** Adds the ranking of the usual reading-error models, and an analysis file of the best. */
  public static Results withSelection(
      Results results, Loaded loaded, ModelSpec model, @Nullable String reference, int threads) {
    ReaderSelection selection =
        ReaderSelection.of(model, loaded.data(), reference, variant -> true, threads);
    Results ranked = results.withTable("reader-models.csv", selection.table());
    return selection
        .best()
        .map(best -> loaded.analysis().withModel(selection.modelOf(best.variant())).toMap())
        .map(analysis -> ranked.withDocument(BEST, analysis))
        .orElse(ranked);
  }

  private static List<String> readingsLeftOut(Loaded loaded) {
    boolean any =
        loaded
            .data()
            .fish()
            .flatMap(fish -> fish.readings().stream())
            .anyMatch(reading -> reading.censored() || reading.yearsBefore() > 0);
    return any
        ? List.of("Readings such as 12+, and ages at a mark, are left out of the agreement tables.")
        : List.of();
  }
}
