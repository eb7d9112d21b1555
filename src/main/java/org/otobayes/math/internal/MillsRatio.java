package org.otobayes.math.internal;

/** The normal's Mills ratio as a ratio of polynomials, for scalar and vector code alike. */
public final class MillsRatio {
  /** The number of coefficients in each polynomial, which come highest power first. */
  public static final int TERMS = 11;

  private static final double[] ABOVE = {
    0,
    4.803533344391955e-06,
    0.0001224609722675751,
    0.001542698524260537,
    0.012378200663315712,
    0.0690681479851726,
    0.276672903991742,
    0.7950422072162037,
    1.5853796586461477,
    2.0077438190361256,
    1.2533141373155
  };
  private static final double[] BELOW = {
    4.8035333443919565e-06,
    0.00012246097226756959,
    0.0015475020576071591,
    0.01250066163523512,
    0.07060123947094257,
    0.2888061813290541,
    0.8610730385105326,
    1.8385197297804723,
    2.679739138061113,
    2.3998323560591164,
    1.0
  };

  private MillsRatio() {}

  /** A coefficient of the numerator. */
  public static double above(int term) {
    return ABOVE[term];
  }

  /** A coefficient of the denominator. */
  public static double below(int term) {
    return BELOW[term];
  }

  /** The ratio at {@code z}, from 0 to 1e9. */
  public static double at(double z) {
    double above = 0;
    double below = BELOW[0];
    for (int term = 1; term < TERMS; term++) {
      above = above * z + ABOVE[term];
      below = below * z + BELOW[term];
    }
    return above / below;
  }
}
