package org.otobayes.fit.compare;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.otobayes.data.Facts;
import org.otobayes.data.Results;

/**
 * A saved fit, as far as a comparison needs it.
 *
 * @param name what the user calls it, such as its folder
 * @param results its kind and facts; no table is needed
 * @param pointwise its fish left out one by one, by their keys in {@code loo.csv}, or in {@code
 *     loo-given-length.csv} for a mixture that is compared with a key; empty for ML
 */
public record Candidate(String name, Results results, Map<String, LeftOut> pointwise) {
  /**
   * Equal fish, each left out alone.
   *
   * @param count how many there are
   * @param elpd the sum of their log predictive densities
   */
  public record LeftOut(double count, double elpd) {
    /** These fish and those together. */
    public LeftOut plus(LeftOut other) {
      return new LeftOut(count + other.count, elpd + other.elpd);
    }
  }

  /** Copies the map, keeping its order. */
  public Candidate {
    pointwise = Collections.unmodifiableMap(new LinkedHashMap<>(pointwise));
  }

  /** Whether its likelihood and LOO are given the lengths, and so not those of a mixture. */
  public boolean isKey() {
    return fact("lengths").exists() && lengthsInLikelihood() < fact("lengths", "measured").number();
  }

  /** Whether the two likelihoods are densities of the same things, given the same fish. */
  boolean explainsSameAs(Candidate other) {
    return isKey() == other.isKey()
        && (!isKey()
            || fact("lengths").agrees(other.fact("lengths"), "inLikelihood", "sexesGivenLength"));
  }

  /** Whether its likelihood is the one that it maximised, as a likelihood-ratio test needs. */
  boolean maximisedItsLikelihood() {
    return !isKey() || fact("lengths", "counted").number() == lengthsInLikelihood();
  }

  /** This fit with its LOO given the lengths. */
  Candidate givenLength() {
    Object loo = fact("looGivenLength").or(Map.of()).toMap();
    return isKey() ? this : new Candidate(name, results.withFact("loo", loo), pointwise);
  }

  private double lengthsInLikelihood() {
    return fact("lengths", "inLikelihood").number();
  }

  Facts fact(String... path) {
    return results.fact(path);
  }

  /** A figure of the ML fit or of LOO; NaN where the fit has no such estimate. */
  double figure(String of, String name) {
    boolean estimated = fact(of, of.equals("ml") ? "loglik" : "elpd").exists();
    return estimated ? fact(of, name).number() : Double.NaN;
  }

  /** Whether it has a maximum of the likelihood that can be relied on. */
  boolean hasMaximum() {
    return fact("ml", "converged").isTrue() && Double.isFinite(figure("ml", "loglik"));
  }

  /** Whether it has a LOO estimate from draws that passed their checks. */
  boolean hasLoo() {
    return passed() && !pointwise.isEmpty() && Double.isFinite(figure("loo", "elpd"));
  }

  boolean passed() {
    return results.converged();
  }
}
