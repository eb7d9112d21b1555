package org.otobayes.assessment.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.Quantity;
import org.otobayes.assessment.internal.layout.Formats;
import org.otobayes.assessment.internal.layout.LowestoftFile;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Topic;
import org.otobayes.error.InputException;

/**
 * Catch numbers or mean weights at age in the Lowestoft (VPA) layout that SAM and FLR read. The
 * groups of one year are summed.
 */
public final class Lowestoft implements Exporter {
  private static final String NUMBERS = Quantity.NUMBERS.word();

  /** A weight below this is written as 0. */
  private static final double LEAST_WEIGHT = 1e-10;

  private final Selection selection;
  private final boolean weights;
  private final @Nullable Double total;
  private final double unit;
  private final @Nullable ExistingFile existing;
  private final @Nullable LowestoftFile file;
  private final List<Year> years = new ArrayList<>();
  private final boolean counted;
  private final List<String> warnings;

  /** A year's fish and, where they are wanted, their mean weights, by age and then draw. */
  @SuppressWarnings("ArrayRecordComponent") // It is private, and never compared.
  private record Year(Combined whole, double[][] fish, double[][] weights) {}

  /**
   * Checks that the compositions fill a table of years by ages.
   *
   * @param weights whether to write mean weights, not numbers
   * @param total the number of fish caught, in place of any catch that the fit was given
   * @param unit what every value is divided by, such as 1000 for thousands of fish
   */
  public Lowestoft(Selection selection, boolean weights, @Nullable Double total, double unit) {
    this(selection, weights, total, unit, null);
  }

  /** As the other constructor, for a copy of {@code into} with these years put in or added. */
  public Lowestoft(
      Selection asked,
      boolean weights,
      @Nullable Double total,
      double unit,
      @Nullable ExistingFile into) {
    this.existing = into;
    this.file = into == null ? null : new LowestoftFile(into.name(), into.text());
    this.selection = file == null || into == null ? asked : asked.in(file.ages(), into.name());
    this.weights = weights;
    this.total = total;
    this.unit = unit;
    List<Combined> kept = selection.withAges(selection.years());
    if (total != null && kept.size() > 1) {
      throw InputException.at(
          "--total",
          "one total cannot serve several years. Choose one with --year, or give each its catch in the analysis file.");
    }
    this.counted =
        total == null
            && kept.stream()
                .flatMap(year -> year.members.stream())
                .anyMatch(one -> one.fit().has(NUMBERS, one.label()));
    for (Combined year : kept) {
      check(year);
      double[][] fish =
          counted && !weights ? year.sum(NUMBERS) : year.proportions(1, null, SavedFit.MEAN);
      years.add(new Year(year, fish, weights ? year.meanWeights() : new double[0][]));
    }
    this.warnings =
        new ArrayList<>(
            Note.texts(
                selection.doubts(selection.years(), weights ? Topic.GROWTH : Topic.NUMBERS)));
    if (into != null && !weights && !counted && total == null) {
      throw InputException.at(
          into.name(),
          "the fit has no total catch, and proportions must not go among these numbers. Give --total.");
    }
    if (into != null
        && kept.stream().anyMatch(year -> year.fit.ages.min() < selection.bins.edge(0))) {
      warnings.add(
          into.name()
              + " starts at age "
              + (int) selection.bins.edge(0)
              + ", so any younger fish are counted as that age.");
    }
    TreeSet<Integer> empty = new TreeSet<>();
    NavigableMap<Integer, double[]> rows = rows(Thinned.MEAN, empty);
    if (!empty.isEmpty()) {
      warnings.add(
          "The fit gives no mean weight at age "
              + Formats.years(empty)
              + " in some year, so that of the nearest age stands in.");
    }
    warnings.addAll(
        file == null ? LowestoftFile.warnings(rows.navigableKeySet()) : file.warnings(rows));
  }

  private void check(Combined year) {
    year.first().knownYear();
    if (counted ? !year.has(NUMBERS) : !year.canBeSummed()) {
      throw InputException.at(
          year.fit.name,
          "not every one of "
              + year
              + " has a total catch, so they cannot stand in one table with the others. Add the"
              + " catch to the analysis file and fit again, or choose with --composition or --year.");
    }
    if (weights && !year.has(Quantity.WEIGHT.word())) {
      throw InputException.at(
          year.fit.name,
          "there are no mean weights. Fit again with --body-weight, or with lengthWeight in the catch.");
    }
  }

  @Override
  public String fileName() {
    return existing != null ? existing.fileName() : weights ? "cw.dat" : "cn.dat";
  }

  @Override
  public List<String> notes() {
    return weights || counted || total != null
        ? List.of()
        : List.of(
            "The fit has no total catch, so these are proportions. For numbers, give --total, or a"
                + " catch in the analysis file.");
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public String text(Thinned draw) {
    String what =
        weights
            ? "Mean weight at age"
            : counted || total != null ? "Catch numbers at age" : "Catch proportions at age";
    String title = what + inUnits(unit) + source(selection, draw);
    NavigableMap<Integer, double[]> rows = rows(draw, new TreeSet<>());
    return file != null
        ? file.with(title, warnings, rows)
        : LowestoftFile.table(title, warnings, weights ? 3 : 2, selection.bins, rows);
  }

  static String inUnits(double unit) {
    return unit == 1 ? "" : " in units of " + Formats.number(unit);
  }

  /** The end of a title: which fish these are, and which estimate. */
  static String source(Selection selection, Thinned draw) {
    Chosen first = selection.chosen.get(0);
    boolean all =
        selection.chosen.size()
            == selection.fits().stream().mapToInt(fit -> fit.labels().size()).sum();
    String which = all ? first.filterText() : selection.years().get(0).remark();
    return (which.isEmpty() ? "" : " (" + which + ")")
        + " from otobayes: "
        + draw.describe(selection);
  }

  /** Adds to {@code empty} the ages that have no weight of their own. */
  private NavigableMap<Integer, double[]> rows(Thinned draw, Set<Integer> empty) {
    NavigableMap<Integer, double[]> rows = new TreeMap<>();
    for (Year year : years) {
      SavedFit fit = year.whole().fit;
      double[] fish = SavedFit.at(year.fish(), draw.in(fit));
      // The trace gives an age with no fish its own mean weight.
      Arrays.setAll(fish, a -> fish[a] * (total == null ? 1 : total) + 1e-100);
      double[] row = selection.binned(fit, fish);
      if (weights) {
        double[] each = SavedFit.at(year.weights(), draw.in(fit));
        Arrays.setAll(each, a -> each[a] * fish[a]);
        double[] biomass = selection.binned(fit, each);
        Arrays.setAll(row, b -> biomass[b] / row[b]);
      }
      Arrays.setAll(row, b -> row[b] / unit);
      rows.put(year.whole().first().knownYear(), weights ? filled(row, fit, empty) : row);
    }
    return rows;
  }

  private double[] filled(double[] row, SavedFit fit, Set<Integer> empty) {
    int[] known = IntStream.range(0, row.length).filter(b -> row[b] >= LEAST_WEIGHT).toArray();
    if (known.length == 0) {
      throw InputException.at(
          fit.name, "every mean weight would be written as 0. Check --unit and the body weights.");
    }
    double[] filled = new double[row.length];
    for (int b = 0; b < row.length; b++) {
      int nearest = known[0];
      for (int other : known) {
        nearest = Math.abs(other - b) < Math.abs(nearest - b) ? other : nearest;
      }
      filled[b] = row[nearest];
      if (nearest != b) {
        empty.add((int) selection.bins.edge(b));
      }
    }
    return filled;
  }
}
