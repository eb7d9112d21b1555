package org.otobayes.fit;

/**
 * One variable at the maximum of the likelihood. A figure that does not exist is NaN.
 *
 * @param variable its name
 * @param value the estimate
 * @param se its standard error, from the observed information
 * @param lower the lower end of a 95% Wald interval, formed on a scale where it cannot leave the
 *     variable's range
 * @param upper the upper end
 * @param status why there is no standard error, if there is none
 */
public record Estimate(
    String variable, double value, double se, double lower, double upper, Status status) {

  /** Where an estimate lies. */
  public enum Status {
    /** Inside its range, with a standard error. */
    INTERIOR(""),
    /** At 0 or at a bound, where a standard error has no meaning. */
    BOUNDARY("boundary"),
    /** Known, or held. */
    FIXED("fixed"),
    /** The likelihood is level in it, so the data do not settle it. */
    UNIDENTIFIED("not identified"),
    /** Where a search stopped that had not reached a maximum. */
    UNCONVERGED("NOT CONVERGED"),
    /** There is no estimate. */
    UNAVAILABLE("no estimate");

    private final String words;

    Status(String words) {
      this.words = words;
    }

    /** What result files say. */
    public String words() {
      return words;
    }
  }

  /** An estimate with no standard error. */
  public static Estimate bare(String variable, double value, Status status) {
    return new Estimate(variable, value, Double.NaN, Double.NaN, Double.NaN, status);
  }
}
