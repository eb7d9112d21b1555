package org.otobayes.backcalc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.otobayes.error.InputException;

/** The fish of a table that cannot be used. Every one is named, and the first few are explained. */
final class FaultyFish {
  private static final int MOST_EXPLAINED = 12;
  private static final String NEXT_LINE = System.lineSeparator() + "  ";

  private record Fault(String fish, int row, String message) {}

  private final List<Fault> faults = new ArrayList<>();
  private final List<Integer> incomplete = new ArrayList<>();

  void add(String fish, int row, InputException fault) {
    faults.add(new Fault(fish, row, String.valueOf(fault.getMessage())));
  }

  /** Adds a fish with no length, radius or age, which is left out without being a fault. */
  void addIncomplete(int row) {
    incomplete.add(row);
  }

  boolean isEmpty() {
    return faults.isEmpty();
  }

  int size() {
    return faults.size();
  }

  /** The error that stops the run. {@code few} is whether the rest would do without them. */
  InputException refusal(String annuliAs, boolean few) {
    faults.sort(Comparator.comparingInt(Fault::row));
    String explained =
        faults.stream()
            .limit(MOST_EXPLAINED)
            .map(Fault::message)
            .collect(Collectors.joining(NEXT_LINE));
    return new InputException(
        (size() == 1
                ? ""
                : size()
                    + " fish cannot be used, with the annuli read as "
                    + annuliAs
                    + ":"
                    + NEXT_LINE)
            + explained
            + (size() > MOST_EXPLAINED && few
                ? NEXT_LINE + "So too fish " + named(MOST_EXPLAINED) + "."
                : "")
            + System.lineSeparator()
            + (few
                ? "To go on without " + (size() == 1 ? "it" : "them") + ", add --drop-bad-fish."
                : "That is most of the fish, so check the columns named, and --radii or --increments."));
  }

  private String named(int skipped) {
    return faults.stream()
        .sorted(Comparator.comparingInt(Fault::row))
        .skip(skipped)
        .map(fault -> fault.fish() + " (row " + fault.row() + ")")
        .collect(Collectors.joining(", "));
  }

  /** The warnings of a run that goes on without these fish. */
  List<String> leftOut() {
    List<String> warnings = new ArrayList<>();
    if (!faults.isEmpty()) {
      warnings.add(
          "Left out "
              + size()
              + " fish whose measurements cannot be right: "
              + named(0)
              + ". Without --drop-bad-fish, the run says why.");
    }
    if (!incomplete.isEmpty()) {
      warnings.add(
          "Left out "
              + incomplete.size()
              + " fish with no length, radius or age at capture: "
              + (incomplete.size() == 1 ? "row " : "rows ")
              + incomplete.stream()
                  .limit(MOST_EXPLAINED)
                  .map(String::valueOf)
                  .collect(Collectors.joining(", "))
              + (incomplete.size() > MOST_EXPLAINED ? ", ..." : "."));
    }
    return warnings;
  }
}
