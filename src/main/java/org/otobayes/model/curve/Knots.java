package org.otobayes.model.curve;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.otobayes.error.InputException;

/** Forms whose coefficients are the curve's values at a few ages. */
final class Knots {
  private static final int DEFAULT_COUNT = 5;

  private Knots() {}

  /** Straight lines between the knots, level outside them. */
  static Form piecewise(Axis axis) {
    int[] x = knots(axis);
    return basis(
        "piecewise",
        axis,
        x,
        (k, index) -> {
          double age = Math.max(x[0], Math.min(x[x.length - 1], axis.ages().min() + index));
          int i = segment(x, age);
          double along = (age - x[i]) / (x[i + 1] - x[i]);
          return k == i ? 1 - along : k == i + 1 ? along : 0;
        });
  }

  /**
   * The cubic spline with Forsythe, Malcolm and Moler's ends: its third derivative at each end is
   * that of the cubic through the four nearest knots. The end pieces continue outside the knots.
   */
  static Form spline(Axis axis) {
    int[] x = knots(axis);
    DMatrixRMaj bend = secondDerivatives(x);
    return basis(
        "spline",
        axis,
        x,
        (k, index) -> {
          double age = axis.ages().min() + index;
          int i = segment(x, age);
          double h = x[i + 1] - x[i];
          double right = (age - x[i]) / h;
          double left = 1 - right;
          double cubic =
              bend.get(i, k) * left * (left * left - 1)
                  + bend.get(i + 1, k) * right * (right * right - 1);
          return (k == i ? left : k == i + 1 ? right : 0) + cubic * h * h / 6;
        });
  }

  /** Column k holds the second derivatives at the knots of the spline that is 1 at knot k alone. */
  private static DMatrixRMaj secondDerivatives(int[] x) {
    int n = x.length;
    DMatrixRMaj bend = new DMatrixRMaj(n, n);
    if (n == 2) {
      return bend;
    }
    DMatrixRMaj left = new DMatrixRMaj(n, n);
    DMatrixRMaj right = new DMatrixRMaj(n, n);
    for (int i = 1; i < n - 1; i++) {
      double before = x[i] - x[i - 1];
      double after = x[i + 1] - x[i];
      left.set(i, i - 1, before / 6);
      left.set(i, i, (before + after) / 3);
      left.set(i, i + 1, after / 6);
      right.set(i, i - 1, 1 / before);
      right.set(i, i, -1 / before - 1 / after);
      right.set(i, i + 1, 1 / after);
    }
    for (int row : new int[] {0, n - 1}) {
      int i = row == 0 ? 0 : n - 2;
      left.set(row, i, -1.0 / (x[i + 1] - x[i]));
      left.set(row, i + 1, 1.0 / (x[i + 1] - x[i]));
      int from = row == 0 ? 0 : n - 4;
      for (int k = from; n > 3 && k < from + 4; k++) {
        double thirdDerivative = 6;
        for (int other = from; other < from + 4; other++) {
          thirdDerivative /= other == k ? 1 : x[k] - x[other];
        }
        right.set(row, k, thirdDerivative);
      }
    }
    CommonOps_DDRM.solve(left, right, bend);
    return bend;
  }

  private static Form basis(String name, Axis axis, int[] x, Basis.Weight weight) {
    int last = axis.ages().size() - 1;
    List<Form.Coefficient> coefficients =
        IntStream.of(x)
            .mapToObj(
                age ->
                    new Form.Coefficient(
                        ".knot[" + age + "]", Math.max(0, Math.min(last, age - axis.ages().min()))))
            .toList();
    return new Basis(axis, "had the " + name + " form", Basis.Reach.PIECES, coefficients, weight);
  }

  private static int segment(int[] x, double age) {
    int i = 0;
    while (i < x.length - 2 && age >= x[i + 1]) {
      i++;
    }
    return i;
  }

  private static int[] knots(Axis axis) {
    if (axis.knots().isEmpty()) {
      int first = axis.ages().min() + axis.origin();
      int gaps = Math.min(DEFAULT_COUNT - 1, axis.span());
      return IntStream.rangeClosed(0, gaps).map(k -> first + k * axis.span() / gaps).toArray();
    }
    int[] x = axis.knots().stream().mapToInt(Integer::intValue).toArray();
    if (x.length < 2 || IntStream.range(1, x.length).anyMatch(k -> x[k] <= x[k - 1])) {
      throw new InputException(
          "the knots " + axis.knots() + " cannot be used. Give two or more increasing ages.");
    }
    return x;
  }
}
