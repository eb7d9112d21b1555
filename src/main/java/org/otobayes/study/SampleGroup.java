package org.otobayes.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.error.InputException;

/**
 * Where and when a simulated sample is taken.
 *
 * @param year its year, or the empty string
 * @param levels by column, such as the area, the value that all its fish have
 * @param growth the factor by which its fish's measurements exceed the population's
 * @param season nothing, or the earliest and the latest time of capture as fractions of the year
 */
public record SampleGroup(
    String year, Map<String, String> levels, double growth, List<Double> season) {

  /** The population's own fish, at their birthday. */
  public static final SampleGroup NONE = new SampleGroup("", Map.of(), 1, List.of());

  /** Copies the collections, keeping their order, and checks the season. */
  public SampleGroup {
    levels = Collections.unmodifiableMap(new LinkedHashMap<>(levels));
    season = List.copyOf(season);
    if (!season.isEmpty()
        && !(season.size() == 2
            && season.get(0) >= 0
            && season.get(0) <= season.get(1)
            && season.get(1) <= 1)) {
      throw new InputException(
          "a season runs from one fraction of the year to a later one, as in [0.25, 0.75].");
    }
  }
}
