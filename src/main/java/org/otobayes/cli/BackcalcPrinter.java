package org.otobayes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.backcalc.GrowthPosterior;
import org.otobayes.backcalc.GrowthResults;
import org.otobayes.backcalc.Method;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.internal.Rows;

/** What {@code backcalc} shows on the screen: one method in detail, or several side by side. */
final class BackcalcPrinter {
  private static final int WIDTH = 96;
  private static final int MOST_AGES = 14;

  private final PrintWriter out;
  private final GrowthResults growth;
  private final Results results;
  private final int ages;

  /** Enough places to show four figures of the greatest mean length. */
  private final int places;

  BackcalcPrinter(PrintWriter out, GrowthResults growth, Results results) {
    this.out = out;
    this.growth = growth;
    this.results = results;
    this.ages = Math.min(growth.sample().oldest(), MOST_AGES);
    double longest =
        Arrays.stream(results.table("mean-length.csv").numbers("mean_length")).max().orElse(1);
    this.places = Math.max(0, 3 - (int) Math.floor(Math.log10(Math.max(longest, 1e-3))));
  }

  void print(Path folder) {
    out.println(
        growth.otoliths().source()
            + ": "
            + results.fact("fish").text()
            + " fish, "
            + results.fact("annuli").text()
            + " annuli.");
    growth.otoliths().notes().forEach(this::paragraph);
    heading("Length on radius at capture, best fit first");
    TextTable.of(results.table("radius-length.csv"))
        .columns("rank", "model", "r2", "residual_sd", "delta_aic")
        .decimals(1, "delta_aic")
        .print(out);
    if (growth.methods().size() == 1) {
      printOne(growth.methods().get(0));
    } else {
      heading("Mean back-calculated length at each age" + shortened());
      printWide("mean-length.csv", "method", "name");
      if (growth.posterior() != null) {
        out.println("Intervals are in mean-length.csv, and growth curves in growth.csv.");
      }
    }
    printLee();
    if (results.tables().containsKey("scores.csv")) {
      heading("Squared relative errors in mean length, summed over ages");
      TextTable.of(results.table("scores.csv")).decimals(4, "ss").print(out);
    }
    out.println();
    growth.warnings().forEach(warning -> paragraph("Warning: " + warning));
    GrowthPosterior posterior = growth.posterior();
    if (posterior != null) {
      out.println(posterior.verdict().text());
    }
    out.println("Results are in " + folder + ".");
  }

  private void printOne(Method method) {
    heading("Method " + method.number() + ", " + method.name() + ": mean length at each age");
    boolean sampled = growth.posterior() != null;
    TextTable means = TextTable.of(results.table("mean-length.csv"));
    (sampled
            ? means.columns("age", "n", "mean_length", "q5", "q95")
            : means.columns("age", "n", "mean_length"))
        .decimals(places, "mean_length", "q5", "q95")
        .print(out);
    if (!method.lastOnly()) {
      heading("The same by age at capture" + shortened());
      printWide("length-by-capture-age.csv", "age_at_capture", "n");
    }
    ResultTable curve = results.table("growth.csv");
    if (Rows.any(curve)) {
      heading("Von Bertalanffy growth curve");
      if (sampled) {
        TextTable.print(out, curve, "parameter", "estimate", "q5", "q95");
      } else {
        TextTable.print(out, curve, "parameter", "estimate");
      }
    }
  }

  /** Prints a table of mean lengths with a row for each key and a column for each age. */
  private void printWide(String file, String key, String label) {
    ResultTable table = results.table(file);
    List<String> columns = table.columns();
    Map<Object, Object[]> rows = new LinkedHashMap<>();
    for (List<Object> row : table.rows()) {
      Object[] wide = rows.computeIfAbsent(row.get(columns.indexOf(key)), this::emptyRow);
      wide[1] = row.get(columns.indexOf(label));
      int age = ((Number) row.get(columns.indexOf("age"))).intValue();
      if (age <= ages) {
        wide[age + 1] = row.get(columns.indexOf("mean_length"));
      }
    }
    List<String> names = new ArrayList<>();
    for (int age = 1; age <= ages; age++) {
      names.add(Integer.toString(age));
    }
    String[] ageNames = names.toArray(String[]::new);
    names.addAll(0, List.of(key, label));
    ResultTable.Builder wide = ResultTable.withColumns(names);
    rows.values().forEach(wide::add);
    TextTable.of(wide.build()).decimals(Math.max(0, places - 1), ageNames).print(out);
  }

  private Object[] emptyRow(Object key) {
    Object[] row = new Object[ages + 2];
    Arrays.fill(row, Double.NaN);
    row[0] = key;
    return row;
  }

  private String shortened() {
    return ages < growth.sample().oldest() ? ", up to age " + ages : "";
  }

  private void printLee() {
    ResultTable table =
        Rows.where(results.table("lee.csv"), "age", age -> age.equals(growth.leeAge()));
    if (Rows.any(table)) {
      heading("Lee's phenomenon: length at age " + growth.leeAge() + " against age at capture");
      TextTable.of(table).columns("method", "n", "slope", "se", "p").decimals(4, "p").print(out);
    }
  }

  private void heading(String text) {
    out.println();
    out.println(text);
  }

  private void paragraph(String text) {
    StringBuilder line = new StringBuilder();
    for (String word : text.split(" ", -1)) {
      if (line.length() + word.length() > WIDTH) {
        out.println(line.toString().stripTrailing());
        line = new StringBuilder("  ");
      }
      line.append(word).append(' ');
    }
    out.println(line.toString().stripTrailing());
  }
}
