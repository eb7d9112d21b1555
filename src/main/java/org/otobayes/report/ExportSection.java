package org.otobayes.report;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.otobayes.assessment.export.SavedFit;
import org.otobayes.assessment.export.StockSynthesis;
import org.otobayes.assessment.export.Thinned;
import org.otobayes.assessment.internal.LengthRecords;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.report.page.Section;

/** What {@code otobayes export} would give a stock assessment. */
final class ExportSection {
  private static final String TITLE = "For an assessment";
  private static final int NO_YEAR = 9999;
  private static final int MOST_LINES = 60;

  /** The last digits of a mean depend on whether its draws have been saved and read back. */
  private static final Pattern LONG_DECIMAL = Pattern.compile("0\\.\\d{5,}");

  private ExportSection() {}

  /** Shows the exporter's own output, so the report cannot differ from it. */
  static void addFit(Outline outline, Results results) {
    Section section = outline.section(TITLE);
    noteUnconverged(section, results);
    boolean dated = true;
    try {
      SavedFit fit =
          new SavedFit(
              "This fit",
              null,
              results,
              () -> {
                throw new IllegalStateException("true ages need no reader");
              });
      StockSynthesis export = StockSynthesis.preview(fit, NO_YEAR);
      List<String> lines =
          export
              .text(Thinned.MEAN)
              .lines()
              .dropWhile(line -> line.startsWith("#"))
              .map(
                  line ->
                      LONG_DECIMAL
                          .matcher(line)
                          .replaceAll(
                              found ->
                                  String.format(
                                      Locale.ROOT, "%.3f", Double.valueOf(found.group()))))
              .toList();
      dated = lines.stream().noneMatch(line -> line.startsWith(NO_YEAR + " "));
      section.paragraph(
          "Exported for Stock Synthesis, the true ages are these rows, whose proportions are rounded here."
              + (dated
                  ? ""
                  : " The fit has no year, so " + NO_YEAR + " stands for the one that you give."));
      section.code(
          String.join("\n", lines.stream().limit(MOST_LINES).toList())
              + (lines.size() > MOST_LINES ? "\n..." : ""));
      section.bullets(export.notes());
      if (!export.warnings().isEmpty()) {
        section.paragraph("The export repeats these warnings, on the screen and in the file:");
        section.bullets(export.warnings());
      }
    } catch (InputException refusal) {
      section.paragraph(
          "An export of the ages to Stock Synthesis would stop. " + refusal.getMessage());
    }
    addCommands(
        section,
        results,
        dated ? "" : " --year YEAR",
        Frame.head(results, LengthRecords.READINGS, 50).has("length"));
  }

  /** A series' report has no draws to export, so it lists the rows that there would be. */
  static void addSeries(Outline outline, Results results) {
    ResultTable stacked = results.tables().get("composition.csv");
    String by = stacked == null ? "year" : stacked.columns().get(0);
    Section section = outline.section(TITLE);
    noteUnconverged(section, results);
    ResultTable.Builder rows = ResultTable.withColumns("year", "composition", "size", "exported");
    for (Frame year : Frame.of(results, "composition.csv").by(by).values()) {
      boolean aged = year.rows().stream().anyMatch(row -> !row.is("lengths_only"));
      for (Frame.Row row : year.firstOfEach("composition").rows()) {
        rows.add(
            row.text(by),
            row.text("composition"),
            row.number("effective_n"),
            !row.is("lengths_only")
                ? "exported"
                : aged ? "marked, or left out: no aged fish" : "left out: no aged fish");
      }
    }
    section.table(
        Tabulation.of("The age compositions that an export has", Frame.of(rows.build()))
            .text("year", "Year")
            .textIfVaried("composition", "Composition")
            .count("size", "Sample size")
            .text("exported", "In an export")
            .flagging(row -> !row.text("exported").equals("exported"))
            .caption("Each year's warnings go with its rows.")
            .build());
    addCommands(section, results, "", results.fact("analysis", "measurements").exists());
  }

  private static void noteUnconverged(Section section, Results results) {
    if (!results.converged()) {
      section.paragraph("What has NOT CONVERGED is refused, unless you add --allow-unconverged.");
    }
  }

  private static void addCommands(Section section, Results results, String year, boolean atLength) {
    String start = "otobayes export FOLDER" + year + " --format ";
    String into = " --fleet N --into data.ss --out new.ss";
    section.paragraph(
        "With this report's folder for FOLDER, these commands write your assessment's files:");
    section.code(
        start
            + "ss3"
            + into
            + (atLength ? "\n" + start + "ss3 --conditional" + into : "")
            + (results.tables().containsKey("index.csv")
                ? "\n"
                    + start
                    + "ss3 --table index"
                    + into
                    + "\n"
                    + start
                    + "lowestoft --table index --timing START:END --out survey.dat"
                : "\n" + start + "lowestoft --into cn.dat --out new-cn.dat"));
  }
}
