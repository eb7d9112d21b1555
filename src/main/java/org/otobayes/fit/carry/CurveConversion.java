package org.otobayes.fit.carry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.otobayes.data.AgeRange;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.Slot;
import org.otobayes.model.Slot.Part;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.curve.Form;
import org.otobayes.model.curve.Forms;
import org.otobayes.prior.Link;

/** Writes the parameters of one new curve as functions of those of an earlier fit. */
final class CurveConversion {
  private static final Set<String> CURVILINEAR = Set.of(Forms.CURVILINEAR, Forms.SMOOTH);

  /** A positive value is not carried if extrapolation changes it by more than this factor. */
  private static final double FURTHEST = 5;

  /**
   * One new parameter.
   *
   * @param slot the parameter
   * @param value its value, given the earlier parameters
   * @param loose whether it needs variance of its own, being one of many made from few
   */
  record Term(Slot slot, ToDoubleFunction<double[]> value, boolean loose) {}

  private final Moments old;
  private final String oldName;
  private final CurveSpec from;
  private final CurveSpec to;
  private final AgeRange before;
  private final AgeRange now;
  private final double later;

  /** The new curve lies {@code later} years further along the earlier one. */
  CurveConversion(
      Moments old, String oldName, CurveSpec from, CurveSpec to, AgeRange now, double later) {
    this.later = later;
    this.old = old;
    this.oldName = oldName;
    this.from = from;
    this.to = to;
    this.before = old.structure.ages();
    this.now = now;
  }

  /** Whether the new form can hold what the earlier one knew. */
  boolean isPossible() {
    return sameFamily() || (isPiecewise() && (from.cv() || !to.cv()));
  }

  private boolean isPiecewise() {
    return Forms.specimen(to.form()).filter(Form::isPiecewise).isPresent();
  }

  private boolean sameFamily() {
    return (from.form().equals(to.form())
            || (CURVILINEAR.contains(from.form()) && CURVILINEAR.contains(to.form())))
        && from.cv() == to.cv()
        && from.offset() == to.offset();
  }

  /** The terms for those of the new curve's slots about which the earlier fit says something. */
  List<Term> terms(List<Slot> slots) {
    boolean byName =
        sameFamily()
            && (to.form().equals(Forms.FREE)
                || !isPiecewise()
                || (from.knots().equals(to.knots())
                    && (!to.knots().isEmpty() || before.equals(now))));
    List<Term> terms = new ArrayList<>();
    for (Slot slot : slots) {
      String suffix = slot.name().substring(slot.curve().length());
      int age = now.min() + slot.position();
      int same = old.indexOf(oldName + suffix);
      if (!byName) {
        if (before.contains(age)) {
          terms.add(
              new Term(slot, theta -> values(theta)[age - before.min()] + gain(theta, age), true));
        }
      } else if (slot.position() >= 0 && slot.part() != Part.DEPARTURE && !isPiecewise()) {
        double at =
            suffix.equals(".middle")
                ? (now.min() + slots.get(0).position() + now.max()) / 2.0
                : age;
        if (isSafe(slot, at)) {
          terms.add(new Term(slot, theta -> extended(theta, at + later), false));
        }
      } else if (same >= 0) {
        boolean atAge = slot.part() == Part.VALUE && slot.position() >= 0;
        terms.add(new Term(slot, theta -> theta[same] + (atAge ? gain(theta, age) : 0), false));
      }
    }
    return terms;
  }

  /** The earlier curve at its own ages: its CV, if that is what the new form describes. */
  private double[] values(double[] theta) {
    Curve curve = old.structure.curve(oldName);
    if (!to.cv()) {
      return curve.values(theta);
    }
    double[] values = new double[before.size()];
    curve.form().evaluate(theta, curve.at(), values);
    int at = curve.departuresAt();
    Arrays.setAll(
        values, a -> Math.abs(values[a]) * (at == Curve.RIGID ? 1 : Math.exp(theta[at + a])));
    return values;
  }

  /** An SD that runs to 0 or explodes beyond the earlier ages says nothing about the new ones. */
  private boolean isSafe(Slot slot, double age) {
    double[] theta = old.theta();
    double value = extended(theta, age);
    double ratio = value / extended(theta, Math.max(firstAge(), Math.min(before.max(), age)));
    boolean explodes = ratio > FURTHEST && !from.form().equals(Forms.LINEAR);
    return slot.link().support().contains(value)
        && (slot.link() != Link.LOG || (ratio > 1 / FURTHEST && !explodes));
  }

  private int firstAge() {
    return before.min() + old.slots.get(old.structure.curve(oldName).at()).position();
  }

  private double gain(double[] theta, int age) {
    return later == 0 ? 0 : extended(theta, age + later) - extended(theta, age);
  }

  /** The earlier form, without departures, continued to any age. */
  private double extended(double[] theta, double age) {
    Curve curve = old.structure.curve(oldName);
    return curve.form().valueAt(theta, curve.at(), age - before.min());
  }
}
