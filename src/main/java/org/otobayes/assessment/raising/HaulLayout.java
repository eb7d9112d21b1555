package org.otobayes.assessment.raising;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.Haul;
import org.otobayes.data.Sample;
import org.otobayes.model.Model;

/**
 * The hauls of a model's random samples. Compositions that share hauls, as the sexes do, form one
 * survey, numbered as the first of them is.
 */
final class HaulLayout {
  /** The largest share of a catch in strata of one haul that can borrow the others' variance. */
  private static final double MOST_BORROWED = 0.2;

  private final Map<Place, Landing> hauls = new LinkedHashMap<>();
  private final Set<Place> lonely = new HashSet<>();
  private final int[] surveys;

  /** By survey, what lending multiplies the variance by; 1 where nothing is lent. */
  private final double[] inflation;

  private final boolean[] lends;

  record Place(String stratum, String cluster) {
    static Place of(Haul haul) {
      return new Place(haul.stratum(), haul.cluster());
    }
  }

  private static final class Landing {
    final List<Integer> compositions = new ArrayList<>();
    double fish;
  }

  /** No fish has a haul unless they are {@code declared}. */
  HaulLayout(Model model, int compositions, boolean declared) {
    this.surveys = new int[compositions];
    Arrays.setAll(surveys, c -> c);
    for (int s = 0; declared && s < model.data().samples().size(); s++) {
      Sample sample = model.data().samples().get(s);
      List<Integer> own = model.compositionsOf(s);
      for (Fish fish : sample.design() == Design.RANDOM ? sample.fish() : List.<Fish>of()) {
        if (!fish.haul().cluster().isEmpty()) {
          add(own, fish);
        }
      }
    }
    Map<List<Object>, Integer> inStratum = new HashMap<>();
    hauls.forEach((place, haul) -> inStratum.merge(stratum(place, haul), 1, Integer::sum));
    double[][] fish = new double[compositions][2];
    double[][] squares = new double[compositions][2];
    hauls.forEach(
        (place, haul) -> {
          boolean alone = inStratum.getOrDefault(stratum(place, haul), 0) == 1;
          if (alone) {
            lonely.add(place);
          }
          int survey = survey(haul.compositions.get(0));
          fish[survey][alone ? 1 : 0] += haul.fish;
          squares[survey][alone ? 1 : 0] += haul.fish * haul.fish;
        });
    this.lends = new boolean[compositions];
    this.inflation = new double[compositions];
    for (int s = 0; s < compositions; s++) {
      lends[s] = fish[s][1] > 0 && fish[s][1] <= MOST_BORROWED * (fish[s][0] + fish[s][1]);
      inflation[s] = lends[s] ? 1 + squares[s][1] / squares[s][0] : 1;
    }
  }

  private void add(List<Integer> compositions, Fish fish) {
    Landing haul = hauls.computeIfAbsent(Place.of(fish.haul()), place -> new Landing());
    haul.fish += fish.count() * fish.haul().weight();
    for (int composition : compositions) {
      if (haul.compositions.contains(composition)) {
        continue;
      }
      haul.compositions.add(composition);
      int kept = Math.min(surveys[composition], surveys[haul.compositions.get(0)]);
      int dropped = Math.max(surveys[composition], surveys[haul.compositions.get(0)]);
      Arrays.setAll(surveys, c -> surveys[c] == dropped ? kept : surveys[c]);
    }
  }

  private List<Object> stratum(Place place, Landing haul) {
    return List.of(survey(haul.compositions.get(0)), place.stratum());
  }

  int survey(int composition) {
    return surveys[composition];
  }

  double inflation(int survey) {
    return inflation[survey];
  }

  /** Whether a fish is resampled with its haul, not by itself. */
  boolean goesWithHaul(int composition, Haul haul) {
    return !haul.cluster().isEmpty()
        && !(lends[survey(composition)] && lonely.contains(Place.of(haul)));
  }

  LonelyStrata lonelyStrata(int composition) {
    return new LonelyStrata(
        hauls.entrySet().stream()
            .filter(
                h -> lonely.contains(h.getKey()) && h.getValue().compositions.contains(composition))
            .map(haul -> haul.getKey().stratum())
            .toList(),
        lends[survey(composition)]);
  }
}
