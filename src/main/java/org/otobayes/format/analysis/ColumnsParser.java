package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.format.Document;
import org.otobayes.format.analysis.SampleSource.RowPerReading;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.curve.Forms;
import org.otobayes.model.reading.ErrorFamilies;

/** The {@code measurements} and {@code readers} of an analysis file. */
final class ColumnsParser {
  static final List<String> MEASUREMENT_KEYS =
      List.of("column", "transform", "mean", "sd", "classWidth");
  static final List<String> READER_KEYS =
      List.of(
          "column",
          "error",
          "mean",
          "sd",
          "file",
          "gross",
          "exactThrough",
          "soften",
          "readerId",
          "yearsBefore");
  static final List<String> ERRORS = ErrorFamilies.names();
  static final List<String> TRANSFORMS = List.of("none", "identity", "log");

  private final @Nullable AgeRange ages;
  private final Map<String, Document> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> idColumns = new LinkedHashMap<>();
  private final Map<String, Set<String>> statedKeys = new HashMap<>();
  private final Map<String, String> yearsBefore = new HashMap<>();
  private final List<MeasurementSpec> measurements;
  private final List<ReaderSpec> readers;

  ColumnsParser(Document root, List<SampleSource> samples, @Nullable AgeRange ages) {
    this.ages = ages;
    List<Document> measured = entriesOf(root, "measurements", Limits.MEASUREMENTS);
    List<Document> read = entriesOf(root, "readers", Limits.READERS);
    SharedCurves.Blame blame =
        (column, problem) -> entries.getOrDefault(column, root).error(problem);
    measurements =
        SharedCurves.ofMeasurements(measured.stream().map(this::measurement).toList(), blame);

    List<RowPerReading> layouts =
        samples.stream().flatMap(sample -> Stream.ofNullable(sample.readings())).toList();
    List<ReaderSpec> declared = new ArrayList<>();
    for (Document node : read) {
      declared.add(reader(node, read.size() == 1 && layouts.isEmpty()));
    }
    for (RowPerReading layout : layouts) {
      Optional<String> template =
          declared.stream()
              .map(ReaderSpec::column)
              .filter(layout.age()::equalsIgnoreCase)
              .findAny();
      if (template.isEmpty()) {
        declared.add(new ReaderSpec(layout.age(), "normal", null, null, null, false, null, 0));
      }
      idColumns.putIfAbsent(template.orElse(layout.age()), layout.reader());
    }
    readers = idColumns.isEmpty() ? SharedCurves.ofReaders(declared, blame) : declared;
    if (measurements.isEmpty() && readers.isEmpty()) {
      throw root.error(
          "there is nothing to fit. Add a measurement, as in measurements: [{column: length}], or"
              + " a reader, as in readers: [{column: age}].");
    }
  }

  List<MeasurementSpec> measurements() {
    return measurements;
  }

  List<ReaderSpec> readers() {
    return readers;
  }

  ReaderIds readerIds() {
    return new ReaderIds(idColumns, idColumns.isEmpty() ? Map.of() : statedKeys, yearsBefore);
  }

  /** The name of a column. */
  static String name(Document node) {
    if (node.text().isBlank()) {
      throw node.error("the name is empty. Give the column's header.");
    }
    return node.text().strip();
  }

  private static List<Document> entriesOf(Document root, String key, int most) {
    List<Document> items = root.items(key);
    if (items.size() > most) {
      throw root.require(key)
          .error("there are " + items.size() + ", and the limit is " + most + ". Use fewer.");
    }
    return items;
  }

  private String column(Document node, List<String> keys) {
    String column = name(node.isValue() ? node : node.allow(keys).require("column"));
    Document earlier = entries.put(column, node);
    if (earlier != null) {
      throw node.error(
          "the column \"" + column + "\" is already used at " + earlier.place() + ". Use it once.");
    }
    return column;
  }

  private MeasurementSpec measurement(Document node) {
    String column = column(node, MEASUREMENT_KEYS);
    if (node.isValue()) {
      return MeasurementSpec.of(column);
    }
    return new MeasurementSpec(
        column,
        node.get("transform").filter(word -> word.choice(TRANSFORMS).equals("log")).isPresent(),
        node.get("mean").map(CurveParser.MEASUREMENT_MEAN::parse).orElse(null),
        node.get("sd").map(CurveParser.MEASUREMENT_SD::parse).orElse(null),
        node.get("classWidth").map(ColumnsParser::notNegative).orElse(0.0));
  }

  private ReaderSpec reader(Document node, boolean alone) {
    String column = column(node, READER_KEYS);
    if (node.isValue()) {
      statedKeys.put(column, Set.of());
      return new ReaderSpec(column, alone ? "exact" : "normal", null, null, null, false, null, 0);
    }
    List<String> stated = READER_KEYS.stream().filter(node::has).toList();
    statedKeys.put(column, Set.copyOf(stated));
    node.get("readerId").ifPresent(ids -> idColumns.put(column, name(ids)));
    node.get("yearsBefore")
        .map(years -> years.isNumber() ? "" + AnalysisParser.age(years) : name(years))
        .ifPresent(years -> yearsBefore.put(column, years));
    String error =
        node.get("error")
            .map(word -> word.choice(ERRORS))
            .orElse(node.has("file") ? "matrix" : alone && stated.size() == 1 ? "exact" : "normal");
    ReaderSpec reader =
        new ReaderSpec(
            column,
            error,
            node.get("mean").map(CurveParser.READER_MEAN::parse).orElse(null),
            node.get("sd").map(CurveParser.READER_SD::parse).orElse(null),
            error.equals("matrix") ? MatrixFile.read(node.require("file").path(), ages) : null,
            node.get("gross").map(Document::flag).orElse(false),
            node.get("exactThrough").map(AnalysisParser::age).orElse(null),
            node.get("soften").map(ColumnsParser::notNegative).orElse(0.0));
    if (!SharedCurves.hasCurves(reader)) {
      refuse(
          reader.mean() != null && !reader.mean().form().equals(Forms.UNBIASED),
          node,
          "mean",
          error);
      refuse(reader.sd() != null, node, "sd", error);
      refuse(reader.gross(), node, "gross", error);
      refuse(reader.exactThrough() != null, node, "exactThrough", error);
    }
    refuse(node.has("file") && !error.equals("matrix"), node, "file", error);
    refuse(reader.soften() > 0 && !error.equals("interval"), node, "soften", error);
    return reader;
  }

  private static void refuse(boolean given, Document reader, String key, String error) {
    if (given) {
      throw InputException.at(
          reader.require(key).place(),
          "this has no meaning when error is " + error + ". Remove it, or choose another error.");
    }
  }

  private static double notNegative(Document node) {
    return node.number() == 0 ? 0 : node.positive();
  }
}
