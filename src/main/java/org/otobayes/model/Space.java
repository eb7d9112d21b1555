package org.otobayes.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.math.internal.BlockCovariance;
import org.otobayes.math.internal.BlockMatrix;
import org.otobayes.math.internal.BlockedDensity;
import org.otobayes.math.internal.Blocks;
import org.otobayes.model.internal.coordinates.Coordinates;
import org.otobayes.model.internal.coordinates.Simplex;
import org.otobayes.model.internal.groups.Populations;
import org.otobayes.model.internal.likelihood.Likelihood;
import org.otobayes.model.internal.priors.PriorDensity;
import org.otobayes.model.internal.structure.State;

/**
 * Internal. A model on unconstrained coordinates, in which a step of 1 is a noticeable change:
 * either its posterior, for a sampler, or its likelihood, for an optimiser.
 *
 * <p>The likelihood's space lets proportions reach 0 and keeps declared bounds and fixed values.
 * Smooth curves keep their priors there as a penalty, with their spreads held.
 */
public final class Space {
  /** With no more coordinates than this, whole matrices cost little and fit a posterior better. */
  private static final int FEW_COORDINATES = 120;

  /** A coordinate and its share of the sampler cost as much as this many rows times ages. */
  private static final long COORDINATE_WORK = 200;

  private final Model model;
  private final boolean posterior;
  private final Coordinates coordinates;
  private final List<Simplex.Layout> layouts;
  private final int dimension;
  private @Nullable Blocks blocks;

  Space(Model model, boolean posterior) {
    this(model, posterior, new Coordinates(model, model.pilot(), posterior), model.simplexes());
  }

  private Space(
      Model model, boolean posterior, Coordinates coordinates, List<Simplex.Layout> layouts) {
    this.model = model;
    this.posterior = posterior;
    this.coordinates = coordinates;
    this.layouts = layouts;
    this.dimension =
        coordinates.dimension() + layouts.stream().mapToInt(Simplex.Layout::classes).sum();
  }

  /**
   * The length of a position: the free parameters, and then each population's or pool's classes.
   */
  public int dimension() {
    return dimension;
  }

  /** The work of one evaluation, in units of about a nanosecond. It depends on the data alone. */
  public long work() {
    return model.cells() + COORDINATE_WORK * dimension;
  }

  /** The number of things estimated. Each of those has one fewer than it has coordinates. */
  public int freeParameters() {
    return dimension - layouts.size();
  }

  /**
   * The log density, for one thread. In the likelihood's space it adds a term that is 0 at a
   * maximum, and any penalty.
   *
   * @param spareCores whether a large evaluation may use other cores, which never changes a result
   */
  public DifferentiableDensity density(boolean spareCores) {
    Decoder decoder = new Decoder();
    Likelihood likelihood = model.newLikelihood(spareCores);
    return new BlockedDensity() {
      @Override
      public Blocks blocks() {
        return Space.this.blocks();
      }

      @Override
      public int dimension() {
        return dimension;
      }

      @Override
      public double logDensity(double[] position) {
        double sum = decoder.moveTo(position);
        if (Double.isFinite(sum)) {
          sum += likelihood.evaluate(decoder.point, decoder.gradient);
        }
        return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
      }

      @Override
      public double evaluate(double[] position, double[] gradient) {
        double sum = logDensity(position);
        decoder.pullBack(gradient);
        return sum;
      }
    };
  }

  /** The compositions that are independent given the rest, each with the parameters of its own. */
  private synchronized Blocks blocks() {
    if (blocks == null) {
      List<int[]> seeds = Arrays.stream(new Decoder().simplexes).map(Simplex::coordinates).toList();
      blocks =
          dimension <= FEW_COORDINATES || seeds.size() < 2
              ? Blocks.none(dimension)
              : Blocks.find(density(false), position(model.start(Parameter::start)), seeds);
    }
    int tied = blocks.tied();
    if (tied > Limits.TIED_PARAMETERS) {
      throw new InputException(
          "the model has "
              + tied
              + " parameters and proportions that all bear on each other, and the limit is "
              + Limits.TIED_PARAMETERS
              + ". Use fewer ages or pooled groups, simpler curves, or log-linear tails.");
    }
    return blocks;
  }

  /**
   * The same posterior on coordinates that suit its shape better, given a mode in this space and
   * the covariance of positions there.
   */
  public Space straightened(double[] mode, double[][] covariance) {
    return straightened(mode, BlockCovariance.of(covariance), null);
  }

  /**
   * The same from a covariance in blocks, and any negative Hessian. A key fixes ratios of its
   * mixing proportions, so it has no ridges of their sums to find there. For the library's own use.
   */
  public Space straightened(
      double[] mode, BlockCovariance inBlocks, @Nullable BlockMatrix curvature) {
    BlockMatrix covariance = inBlocks.entries();
    Decoder decoder = new Decoder();
    decoder.moveTo(mode);
    return new Space(
        model,
        posterior,
        coordinates,
        Arrays.stream(decoder.simplexes)
            .map(simplex -> simplex.straightened(covariance, model.isKey() ? null : curvature))
            .toList());
  }

  /** The point at a position. */
  public Point point(double[] position) {
    Decoder decoder = new Decoder();
    decoder.moveTo(position);
    return model.pointOf(decoder.point);
  }

  /** The position of a point, or of the nearest that this space allows. */
  public double[] position(Point point) {
    Decoder decoder = new Decoder();
    double[] position = new double[dimension];
    decoder.mapper.invert(point.state.theta, position);
    double[][] centres = model.populations().centres(point.state);
    for (int c = 0; c < decoder.simplexes.length; c++) {
      decoder.simplexes[c].invert(centres[c], position);
    }
    return position;
  }

  /** The working memory for one thread that reads many positions. */
  public Decoder decoder() {
    return new Decoder();
  }

  /** Everything about a position but its likelihood. It is also a density: all of the rest. */
  public final class Decoder implements DifferentiableDensity {
    /** A parameter this close to a bound, in its own scale, has reached it. */
    private static final double AT_BOUND = 2e-3;

    private final State point = model.emptyState();
    private final State gradient = model.emptyState();
    private final Coordinates.Mapper mapper = coordinates.mapper();
    private final PriorDensity prior = new PriorDensity(model, model.pilot(), posterior);
    private final Simplex[] simplexes = new Simplex[layouts.size()];
    private final Populations.Composer composer = model.populations().composer();
    private @Nullable Reported reported;
    private double logPrior;

    private Decoder() {
      int at = coordinates.dimension();
      for (int c = 0; c < simplexes.length; c++) {
        simplexes[c] = new Simplex(layouts.get(c), posterior, at);
        at += layouts.get(c).classes();
      }
    }

    /** Moves to {@code position}, and returns its log density less the log-likelihood. */
    public double moveTo(double[] position) {
      gradient.clear();
      double sum = mapper.apply(position, point.theta);
      double dirichlets = 0;
      for (int c = 0; c < simplexes.length; c++) {
        sum += simplexes[c].apply(position, point.theta, composer.centres[c]);
        dirichlets += simplexes[c].logPrior();
      }
      composer.compose(point);
      double others = prior.evaluate(point, gradient);
      logPrior = dirichlets + others;
      return sum + others + prior.ofEffects(point, gradient);
    }

    /**
     * The log prior here, up to a constant. The Dirichlet enters as its weights times the log
     * proportions, so that a multiple of this is a prior worth that multiple of the fish. How
     * groups vary about each other is estimated, so it counts as part of the model and only its
     * spreads' priors are here.
     */
    public double logPrior() {
      return logPrior;
    }

    /** Writes the values here of {@link Model#variables()}. */
    public void variables(double[] out) {
      reported().expected(point, out);
    }

    /**
     * Writes a posterior draw of them, which in a key adds the error of sampling the fish, and its
     * part of the {@link #logPrior}.
     */
    public void draw(UniformRandomProvider random, double[] out) {
      logPrior += reported().draw(point, random, out);
    }

    /** The variance that this error gives each variable here. */
    public double[] samplingVariances() {
      return reported().samplingVariances(point);
    }

    private Reported reported() {
      if (reported == null) {
        reported = model.newReported();
      }
      return reported;
    }

    /** For each coordinate, the parameter that it has driven onto a bound here, or -1. */
    public int[] parametersAtBounds() {
      int[] reached = new int[dimension];
      for (int i = 0; i < dimension; i++) {
        boolean at = i < coordinates.dimension() && mapper.freedom(i) < AT_BOUND;
        reached[i] = at ? coordinates.parameterOf(i) : -1;
      }
      return reached;
    }

    @Override
    public int dimension() {
      return dimension;
    }

    @Override
    public double evaluate(double[] position, double[] out) {
      double sum = moveTo(position);
      pullBack(out);
      return sum;
    }

    private void pullBack(double[] out) {
      composer.pullBack(gradient);
      for (int c = 0; c < simplexes.length; c++) {
        simplexes[c].pullBack(composer.centres[c], composer.byCentres[c], gradient.theta, out);
      }
      mapper.pullBack(point.theta, gradient.theta, out);
    }
  }
}
