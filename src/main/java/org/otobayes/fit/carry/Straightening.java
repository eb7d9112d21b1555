package org.otobayes.fit.carry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.model.Slot;
import org.otobayes.model.Slot.Part;
import org.otobayes.model.Structure;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.curve.Forms;
import org.otobayes.prior.Interval;
import org.otobayes.prior.Link;

/**
 * Coordinates in which a posterior is close to normal far into its tails, which is where next
 * year's data often lead. An instance belongs to one thread.
 *
 * <p>The parameters themselves will not do. A curve's ends lie beyond the fish, on a bent ridge
 * with its shape, so they are replaced by values at well-sampled ages. And a mean is known to
 * within a multiple of the SD, so its distance from the centre is measured in SDs.
 */
final class Straightening {
  /**
   * The ends of an SD that are looser than this, in logs, are more nearly lognormal as they are.
   */
  private static final double LOOSE = 0.3;

  /** A reader who hardly ever errs would otherwise get a power without limit. */
  private static final double HIGHEST_POWER = 2;

  private static final double STEP = 1e-4;

  /** A coordinate of a mean, the age whose SD it is measured in, and that SD at the centre. */
  private record InSds(int slot, int age, double central) {}

  /** One measurement's SD, and the coordinates that are measured in it. */
  private record Yardstick(Curve.Evaluator sd, List<InSds> measured) {}

  private final Structure structure;
  private final int[] active;
  private final double[] centre;
  private final double[] sd;
  private final double coupling;
  private final Interval[] links;
  private final int[] plain;
  private final List<StraightCurve> curves = new ArrayList<>();
  private final List<Yardstick> yardsticks = new ArrayList<>();
  private final double[] origin;
  private final double[] factors;

  /**
   * Chooses the coordinates. Arrays are in the order of the structure's slots.
   *
   * @param anchors the well-sampled ages; null keeps the links' scales
   * @param centre the parameters at the centre of the distribution
   * @param sd their SDs on the links' scales; 0 for those that are not part of it
   * @param coupling how far the distribution is that of a sample, from 0 to 1, which scales the
   *     powers of SDs and that of the SD in which means are measured
   */
  Straightening(
      Structure structure,
      @Nullable Anchors anchors,
      double[] centre,
      double[] sd,
      double coupling) {
    this.structure = structure;
    this.centre = centre.clone();
    this.sd = sd.clone();
    this.coupling = coupling;
    this.active = IntStream.range(0, sd.length).filter(k -> sd[k] > 0).toArray();
    this.links = structure.slots().stream().map(s -> s.link().support()).toArray(Interval[]::new);
    for (StatedCurve curve : StatedCurve.all(structure.spec())) {
      if (anchors != null) {
        add(curve, anchors);
      }
    }
    int[] replaced = curves.stream().flatMapToInt(StraightCurve::slots).sorted().toArray();
    this.plain = Arrays.stream(active).filter(k -> Arrays.binarySearch(replaced, k) < 0).toArray();
    this.origin = new double[sd.length];
    this.factors = new double[sd.length];
    unscaled(centre, origin);
  }

  private void add(StatedCurve stated, Anchors anchors) {
    String form = requireNonNull(stated.spec()).form();
    Curve curve = structure.curve(stated.name());
    boolean hasEnds = List.of(Forms.LINEAR, Forms.CURVILINEAR, Forms.SMOOTH).contains(form);
    if (!(hasEnds || form.equals(Forms.FREE)) || !isActive(curve)) {
      return;
    }
    Slot first = structure.slots().get(curve.at());
    if (first.position() != 0 || first.link() == Link.LOGIT) {
      return;
    }
    int young = index(anchors.central().min());
    int old = index(anchors.central().max());
    boolean smooth = curve.departuresAt() != Curve.RIGID;
    boolean loose = smooth || sd[curve.at()] > LOOSE || (hasEnds && sd[curve.at() + 1] > LOOSE);
    boolean anchored = hasEnds && young < old && !(curve.isSpread() && loose);
    int[] whole =
        IntStream.rangeClosed(index(anchors.sampled().min()), index(anchors.sampled().max()))
            .filter(a -> smooth && sd[curve.departuresAt() + a] > 0)
            .toArray();
    double[] powers = new double[2];
    if (curve.isSpread() && anchored) {
      double[] values = curve.values(centre);
      powers[0] = coupling * power(stated, values[young]);
      powers[1] = coupling * power(stated, values[old]);
    }
    curves.add(
        new StraightCurve(
            curve, structure.ages().size(), anchored, young, old, whole, powers, centre));
    if (stated.reader() || curve.isSpread()) {
      return;
    }
    Curve spread = structure.curve(stated.column() + StatedCurve.SD);
    double[] central = spread.values(centre);
    List<InSds> measured = new ArrayList<>();
    if (smooth) {
      Arrays.stream(whole)
          .forEach(a -> measured.add(new InSds(curve.departuresAt() + a, a, central[a])));
    } else if (anchored) {
      int[] ages = {young, old, (young + old) / 2};
      for (int i = 0; i < curve.form().coefficients().size(); i++) {
        measured.add(new InSds(curve.at() + i, ages[i], central[ages[i]]));
      }
    } else if (!hasEnds) {
      IntStream.rangeClosed(index(anchors.sampled().min()), index(anchors.sampled().max()))
          .forEach(a -> measured.add(new InSds(curve.at() + a, a, central[a])));
    }
    if (coupling > 0 && !spread.hasBaseCurve() && isActive(spread) && hasAllDepartures(spread)) {
      yardsticks.add(new Yardstick(spread.evaluator(), measured));
    }
  }

  /**
   * The power of an SD in which its log-likelihood has no third derivative. For a normal variable
   * that is -2/3. A reader's errors are whole numbers, whose squares form an exponential family
   * too, and the power is -2 + k3 / (3 k2 sd^2), where k2 and k3 are the squares' cumulants.
   */
  private static double power(StatedCurve stated, double sd) {
    if (!stated.reader() || sd > 1.5) {
      return -2.0 / 3;
    }
    if (!stated.scale().equals("error: normal")) {
      return 0;
    }
    double[] moments = new double[4];
    for (int error = -10; error <= 10; error++) {
      for (int order = 0; order < moments.length; order++) {
        moments[order] += Math.pow(error, 2 * order) * Math.exp(-0.5 * Math.pow(error / sd, 2));
      }
    }
    double mean = moments[1] / moments[0];
    double second = moments[2] / moments[0] - mean * mean;
    double third = moments[3] / moments[0] - 3 * mean * second - mean * mean * mean;
    return second > 0
        ? Math.min(HIGHEST_POWER, -2 + third / second / (3 * sd * sd))
        : HIGHEST_POWER;
  }

  private boolean isActive(Curve curve) {
    return IntStream.range(0, curve.form().coefficients().size())
        .allMatch(i -> sd[curve.at() + i] > 0);
  }

  private boolean hasAllDepartures(Curve curve) {
    return curve.departuresAt() == Curve.RIGID
        || IntStream.range(0, structure.ages().size())
            .map(a -> curve.departuresAt() + a)
            .allMatch(k -> sd[k] > 0 && structure.slots().get(k).part() == Part.DEPARTURE);
  }

  private int index(int age) {
    AgeRange ages = structure.ages();
    return Math.max(ages.min(), Math.min(ages.max(), age)) - ages.min();
  }

  /** The slots that have coordinates. */
  int[] active() {
    return active.clone();
  }

  private double unscaled(double[] theta, double[] straight) {
    double logJacobian = 0;
    for (int k : plain) {
      straight[k] = links[k].free(theta[k]);
      double slope = links[k].slope(theta[k]);
      logJacobian -= slope == 1 ? 0 : Math.log(slope);
    }
    for (StraightCurve curve : curves) {
      logJacobian += curve.forward(theta, straight);
    }
    return logJacobian;
  }

  /** Writes the coordinates, which are 0 at the centre, and returns the log Jacobian. */
  double forward(double[] theta, double[] straight) {
    double logJacobian = unscaled(theta, straight);
    for (int k : active) {
      straight[k] -= origin[k];
    }
    for (Yardstick yardstick : yardsticks) {
      yardstick.sd().evaluate(theta);
      for (InSds one : yardstick.measured()) {
        double logFactor = logFactor(yardstick, one);
        factors[one.slot()] = Math.exp(logFactor);
        straight[one.slot()] *= factors[one.slot()];
        logJacobian += logFactor;
      }
    }
    return logJacobian;
  }

  private double logFactor(Yardstick yardstick, InSds one) {
    return coupling * Math.log(one.central() / yardstick.sd().values()[one.age()]);
  }

  /**
   * After {@link #forward}, adds to {@code gradient} that of the log Jacobian plus a function of
   * the coordinates, whose derivatives are in {@code adjoint}. That array is overwritten.
   */
  void pullBack(double[] theta, double[] straight, double[] adjoint, double[] gradient) {
    for (Yardstick yardstick : yardsticks) {
      Curve.Evaluator spread = yardstick.sd();
      for (InSds one : yardstick.measured()) {
        int k = one.slot();
        spread.adjoint()[one.age()] -=
            coupling * (1 + adjoint[k] * straight[k]) / spread.values()[one.age()];
        adjoint[k] *= factors[k];
      }
      spread.pullBack(theta, gradient);
    }
    for (StraightCurve curve : curves) {
      curve.pullBack(theta, adjoint, gradient);
    }
    for (int k : plain) {
      gradient[k] += (adjoint[k] - links[k].slopeDerivative(theta[k])) / links[k].slope(theta[k]);
    }
  }

  /** Writes the active parameters at these coordinates. Some may then be impossible values. */
  void inverse(double[] straight, double[] theta) {
    double[] unscaled = new double[straight.length];
    Arrays.setAll(unscaled, k -> origin[k] + straight[k]);
    place(unscaled, theta);
    // No SD's coordinates are measured in another, so the first pass has got the SDs right.
    for (Yardstick yardstick : yardsticks) {
      yardstick.sd().evaluate(theta);
      for (InSds one : yardstick.measured()) {
        int k = one.slot();
        unscaled[k] = origin[k] + straight[k] / Math.exp(logFactor(yardstick, one));
      }
    }
    place(unscaled, theta);
  }

  private void place(double[] unscaled, double[] theta) {
    for (int k : plain) {
      theta[k] = links[k].constrain(unscaled[k]);
    }
    curves.forEach(curve -> curve.inverse(unscaled, theta));
  }

  /**
   * The derivatives at the centre, a row for each active slot: of the coordinates by the links'
   * scales or, if {@code inverted}, of those by the coordinates.
   */
  double[][] jacobian(boolean inverted) {
    double[][] jacobian = new double[active.length][active.length];
    for (int j = 0; j < active.length; j++) {
      double step = STEP * sd[active[j]];
      double[] up = moved(active[j], step, inverted);
      double[] down = moved(active[j], -step, inverted);
      for (int i = 0; i < active.length; i++) {
        jacobian[i][j] = (up[active[i]] - down[active[i]]) / (2 * step);
      }
    }
    return jacobian;
  }

  private double[] moved(int slot, double step, boolean inverted) {
    double[] theta = centre.clone();
    double[] straight = new double[theta.length];
    if (inverted) {
      straight[slot] = step;
      inverse(straight, theta);
      Arrays.setAll(theta, k -> links[k].free(theta[k]));
      return theta;
    }
    theta[slot] = links[slot].constrain(links[slot].free(theta[slot]) + step);
    forward(theta, straight);
    return straight;
  }
}
