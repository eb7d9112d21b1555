package org.otobayes.error;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Internal. Finds what a user probably meant to type. */
public final class Suggestions {
  private static final int MOST_LISTED = 24;

  private Suggestions() {}

  /** The choice nearest to {@code typed}, if it is near enough to be a slip. */
  public static Optional<String> nearest(String typed, Collection<String> choices) {
    int allowed = Math.max(2, typed.length() / 3);
    return choices.stream()
        .min(Comparator.comparingInt(choice -> distance(typed, choice)))
        .filter(choice -> distance(typed, choice) <= allowed);
  }

  /** A sentence that offers the nearest choice or, when none is near, lists the choices. */
  public static String remedy(String typed, Collection<String> choices) {
    return nearest(typed, choices)
        .map(choice -> "Did you mean \"" + choice + "\"?")
        .orElseGet(
            () ->
                "Choose from: "
                    + String.join(", ", choices.stream().limit(MOST_LISTED).toList())
                    + (choices.size() > MOST_LISTED ? ", ..." : "."));
  }

  /** Levenshtein distance, ignoring case. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int substituted = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substituted, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
