package org.otobayes.data;

/**
 * The bounds within which a measurement is known to lie. An open class, written like {@code 55+},
 * has one infinite bound; a value known exactly has two equal ones.
 */
public record SizeClass(double lower, double upper) {
  /** Requires {@code lower <= upper}, and one of them finite. */
  public SizeClass {
    if (!(lower <= upper) || (Double.isInfinite(lower) && Double.isInfinite(upper))) {
      throw new IllegalArgumentException("not a class: " + lower + " to " + upper);
    }
  }

  /** The class of this width around a midpoint. */
  public static SizeClass around(double midpoint, double width) {
    return new SizeClass(midpoint - width / 2, midpoint + width / 2);
  }

  /** The width, which is infinite for an open class. */
  public double width() {
    return upper - lower;
  }

  /** Whether the class has no bound on one side. */
  public boolean isOpen() {
    return Double.isInfinite(width());
  }
}
