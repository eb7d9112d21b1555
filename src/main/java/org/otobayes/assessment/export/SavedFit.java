package org.otobayes.assessment.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Facts;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.math.Draws;
import org.otobayes.math.Statistics;
import org.otobayes.model.Structure;

/**
 * The saved results of one fit. A maximum-likelihood fit is treated as having a single draw. An
 * instance belongs to one thread.
 */
public final class SavedFit {
  /** The fact that names the readers, those with the most readings first. */
  public static final String READERS = "readersByReadings";

  /** Stands for the mean of the draws wherever the index of one is asked for. */
  static final int MEAN = -1;

  /** The quantity whose variables hold a survey's index. */
  static final String INDEX = "index";

  final String name;
  final Results results;
  final Draws draws;
  final AgeRange ages;

  private final @Nullable Integer year;
  private final @Nullable Integer plusGroup;
  private final boolean endsOpen;
  private final List<String> labels;
  private final Supplier<Structure> readers;
  private final Map<String, Boolean> lengthsOnly = new HashMap<>();
  private final Map<String, double[]> columns = new HashMap<>();
  private @Nullable Structure structure;

  /**
   * Wraps the results of {@code fit} or {@code ml}.
   *
   * @param year the year, if it is one of a series
   * @param readers builds the model's error matrices, should they be needed
   */
  public SavedFit(
      String name, @Nullable Integer year, Results results, Supplier<Structure> readers) {
    this.name = name;
    this.year = year;
    this.results = results;
    this.readers = readers;
    ResultTable table = table("composition.csv");
    this.labels = table.texts("composition").stream().distinct().toList();
    List<String> written = table.texts("age");
    var whole =
        written.stream()
            .filter(a -> a.matches("\\d{1,4}\\+?"))
            .mapToInt(a -> Integer.parseInt(a.replace("+", "")));
    var range = whole.summaryStatistics();
    if (range.getCount() == 0) {
      throw InputException.at(name, "composition.csv has no ages. Run the fit again.");
    }
    this.ages = new AgeRange(range.getMin(), range.getMax());
    this.endsOpen = !written.contains(String.valueOf(ages.max()));
    this.plusGroup =
        written.stream()
            .filter(age -> age.matches("\\d{1,4}\\+"))
            .map(age -> Integer.valueOf(age.replace("+", "")))
            .min(Integer::compare)
            .orElse(null);
    Draws sampled = results.draws();
    this.draws = sampled != null ? sampled : estimates();
  }

  private Draws estimates() {
    ResultTable table = table("ml.csv");
    double[][] columns =
        Arrays.stream(table.numbers("estimate"))
            .mapToObj(value -> new double[] {value})
            .toArray(double[][]::new);
    return Draws.wrap(table.texts("variable"), 1, columns);
  }

  /** The folder, as messages give it. */
  public String name() {
    return name;
  }

  /** Whether the fit passed its checks. */
  public boolean converged() {
    return results.converged();
  }

  /** Whether its prior was carried from a fit that failed its checks. */
  public boolean restsOnUnconverged() {
    return !results.fact("carried", "converged").or(true).isTrue();
  }

  @Nullable Integer year() {
    return year;
  }

  @Nullable Integer plusGroup() {
    return plusGroup;
  }

  /** Whether its oldest age stands for older fish too, as when they were read as 5+. */
  boolean endsOpen() {
    return endsOpen;
  }

  /** A composition's cell in {@code groups.csv}; empty if the fit has no groups. */
  String group(String label, String column) {
    return cell("groups.csv", label, column);
  }

  private String cell(String file, String label, String column) {
    ResultTable table = results.tables().get(file);
    int row =
        table == null || !table.columns().contains(column)
            ? -1
            : table.texts("composition").indexOf(label);
    String cell = table == null || row < 0 ? "" : table.texts(column).get(row);
    return cell.equals("NaN") ? "" : cell;
  }

  /** Whether none of a composition's fish was aged. Older results tell only by their samples. */
  boolean lengthsOnly(String label) {
    return lengthsOnly.computeIfAbsent(label, this::findLengthsOnly);
  }

  private boolean findLengthsOnly(String label) {
    String mark = cell("composition.csv", label, "lengths_only");
    ResultTable samples = results.tables().get("samples.csv");
    if (!mark.isEmpty() || samples == null) {
      return mark.equals("true");
    }
    List<String> served = samples.texts("composition");
    double[] aged = samples.numbers("aged");
    int[] own =
        IntStream.range(0, aged.length)
            .filter(
                s -> labels.size() == 1 || (" " + served.get(s) + " ").contains(" " + label + " "))
            .toArray();
    return own.length > 0 && Arrays.stream(own).allMatch(s -> aged[s] == 0);
  }

  /** The fit's warnings on all compositions, or on one that has either label. */
  List<Note> warnings(String label, String population) {
    List<Note> warnings = new ArrayList<>();
    if (!converged()) {
      warnings.add(
          Kind.NOT_CONVERGED.warning(
              "The fit has NOT CONVERGED, so its numbers are not to be trusted."));
    }
    if (restsOnUnconverged()) {
      warnings.add(
          Kind.NOT_CONVERGED.warning(
              "The fit rests on a prior carried from a fit that did NOT CONVERGE."));
    }
    results.notes().stream()
        // Sizes that are only placeholders are no fault of the fit, but are one of an export.
        .filter(note -> note.isWarning() || note.kind() == Kind.IMPOSSIBLE_SIZE)
        .filter(
            note ->
                note.composition() == null
                    || List.of(label, population).contains(note.composition()))
        .forEach(warnings::add);
    return warnings;
  }

  /** Whether these groups were each raised to one unlabelled catch, as by the first release. */
  boolean gaveEachTheWholeCatch(List<Chosen> groups) {
    Facts caught = results.fact("analysis", "catch");
    boolean divided =
        draws.names().stream().anyMatch(name -> name.matches("numbers\\[(.*_)?total,.*"));
    return !divided
        && labels.size() > 1
        && Stream.of("numbers", "weight", "*").anyMatch(key -> caught.get(key).exists())
        && groups.stream().filter(one -> !caught.get(one.label()).exists()).count() > 1;
  }

  /** The draws of the share of females in a population. */
  double[] sexRatio(String population) {
    return column(labels.size() == 2 ? "sex_ratio" : "sex_ratio[" + population + "]");
  }

  List<String> labels() {
    return labels;
  }

  boolean sampled() {
    return results.draws() != null;
  }

  Structure structure() {
    if (structure == null) {
      structure = readers.get();
    }
    return structure;
  }

  ResultTable table(String file) {
    ResultTable table = results.tables().get(file);
    if (table == null) {
      throw InputException.at(name, "there is no " + file + ". Run \"otobayes fit\" to make it.");
    }
    return table;
  }

  /** One composition's figure in a column of {@code effective-size.csv}. */
  double size(String label, String column) {
    ResultTable table = table("effective-size.csv");
    int row = table.texts("composition").indexOf(label);
    return row < 0 || !table.columns().contains(column) ? Double.NaN : table.numbers(column)[row];
  }

  /** The indices of {@code count} draws spread evenly over the chains, or of all if fewer. */
  int[] thinned(int count) {
    int[] indices = new int[Math.min(count, draws.size())];
    Arrays.setAll(indices, i -> (int) ((i + 0.5) * draws.size() / indices.length));
    return indices;
  }

  boolean has(String quantity, String label) {
    return (labels.size() > 1 || labels.contains(label))
        && draws.has(variable(quantity, label, ages.min()));
  }

  /** A quantity by age and then draw. The arrays are the draws' own. */
  double[][] columns(String quantity, String label) {
    double[][] values = new double[ages.size()][];
    Arrays.setAll(values, a -> column(variable(quantity, label, ages.min() + a)));
    return values;
  }

  /** One draw of such columns, or their {@link #MEAN}. */
  static double[] at(double[][] columns, int draw) {
    return Arrays.stream(columns)
        .mapToDouble(own -> draw == MEAN ? Statistics.mean(own) : own[draw])
        .toArray();
  }

  /** The parameters of {@link #structure()} in one draw. */
  double[] theta(int draw) {
    return structure().slots().stream().mapToDouble(slot -> value(slot.name(), draw)).toArray();
  }

  private double value(String variable, int draw) {
    return column(variable)[draw];
  }

  private double[] column(String variable) {
    return columns.computeIfAbsent(
        variable,
        key -> {
          if (!draws.has(variable)
              || !Arrays.stream(draws.column(variable)).allMatch(Double::isFinite)) {
            throw InputException.at(
                name, "there is no estimate of " + variable + ". Run \"otobayes fit\" again.");
          }
          return draws.column(variable);
        });
  }

  private String variable(String quantity, String label, int age) {
    return quantity + "[" + (labels.size() == 1 ? "" : label + ",") + age + "]";
  }

  /** Whether it has readings and takes them all as exact, so that its true ages are read ages. */
  boolean takesReadingsAsExact() {
    List<Facts> stated = results.fact("analysis", "readers").or(List.of()).items();
    return !stated.isEmpty()
        && stated.stream().allMatch(reader -> reader.get("error").or("").text().equals("exact"));
  }

  /** The readers, those with the most readings first. */
  List<String> readers() {
    return results.sentences(READERS);
  }
}
