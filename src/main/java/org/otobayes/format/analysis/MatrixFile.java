package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Table;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.format.SmallFiles;
import org.otobayes.format.Tables;
import org.otobayes.model.KnownMatrix;

/**
 * Internal. A known ageing-error matrix: a row for each true age and a column for each age read.
 * The header and the column of ages are both optional, so the file need not be a table with named
 * columns.
 */
public final class MatrixFile {
  /** How far from 1 rounding may leave the sum of a row. */
  private static final double ROUNDING = 0.005;

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][+-]?\\d{1,3})?");
  private static final Pattern AGE_LABEL = Pattern.compile("\\D*(\\d{1,4})([.,]0+)?\\+?");

  private record Line(int number, List<String> cells) {}

  private final String file;
  private final @Nullable AgeRange modelled;

  private MatrixFile(Path file, @Nullable AgeRange modelled) {
    this.file = file.toString();
    this.modelled = modelled;
  }

  /**
   * Reads a matrix and scales its rows to sum to exactly 1.
   *
   * @param modelled the ages of the analysis, if it states them: a matrix must cover them, and one
   *     that names no ages is taken to have these
   */
  public static KnownMatrix read(Path file, @Nullable AgeRange modelled) {
    boolean workbook = file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx");
    return new MatrixFile(file, modelled)
        .parse(workbook ? linesOf(Tables.read(file)) : linesOf(SmallFiles.text(file)));
  }

  private static List<Line> linesOf(Table table) {
    List<Line> lines = new ArrayList<>(List.of(new Line(1, table.columns())));
    for (int i = 0; i < table.rows(); i++) {
      int row = i;
      lines.add(
          new Line(
              table.rowNumber(row),
              IntStream.range(0, table.columns().size())
                  .mapToObj(c -> table.text(row, c))
                  .toList()));
    }
    return lines;
  }

  private static List<Line> linesOf(String text) {
    List<String> written = text.lines().toList();
    String last =
        written.stream()
            .filter(line -> !line.stripLeading().startsWith("#") && line.matches(".*\\d.*"))
            .reduce("", (earlier, later) -> later)
            .strip();
    String delimiter =
        last.contains(";")
            ? ";"
            : last.contains("\t")
                ? "\t"
                : last.contains("|")
                    ? "\\|"
                    : last.contains(",") && !last.matches(".*\\d +\\d.*") ? "," : " +";
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < written.size(); i++) {
      String line = delimiter.equals(" +") ? written.get(i).strip() : written.get(i);
      List<String> cells = new ArrayList<>();
      for (String cell : line.split(delimiter, -1)) {
        cells.add(cell.replace("\"", "").strip());
      }
      while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      if (!cells.isEmpty() && !cells.get(0).startsWith("#")) {
        lines.add(new Line(i + 1, cells));
      }
    }
    return withoutEmptyColumns(lines);
  }

  private static List<Line> withoutEmptyColumns(List<Line> lines) {
    BitSet used = new BitSet();
    for (Line line : lines) {
      IntStream.range(0, line.cells().size())
          .filter(column -> !line.cells().get(column).isEmpty())
          .forEach(used::set);
    }
    return lines.stream()
        .map(
            line ->
                new Line(
                    line.number(),
                    used.stream()
                        .takeWhile(column -> column < line.cells().size())
                        .mapToObj(line.cells()::get)
                        .toList()))
        .toList();
  }

  private KnownMatrix parse(List<Line> all) {
    int firstRow = 0;
    while (firstRow < all.size() && !holdsProbabilities(all.get(firstRow))) {
      firstRow++;
    }
    if (firstRow == all.size()) {
      throw InputException.at(
          file, "there is no matrix here. Give a row of probabilities for each true age.");
    }
    List<Line> rows = all.subList(firstRow, all.size());
    int size = rows.size();
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
    int labels = width - size;
    if (labels < 0 || labels > 2 || size > Limits.OLDEST_AGE + 1) {
      throw InputException.at(
          file,
          "the matrix has %s rows and %s columns. Give one row and one column for each age, of"
                  .formatted(size, width)
              + " which there may be "
              + (Limits.OLDEST_AGE + 1)
              + " at most.");
    }
    double[][] values = new double[size][];
    for (int a = 0; a < size; a++) {
      values[a] = probabilities(rows.get(a), labels, width);
    }
    List<String> header = firstRow == 0 ? List.of() : all.get(firstRow - 1).cells();
    AgeRange ages =
        ages(
            header.size() < size ? List.of() : header.subList(header.size() - size, header.size()),
            labels == 0
                ? List.of()
                : rows.stream().map(row -> row.cells().get(labels - 1)).toList(),
            size);
    List<List<Double>> scaled = new ArrayList<>();
    for (int a = 0; a < size; a++) {
      double sum = Arrays.stream(values[a]).sum();
      if (Math.abs(sum - 1) > ROUNDING) {
        throw badSum(values, sum, ages.min() + a, rows.get(a));
      }
      scaled.add(Arrays.stream(values[a]).map(value -> value / sum).boxed().toList());
    }
    return new KnownMatrix(file, ages, scaled);
  }

  /** Tells the first row of the matrix from a title, and from a header of words or of ages. */
  private static boolean holdsProbabilities(Line line) {
    List<String> cells = line.cells();
    List<String> rest = cells.subList(Math.min(1, cells.size()), cells.size());
    long numbers = rest.stream().filter(cell -> NUMBER.matcher(cell).matches()).count();
    boolean ages = cells.size() > 2 && consecutive(rest) != null && !rest.equals(List.of("0", "1"));
    boolean twoAges = cells.size() == 2 && consecutive(cells) != null;
    boolean corner = cells.get(0).matches("\\D*\\p{L}\\D*");
    return numbers > 0 && !corner && 2 * numbers >= rest.size() && !ages && !twoAges;
  }

  private double[] probabilities(Line line, int labels, int width) {
    if (line.cells().size() != width) {
      throw InputException.at(
          file + ", row " + line.number(),
          "the row has %s cells where others have %s. Give every probability, zeros too."
              .formatted(line.cells().size(), width));
    }
    double[] values = new double[width - labels];
    for (int column = labels; column < width; column++) {
      String cell = line.cells().get(column);
      double value =
          NUMBER.matcher(cell).matches() ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
      if (!(value >= 0) || Double.isInfinite(value)) {
        throw InputException.at(
            file + ", row " + line.number() + ", column " + (column + 1),
            Cells.quoted(cell) + " is not a probability. Give a number from 0 to 1.");
      }
      values[column - labels] = value;
    }
    return values;
  }

  private AgeRange ages(List<String> columnLabels, List<String> rowLabels, int size) {
    // R names the columns V1, V2, ... and the rows 1, 2, ... of a matrix that has no names.
    boolean unnamed = !columnLabels.isEmpty() && columnLabels.get(0).equals("V1");
    AgeRange read = unnamed ? null : consecutive(columnLabels);
    if (!unnamed
        && read == null
        && columnLabels.stream().anyMatch(label -> AGE_LABEL.matcher(label).matches())) {
      throw InputException.at(
          file,
          "the header, "
              + Cells.some(columnLabels)
              + ", is not the ages read in steps of 1. Correct it.");
    }
    AgeRange truth = consecutive(rowLabels);
    if (!rowLabels.isEmpty() && truth == null) {
      throw InputException.at(
          file,
          "there are more columns than rows, but the first is not the true ages in steps of 1."
              + " Give one row and one column for each age.");
    }
    if (truth != null && truth.min() == 1 && (unnamed || read != null)) {
      truth = null;
    }
    if (read != null && truth != null && !read.equals(truth)) {
      throw InputException.at(
          file,
          "the rows are ages %s but the columns are ages %s. Give both the same ages."
              .formatted(span(truth), span(read)));
    }
    AgeRange named = read != null ? read : truth;
    if (named == null && (modelled == null || modelled.size() != size)) {
      throw InputException.at(
          file,
          "the matrix does not say which %s ages it is for. Add a header of ages, or give the"
                  .formatted(size)
              + " analysis a range of exactly that many.");
    }
    if (named != null
        && modelled != null
        && !(named.contains(modelled.min()) && named.contains(modelled.max()))) {
      throw InputException.at(
          file,
          "the matrix is for ages %s, but the analysis models %s. Make them the same."
              .formatted(span(named), span(modelled)));
    }
    return named != null ? named : Objects.requireNonNull(modelled);
  }

  private static String span(AgeRange ages) {
    return ages.min() + " to " + ages.max();
  }

  /** The ages that labels such as 3, X3, "age 3" and 12+ name, if they go up in steps of 1. */
  private static @Nullable AgeRange consecutive(List<String> labels) {
    int first = 0;
    for (int i = 0; i < labels.size(); i++) {
      Matcher label = AGE_LABEL.matcher(labels.get(i));
      if (!label.matches() || labels.get(i).matches("[.,-].*")) {
        return null;
      }
      int age = Integer.parseInt(label.group(1));
      first = i == 0 ? age : first;
      if (age != first + i || age > Limits.OLDEST_AGE) {
        return null;
      }
    }
    return labels.isEmpty() ? null : new AgeRange(first, first + labels.size() - 1);
  }

  private InputException badSum(double[][] values, double sum, int age, Line line) {
    boolean transposed =
        IntStream.range(0, values.length)
            .mapToDouble(column -> Arrays.stream(values).mapToDouble(row -> row[column]).sum())
            .allMatch(total -> Math.abs(total - 1) <= 2 * ROUNDING);
    String remedy =
        transposed
            ? "The columns do, so the matrix looks transposed: rows must be true ages and columns"
                + " ages read."
            : Math.abs(sum - 100) <= 1
                ? "Give proportions, not percentages."
                : "A row holds the probability of each reading at one true age; correct it.";
    return InputException.at(
        file + ", row " + line.number(),
        String.format(Locale.ROOT, "the row for age %d sums to %.4g, not 1. %s", age, sum, remedy));
  }
}
