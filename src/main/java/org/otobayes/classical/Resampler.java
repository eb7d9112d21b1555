package org.otobayes.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.otobayes.data.Design;

/**
 * The bootstrap: hauls are drawn within their strata, and fish that name no haul within their
 * sample and stratum.
 *
 * <p>Of a stratum's n hauls, n - 1 are drawn and count n / (n - 1) times each (Rao and Wu's
 * rescaling), which makes the variance unbiased however small n is. A stratum's only haul counts
 * twice or not at all, so that its whole departure from the composition is taken as chance.
 */
final class Resampler {
  /** Above this size a resample's counts are Poisson, which costs nothing per fish. */
  private static final int LARGEST_MULTINOMIAL = 20_000;

  private final Tally tally;
  private final Map<String, Long> towed;
  private final AcrossHauls merging;
  private final Map<Stratum, List<AcrossHauls.Part>> hauls = new LinkedHashMap<>();
  private final Map<List<Object>, List<Row>> singles = new LinkedHashMap<>();

  /** Hauls that gave only aged fish, and no random ones, are drawn apart from the rest. */
  private record Stratum(String composition, String name, boolean measured) {}

  private record Place(String composition, String stratum, String haul) {}

  /** {@code towed} has each stratum's number of hauls, where some caught nothing. */
  Resampler(Tally tally, Map<String, Long> towed, AcrossHauls merging) {
    this.merging = merging;
    this.tally = tally;
    this.towed = towed;
    Map<Place, List<Row>> byPlace = new LinkedHashMap<>();
    for (Row row : tally.rows()) {
      byPlace
          .computeIfAbsent(
              new Place(row.composition, row.haul.stratum(), row.haul.cluster()),
              unused -> new ArrayList<>())
          .add(row);
    }
    Map<String, Integer> named = new HashMap<>();
    byPlace
        .keySet()
        .forEach(
            place -> named.merge(place.composition, place.haul.isEmpty() ? 0 : 1, Integer::sum));
    byPlace.forEach(
        (place, rows) -> {
          if (!place.haul.isEmpty() && named.getOrDefault(place.composition, 0) > 1) {
            boolean measured = rows.stream().anyMatch(row -> row.design == Design.RANDOM);
            hauls
                .computeIfAbsent(
                    new Stratum(place.composition, place.stratum, measured),
                    unused -> new ArrayList<>())
                .add(merging.new Part(rows));
          } else {
            rows.forEach(
                row ->
                    singles
                        .computeIfAbsent(
                            List.of(row.sample, place.stratum), unused -> new ArrayList<>())
                        .add(row));
          }
        });
  }

  /** Whether any of a composition's fish are drawn as whole hauls. */
  boolean drawsHauls(String composition) {
    return hauls.keySet().stream().anyMatch(stratum -> stratum.composition.equals(composition));
  }

  Tally resample(UniformRandomProvider random) {
    List<Row> drawn = new ArrayList<>();
    for (List<Row> fish : singles.values()) {
      int[] counts = drawFish(fish, random);
      for (int i = 0; i < counts.length; i++) {
        if (counts[i] > 0) {
          drawn.add(fish.get(i).withCount(counts[i]));
        }
      }
    }
    AcrossHauls.Sum sum = merging.new Sum();
    hauls.forEach(
        (stratum, parts) -> {
          long all = stratum.measured ? towed.getOrDefault(stratum.name, 0L) : 0;
          double[] times = drawHauls((int) Math.max(all, parts.size()), random);
          for (int haul = 0; haul < parts.size(); haul++) {
            if (times[haul] > 0) {
              sum.add(parts.get(haul), times[haul]);
            }
          }
        });
    drawn.addAll(sum.rows());
    return tally.withRows(drawn);
  }

  private static double[] drawHauls(int hauls, UniformRandomProvider random) {
    if (hauls == 1) {
      return new double[] {2 * random.nextInt(2)};
    }
    double[] times = new double[hauls];
    for (int i = 1; i < hauls; i++) {
      times[random.nextInt(hauls)] += hauls / (hauls - 1.0);
    }
    return times;
  }

  private static int[] drawFish(List<Row> fish, UniformRandomProvider random) {
    double[] weights = fish.stream().mapToDouble(row -> row.count).toArray();
    int[] counts = new int[weights.length];
    long size = Math.max(1, Math.round(Tally.count(fish)));
    if (size > LARGEST_MULTINOMIAL) {
      Arrays.setAll(counts, i -> PoissonSampler.of(random, Math.min(1e9, weights[i])).sample());
    } else {
      DiscreteSampler pick = GuideTableDiscreteSampler.of(random, weights);
      for (long i = 0; i < size; i++) {
        counts[pick.sample()]++;
      }
    }
    return counts;
  }
}
