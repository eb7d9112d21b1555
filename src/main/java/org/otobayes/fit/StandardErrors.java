package org.otobayes.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.fit.Estimate.Status;
import org.otobayes.math.Matrices;
import org.otobayes.math.Normal;
import org.otobayes.math.internal.BlockCovariance;
import org.otobayes.math.internal.BlockMatrix;
import org.otobayes.model.Model;
import org.otobayes.model.Space;
import org.otobayes.model.Variable;
import org.otobayes.optim.Curvature;
import org.otobayes.prior.Interval;

/** Standard errors at a maximum of the likelihood, by the delta method. */
final class StandardErrors {
  /** A proportion of fewer fish than this has gone to 0. */
  private static final double NO_FISH = 1e-3;

  /** A direction with less information has a standard error above 30 noticeable changes. */
  private static final double LEVEL = 1e-3;

  /** A slope this small, relative to the value, is the rounding of the differences. */
  private static final double ROUNDING = 1e-9;

  private final Model model;
  private final Space space;
  private final double[] position;

  /** For each coordinate, whether it has taken its parameter to a bound. */
  private final boolean[] bounded;

  private final Set<String> atBounds;
  private final BlockCovariance covariance;

  /** The variance that level directions would add if they had the least information that counts. */
  private final @Nullable BlockCovariance level;

  StandardErrors(Model model, Space space, double[] position) {
    this.model = model;
    this.space = space;
    this.position = position;
    Space.Decoder decoder = space.decoder();
    decoder.moveTo(position);
    int[] reached = decoder.parametersAtBounds();
    this.bounded = new boolean[reached.length];
    for (int i = 0; i < reached.length; i++) {
      bounded[i] = reached[i] >= 0;
    }
    this.atBounds =
        Arrays.stream(reached)
            .filter(k -> k >= 0)
            .mapToObj(k -> model.parameters().get(k).name())
            .collect(Collectors.toSet());
    BlockMatrix information =
        Curvature.at(space.density(false), position)
            .inBlocks()
            .map(
                (i, j, entry) ->
                    !bounded[i] && !bounded[j] && Double.isFinite(entry)
                        ? entry
                        : i == j && bounded[i] ? 1 : 0);
    List<double[][]> levelParts = new ArrayList<>();
    this.covariance = information.invert((part, indices) -> inverse(part, levelParts));
    boolean identified =
        levelParts.stream().flatMap(Arrays::stream).allMatch(row -> Matrices.dot(row, row) == 0);
    this.level = identified ? null : covariance.withParts(levelParts);
  }

  /** Inverts all but the level directions, and adds their part to {@code levelParts}. */
  private static double[][] inverse(double[][] information, List<double[][]> levelParts) {
    double[][] reduced = Matrices.copy(information);
    for (int i = 0; i < reduced.length; i++) {
      reduced[i][i] -= LEVEL;
    }
    if (Matrices.cholesky(reduced).isPresent()) {
      levelParts.add(new double[reduced.length][reduced.length]);
      return Matrices.inverseSpd(information).orElseThrow();
    }
    levelParts.add(Matrices.mapEigenvalues(information, value -> value > LEVEL ? 0 : 1 / LEVEL));
    return Matrices.mapEigenvalues(information, value -> value > LEVEL ? 1 / value : 0);
  }

  /** The number of parameters, less the share of them that a smooth curve's penalty decides. */
  double effectiveParameters() {
    if (!model.hasSmoothCurves()) {
      return space.freeParameters();
    }
    BlockMatrix penalty = Curvature.at(space.decoder(), covariance.blocks(), position).inBlocks();
    double decided = covariance.entries().dot(penalty);
    // The term that pins each composition's total is in the penalty too, and decides one
    // coordinate.
    return space.dimension() - decided;
  }

  List<Estimate> estimates() {
    List<Variable> variables = model.variables();
    Slopes slopes = new Slopes(space, covariance.blocks(), position, variables.size());
    double[] values = model.values(space.point(position));
    Space.Decoder decoder = space.decoder();
    decoder.moveTo(position);
    double[] sampling = decoder.samplingVariances();
    double fish = model.tallied().size();
    List<Estimate> estimates = new ArrayList<>();
    for (int v = 0; v < values.length; v++) {
      estimates.add(
          estimate(
              variables.get(v), values[v], slopes.coordinates(v), slopes.of(v), sampling[v], fish));
    }
    return estimates;
  }

  /** {@code sampling} is the variance that the variable has at known parameters. */
  private Estimate estimate(
      Variable variable, double value, int[] by, double[] slope, double sampling, double fish) {
    String name = variable.name();
    if (!Double.isFinite(value)) {
      return Estimate.bare(name, Double.NaN, Status.UNAVAILABLE);
    }
    if (variable.kind() == Variable.Kind.PROPORTION
        && Math.min(value, 1 - value) * fish < NO_FISH) {
      return Estimate.bare(name, Math.rint(value), Status.BOUNDARY);
    }
    boolean moves =
        IntStream.range(0, slope.length)
            .anyMatch(i -> !bounded[by[i]] && Math.abs(slope[i]) > ROUNDING * Math.abs(value));
    boolean held = Arrays.stream(by).anyMatch(i -> bounded[i]);
    if (atBounds.contains(name) || (held && !moves && sampling == 0)) {
      return Estimate.bare(name, value, Status.BOUNDARY);
    }
    if (slope.length == 0 && sampling == 0) {
      return Estimate.bare(name, value, Status.FIXED);
    }
    double variance = sampling + covariance.variance(by, slope);
    if (level != null && !(level.variance(by, slope) < variance)) {
      return Estimate.bare(name, value, Status.UNIDENTIFIED);
    }
    double se = Math.sqrt(variance);
    Interval range = variable.link().support();
    double reach = Normal.quantile(0.975) * se / range.slope(value);
    double free = range.free(value);
    return new Estimate(
        name,
        value,
        se,
        range.constrain(free - reach),
        range.constrain(free + reach),
        Status.INTERIOR);
  }
}
