package org.otobayes.assessment.internal.layout;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otobayes.assessment.internal.layout.Observation.Table;

/** Lists that R reads with {@code dget}, in the shapes of r4ss and SAM. */
public final class RCode {
  private RCode() {}

  /**
   * The parts of what r4ss's {@code SS_readdat} returns that these rows fill.
   *
   * @param errors for each error definition, a row of means and a row of SDs
   */
  public static String dataList(
      Dimensions model,
      List<double[]> errors,
      List<Observation> rows,
      List<String> notes,
      List<String> warnings) {
    List<String> parts = new ArrayList<>();
    if (rows.stream().anyMatch(row -> row.table() == Table.INDEX)) {
      parts.add(
          "CPUE = "
              + frame(names("year month index obs se_log").toList(), fields(rows, Table.INDEX)));
    } else {
      BinEdges lengths = model.lengths();
      if (lengths != null && !fields(rows, Table.LENGTHS).isEmpty()) {
        parts.add("N_lbins = " + lengths.size());
        parts.add("lbin_vector = " + vector(lengths.edges()));
        parts.add(
            "lencomp = "
                + frame(columns("Nsamp", "l", model, lengths), fields(rows, Table.LENGTHS)));
      }
      BinEdges ages = model.ages();
      if (ages != null) {
        parts.add("N_agebins = " + ages.size());
        parts.add("agebin_vector = " + vector(ages.edges()));
        parts.add("N_ageerror_definitions = " + errors.size() / 2);
        parts.add(
            "ageerror = "
                + frame(
                    IntStream.rangeClosed(0, model.oldest()).mapToObj(age -> "age" + age).toList(),
                    errors));
        parts.add("Lbin_method = " + model.lengthMethod());
        parts.add(
            "agecomp = "
                + frame(
                    columns("ageerr Lbin_lo Lbin_hi Nsamp", "a", model, ages),
                    fields(rows, Table.AGES)));
      }
    }
    parts.add("notes = " + strings(notes));
    parts.add("warnings = " + strings(warnings));
    return list(parts);
  }

  /** A matrix for every year from the first to the last, all NA in a year that has none. */
  public static String matrices(Map<Integer, double[][]> byYear, BinEdges ages) {
    String names = strings(Arrays.stream(ages.edges()).mapToObj(Formats::number).toList());
    List<String> parts = new ArrayList<>();
    for (int year = Collections.min(byYear.keySet());
        year <= Collections.max(byYear.keySet());
        year++) {
      double[][] matrix = byYear.get(year);
      String values = matrix == null ? "NA_real_" : numbers(Arrays.asList(matrix));
      parts.add(
          "\"%s\" = matrix(%s, %s, %3$s, dimnames = list(%s, %4$s))"
              .formatted(year, values, ages.size(), names));
    }
    return list(parts);
  }

  private static Stream<String> names(String spaced) {
    return Stream.of(spaced.split(" ", -1));
  }

  private static List<String> columns(
      String middle, String oneSex, Dimensions model, BinEdges bins) {
    return Stream.concat(
            names("year month fleet sex part " + middle),
            names(model.sexes() == 1 ? oneSex : "f m")
                .flatMap(
                    sex ->
                        Arrays.stream(bins.edges()).mapToObj(edge -> sex + Formats.number(edge))))
        .toList();
  }

  private static List<double[]> fields(List<Observation> rows, Table table) {
    return rows.stream().filter(row -> row.table() == table).map(Observation::fields).toList();
  }

  private static String list(List<String> parts) {
    return "list(\n  " + String.join(",\n  ", parts) + "\n)\n";
  }

  private static String frame(List<String> columns, List<double[]> rows) {
    return "as.data.frame(matrix(%s, ncol = %s, byrow = TRUE, dimnames = list(NULL, %s)))"
        .formatted(numbers(rows), columns.size(), strings(columns));
  }

  private static String numbers(List<double[]> rows) {
    return rows.isEmpty()
        ? "numeric()"
        : rows.stream()
            .map(row -> Formats.row(row).replace(" ", ", "))
            .collect(joining(",\n    ", "c(\n    ", ")"));
  }

  private static String vector(double[] values) {
    return "c(" + Formats.row(values).replace(" ", ", ") + ")";
  }

  /** Anything but plain ASCII is escaped, so a label can neither end its string nor be garbled. */
  private static String strings(List<String> texts) {
    List<String> quoted = new ArrayList<>();
    for (String text : texts) {
      quoted.add(
          text.codePoints()
              .mapToObj(
                  c ->
                      c == '"' || c == '\\'
                          ? "\\" + (char) c
                          : c < ' '
                              ? " "
                              : c < 127 ? String.valueOf((char) c) : "\\U{%x}".formatted(c))
              .collect(joining("", "\"", "\"")));
    }
    return texts.isEmpty() ? "character()" : "c(" + String.join(", ", quoted) + ")";
  }
}
