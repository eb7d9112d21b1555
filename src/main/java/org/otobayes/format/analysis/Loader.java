package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.error.Suggestions;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;

/** Reads an analysis's tables and checks them against it. */
final class Loader {
  private final Analysis analysis;
  private final OpenTables tables;
  private final boolean partOfSeries;
  private final List<String> notes;

  /** One step of a series may lack a column, a sample or a group that other steps have. */
  Loader(Analysis analysis, OpenTables tables, boolean partOfSeries) {
    this.analysis = analysis;
    this.tables = tables;
    this.partOfSeries = partOfSeries;
    this.notes = new ArrayList<>(analysis.notes());
  }

  Loaded load() {
    List<SampleColumns> bound = bind();
    ReaderRoster roster = new ReaderRoster(analysis, bound);
    if (!partOfSeries) {
      requireColumns(bound, roster);
    }
    List<ReaderSpec> readers = roster.readers();
    ModelSpec model = analysis.model().withReaders(readers).withPriors(roster.priors(readers));
    List<LoadedSample> loaded = new ArrayList<>();
    List<SampleSummary> summaries = new ArrayList<>();
    SampleClasses classes = new SampleClasses(bound, model);
    notes.addAll(classes.notes());
    for (SampleColumns columns : bound) {
      SampleRows rows = new SampleRows(columns, model, roster, classes.of(columns));
      SampleSummary summary = rows.summary();
      if (summary.used() == 0 && !partOfSeries) {
        throw emptySample(columns);
      }
      summaries.add(summary);
      loaded.add(new LoadedSample(columns, rows.samples()));
      noteUnmatchedValues(columns);
    }
    if (loaded.stream().allMatch(sample -> sample.parts().isEmpty())) {
      throw bound.isEmpty()
          ? InputException.at(analysis.source(), "there are no samples. Add one.")
          : emptySample(bound.get(0));
    }
    Frames.Framed framed = Frames.join(analysis, tables, loaded);
    List<Sample> samples = framed.samples();
    checkCompositions(samples);
    model = model.withGroups(new LoadedGroups(analysis, samples, partOfSeries, notes).settle());
    noteOverlaps(bound);
    notes.addAll(tables.notes());
    for (String column : roster.withUnnamedReadings()) {
      notes.add(
          "Some ages in \"%s\" have no reader's ID beside them. They count as one more reader, %s."
              .formatted(column, column));
    }
    FishData data =
        new FishData(
            model.measurements().stream().map(MeasurementSpec::column).toList(),
            readers.stream().map(ReaderSpec::column).toList(),
            samples);
    List<Note> findings =
        new ArrayList<>(new SampleScreening(bound, model, data, roster).findings());
    findings.addAll(framed.notes());
    // Last, since all that goes before names a fish by the table and row that it came from.
    List<Sample> merged = AgedAmongMeasured.merge(loaded, samples, model, findings);
    return new Loaded(
        analysis,
        withTailsOf(samples, model),
        new FishData(data.measurements(), data.readers(), merged),
        checksums(),
        summaries,
        notes,
        findings,
        framed.frame());
  }

  /** Leaves out the tails of compositions that this step of a series lacks. */
  private static ModelSpec withTailsOf(List<Sample> samples, ModelSpec model) {
    Map<String, AgeRange> tails = new HashMap<>(model.tails());
    tails
        .keySet()
        .removeIf(label -> !isKnown(label, samples.stream().map(Sample::composition).toList()));
    return model.toBuilder().tails(tails).build();
  }

  private static boolean isKnown(String label, List<String> labels) {
    return label.equals(Analysis.EVERY_COMPOSITION) || labels.contains(label);
  }

  /** Refuses an analysis that names a column which none of its tables has. */
  void requireColumns() {
    List<SampleColumns> bound = bind();
    requireColumns(bound, new ReaderRoster(analysis, bound));
  }

  private List<SampleColumns> bind() {
    return analysis.samples().stream()
        .map(sample -> new SampleColumns(analysis, sample, tables.of(sample)))
        .toList();
  }

  private void requireColumns(List<SampleColumns> bound, ReaderRoster roster) {
    List<Table> read = bound.stream().map(sample -> sample.table).distinct().toList();
    for (String name : columnNames()) {
      if (roster.isNamedById(name) || bound.stream().anyMatch(s -> s.supplied.contains(name))) {
        continue;
      }
      if (read.size() == 1 && roster.idNames().isEmpty()) {
        read.get(0).require(name);
      }
      Set<String> known = new LinkedHashSet<>(roster.idNames());
      read.forEach(table -> known.addAll(table.columns()));
      throw InputException.at(
          analysis.source(),
          "there is no column %s\"%s\" in %s. %s"
              .formatted(
                  roster.idNames().isEmpty() ? "" : "or reader ",
                  name,
                  String.join(" or ", read.stream().map(Table::source).distinct().toList()),
                  Suggestions.remedy(name, known)));
    }
  }

  private List<String> columnNames() {
    return Stream.concat(
            analysis.model().measurements().stream().map(MeasurementSpec::column),
            analysis.model().readers().stream().map(ReaderSpec::column))
        .toList();
  }

  private InputException emptySample(SampleColumns sample) {
    Table table = sample.table;
    String why;
    if (table.rows() == 0) {
      why = "there are no rows below the header. Check that this is the file, or the sheet, meant.";
    } else if (sample.supplied.isEmpty()) {
      why =
          "the file has none of the columns %s. Its columns are %s: rename them to match."
              .formatted(Cells.some(columnNames()), Cells.some(table.columns()));
    } else if (sample.kept.isEmpty()) {
      List<String> filters = new ArrayList<>();
      List<String> found = new ArrayList<>();
      sample
          .source
          .where()
          .forEach(
              (name, values) -> {
                filters.add(name + " = " + String.join(" or ", values));
                found.add(name + " holds " + Cells.some(valuesOf(table, name)));
              });
      why =
          "no row has %s. Change the filter (where): %s."
              .formatted(String.join(" and ", filters), String.join("; ", found));
    } else {
      why =
          "none of its %s rows has a fish with a value in %s. Check the columns%s."
              .formatted(
                  sample.kept.cardinality(),
                  String.join(" or ", sample.supplied),
                  sample.source.where().isEmpty() ? "" : " and the filter");
    }
    return InputException.at(table.source(), "the sample is empty: " + why);
  }

  private static Collection<String> valuesOf(Table table, String column) {
    return Cells.distinct(table, table.require(column), row -> true);
  }

  private void noteUnmatchedValues(SampleColumns sample) {
    sample
        .source
        .where()
        .forEach(
            (name, values) -> {
              if (values.size() > 1 && !partOfSeries) {
                Collection<String> present = valuesOf(sample.table, name);
                values.stream()
                    .filter(v -> !v.equals(Cells.MISSING) && !present.contains(Cells.canonical(v)))
                    .map(v -> "No row of %s has %s = %s.".formatted(sample.table.source(), name, v))
                    .forEach(notes::add);
              }
            });
  }

  private void noteOverlaps(List<SampleColumns> bound) {
    for (int i = 0; i < bound.size(); i++) {
      for (int j = 0; j < i; j++) {
        SampleColumns first = bound.get(j);
        SampleColumns second = bound.get(i);
        if (first.table.equals(second.table)
            && first.kept.intersects(second.kept)
            && first.source.columns().equals(second.source.columns())) {
          notes.add(
              "Samples %s and %s share rows of %s, so those fish count twice."
                  .formatted(j + 1, i + 1, first.table.source()));
        }
      }
    }
  }

  private void checkCompositions(List<Sample> samples) {
    List<String> labels = samples.stream().map(Sample::composition).distinct().toList();
    if (labels.size() > Limits.COMPOSITIONS) {
      throw InputException.at(
          analysis.source(),
          "there are %s compositions, and the limit is %s. Pool some, or fit them as a series."
              .formatted(labels.size(), Limits.COMPOSITIONS));
    }
    if (!partOfSeries) {
      requireLabels("tails", analysis.model().tails().keySet(), labels);
      List<String> parts = new ArrayList<>(labels);
      if (analysis.samples().stream()
          .anyMatch(s -> s.columns().containsKey(SampleSource.Role.SEX))) {
        for (String sex : List.of(Sex.FEMALE.label(), Sex.MALE.label())) {
          labels.forEach(label -> parts.add(label.isEmpty() ? sex : label + "_" + sex));
        }
      }
      requireLabels("catch", analysis.catches().keySet(), parts);
    }
  }

  private void requireLabels(String key, Set<String> named, List<String> labels) {
    for (String label : named.stream().sorted().toList()) {
      if (!isKnown(label, labels)) {
        throw InputException.at(
            analysis.source() + ", " + key,
            "there is no composition \""
                + label
                + "\". "
                + (labels.equals(List.of(""))
                    ? "The samples have no labels, so give it without one."
                    : Suggestions.remedy(label, labels)));
      }
    }
  }

  private Map<String, String> checksums() {
    List<Path> files = new ArrayList<>(analysis.documents());
    analysis.samples().forEach(sample -> files.add(sample.file()));
    analysis.tables().forEach(table -> files.add(table.file()));
    for (ReaderSpec reader : analysis.model().readers()) {
      if (reader.matrix() != null) {
        files.add(Path.of(reader.matrix().file()));
      }
    }
    Map<String, String> checksums = new LinkedHashMap<>();
    files.forEach(file -> checksums.put(file.normalize().toString(), tables.checksum(file)));
    return checksums;
  }
}
