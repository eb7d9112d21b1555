package org.otobayes.assessment.raising;

/**
 * One composition in one draw. The arrays go by age, and those of sizes are empty when sizes were
 * not asked for.
 *
 * @param proportions the proportions
 * @param lengths the mean lengths
 * @param weights the mean body weights
 * @param fish the sum of its fish's raising factors
 */
@SuppressWarnings("ArrayRecordComponent") // Read only, and never compared.
public record AtAge(double[] proportions, double[] lengths, double[] weights, double fish) {
  /** A composition of unknown size. */
  public AtAge(double[] proportions, double[] lengths, double[] weights) {
    this(proportions, lengths, weights, Double.NaN);
  }
}
