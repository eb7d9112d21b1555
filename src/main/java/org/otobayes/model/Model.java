package org.otobayes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Sample;
import org.otobayes.data.Traits;
import org.otobayes.error.InputException;
import org.otobayes.math.Draws;
import org.otobayes.math.internal.Once;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.internal.coordinates.Simplex;
import org.otobayes.model.internal.groups.EffectBlock;
import org.otobayes.model.internal.groups.Populations;
import org.otobayes.model.internal.lengths.LengthCounts;
import org.otobayes.model.internal.lengths.LengthWorth;
import org.otobayes.model.internal.lengths.SampledAges;
import org.otobayes.model.internal.lengths.Weighting;
import org.otobayes.model.internal.likelihood.Features;
import org.otobayes.model.internal.likelihood.Likelihood;
import org.otobayes.model.internal.likelihood.MeasurementModel;
import org.otobayes.model.internal.likelihood.Terms;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.priors.Pilot;
import org.otobayes.model.internal.structure.Identifiability;
import org.otobayes.model.internal.structure.Observations;
import org.otobayes.model.internal.structure.State;
import org.otobayes.model.kernel.Kernel;

/**
 * A stated model joined to its fish, with every default filled in. It is immutable and may be
 * shared between threads.
 */
public final class Model {
  /** With fewer rows times ages, compiling the vector kernel takes longer than it saves. */
  private static final int FEW_CELLS = 2500;

  private final FishData data;
  private final ModelParts parts;
  private final Kernel kernel;
  private final ModelSpec spec;
  private final List<Variable> reported;
  private final WeightedLengths lengths;
  private final List<String> notes;
  private final Once<FishRows> fishRows = new Once<>(this::allFishRows);
  private final Once<SampledAges> sampled = new Once<>(this::sampledAges);

  private Model(ModelSpec stated, FishData data, @Nullable Kernel chosen) {
    this.data = data;
    this.parts = new ModelParts(stated, data);
    this.spec = parts.spec;
    Terms mixture = terms(parts.lengthCounts.mixture());
    this.kernel =
        chosen != null ? chosen : mixture.cells() < FEW_CELLS ? Kernel.scalar() : Kernel.best();
    this.lengths =
        new WeightedLengths(
            this::chooseWeights,
            weights ->
                Arrays.equals(weights, parts.lengthCounts.mixture()) ? mixture : terms(weights));
    this.reported = reportedVariables();
    List<String> remarks = new ArrayList<>(Identifiability.check(this, parts.rows));
    remarks.addAll(parts.notes);
    this.notes = List.copyOf(remarks);
  }

  /** The same model with its lengths counting otherwise: by these weights, if there are any. */
  private Model(Model same, Lengths how, double @Nullable [] weights) {
    this.data = same.data;
    this.parts = same.parts;
    this.kernel = same.kernel;
    this.notes = same.notes;
    this.spec = same.spec.withLengths(how);
    this.lengths =
        same.lengths.with(weights == null ? this::chooseWeights : () -> Weighting.of(weights));
    this.reported = reportedVariables();
  }

  /**
   * Builds the model on the kernel that will fit it soonest.
   *
   * @param data fish whose measurements and readers are in the order of {@code spec}
   * @throws InputException if the two do not fit together, or the design cannot identify the model
   */
  public static Model of(ModelSpec spec, FishData data) {
    return new Model(spec, data, null);
  }

  /** Builds the model on a chosen kernel. */
  public static Model of(ModelSpec spec, FishData data, Kernel kernel) {
    return new Model(spec, data, kernel);
  }

  /** This model with its length frequency counting otherwise. The two take the same points. */
  public Model withLengths(Lengths how) {
    return how == spec.lengths() || spec.lengths() == null ? this : new Model(this, how, null);
  }

  private Terms terms(double[] weights) {
    return new Terms(
        parts.structure, parts.features, parts.rows, weights, parts.lengthCounts::sexWeight);
  }

  private Weighting chooseWeights() {
    if (!isKey()) {
      return Weighting.of(parts.lengthCounts.mixture());
    }
    return spec.lengths() == Lengths.CONDITIONAL
        ? Weighting.of(parts.lengthCounts.conditional())
        : LengthWorth.choose(parts.lengthCounts, weights -> new Model(this, Lengths.AUTO, weights));
  }

  private List<Variable> reportedVariables() {
    return isKey()
        ? Stream.concat(
                parts.variables.all().stream(), Reported.mixing(compositions(), ages()).stream())
            .toList()
        : parts.variables.all();
  }

  /** The model with its ages, forms and priors all spelled out. */
  public ModelSpec spec() {
    return spec;
  }

  /** The fish. */
  public FishData data() {
    return data;
  }

  /** The true ages. */
  public AgeRange ages() {
    return parts.structure.ages();
  }

  /** The curves and error matrices. */
  public Structure structure() {
    return parts.structure;
  }

  /** The compositions: those of populations first, then any nuisance ones. */
  public List<Composition> compositions() {
    return parts.rows.compositions();
  }

  /**
   * The index of the composition of one of the data's samples.
   *
   * @throws IllegalStateException in a model by sex, which needs {@link #compositionsOf}
   */
  public int compositionOf(int sample) {
    if (spec.groups().bySex()) {
      throw new IllegalStateException("in a model by sex a sample has two compositions");
    }

    return parts.rows.compositionOf(sample);
  }

  /** The indices of a sample's compositions: one, or in a model by sex the females' and males'. */
  public List<Integer> compositionsOf(int sample) {
    int first = parts.rows.compositionOf(sample);
    return spec.groups().bySex() ? List.of(first, first + 1) : List.of(first);
  }

  /**
   * The growth at a point of a fish of this sample with these traits. An unsexed fish lies midway
   * between the sexes.
   */
  public Growth growth(int sample, Traits traits, Point point) {
    return new Growth(
        parts.structure, parts.growth.shift(data.samples().get(sample), traits), point.state.theta);
  }

  /** The prior on the proportions as so many fish, by composition and age, at a point. */
  public double[][] priorFish(Point point) {
    return parts.populations.priorFish(point.state);
  }

  /** The same number for those of the fish that grow alike. An unsexed one has the females'. */
  public int growthGroup(int sample, Traits traits) {
    return parts.rows.growthGroups().indexOf(data.samples().get(sample), traits);
  }

  /**
   * The effects that have a normal prior together, and are not carried. For the library's own use.
   */
  public List<EffectBlock> shrunkenEffects() {
    return parts.effects.blocks().stream()
        .filter(block -> parts.parameters.get(block.at()).source() == Parameter.Source.SHRUNKEN)
        .toList();
  }

  /** The parameters other than the proportions, fixed ones included. */
  public List<Parameter> parameters() {
    return parts.parameters;
  }

  /** What is reported. */
  public List<Variable> variables() {
    return reported;
  }

  /**
   * Whether the model serves as a smooth age-length key, and not as a plain mixture. Its variables
   * {@code p} are then the composition of the sampled fish, and the proportions of its points are
   * the variables {@code p_mixing}.
   */
  public boolean isKey() {
    return spec.lengths() != Lengths.MIXTURE && parts.lengthCounts.agedCompositions() > 0;
  }

  /**
   * The power, from 0 to 1, to which the density of each length of this composition is raised in
   * the likelihood. Under {@link Lengths#AUTO} the first call chooses it.
   */
  public double lengthWeight(int composition) {
    return lengths.weighting().weights()[composition];
  }

  /** Each composition's lengths and aged fish. For the library's own use. */
  public LengthCounts lengthCounts() {
    return parts.lengthCounts;
  }

  /** What the user should know about the design before trusting a fit. */
  public List<String> notes() {
    return notes;
  }

  /** {@code vector} or {@code scalar}. */
  public String kernelName() {
    return kernel.name();
  }

  /**
   * Whether no measured fish tell ages apart and nothing is carried, so that mean lengths are
   * forced to rise.
   */
  public boolean ordersMeans() {
    return !parts.pilot.tiesMeasurementsToAges()
        && spec.priors().carried() == null
        && parts.structure.lengthIndex() >= 0;
  }

  /** The pooled SD of one measurement among fish of one age, roughly, on the modelled scale. */
  public double typicalSd(int measurement) {
    return parts.pilot.guide(QuantityId.mean(spec.measurements().get(measurement).column()).name())
        .unit;
  }

  /** The step in which one measurement seems to be recorded; 0 if its values are seldom tied. */
  public double recordingStep(int measurement) {
    return parts.pilot.step(measurement);
  }

  /** The {@link #recordingStep}, or a wider one to which many of the values were rounded. */
  public double coarsestStep(int measurement) {
    return parts.pilot.coarsestStep(measurement);
  }

  /** The posterior on unconstrained coordinates. */
  public Space posterior() {
    return new Space(this, true);
  }

  /** The likelihood on unconstrained coordinates. */
  public Space likelihood() {
    return new Space(this, false);
  }

  /**
   * The {@link #data} in as few rows as the model allows, for work in which hauls play no part.
   * Unaged fish that it cannot tell apart are one row, with their mean raising factor.
   */
  public FishData tallied() {
    return parts.tallied.get().data();
  }

  /** The row among the {@link #fishRows} of one of the {@link #tallied} fish of a sample. */
  public int rowOfTallied(int sample, int fish) {
    return parts.tallied.get().rowOf(sample, fish);
  }

  /** The likelihood fish by fish. */
  public FishRows fishRows() {
    return fishRows.get();
  }

  /**
   * The likelihood of a subsample, for work that takes many fish a batch at a time.
   *
   * @param bySample for each of the samples, any of its fish
   */
  public FishRows fishRows(List<List<Fish>> bySample) {
    List<Sample> samples =
        IntStream.range(0, bySample.size())
            .mapToObj(s -> data.samples().get(s).withFish(bySample.get(s)))
            .toList();
    Observations some =
        new Observations(
            parts.structure,
            new FishData(data.measurements(), data.readers(), samples),
            parts.rows.growthGroups());
    return rowsOf(some, new Features(spec.measurements(), parts.pilot));
  }

  /** The log-likelihood at a point, with every constant and the {@link #lengthWeight}. */
  public double logLikelihood(Point point) {
    return newLikelihood(false).evaluate(point.state, emptyState());
  }

  /** The values of {@link #variables()} at a point. */
  public double[] values(Point point) {
    double[] values = new double[variables().size()];
    newReported().expected(point.state, values);
    return values;
  }

  /**
   * A point to search from, with the parameters chosen by {@code value} and p near the readings.
   */
  public Point start(ToDoubleFunction<Parameter> value) {
    double[][] proportions =
        IntStream.range(0, compositions().size())
            .mapToObj(parts.layouts::guess)
            .toArray(double[][]::new);
    return point(parts.parameters.stream().mapToDouble(value).toArray(), proportions);
  }

  /**
   * The point with these parameters and, for each composition, these proportions at age. The shares
   * of the sexes follow from the parameters.
   */
  public Point point(double[] theta, double[][] proportions) {
    return Points.of(this, theta, proportions);
  }

  /** The point of each draw, by the draw's index, from draws of this model's variables. */
  public IntFunction<Point> points(Draws draws) {
    return Points.drawn(this, draws);
  }

  /** Whether any curve is smooth, or any effects are shrunken. */
  public boolean hasSmoothCurves() {
    return parts.parameters.stream().anyMatch(parameter -> isSmooth(parameter.slot()));
  }

  /** Whether a parameter belongs to a smooth curve or to shrunken effects. */
  public boolean isSmooth(Slot slot) {
    return slot.curve().isEmpty()
        ? slot.isShrunken() || slot.isSpread()
        : parts.structure.curve(slot.curve()).departuresAt() != Curve.RIGID;
  }

  Pilot pilot() {
    return parts.pilot;
  }

  List<Simplex.Layout> simplexes() {
    return parts.layouts.layouts();
  }

  State emptyState() {
    return new State(parts.parameters.size(), compositions().size(), ages().size());
  }

  long cells() {
    return lengths.terms().cells();
  }

  Likelihood newLikelihood(boolean spareCores) {
    return new Likelihood(lengths.terms(), newMeasurementModel(), kernel, spareCores);
  }

  Populations populations() {
    return parts.populations;
  }

  Point pointOf(State state) {
    return new Point(state, spec.groups().bySex());
  }

  Reported newReported() {
    return new Reported(this, parts.variables.evaluator(), isKey() ? sampled.get() : null);
  }

  private SampledAges sampledAges() {
    return new SampledAges(parts.rows, fishRows(), parts.structure, lengths.weighting().weights());
  }

  private FishRows allFishRows() {
    return rowsOf(parts.rows, parts.features);
  }

  private FishRows rowsOf(Observations rows, Features features) {
    return new FishRows(
        parts.structure,
        features,
        rows,
        this::newMeasurementModel,
        kernel,
        lengths::weighting,
        parts.lengthCounts::sexWeight);
  }

  private MeasurementModel newMeasurementModel() {
    return new MeasurementModel(parts.structure, parts.pilot, parts.growth);
  }
}
