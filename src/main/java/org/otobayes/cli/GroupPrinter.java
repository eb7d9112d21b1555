package org.otobayes.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otobayes.data.Fish;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.internal.Rows;
import org.otobayes.model.Model;
import org.otobayes.results.internal.GroupResults;

/** What {@code check}, {@code fit} and {@code series} say of sexes and groups. */
final class GroupPrinter {
  private static final int MOST_ROWS = 40;

  private GroupPrinter() {}

  /** The fish of each composition, and of each level that growth varies by. */
  static void printInput(PrintWriter out, Model model) {
    ResultTable compositions = GroupResults.compositions(model);
    if (compositions.texts("composition").size() > 1) {
      List<String> columns = new ArrayList<>(List.of("composition", "fish", "aged"));
      if (model.spec().groups().bySex()) {
        columns.add("unsexed");
      }
      out.println();
      TextTable.of(compositions).columns(columns).limit(MOST_ROWS).print(out);
    }
    for (String column : model.spec().groups().growthBy()) {
      Map<String, double[]> counts = new TreeMap<>();
      for (Fish fish : model.data().fish().toList()) {
        double[] own = counts.computeIfAbsent(fish.traits().level(column), level -> new double[2]);
        own[0] += fish.count();
        own[1] += fish.readings().isEmpty() ? 0 : fish.count();
      }
      ResultTable.Builder table = ResultTable.withColumns("level", "fish", "aged");
      counts.forEach((level, own) -> table.add(level, Math.round(own[0]), Math.round(own[1])));
      out.println();
      out.println("Growth varies by " + column);
      TextTable.of(table.build()).limit(MOST_ROWS).print(out);
    }
  }

  /** The proportions of all groups together, where they have a total. */
  static void printTotals(PrintWriter out, Results results) {
    ResultTable totals = results.tables().get("composition-total.csv");
    if (totals != null) {
      out.println();
      out.println("Proportions at age over all groups");
      print(out, totals, List.of("composition", "age"), results, 4);
    }
  }

  private static void print(
      PrintWriter out, ResultTable table, List<String> keys, Results results, int decimals) {
    List<String> figures =
        results.kind().equals("ml") ? List.of("ml") : List.of("mean", "sd", "q5", "q95");
    List<String> columns = new ArrayList<>(keys);
    if (table.texts("composition").stream().distinct().count() == 1) {
      columns.remove("composition");
    }
    columns.addAll(figures);
    TextTable.of(table)
        .columns(columns)
        .decimals(decimals, figures.toArray(String[]::new))
        .limit(MOST_ROWS)
        .print(out);
  }

  /** The share of females in each population. */
  static void printSexRatios(PrintWriter out, Results results) {
    ResultTable all = results.tables().get("sex-ratio.csv");
    if (all == null) {
      return;
    }
    List<String> keys = all.columns().subList(0, all.columns().indexOf("age"));
    out.println();
    out.println(
        "Share of females; sex-ratio.csv has it at age, and sex-by-age.csv the joint composition");
    print(out, Rows.where(all, "age", "all"::equals), keys, results, 3);
  }
}
