package org.otobayes.data;

import java.util.List;

/**
 * Fish chosen by one design from one population.
 *
 * @param source the file they came from, as messages give it
 * @param design how they were chosen
 * @param composition the label of their age composition; samples with equal labels share one, and
 *     the empty string is the label of samples that name none
 * @param fish the rows that hold a measurement or a reading
 * @param year the year that they were taken in, or the empty string when none is stated.
 *     Compositions of different years are never pooled or summed
 */
public record Sample(
    String source, Design design, String composition, List<Fish> fish, String year) {
  /** Copies the list. */
  public Sample {
    fish = List.copyOf(fish);
  }

  /** A sample of no stated year. */
  public Sample(String source, Design design, String composition, List<Fish> fish) {
    this(source, design, composition, fish, "");
  }

  /** This sample with other fish. */
  public Sample withFish(List<Fish> replacement) {
    return new Sample(source, design, composition, replacement, year);
  }

  /** The number of fish, counts included. */
  public double size() {
    return fish.stream().mapToDouble(Fish::count).sum();
  }
}
