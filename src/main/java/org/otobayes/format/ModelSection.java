package org.otobayes.format;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.FishData;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.format.analysis.SampleSource;
import org.otobayes.model.ModelSpec;

/**
 * Internal. A model stated inside a simulation file or a plan, with the keys of an analysis file.
 */
public final class ModelSection {
  /** The keys of an analysis file that describe fish and readers, and not samples. */
  public static final List<String> KEYS =
      List.of(
          "ages",
          "measurements",
          "lengthColumn",
          "lengths",
          "correlation",
          "distribution",
          "readers",
          "priors");

  /** An analysis must have a sample, though this one is never read. */
  private static final String NO_FILE = "simulated.csv";

  private ModelSection() {}

  /** The model that a section states. Keys other than {@link #KEYS} are passed over. */
  public static ModelSpec parse(Document section) {
    return model(section, new LinkedHashMap<>());
  }

  /** The model that a section states, with the keys it leaves out taken from {@code fallback}. */
  public static ModelSpec parse(Document section, ModelSpec fallback) {
    Map<String, Object> stated =
        Analysis.of("", fallback, List.of(SampleSource.of(Path.of(NO_FILE)))).toMap();
    Map<String, Document> entries = new LinkedHashMap<>(wrap(stated, section).entries());
    entries.keySet().retainAll(KEYS);
    return model(section, entries);
  }

  /** As {@link #parse(Document)}, with one exact reader unless the section names readers. */
  public static ModelSpec parseWithReader(Document section, Document reader) {
    return model(section, new LinkedHashMap<>(Map.of("readers", reader)));
  }

  /**
   * Reads the fish of one sample, with the section's measurements.
   *
   * @param sample as in an analysis file, with the further key {@code age} for the column of ages
   */
  public static FishData load(Document section, Document sample) {
    Map<String, Document> source = new LinkedHashMap<>(sample.entries());
    source.remove("age");
    Map<String, Document> entries = new LinkedHashMap<>();
    entries.put("measurements", section.require("measurements"));
    entries.put("readers", sample.require("age"));
    entries.put("samples", mapping(source, sample));
    return Analysis.parse(mapping(entries, section)).load().data();
  }

  private static ModelSpec model(Document section, Map<String, Document> entries) {
    KEYS.forEach(key -> section.get(key).ifPresent(value -> entries.put(key, value)));
    entries.put("samples", wrap(List.of(Map.of("file", NO_FILE)), section));
    return Analysis.parse(mapping(entries, section)).model();
  }

  private static Document wrap(Object tree, Document at) {
    return Document.of(tree, at.place(), Path.of(""));
  }

  /** Its parts keep their own lines and folders. */
  private static Document mapping(Map<String, Document> entries, Document at) {
    return new Document(new Document.Location(at.place(), Path.of(""), 0, ""), entries, null, null);
  }
}
