package org.otobayes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Note;
import org.otobayes.error.InputException;
import org.otobayes.fit.Fit;
import org.otobayes.fit.Posterior;
import org.otobayes.fit.RunSettings;
import org.otobayes.fit.carry.PriorSummary;
import org.otobayes.fit.internal.Resolved;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.math.Parallel;
import org.otobayes.mcmc.Progress;
import org.otobayes.model.Model;
import org.otobayes.results.internal.AgeEnds;
import org.otobayes.results.internal.Carried;

/**
 * The entry point for Java callers, and what the command line itself calls. An instance is an
 * analysis with its fish read and its model checked; it is immutable.
 *
 * <pre>{@code
 * Outcome outcome = Otobayes.read(Path.of("analysis.yaml")).fit();
 * double youngest = outcome.posterior().summary("p[1]").mean();
 * outcome.save(Path.of("results"));
 * }</pre>
 *
 * <p>Bad input throws {@link InputException}, whose message is for the user.
 */
public final class Otobayes {
  private final Loaded loaded;
  private final Model model;
  private final RunSettings settings;
  private final int threads;
  private final Progress progress;
  private final @Nullable Carried carried;

  private Otobayes(
      Loaded loaded,
      Model model,
      RunSettings settings,
      int threads,
      Progress progress,
      @Nullable Carried carried) {
    this.loaded = loaded;
    this.model = model;
    this.settings = settings;
    this.threads = threads;
    this.progress = progress;
    this.carried = carried;
  }

  /** The analysis in a YAML or JSON file. */
  public static Otobayes read(Path analysisFile) {
    return of(Analysis.read(analysisFile).load());
  }

  /** An analysis whose tables have been read, for instance by an {@code AnalysisRequest}. */
  public static Otobayes of(Loaded loaded) {
    return of(loaded, null);
  }

  static Otobayes of(Loaded loaded, @Nullable Carried carried) {
    Model model = Model.of(loaded.model(), loaded.data());
    return new Otobayes(
        loaded,
        model,
        loaded.analysis().sampler(),
        Parallel.cores(),
        (phase, done, total) -> {},
        carried);
  }

  /** This analysis with other settings for the sampler than its file gives. */
  public Otobayes withSettings(RunSettings replacement) {
    return new Otobayes(loaded, model, replacement, threads, progress, carried);
  }

  /** This analysis on at most {@code count} threads. No result depends on the number. */
  public Otobayes withThreads(int count) {
    if (count < 1) {
      throw new InputException("The number of threads is " + count + ". Use 1 or more.");
    }
    return new Otobayes(loaded, model, settings, count, progress, carried);
  }

  /** This analysis with a listener for the sampler's progress. */
  public Otobayes withProgress(Progress listener) {
    return new Otobayes(loaded, model, settings, threads, listener, carried);
  }

  /** The analysis and its fish. */
  public Loaded loaded() {
    return loaded;
  }

  /** The model, with every default filled in. */
  public Model model() {
    return model;
  }

  /** The settings for the sampler. */
  public RunSettings settings() {
    return settings;
  }

  /** All that can be said against the data and the priors without sampling. */
  public List<String> warnings() {
    List<Note> notes = new ArrayList<>(loaded.findings());
    notes.addAll(new AgeEnds(model).notes());
    notes.addAll(carried == null ? List.of() : carried.notes());
    notes.removeIf(note -> !note.isWarning());
    List<String> warnings = new ArrayList<>(Note.texts(notes));
    warnings.addAll(PriorSummary.of(model).conflicts().beforeSampling());
    return warnings;
  }

  /** Samples the posterior, and fits by maximum likelihood beside it. */
  public Outcome fit() {
    Map<String, Double> seconds = new LinkedHashMap<>();
    Resolved resolved = resolved(seconds);
    Model fitted = resolved.model();
    Posterior posterior =
        timed("sampling", seconds, () -> Posterior.sample(fitted, settings, threads, progress));
    Fit fit = new Fit(fitted, posterior, resolved.ml());
    return new Outcome(loaded, fit, posterior.settings(), seconds, threads, carried);
  }

  /** Fits by maximum likelihood alone. */
  public Outcome maximumLikelihood() {
    Map<String, Double> seconds = new LinkedHashMap<>();
    Resolved resolved = resolved(seconds);
    Fit fit = new Fit(resolved.model(), null, resolved.ml());
    return new Outcome(loaded, fit, settings, seconds, threads, carried);
  }

  private Resolved resolved(Map<String, Double> seconds) {
    return timed("ml", seconds, () -> Resolved.of(model, loaded.model(), settings.seed(), threads));
  }

  static <T> T timed(String name, Map<String, Double> seconds, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    seconds.put(name, Math.round((System.nanoTime() - start) / 1e6) / 1e3);
    return result;
  }
}
