package org.otobayes.fit;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.model.Model;

/**
 * A model with its answers.
 *
 * @param model the model
 * @param posterior its posterior; null when only maximum likelihood was asked for
 * @param ml its maximum-likelihood fit
 */
public record Fit(Model model, @Nullable Posterior posterior, MaximumLikelihood ml) {
  /** Whether the main answer passed its checks: the posterior if there is one, else ML. */
  public boolean converged() {
    return posterior == null ? ml.converged() : posterior.verdict().passed();
  }

  /** What the user should know about the design, the sampling and the ML fit. */
  public List<String> notes() {
    return Stream.of(
            model.notes(), posterior == null ? List.<String>of() : posterior.notes(), ml.notes())
        .flatMap(List::stream)
        .toList();
  }

  /** The main answer for a variable: its posterior mean if there is one, else its ML estimate. */
  public double estimate(String variable) {
    return posterior == null ? ml.estimate(variable).value() : posterior.summary(variable).mean();
  }
}
