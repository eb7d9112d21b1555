package org.otobayes.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  private final Map<Stratum, Map<String, List<Row>>> hauls = new LinkedHashMap<>();
  private final Map<List<Object>, List<Row>> singles = new LinkedHashMap<>();

  /** Hauls that gave only aged fish, and no random ones, are drawn apart from the rest. */
  private record Stratum(String composition, String name, boolean measured) {}

  /** {@code towed} has each stratum's number of hauls, where some caught nothing. */
  Resampler(Tally tally, Map<String, Long> towed) {
    this.tally = tally;
    this.towed = towed;
    Set<List<String>> measured = new HashSet<>();
    Map<String, Set<List<String>>> named = new LinkedHashMap<>();
    for (Row row : tally.rows()) {
      if (!row.haul.cluster().isEmpty()) {
        named.computeIfAbsent(row.composition, unused -> new HashSet<>()).add(place(row));
        if (row.design == Design.RANDOM) {
          measured.add(place(row));
        }
      }
    }
    for (Row row : tally.rows()) {
      if (row.haul.cluster().isEmpty()
          || named.getOrDefault(row.composition, Set.of()).size() < 2) {
        singles
            .computeIfAbsent(List.of(row.sample, row.haul.stratum()), unused -> new ArrayList<>())
            .add(row);
      } else {
        hauls
            .computeIfAbsent(
                new Stratum(row.composition, row.haul.stratum(), measured.contains(place(row))),
                unused -> new LinkedHashMap<>())
            .computeIfAbsent(row.haul.cluster(), unused -> new ArrayList<>())
            .add(row);
      }
    }
  }

  private static List<String> place(Row row) {
    return List.of(row.composition, row.haul.stratum(), row.haul.cluster());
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
    for (Map.Entry<Stratum, Map<String, List<Row>>> entry : hauls.entrySet()) {
      Map<String, List<Row>> stratum = entry.getValue();
      long all = entry.getKey().measured ? towed.getOrDefault(entry.getKey().name, 0L) : 0;
      double[] times = drawHauls((int) Math.max(all, stratum.size()), random);
      int next = 0;
      for (List<Row> haul : stratum.values()) {
        double multiplier = times[next++];
        if (multiplier > 0) {
          haul.forEach(row -> drawn.add(row.withCount(multiplier * row.count)));
        }
      }
    }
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
