package org.otobayes.assessment.raising;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.assessment.raising.HaulLayout.Place;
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

  /** By group, the catch of its hauls over the raised fish that stand for it. */
  double[] scales(double[] multipliers) {
    double[] caught = new double[frame.groups().size()];
    double[] fish = new double[caught.length];
    for (int h = 0; h < units.size(); h++) {
      Tow tow = frame.hauls().get(h);
      caught[tow.group()] += multipliers[units.get(h).index] * tow.raised();
      fish[tow.group()] += multipliers[units.get(h).index] * represented[h];
    }
    for (int g = 0; g < caught.length; g++) {
      caught[g] = fish[g] > 0 ? caught[g] / fish[g] : 0;
    }
    return caught;
  }
}
