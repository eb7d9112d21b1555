package org.otobayes.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.data.SamplingFrame;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Parallel;
import org.otobayes.math.Statistics;
import org.otobayes.math.Streams;

/**
 * The older estimators of one composition. A method that does not suit the samples throws an {@link
 * InputException} that says why. An instance may be shared between threads.
 */
public final class Estimators {
  /** The resamples behind a standard error when the caller states no number. */
  public static final int RESAMPLES = 200;

  /** The fish of both sexes. */
  private final Tally whole;

  /** Takes from them, or from a resample of them, the fish that are estimated. */
  private final UnaryOperator<Tally> part;

  private final Tally tally;
  private final String composition;
  private final EstimatorSettings settings;
  private final SamplingFrame frame;
  private @Nullable LengthClasses classes;
  private @Nullable Tally inClasses;

  private Estimators(
      Tally whole,
      UnaryOperator<Tally> part,
      String composition,
      EstimatorSettings settings,
      SamplingFrame frame) {
    this.whole = whole;
    this.frame = frame;
    this.part = part;
    this.tally = part.apply(whole);
    this.composition = composition;
    this.settings = settings;
  }

  /**
   * The estimators of the composition of the samples labelled {@code composition}.
   *
   * @throws InputException if no fish is aged
   */
  public static Estimators of(FishData data, String composition, EstimatorSettings settings) {
    return new Estimators(
        Tally.of(data, settings), fish -> fish, composition, settings, SamplingFrame.NONE);
  }

  /**
   * The estimators of the ages of one sex. Unsexed fish are shared between the sexes as the sexed
   * fish of their length class are, and evenly if they are shorter than any sexed fish. {@link
   * Sex#UNSEXED} stands for both sexes together.
   *
   * @throws InputException if the analysis has no measurement
   */
  public Estimators ofSex(Sex sex) {
    if (sex == Sex.UNSEXED) {
      return this;
    }
    LengthClasses ofBoth = LengthClasses.of(whole, settings);
    return new Estimators(
        whole, fish -> SexRatio.part(fish, sex, ofBoth), composition, settings, frame);
  }

  /** These estimators with a bootstrap that draws a survey's empty hauls too. */
  public Estimators within(SamplingFrame survey) {
    return new Estimators(whole, part, composition, settings, survey);
  }

  /** Whether the fish name hauls, strata or unequal raising factors, which every method follows. */
  public boolean raised() {
    return whole.isRaised();
  }

  /** The ages that estimates run over. */
  public AgeRange ages() {
    return tally.ages();
  }

  /** Sentences on how readings became ages, which hold for every method. */
  public List<String> notes() {
    return tally.notes();
  }

  /** The forward age-length key. */
  public AgeLengthKey key() {
    return key(Method.ALK);
  }

  /** The plain or a smoothed forward key. */
  public AgeLengthKey key(Method method) {
    if (!method.isForwardKey()) {
      throw new IllegalArgumentException(method + " is not a forward key");
    }
    return new AgeLengthKey(
        keyed(fishFor(method), method),
        ages(),
        classes().width(),
        () ->
            estimate(method, RESAMPLES, 1, 1).standardErrors().stream()
                .mapToDouble(Double::doubleValue)
                .toArray());
  }

  private KeyedCatch keyed(Tally fish, Method method) {
    return new KeyedCatch(fish, composition, classes(), method, settings.byStratum());
  }

  private synchronized LengthClasses classes() {
    if (classes == null) {
      classes = LengthClasses.of(tally, settings);
    }
    return classes;
  }

  private AcrossHauls merging() {
    return AcrossHauls.inClasses(
        classes(), tally.equals(whole) ? classes() : LengthClasses.of(whole, settings));
  }

  /** The fish that are estimated, in as few rows as the method allows. */
  private synchronized Tally fishFor(Method method) {
    if (method != Method.ALK) {
      return tally;
    }
    if (inClasses == null) {
      inClasses = part.apply(whole.withRows(merging().merged(whole.rows())));
    }
    return inClasses;
  }

  /** Whether the fish are one simple random sample, for which there are formulas. */
  private boolean simple() {
    return !raised()
        && !settings.byStratum()
        && (tally.equals(whole) || tally.rows().stream().noneMatch(row -> row.sex == Sex.UNSEXED));
  }

  /** The proportions alone. The design is taken on trust, as suits simulated samples. */
  public double[] proportions(Method method) {
    return estimator(method).apply(tally);
  }

  /**
   * The proportions with standard errors, P(correct) and notes.
   *
   * @param resamples the number of bootstrap resamples, where there is no formula; 0 for none
   */
  public Estimate estimate(Method method, int resamples, long seed, int threads) {
    Function<Tally, double[]> estimator = estimator(method);
    double[] estimates = estimator.apply(fishFor(method));
    List<String> notes = new ArrayList<>();
    double correct = Double.NaN;
    if (method.isForwardKey()) {
      KeyedCatch key = keyed(fishFor(method), method);
      notes.addAll(key.notes());
      if (method == Method.ALK && simple()) {
        return result(estimates, key.formulaErrors(), "formula", correct, notes);
      }
    } else if (method == Method.PROPORTIONS) {
      double size = describeAgedSample(notes);
      if (simple()) {
        double[] errors =
            Arrays.stream(estimates).map(p -> Math.sqrt(p * (1 - p) / size)).toArray();
        return result(estimates, errors, "formula", correct, notes);
      }
    } else if (method == Method.INVERSE_ALK) {
      notes.addAll(new InverseKey(tally, composition, classes()).notes());
    } else {
      correct = describeAssignment(method, notes);
    }
    boolean ownFishAlone = method.isForwardKey() || method == Method.PROPORTIONS;
    Tally drawn =
        whole.withRows(whole.where(row -> !ownFishAlone || row.composition.equals(composition)));
    Resampler resampler =
        new Resampler(
            drawn, frame.haulsByStratum(), method == Method.ALK ? merging() : AcrossHauls.apart());
    String source = resampler.drawsHauls(composition) ? "haul bootstrap" : "bootstrap";
    double[] errors = bootstrap(estimator, resampler, resamples, seed, threads, notes);
    return result(estimates, errors, resamples > 0 ? source : "", correct, notes);
  }

  /** A method with its classes or predictors settled, so that resamples share them. */
  private Function<Tally, double[]> estimator(Method method) {
    if (method == Method.PROPORTIONS) {
      return fish -> shares(agedAtRandom(fish));
    }
    if (method.assignsAges()) {
      Predictors predictors = predictors(method);
      return fish -> new Assignment(method, fish, composition, predictors).estimates();
    }
    return method.isForwardKey()
        ? fish -> keyed(fish, method).estimates()
        : fish -> new InverseKey(fish, composition, classes()).estimates();
  }

  private Predictors predictors(Method method) {
    return method == Method.PAWSON
        ? Predictors.lengthAndOtolith(tally, composition, settings)
        : Predictors.of(tally, composition, settings);
  }

  private List<Row> agedAtRandom(Tally fish) {
    List<Row> aged = fish.where(row -> row.aged() && row.randomFrom(composition));
    if (aged.isEmpty()) {
      throw new InputException(
          "it needs aged fish that were chosen at random, and there are none. Use the key.");
    }
    return aged;
  }

  private double[] shares(List<Row> aged) {
    double total = Tally.raised(aged);
    double[] shares = new double[ages().size()];
    aged.forEach(row -> shares[row.age] += row.raised());
    return Arrays.stream(shares).map(count -> count / total).toArray();
  }

  /** Adds the note on the aged fish taken alone, and returns their number. */
  private double describeAgedSample(List<String> notes) {
    if (chosenByLength(Row::aged)) {
      throw new InputException(
          "the share of fish that were aged changes with length (P < 0.001), so the aged fish are"
              + " not a random sample and their proportions would be biased. Use the key.");
    }
    double size = Tally.count(agedAtRandom(tally));
    notes.add("Only the " + Words.number(Math.rint(size)) + " random aged fish are used.");
    return size;
  }

  /** Adds the notes of a method that assigns ages, and returns its P(correct). */
  private double describeAssignment(Method method, List<String> notes) {
    Predictors predictors = predictors(method);
    Assignment assignment = new Assignment(method, tally, composition, predictors);
    notes.addAll(assignment.notes());
    if (assignment.calibratedOnOtherFish() || chosenByLength(Row::aged)) {
      notes.add(
          "The aged fish are not a random sample of this population, which the rules that assign"
              + " ages cannot allow for: expect calibration bias.");
    }
    if (chosenByLength(predictors::complete)) {
      notes.add("The fish that have every predictor were chosen by length: expect bias.");
    }
    try {
      return assignment.probabilityCorrect();
    } catch (InputException e) {
      notes.add("There are too few aged fish to cross-validate.");
      return Double.NaN;
    }
  }

  private boolean chosenByLength(Predicate<Row> chosen) {
    return !tally.measurements().isEmpty()
        && Selection.dependsOnLength(
            tally.where(row -> row.randomFrom(composition)), tally.length(settings), chosen);
  }

  private double[] bootstrap(
      Function<Tally, double[]> estimator,
      Resampler resampler,
      int resamples,
      long seed,
      int threads,
      List<String> notes) {
    List<double[]> replicates =
        Parallel.map(
                resamples,
                threads,
                r -> attempt(estimator, resampler.resample(Streams.of(seed, r))))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    if (replicates.size() < resamples) {
      notes.add(
          (resamples - replicates.size())
              + " of "
              + resamples
              + " bootstrap resamples gave no estimate, and the standard errors leave them out.");
    }
    double[] errors = new double[ages().size()];
    Arrays.setAll(errors, a -> Statistics.sd(replicates.stream().mapToDouble(p -> p[a]).toArray()));
    return errors;
  }

  private Optional<double[]> attempt(Function<Tally, double[]> estimator, Tally resample) {
    try {
      return Optional.of(estimator.apply(part.apply(resample)));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private Estimate result(
      double[] estimates, double[] errors, String source, double correct, List<String> notes) {
    return new Estimate(
        ages(),
        Arrays.stream(estimates).boxed().toList(),
        Arrays.stream(errors).boxed().toList(),
        source,
        correct,
        notes);
  }
}
