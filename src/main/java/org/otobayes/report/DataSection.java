package org.otobayes.report;

import java.util.ArrayList;
import java.util.List;
import org.otobayes.data.Facts;
import org.otobayes.data.Results;
import org.otobayes.report.chart.Numbers;

/** The data used and left out. */
final class DataSection {
  private static final String SAMPLES = "samples.csv";

  private DataSection() {}

  /** The samples' files, each with any filter that chose its rows. */
  static String sources(Results results) {
    List<String> names = new ArrayList<>();
    for (Facts sample : results.fact("analysis", "samples").or(List.of()).items()) {
      Facts where = sample.get("where");
      names.add(
          Words.fileName(sample.get("file").text())
              + (where.exists() ? " (" + where.text() + ")" : ""));
    }
    return names.isEmpty() ? "" : "From " + Words.list(names);
  }

  static void highlight(Outline outline, Results results) {
    Frame samples = Frame.of(results, SAMPLES);
    if (!samples.isEmpty()) {
      List<Facts> stated = results.fact("analysis", "samples").or(List.of()).items();
      double fish = samples.sum("fish");
      for (int s = 0; s < Math.min(stated.size(), samples.size()); s++) {
        fish -=
            stated.get(s).get("alsoInLengths").or(false).isTrue()
                ? samples.rows().get(s).number("fish")
                : 0;
      }
      outline.highlight(Numbers.count(fish), "fish");
      outline.highlight(Numbers.count(samples.sum("aged")), "of them aged");
    }
  }

  static void add(Outline outline, Results results) {
    Frame samples = Frame.of(results, SAMPLES);
    boolean tallied = samples.sum("used") != samples.sum("fish");
    outline
        .section("Data")
        .table(
            Tabulation.of("Data used and left out", samples)
                .column("File", false, row -> Words.fileName(row.text("file")))
                .text("design", "Design")
                .text("composition", "Composition")
                .text("columns", "Columns")
                .count("rows", "Rows read")
                .count("filtered_out", "Filtered out")
                .count("empty", "Nothing usable")
                .column("Rows used", true, row -> tallied ? Numbers.count(row.number("used")) : "")
                .count("fish", "Fish used")
                .count("aged", "Aged")
                .caption(
                    "A row with no measurement and no reading has nothing usable."
                        + (tallied ? " A row with a count stands for that many fish." : ""))
                .build());
  }
}
