package org.otobayes.data.internal.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.Sample;
import org.otobayes.error.internal.Words;

/** Finds a last class of length that holds all the longer fish, and is not written so. */
public final class PooledClass {
  private static final int FEWEST_CLASSES = 8;
  private static final double LEAST_SHARE = 0.01;

  /**
   * Lengths thin out towards their end. A pool has this many times the fish of the classes before.
   */
  private static final double HEAPED = 2;

  /** Its excess is also this many Poisson SDs. */
  private static final double SDS = 3.5;

  private PooledClass() {}

  /** A warning for each random sample that ends in such a heap. */
  public static List<Note> check(FishData data, int length) {
    List<Note> notes = new ArrayList<>();
    for (Sample sample : data.samples()) {
      TreeMap<Double, Double> counts = new TreeMap<>();
      boolean declared = false;
      for (Fish fish : sample.fish()) {
        if (sample.design() == Design.RANDOM && !Double.isNaN(fish.measurement(length))) {
          addIfLong(counts, fish.measurement(length), fish.count());
          declared |=
              fish.isInOpenClass(length) && fish.sizeClass(length, 0).upper() > Double.MAX_VALUE;
        }
      }
      if (declared || counts.size() < FEWEST_CLASSES) {
        continue;
      }
      List<Map.Entry<Double, Double>> last =
          counts.descendingMap().entrySet().stream().limit(4).toList();
      double heap = last.get(0).getValue();
      double before = last.stream().skip(1).mapToDouble(Map.Entry::getValue).max().orElseThrow();
      double step = last.get(1).getKey() - last.get(2).getKey();
      if (heap >= HEAPED * before
          && heap - before >= SDS * Math.sqrt(heap + before)
          && heap >= LEAST_SHARE * sample.size()
          && last.get(0).getKey() - last.get(1).getKey() <= 2 * step) {
        String value = Words.number(last.get(0).getKey());
        notes.add(
            Note.Kind.INPUT.warning(
                "%s, column \"%s\": the last class, %s, has %s fish, and none of the three before it over %s. If it holds all the longer fish too, write it as %s+, or the old ages will come out too rare."
                    .formatted(
                        sample.source(),
                        data.measurements().get(length),
                        value,
                        Math.round(heap),
                        Math.round(before),
                        value)));
      }
    }
    return notes;
  }

  /** Keeps only the last few classes. */
  private static void addIfLong(NavigableMap<Double, Double> counts, double length, double count) {
    if (counts.size() < FEWEST_CLASSES || length >= counts.firstKey()) {
      counts.merge(length, count, Double::sum);
      if (counts.size() > FEWEST_CLASSES) {
        counts.pollFirstEntry();
      }
    }
  }
}
