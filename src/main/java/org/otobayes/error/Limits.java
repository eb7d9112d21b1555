package org.otobayes.error;

/**
 * Internal. The largest problems accepted. Each is checked before anything of that size is
 * allocated.
 */
public final class Limits {
  /** The oldest age, true or read. */
  public static final int OLDEST_AGE = 250;

  /** Measurements in one analysis. */
  public static final int MEASUREMENTS = 12;

  /** Readers in one analysis. */
  public static final int READERS = 100;

  /** Compositions in one analysis. */
  public static final int COMPOSITIONS = 200;

  /** Sampled parameters, proportions included. */
  public static final int PARAMETERS = 20_000;

  /** Of those, the most that are all tied together: the samplers keep square matrices of them. */
  public static final int TIED_PARAMETERS = 1500;

  /** Rows in one table. */
  public static final int ROWS = 5_000_000;

  /** Chains in one run. */
  public static final int CHAINS = 64;

  /** Numbers kept from one run: chains times draws times variables. */
  public static final long DRAWN_VALUES = 200_000_000L;

  private Limits() {}
}
