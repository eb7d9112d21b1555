package org.otobayes.model.curve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A form that is linear in its coefficients: a weighted sum of fixed functions of age. */
final class Basis implements Form {
  /** The weight of one coefficient at any age. The weights at an age sum to 1. */
  @FunctionalInterface
  interface Weight {
    double at(int coefficient, double index);
  }

  /** How freely a basis can vary. */
  enum Reach {
    LEVEL,
    LINES,
    PIECES
  }

  private final String description;
  private final Reach reach;
  private final Weight weight;
  private final List<Coefficient> coefficients;
  private final int[] coefficientOf;
  private final int[] ageOf;
  private final double[] weights;

  /** Keeps only the weights that are not 0, so that a value an age costs one step an age. */
  Basis(Axis axis, String description, Reach reach, List<Coefficient> coefficients, Weight weight) {
    this.description = description;
    this.reach = reach;
    this.weight = weight;
    int ages = axis.ages().size();
    int[] cells =
        IntStream.range(0, coefficients.size() * ages)
            .filter(cell -> weight.at(cell / ages, cell % ages) != 0)
            .toArray();
    this.coefficients = List.copyOf(coefficients);
    this.coefficientOf = new int[cells.length];
    this.ageOf = new int[cells.length];
    this.weights = new double[cells.length];
    for (int i = 0; i < cells.length; i++) {
      coefficientOf[i] = cells[i] / ages;
      ageOf[i] = cells[i] % ages;
      weights[i] = weight.at(coefficientOf[i], ageOf[i]);
    }
  }

  /** No parameters, and 0 at every age. */
  static Form zero(Axis axis) {
    return new Basis(axis, "was the true age", Reach.LEVEL, List.of(), (k, age) -> 0);
  }

  static Form constant(Axis axis, String suffix, String description) {
    return new Basis(
        axis,
        description,
        Reach.LEVEL,
        List.of(new Coefficient(suffix, Coefficient.ANY_AGE)),
        (k, age) -> 1);
  }

  static Form linear(Axis axis) {
    return new Basis(
        axis,
        "was linear in age",
        Reach.LINES,
        List.of(
            new Coefficient(".first", axis.origin()),
            new Coefficient(".last", axis.ages().size() - 1)),
        (k, age) -> k == 0 ? 1 - axis.fraction(age) : axis.fraction(age));
  }

  /** The parabola through the values at the first age, halfway and at the last age. */
  static Form quadratic(Axis axis) {
    return new Basis(
        axis,
        "was quadratic in age",
        Reach.LINES,
        List.of(
            new Coefficient(".first", axis.origin()),
            new Coefficient(".middle", axis.origin() + axis.span() / 2),
            new Coefficient(".last", axis.ages().size() - 1)),
        (k, age) -> {
          double x = axis.fraction(age);
          return k == 0 ? (1 - x) * (1 - 2 * x) : k == 1 ? 4 * x * (1 - x) : x * (2 * x - 1);
        });
  }

  /** A value an age, with straight lines between them and beyond. */
  static Form free(Axis axis) {
    return new Basis(
        axis,
        "was free at each age",
        Reach.PIECES,
        IntStream.range(axis.origin(), axis.ages().size())
            .mapToObj(age -> new Coefficient("[" + (axis.ages().min() + age) + "]", age))
            .toList(),
        (k, index) -> {
          double years = axis.origin() == 0 ? index : Math.max(0, index - axis.origin());
          int below = (int) Math.max(0, Math.min(axis.span() - 1, years));
          return k == below ? 1 - (years - below) : k == below + 1 ? years - below : 0;
        });
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public boolean nests(String form) {
    return reach == Reach.LINES && (form.equals(Forms.CONSTANT) || form.equals(Forms.LINEAR));
  }

  @Override
  public boolean isPiecewise() {
    return reach == Reach.PIECES;
  }

  @Override
  public double valueAt(double[] theta, int at, double index) {
    double value = coefficients.isEmpty() ? 0 : theta[at];
    for (int k = 1; k < coefficients.size(); k++) {
      value += (theta[at + k] - theta[at]) * weight.at(k, index);
    }
    return value;
  }

  @Override
  public void pullBackAt(double[] theta, int at, double index, double adjoint, double[] gradient) {
    for (int k = 0; k < coefficients.size(); k++) {
      gradient[at + k] += adjoint * (coefficients.size() == 1 ? 1 : weight.at(k, index));
    }
  }

  @Override
  public List<Coefficient> coefficients() {
    return coefficients;
  }

  @Override
  public void evaluate(double[] theta, int at, double[] values) {
    Arrays.fill(values, 0);
    for (int i = 0; i < weights.length; i++) {
      values[ageOf[i]] += weights[i] * theta[at + coefficientOf[i]];
    }
  }

  @Override
  public void pullBack(double[] theta, int at, double[] adjoint, double[] gradient) {
    for (int i = 0; i < weights.length; i++) {
      gradient[at + coefficientOf[i]] += weights[i] * adjoint[ageOf[i]];
    }
  }
}
