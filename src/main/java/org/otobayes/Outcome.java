package org.otobayes;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Results;
import org.otobayes.fit.Fit;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.report.Report;
import org.otobayes.results.internal.Carried;
import org.otobayes.results.internal.FitResults;

/** What fitting an analysis gave: the fit itself, and the files that can be saved from it. */
public final class Outcome {

  private final Fit fit;
  private final Results results;

  Outcome(
      Loaded loaded,
      Fit fit,
      RunSettings settings,
      Map<String, Double> seconds,
      int threads,
      @Nullable Carried carried) {

    this.fit = fit;
    Results derived =
        Otobayes.timed("checks", seconds, () -> FitResults.of(loaded, fit, settings, threads));
    this.results =
        (carried == null ? derived : carried.addTo(derived))
            .withFact("timings", new LinkedHashMap<>(seconds));
  }

  /** The model, its posterior and its maximum-likelihood fit. */
  public Fit fit() {
    return fit;
  }

  /** The posterior, which a fit by maximum likelihood alone does not have. */
  public Posterior posterior() {
    Posterior posterior = fit.posterior();
    if (posterior == null) {
      throw new IllegalStateException("only maximum likelihood was asked for");
    }
    return posterior;
  }

  /** Whether the answer passed its convergence checks, those of a raised composition included. */
  public boolean converged() {
    return results.converged();
  }

  /** The content of the results folder. */
  public Results results() {
    return results;
  }

  /**
   * Writes the results folder and its report, replacing earlier results only when all is written.
   */
  public void save(Path folder) {
    Report.save(folder, results);
  }
}
