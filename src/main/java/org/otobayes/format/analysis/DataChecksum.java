package org.otobayes.format.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.Traits;

/**
 * The sum, modulo 2 to the 256, of the SHA-256 of a description of each fish. Saved results hold
 * it, so the descriptions must never change.
 */
final class DataChecksum {
  /** Equal fish tend to lie near each other, so this many kinds are gathered before hashing. */
  private static final int GATHERED = 2048;

  private final FishData data;
  private final MessageDigest digest;
  private final Map<Alike, long[]> copies = new HashMap<>();
  private BigInteger sum = BigInteger.ZERO;

  /** Fish that surely have one description. */
  private static final class Alike {
    final Fish fish;
    final double[] values;

    Alike(Fish fish) {
      this.fish = fish;
      this.values = fish.measurements();
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Alike that
          && Arrays.equals(values, that.values)
          && fish.count() == that.fish.count()
          && bits(fish.bodyWeight()) == bits(that.fish.bodyWeight())
          && fish.haul().equals(that.fish.haul())
          && fish.traits().equals(that.fish.traits())
          && fish.readings().equals(that.fish.readings())
          && fish.classes().equals(that.fish.classes());
    }

    @Override
    public int hashCode() {
      long hash = Arrays.hashCode(values) + 31L * fish.haul().cluster().hashCode();
      hash +=
          bits(fish.bodyWeight()) + (fish.readings().isEmpty() ? 0 : fish.readings().get(0).age());
      return Long.hashCode(hash * 0x9E3779B97F4A7C15L);
    }
  }

  private DataChecksum(FishData data) {
    this.data = data;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }

  static String of(FishData data) {
    DataChecksum checksum = new DataChecksum(data);
    for (Sample sample : data.samples()) {
      for (Fish fish : sample.fish()) {
        checksum.add(sample, fish);
      }
      checksum.hashGathered(sample);
    }
    return checksum.sum.mod(BigInteger.ONE.shiftLeft(256)).setBit(256).toString(16).substring(1);
  }

  private void add(Sample sample, Fish fish) {
    copies.computeIfAbsent(new Alike(fish), unseen -> new long[1])[0] +=
        (long) Math.ceil(fish.count());
    if (copies.size() == GATHERED) {
      hashGathered(sample);
    }
  }

  private void hashGathered(Sample sample) {
    copies.forEach(
        (alike, count) -> {
          byte[] hash = digest.digest(describe(sample, alike.fish).getBytes(UTF_8));
          sum = sum.add(new BigInteger(1, hash).multiply(BigInteger.valueOf(count[0])));
        });
    copies.clear();
  }

  private String describe(Sample sample, Fish fish) {
    StringBuilder text = new StringBuilder(128).append(sample.design().key());
    text.append('\n').append(sample.composition()).append('\n').append(fish.haul().stratum());
    text.append('\n').append(fish.haul().cluster()).append('\n').append(bits(fish.haul().weight()));
    text.append('\n').append(bits(fish.bodyWeight()));
    for (int m = 0; m < data.measurements().size(); m++) {
      text.append('\n').append(bits(fish.measurement(m)));
    }
    if (!fish.classes().isEmpty()) {
      new TreeMap<>(fish.classes())
          .forEach(
              (m, own) -> text.append('\n').append(bits(own.lower())).append(bits(own.upper())));
    }
    if (fish.count() != Math.rint(fish.count())) {
      text.append('\n').append(bits(fish.count()));
    }
    Traits traits = fish.traits();
    if (!traits.equals(Traits.NONE)) {
      text.append('\n').append(traits.sex()).append(new TreeMap<>(traits.levels()));
      text.append(bits(traits.yearFraction()));
    }
    if (!fish.readings().isEmpty()) {
      fish.readings().stream().map(this::describe).sorted().forEach(text::append);
    }
    return text.toString();
  }

  private String describe(Reading reading) {
    return "\n"
        + data.readers().get(reading.reader())
        + " "
        + reading.age()
        + reading.censored()
        + reading.yearsBefore();
  }

  /** Java's decimal form of a number differs between versions; its bits do not. */
  private static long bits(double value) {
    return Double.doubleToLongBits(value);
  }
}
