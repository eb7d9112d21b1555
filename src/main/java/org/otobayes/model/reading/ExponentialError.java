package org.otobayes.model.reading;

/** Richards et al.'s equation 1.10: sd raised to |reading - mean|^power, with sd below 1. */
record ExponentialError() implements ErrorFamily {
  @Override
  public String description() {
    return "exponential";
  }

  @Override
  public void weigh(double mean, double sd, double power, int count, Weights out, int at) {
    double logSd = sd < 1 ? Math.log(sd) : Double.NaN;
    for (int r = 0; r < count; r++) {
      double error = r - mean;
      double logSize = error == 0 ? 0 : Math.log(Math.abs(error));
      double exponent = error == 0 ? 0 : Math.exp(power * logSize);
      out.log[at + r] = exponent * logSd;
      out.byMean[at + r] = error == 0 ? 0 : -power * exponent * logSd / error;
      out.bySd[at + r] = exponent / sd;
      out.byPower[at + r] = exponent * logSd * logSize;
    }
  }

  @Override
  public boolean hasPower() {
    return true;
  }
}
