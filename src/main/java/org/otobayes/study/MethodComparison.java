package org.otobayes.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otobayes.classical.Estimate;
import org.otobayes.classical.EstimatorSettings;
import org.otobayes.classical.Estimators;
import org.otobayes.classical.Method;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.SamplingFrame;
import org.otobayes.data.Sex;
import org.otobayes.data.internal.LastAge;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.NotConverged;
import org.otobayes.fit.RunSettings;
import org.otobayes.math.Parallel;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.internal.structure.BeyondTheAged;

/** Several estimators applied to the same fish. An instance belongs to one thread. */
public final class MethodComparison {
  private final ModelSpec model;
  private final FishData data;
  private @Nullable BeyondTheAged beyond;
  private final EstimatorSettings settings;
  private final RunSettings sampler;
  private final int resamples;
  private final SamplingFrame frame;
  private final Map<String, Target> targets = new LinkedHashMap<>();
  private final List<String> compositions;
  private final Map<String, Estimators> older = new HashMap<>();
  private final List<Outcome> outcomes = new ArrayList<>();
  private final List<Refusal> refusals = new ArrayList<>();

  /** The fish of the samples with one label: those of one sex, or all if it is unsexed. */
  record Target(String population, Sex sex) {
    String label() {
      return sex == Sex.UNSEXED
          ? population
          : (population.isEmpty() ? "" : population + "_") + sex.label();
    }
  }

  /**
   * One estimator's answer for one composition.
   *
   * @param estimator the estimator
   * @param composition the composition's label
   * @param estimate the answer
   */
  public record Outcome(Estimator estimator, String composition, Estimate estimate) {}

  /**
   * Why an estimator gave no answer for a composition.
   *
   * @param estimator the estimator
   * @param composition the composition's label
   * @param reason a sentence that starts in lower case
   * @param notConverged whether the method suited the samples, and failed to converge
   */
  public record Refusal(
      Estimator estimator, String composition, String reason, boolean notConverged) {
    /** The refusal of a method that does not suit the samples. */
    public Refusal(Estimator estimator, String composition, String reason) {
      this(estimator, composition, reason, false);
    }
  }

  /**
   * A comparison with no estimator applied yet.
   *
   * @param sampler how the posterior is sampled; its seed also serves the bootstrap
   * @param resamples the number of bootstrap resamples
   */
  public MethodComparison(
      ModelSpec model,
      FishData data,
      EstimatorSettings settings,
      RunSettings sampler,
      int resamples) {
    this(model, data, SamplingFrame.NONE, settings, sampler, resamples);
  }

  /** The same for fish that are raised by a table of hauls or landings. */
  public MethodComparison(
      ModelSpec model,
      FishData data,
      SamplingFrame frame,
      EstimatorSettings settings,
      RunSettings sampler,
      int resamples) {
    this.frame = frame;
    this.model = model;
    this.data = data;
    this.settings = settings;
    this.sampler = sampler;
    this.resamples = resamples;
    List<Sex> sexes = model.groups().bySex() ? List.of(Sex.FEMALE, Sex.MALE) : List.of(Sex.UNSEXED);
    data.samples().stream()
        .filter(sample -> sample.design() != Design.RANDOM_AT_AGE)
        .flatMap(sample -> sexes.stream().map(sex -> new Target(sample.composition(), sex)))
        .forEach(target -> targets.put(target.label(), target));
    this.compositions = List.copyOf(targets.keySet());
    if (compositions.isEmpty()) {
      throw new InputException(
          "every sample was chosen by age, so none shows a composition. Add a random sample.");
    }
  }

  /** Applies an estimator to every composition, recording an outcome or a refusal for each. */
  public void apply(Estimator estimator) {
    if (estimator instanceof Estimator.Older classic) {
      targets.forEach(
          (label, target) ->
              record(
                  estimator,
                  List.of(label),
                  () -> Map.of(target, estimate(classic.method(), label))));
    } else {
      record(
          estimator,
          compositions,
          () ->
              LikelihoodEstimates.withErrors(
                  estimator, LikelihoodEstimates.model(estimator, model, data), frame, sampler));
    }
  }

  private Estimate estimate(Method method, String label) {
    return older
        .computeIfAbsent(label, this::estimators)
        .estimate(method, resamples, sampler.seed(), Parallel.cores());
  }

  private Estimators estimators(String label) {
    Target target = Objects.requireNonNull(targets.get(label));
    Estimators estimators = Estimators.of(data, target.population, settings);
    Integer plusGroup = model.plusGroup();
    AgeRange ages = estimators.ages();
    if (plusGroup != null && ages.contains(plusGroup)) {
      estimators =
          Estimators.of(
              data, target.population, settings.withAges(new AgeRange(ages.min(), plusGroup)));
    }
    return estimators.within(frame).ofSex(target.sex);
  }

  private void record(
      Estimator estimator, List<String> labels, Supplier<Map<Target, Estimate>> run) {
    try {
      Map<Target, Estimate> estimates = run.get();
      for (String label : labels) {
        outcomes.add(
            new Outcome(
                estimator, label, Objects.requireNonNull(estimates.get(targets.get(label)))));
      }
    } catch (InputException e) {
      String reason = Objects.requireNonNull(e.getMessage());
      labels.forEach(
          label -> refusals.add(new Refusal(estimator, label, reason, NotConverged.caused(e))));
    }
  }

  /** The compositions' labels. */
  public List<String> compositions() {
    return compositions;
  }

  /** The answers so far. */
  public List<Outcome> outcomes() {
    return List.copyOf(outcomes);
  }

  /** The refusals so far. */
  public List<Refusal> refusals() {
    return List.copyOf(refusals);
  }

  /** Whether every method that suited the samples converged. */
  public boolean converged() {
    return refusals.stream().noneMatch(Refusal::notConverged);
  }

  /** Sentences that hold for all the older methods applied. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    older.values().stream().findAny().ifPresent(any -> notes.addAll(any.notes()));
    Integer plusGroup = model.plusGroup();
    if (plusGroup != null
        && outcomes.stream().anyMatch(o -> o.estimate().ages().max() == plusGroup)) {
      notes.add("Age " + plusGroup + " stands for that age and older.");
    }
    if (older.values().stream().anyMatch(Estimators::raised)) {
      notes.add(
          "The estimates are raised by the fish's factors. In a key or a rule, every aged fish"
              + " counts once.");
    }
    if (model.groups().bySex() && !older.isEmpty()) {
      notes.add(
          "The older methods share any unsexed fish out as the sexed fish of their length are.");
    }
    return notes;
  }

  /** {@code estimates.csv}, {@code methods.csv} and a table of each forward key. */
  public Results results() {
    ResultTable.Builder estimates = table("method", "age", "estimate", "se");
    ResultTable.Builder methods = table("method", "used", "se_from", "p_correct", "notes");
    Map<String, ResultTable.Builder> keys = new LinkedHashMap<>();

    Set<Integer> open = new TreeSet<>();
    for (Outcome outcome : outcomes) {
      String name = outcome.estimator().key();
      String label = outcome.composition();
      Estimate e = outcome.estimate();
      int last = e.ages().max();
      boolean endsOpen = endsOpen(e);
      if (endsOpen) {
        open.add(last);
      }
      for (int a = 0; a < e.ages().size(); a++) {
        add(
            estimates,
            label,
            name,
            endsOpen && a == e.ages().size() - 1 ? last + "+" : (Object) (e.ages().min() + a),
            e.proportions().get(a),
            e.standardErrors().get(a));
      }
      add(methods, label, name, true, e.errorSource(), e.correct(), String.join(" ", e.notes()));
      if (outcome.estimator() instanceof Estimator.Older classic
          && classic.method().isForwardKey()) {
        ResultTable key = Objects.requireNonNull(older.get(label)).key(classic.method()).table();
        ResultTable.Builder all =
            keys.computeIfAbsent(
                classic.method() == Method.ALK ? "key.csv" : "key-" + name + ".csv",
                file -> table(key.columns().toArray(String[]::new)));
        (endsOpen ? LastAge.labelled(key, last) : key)
            .rows()
            .forEach(row -> add(all, label, row.toArray()));
      }
    }
    for (Refusal refusal : refusals) {
      add(
          methods,
          refusal.composition(),
          refusal.estimator().key(),
          false,
          "",
          Double.NaN,
          refusal.reason());
    }
    Map<String, ResultTable> tables = new LinkedHashMap<>();
    tables.put("estimates.csv", estimates.build());
    tables.put("methods.csv", methods.build());
    keys.forEach((file, key) -> tables.put(file, key.build()));
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("seed", sampler.seed());
    facts.put("bootstrap", resamples);

    if (!converged()) {
      List<String> failed =
          refusals.stream()
              .filter(Refusal::notConverged)
              .map(r -> r.estimator().key())
              .distinct()
              .toList();
      Map<String, Object> verdict = new LinkedHashMap<>();
      verdict.put("passed", false);
      verdict.put(
          "headline",
          "NOT CONVERGED: there is no estimate from " + String.join(", ", failed) + ".");
      facts.put("verdict", verdict);
    }
    return LastAge.recorded(Results.of("estimate", facts, tables), open)
        .withNotes(Note.Kind.COMPARISON.notes(notes()));
  }

  /** Whether an estimate's last age stands for that age and all older ones. */
  public boolean endsOpen(Estimate estimate) {
    if (beyond == null) {
      beyond = new BeyondTheAged(model, data);
    }
    return beyond.leavesOpen(estimate.ages());
  }

  /** With several compositions, a last column says which a row belongs to. */
  private ResultTable.Builder table(String... columns) {
    List<String> all = new ArrayList<>(List.of(columns));
    if (compositions.size() > 1) {
      all.add("composition");
    }
    return ResultTable.withColumns(all);
  }

  private void add(ResultTable.Builder table, String label, Object... cells) {
    List<Object> all = new ArrayList<>(List.of(cells));
    if (compositions.size() > 1) {
      all.add(label);
    }
    table.add(all.toArray());
  }
}
