package org.otobayes.fit.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Facts;
import org.otobayes.model.Correlation;
import org.otobayes.model.CurveSpec;

/**
 * The model that a saved fit records, as far as nesting depends on it. Settings that need only be
 * equal stay as they were saved.
 *
 * @param fixed the settings that two models must share
 * @param samples for each sample, the settings that say which composition its fish belong to
 * @param pooled whether all fish have one composition
 * @param bounds by parameter; a fixed value is both bounds
 */
record SavedModel(
    int youngest,
    List<Facts> fixed,
    Correlation correlation,
    Map<String, Column> measurements,
    Map<String, Column> readers,
    List<List<Facts>> samples,
    boolean pooled,
    Facts tails,
    Map<String, Bounds> bounds) {

  /** A measurement or a reader. An exact reader, or one with a matrix, has no curves. */
  record Column(
      List<Facts> fixed, boolean gross, @Nullable CurveSpec mean, @Nullable CurveSpec sd) {}

  record Bounds(double lower, double upper) {}

  static SavedModel of(Candidate candidate) {
    Facts analysis = candidate.fact("analysis");
    List<Facts> samples = analysis.get("samples").items();
    Map<String, Bounds> bounds = new LinkedHashMap<>();
    analysis
        .get("priors")
        .or(Map.of())
        .entries()
        .forEach(
            (name, prior) ->
                bounds.put(
                    name,
                    new Bounds(
                        bound(prior, "lower", Double.NEGATIVE_INFINITY),
                        bound(prior, "upper", Double.POSITIVE_INFINITY))));
    return new SavedModel(
        (int) analysis.get("ages", "min").wholeNumber(),
        settings(analysis, "ages", "distribution", "birthday"),
        Correlation.valueOf(analysis.get("correlation").or("none").text().toUpperCase(Locale.ROOT)),
        columns(analysis.get("measurements"), "transform", "classWidth"),
        columns(analysis.get("readers"), "error", "file", "exactThrough", "soften", "readerId"),
        samples.stream()
            .map(s -> settings(s, "design", "composition", "by", "where", "dataSet"))
            .toList(),
        candidate.fact("compositions").items().size() == 1
            && samples.stream().noneMatch(s -> s.get("design").text().equals("random-at-age")),
        analysis.get("tails"),
        bounds);
  }

  /** Every curve of every column. */
  Stream<CurveSpec> curves() {
    return Stream.concat(measurements.values().stream(), readers.values().stream())
        .flatMap(c -> Stream.concat(Stream.ofNullable(c.mean()), Stream.ofNullable(c.sd())));
  }

  private static List<Facts> settings(Facts entry, String... keys) {
    return Stream.of(keys).map(entry::get).toList();
  }

  private static double bound(Facts prior, String side, double none) {
    return prior.get(prior.get("fixed").exists() ? "fixed" : side).or(none).number();
  }

  private static Map<String, Column> columns(Facts list, String... fixed) {
    Map<String, Column> columns = new LinkedHashMap<>();
    for (Facts item : list.or(List.of()).items()) {
      columns.put(
          item.get("column").text(),
          new Column(
              settings(item, fixed),
              item.get("gross").or(false).isTrue(),
              curve(item.get("mean")),
              curve(item.get("sd"))));
    }
    return columns;
  }

  private static @Nullable CurveSpec curve(Facts curve) {
    if (curve.get("sameAs").exists()) {
      return CurveSpec.sharedWith(curve.get("sameAs").text());
    }
    Facts from = curve.get("from");
    return !curve.exists()
        ? null
        : new CurveSpec(
            curve.get("form").or(curve.text()).text(),
            null,
            curve.get("knots").or(List.of()).items().stream()
                .map(knot -> (int) knot.wholeNumber())
                .toList(),
            curve.get("cv").or(false).isTrue(),
            from.exists() ? Integer.valueOf((int) from.wholeNumber()) : null,
            curve.get("offset").or(0).number());
  }
}
