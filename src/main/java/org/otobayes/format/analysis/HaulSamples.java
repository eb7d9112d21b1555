package org.otobayes.format.analysis;

import static org.otobayes.format.analysis.SampleColumns.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Fish;
import org.otobayes.data.Haul;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Sample;
import org.otobayes.data.Table;
import org.otobayes.data.TotalCatch.LengthWeight;
import org.otobayes.data.internal.WeightRegression;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.HaulRows.Finder;
import org.otobayes.format.analysis.HaulRows.Lot;
import org.otobayes.format.analysis.HaulRows.Tow;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.format.analysis.SideRows.Labels;

/**
 * Adds up the fish that were sampled from each haul of a table, and then gives them its factors.
 */
final class HaulSamples {
  /** With fewer second fish in hauls, a column may agree within every haul by chance. */
  private static final int ENOUGH_PAIRS = 20;

  final List<Note> notes = new ArrayList<>();

  private final HaulRows hauls;
  private final List<LoadedSample> samples;
  private final int length;
  private final @Nullable LengthWeight relation;

  /** {@code length} is the place of the length among the measurements, or -1. */
  HaulSamples(HaulRows hauls, List<LoadedSample> samples, int length) {
    this.hauls = hauls;
    this.samples = samples;
    this.length = length;
    LengthWeight stated = hauls.rows.source.lengthWeight();
    this.relation = stated != null || !hauls.rows.source.inWeight() ? stated : fittedRelation();
    Map<Table, BitSet> taken = new LinkedHashMap<>();
    List<LoadedSample> random = samples.stream().filter(LoadedSample::isRandom).toList();
    for (LoadedSample sample : random) {
      addFish(sample);
      taken.computeIfAbsent(sample.columns().table, t -> new BitSet()).or(sample.columns().kept);
    }
    for (LoadedSample sample : random) {
      addFilteredOut(sample.columns(), Objects.requireNonNull(taken.get(sample.columns().table)));
    }
    SampleColumns first = random.get(0).columns();
    for (String column : SideRows.parting(first.source)) {
      if (!hauls.rows.has(column) && describesHauls(first, column, first.kept)) {
        notes.add(
            Kind.CATCH.warning(
                ("All the fish of a haul have the same %s, but %s has no such column. Each group's"
                        + " index is therefore its part of the index of all the hauls. Add the"
                        + " column to get each group's index from its own hauls.")
                    .formatted(column, hauls.rows.table.source())));
      }
    }
  }

  private @Nullable LengthWeight fittedRelation() {
    WeightRegression line = new WeightRegression();
    for (LoadedSample sample : samples) {
      for (Sample part : sample.parts()) {
        part.fish().forEach(fish -> line.add(lengthOf(fish), fish.bodyWeight()));
      }
    }
    return line.relation();
  }

  private double lengthOf(Fish fish) {
    return length < 0 ? Double.NaN : fish.measurement(length);
  }

  private void addFish(LoadedSample sample) {
    Finder finder = hauls.new Finder(sample.columns(), true);
    Set<String> strays = new LinkedHashSet<>();
    long fishAstray = 0;
    int firstRow = Integer.MAX_VALUE;
    for (Sample part : sample.parts()) {
      for (Fish fish : part.fish()) {
        int row = sample.rowOf(fish);
        Lot lot = finder.lot(row);
        if (lot == null) {
          strays.add(finder.describe(row));
          fishAstray += Math.round(fish.count());
          firstRow = Math.min(firstRow, row);
        } else {
          double each = amountOfOne(sample.columns().table, row, lengthOf(fish), fish.bodyWeight());
          add(lot, fish.count(), fish.haul().weight(), each);
        }
      }
    }
    if (!strays.isEmpty()) {
      throw sample
          .columns()
          .table
          .error(
              firstRow,
              sample.columns().column(Role.CLUSTER),
              ("%s fish come from %s that %s not in %s: %s. Add the hauls there, or leave these"
                      + " fish out with \"where\".")
                  .formatted(
                      fishAstray,
                      strays.size() == 1 ? "a haul" : strays.size() + " hauls",
                      strays.size() == 1 ? "is" : "are",
                      hauls.rows.table.source(),
                      Cells.some(strays)));
    }
  }

  private static void add(Lot lot, double count, double subsampling, double each) {
    lot.measured += count;
    lot.sampled += count * subsampling;
    lot.amount += count * subsampling * each;
  }

  /** What one fish makes up of a catch: 1, or its weight if the catch is a weight. */
  private double amountOfOne(Table table, int row, double fishLength, double weight) {
    if (!hauls.rows.source.inWeight()) {
      return 1;
    }
    if (weight > 0) {
      return weight;
    }
    if (relation == null || !(fishLength > 0)) {
      throw InputException.at(
          table.source() + ", row " + table.rowNumber(row),
          "the hauls' catches are weights, so each sampled fish needs a weight, and this one has"
              + " none. Name a bodyWeight column, or give its length and the hauls' lengthWeight.");
    }
    return relation.a() * Math.pow(fishLength, relation.b());
  }

  /** The males that a filter on sex leaves out were still part of the haul's catch. */
  private void addFilteredOut(SampleColumns sample, BitSet taken) {
    Table table = sample.table;
    Finder finder = hauls.new Finder(sample, true);
    BitSet all = SampleColumns.rowsKept(hauls.rows.shared, table);
    Set<List<Object>> named = new HashSet<>();
    double fish = 0;
    for (int row = all.nextSetBit(0); row >= 0; row = all.nextSetBit(row + 1)) {
      Lot lot = taken.get(row) ? null : finder.lot(row);
      if (lot == null
          || !holdsFish(sample, row)
          || (sample.source.readings() != null
              && !named.add(List.of(lot.row, table.text(row, sample.column(Role.ID)))))) {
        continue;
      }
      double count = number(table, row, sample.column(Role.COUNT), 1);
      double subsampling = number(table, row, sample.column(Role.WEIGHT), 1);
      if (count > 0 && subsampling > 0) {
        int lengths = length < 0 ? ABSENT : sample.measurements[length];
        double weight = number(table, row, sample.column(Role.BODY_WEIGHT), Double.NaN);
        double each = amountOfOne(table, row, number(table, row, lengths, Double.NaN), weight);
        add(lot, count, subsampling, each);
        lot.filteredOut += count * subsampling;
        fish += count;
      }
    }
    taken.or(all);
    if (fish > 0) {
      explainFilters(sample, all, fish);
    }
  }

  private void explainFilters(SampleColumns sample, BitSet all, double fish) {
    List<String> own = new ArrayList<>(sample.source.where().keySet());
    own.removeIf(hauls.rows::has);
    for (String column : own) {
      if (describesHauls(sample, column, all)) {
        throw InputException.at(
            hauls.rows.table.source(),
            ("the fish are chosen by %s, which is the same for all the fish of a haul, and this"
                    + " table has no such column. The other hauls would count as having caught"
                    + " none. Add the column.")
                .formatted(column));
      }
    }
    notes.add(
        Kind.CATCH.note(
            ("%s fish that the filter on %s leaves out are still part of their hauls' catches, so"
                    + " the index is that of the fish kept.")
                .formatted(Math.round(fish), String.join(" and ", own))));
  }

  /** Whether a column of the fish varies between hauls and never within one. */
  private boolean describesHauls(SampleColumns sample, String column, BitSet rows) {
    Finder finder = hauls.new Finder(sample, true);
    Labels labels = new Labels(sample.table, List.of(column));
    Map<Tow, String> values = new HashMap<>();
    int pairs = 0;
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      Tow tow = finder.tow(row);
      String earlier = tow == null ? null : values.putIfAbsent(tow, labels.at(row));
      if (earlier != null && !earlier.equals(labels.at(row))) {
        return false;
      }
      pairs += earlier == null ? 0 : 1;
    }
    return pairs >= ENOUGH_PAIRS && new HashSet<>(values.values()).size() > 1;
  }

  private static boolean holdsFish(SampleColumns sample, int row) {
    Table table = sample.table;
    return Arrays.stream(sample.measurements).anyMatch(m -> m != ABSENT && !table.isMissing(row, m))
        || sample.ageColumns.stream().anyMatch(ages -> !table.isMissing(row, ages.ages()));
  }

  private static double number(Table table, int row, int column, double ifAbsent) {
    return column == ABSENT ? ifAbsent : table.number(row, column);
  }

  /** Leaves out the hauls of years with no fish, which could only borrow from other years. */
  void dropYearsWithoutFish(String column) {
    Labels years = new Labels(hauls.rows.table, List.of(column));
    Set<String> without = new TreeSet<>(Cells.ORDER);
    hauls.tows.forEach(tow -> without.add(years.at(tow.row)));
    hauls.tows.stream()
        .filter(tow -> tow.lots.stream().anyMatch(lot -> lot.measured > 0))
        .forEach(tow -> without.remove(years.at(tow.row)));
    if (hauls.tows.removeIf(tow -> without.contains(years.at(tow.row)))) {
      notes.add(Kind.CATCH.note(noFish(hauls.rows.table, column, without)));
    }
  }

  static String noFish(Table table, String column, Set<String> values) {
    return "%s has rows for %s %s, which have no fish and so no results."
        .formatted(table.source(), column, Cells.some(values));
  }

  /** The samples, with each fish in its haul's stratum and each random one fully raised. */
  List<Sample> raised() {
    List<Sample> raised = new ArrayList<>();
    Map<Haul, Haul> shared = new HashMap<>();
    for (LoadedSample sample : samples) {
      Finder finder = hauls.new Finder(sample.columns(), sample.isRandom());
      for (Sample part : sample.parts()) {
        List<Fish> fish = new ArrayList<>();
        for (Fish one : part.fish()) {
          int row = sample.rowOf(one);
          Lot lot = sample.isRandom() ? finder.lot(row) : null;
          Tow tow = lot == null ? finder.tow(row) : lot.tow;
          double factor =
              lot == null
                  ? 1
                  : one.haul().weight() * lot.factor() * lot.lending * lot.tow.expansion;
          Haul haul = tow == null ? one.haul() : new Haul(tow.ownStratum, tow.name, factor);
          fish.add(one.withHaul(shared.computeIfAbsent(haul, same -> same)));
        }
        raised.add(part.withFish(fish));
      }
    }
    return raised;
  }
}
