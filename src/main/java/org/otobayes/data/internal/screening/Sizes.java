package org.otobayes.data.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Fish;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Statistics;

/**
 * Screens one measurement. Codes go first. Each value is then set against the fish's length or age,
 * and one whose fish has neither against the range of those that passed.
 */
final class Sizes {
  /** A suspect is off by at least this factor, which no sex, area or season explains. */
  private static final double FACTOR = 2;

  /** It is also off by this many SDs, or by the fewer if that makes {@link #GROSS} times. */
  private static final double SDS = 6;

  private static final double FEWER_SDS = 4.5;
  private static final double GROSS = 5;

  /** The CV at one age, when no fish shows it. */
  private static final double USUAL_SD = 0.1;

  /** Suspects ruin a fit if they add this share to the variance at age. */
  private static final double INFLATION = 0.5;

  /**
   * Values that suit other ages may be misreadings, and it takes this share of them to ruin one.
   */
  private static final double MANY = 0.25;

  /** A smaller share of the fish is no year class. */
  private static final double FEW = 0.05;

  /** Fewer values say nothing by their spread. */
  private static final int SEVERAL = 5;

  private final Column column;
  private final List<Suspects> found = new ArrayList<>();
  private final List<Cell> sound = new ArrayList<>();
  private final double fish;
  private final boolean isLength;
  private @Nullable Trend byAge;
  private @Nullable Trend trend;

  /** The sound values, in order. */
  private double[] range = {};

  private double judgedFish;

  /**
   * Screens the cells.
   *
   * @param logLength of each fish, or NaN if it has no sound one; null if the column is the length
   */
  Sizes(Column column, List<Cell> cells, @Nullable ToDoubleFunction<Fish> logLength) {
    this.column = column;
    this.isLength = logLength == null;
    this.fish = Cell.count(cells);
    double[] all = Cell.sorted(cells);
    SizeCodes marks = new SizeCodes(all);
    Set<Double> codes = marks.codes();
    Map<Double, List<Cell>> coded = new TreeMap<>();
    List<Cell> sizes = new ArrayList<>(cells.size());
    List<Cell> others = new ArrayList<>();
    for (Cell cell : cells) {
      if (codes.contains(cell.value() + 0.0)) {
        coded.computeIfAbsent(cell.value() + 0.0, code -> new ArrayList<>()).add(cell);
        others.add(cell);
      } else {
        (marks.isSigned() || cell.value() > 0 ? sizes : others).add(cell);
      }
    }
    double[] ordered = Cell.without(all, others);
    if (marks.isSigned() || sizes.size() < SEVERAL) {
      sound.addAll(sizes);
      range = ordered;
    } else {
      byAge = Trend.of(withoutEcho(sizes, ordered), Cell::logAge).orElse(null);
      trend = logLength == null ? byAge : Trend.of(sizes, logLength).orElse(byAge);
      findSlips(sizes, ordered);
    }
    if (range.length > 0) {
      coded.values().forEach(this::addCode);
    }
  }

  List<Suspects> suspects() {
    return found;
  }

  /** The cells that raised no doubt. */
  List<Cell> sound() {
    return sound;
  }

  /** A few aged fish cannot outvote many slips, so those that are plain from the sizes stay out. */
  private static List<Cell> withoutEcho(List<Cell> sizes, double[] all) {
    double[] bulk = Bulk.of(all);
    double[] under = Arrays.stream(all).filter(value -> value < bulk[0]).toArray();
    double[] over = Arrays.copyOfRange(all, under.length + bulk.length, all.length);
    double least =
        under.length >= SEVERAL && Unit.echoing(under, bulk, -1, true) != null ? bulk[0] : 0;
    double limit =
        over.length >= SEVERAL && Unit.echoing(over, bulk, 1, true) != null
            ? over[0]
            : Double.POSITIVE_INFINITY;
    return least == 0 && limit == Double.POSITIVE_INFINITY
        ? sizes
        : sizes.stream().filter(cell -> cell.value() >= least && cell.value() < limit).toList();
  }

  private void findSlips(List<Cell> sizes, double[] ordered) {
    List<Cell> high = new ArrayList<>();
    List<Cell> low = new ArrayList<>();
    List<Cell> alone = new ArrayList<>();
    for (Cell cell : sizes) {
      Trend judge = judge(cell);
      judgedFish += judge == null ? 0 : cell.fish().count();
      if (judge == null) {
        alone.add(cell);
      } else if (isFar(cell, judge)) {
        (judge.excess(cell) > 0 ? high : low).add(cell);
      } else {
        sound.add(cell);
      }
    }
    double[] passed = Cell.without(Cell.without(ordered, high), low);
    double[] vouched = sound.isEmpty() ? Bulk.of(passed) : Cell.sorted(sound);
    double least = vouched[0];
    double most = vouched[vouched.length - 1];
    double reach = Math.exp(limit(sd()));
    range = Arrays.stream(passed).filter(value -> value >= least && value <= most).toArray();
    List<Cell> beyond = new ArrayList<>();
    alone.forEach(cell -> (cell.value() < least || cell.value() > most ? beyond : sound).add(cell));
    Unit above = unit(high, beyond.stream().filter(c -> c.value() > most * reach).toList(), 1);
    Unit below = unit(low, beyond.stream().filter(c -> c.value() < least / reach).toList(), -1);
    // Once other units are known to be there, a smaller gap is enough.
    double top = most * (above == null ? reach : Math.sqrt(FACTOR));
    double bottom = least / (below == null ? reach : Math.sqrt(FACTOR));
    List<Cell> large = beyond.stream().filter(cell -> cell.value() > top).toList();
    List<Cell> small = beyond.stream().filter(cell -> cell.value() < bottom).toList();
    beyond.stream().filter(c -> c.value() <= top && c.value() >= bottom).forEach(sound::add);
    (above != null || areStrays(large, most) ? high : sound).addAll(large);
    (below != null || areStrays(small, least) ? low : sound).addAll(small);
    range = Cell.without(Cell.without(ordered, high), low);
    addSlips(high, above, true);
    addSlips(low, below, false);
  }

  private @Nullable Trend judge(Cell cell) {
    return trend != null && trend.covers(cell)
        ? trend
        : byAge != null && byAge.covers(cell) ? byAge : null;
  }

  /** An otolith that is heavy for its fish's length is sound if the fish is old. */
  private boolean isFar(Cell cell, Trend judge) {
    double excess = judge.excess(cell);
    return Math.abs(excess) > limit(judge.sd(cell))
        && (byAge == null
            || !byAge.covers(cell)
            || Math.signum(excess) * byAge.excess(cell) > 2 * byAge.sd(cell));
  }

  private static double limit(double sd) {
    return Math.max(
        Math.log(FACTOR), Math.min(SDS * sd, Math.max(FEWER_SDS * sd, Math.log(GROSS))));
  }

  private double sd() {
    return byAge != null ? byAge.sd() : trend != null ? trend.sd() : USUAL_SD;
  }

  /**
   * Whether values beyond this end are too few, too alike or too far to be ages that nobody aged.
   */
  private boolean areStrays(List<Cell> cells, double end) {
    if (cells.isEmpty()) {
      return false;
    }
    double[] values = Cell.sorted(cells);
    double gap = Math.log(Statistics.quantileOfSorted(values, 0.5) / end);
    if (gap > 0 && values.length > 2 && values[0] == values[values.length - 1]) {
      return true;
    }
    boolean few = cells.size() < SEVERAL && Cell.count(cells) < FEW * fish;
    return Math.abs(gap) > (few ? 1.5 : gap > 0 && byAge != null ? 2 : 3) * limit(sd());
  }

  /** The unit that would make the suspects on one side ordinary, if there is one. */
  private @Nullable Unit unit(List<Cell> judged, List<Cell> alone, int side) {
    if (judged.size() >= SEVERAL || (alone.isEmpty() && !judged.isEmpty())) {
      double[] gaps =
          judged.stream().mapToDouble(c -> side * Math.log(c.value() / typical(c))).toArray();
      Unit unit = Unit.near(Statistics.quantile(gaps, 0.5), judged.size() >= SEVERAL, sd());
      boolean varied =
          judged.size() < SEVERAL || judged.stream().map(Cell::value).distinct().count() > 1;
      if (unit != null && varied && (isLength || !unit.isInches())) {
        return unit;
      }
    }
    return alone.isEmpty()
        ? null
        : Unit.echoing(Cell.sorted(alone), range, side, alone.size() >= SEVERAL);
  }

  /** The usual value for such a fish, or else the nearest sound one. */
  private double typical(Cell cell) {
    Trend judge = judge(cell);
    return judge != null
        ? judge.typical(cell)
        : Math.max(range[0], Math.min(range[range.length - 1], cell.value()));
  }

  private void addCode(List<Cell> cells) {
    double code = cells.get(0).value();
    String evidence =
        code <= 0
            ? "No size can be that"
            : code < range[range.length - 1]
                ? "That is far more often than the values around it"
                : "The others run from " + ends();
    found.add(Suspects.code(column.name(), cells, evidence, ruins(cells)));
  }

  private void addSlips(List<Cell> cells, @Nullable Unit unit, boolean large) {
    if (cells.isEmpty()) {
      return;
    }
    Map<Boolean, List<Cell>> byRange =
        cells.stream()
            .collect(
                Collectors.partitioningBy(
                    c ->
                        c.value() < range[0] / FACTOR
                            || c.value() > range[range.length - 1] * FACTOR));
    List<Cell> beyond = byRange.getOrDefault(true, List.of());
    double[] values = Cell.sorted(cells);
    if (beyond.size() > 1 && values[0] == values[values.length - 1]) {
      found.add(Suspects.code(column.name(), cells, "The others run from " + ends(), ruins(cells)));
      return;
    }
    Cell first = cells.get(0);
    Trend judge = judge(first);
    String against = judge == null ? "" : judge.equals(byAge) ? "age" : "length";
    String evidence =
        cells.size() == beyond.size() || judge == null
            ? "The others run from " + ends() + "."
            : "That is far too %s for the %s: row %s has %s where about %s is usual."
                .formatted(
                    large ? "large" : "small",
                    against,
                    first.fish().row(),
                    Words.number(first.value()),
                    Words.number(typical(first), 3));
    String remedy =
        unit != null
            ? unit.remedy(large, isLength)
                + (cells.size() >= SEVERAL && unit.hidesAmong(range)
                    ? " More may pass unseen, so check the rows that were recorded with them."
                    : "")
            : beyond.isEmpty()
                ? "Check both, and correct or empty the wrong one."
                : "Check the records, and correct or empty the wrong cells.";
    boolean many = cells.size() >= SEVERAL && Cell.count(cells) >= MANY * judgedFish;
    // A size can be only so much too small, and so one or two cannot do much harm.
    boolean ruinous =
        unit != null
            ? (large || cells.size() > 2) && ruins(cells)
            : many || (large && ruins(beyond));
    found.add(new Suspects(column.name(), cells, evidence + " " + remedy, ruinous));
  }

  private String ends() {
    return Words.number(range[0]) + " to " + Words.number(range[range.length - 1]);
  }

  /** Whether the cells are a material share of the fish, or far enough out to bend the curves. */
  private boolean ruins(List<Cell> cells) {
    double inflation = 0;
    for (Cell cell : cells) {
      double ratio = cell.value() / typical(cell);
      double score = (column.log() ? Math.log(ratio) : ratio - 1) / Math.max(USUAL_SD, sd());
      inflation += cell.fish().count() * score * score / (judge(cell) == null ? fish : judgedFish);
    }
    double count = Cell.count(cells);
    return (count > 2 && count >= column.ruinousShare() * fish)
        || (column.swayed() && inflation >= INFLATION);
  }
}
