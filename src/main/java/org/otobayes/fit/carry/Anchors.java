package org.otobayes.fit.carry;

import java.util.List;
import org.otobayes.data.AgeRange;
import org.otobayes.math.Draws;
import org.otobayes.math.Statistics;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;

/**
 * Internal. The ages at which a fit knew its curves best.
 *
 * @param central the fish's mean age, less and plus their SD of age
 * @param sampled from the youngest to the oldest age that had more than a few fish
 */
public record Anchors(AgeRange central, AgeRange sampled) {
  private static final int A_FEW_FISH = 3;

  static Anchors of(Model model, Draws draws) {
    AgeRange ages = model.ages();
    List<Composition> compositions = model.compositions();
    double fish = model.tallied().size();
    double mean = 0;
    double square = 0;
    int youngest = ages.max();
    int oldest = ages.min();
    for (int age = ages.min(); age <= ages.max(); age++) {
      double share = 0;
      for (Composition composition : compositions) {
        share += Statistics.mean(draws.column(composition.variable(age))) / compositions.size();
      }
      mean += share * age;
      square += share * age * age;
      if (share * fish > A_FEW_FISH) {
        youngest = Math.min(youngest, age);
        oldest = age;
      }
    }
    double sd = Math.sqrt(Math.max(0, square - mean * mean));
    int young = (int) Math.max(ages.min(), Math.round(mean - sd));
    int old = (int) Math.max(young, Math.min(ages.max(), Math.round(mean + sd)));
    return new Anchors(
        new AgeRange(young, old), new AgeRange(Math.min(youngest, young), Math.max(oldest, old)));
  }
}
