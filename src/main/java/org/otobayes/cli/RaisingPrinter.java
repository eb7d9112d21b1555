package org.otobayes.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.SamplingFrame;
import org.otobayes.data.internal.Rows;

/** What {@code check}, {@code fit} and {@code series} say of an index or a catch at age. */
final class RaisingPrinter {
  private static final int MOST_ROWS = 40;

  private RaisingPrinter() {}

  /** The hauls and raising factors of each stratum, or the landings of each cell. */
  static void printInput(PrintWriter out, SamplingFrame frame) {
    ResultTable factors = frame.factors();
    if (factors != null) {
      out.println();
      out.println("Raising factors by stratum; a fit lists each haul's in raising.csv");
      TextTable.of(byStratum(frame, factors)).limit(MOST_ROWS).print(out);
    }
    if (!frame.landings().isEmpty()) {
      ResultTable.Builder cells = ResultTable.withColumns("cell", "landings");
      frame.landings().forEach(cell -> cells.add(cell.label(), cell.landed().amount()));
      out.println();
      TextTable.of(cells.build()).limit(MOST_ROWS).print(out);
    }
  }

  private static ResultTable byStratum(SamplingFrame frame, ResultTable factors) {
    Map<String, DoubleSummaryStatistics> ranges = new LinkedHashMap<>();
    List<String> strata = factors.texts("stratum");
    List<String> groups = factors.texts("group");
    double[] values = factors.numbers("factor");
    Map<String, Long> hauls = frame.haulsByStratum();
    for (int i = 0; i < values.length; i++) {
      String own = (groups.get(i) + " " + strata.get(i)).strip();
      if (values[i] > 0) {
        ranges
            .computeIfAbsent(
                hauls.containsKey(own) ? own : strata.get(i), s -> new DoubleSummaryStatistics())
            .accept(values[i]);
      }
    }
    ResultTable.Builder table =
        ResultTable.withColumns("stratum", "hauls", "empty", "least_factor", "greatest_factor");
    hauls.forEach(
        (stratum, count) -> {
          DoubleSummaryStatistics range = ranges.get(stratum);
          table.add(
              stratum.isEmpty() ? "all" : stratum,
              count,
              frame.hauls().stream()
                  .filter(tow -> tow.stratum().equals(stratum) && tow.raised() == 0)
                  .count(),
              range == null ? Double.NaN : range.getMin(),
              range == null ? Double.NaN : range.getMax());
        });
    return table.build();
  }

  /** The index or the catch at age of all groups together, or of each if they have no total. */
  static void printOutcome(PrintWriter out, Results results) {
    boolean series = results.kind().equals("series");
    String[] figures =
        results.kind().equals("ml")
            ? new String[] {"ml"}
            : new String[] {"mean", "sd", "q5", "q95"};
    ResultTable index = results.tables().get("index.csv");
    if (index != null && !series) {
      print(out, "Index at age (index.csv)", totals(index), "age", figures);
    }
    ResultTable whole = results.tables().get("index-total.csv");
    if (whole != null) {
      String[] shown =
          results.kind().equals("ml")
              ? new String[] {"design_mean", "design_cv"}
              : new String[] {"mean", "cv", "q5", "q95"};
      String title = "Index of all ages" + (series ? "; index.csv has it at age" : "");
      print(
          out, title, series ? totals(whole) : whole, series ? whole.columns().get(0) : "", shown);
    }
    ResultTable landed = results.tables().get("catch-at-age.csv");
    if (landed != null && !series) {
      ResultTable numbers = Rows.where(landed, "quantity", "numbers"::equals);
      print(out, "Numbers at age in the catch (catch-at-age.csv)", totals(numbers), "age", figures);
    }
  }

  private static ResultTable totals(ResultTable table) {
    Predicate<Object> isTotal = label -> label.toString().matches("(.*_)?total");
    return table.texts("composition").stream().anyMatch(isTotal)
        ? Rows.where(table, "composition", isTotal)
        : table;
  }

  private static void print(
      PrintWriter out, String title, ResultTable table, String key, String[] figures) {
    List<String> labels = table.texts("composition");
    if (labels.isEmpty()) {
      return;
    }
    List<String> columns = new ArrayList<>(table.columns());
    columns.removeIf(
        column ->
            !column.equals(key)
                && !(column.equals("composition") && !labels.stream().allMatch("all"::equals)));
    columns.addAll(Arrays.asList(figures));
    out.println();
    out.println(title);
    TextTable.of(table).columns(columns).limit(MOST_ROWS).print(out);
  }
}
