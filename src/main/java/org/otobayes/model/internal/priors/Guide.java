package org.otobayes.model.internal.priors;

import java.util.Arrays;
import org.otobayes.model.Slot;

/**
 * A rough idea of one curve before any fitting. It sets default priors, starting values and the
 * scale of the sampler's coordinates.
 */
public final class Guide {
  /** A plausible value at each age. */
  public final double[] typical;

  /** For a mean, how far from {@link #typical} it could plausibly be at each age. */
  final double[] priorSd;

  /** For a mean, the SD of fish or readings of one age; for an SD, 1. */
  public double unit = 1;

  /** The size of departures at each age, relative to their spread. */
  public final double[] departureSize;

  /** What the aged fish say the curve is at each age; for an SD, its logarithm. */
  public final double[] observed;

  /** The precision of {@link #observed}; 0 where there are too few fish. */
  public final double[] precision;

  /** Whether the curve is a measurement's mean. */
  boolean isGrowth;

  /** The shape of a curvilinear curve through {@link #typical}. */
  public double shape;

  /** The youngest and oldest age indices with a fair share of the fish. */
  public int young;

  public int old;

  /** The years over which the data extend. */
  public int span;

  Guide(int ages) {
    typical = new double[ages];
    priorSd = new double[ages];
    departureSize = new double[ages];
    observed = new double[ages];
    precision = new double[ages];
    Arrays.fill(departureSize, 1);
    old = ages - 1;
    span = Math.max(2, ages - 1);
  }

  /** The index of the age that a slot describes, taking mid-life for one that holds at all ages. */
  int positionOf(Slot slot) {
    return slot.position() >= 0 ? slot.position() : (young + old + 1) / 2;
  }
}
