package org.otobayes.model.reading;

/** The normal density at each whole reading: Punt et al.'s equation 2, Richards et al.'s 1.7. */
record NormalError() implements ErrorFamily {
  @Override
  public String description() {
    return "discrete normal";
  }

  @Override
  public void weigh(double mean, double sd, double power, int count, Weights out, int at) {
    double inverse = 1 / sd;
    for (int r = 0; r < count; r++) {
      double z = (r - mean) * inverse;
      out.log[at + r] = -0.5 * z * z;
      out.byMean[at + r] = z * inverse;
      out.bySd[at + r] = z * z * inverse;
    }
  }
}
