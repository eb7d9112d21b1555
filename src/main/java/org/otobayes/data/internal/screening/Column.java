package org.otobayes.data.internal.screening;

/**
 * A column of sizes, and how much a wrong value in it matters.
 *
 * @param log whether its logarithm is modelled
 * @param swayed whether a single far value can bend the fit
 * @param ruinousShare the share of wrong values that ruins the answer, however near they are
 */
public record Column(String name, boolean log, boolean swayed, double ruinousShare) {
  /** A measurement of the model, which is {@code normal} or else a Student t. */
  public static Column measurement(String name, boolean log, boolean normal) {
    return new Column(name, log, normal, 0.01);
  }

  /** Body weights, which enter only the mean weights at age. */
  static Column bodyWeight(String name) {
    return new Column(name, false, false, 0.05);
  }
}
