package org.otobayes.assessment.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.internal.layout.Tokens.Word;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Statistics;

/**
 * The Lowestoft (VPA) layout that SAM and FLR read: a title, the file's type, the years, the ages,
 * the code for a full table, and a row for each year. An instance is a user's own such table, or
 * one survey of a file of surveys.
 */
public final class LowestoftFile {
  /** How many times larger or smaller than the others a new row may be without a warning. */
  private static final double UNLIKE = 100;

  /** The lines before a table's years or the first survey's name. */
  private static final int HEADING = 2;

  private static final Pattern NAME = Pattern.compile("[A-Za-z]");

  private final boolean isSurvey;
  private final String source;
  private final String text;
  private final int firstYear;
  private final int lastYear;
  private final Word firstWord;
  private final Word lastWord;
  private final BinEdges ages;
  private final List<Integer> rowLines = new ArrayList<>();
  private final List<Double> rowSums = new ArrayList<>();
  private int columns;

  /** Reads a table's text, or names the line of {@code source} that cannot be understood. */
  public LowestoftFile(String source, String text) {
    this(source, text, null);
  }

  /** Reads a table or, given a name, that survey's part of a file of surveys. */
  public LowestoftFile(String source, String text, @Nullable String survey) {
    this.source = source;
    this.text = text;
    this.isSurvey = survey != null;
    Lines lines = new Lines(text);
    Tokens tokens =
        survey == null
            ? new Tokens(
                source,
                lines,
                HEADING,
                "Give --into a Lowestoft table with a row for each year, such as cn.dat.")
            : new Tokens(
                source, lines, lineOf(survey, lines) + 1, "Give --into a Lowestoft survey file.");
    this.firstYear = tokens.whole("the first year", 1, 9999);
    this.firstWord = tokens.last();
    this.lastYear = tokens.whole("the last year", firstYear, 9999);
    this.lastWord = tokens.last();
    if (isSurvey) {
      tokens.row("the row of timing", 4);
    }
    int youngest = tokens.whole("the first age", 0, Formats.OLDEST);
    this.ages = BinEdges.every(youngest, tokens.whole("the last age", youngest, Formats.OLDEST), 1);
    if (!isSurvey) {
      tokens.whole("the code of a full table", 1, 1);
    }
    int effort = isSurvey ? 1 : 0;
    for (int year = firstYear; year <= lastYear; year++) {
      int line = tokens.peek("the row of " + year).line();
      columns = year == firstYear ? Math.max(ages.size(), tokens.leftOnLine() - effort) : columns;
      if (tokens.leftOnLine() != effort + columns) {
        throw tokens.fault(
            line,
            "the row of "
                + year
                + " should have "
                + (effort + columns)
                + " values, and has "
                + tokens.leftOnLine()
                + ".");
      }
      double per = isSurvey ? value(tokens) : 1;
      double sum = IntStream.range(0, columns).mapToDouble(column -> value(tokens)).sum();
      rowLines.add(line);
      if (sum > 0 && per > 0) {
        rowSums.add(sum / per);
      }
    }
    if (tokens.hasNext() && !(isSurvey && NAME.matcher(tokens.peek("").text()).lookingAt())) {
      throw tokens.fault(
          tokens.peek("").line(),
          "there are more rows than the years " + firstYear + " to " + lastYear + ".");
    }
  }

  private int lineOf(String survey, Lines lines) {
    List<String> names = new ArrayList<>();
    for (int line = HEADING; line < lines.size(); line++) {
      String name = lines.get(line).strip();
      if (name.equalsIgnoreCase(survey)) {
        return line;
      }
      if (NAME.matcher(name).lookingAt() && !name.startsWith("NA ")) {
        names.add(name);
      }
    }
    throw InputException.at(
        source,
        names.isEmpty()
            ? "it holds no survey. Give --into a Lowestoft survey file, or choose another --table."
            : "no survey in it is called \""
                + survey
                + "\". Give --name one of "
                + Words.some(names, 12)
                + ".");
  }

  /** The next value, or 0 for a missing one, which is NA or negative. */
  private static double value(Tokens tokens) {
    if (tokens.peek("a value").text().equals("NA")) {
      tokens.word("a value");
      return 0;
    }
    return Math.max(0, tokens.number("a value"));
  }

  /** A whole table. A year between the first and the last that has no row is NA. */
  public static String table(
      String title,
      List<String> warnings,
      int type,
      BinEdges ages,
      NavigableMap<Integer, double[]> rows) {
    List<String> text = new ArrayList<>(List.of(Formats.oneLine(title), "1 " + type));
    text.addAll(
        List.of(
            rows.firstKey() + " " + rows.lastKey(), Formats.row(ages.edge(0), ages.last()), "1"));
    IntStream.rangeClosed(rows.firstKey(), rows.lastKey())
        .forEach(year -> text.add(row(rows, year, ages.size())));
    return String.join("\n", text) + "\n" + Formats.warnings(warnings);
  }

  /**
   * A file of one survey, whose effort is 1. SAM would take a comment for another survey's name, so
   * the warnings are in the title.
   */
  public static String survey(
      String title,
      List<String> warnings,
      String name,
      double start,
      double end,
      BinEdges ages,
      NavigableMap<Integer, double[]> rows) {
    List<String> text = new ArrayList<>(List.of(heading(title, warnings), "101", name));
    text.addAll(
        List.of(
            rows.firstKey() + " " + rows.lastKey(),
            Formats.row(1, 1, start, end),
            Formats.row(ages.edge(0), ages.last())));
    IntStream.rangeClosed(rows.firstKey(), rows.lastKey())
        .forEach(year -> text.add("1 " + row(rows, year, ages.size())));
    return String.join("\n", text) + "\n";
  }

  private static String heading(String title, List<String> warnings) {
    return Formats.oneLine(
        title
            + "."
            + String.join("", warnings.stream().map(warning -> " WARNING: " + warning).toList()));
  }

  private static String row(NavigableMap<Integer, double[]> rows, int year, int columns) {
    double[] own = rows.getOrDefault(year, new double[0]);
    return Formats.row(
        IntStream.range(0, columns)
            .mapToDouble(b -> b < own.length ? own[b] : Double.NaN)
            .toArray());
  }

  /** What SAM will make of a file with rows for these years. */
  public static List<String> warnings(NavigableSet<Integer> years) {
    List<Integer> gaps =
        IntStream.range(years.first(), years.last())
            .boxed()
            .filter(year -> !years.contains(year))
            .toList();
    if (years.size() == 1) {
      return List.of(
          "SAM's read.ices fails on a file of one year, though FLR reads it. Export a series, or"
              + " put the row --into a file of your other years.");
    }
    return gaps.isEmpty()
        ? List.of()
        : List.of(
            "The layout needs every year, so "
                + Formats.years(gaps)
                + " is written as NA, for missing.");
  }

  /** What is in doubt when these rows are put in. */
  public List<String> warnings(NavigableMap<Integer, double[]> rows) {
    TreeSet<Integer> years = new TreeSet<>(rows.keySet());
    IntStream.rangeClosed(firstYear, lastYear).forEach(years::add);
    List<String> warnings = new ArrayList<>(warnings(years));
    double usual =
        rowSums.isEmpty()
            ? 0
            : Statistics.quantile(rowSums.stream().mapToDouble(Double::doubleValue).toArray(), 0.5);
    double ratio = Arrays.stream(rows.firstEntry().getValue()).sum() / usual;
    if (usual > 0 && (ratio > UNLIKE || ratio < 1 / UNLIKE)) {
      warnings.add(
          "The row of "
              + rows.firstKey()
              + " is over 100 times "
              + (ratio > 1 ? "larger" : "smaller")
              + " than those in "
              + source
              + ". Check --unit and --table.");
    }
    return warnings;
  }

  /** The file's ages. A survey's go on through any {@linkplain #hasSpareColumns spare columns}. */
  public BinEdges ages() {
    return isSurvey ? BinEdges.every(ages.edge(0), ages.edge(0) + columns - 1, 1) : ages;
  }

  /** Whether its rows run beyond its stated ages, as when a survey's older ones are not used. */
  public boolean hasSpareColumns() {
    return columns > ages.size();
  }

  /** The file with these years' rows put in or added, and every other line as it was. */
  public String with(String title, List<String> warnings, NavigableMap<Integer, double[]> rows) {
    Lines lines = new Lines(text);
    int from = Math.min(firstYear, rows.firstKey());
    int to = Math.max(lastYear, rows.lastKey());
    if (to > lastYear) {
      lines.replace(lastWord.line(), lastWord.start(), lastWord.end(), String.valueOf(to));
    }
    if (from < firstYear) {
      lines.replace(firstWord.line(), firstWord.start(), firstWord.end(), String.valueOf(from));
    }
    for (int year = from; year <= to; year++) {
      boolean held = year >= firstYear && year <= lastYear;
      int line =
          rowLines.get(Math.max(0, Math.min(lastYear, year) - firstYear))
              + (year > lastYear ? 1 : 0);
      if (rows.containsKey(year) || !held) {
        lines.addBefore(line, List.of((isSurvey ? "1 " : "") + row(rows, year, columns)));
      }
      if (rows.containsKey(year) && held) {
        lines.remove(line);
      }
    }
    String start = Formats.years(rows.keySet()) + ": ";
    if (isSurvey) {
      String more = " otobayes, " + start + heading(title, warnings);
      int end = lines.get(0).stripTrailing().length();
      lines.replace(0, end, end, lines.get(0).contains(more) ? "" : more);
      return lines.toString();
    }
    IntStream.range(HEADING, lines.size())
        .filter(line -> lines.get(line).startsWith("# otobayes, " + start))
        .forEach(lines::remove);
    List<String> comments = new ArrayList<>(List.of(title));
    warnings.forEach(warning -> comments.add("WARNING: " + warning));
    lines.addBefore(
        lines.size(),
        comments.stream().map(comment -> Formats.comment("otobayes, " + start + comment)).toList());
    return lines.toString();
  }
}
