package org.otobayes.assessment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.raising.BodySizes;
import org.otobayes.assessment.raising.Effort;
import org.otobayes.assessment.raising.LonelyStrata;
import org.otobayes.assessment.raising.Raising;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.TotalCatch;
import org.otobayes.diagnostics.Summary;
import org.otobayes.error.internal.Words;
import org.otobayes.fit.Estimate;
import org.otobayes.fit.Estimate.Status;
import org.otobayes.fit.Fit;
import org.otobayes.fit.Posterior;
import org.otobayes.math.Draws;
import org.otobayes.math.Normal;
import org.otobayes.math.Statistics;
import org.otobayes.math.Streams;
import org.otobayes.model.Model;
import org.otobayes.model.Point;

/**
 * A fit as a stock assessment sees it. Where fish have hauls, strata or raising factors, {@code
 * p[a]} is here the raised composition and the model's own is {@code p_unraised[a]}. A total catch
 * adds {@code numbers[a]}, {@code mean_length[a]} and {@code mean_weight[a]}.
 */
public final class Assessment {
  /** The bootstrap replicates behind a raised maximum-likelihood estimate's standard error. */
  private static final int REPLICATES = 500;

  /** Sets the bootstrap's random numbers apart from those of the chains. */
  private static final long STREAM = 0x4841554CL;

  private static final int FEW_HAULS = 10;

  private final Fit fit;
  private final Model model;
  private final long seed;
  private final List<Effort> efforts;
  private final Map<Integer, TotalCatch> catches = new HashMap<>();
  private final Map<Integer, BodySizes> sizes = new HashMap<>();
  private final Map<String, Summary> summaries = new LinkedHashMap<>();
  private final Map<String, Estimate> estimates = new LinkedHashMap<>();
  private final List<Note> notes = new ArrayList<>();
  private @Nullable Draws draws;
  private boolean changed;

  private Assessment(Fit fit, long seed) {
    this.fit = fit;
    this.model = fit.model();
    this.seed = Streams.derive(seed, STREAM);
    this.efforts = Effort.of(model);
    Posterior posterior = fit.posterior();
    if (posterior != null) {
      draws = posterior.draws();
      posterior.summaries().forEach(summary -> summaries.put(summary.variable(), summary));
    }
    fit.ml().estimates().forEach(estimate -> estimates.put(estimate.variable(), estimate));
  }

  /**
   * Raises a fit.
   *
   * @param catches the total catch of the composition with a given label, or null
   * @param threads the most threads used, which has no effect on the result
   */
  public static Assessment of(
      Fit fit, Function<String, @Nullable TotalCatch> catches, long seed, int threads) {
    Assessment assessment = new Assessment(fit, seed);
    assessment.findCatches(catches);
    assessment.raise(threads);
    return assessment;
  }

  private void findCatches(Function<String, @Nullable TotalCatch> byLabel) {
    boolean weighed =
        model.data().samples().stream()
            .anyMatch(sample -> sample.fish().stream().anyMatch(fish -> fish.bodyWeight() > 0));
    for (int c = 0; c < efforts.size(); c++) {
      TotalCatch total = byLabel.apply(model.compositions().get(c).label());
      if ((total != null || weighed) && efforts.get(c).fish() > 0) {
        sizes.put(c, new BodySizes(model, c, total == null ? null : total.lengthWeight()));
      }
      BodySizes size = sizes.get(c);
      if (total != null && total.inWeight() && (size == null || !size.hasWeight())) {
        warn(
            Kind.CATCH,
            c,
            "The catch"
                + of(c)
                + " is a weight, but its randomly sampled fish have no weights, so there are no"
                + " numbers at age. Name a bodyWeight column, or give lengthWeight and a length.");
      } else if (total != null) {
        catches.put(c, total);
      }
    }
  }

  private void raise(int threads) {
    Draws sampled = draws;
    Point best = fit.ml().point();
    Point typical = sampled != null ? model.points(sampled).apply(sampled.size() - 1) : best;
    if (typical == null || (!raised() && sizes.isEmpty() && catches.isEmpty())) {
      return;
    }
    changed = true;
    Raising raising = Raising.of(model, sizes, best == null ? typical : best);
    Derived derived = new Derived(model, efforts, sizes, catches);
    Map<String, double[]> columns = new LinkedHashMap<>();
    List<String> replaced = new ArrayList<>();
    for (int c = 0; c < efforts.size(); c++) {
      if (efforts.get(c).raised()) {
        replaced.addAll(Derived.proportionNames(model, c));
        warnOfHauls(c, raising.lonelyStrata(c));
      }
    }
    for (String name : replaced) {
      Estimate own = fit.ml().estimate(name);
      String other = Quantity.UNRAISED.beside(name);
      estimates.put(
          other,
          new Estimate(other, own.value(), own.se(), own.lower(), own.upper(), own.status()));
      if (sampled != null) {
        columns.put(other, sampled.column(name));
      }
    }
    if (sampled != null) {
      columns.putAll(
          derived.columns(
              raising.replicates(model.points(sampled), sampled.size(), true, seed, threads)));
      List<String> names = List.copyOf(columns.keySet());
      if (!names.isEmpty()) {
        Draws added =
            Draws.wrap(names, sampled.chains(), columns.values().toArray(double[][]::new));
        Summary.of(added, names, threads).forEach(s -> summaries.put(s.variable(), s));
        draws = sampled.with(added);
      }
    }
    if (best != null) {
      estimate(raising, derived, best, threads);
    }
  }

  /**
   * The bootstrap at the maximum holds growth and reading error fixed. What their own errors add is
   * what the unraised standard error has beyond a like bootstrap of independent fish.
   */
  private void estimate(Raising raising, Derived derived, Point best, int threads) {
    if (!fit.ml().converged()) {
      derived
          .columns(List.of(raising.estimate(best)))
          .forEach((name, value) -> estimates.put(name, bare(name, value[0], Status.UNCONVERGED)));
      return;
    }
    Map<String, double[]> hauls =
        raised()
            ? derived.columns(raising.replicates(d -> best, REPLICATES, false, seed, threads))
            : Map.of();
    Map<String, double[]> fish =
        raised() && raising.agesUncertain()
            ? new Derived(model, efforts, Map.of(), Map.of())
                .columns(
                    Raising.ignoringHauls(model, best)
                        .replicates(d -> best, REPLICATES, false, seed, threads))
            : Map.of();
    derived
        .columns(List.of(raising.estimate(best)))
        .forEach(
            (name, value) -> {
              double[] replicates = hauls.get(name);
              estimates.put(
                  name,
                  estimates.containsKey(name) && replicates != null
                      ? proportion(fit.ml().estimate(name), value[0], replicates, fish.get(name))
                      : bare(name, value[0], Status.INTERIOR));
            });
  }

  private Estimate proportion(
      Estimate unraised, double value, double[] hauls, double @Nullable [] fish) {
    String name = unraised.variable();
    if (Math.min(value, 1 - value) * model.data().size() < 1e-4) {
      return bare(name, Math.rint(value), Status.BOUNDARY);
    }
    if (unraised.status() == Status.UNIDENTIFIED) {
      return bare(name, value, Status.UNIDENTIFIED);
    }
    double variance = Statistics.variance(hauls);
    if (fish != null && unraised.status() == Status.INTERIOR) {
      variance += Math.max(0, unraised.se() * unraised.se() - Statistics.variance(fish));
    }
    double se = Math.sqrt(variance);
    double reach = Math.exp(Normal.quantile(0.975) * se / (value * (1 - value)));
    double against = (1 - value) / value;
    return new Estimate(
        name, value, se, 1 / (1 + against * reach), 1 / (1 + against / reach), Status.INTERIOR);
  }

  private static Estimate bare(String name, double value, Status status) {
    return new Estimate(name, value, Double.NaN, Double.NaN, Double.NaN, status);
  }

  private void warn(Kind kind, int c, String text) {
    notes.add(kind.warning(text).about(fit.model().compositions().get(c).label()));
  }

  private void warnOfHauls(int c, LonelyStrata strata) {
    List<String> lonely = strata.names();
    int hauls = efforts.get(c).hauls();
    if (hauls == 1) {
      warn(
          Kind.RAISING,
          c,
          "The fish"
              + of(c)
              + " come from only one haul. Variation between hauls cannot be measured, so the"
              + " intervals describe that haul alone.");
    } else if (hauls > 0 && hauls < FEW_HAULS) {
      warn(
          Kind.RAISING,
          c,
          "The fish"
              + of(c)
              + " come from only "
              + hauls
              + " hauls, too few to measure the variation between hauls well. The intervals may be"
              + " too narrow.");
    }
    if (hauls > 1 && !lonely.isEmpty()) {
      boolean one = lonely.size() == 1;
      warn(
          Kind.RAISING,
          c,
          (one ? "Stratum " : "Strata ")
              + Words.some(lonely, 10)
              + of(c)
              + (one ? " has only one haul." : " have only one haul each.")
              + (strata.borrow()
                  ? " The fish of such a haul are resampled, and the variance between hauls is"
                      + " borrowed from the other strata."
                  : " Such a haul's variance is taken from its difference from the whole"
                      + " composition, which errs on the wide side.")
              + " To avoid this, merge the stratum with a similar one.");
    }
  }

  private String of(int c) {
    return efforts.size() == 1 ? "" : " of composition " + model.compositions().get(c).label();
  }

  /** The fit before raising. */
  public Fit fit() {
    return fit;
  }

  /** What was sampled at random for each composition that describes a population. */
  public List<Effort> efforts() {
    return efforts;
  }

  /** Whether any composition is raised. */
  public boolean raised() {
    return efforts.stream().anyMatch(Effort::raised);
  }

  /** Whether there is any variable here that the fit lacks or gives other values. */
  public boolean differsFromFit() {
    return changed;
  }

  /** The fit's draws with the raised and added variables; null with no posterior. */
  public @Nullable Draws draws() {
    return draws;
  }

  /** The summary of each variable of {@link #draws()}, by name and in order. */
  public Map<String, Summary> summaries() {
    return Collections.unmodifiableMap(summaries);
  }

  /** The maximum-likelihood estimates, raised and added to likewise, by name and in order. */
  public Map<String, Estimate> estimates() {
    return Collections.unmodifiableMap(estimates);
  }

  /** What puts the raising in doubt. */
  public List<String> warnings() {
    return Note.texts(notes);
  }

  /** The warnings, with their kinds. */
  public List<Note> notes() {
    return List.copyOf(notes);
  }

  long seed() {
    return seed;
  }
}
