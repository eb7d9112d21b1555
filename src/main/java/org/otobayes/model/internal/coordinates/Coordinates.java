package org.otobayes.model.internal.coordinates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.Parameter.Source;
import org.otobayes.model.Slot.Part;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.curve.Curvilinear;
import org.otobayes.model.internal.groups.EffectBlock;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.priors.Guide;
import org.otobayes.model.internal.priors.Pilot;
import org.otobayes.prior.Interval;
import org.otobayes.prior.Link;

/**
 * The map from unconstrained coordinates to the parameters other than p: first one by one, each
 * onto its interval, then through any {@link Reparameterisation}s.
 */
public final class Coordinates {
  /** In noticeable changes of a parameter. */
  private static final double OUT_OF_REACH = 1e7;

  private final Model model;
  private final Pilot pilot;
  private final List<Parameter> parameters;
  private final boolean posterior;
  private final Interval[] ranges;
  private final double[] offsets;
  private final double[] scales;
  private final int[] free;
  private final List<Supplier<Reparameterisation>> changes = new ArrayList<>();

  /**
   * Chooses the coordinates.
   *
   * @param posterior whether priors limit the parameters and the Jacobian counts
   */
  public Coordinates(Model model, Pilot pilot, boolean posterior) {
    this.pilot = pilot;
    this.model = model;
    this.parameters = model.parameters();
    this.posterior = posterior;
    this.free = IntStream.range(0, parameters.size()).filter(this::isFree).toArray();
    this.ranges =
        parameters.stream()
            .map(
                p ->
                    withinReach(
                        p, posterior || model.isSmooth(p.slot()) ? p.support() : p.bounds()))
            .toArray(Interval[]::new);
    this.scales = parameters.stream().mapToDouble(Parameter::scale).toArray();
    if (model.ordersMeans()) {
      order(model.structure().meanCurve(model.structure().lengthIndex()));
    }
    parameters.stream()
        .map(parameter -> parameter.slot().curve())
        .filter(name -> QuantityId.parse(name).isMeanOrSd())
        .distinct()
        .forEach(this::reshape);
    for (int[][] matrix : model.structure().correlationMatrices()) {
      Interval whole = Link.CORRELATION.support();
      if (matrix.length > 2
          && Arrays.stream(matrix).flatMapToInt(Arrays::stream).allMatch(k -> isFree(k, whole))) {
        changes.add(() -> new PartialCorrelations(matrix));
      }
    }
    for (EffectBlock block : model.shrunkenEffects()) {
      Arrays.fill(scales, block.at(), block.at() + block.size(), 1);
      changes.add(() -> new PartlyCentred(block));
    }
    this.offsets = new double[ranges.length];
    double[] start = parameters.stream().mapToDouble(Parameter::start).toArray();
    new Mapper().invertChanges(start);
    for (int k : free) {
      double value = ranges[k].pullInside(start[k], scales[k]);
      offsets[k] = ranges[k].free(value);
      boolean bounded = !ranges[k].equals(Link.IDENTITY.support());
      scales[k] = bounded ? Math.min(1, scales[k] / ranges[k].slope(value)) : scales[k];
    }
  }

  /** Drops a bound too far away ever to matter, since measuring from it would lose every digit. */
  private static Interval withinReach(Parameter parameter, Interval range) {
    Interval natural = parameter.slot().link().support();
    double reach = OUT_OF_REACH * parameter.scale();
    return new Interval(
        parameter.start() - range.lower() > reach ? natural.lower() : range.lower(),
        range.upper() - parameter.start() > reach ? natural.upper() : range.upper());
  }

  public int dimension() {
    return free.length;
  }

  /** The index of the parameter that a coordinate chiefly moves. */
  public int parameterOf(int coordinate) {
    return free[coordinate];
  }

  /** Maximum likelihood would send a spread to 0, so there it is held at its prior's centre. */
  private boolean isFree(int k) {
    return !parameters.get(k).isFixed() && (posterior || !parameters.get(k).slot().isSpread());
  }

  private boolean isFree(int k, Interval range) {
    return isFree(k) && ranges[k].equals(range);
  }

  /** Where a declared bound is in the way, the prior keeps that pair in order instead. */
  private void order(Curve mean) {
    int values = mean.form().coefficients().size();
    for (int above = mean.at() + 1; above < mean.at() + values; above++) {
      Ordering pair = new Ordering(above - 1, above);
      if (parameters.get(above).slot().part() == Part.VALUE
          && isFree(above)
          && Double.isInfinite(ranges[above].upper())
          && ranges[above].lower() <= parameters.get(above - 1).support().lower()) {
        ranges[above] = Link.LOG.support();
        changes.add(() -> pair);
      }
    }
  }

  private void reshape(String name) {
    Curve curve = model.structure().curve(name);
    Guide guide = pilot.guide(name);
    Interval line = Link.IDENTITY.support();
    if (curve.form() instanceof Curvilinear form
        && guide.young < guide.old
        && isFree(curve.at(), line)
        && isFree(curve.at() + 1, line)) {
      changes.add(() -> new Anchoring(form, curve.at(), guide));
    }
    if (curve.departuresAt() != Curve.RIGID) {
      int at = curve.departuresAt();
      int[] shrunken =
          IntStream.range(0, guide.typical.length)
              .filter(
                  a -> parameters.get(at + a).source() == Source.SHRUNKEN && isFree(at + a, line))
              .toArray();
      Arrays.stream(shrunken).forEach(a -> scales[at + a] = 1);
      changes.add(() -> new Departures(curve, guide, shrunken));
    }
  }

  public Mapper mapper() {
    return new Mapper();
  }

  /** The working memory for one thread. The coordinates come first in a position. */
  public final class Mapper {
    private final Reparameterisation[] steps =
        changes.stream().map(Supplier::get).toArray(Reparameterisation[]::new);
    private final double[] held = parameters.stream().mapToDouble(Parameter::centre).toArray();
    private final double[] plain = held.clone();

    /** Writes the parameters, and returns the log Jacobian if it counts. */
    public double apply(double[] position, double[] theta) {
      double logJacobian = 0;
      for (int i = 0; i < free.length; i++) {
        int k = free[i];
        plain[k] = ranges[k].constrain(offsets[k] + scales[k] * position[i]);
        double slope = ranges[k].slope(plain[k]);
        logJacobian += slope == 1 ? 0 : Math.log(slope);
      }
      System.arraycopy(plain, 0, theta, 0, theta.length);
      for (Reparameterisation step : steps) {
        logJacobian += step.apply(theta);
      }
      return posterior ? logJacobian : 0;
    }

    /** After {@link #apply}, writes the derivatives by the coordinates; uses up {@code byTheta}. */
    public void pullBack(double[] theta, double[] byTheta, double[] gradient) {
      double weight = posterior ? 1 : 0;
      for (int s = steps.length - 1; s >= 0; s--) {
        steps[s].pullBack(theta, byTheta, weight);
      }
      for (int i = 0; i < free.length; i++) {
        int k = free[i];
        gradient[i] =
            scales[k]
                * (byTheta[k] * ranges[k].slope(plain[k])
                    + weight * ranges[k].slopeDerivative(plain[k]));
      }
    }

    /** After {@link #apply}: how far the parameter moves with its coordinate, in its own scale. */
    public double freedom(int coordinate) {
      int k = free[coordinate];
      return ranges[k].equals(Link.IDENTITY.support())
          ? 1
          : ranges[k].slope(plain[k]) / parameters.get(k).scale();
    }

    /** Writes the coordinates of these parameters, or of the nearest that are possible. */
    public void invert(double[] theta, double[] position) {
      double[] values = theta.clone();
      invertChanges(values);
      for (int i = 0; i < free.length; i++) {
        int k = free[i];
        double value = ranges[k].pullInside(values[k], parameters.get(k).scale());
        position[i] = (ranges[k].free(value) - offsets[k]) / scales[k];
      }
    }

    private void invertChanges(double[] theta) {
      for (int k = 0; k < theta.length; k++) {
        theta[k] = isFree(k) ? theta[k] : held[k];
      }
      for (int s = steps.length - 1; s >= 0; s--) {
        steps[s].invert(theta);
      }
    }
  }
}
