package org.otobayes.format.analysis;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.PlusSign;
import org.otobayes.data.TableOptions;
import org.otobayes.data.TotalCatch;
import org.otobayes.fit.RunSettings;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.format.analysis.SampleSource.RowPerReading;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.Lengths;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;

/** Turns an analysis back into the maps and lists of an analysis file. */
final class AnalysisWriter {
  private final @Nullable Path folder;

  /** Paths are written relative to {@code folder}, or absolute when there is none. */
  AnalysisWriter(@Nullable Path folder) {
    this.folder = folder == null ? null : folder.toAbsolutePath().normalize();
  }

  /** Keys in the order added, without those that are null or empty. */
  private static final class Entry {
    private final Map<String, Object> map = new LinkedHashMap<>();

    Entry put(String key, @Nullable Object value) {
      boolean empty =
          (value instanceof Collection<?> items && items.isEmpty())
              || (value instanceof Map<?, ?> keys && keys.isEmpty())
              || "".equals(value);
      if (value != null && !empty) {
        map.put(key, value);
      }
      return this;
    }

    Entry putUnlessZero(String key, double value) {
      return put(key, value == 0 ? null : value);
    }
  }

  Map<String, Object> write(Analysis analysis) {
    ModelSpec model = analysis.model();
    Double df = model.studentDf();
    Lengths lengths = model.lengths();
    Entry file =
        new Entry()
            .put("ages", model.ages() == null ? null : range(model.ages()))
            .put("plusGroup", model.plusGroup());
    if (!model.measurements().isEmpty()) {
      file.put("measurements", model.measurements().stream().map(m -> measurement(m)).toList())
          .put("lengthColumn", model.lengthColumn())
          .put("lengths", lengths == null ? null : lengths.key())
          .put("correlation", model.correlation().name().toLowerCase(Locale.ROOT))
          .put("distribution", df == null ? "normal" : Map.of("studentT", Map.of("df", df)));
    }
    GroupKeys.write(model.groups()).forEach(file::put);
    file.put("readers", readers(model.readers(), analysis.readerIds()))
        .put("samples", analysis.samples().stream().map(this::sample).toList())
        .put("tails", byComposition(model.tails(), AnalysisWriter::range))
        .put("catch", byComposition(analysis.catches(), AnalysisWriter::totalCatch));
    analysis.tables().forEach(table -> file.put(table.kind().key(), sideTable(table)));
    return file.put("priors", PriorsFile.toMap(model.priors()))
        .put("sampler", sampler(analysis.sampler()))
        .map;
  }

  private static Map<String, Object> range(AgeRange ages) {
    return new Entry().put("min", ages.min()).put("max", ages.max()).map;
  }

  private static Map<String, Object> measurement(MeasurementSpec measurement) {
    return new Entry()
        .put("column", measurement.column())
        .put("transform", measurement.log() ? "log" : "none")
        .put("mean", curve(measurement.mean()))
        .put("sd", curve(measurement.sd()))
        .putUnlessZero("classWidth", measurement.classWidth())
        .map;
  }

  private static @Nullable Object curve(@Nullable CurveSpec curve) {
    if (curve == null) {
      return null;
    }
    if (curve.sameAs() != null) {
      return Map.of("sameAs", curve.sameAs());
    }
    Entry entry =
        new Entry()
            .put("form", curve.form())
            .put("knots", curve.knots())
            .put("cv", curve.cv() ? true : null)
            .put("from", curve.from())
            .putUnlessZero("offset", curve.offset());
    return entry.map.size() == 1 ? curve.form() : entry.map;
  }

  private List<Map<String, Object>> readers(List<ReaderSpec> readers, ReaderIds ids) {
    Map<String, String> templates = new LinkedHashMap<>(ids.columns());
    List<Map<String, Object>> entries = new ArrayList<>();
    for (ReaderSpec reader : readers) {
      Entry entry =
          new Entry()
              .put("column", reader.column())
              .put("readerId", templates.remove(reader.column()))
              .put("yearsBefore", ids.yearsBefore().get(reader.column()))
              .put("error", reader.error());
      if (reader.matrix() != null) {
        entry.put("file", path(Path.of(reader.matrix().file())));
      } else if (!reader.isExact()) {
        entry
            .put("mean", curve(reader.mean()))
            .put("sd", curve(reader.sd()))
            .put("gross", reader.gross())
            .put("exactThrough", reader.exactThrough())
            .putUnlessZero("soften", reader.soften());
      }
      entries.add(entry.map);
    }
    templates.forEach(
        (column, id) ->
            entries.add(
                new Entry()
                    .put("column", column)
                    .put("readerId", id)
                    .put("yearsBefore", ids.yearsBefore().get(column))
                    .map));
    return entries;
  }

  private Map<String, Object> sample(SampleSource sample) {

    Entry entry =
        new Entry()
            .put("file", path(sample.file()))
            .put("dataSet", sample.dataSet())
            .put("design", sample.design().key())
            .put("composition", sample.composition())
            .put("where", where(sample.where()))
            .put("by", sample.by());
    for (Role role : Role.values()) {
      entry.put(role.key(), sample.columns().get(role));
    }
    String size = sample.sampleSize();
    entry
        .put("sampleSize", Cells.isNumber(size) ? Double.valueOf(Cells.canonical(size)) : size)
        .put("alsoInLengths", sample.alsoInLengths() ? true : null);
    String sex = sample.columns().get(Role.SEX);
    if (sex != null && !sample.sexCodes().isEmpty()) {
      entry.put(Role.SEX.key(), GroupKeys.writeSex(sex, sample.sexCodes()));
    }
    RowPerReading rows = sample.readings();
    if (rows != null) {
      entry.put(
          "readings",
          new Entry()
              .put("fish", rows.fish())
              .put("reader", rows.reader())
              .put("age", rows.age())
              .map);
    }
    return withOptions(entry, sample.table());
  }

  private Map<String, Object> sideTable(SideTable table) {
    Entry entry = new Entry().put("file", path(table.file())).put("where", where(table.where()));
    for (SideTable.Column column : SideTable.Column.values()) {
      entry.put(column.key(), table.columns().get(column));
    }
    entry
        .put("scale", table.scale() == 1 ? null : table.scale())
        .put("lengthWeight", lengthWeight(table.lengthWeight()));
    return withOptions(entry, table.table());
  }

  private static Map<String, Object> where(Map<String, List<String>> filters) {
    Map<String, Object> where = new LinkedHashMap<>();
    filters.forEach((name, kept) -> where.put(name, kept.size() == 1 ? kept.get(0) : kept));
    return where;
  }

  private static Map<String, Object> withOptions(Entry entry, TableOptions options) {
    Map<String, Double> widths = options.classWidths();
    return entry
        .put("sheet", options.sheet())
        .put("delimiter", options.delimiter())
        .put("decimal", options.decimal())
        .put("encoding", options.encoding())
        .put("headerRow", options.headerRow())
        .put("missing", options.missing())
        .put("classWidth", widths.containsKey("") ? widths.get("") : widths)
        .put("real", options.real())
        .put("plusSign", Optional.ofNullable(options.plusSign()).map(PlusSign::key).orElse(null))
        .map;
  }

  private String path(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    Path shown =
        folder != null && Objects.equals(folder.getRoot(), absolute.getRoot())
            ? folder.relativize(absolute)
            : absolute;
    return shown.toString().replace(File.separatorChar, '/');
  }

  private static <T> Map<String, Object> byComposition(
      Map<String, T> values, Function<T, Map<String, Object>> write) {
    T forAll = values.get(Analysis.EVERY_COMPOSITION);
    if (forAll != null && values.size() == 1) {
      return write.apply(forAll);
    }
    Map<String, Object> map = new TreeMap<>();
    values.forEach((label, value) -> map.put(label, write.apply(value)));
    return map;
  }

  private static Map<String, Object> totalCatch(TotalCatch total) {

    return new Entry()
        .put(total.inWeight() ? "weight" : "numbers", total.amount())
        .put("lengthWeight", lengthWeight(total.lengthWeight()))
        .map;
  }

  private static @Nullable Object lengthWeight(TotalCatch.@Nullable LengthWeight curve) {
    return curve == null ? null : new Entry().put("a", curve.a()).put("b", curve.b()).map;
  }

  private static Map<String, Object> sampler(RunSettings settings) {
    return new Entry()
        .put("method", settings.method())
        .put("gradient", settings.gradient())
        .put("chains", settings.chains())
        .put("warmup", settings.warmup())
        .put("draws", settings.draws())
        .put("targetAccept", settings.targetAccept())
        .put("maxDepth", settings.maxDepth())
        .put("seed", settings.seed())
        .map;
  }
}
