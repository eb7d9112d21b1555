package org.otobayes.model.internal.lengths;

/**
 * How a model treats its lengths.
 *
 * @param weights by composition, the power to which the density of each length is raised
 * @param corrections what turns the model's age probabilities into the key's
 */
@SuppressWarnings("ArrayRecordComponent") // Read only, and never compared.
public record Weighting(double[] weights, ClassCorrections corrections) {
  /** These weights with no corrections. */
  public static Weighting of(double[] weights) {
    return new Weighting(weights, ClassCorrections.NONE);
  }
}
