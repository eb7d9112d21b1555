package org.otobayes.fit.checks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Fish;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.model.FishRows;
import org.otobayes.model.Model;

/**
 * One of each set of fish that share a likelihood. When there are very many, a weighted subsample
 * stands for them, chosen by their keys so that other fits of the same data choose the same fish.
 *
 * @param rows the fish
 * @param subsampled whether some were left out
 */
record DistinctFish(List<Row> rows, boolean subsampled) {
  private static final int MOST = 20_000;

  /**
   * A fish, and the others like it.
   *
   * @param sample the index of its sample
   * @param fish the first such fish
   * @param count how many fish it stands for
   * @param key its {@linkplain Fingerprint#key key}
   */
  record Row(int sample, Fish fish, double count, long key) {
    Row withCount(double replacement) {
      return new Row(sample, fish, replacement, key);
    }
  }

  static DistinctFish of(Model model) {
    Map<Long, Row> distinct = new LinkedHashMap<>();
    for (int s = 0; s < model.data().samples().size(); s++) {
      Sample sample = model.tallied().samples().get(s);
      for (Fish fish : sample.fish()) {
        long key = Fingerprint.key(sample, fish, model.structure().lengthIndex());
        long identity =
            identity(key + Fingerprint.mix(FishKind.of(model, s, fish.traits()).key()), fish);
        Row same = distinct.get(identity);
        distinct.put(
            identity,
            same == null
                ? new Row(s, fish, fish.count(), key)
                : same.withCount(same.count() + fish.count()));
      }
    }
    List<Row> rows = List.copyOf(distinct.values());
    for (double oneIn = 2; rows.size() > MOST; oneIn *= 2) {
      rows = new ArrayList<>();
      for (Row row : distinct.values()) {
        // A row is kept with probability count / oneIn, and weighted by the inverse of that.
        if ((row.key() >>> 11) * 0x1p-53 * oneIn < row.count()) {
          rows.add(row.withCount(Math.max(row.count(), oneIn)));
        }
      }
    }
    return new DistinctFish(rows, rows.size() < distinct.size());
  }

  /** The likelihood of a batch of fish, each at the row that is written to {@code placeOfEach}. */
  static FishRows.Evaluator evaluator(Model model, List<Row> batch, int[] placeOfEach) {
    List<List<Fish>> bySample = new ArrayList<>();
    model.data().samples().forEach(sample -> bySample.add(new ArrayList<>()));
    for (int i = 0; i < batch.size(); i++) {
      List<Fish> fish = bySample.get(batch.get(i).sample());
      placeOfEach[i] = fish.size();
      fish.add(batch.get(i).fish());
    }
    FishRows rows = model.fishRows(bySample);
    for (int i = 0; i < batch.size(); i++) {
      placeOfEach[i] = rows.rowOf(batch.get(i).sample(), placeOfEach[i]);
    }
    return rows.evaluator();
  }

  /** A key that also tells the columns and the readers apart. */
  private static long identity(long start, Fish fish) {
    long identity = start + fish.classes().hashCode();
    for (double value : fish.measurements()) {
      identity = Fingerprint.mix(identity) + Fingerprint.hash(value);
    }
    for (Reading reading : fish.readings()) {
      identity += Fingerprint.mix(Fingerprint.hash(reading) + reading.reader());
    }
    return identity;
  }
}
