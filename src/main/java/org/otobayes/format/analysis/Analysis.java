package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.otobayes.data.TotalCatch;
import org.otobayes.fit.RunSettings;
import org.otobayes.format.Document;
import org.otobayes.format.internal.results.InputPaths;
import org.otobayes.model.Lengths;
import org.otobayes.model.ModelSpec;

/**
 * An analysis as the user states it, before any table is read.
 *
 * @param source the file that it came from, as messages give it
 * @param model the model; readers named by IDs appear only in {@link Loaded#model()}
 * @param samples where the fish are
 * @param readerIds the age columns whose readers another column names
 * @param sampler how to sample
 * @param catches by composition label, the total catch; {@link #EVERY_COMPOSITION} serves each
 *     composition that is not named
 * @param documents the files that were read to make it
 * @param notes what the user should be told about how it was made
 * @param tables the tables of hauls, strata and landings, at most one of each
 */
public record Analysis(
    String source,
    ModelSpec model,
    List<SampleSource> samples,
    ReaderIds readerIds,
    RunSettings sampler,
    Map<String, TotalCatch> catches,
    List<Path> documents,
    List<String> notes,
    List<SideTable> tables) {

  /** The label that stands for every composition that is not named. */
  public static final String EVERY_COMPOSITION = "*";

  /** Copies the collections. */
  public Analysis {
    samples = List.copyOf(samples);
    catches = Collections.unmodifiableMap(new TreeMap<>(catches));
    documents = List.copyOf(documents);
    notes = List.copyOf(notes);
    tables = List.copyOf(tables);
  }

  /** An analysis with no table of hauls, strata or landings. */
  public Analysis(
      String source,
      ModelSpec model,
      List<SampleSource> samples,
      ReaderIds readerIds,
      RunSettings sampler,
      Map<String, TotalCatch> catches,
      List<Path> documents,
      List<String> notes) {
    this(source, model, samples, readerIds, sampler, catches, documents, notes, List.of());
  }

  /** This model of these samples, with every other default. */
  public static Analysis of(String source, ModelSpec model, List<SampleSource> samples) {
    return new Analysis(
        source,
        model,
        samples,
        ReaderIds.NONE,
        RunSettings.DEFAULTS,
        Map.of(),
        List.of(),
        List.of());
  }

  /** Reads an analysis file, or the analysis recorded in a {@code fit.json}. */
  public static Analysis read(Path file) {
    Document document = Document.read(file);
    boolean recorded = document.has("formatVersion") && document.has("analysis");
    List<String> changed = new ArrayList<>();
    Document stated = recorded ? InputPaths.analysis(document, file, changed::add) : document;
    Analysis analysis = AnalysisParser.parse(stated, file.toString()).withDocument(file);
    for (String note : changed) {
      analysis = analysis.withNote(note);
    }
    // A record states every default, so one that is silent on lengths was fitted as a mixture.
    return recorded && analysis.model().lengths() == null
        ? analysis.withModel(analysis.model().withLengths(Lengths.MIXTURE))
        : analysis;
  }

  /** The analysis that a document, or a part of one, states. */
  public static Analysis parse(Document document) {
    return AnalysisParser.parse(document, document.origin());
  }

  /** Reads the tables. */
  public Loaded load() {
    return new Loader(this, new OpenTables(), false).load();
  }

  /** The content of an analysis file that states this analysis, with absolute paths. */
  public Map<String, Object> toMap() {
    return new AnalysisWriter(null).write(this);
  }

  /** The content of an analysis file, to be kept in {@code folder}, that states this analysis. */
  public Map<String, Object> toMap(Path folder) {
    return new AnalysisWriter(folder).write(this);
  }

  /** This analysis with another model, such as the loaded one with every default filled in. */
  public Analysis withModel(ModelSpec replacement) {
    return new Analysis(
        source, replacement, samples, readerIds, sampler, catches, documents, notes, tables);
  }

  /** This analysis of other samples. */
  public Analysis withSamples(List<SampleSource> replacement) {
    return new Analysis(
        source, model, replacement, readerIds, sampler, catches, documents, notes, tables);
  }

  /** This analysis with other settings for the sampler. */
  public Analysis withSampler(RunSettings replacement) {
    return new Analysis(
        source, model, samples, readerIds, replacement, catches, documents, notes, tables);
  }

  /** This analysis with other total catches. */
  public Analysis withCatches(Map<String, TotalCatch> replacement) {
    return new Analysis(
        source, model, samples, readerIds, sampler, replacement, documents, notes, tables);
  }

  /** This analysis with other tables of hauls, strata and landings. */
  public Analysis withTables(List<SideTable> replacement) {
    return new Analysis(
        source, model, samples, readerIds, sampler, catches, documents, notes, replacement);
  }

  /** Its table of this kind. */
  public Optional<SideTable> table(SideTable.Kind kind) {
    return tables.stream().filter(table -> table.kind() == kind).findFirst();
  }

  /** This analysis with the priors of a file, for whatever its own leave open. */
  public Analysis withPriorsFile(Path file) {
    List<String> overruled = new ArrayList<>();
    Analysis merged =
        withModel(
                model.withPriors(
                    PriorsFile.merge(model.priors(), PriorsFile.read(file), overruled::add)))
            .withDocument(file);
    return overruled.isEmpty()
        ? merged
        : merged.withNote(
            "%s has its own declarations for %s, so those in %s are not used."
                .formatted(source, String.join(", ", overruled), file));
  }

  Analysis withDocument(Path file) {
    List<Path> more = Stream.concat(documents.stream(), Stream.of(file)).toList();
    return new Analysis(source, model, samples, readerIds, sampler, catches, more, notes, tables);
  }

  Analysis withNote(String note) {
    List<String> more = Stream.concat(notes.stream(), Stream.of(note)).toList();
    return new Analysis(
        source, model, samples, readerIds, sampler, catches, documents, more, tables);
  }
}
