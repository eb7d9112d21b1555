package org.otobayes.assessment.raising;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.otobayes.assessment.raising.HaulLayout.Place;
import org.otobayes.assessment.raising.Resampling.Stratum;
import org.otobayes.assessment.raising.Resampling.Unit;
import org.otobayes.data.SamplingFrame;
import org.otobayes.data.SamplingFrame.Tow;

/**
 * The hauls of a table as sampling units, the empty ones included. A haul's catch varies with that
 * haul even where other hauls' fish stand for it.
 */
final class TowTotals {
  private final SamplingFrame frame;
  private final Map<Place, Integer> places = new HashMap<>();
  private final List<Unit> units = new ArrayList<>();
  private final double[] represented;
  private final List<TotalSpread> spreads = new ArrayList<>();

  private record Hauls(int group) {}

  /** A group's strata of one haul are resampled together, which errs on the wide side. */
  TowTotals(SamplingFrame frame, Resampling resampling) {
    this.frame = frame;
    Map<String, Long> sizes = frame.haulsByStratum();
    for (Tow tow : frame.hauls()) {
      places.put(new Place(tow.stratum(), tow.name()), units.size());
      Object stratum = sizes.getOrDefault(tow.stratum(), 0L) > 1 ? tow.stratum() : List.of();
      units.add(resampling.newUnit(new Hauls(tow.group()), stratum, true));
    }
    List<Map<Stratum, List<Tow>>> groups = new ArrayList<>();
    frame.groups().forEach(group -> groups.add(new LinkedHashMap<>()));
    for (int h = 0; h < units.size(); h++) {
      Tow tow = frame.hauls().get(h);
      groups
          .get(tow.group())
          .computeIfAbsent(units.get(h).stratum, s -> new ArrayList<>())
          .add(tow);
    }
    for (Map<Stratum, List<Tow>> strata : groups) {
      TotalSpread spread =
          new TotalSpread(
              strata.values().stream()
                  .map(tows -> tows.stream().mapToDouble(Tow::raised).toArray())
                  .toList());
      strata.keySet().forEach(stratum -> stratum.inflation = spread.widening * spread.widening);
      spreads.add(spread);
    }
    this.represented = frame.hauls().stream().mapToDouble(Tow::filteredOut).toArray();
  }

  /** The units by place. */
  Map<Place, Unit> units() {
    Map<Place, Unit> byPlace = new HashMap<>();
    places.forEach((place, at) -> byPlace.put(place, units.get(at)));
    return byPlace;
  }

  /** Counts raised fish towards their haul, and returns its group; -1 if it is not listed. */
  int add(Place place, double raised) {
    Integer at = places.get(place);
    if (at == null) {
      return -1;
    }
    represented[at] += raised;
    return frame.hauls().get(at).group();
  }

  /** By group, the raised catch of its hauls. */
  double[] caught(double[] multipliers) {
    return byGroup(multipliers, h -> frame.hauls().get(h).raised());
  }

  /** By group, that catch over the raised fish that stand for it. */
  double[] scales(double[] multipliers) {
    double[] caught = caught(multipliers);
    double[] fish = byGroup(multipliers, h -> represented[h]);
    Arrays.setAll(caught, g -> fish[g] > 0 ? caught[g] / fish[g] : 0);
    return caught;
  }

  private double[] byGroup(double[] multipliers, IntToDoubleFunction amount) {
    double[] sums = new double[frame.groups().size()];
    for (int h = 0; h < units.size(); h++) {
      sums[frame.hauls().get(h).group()] +=
          multipliers[units.get(h).index] * amount.applyAsDouble(h);
    }
    return sums;
  }

  TotalSpread spread(int group) {
    return spreads.get(group);
  }
}
