package org.otobayes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Facts;
import org.otobayes.data.Note;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.format.Program;
import org.otobayes.report.page.Page;
import org.otobayes.report.page.Section;

/** A report being put together, with the parts that every kind of run shares. */
final class Outline {
  private final Results results;
  private final Facts facts;
  private final String title;
  private final String subtitle;
  private final List<Page.Highlight> highlights = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();

  Outline(Results results, String title, String subtitle) {
    this.results = results;
    this.facts = results.fact();
    this.title = title;
    this.subtitle = subtitle;
  }

  /** A page of every table as it stands. */
  static Outline plain(Results results) {
    Outline outline = new Outline(results, "Results of otobayes " + results.kind(), "");
    Section tables = outline.section("Tables");
    for (String file : results.tables().keySet()) {
      tables.table(Tabulation.plain(file, results, file).build());
    }
    outline.notes();
    outline.repetition();
    return outline;
  }

  /** Adds a number to those at the top, unless it is empty. */
  void highlight(String value, String label) {
    if (!value.isEmpty()) {
      highlights.add(new Page.Highlight(value, label));
    }
  }

  /** Starts the next section. */
  Section section(String heading) {
    Section section = new Section(heading);
    sections.add(section);
    return section;
  }

  void notes() {
    section("Notes").bullets(results.sentences("notes"));
  }

  /** The command that repeats the run, and the files that it read. */
  void repetition() {
    Section section = section("Repeating this run");
    if (facts.get("command").exists()) {
      section.paragraph(
          "This command gives the same results again, when run from the same folder on the same"
              + " files:");
      section.code(facts.get("command").text());
    }
    if (facts.get("analysis").exists()) {
      section.paragraph(
          "Beside this report, fit.json holds the whole analysis with every default filled in.");
    }
    ResultTable.Builder files = ResultTable.withColumns("file", "checksum");
    for (Map.Entry<String, Facts> file : facts.get("checksums").or(Map.of()).entries().entrySet()) {
      files.add(file.getKey(), file.getValue().text());
    }
    section.table(
        Tabulation.of("The files that were read", Frame.of(files.build()))
            .text("file", "File")
            .text("checksum", "SHA-256 checksum")
            .folded()
            .build());
  }

  Page page() {
    List<String> warnings =
        results.notes().stream().filter(Note::isWarning).map(Note::text).distinct().toList();
    List<Section> filled = new ArrayList<>();
    for (Section section : sections) {
      if (!section.blocks().isEmpty()) {
        filled.add(section);
      }
    }
    String maker = "Made by otobayes " + Program.version() + " (" + results.kind() + ").";
    return new Page(title, subtitle, verdict(), warnings, highlights, filled, maker);
  }

  private Page.@Nullable Verdict verdict() {
    Facts verdict = facts.get("verdict");
    if (!verdict.exists()) {
      return null;
    }
    return new Page.Verdict(
        verdict.get("passed").isTrue(),
        verdict.get("headline").text(),
        verdict.get("chains").exists() && verdict.get("passed").isTrue()
            ? "This judges the computation and not the model. ESS counts draws, not fish."
            : "",
        verdict.get("problems").or(List.of()).texts(),
        verdict.get("advice").or(List.of()).texts());
  }
}
