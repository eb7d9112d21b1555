package org.otobayes.model.curve;

import java.util.Arrays;
import java.util.List;

/**
 * A family of functions of age. Its coefficients lie side by side in a parameter vector, from the
 * index {@code at}. A form holds no state. To add one, implement this and name it in {@link Forms}.
 */
public interface Form {
  /**
   * One parameter of a form.
   *
   * @param suffix what follows the curve's name, such as {@code .first}
   * @param position for a value of the curve, the index of its age; {@link #ANY_AGE} or {@link
   *     #SHAPE} otherwise
   */
  record Coefficient(String suffix, int position) {
    /** The position of a value that holds at all ages. */
    public static final int ANY_AGE = -1;

    /** The position of a rate of bending, which is not in the curve's units. */
    public static final int SHAPE = -2;
  }

  /** The parameters, in order. */
  List<Coefficient> coefficients();

  /** Writes the value at each age. */
  void evaluate(double[] theta, int at, double[] values);

  /** Adds to {@code gradient} the derivatives of the sum of {@code adjoint} times the values. */
  void pullBack(double[] theta, int at, double[] adjoint, double[] gradient);

  /**
   * The value at any age, whole or not, within the axis or beyond it.
   *
   * @param index the years from the youngest age
   */
  default double valueAt(double[] theta, int at, double index) {
    throw new UnsupportedOperationException("this form has values at whole ages only");
  }

  /**
   * Adds to {@code gradient} the derivatives of {@code adjoint} times {@link #valueAt}; by central
   * differences, unless a form knows better.
   */
  default void pullBackAt(double[] theta, int at, double index, double adjoint, double[] gradient) {
    double[] own = Arrays.copyOfRange(theta, at, at + coefficients().size());
    for (int k = 0; k < own.length; k++) {
      double step = 1e-6 * (Math.abs(own[k]) + 0.01);
      own[k] = theta[at + k] + step;
      double above = valueAt(own, 0, index);
      own[k] = theta[at + k] - step;
      gradient[at + k] += adjoint * (above - valueAt(own, 0, index)) / (2 * step);
      own[k] = theta[at + k];
    }
  }

  /** What follows "the mean" in a report's methods, such as "was linear in age". */
  default String description() {
    return "varied with age";
  }

  /** Whether the form of this name, {@code constant} or {@code linear}, is a special case. */
  default boolean nests(String form) {
    return false;
  }

  /** Whether its coefficients are values at several ages, so that it can follow any curve. */
  default boolean isPiecewise() {
    return false;
  }

  /** Whether the coefficients that are values of the curve must be positive. */
  default boolean needsPositiveValues() {
    return false;
  }
}
