package org.otobayes.model.internal.groups;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.data.Traits;
import org.otobayes.model.GroupSpec;

/**
 * The sets of fish that share their growth curves. In a model by sex each {@link Group} has two
 * indices, the females' and then the males'.
 */
public final class GrowthGroups {
  /** With more distinct times than this, each fish is given the mean time of its month. */
  private static final int TIMES = 12;

  /**
   * All that sets a fish's growth, but for its sex.
   *
   * @param levels its value in each column that growth varies by
   * @param year its year if cohorts have effects, and otherwise 0
   * @param time the years by which it was caught after the {@linkplain #meanTime mean time}
   */
  record Group(List<String> levels, int year, double time) {}

  private final GroupSpec spec;
  private final List<Group> groups = new ArrayList<>();
  private final Map<Group, Integer> index = new HashMap<>();
  private final double meanTime;

  /** The mean time of the fish of each month; empty when times are taken as they are. */
  private final Map<Integer, Double> monthTimes = new HashMap<>();

  public GrowthGroups(GroupSpec spec, FishData data) {
    this.spec = spec;
    List<Fish> timed = spec.seasonal() ? timed(data) : List.of();
    this.meanTime = meanTime(spec, data);
    if (timed.stream().mapToDouble(GrowthGroups::time).distinct().count() > TIMES) {
      timed.stream()
          .collect(Collectors.groupingBy(fish -> (int) (TIMES * time(fish))))
          .forEach((month, fish) -> monthTimes.put(month, mean(fish)));
    }
    for (Sample sample : data.samples()) {
      sample.fish().stream()
          .map(Fish::traits)
          .distinct()
          .map(traits -> of(sample, traits))
          .filter(group -> index.putIfAbsent(group, groups.size()) == null)
          .forEachOrdered(groups::add);
    }
  }

  /**
   * The time of year that the common curves describe: the mean of the aged fish, or failing them of
   * all. It is NaN when the season plays no part.
   */
  public static double meanTime(GroupSpec spec, FishData data) {
    List<Fish> timed = spec.seasonal() ? timed(data) : List.of();
    List<Fish> aged = timed.stream().filter(fish -> !fish.readings().isEmpty()).toList();
    return timed.isEmpty() ? Double.NaN : mean(aged.isEmpty() ? timed : aged);
  }

  /** As {@link #meanTime(GroupSpec, FishData)}, of these fish. */
  public double meanTime() {
    return meanTime;
  }

  private static List<Fish> timed(FishData data) {
    return data.fish().filter(fish -> !Double.isNaN(time(fish))).toList();
  }

  private static double time(Fish fish) {
    return fish.traits().yearFraction();
  }

  /** Measured from the first fish, so that the mean of equal times is that time exactly. */
  private static double mean(List<Fish> fish) {
    double first = time(fish.get(0));
    return first
        + fish.stream().mapToDouble(one -> one.count() * (time(one) - first)).sum()
            / fish.stream().mapToDouble(Fish::count).sum();
  }

  /** 2 in a model by sex, and otherwise 1. */
  public int sexes() {
    return spec.bySex() ? 2 : 1;
  }

  /** The index of one of the data's fish; the females' if it is unsexed. */
  public int indexOf(Sample sample, Traits traits) {
    int group = groups.size() == 1 ? 0 : requireNonNull(index.get(of(sample, traits)));
    return group * sexes() + (spec.bySex() && traits.sex() == Sex.MALE ? 1 : 0);
  }

  List<Group> all() {
    return groups;
  }

  Group get(int growth) {
    return groups.get(growth / sexes());
  }

  Sex sexOf(int growth) {
    return !spec.bySex() ? Sex.UNSEXED : growth % 2 == 0 ? Sex.FEMALE : Sex.MALE;
  }

  Group of(Sample sample, Traits traits) {
    double time = traits.yearFraction();
    double late = monthTimes.getOrDefault((int) (TIMES * time), time) - meanTime;
    return new Group(
        spec.growthBy().stream().map(traits::level).toList(),
        spec.cohorts() && !sample.year().isEmpty() ? Integer.parseInt(sample.year()) : 0,
        Double.isNaN(time + late) ? 0 : late);
  }
}
