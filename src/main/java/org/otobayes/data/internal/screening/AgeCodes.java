package org.otobayes.data.internal.screening;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;

/**
 * Screens the readings, all readers' together: for 99 and its kin, for ages far beyond the rest,
 * and for a first or last age whose fish are of every size, as when 0 or 9 means "not read".
 */
final class AgeCodes {
  private static final Set<Integer> CUSTOMARY = Set.of(77, 88, 90, 97, 98, 99, 199, 200);

  /** Among real ages, a code has this many times the fish of any within five years. */
  private static final int HEAPED = 5;

  /**
   * An end age is a code if this share of its fish, and three or more, cannot be of that age. So is
   * age 0 if twice the share is plainly larger than the next age.
   */
  private static final double MISPLACED = 0.3;

  private static final double SDS = 3.5;

  private record Read(String column, Cell cell) {}

  private final NavigableMap<Integer, List<Read>> byAge = new TreeMap<>();
  private final List<Suspects> found = new ArrayList<>();
  private final Set<Fish> doubted = new HashSet<>();

  /** Screens the readings, each under the name of its reader's column. */
  AgeCodes(FishData data, List<String> columns, ToDoubleFunction<Fish> length) {
    for (Sample sample : data.samples()) {
      for (Fish fish : sample.fish()) {
        for (Reading reading : fish.readings()) {
          byAge
              .computeIfAbsent(reading.age(), age -> new ArrayList<>())
              .add(
                  new Read(
                      columns.get(reading.reader()),
                      new Cell(sample.source(), fish, reading.age())));
        }
      }
    }
    findOld();
    if (byAge.size() > 2 && byAge.firstKey() == 0) {
      judgeBySize(0, length, 1);
    }
    if (byAge.size() > 2) {
      judgeBySize(byAge.lastKey(), length, -1);
    }
  }

  List<Suspects> suspects() {
    return found;
  }

  /** The fish with a suspect reading. */
  Set<Fish> doubted() {
    return doubted;
  }

  private void findOld() {
    for (int age : List.copyOf(byAge.keySet())) {
      Integer previous = byAge.lowerKey(age);
      if (previous == null) {
        continue;
      }
      boolean customary = CUSTOMARY.contains(age);
      boolean heaped = readings(age) >= HEAPED * neighbours(age);
      int older = byAge.tailMap(age).values().stream().mapToInt(List::size).sum();
      int younger = byAge.headMap(age).values().stream().mapToInt(List::size).sum();
      boolean apart =
          customary
              ? age >= 1.5 * previous
              : older < younger && age >= previous + 10 && age >= (heaped ? 2 : 3) * previous;
      if (apart) {
        add(age, "The next oldest age is " + previous, true);
      } else if (customary && heaped) {
        add(age, "That is far more often than the ages around it", true);
      } else if (age == 99 && age >= previous + 8 && age == byAge.lastKey()) {
        add(age, "The next oldest age is " + previous, false);
      }
    }
  }

  private int readings(int age) {
    return byAge.getOrDefault(age, List.of()).size();
  }

  private int neighbours(int age) {
    return byAge.subMap(age - 5, age + 6).keySet().stream()
        .filter(other -> other != age && !CUSTOMARY.contains(other))
        .map(this::readings)
        .reduce(1, Math::max);
  }

  /** {@code side} is 1 for the youngest age, whose fish cannot be large, and -1 for the oldest. */
  private void judgeBySize(int age, ToDoubleFunction<Fish> length, int side) {
    Map<Boolean, List<Cell>> lengths =
        byAge.values().stream()
            .flatMap(List::stream)
            .map(Read::cell)
            .filter(cell -> length.applyAsDouble(cell.fish()) > 0 && !doubted.contains(cell.fish()))
            .collect(
                Collectors.partitioningBy(
                    cell -> cell.value() == age,
                    Collectors.mapping(
                        c -> new Cell(c.source(), c.fish(), length.applyAsDouble(c.fish())),
                        Collectors.toList())));
    List<Cell> own = lengths.getOrDefault(true, List.of());
    if (own.size() < 3) {
      return;
    }
    Trend.of(lengths.getOrDefault(false, List.of()), Cell::logAge)
        .ifPresent(
            trend -> {
              long misplaced =
                  own.stream().filter(c -> side * trend.excess(c) > SDS * trend.sd()).count();
              long large =
                  own.stream().filter(c -> side > 0 && trend.excess(c) > trend.sd()).count();
              if (misplaced >= Math.max(3, MISPLACED * own.size())
                  || large >= Math.max(6, 2 * MISPLACED * own.size())) {
                String size = side > 0 ? "larger than older" : "smaller than younger";
                add(age, "Many of them are " + size + " fish", true);
              }
            });
  }

  /** Sets an age aside, so that the next is judged without it. */
  private void add(int age, String evidence, boolean ruinous) {
    Map<String, List<Cell>> byColumn = new TreeMap<>();
    for (Read read : byAge.getOrDefault(age, List.of())) {
      byColumn.computeIfAbsent(read.column(), column -> new ArrayList<>()).add(read.cell());
      doubted.add(read.cell().fish());
    }
    byAge.remove(age);
    byColumn.forEach((column, cells) -> found.add(Suspects.code(column, cells, evidence, ruinous)));
  }
}
