package org.otobayes.fit.checks;

import java.util.LinkedHashMap;
import java.util.Map;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;

/**
 * Identifies what a likelihood is a density of. It ignores everything that belongs to the model:
 * names and order of columns, who read what, and how fish are grouped into compositions.
 */
final class Fingerprint {
  private Fingerprint() {}

  /** The checksum of all the fish, and of each part so that a difference can be named. */
  static Map<String, Object> of(FishData data, int length, boolean bySex) {
    int count = data.measurements().size();
    long all = 0;
    long sexed = 0;
    long females = 0;
    // The measurements, then the readings, then the lengths that were chosen.
    long[] sums = new long[count + 2];
    long[] sizes = new long[count + 2];
    for (Sample sample : data.samples()) {
      for (Fish fish : sample.fish()) {
        long copies = (long) Math.ceil(fish.count());
        all += copies * key(sample, fish, length);
        // Whole counts keep the checksums that earlier releases saved.
        all +=
            copies == fish.count()
                ? 0
                : mix(key(sample, fish, length) + Math.round(1e6 * fish.count()));
        sexed += bySex && fish.traits().sex() != Sex.UNSEXED ? copies : 0;
        females +=
            bySex && fish.traits().sex() == Sex.FEMALE ? copies * key(sample, fish, length) : 0;
        for (int m = 0; m < count; m++) {
          if (!Double.isNaN(fish.measurement(m))) {
            sums[m] += copies * hash(fish, m);
            sizes[m] += copies;
          }
        }
        for (Reading reading : fish.readings()) {
          sums[count] += copies * hash(reading);
          sizes[count] += copies;
        }
        if (sample.design() == Design.LENGTH_STRATIFIED) {
          sums[count + 1] += copies * hash(fish.measurement(length));
          sizes[count + 1] += copies;
        }
      }
    }
    Map<String, Object> measurements = new LinkedHashMap<>();
    for (int m = 0; m < count; m++) {
      measurements.put(data.measurements().get(m), part(sizes[m], sums[m]));
    }
    Map<String, Object> facts = part(Math.round(data.size()), all + females);
    if (bySex) {
      facts.put("sexes", part(sexed, females));
    }
    facts.put("measurements", measurements);
    facts.put("readings", part(sizes[count], sums[count]));
    facts.put("stratified", part(sizes[count + 1], sums[count + 1]));
    return facts;
  }

  /** The same for fish that are the same in any analysis. */
  static long key(Sample sample, Fish fish, int length) {
    long sum =
        sample.design() == Design.LENGTH_STRATIFIED ? mix(hash(fish.measurement(length))) : 0;
    double[] values = fish.measurements();
    for (int m = 0; m < values.length; m++) {
      sum += Double.isNaN(values[m]) ? 0 : hash(fish, m);
    }
    for (Reading reading : fish.readings()) {
      sum += hash(reading);
    }
    return mix(sum);
  }

  /** A key as text that no program takes for a number. */
  static String text(long key) {
    return "x" + Long.toHexString(key);
  }

  /** An open class has a probability where a value has a density, so it is another datum. */
  private static long hash(Fish fish, int measurement) {
    long hash = hash(fish.measurement(measurement));
    return fish.isInOpenClass(measurement) ? mix(hash) : hash;
  }

  static long hash(double value) {
    return mix(Double.doubleToLongBits(value + 0.0));
  }

  static long hash(Reading reading) {
    return mix(
        1 + (reading.censored() ? 1 : 0) + 2 * (reading.age() + 65_536L * reading.yearsBefore()));
  }

  /** One step of SplitMix64. */
  static long mix(long value) {
    long z = value + 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  private static Map<String, Object> part(long count, long checksum) {
    Map<String, Object> part = new LinkedHashMap<>();
    part.put("count", count);
    part.put("checksum", text(checksum));
    return part;
  }
}
