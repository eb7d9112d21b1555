package org.otobayes.assessment.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.internal.layout.Formats;
import org.otobayes.assessment.internal.layout.LowestoftFile;
import org.otobayes.assessment.internal.layout.RCode;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Topic;
import org.otobayes.error.InputException;
import org.otobayes.math.Matrices;
import org.otobayes.math.Statistics;

/** A survey's index at age, and how well it is known, as SAM and FLR take them. */
public final class SurveyIndex implements Exporter {
  /** What is written. */
  public enum Table {
    /** The Lowestoft survey file. */
    INDEX("survey.dat"),
    /** A Lowestoft table of 1 / var(log index), for SAM's attribute {@code weight}. */
    WEIGHTS("survey-weight.dat"),
    /** For R's {@code dget}, each year's covariance of the log index: SAM's {@code cov}. */
    COVARIANCE("survey-cov.R");

    private final String fileName;

    Table(String fileName) {
      this.fileName = fileName;
    }
  }

  /**
   * When a survey is made, in fractions of the year.
   *
   * @param start from 0
   * @param end up to 1
   */
  public record Timing(double start, double end) {}

  private final Selection selection;
  private final @Nullable ExistingFile existing;
  private final @Nullable LowestoftFile file;
  private final Table table;
  private final String name;
  private final double unit;
  private final Timing timing;
  private final List<Combined> years;
  private final List<String> warnings;

  /** By year, the index by age bin and then draw. */
  private final NavigableMap<Integer, double[][]> indices = new TreeMap<>();

  /**
   * Checks that the compositions have an index.
   *
   * @param name the survey's name
   * @param timing null for the quarter or month that the fit was filtered to, or else all year
   * @param unit what the index is divided by
   * @param into a file of surveys, in a copy of which the named one gets these years; or null
   */
  public SurveyIndex(
      Selection asked,
      Table table,
      String name,
      @Nullable Timing timing,
      double unit,
      @Nullable ExistingFile into) {
    if (into == null && !name.matches("[A-Za-z][^#\\p{Cntrl}\"']*")) {
      throw InputException.at(
          "--name",
          "SAM finds a survey by a name that starts with a letter, and FLR ends it at a #. Choose another.");
    }
    if (into != null && table != Table.INDEX) {
      throw InputException.at(
          "--into",
          "an index's weights and covariance are written whole. Drop it, and choose the ages with --min-age and --plus-group.");
    }
    this.existing = into;
    this.file = into == null ? null : new LowestoftFile(into.name(), into.text(), name);
    this.selection = file == null || into == null ? asked : asked.in(file.ages(), into.name());
    this.table = table;
    this.name = name;
    this.unit = unit;
    this.years = selection.withAges(selection.years());
    this.warnings = new ArrayList<>(Note.texts(selection.doubts(selection.years(), Topic.NUMBERS)));
    for (Combined year : years) {
      if (table != Table.INDEX && !year.fit.sampled()) {
        throw InputException.at(
            year.fit.name,
            "a maximum-likelihood fit has no draws of its index. Run \"otobayes fit\".");
      }
      double[][] byAge = of(year);
      for (int age = year.fit.ages.min();
          age < selection.bins.edge(0) && age <= year.fit.ages.max();
          age++) {
        Arrays.fill(byAge[age - year.fit.ages.min()], 0);
      }
      double[][] byDraw = Matrices.transpose(byAge);
      Arrays.setAll(byDraw, d -> selection.binned(year.fit, byDraw[d]));
      indices.put(year.first().knownYear(), Matrices.transpose(byDraw));
    }
    Combined all = new Combined(selection.chosen);
    Timing known =
        timing != null
            ? timing
            : all.number("month", 12)
                .map(m -> new Timing((m - 1) / 12.0, m / 12.0))
                .or(() -> all.number("quarter", 4).map(q -> new Timing((q - 1) / 4.0, q / 4.0)))
                .orElse(null);
    this.timing = known != null ? known : new Timing(0, 1);
    if (known == null && table == Table.INDEX && file == null) {
      warnings.add(
          "The survey's time of year is not known, and is written as the whole year. State it, as in --timing 0:0.25.");
    }
    if (file != null) {
      warnings.addAll(file.warnings(rows(Thinned.MEAN)));
      int last = (int) selection.bins.last();
      if (!file.hasSpareColumns() && years.stream().anyMatch(year -> year.fit.ages.max() > last)) {
        warnings.add(
            "The new rows have older fish at age %s. If the other years of %s count that age alone, end each of their rows with a further -1, and the older fish will go in that column."
                .formatted(last, name));
      }
    } else if (table != Table.COVARIANCE) {
      warnings.addAll(LowestoftFile.warnings(indices.navigableKeySet()));
    }
  }

  /** Whether every chosen composition has an index. */
  public static boolean isIn(Selection selection) {
    return selection.chosen.stream().allMatch(one -> one.fit().has(SavedFit.INDEX, one.label()));
  }

  /** The index of a whole, by age and then draw. */
  static double[][] of(Combined whole) {
    if (!whole.has(SavedFit.INDEX)) {
      throw InputException.at(
          whole.fit.name,
          "there is no index. Fit again with a table of the survey's hauls: --hauls.");
    }
    return whole.sum(SavedFit.INDEX);
  }

  @Override
  public String fileName() {
    return existing != null ? existing.fileName() : table.fileName;
  }

  @Override
  public List<String> notes() {
    return switch (table) {
      case INDEX ->
          List.of(
              (file != null && file.hasSpareColumns()
                      ? "The survey's rows run beyond its stated ages, and older fish go in those columns."
                      : "The last age, %s, takes in any older fish, so this survey's maxAgePlusGroup in SAM should be 1."
                          .formatted(Formats.number(selection.bins.last())))
                  + " Fish younger than the first age are left out.");
      case WEIGHTS -> attach("\"weight\") <- read.ices(\"survey-weight.dat\")");
      case COVARIANCE -> attach("\"cov-weight\") <- dget(\"survey-cov.R\")");
    };
  }

  private List<String> attach(String attribute) {
    return List.of(
        "In SAM: attr(surveys[[1]], %s. SAM matches by position, so that survey must have just the years %s to %s and the ages %s to %s."
            .formatted(
                attribute,
                indices.firstKey(),
                indices.lastKey(),
                (int) selection.bins.edge(0),
                (int) selection.bins.last()));
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public String text(Thinned draw) {
    String from = Lowestoft.source(selection, draw);
    if (table == Table.INDEX) {
      String title = "Survey index at age" + Lowestoft.inUnits(unit) + from;
      return file != null
          ? file.with(title, warnings, rows(draw))
          : LowestoftFile.survey(
              title, warnings, name, timing.start(), timing.end(), selection.bins, rows(draw));
    }
    NavigableMap<Integer, double[][]> covariances = new TreeMap<>();
    NavigableMap<Integer, double[]> weights = new TreeMap<>();
    indices.forEach((year, index) -> covariances.put(year, logCovariance(index)));
    covariances.forEach(
        (year, own) ->
            weights.put(
                year, IntStream.range(0, own.length).mapToDouble(b -> 1 / own[b][b]).toArray()));
    return table == Table.WEIGHTS
        ? LowestoftFile.table(
            "One over the variance of the log index at age" + from,
            warnings,
            1,
            selection.bins,
            weights)
        : Formats.comment("Covariance of the log index at age" + from)
            + "\n"
            + Formats.warnings(warnings)
            + RCode.matrices(covariances, selection.bins);
  }

  private NavigableMap<Integer, double[]> rows(Thinned draw) {
    NavigableMap<Integer, double[]> rows = new TreeMap<>();
    for (Combined year : years) {
      int key = year.first().knownYear();
      double[] index = SavedFit.at(Objects.requireNonNull(indices.get(key)), draw.in(year.fit));
      rows.put(key, Arrays.stream(index).map(value -> value / unit).toArray());
    }
    return rows;
  }

  /**
   * The covariance of the logarithms. A bin with no fish in some draw has no logarithm, and its
   * index is missing to SAM, so it is given none.
   */
  private static double[][] logCovariance(double[][] index) {
    double[][] logs = new double[index.length][];
    Arrays.setAll(
        logs,
        b ->
            Arrays.stream(index[b])
                .map(value -> value > 0 ? Math.log(value) : Double.NaN)
                .toArray());
    return Statistics.covariance(logs);
  }
}
