package org.otobayes.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.error.InputException;

/**
 * Measurements copied from real fish of the same age, drawn with replacement (Francis et al. 2005).
 * Only aged fish that have every measurement are used, and a fish's first reading is its age.
 */
final class ResampledGrowth implements Growth {
  private final List<List<Fish>> byAge = new ArrayList<>();
  private final double[][] cumulative;

  ResampledGrowth(FishData data, AgeRange ages) {
    for (int a = 0; a < ages.size(); a++) {
      byAge.add(new ArrayList<>());
    }
    for (Fish fish : usable(data)) {
      if (ages.contains(age(fish))) {
        byAge.get(age(fish) - ages.min()).add(fish);
      }
    }
    cumulative = new double[ages.size()][];
    for (int a = 0; a < cumulative.length; a++) {
      cumulative[a] =
          Categories.cumulative(byAge.get(a).stream().mapToDouble(Fish::count).toArray());
    }
  }

  /** From the youngest usable fish to the oldest. */
  static AgeRange agesOf(FishData data) {
    int[] ages = usable(data).stream().mapToInt(ResampledGrowth::age).sorted().toArray();
    if (ages.length == 0) {
      throw new InputException(
          "no aged fish has every one of " + data.measurements() + ", so none can be resampled.");
    }
    return new AgeRange(ages[0], ages[ages.length - 1]);
  }

  private static List<Fish> usable(FishData data) {
    return data.fish()
        .filter(fish -> !fish.readings().isEmpty())
        .filter(fish -> Arrays.stream(fish.measurements()).noneMatch(Double::isNaN))
        .toList();
  }

  private static int age(Fish fish) {
    return fish.readings().stream()
        .min(Comparator.comparingInt(Reading::reader))
        .orElseThrow()
        .age();
  }

  /** The number of fish at each age. */
  double[] counts() {
    return Arrays.stream(cumulative)
        .mapToDouble(c -> c.length == 0 ? 0 : c[c.length - 1])
        .toArray();
  }

  @Override
  public IntFunction<double[]> sampler(UniformRandomProvider random) {
    return age -> byAge.get(age).get(Categories.draw(cumulative[age], random)).measurements();
  }
}
