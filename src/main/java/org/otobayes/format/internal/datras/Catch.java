package org.otobayes.format.internal.datras;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The HL records of one species in one haul, and the fish that they stand for. */
final class Catch {
  /** The species validities whose numbers hold: 1 and 10 have lengths, 4 and 7 a total alone. */
  private static final Set<String> COUNTED = Set.of("1", "4", "7", "10");

  /** Among so many length classes, the rarest is very likely one measured fish. */
  private static final int CLASSES_WITH_A_SINGLE = 5;

  /** The most fish of one category that are taken as measured, when the records do not say. */
  private static final double MOST_MEASURED = 500;

  /** A stated total further than this share, and one fish, from the lengths' sum is reported. */
  private static final double AGREEMENT = 0.1;

  private final Map<List<String>, Category> categories = new LinkedHashMap<>();

  /**
   * Fish that were measured.
   *
   * @param raised the fish of the haul, as towed, that they stand for
   */
  record Measured(LengthClass length, String sex, long count, double raised) {}

  private record AtLength(LengthClass length, double number, double subfactor) {}

  /** A part of the catch that was subsampled by itself. */
  private static final class Category {
    final String sex;
    final double total;
    final double measured;
    final List<AtLength> lengths = new ArrayList<>();

    /** Fish, raised, that are counted in a record with no length. */
    double withoutLength;

    Category(ExchangeRecord record) {
      this.sex = record.sex();
      this.total = record.number(Field.TOTAL);
      this.measured = record.number(Field.MEASURED);
    }

    /** The sum of the records, or NaN when they and the total give none. */
    double fish() {
      double sum = withoutLength + lengths.stream().mapToDouble(l -> l.number * l.subfactor).sum();
      return sum > 0 ? sum : total >= 0 ? total : Double.NaN;
    }

    /** What one measured fish adds to the number at its length. */
    double oneFish(Tow tow) {
      if (!tow.isPerHour()) {
        return 1;
      }
      // Numbers an hour hide the subsampling, which has to be worked back from them.
      double unsampled = 1 / tow.hours();
      double sum = lengths.stream().mapToDouble(AtLength::number).sum();
      if (measured > 0 && measured < (1 - AGREEMENT) * sum) {
        return Math.max(unsampled, sum / measured);
      }
      double rarest = lengths.stream().mapToDouble(AtLength::number).min().orElse(0);
      return Math.max(
          Math.max(unsampled, sum / MOST_MEASURED),
          lengths.size() < CLASSES_WITH_A_SINGLE ? 0 : rarest);
    }
  }

  void add(ExchangeRecord record) {
    if (!COUNTED.contains(record.code(Field.SPECIES_VALIDITY))) {
      return;
    }
    Category category =
        categories.computeIfAbsent(
            List.of(record.code(Field.SEX), record.code(Field.CATEGORY), record.code(Field.STAGE)),
            unused -> new Category(record));
    double number = record.number(Field.NUMBER);
    double stated = record.number(Field.SUBFACTOR);
    double subfactor = stated > 0 ? stated : 1;
    LengthClass length = LengthClass.of(record);
    if (number > 0 && length != null) {
      category.lengths.add(new AtLength(length, number, subfactor));
    } else if (number > 0) {
      category.withoutLength += number * subfactor;
    }
  }

  /** The fish in the haul as towed, or NaN if no valid record gives their number. */
  double fish(Tow tow) {
    return categories.values().stream()
            .mapToDouble(Category::fish)
            .filter(fish -> !Double.isNaN(fish))
            .reduce(Double::sum)
            .orElse(Double.NaN)
        * scale(tow);
  }

  List<Measured> measured(Tow tow) {
    List<Measured> all = new ArrayList<>();
    for (Category category : categories.values()) {
      double one = category.oneFish(tow);
      for (AtLength fish : category.lengths) {
        all.add(
            new Measured(
                fish.length,
                category.sex,
                Math.max(1, Math.round(fish.number / one)),
                fish.number * fish.subfactor * scale(tow)));
      }
    }
    return all;
  }

  /** Whether the raised lengths of some category are far from its stated total. */
  boolean contradictsItsTotal(Tow tow) {
    return categories.values().stream()
        .anyMatch(
            c ->
                c.total > 0 && Math.abs(c.fish() - c.total) > AGREEMENT * c.total + 1 / scale(tow));
  }

  private static double scale(Tow tow) {
    return tow.isPerHour() ? tow.hours() : 1;
  }
}
