package org.otobayes.assessment.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.export.Fleets.Entry;
import org.otobayes.assessment.internal.LengthRecords;
import org.otobayes.assessment.internal.LengthRecords.Measured;
import org.otobayes.assessment.internal.LengthRecords.Read;
import org.otobayes.assessment.internal.layout.BinEdges;
import org.otobayes.assessment.internal.layout.Dimensions;
import org.otobayes.assessment.internal.layout.Formats;
import org.otobayes.assessment.internal.layout.Observation;
import org.otobayes.assessment.internal.layout.Observation.Table;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;

/**
 * The fish of one fleet and year as Stock Synthesis takes them without using any twice: a raised
 * length composition, and the read ages in each length bin.
 */
final class Conditional {
  /** The most age rows of one fleet and time that every 3.30 release takes; the later take 150. */
  private static final int MOST_ROWS = 100;

  final Entry entry;

  /** The one sex to keep of fish that the model parts by sex; unsexed to keep them all. */
  private final Sex kept;

  private final Dimensions model;
  private final BinEdges bins;
  private final BinEdges ages;
  private final List<Measured> measured = new ArrayList<>();
  private final List<Read> read = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * Gathers the fish.
   *
   * @param unit what their lengths are divided by
   * @param reader whose readings to take; null for one reading of every aged fish
   */
  Conditional(
      Entry entry,
      Dimensions model,
      BinEdges bins,
      BinEdges ages,
      double unit,
      @Nullable String reader) {
    this.entry = entry;
    this.model = model;
    this.bins = bins;
    this.ages = ages;
    Combined whole = entry.whole();
    SavedFit fit = whole.fit;
    this.kept = whole.first().bySex() ? whole.sex() : Sex.UNSEXED;
    if (reader != null && !fit.readers().contains(reader)) {
      throw InputException.at(
          "--reader",
          fit.name
              + " has no reader \""
              + reader
              + "\". "
              + Suggestions.remedy(reader, fit.readers()));
    }
    double aged = 0;
    for (String population : whole.members.stream().map(Chosen::population).distinct().toList()) {
      double share = 0;
      Chosen own = whole.first();
      for (int m = 0; m < whole.members.size(); m++) {
        if (whole.members.get(m).population().equals(population)) {
          own = whole.members.get(m);
          share += whole.share(m, SavedFit.MEAN);
        }
      }
      Sex sex = own.bySex() ? null : own.sex();
      List<Measured> rows = LengthRecords.measured(fit.table(LengthRecords.LENGTHS), population);
      if (rows.isEmpty() && !whole.isOnePopulation()) {
        notes.add(
            "No fish of "
                + own
                + " was sampled at random, so the lengths are those of the other groups.");
      }
      double females = raised(rows, Sex.FEMALE);
      double sexed = females + raised(rows, Sex.MALE);
      // The share is that of the fish kept, while the rows are of both sexes.
      double part = keptPart(females / sexed);
      double scale = share / (part > 0 ? part : 1) / (sexed + raised(rows, Sex.UNSEXED));
      for (Measured row : rows) {
        if (!Double.isNaN(row.length())) {
          measured.add(
              new Measured(
                  sex == null ? row.sex() : sex,
                  row.haul(),
                  row.length() / unit,
                  row.open(),
                  row.fish(),
                  row.raised() * scale));
        }
      }
      for (Read row : LengthRecords.read(fit.table(LengthRecords.READINGS), population)) {
        double fish = reader == null ? row.counted() : row.reader().equals(reader) ? row.fish() : 0;
        if (kept != Sex.UNSEXED && row.sex() != kept) {
          continue;
        }
        aged += row.counted();
        if (fish > 0 && !Double.isNaN(row.length())) {
          read.add(
              new Read(
                  sex == null ? row.sex() : sex,
                  row.length() / unit,
                  row.reader(),
                  row.age(),
                  row.censored(),
                  fish,
                  fish));
        }
      }
    }
    double unused = aged - read.stream().mapToDouble(Read::fish).sum();
    if (unused > 0) {
      notes.add(
          "In %s, %s aged fish are left out for having no length%s."
              .formatted(
                  entry.year(),
                  Formats.number(unused),
                  reader == null ? "" : " or no reading by " + reader));
    }
    check();
  }

  private static double raised(List<Measured> rows, Sex sex) {
    return rows.stream().filter(row -> row.sex() == sex).mapToDouble(Measured::raised).sum();
  }

  /** The part that is kept of fish with this share of females. */
  private double keptPart(double female) {
    return kept == Sex.UNSEXED ? 1 : kept == Sex.FEMALE ? female : 1 - female;
  }

  private void check() {
    String name = entry.whole().fit.name;
    double[] lengths =
        DoubleStream.concat(
                measured.stream().mapToDouble(Measured::length),
                read.stream().mapToDouble(Read::length))
            .sorted()
            .toArray();
    if (lengths.length == 0) {
      throw InputException.at(
          name, "the fish of " + entry.whole() + " have no lengths. Drop --conditional.");
    }
    double middle = lengths[lengths.length / 2];
    if (middle < bins.edge(0)
        || middle >= bins.end()
        || bins.of(lengths[lengths.length - 1]) == 0) {
      throw InputException.at(
          name,
          "its lengths run from %s to %s, and the length bins from %s to %s. Change the bins or, if the units differ, divide the lengths: --length-unit 10 turns mm into cm."
              .formatted(
                  Formats.number(lengths[0]),
                  Formats.number(lengths[lengths.length - 1]),
                  Formats.number(bins.edge(0)),
                  Formats.number(bins.last())));
    }
    for (Measured row : measured) {
      if (row.open() != 0 && bins.of(row.length()) != (row.open() > 0 ? bins.size() - 1 : 0)) {
        throw InputException.at(
            name,
            "it has an open length class at %s, whose fish cannot be spread over the bins beyond. End the length bins there."
                .formatted(Formats.number(row.length())));
      }
    }
    for (Read row : read) {
      if (row.censored() && row.age() < ages.last()) {
        throw InputException.at(
            name,
            "some fish are read as %s+, which cannot be spread over age bins up to %s. End the bins at %1$s, as --plus-group %1$s does."
                .formatted(row.age(), (int) ages.last()));
      }
    }
    double step = Double.POSITIVE_INFINITY;
    for (int i = 1; i < lengths.length; i++) {
      step = lengths[i] > lengths[i - 1] ? Math.min(step, lengths[i] - lengths[i - 1]) : step;
    }
    double steps = bins.size() > 1 ? (bins.edge(1) - bins.edge(0)) / step : 1;
    if (lengths.length > 20
        && steps < 5
        && Math.abs(steps - Math.max(1, Math.rint(steps))) > 0.01) {
      warnings.add(
          "The lengths are recorded in steps of %s, which do not divide the length bins, so some bins get too many fish and others too few. Use bins that are a whole number of steps wide."
              .formatted(Formats.number(step)));
    }
  }

  /** The length composition; null if no fish was sampled at random. */
  @Nullable Observation lengths(Fleets fleets, boolean francis) {
    if (measured.isEmpty()) {
      return null;
    }
    double[][] sexed = new double[3][bins.size()];
    measured.forEach(row -> sexed[Fleets.code(row.sex())][bins.of(row.length())] += row.fish());
    Map<String, double[]> hauls = new HashMap<>();
    double[] all = new double[model.sexes() * bins.size()];
    double fish = 0;
    double squares = 0;
    for (Measured row : measured) {
      int b = bins.of(row.length());
      // Unsexed fish are divided as the sexed ones of their bin are, and evenly where it has none.
      double female =
          row.sex() == Sex.UNSEXED
              ? (sexed[1][b] + 0.5) / (sexed[1][b] + sexed[2][b] + 1)
              : row.sex() == Sex.FEMALE ? 1 : 0;
      boolean joint = entry.sex() == Observation.BOTH_SEXES;
      double first = joint ? female : entry.sex() == 2 ? 0 : keptPart(female);
      double second = joint ? 1 - female : entry.sex() == 2 ? keptPart(female) : 0;
      for (double[] sums :
          List.of(all, hauls.computeIfAbsent(row.haul(), haul -> new double[all.length]))) {
        sums[b] += first * row.raised();
        sums[sums.length - bins.size() + b] += second * row.raised();
      }
      fish += (first + second) * row.fish();
      squares += (first + second) * row.raised() * row.raised() / row.fish();
    }
    double total = Arrays.stream(all).sum();
    if (!(total > 0)) {
      return null;
    }
    hauls.values().removeIf(haul -> Arrays.stream(haul).sum() == 0);
    double size =
        hauls.size() > 1 && !hauls.containsKey("")
            ? betweenHauls(all, List.copyOf(hauls.values()), francis)
            : total * total / squares;
    List<Double> rest =
        new ArrayList<>(List.of(StockSynthesis.rounded(size > 0 ? Math.min(size, fish) : fish)));
    Arrays.stream(all).forEach(raised -> rest.add(raised / total));
    return fleets.row(Table.LENGTHS, entry, entry.sex(), rest, entry.whole().remark());
  }

  /** The effective sample size, by a jackknife that leaves out one haul at a time. */
  private double betweenHauls(double[] all, List<double[]> hauls, boolean francis) {
    double total = Arrays.stream(all).sum();
    double meanLength = 0;
    for (int i = 0; i < all.length; i++) {
      meanLength += all[i] / total * bins.edge(i % bins.size());
    }
    double ofOneFish = 0;
    for (int i = 0; i < all.length; i++) {
      double p = all[i] / total;
      ofOneFish += p * (francis ? Math.pow(bins.edge(i % bins.size()) - meanLength, 2) : 1 - p);
    }
    double variance = 0;
    for (double[] haul : hauls) {
      double rest = total - Arrays.stream(haul).sum();
      double shift = 0;
      for (int i = 0; i < all.length; i++) {
        double change = (all[i] - haul[i]) / rest - all[i] / total;
        shift += change * bins.edge(i % bins.size());
        variance += francis ? 0 : change * change;
      }
      variance += francis ? shift * shift : 0;
    }
    return ofOneFish / (variance * (hauls.size() - 1) / hauls.size());
  }

  private record Cell(int sex, int definition, int bin) {
    static final Comparator<Cell> ORDER =
        Comparator.comparingInt((Cell cell) -> (cell.sex() + 2) % 3)
            .thenComparingInt(Cell::definition)
            .thenComparingInt(Cell::bin);
  }

  /** A row for each sex, error definition and length bin that has aged fish. */
  List<Observation> ages(Fleets fleets, ToIntFunction<String> definition) {
    Map<String, Integer> numbers = new HashMap<>();
    Map<Cell, List<Read>> cells = new TreeMap<>(Cell.ORDER);
    for (Read row : read) {
      int sex = entry.sex() == Observation.BOTH_SEXES ? Fleets.code(row.sex()) : entry.sex();
      Cell cell =
          new Cell(
              sex,
              numbers.computeIfAbsent(row.reader(), definition::applyAsInt),
              bins.of(row.length()));
      cells.computeIfAbsent(cell, key -> new ArrayList<>()).add(row);
    }
    List<Observation> rows = new ArrayList<>();
    cells.forEach(
        (cell, fish) -> {
          double[] counts = new double[model.sexes() * ages.size()];
          fish.forEach(
              row ->
                  counts[(cell.sex() == 2 ? ages.size() : 0) + ages.of(row.age())] += row.fish());
          double[] range =
              model.lengthRange(
                  bins,
                  cell.bin(),
                  fish.stream().anyMatch(row -> row.length() < bins.edge(0)),
                  fish.stream().anyMatch(row -> row.length() >= bins.end()));
          List<Double> rest =
              new ArrayList<>(
                  List.of(
                      (double) cell.definition(), range[0], range[1], Arrays.stream(counts).sum()));
          Arrays.stream(counts).forEach(rest::add);
          rows.add(fleets.row(Table.AGES, entry, cell.sex(), rest, ""));
        });
    return rows;
  }

  /** What was left out or divided. */
  List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    if ((entry.sex() != 0 || kept != Sex.UNSEXED)
        && measured.stream().map(Measured::sex).distinct().count() > 1
        && measured.stream().anyMatch(row -> row.sex() == Sex.UNSEXED)) {
      all.add(
          "In the length compositions, unsexed fish are divided between the sexes as the sexed fish of their bin are."
              + (kept != Sex.UNSEXED ? "" : " Their ages have rows of sex 0."));
    }
    if (measured.isEmpty()) {
      all.add(
          "No fish of "
              + entry.year()
              + " was sampled at random, so it has no length composition.");
    }
    return all;
  }

  /** What puts these rows in doubt, given the number of age rows. */
  List<String> warnings(int rows) {
    List<String> all = new ArrayList<>(warnings);
    BinEdges own = model.population();
    if (model.lengthMethod() == 2
        && own != null
        && read.stream()
            .anyMatch(row -> own.of(row.length()) != own.of(bins.edge(bins.of(row.length()))))) {
      all.add(
          "With Lbin_method 2 a row stands for one population length bin, yet the end rows hold shorter or longer fish too. Widen the data's length bins, or use Lbin_method 1.");
    }
    if (rows > MOST_ROWS) {
      all.add(
          "%s has %s age rows. Stock Synthesis takes 150 for a fleet and time, and 100 in its earlier 3.30 releases. If it refuses them, use wider length bins or one --reader."
              .formatted(entry.year(), rows));
    }
    return all;
  }
}
