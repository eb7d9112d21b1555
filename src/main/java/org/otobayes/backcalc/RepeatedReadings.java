package org.otobayes.backcalc;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otobayes.error.internal.Words;

/**
 * Makes one fish of each fish's readings: those with one name and one length at capture. Where
 * names are used again for other fish, as in each year, the table's other columns must agree as
 * well.
 */
final class RepeatedReadings {
  /**
   * One reading.
   *
   * @param named whether the table names its fish
   * @param otherCells what else the table says of the fish
   */
  record Reading(Otolith otolith, boolean named, List<String> otherCells) {}

  final List<Otolith> fish = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  RepeatedReadings(List<Reading> readings) {
    List<List<Reading>> namesakes =
        groups(readings, one -> one.named() ? one.otolith().fish() : one).stream()
            .filter(all -> all.size() > 1)
            .toList();
    List<List<Reading>> unlike =
        namesakes.stream()
            .filter(all -> groups(all, one -> one.otolith().length()).size() > 1)
            .toList();
    boolean reused = !unlike.isEmpty() && 2 * unlike.size() >= namesakes.size();
    Function<Reading, Object> sameLength =
        one -> one.named() ? List.of(one.otolith().fish(), one.otolith().length()) : one;
    List<Otolith> disputed = new ArrayList<>();
    int repeated = 0;
    for (List<Reading> all :
        groups(readings, one -> List.of(sameLength.apply(one), reused ? one.otherCells() : ""))) {
      // Of ages with equally many readings, the first stands.
      List<Reading> agreed =
          groups(all, one -> one.otolith().age()).stream()
              .sorted(Comparator.comparingInt(some -> -some.size()))
              .findFirst()
              .orElseThrow();
      fish.add(
          agreed.size() == 1
              ? agreed.get(0).otolith()
              : mean(agreed.stream().map(Reading::otolith).toList()));
      repeated += all.size() > 1 ? 1 : 0;
      if (agreed.size() < all.size()) {
        disputed.add(all.get(0).otolith());
      }
    }
    if (repeated > 0) {
      notes.add(
          repeated
              + " fish were read more than once. Each counts once, with the mean of its radii.");
    }
    if (!disputed.isEmpty()) {
      warnings.add(
          "The readings of "
              + disputed.size()
              + " fish differ in age: "
              + named(disputed)
              + ". Each has the age read most often, or else the first, and only the readings of that age.");
    }
    if (!reused && !unlike.isEmpty()) {
      warnings.add(
          "Rows with one name differ in length at capture, and so count as different fish: "
              + named(unlike.stream().map(all -> all.get(0).otolith()).toList())
              + ". If they are readings of one fish, correct the length.");
    }
    int alike = fish.size() - groups(readings, sameLength).size();
    if (alike > fish.size() / 10) {
      warnings.add(
          alike
              + " fish have the name and length of another, but differ in some other column, and so count as different fish."
              + " If they are repeated readings, name the column that tells those apart with --reading.");
    }
  }

  private static Collection<List<Reading>> groups(
      List<Reading> readings, Function<Reading, Object> key) {
    return readings.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }

  private static String named(List<Otolith> some) {
    return Words.some(
        some.stream().map(one -> "fish " + one.fish() + " (row " + one.row() + ")").toList());
  }

  private static Otolith mean(List<Otolith> readings) {
    Otolith first = readings.get(0);
    List<Double> annuli =
        IntStream.rangeClosed(1, first.age())
            .mapToObj(age -> mean(readings, one -> one.annulus(age)))
            .toList();
    return new Otolith(
        first.fish(), first.row(), first.length(), mean(readings, Otolith::radius), annuli);
  }

  /** A plain sum, whose rounding keeps the radii in order. */
  private static double mean(List<Otolith> readings, ToDoubleFunction<Otolith> value) {
    return readings.stream().mapToDouble(value).reduce(0, Double::sum) / readings.size();
  }
}
