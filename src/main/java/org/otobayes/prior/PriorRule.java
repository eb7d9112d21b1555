package org.otobayes.prior;

import org.jspecify.annotations.Nullable;

/**
 * A declaration for the parameters whose names match a pattern. Bounds and fixed values hold in
 * maximum likelihood too.
 *
 * @param pattern a parameter's name, in which {@code *} stands for any text
 * @param prior the density; null keeps the default and only bounds or starts it
 * @param lower the lower bound, or negative infinity
 * @param upper the upper bound, or positive infinity
 * @param start one more value for the optimiser to start from
 * @param origin where it was declared, as messages give it
 * @param optional whether it may match no parameter, as in a file written for many models
 */
public record PriorRule(
    String pattern,
    @Nullable Prior prior,
    double lower,
    double upper,
    @Nullable Double start,
    String origin,
    boolean optional) {

  /** A declaration that must match a parameter. */
  public PriorRule(
      String pattern,
      @Nullable Prior prior,
      double lower,
      double upper,
      @Nullable Double start,
      String origin) {
    this(pattern, prior, lower, upper, start, origin, false);
  }

  /** A prior with no bounds. */
  public static PriorRule of(String pattern, Prior prior, String origin) {
    return new PriorRule(
        pattern, prior, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, null, origin);
  }

  /** This declaration for other parameters. */
  public PriorRule withPattern(String other) {
    return new PriorRule(other, prior, lower, upper, start, origin, optional);
  }

  /** This declaration, allowed to match no parameter. */
  public PriorRule asOptional() {
    return new PriorRule(pattern, prior, lower, upper, start, origin, true);
  }

  /** Whether the pattern matches {@code parameter}. */
  public boolean matches(String parameter) {
    String[] pieces = pattern.split("\\*", -1);
    if (pieces.length == 1 || !parameter.startsWith(pieces[0])) {
      return pattern.equals(parameter);
    }
    int from = pieces[0].length();
    for (int i = 1; i < pieces.length - 1; i++) {
      int found = parameter.indexOf(pieces[i], from);
      if (found < 0) {
        return false;
      }
      from = found + pieces[i].length();
    }
    return parameter.substring(from).endsWith(pieces[pieces.length - 1]);
  }
}
