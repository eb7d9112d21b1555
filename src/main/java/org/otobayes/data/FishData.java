package org.otobayes.data;

import java.util.List;
import java.util.stream.Stream;

/**
 * All the fish of an analysis.
 *
 * @param measurements the measurements' names, in the order that each fish holds them
 * @param readers the readers' names, in the order that readings refer to them
 * @param samples the samples
 */
public record FishData(List<String> measurements, List<String> readers, List<Sample> samples) {
  /** Copies the lists. */
  public FishData {
    measurements = List.copyOf(measurements);
    readers = List.copyOf(readers);
    samples = List.copyOf(samples);
  }

  /** The rows of all the samples, in order. */
  public Stream<Fish> fish() {
    return samples.stream().flatMap(sample -> sample.fish().stream());
  }

  /** The number of fish, counts included. */
  public double size() {
    return samples.stream().mapToDouble(Sample::size).sum();
  }
}
