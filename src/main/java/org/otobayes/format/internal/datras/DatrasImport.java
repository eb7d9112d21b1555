package org.otobayes.format.internal.datras;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.ResultTable;
import org.otobayes.error.InputException;
import org.otobayes.format.CsvOutput;
import org.otobayes.format.SafeFiles;
import org.otobayes.format.starter.Starter;

/** One species of an exchange file, as three plain tables and the analysis that reads them. */
public final class DatrasImport {
  /** The name of the analysis file. */
  public static final String ANALYSIS = "analysis.yaml";

  private static final List<String> FILES =
      List.of(ANALYSIS, "hauls.csv", "lengths.csv", "ages.csv");

  /** From this width in millimetres, the likelihood is told that lengths are classes. */
  private static final int COARSE = 20;

  private static final int COMMENT_COLUMN = 30;

  private final SpeciesRecords records;
  private final SurveyTables tables;

  /**
   * Reads the exchange files.
   *
   * @param areas a table of rectangles and their areas; null for one area that takes in them all
   * @throws InputException if they are damaged, or hold no lengths and ages of the species
   */
  public DatrasImport(List<Path> files, long aphiaId, Choice choice, @Nullable Path areas) {
    Map<String, String> mapped = areas == null ? null : Rectangles.areas(areas);
    this.records = new SpeciesRecords(files, Long.toString(aphiaId), choice);
    this.tables = new SurveyTables(records, mapped);
  }

  /** Refuses a folder in which saving would replace a file. */
  public static void requireNew(Path folder) {
    for (String name : FILES) {
      if (Files.exists(folder.resolve(name))) {
        throw InputException.at(
            folder.resolve(name).toString(),
            "it exists, and may hold your changes. Choose another --out, or add --overwrite.");
      }
    }
  }

  /** The species, survey and quarter, in words. */
  public String title() {
    return records.title();
  }

  /** A row for each year, with its numbers of hauls and fish and its mean catch an hour. */
  public ResultTable summary() {
    return tables.summary();
  }

  /** Sentences on what was left out or assumed. */
  public List<String> notes() {
    return tables.notes();
  }

  /** Whether there are several years. */
  public boolean isSeries() {
    return tables.years().size() > 1;
  }

  /** Writes the tables, and last the analysis. */
  public void save(Path folder) {
    CsvOutput.write(folder.resolve("hauls.csv"), tables.hauls());
    CsvOutput.write(folder.resolve("lengths.csv"), tables.lengths());
    CsvOutput.write(folder.resolve("ages.csv"), tables.ages());
    SafeFiles.write(folder.resolve(Starter.SCHEMA), Starter.schema());
    SafeFiles.write(folder.resolve(ANALYSIS), analysis());
  }

  private String analysis() {
    String width = CsvOutput.number(tables.classWidth / 10.0);
    List<String> lines = new ArrayList<>();
    lines.add("# yaml-language-server: $schema=" + Starter.SCHEMA);
    lines.add(
        "# " + title() + ", " + SpeciesList.span(tables.years()) + ", from DATRAS exchange data.");
    lines.add(
        "# The index is fish an hour: the mean over rectangles of the mean over their hauls.");
    lines.add("#   otobayes fit " + ANALYSIS + " --out results");
    if (isSeries()) {
      lines.add("#   otobayes series " + ANALYSIS + " --by year --out series");
    }
    notes().forEach(note -> lines.add("# " + note.replaceAll("\\s+", " ")));
    lines.add("");
    lines.add(line("# plusGroup: 6", "also report this age and older summed"));
    lines.add("");
    lines.add("measurements:");
    lines.add(line("  - column: length", "in cm: the midpoints of " + width + " cm classes"));
    if (tables.classWidth >= COARSE) {
      lines.add("    classWidth: " + width);
    }
    lines.add("readers:");
    lines.add(line("  - column: age", "taken as exact"));
    lines.add("");
    lines.add("samples:");
    lines.add(line("  - file: lengths.csv", "the HL records"));
    lines.add(
        line("    weight: subfactor", "the fish of the haul that each measured one stands for"));
    addSharedKeys(lines);
    lines.add(line("  - file: ages.csv", "the CA records"));
    lines.add(line("    alsoInLengths: true", "these fish were measured with the rest"));
    if (tables.hasWeights()) {
      lines.add(line("    bodyWeight: grams", "for mean weight at age"));
    }
    if (tables.hasPlusGroups()) {
      lines.add(line("    plusSign: older", "an age such as 5+ is a plus group"));
    }
    addSharedKeys(lines);
    lines.add("");
    lines.add(line("hauls:", "the valid hauls, the empty ones included"));
    lines.add("  file: hauls.csv");
    lines.add("  stratum: rectangle");
    lines.add("  effort: hours");
    lines.add(line("  numbers: caught", "in the haul as towed"));
    lines.add("");
    List<String> groups = new ArrayList<>(isSeries() ? List.of("year") : List.of());
    if (tables.hasSeveralAreas()) {
      groups.add("area");
      lines.add(line("pool: true", "an area with few fish borrows from the others"));
    }
    if (!groups.isEmpty()) {
      lines.add(line("growth: {by: " + groups + "}", "length at age may differ between them"));
    }
    lines.add(line("sampler: {draws: 2000}", "the oldest ages have few fish, and settle slowly"));
    return String.join("\n", lines) + "\n";
  }

  private void addSharedKeys(List<String> lines) {
    lines.add("    count: n");
    lines.add("    cluster: haul");
    lines.add("    stratum: rectangle");
    if (isSeries()) {
      lines.add(line("    year: year", "an index for each year"));
    }
    if (tables.hasSeveralAreas()) {
      lines.add(line("    by: area", "an index for each area, and their total"));
    }
    lines.add(line("    # sex: sex", "in both samples, for an index by sex"));
  }

  private static String line(String content, String comment) {
    return content + " ".repeat(Math.max(2, COMMENT_COLUMN - content.length())) + "# " + comment;
  }
}
