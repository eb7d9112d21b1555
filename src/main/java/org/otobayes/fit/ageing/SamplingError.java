package org.otobayes.fit.ageing;

import java.util.stream.IntStream;
import org.otobayes.model.Model;
import org.otobayes.model.Space;
import org.otobayes.model.Variable;

/**
 * The error of sampling the fish, which a key's likelihood does not hold: its proportions are those
 * of the fish in hand, and with every one aged no parameter moves them.
 */
final class SamplingError {
  private static final int HALVINGS = 60;

  private final Model model;
  private final double[] variances;

  /** The error at a position in the model's {@code space}. */
  SamplingError(Model model, Space space, double[] position) {
    this.model = model;
    Space.Decoder decoder = space.decoder();
    decoder.moveTo(position);
    this.variances = decoder.samplingVariances();
  }

  /** Whether a variable has any. */
  boolean affects(int variable) {
    return variances[variable] > 0
        && model.variables().get(variable).kind() == Variable.Kind.PROPORTION;
  }

  /**
   * Moves the end of a profile interval out. Its distance from the estimate is added in squares to
   * that of the end of a binomial's profile with the sampling variance.
   *
   * @param limit 0 for the lower end, and 1 for the upper
   * @param root the root of twice the fall in log-likelihood at an end
   */
  double widen(int variable, double estimate, double end, double limit, double root) {
    double spread = estimate * (1 - estimate);
    double fish = spread > 0 ? spread / variances[variable] : fewestFish();
    double within = estimate;
    double beyond = limit;
    for (int i = 0; i < HALVINGS; i++) {
      double p = (within + beyond) / 2;
      if (2 * fish * (term(estimate, p) + term(1 - estimate, 1 - p)) < root * root) {
        within = p;
      } else {
        beyond = p;
      }
    }
    double reach = Math.hypot(end - estimate, within - estimate);
    return limit == 0 ? Math.max(0, estimate - reach) : Math.min(1, estimate + reach);
  }

  private static double term(double observed, double expected) {
    return observed > 0 ? observed * Math.log(observed / expected) : 0;
  }

  /** An estimate of 0 or 1 shows no variance, so it takes the smallest composition's number. */
  private double fewestFish() {
    int sexes = model.spec().groups().bySex() ? 2 : 1;
    return IntStream.range(0, model.compositions().size())
        .filter(c -> !model.compositions().get(c).nuisance())
        .mapToDouble(c -> model.lengthCounts().measured(c) / sexes)
        .filter(fish -> fish > 0)
        .min()
        .orElse(model.tallied().size());
  }
}
