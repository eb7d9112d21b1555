package org.otobayes.assessment;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.Targets.Share;
import org.otobayes.assessment.raising.BodySizes;
import org.otobayes.assessment.raising.Effort;
import org.otobayes.assessment.raising.Raising;
import org.otobayes.data.Note;
import org.otobayes.data.SamplingFrame;
import org.otobayes.data.TotalCatch;
import org.otobayes.diagnostics.Summary;
import org.otobayes.fit.Estimate;
import org.otobayes.fit.Fit;
import org.otobayes.fit.Posterior;
import org.otobayes.math.Draws;
import org.otobayes.math.Streams;
import org.otobayes.model.Model;
import org.otobayes.model.Point;

/**
 * A fit as a stock assessment sees it. Where fish have hauls, strata or raising factors, {@code
 * p[a]} is here the raised composition and the model's own is {@code p_unraised[a]}. A total catch
 * or landings add {@code numbers[a]}, a table of hauls adds {@code index[a]}, and both add {@code
 * mean_length[a]} and {@code mean_weight[a]}.
 */
public final class Assessment {
  /** Sets the bootstrap's random numbers apart from those of the chains. */
  private static final long STREAM = 0x4841554CL;

  private final Fit fit;
  private final Model model;
  private final SamplingFrame frame;
  private final long seed;
  private final List<Effort> efforts;
  private final Targets targets;
  private final RaisingNotes notes;
  private final Map<Integer, BodySizes> sizes = new HashMap<>();
  private final Map<String, Summary> summaries = new LinkedHashMap<>();
  private final Map<String, Estimate> estimates = new LinkedHashMap<>();
  private Derived derived;
  private @Nullable Draws draws;
  private boolean changed;

  private Assessment(Fit fit, Map<String, TotalCatch> catches, SamplingFrame frame, long seed) {
    this.fit = fit;
    this.model = fit.model();
    this.frame = frame;
    this.seed = Streams.derive(seed, STREAM);
    this.efforts = Effort.of(model);
    this.targets = new Targets(model, efforts, catches, frame);
    this.notes = new RaisingNotes(model, efforts);
    Posterior posterior = fit.posterior();
    if (posterior != null) {
      draws = posterior.draws();
      posterior.summaries().forEach(summary -> summaries.put(summary.variable(), summary));
    }
    fit.ml().estimates().forEach(estimate -> estimates.put(estimate.variable(), estimate));
    findSizes();
    Index none = new Index(frame, efforts.stream().mapToInt(effort -> -1).toArray());
    this.derived = new Derived(model, efforts, sizes, targets, none);
  }

  /**
   * Raises a fit.
   *
   * @param catches the total catch of the composition with a given label, or null
   * @param threads the most threads used, which has no effect on the result
   */
  public static Assessment of(
      Fit fit, Function<String, @Nullable TotalCatch> catches, long seed, int threads) {
    Map<String, TotalCatch> byLabel = new HashMap<>();
    fit.model().compositions().forEach(own -> byLabel.computeIfAbsent(own.label(), catches));
    return of(fit, byLabel, SamplingFrame.NONE, seed, threads);
  }

  /**
   * Raises a fit to stated catches, or to a table of hauls or landings.
   *
   * @param catches by the label of a composition, population or year; one labelled {@code *} is
   *     divided among each year's compositions
   * @param threads the most threads used, which has no effect on the result
   */
  public static Assessment of(
      Fit fit, Map<String, TotalCatch> catches, SamplingFrame frame, long seed, int threads) {
    Assessment assessment = new Assessment(fit, catches, frame, seed);
    assessment.raise(threads);
    return assessment;
  }

  private void findSizes() {
    boolean wanted =
        !frame.hauls().isEmpty() || model.data().fish().anyMatch(fish -> fish.bodyWeight() > 0);
    for (int c = 0; c < efforts.size(); c++) {
      TotalCatch total = targets.catchOf(c);
      if ((total != null || wanted) && isSampled(c)) {
        sizes.put(
            c,
            new BodySizes(model, c, total == null ? frame.lengthWeight() : total.lengthWeight()));
      }
    }
    for (Share share : List.copyOf(targets.shares)) {
      if (share.total().inWeight() && !share.members().stream().allMatch(this::hasWeights)) {
        share.members().forEach(notes::noWeights);
        targets.shares.remove(share);
      }
    }
    notes.divided(targets.shares);
  }

  private boolean isSampled(int c) {
    String population = model.compositions().get(c).population();
    return IntStream.range(0, efforts.size())
        .filter(other -> model.compositions().get(other).population().equals(population))
        .anyMatch(other -> efforts.get(other).fish() > 0);
  }

  private boolean hasWeights(int c) {
    List<Integer> sources =
        sizes.containsKey(c) ? List.of(c) : Targets.lenders(model, c, sizes.keySet());
    return !sources.isEmpty()
        && sources.stream().map(sizes::get).allMatch(size -> size != null && size.hasWeight());
  }

  private void raise(int threads) {
    Draws sampled = draws;
    Point best = fit.ml().point();
    IntFunction<Point> points =
        sampled != null ? model.points(sampled) : best == null ? null : d -> best;
    boolean totalled = derived.parts.size() > efforts.size();
    if (points == null || (!raised() && sizes.isEmpty() && targets.shares.isEmpty() && !totalled)) {
      return;
    }
    changed = true;
    Raising raising = Raising.of(model, sizes, frame, points, sampled == null ? 1 : sampled.size());
    int[] groups = IntStream.range(0, efforts.size()).map(raising::groupOf).toArray();
    derived = new Derived(model, efforts, sizes, targets, new Index(frame, groups));
    notes.survey(frame);
    notes.fewHauls();
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int c = 0; c < efforts.size(); c++) {
      if (efforts.get(c).raised()) {
        keepUnraised(derived.parts.get(c), columns);

        if (frame.hauls().isEmpty()) {
          notes.lonelyStrata(c, raising.lonelyStrata(c));
        }
      }
    }
    if (sampled != null) {
      columns.putAll(
          derived.columns(
              raising.replicates(points, sampled.size(), true, seed, threads), sampled::column));
      List<String> names = List.copyOf(columns.keySet());
      if (!names.isEmpty()) {
        Draws added =
            Draws.wrap(names, sampled.chains(), columns.values().toArray(double[][]::new));
        Summary.of(added, names, threads).forEach(s -> summaries.put(s.variable(), s));
        draws = sampled.with(added);
      }
    }
    if (best != null) {
      estimates.putAll(RaisedEstimates.of(fit, best, raising, derived, raised(), seed, threads));
    }
  }

  private void keepUnraised(Part part, Map<String, double[]> columns) {
    for (String name : part.names(model, Quantity.PROPORTION)) {
      Estimate own = fit.ml().estimate(name);
      String other = Quantity.UNRAISED.beside(name);
      estimates.put(
          other,
          new Estimate(other, own.value(), own.se(), own.lower(), own.upper(), own.status()));
      if (draws != null) {
        columns.put(other, draws.column(name));
      }
    }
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
    return Note.texts(notes.all.stream().filter(Note::isWarning).toList());
  }

  /** The warnings, and what merely informs, with their kinds. */
  public List<Note> notes() {
    return List.copyOf(notes.all);
  }

  long seed() {
    return seed;
  }

  /** The compositions, and then their totals. */
  List<Part> parts() {
    return changed ? derived.parts : derived.parts.subList(0, efforts.size());
  }

  Index index() {
    return derived.index;
  }

  SamplingFrame frame() {
    return frame;
  }

  /** A variable's maximum-likelihood estimate, which may be unavailable. */
  Estimate estimate(String variable) {
    return estimates.getOrDefault(
        variable, Estimate.bare(variable, Double.NaN, Estimate.Status.UNAVAILABLE));
  }

  /** A variable's mean, SD and three quantiles; empty cells if it has no draws. */
  List<Object> posterior(String variable) {
    Summary s = summaries.get(variable);
    return s == null
        ? List.of("", "", "", "", "")
        : List.of(s.mean(), s.sd(), s.q5(), s.q50(), s.q95());
  }

  /** A variable's posterior mean or, without one, its estimate. */
  double best(String variable) {
    Summary summary = summaries.get(variable);
    return summary == null ? estimate(variable).value() : summary.mean();
  }
}
