package org.otobayes.results.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otobayes.assessment.export.SavedFit;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Fish;
import org.otobayes.data.Reading;
import org.otobayes.data.Results;
import org.otobayes.data.Sample;
import org.otobayes.error.InputException;
import org.otobayes.format.Document;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.model.KnownMatrix;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Structure;

/** Keeps the reading-error model in a fit's results, so that an export needs no other file. */
public final class SavedReaders {
  private static final String MATRICES = "known-matrices.json";

  private SavedReaders() {}

  /** Adds to a fit's results what {@link #read} needs beyond the analysis and the draws. */
  static Results add(Results results, Model model) {
    List<ReaderSpec> readers = model.spec().readers();
    double[] readings = new double[readers.size()];
    for (Sample sample : model.data().samples()) {
      for (Fish fish : sample.fish()) {
        for (Reading reading : fish.readings()) {
          readings[reading.reader()] += fish.count();
        }
      }
    }
    Results all =
        results.withFact(
            SavedFit.READERS,
            IntStream.range(0, readings.length)
                .boxed()
                .sorted(Comparator.comparingDouble(reader -> -readings[reader]))
                .map(reader -> readers.get(reader).column())
                .toList());
    Map<String, Object> matrices = new LinkedHashMap<>();
    for (ReaderSpec reader : readers) {
      KnownMatrix matrix = reader.matrix();
      if (matrix != null) {
        Map<String, Object> saved = new LinkedHashMap<>();
        saved.put("youngest", matrix.ages().min());
        saved.put("rows", matrix.rows());
        matrices.put(reader.column(), saved);
      }
    }
    return matrices.isEmpty() ? all : all.withDocument(MATRICES, Map.of("readers", matrices));
  }

  /** The fit's reading-error model. Known matrices come from the results, not from their files. */
  public static Structure read(Path folder, Results results) {
    String source = folder.resolve("fit.json").toString();
    if (!(results.facts().get("analysis") instanceof Map<?, ?> recorded)) {
      throw InputException.at(source, "it records no analysis. Run the fit again.");
    }
    Map<Object, Object> analysis = new LinkedHashMap<>(recorded);
    analysis.remove("priors");
    List<String> fitted = results.sentences(SavedFit.READERS);
    if (analysis.get("readers") instanceof List<?> entries) {
      List<Map<Object, Object>> kept = new ArrayList<>();
      for (Object entry : entries) {
        // The entry of a column with reader IDs is only a template for the readers fitted.
        if (entry instanceof Map<?, ?> keys
            && fitted.contains(String.valueOf(keys.get("column")))) {
          kept.add(selfContained(keys));
        }
      }
      analysis.put("readers", kept);
    }
    ModelSpec spec = Analysis.parse(Document.of(analysis, source, folder)).model();
    Map<String, Document> matrices =
        Document.of(results.documents().getOrDefault(MATRICES, Map.of()), MATRICES, folder)
            .get("readers")
            .map(Document::entries)
            .orElse(Map.of());
    List<ReaderSpec> readers = new ArrayList<>();
    for (ReaderSpec reader : spec.readers()) {
      Document saved = matrices.get(reader.column());
      // Parsing gives a table with a row for each reading its template again.
      if (fitted.contains(reader.column())) {
        readers.add(saved == null ? reader : known(reader.column(), saved));
      }
    }
    return Structure.of(
        ModelSpec.builder().ages(spec.ages()).readers(readers).priors(spec.priors()).build());
  }

  private static Map<Object, Object> selfContained(Map<?, ?> reader) {
    Map<Object, Object> keys = new LinkedHashMap<>(reader);
    keys.remove("readerId");
    if (keys.remove("file") != null) {
      keys.put("error", "exact");
    }
    return keys;
  }

  private static ReaderSpec known(String column, Document saved) {
    int youngest = saved.require("youngest").integer(0, 1000);
    List<List<Double>> rows = saved.items("rows").stream().map(Document::numbers).toList();
    AgeRange ages = new AgeRange(youngest, youngest + rows.size() - 1);
    KnownMatrix matrix = new KnownMatrix(MATRICES, ages, rows);
    return new ReaderSpec(column, "matrix", null, null, matrix, false, null, 0);
  }
}
