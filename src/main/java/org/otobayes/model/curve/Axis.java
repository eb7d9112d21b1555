package org.otobayes.model.curve;

import java.util.List;
import org.otobayes.data.AgeRange;

/**
 * The ages over which a form is laid out.
 *
 * @param ages the ages modelled
 * @param origin the index of the age at which {@code .first} applies
 * @param knots the ages of a spline's knots, or none for evenly spread ones
 */
public record Axis(AgeRange ages, int origin, List<Integer> knots) {
  /** Copies the list. */
  public Axis {
    knots = List.copyOf(knots);
  }

  /** All the ages, from the youngest. */
  public static Axis of(AgeRange ages) {
    return new Axis(ages, 0, List.of());
  }

  /** The years from the origin to the oldest age, and at least 1. */
  public int span() {
    return Math.max(1, ages.size() - 1 - origin);
  }

  /** How far the age at {@code index} lies along the span: 0 at the origin, 1 at the oldest. */
  double fraction(double index) {
    return (index - origin) / span();
  }
}
