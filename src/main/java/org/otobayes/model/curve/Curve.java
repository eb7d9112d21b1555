package org.otobayes.model.curve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A quantity that varies with age: a form, its place in the parameter vector, and what turns the
 * form into the quantity.
 *
 * <p>A mean is shift + base x form + departure. An SD is |base x form| x exp(departure), and keeps
 * its value at the origin for younger ages. The base is fixed, or is another curve.
 */
public final class Curve {
  /** The index of departures that a curve does not have. */
  public static final int RIGID = -1;

  private final Form form;
  private final int at;
  private final int departuresAt;
  private final boolean spread;
  private final int origin;
  private final double[] fixedBase;
  private final double[] shift;
  private final @Nullable Curve baseCurve;
  private final double floor;

  /** For an SD, the least at each age that the data can resolve; otherwise zeros. */
  private final double[] resolution;

  private Curve(
      Form form,
      int at,
      int departuresAt,
      boolean spread,
      int origin,
      double[] fixedBase,
      double[] shift,
      @Nullable Curve baseCurve,
      double floor,
      double[] resolution) {
    this.form = form;
    this.at = at;
    this.departuresAt = departuresAt;
    this.spread = spread;
    this.origin = origin;
    this.fixedBase = fixedBase.clone();
    this.shift = shift.clone();
    this.baseCurve = baseCurve;
    this.floor = floor;
    this.resolution = resolution.clone();
  }

  /** A mean, or any curve that may be negative. */
  public static Curve mean(Form form, int at, int departuresAt, double[] base, double[] shift) {
    return new Curve(
        form, at, departuresAt, false, 0, base, shift, null, 0, new double[base.length]);
  }

  /** The form itself, on this many ages. */
  public static Curve plain(Form form, int at, int ages) {
    double[] ones = new double[ages];
    Arrays.fill(ones, 1);
    return mean(form, at, RIGID, ones, new double[ages]);
  }

  /** An SD, whose base is {@code base} times {@code baseCurve} if there is one. */
  public static Curve sd(
      Form form, int at, int departuresAt, int origin, double[] base, @Nullable Curve baseCurve) {
    double[] zeros = new double[base.length];
    return new Curve(form, at, departuresAt, true, origin, base, zeros, baseCurve, 0, zeros);
  }

  /** This SD's parameters on another base curve, if it has one. */
  public Curve rebased(Curve mean) {
    return baseCurve == null ? this : sd(form, at, departuresAt, origin, fixedBase, mean);
  }

  /** This SD with the square of {@code least} added to its variance. */
  public Curve withFloor(double least) {
    return new Curve(
        form, at, departuresAt, spread, origin, fixedBase, shift, baseCurve, least, resolution);
  }

  /**
   * This mean, unchanged wherever it is at least {@code least}, and below that bending smoothly
   * towards 0, which it never reaches.
   */
  public Curve keptPositive(double least) {
    return withFloor(least);
  }

  /** Whether this is a mean that was bent to give {@code value}. */
  public boolean isBentAt(double value) {
    return !spread && floor > 0 && value < floor;
  }

  /** The value below which this mean is bent to keep it positive; 0 if it is not. */
  public double bentBelow() {
    return spread ? 0 : floor;
  }

  /**
   * This SD, unchanged wherever it is at least its age's {@code least}, and below that levelling
   * off smoothly at four fifths of it.
   */
  public Curve withResolution(double[] least) {
    return new Curve(
        form, at, departuresAt, spread, origin, fixedBase, shift, baseCurve, floor, least);
  }

  /** The least SD that the data can resolve at the age of this index. */
  public double resolution(int age) {
    return resolution[age];
  }

  /** The form. */
  public Form form() {
    return form;
  }

  /** The index of the form's first coefficient. */
  public int at() {
    return at;
  }

  /**
   * The index of the youngest age's departure, or {@link #RIGID}. Their spread comes just before.
   */
  public int departuresAt() {
    return departuresAt;
  }

  /** Whether this is an SD. */
  public boolean isSpread() {
    return spread;
  }

  /** Whether the form is multiplied by another curve. */
  public boolean hasBaseCurve() {
    return baseCurve != null;
  }

  /** The fixed multiplier of the form at the age of this index. */
  public double fixedBase(int age) {
    return fixedBase[age];
  }

  /** The value at each age. */
  public double[] values(double[] theta) {
    Evaluator evaluator = evaluator();
    evaluator.evaluate(theta);
    return evaluator.values;
  }

  /** The working memory for one thread. */
  public Evaluator evaluator() {
    return new Evaluator();
  }

  /** Evaluates the curve and carries derivatives back through it, without allocating. */
  public final class Evaluator {
    private final int ages = fixedBase.length;
    private final double[] values = new double[ages];
    private final double[] adjoint = new double[ages];
    private final double[] raw = new double[ages];
    private final double[] byRaw = new double[ages];

    /** The derivative of a value by what it would be with no floor: for an SD, by its logarithm. */
    private final double[] byFree = new double[ages];

    private final @Nullable Evaluator base = baseCurve == null ? null : baseCurve.evaluator();

    private Evaluator() {}

    /** The values from the last {@link #evaluate}; the array is reused. */
    public double[] values() {
      return values;
    }

    /** Where callers add their derivatives by the values; {@link #evaluate} clears it. */
    public double[] adjoint() {
      return adjoint;
    }

    /** Computes the values. */
    public void evaluate(double[] theta) {
      Arrays.fill(adjoint, 0);
      form.evaluate(theta, at, raw);
      if (base != null) {
        base.evaluate(theta);
      }
      for (int a = 0; a < ages; a++) {
        double departure = departuresAt == RIGID ? 0 : theta[departuresAt + a];
        if (spread) {
          int held = Math.max(a, origin);
          double value = raw[held] * fixedBase[held] * (base == null ? 1 : base.values[held]);
          value *= departure == 0 ? 1 : Math.exp(departure);
          setSd(a, value);
        } else {
          setMean(a, shift[a] + fixedBase[a] * raw[a] + departure);
        }
      }
    }

    private void setMean(int age, double value) {
      double share = floor > 0 && value < floor ? floor / (2 * floor - value) : 1;
      values[age] = share < 1 ? share * floor : value;
      byFree[age] = share * share;
    }

    private void setSd(int age, double value) {
      double sd = floor == 0 ? Math.abs(value) : Math.sqrt(value * value + floor * floor);
      byFree[age] = floor == 0 ? sd : value * value / sd;
      values[age] = sd;
      if (sd < resolution[age]) {
        double share = sd / resolution[age];
        double slope = share * share * share * share;
        byFree[age] *= slope;
        values[age] = resolution[age] * (4 + slope * share) / 5;
      }
    }

    /** Adds the derivatives in {@link #adjoint} to those by the parameters. */
    public void pullBack(double[] theta, double[] gradient) {
      Arrays.fill(byRaw, 0);
      for (int a = 0; a < ages; a++) {
        double byDeparture = adjoint[a] * byFree[a];
        if (spread) {
          int held = Math.max(a, origin);
          byRaw[held] += byDeparture / raw[held];
          if (base != null) {
            base.adjoint[held] += byDeparture / base.values[held];
          }
        } else {
          byRaw[a] = byDeparture * fixedBase[a];
        }
        if (departuresAt != RIGID) {
          gradient[departuresAt + a] += byDeparture;
        }
      }
      form.pullBack(theta, at, byRaw, gradient);
      if (base != null) {
        base.pullBack(theta, gradient);
      }
    }
  }
}
