package org.otobayes.fit.ageing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Sample;
import org.otobayes.model.ModelSpec;

/**
 * An analysis cut down to its readings. A sample that is not random gets a composition of its own,
 * which describes that sample.
 *
 * @param spec the model, with no measurements and no priors
 * @param data the fish that were read
 */
record ReadingsOnly(ModelSpec spec, FishData data) {
  static final double[] UNMEASURED = {};

  static ReadingsOnly of(ModelSpec spec, FishData data) {
    List<Sample> samples = new ArrayList<>();
    for (Sample sample : data.samples()) {
      List<Fish> read =
          sample.fish().stream()
              .filter(fish -> !fish.readings().isEmpty())
              .map(fish -> Fish.of(fish.row(), fish.count(), UNMEASURED, fish.readings()))
              .toList();
      String label =
          sample.design() == Design.RANDOM
              ? sample.composition()
              : sample.design().key() + (samples.size() + 1);
      if (!read.isEmpty()) {
        samples.add(new Sample(sample.source(), Design.RANDOM, label, read));
      }
    }
    Map<String, AgeRange> tails = new HashMap<>(spec.tails());
    tails
        .keySet()
        .removeIf(
            label ->
                !label.equals("*")
                    && samples.stream().noneMatch(s -> s.composition().equals(label)));
    return new ReadingsOnly(
        ModelSpec.builder().ages(spec.ages()).readers(spec.readers()).tails(tails).build(),
        new FishData(List.of(), data.readers(), samples));
  }
}
