package org.otobayes.format.analysis;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.otobayes.data.Design;
import org.otobayes.data.PlusSign;
import org.otobayes.data.TableOptions;
import org.otobayes.error.Limits;
import org.otobayes.format.Document;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.format.analysis.SampleSource.RowPerReading;

/** One entry of {@code samples}. */
final class SampleParser {
  static final List<String> KEYS =
      List.of(
          "file",
          "design",
          "count",
          "sampleSize",
          "alsoInLengths",
          "where",
          "composition",
          "by",
          "id",
          "cluster",
          "stratum",
          "weight",
          "bodyWeight",
          "sex",
          "year",
          "date",
          "month",
          "yearFraction",
          "readings",
          "dataSet",
          "sheet",
          "delimiter",
          "decimal",
          "encoding",
          "headerRow",
          "missing",
          "real",
          "plusSign",
          "classWidth");
  static final List<String> DESIGNS = Arrays.stream(Design.values()).map(Design::key).toList();

  private SampleParser() {}

  static SampleSource parse(Document node) {
    if (node.isValue()) {
      return SampleSource.of(node.path());
    }
    node.allow(KEYS);
    Map<Role, String> columns = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      node.get(role.key())
          .map(key -> role == Role.SEX ? GroupKeys.sexColumn(key) : key)
          .ifPresent(column -> columns.put(role, ColumnsParser.name(column)));
    }
    boolean alsoInLengths = node.get("alsoInLengths").map(Document::flag).orElse(false);
    Design design = node.get("design").map(SampleParser::design).orElse(Design.RANDOM);
    if (alsoInLengths && design == Design.RANDOM_AT_AGE) {
      throw node.error(
          "fish that are alsoInLengths must have been picked at random or by length, and not by age. Remove one of the two keys.");
    }
    return new SampleSource(
        node.require("file").path(),
        node.get("dataSet").map(n -> n.integer(1, Limits.COMPOSITIONS)).orElse(null),
        tableOptions(node),
        alsoInLengths ? Design.LENGTH_STRATIFIED : design,
        node.get("composition").map(SampleParser::label).orElse(""),
        node.get("where").map(SampleParser::where).orElse(Map.of()),
        node.items("by").stream().map(ColumnsParser::name).distinct().toList(),
        columns,
        node.get("readings").map(SampleParser::readings).orElse(null),
        node.get("sex").map(GroupKeys::sexCodes).orElse(Map.of()),
        alsoInLengths,
        node.get("sampleSize").map(size -> size.text().strip()).orElse(""));
  }

  static TableOptions tableOptions(Document node) {
    return new TableOptions(
        node.get("sheet").map(Document::text).orElse(null),
        node.get("delimiter").map(Document::text).orElse(null),
        node.get("decimal").map(Document::text).orElse(null),
        node.get("encoding").map(Document::text).orElse(null),
        node.get("headerRow").map(n -> n.integer(1, Limits.ROWS)).orElse(null),
        node.items("missing").stream().map(n -> n.isNull() ? "" : n.text()).toList(),
        node.items("real").stream().map(ColumnsParser::name).toList(),
        node.get("plusSign").map(SampleParser::plusSign).orElse(null),
        node.get("classWidth").map(SampleParser::classWidths).orElse(Map.of()));
  }

  private static Design design(Document node) {
    String key = node.choice(DESIGNS);
    return Arrays.stream(Design.values()).filter(d -> d.key().equals(key)).findAny().orElseThrow();
  }

  private static Map<String, Double> classWidths(Document node) {
    Map<String, Double> widths = new LinkedHashMap<>();
    (node.isValue() ? Map.of("", node) : node.entries())
        .forEach(
            (column, width) -> {
              if (!(width.number() >= 0) || Double.isInfinite(width.number())) {
                throw width.error("give the width of a class, or 0 for exact values.");
              }
              widths.put(column, width.number());
            });
    return widths;
  }

  private static PlusSign plusSign(Document node) {
    String key = node.choice(Arrays.stream(PlusSign.values()).map(PlusSign::key).toList());
    return PlusSign.valueOf(key.toUpperCase(Locale.ROOT));
  }

  private static String label(Document node) {
    String label = node.text().strip();
    if (label.chars().anyMatch(c -> ",[]*".indexOf(c) >= 0 || Character.isISOControl(c))) {
      throw node.error(
          "a label becomes part of names such as p[2012,3]. Write it without commas, square"
              + " brackets or *.");
    }
    return label;
  }

  static Map<String, List<String>> where(Document node) {
    Map<String, List<String>> filters = new LinkedHashMap<>();
    node.entries()
        .forEach(
            (column, values) -> {
              if (values.items().isEmpty()) {
                throw values.error(
                    "no value is given. Write {year: 2024} or {year: [2023, 2024]}; NA keeps the"
                        + " rows where the value is missing.");
              }
              filters.put(column, values.items().stream().map(v -> v.text().strip()).toList());
            });
    return filters;
  }

  private static RowPerReading readings(Document node) {
    node.allow("fish", "reader", "age");
    return new RowPerReading(
        ColumnsParser.name(node.require("fish")),
        ColumnsParser.name(node.require("reader")),
        ColumnsParser.name(node.require("age")));
  }
}
