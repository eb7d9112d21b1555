package org.otobayes.model.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otobayes.math.Matrices;
import org.otobayes.model.Structure;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.internal.groups.GrowthEffects.Shift;

/**
 * The measurements' means and SDs in any number of growth groups, and the way back from derivatives
 * by them to the parameters. An instance belongs to one thread.
 */
public final class GroupCurves {
  /** One curve's values by age, and where callers add their derivatives by them. */
  @SuppressWarnings("ArrayRecordComponent") // Working memory, never compared.
  public record Values(double[] values, double[] adjoint) {}

  /** A curve made from those before it. */
  private interface Step {
    void evaluate(double[] theta);

    void pullBack(double[] theta, double[] gradient);
  }

  private final Structure structure;
  private final int ages;
  private final List<Curve.Evaluator> common = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();

  /** The curves made so far, by what they were made from, so that groups share them. */
  private final Map<List<?>, Values> made = new HashMap<>();

  public GroupCurves(Structure structure) {
    this.structure = structure;
    this.ages = structure.ages().size();
    for (int m = 0; m < structure.spec().measurements().size(); m++) {
      common.add(structure.meanCurve(m).evaluator());
      common.add(structure.sdCurve(m).evaluator());
    }
  }

  /** One measurement's mean in a group; evaluated from now on. */
  public Values mean(int m, Shift shift) {
    Values curve = valuesOf(common.get(2 * m));
    Values timed =
        shift.time == 0
            ? curve
            : make(
                List.of(m, shift.time),
                out -> new Later(structure.meanCurve(m), shift.time, curve, out));
    List<Effect> effects = shift.means.get(m);
    Values moved =
        effects.isEmpty()
            ? timed
            : make(
                List.of(m, shift.time, effects),
                out -> new Added(effects.toArray(Effect[]::new), timed, out));
    double least = structure.meanCurve(m).bentBelow() / 10;
    return least == 0 || (shift.time == 0 && effects.isEmpty())
        ? moved
        : make(List.of(m, shift.time, effects, least), out -> new Positive(least, moved, out));
  }

  /** One measurement's SD in a group; evaluated from now on. */
  public Values sd(int m, Shift shift) {
    Values curve = valuesOf(common.get(2 * m + 1));
    return shift.sds.isEmpty()
        ? curve
        : make(
            List.of(shift.sds.get(m)),
            out -> new Scaled(structure.sdCurve(m), shift.sds.get(m), curve, out));
  }

  private static Values valuesOf(Curve.Evaluator curve) {
    return new Values(curve.values(), curve.adjoint());
  }

  private Values make(List<?> key, Function<Values, Step> step) {
    return made.computeIfAbsent(
        key,
        ignored -> {
          Values out = new Values(new double[ages], new double[ages]);
          steps.add(step.apply(out));
          return out;
        });
  }

  /** Computes every curve and clears its derivatives. */
  public void evaluate(double[] theta) {
    for (int c = 0; c < common.size(); c++) {
      common.get(c).evaluate(theta);
    }
    for (int s = 0; s < steps.size(); s++) {
      steps.get(s).evaluate(theta);
    }
  }

  /** Adds the derivatives by the curves to those by the parameters. */
  public void pullBack(double[] theta, double[] gradient) {
    for (int s = steps.size() - 1; s >= 0; s--) {
      steps.get(s).pullBack(theta, gradient);
    }
    for (int c = 0; c < common.size(); c++) {
      common.get(c).pullBack(theta, gradient);
    }
  }

  /** A mean, plus what its form gains in part of a year. Departures stay with their age. */
  private record Later(Curve curve, double years, Values in, Values out) implements Step {
    @Override
    public void evaluate(double[] theta) {
      double[] values = out.values;
      curve.form().evaluate(theta, curve.at(), values);
      for (int a = 0; a < values.length; a++) {
        values[a] = in.values[a] + curve.form().valueAt(theta, curve.at(), a + years) - values[a];
      }
      Arrays.fill(out.adjoint, 0);
    }

    @Override
    public void pullBack(double[] theta, double[] gradient) {
      double[] adjoint = out.adjoint;
      for (int a = 0; a < adjoint.length; a++) {
        in.adjoint[a] += adjoint[a];
        curve.form().pullBackAt(theta, curve.at(), a + years, adjoint[a], gradient);
        adjoint[a] = -adjoint[a];
      }
      curve.form().pullBack(theta, curve.at(), adjoint, gradient);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Read only, and never compared.
  private record Added(Effect[] effects, Values in, Values out) implements Step {
    @Override
    public void evaluate(double[] theta) {
      System.arraycopy(in.values, 0, out.values, 0, out.values.length);
      for (Effect effect : effects) {
        effect.addTo(out.values, theta);
      }
      Arrays.fill(out.adjoint, 0);
    }

    @Override
    public void pullBack(double[] theta, double[] gradient) {
      Matrices.addScaled(1, out.adjoint, in.adjoint);
      for (Effect effect : effects) {
        effect.pullBack(out.adjoint, gradient);
      }
    }
  }

  /** A group's mean kept above 0, which effects could pass where the common mean is near it. */
  private record Positive(double least, Values in, Values out) implements Step {
    @Override
    public void evaluate(double[] theta) {
      for (int a = 0; a < in.values.length; a++) {
        double value = in.values[a];
        out.values[a] = value < least ? least * least / (2 * least - value) : value;
      }
      Arrays.fill(out.adjoint, 0);
    }

    @Override
    public void pullBack(double[] theta, double[] gradient) {
      for (int a = 0; a < in.values.length; a++) {
        double share = Math.min(1, out.values[a] / least);
        in.adjoint[a] += out.adjoint[a] * share * share;
      }
    }
  }

  /** An SD whose excess over its floor is multiplied, so that no sex can collapse onto ties. */
  private static final class Scaled implements Step {
    private final Effect effect;
    private final Values in;
    private final Values out;
    private final double[] floor;
    private final double[] factor;

    Scaled(Curve curve, Effect effect, Values in, Values out) {
      this.effect = effect;
      this.in = in;
      this.out = out;
      this.factor = new double[in.values.length];
      this.floor =
          IntStream.range(0, factor.length).mapToDouble(a -> 0.8 * curve.resolution(a)).toArray();
    }

    @Override
    public void evaluate(double[] theta) {
      Arrays.fill(factor, 0);
      effect.addTo(factor, theta);
      for (int a = 0; a < factor.length; a++) {
        factor[a] = Math.exp(factor[a]);
        out.values[a] = floor[a] + (in.values[a] - floor[a]) * factor[a];
      }
      Arrays.fill(out.adjoint, 0);
    }

    @Override
    public void pullBack(double[] theta, double[] gradient) {
      for (int a = 0; a < factor.length; a++) {
        in.adjoint[a] += out.adjoint[a] * factor[a];
        out.adjoint[a] *= out.values[a] - floor[a];
      }
      effect.pullBack(out.adjoint, gradient);
    }
  }
}
