package org.otobayes.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.otobayes.math.internal.PairSums;

class PairSumsTest {
  @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
  void itHoldsWhatAMapWouldInTheSameOrder(@ForAll long seed) {
    Random random = new Random(seed);
    PairSums sums = new PairSums(2);
    Map<List<Integer>, Double> expected = new LinkedHashMap<>();
    int seconds = 1 + random.nextInt(200);
    for (int left = random.nextInt(3000); left > 0; left--) {
      int first = random.nextInt(20);
      int second = random.nextInt(seconds);
      sums.add(sums.pair(first, second), 1, left);
      expected.merge(List.of(first, second), (double) left, Double::sum);
    }
    List<Map.Entry<List<Integer>, Double>> entries = new ArrayList<>(expected.entrySet());
    assertThat(entries(sums, IntStream.range(0, sums.size()))).isEqualTo(entries);
    entries.sort(Comparator.comparing(entry -> entry.getKey().get(0)));
    assertThat(entries(sums, Arrays.stream(sums.byFirst()))).isEqualTo(entries);
  }

  private static List<Map.Entry<List<Integer>, Double>> entries(PairSums sums, IntStream pairs) {
    return pairs
        .mapToObj(
            p -> Map.entry(List.of(sums.first(p), sums.second(p)), sums.sum(p, 0) + sums.sum(p, 1)))
        .toList();
  }
}
