package org.otobayes.optim;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.otobayes.math.Matrices;

/** A positive definite estimate of the inverse of the negative Hessian, learnt from steps. */
sealed interface InverseHessian {
  /** The estimate times {@code gradient}: the quasi-Newton step. */
  double[] times(double[] gradient);

  /** Learns that {@code step} lowered the gradient by {@code fall}; their product is positive. */
  void update(double[] step, double[] fall);

  /** The BFGS estimate, held in full. */
  final class Dense implements InverseHessian {
    private final double[][] matrix;

    Dense(double[][] first) {
      matrix = Matrices.copy(first);
    }

    @Override
    public double[] times(double[] gradient) {
      return Matrices.multiply(matrix, gradient);
    }

    @Override
    public void update(double[] step, double[] fall) {
      double[] expected = times(fall);
      double bend = Matrices.dot(step, fall);
      double ratio = Matrices.dot(expected, fall) / bend;
      // BFGS soon shrinks an estimate that is too large but is slow to grow one, so help it grow.
      double growth = ratio > 0 && ratio < 1 ? Math.min(1 / ratio, 2) : 1;
      for (int i = 0; i < step.length; i++) {
        double ofStep = ((1 + growth * ratio) * step[i] - growth * expected[i]) / bend;
        updateRow(matrix[i], growth, ofStep, step, -growth * step[i] / bend, expected);
      }
    }

    private static void updateRow(
        double[] row, double growth, double a, double[] x, double b, double[] y) {
      for (int j = 0; j < row.length; j++) {
        row[j] = growth * row[j] + a * x[j] + b * y[j];
      }
    }
  }

  /** The L-BFGS estimate: the latest steps, applied to a first estimate. */
  final class Limited implements InverseHessian {
    private static final int MEMORY = 30;

    private final UnaryOperator<double[]> first;
    private final List<double[]> steps = new ArrayList<>();
    private final List<double[]> falls = new ArrayList<>();
    private final List<Double> bends = new ArrayList<>();
    private double size = 1;

    Limited(UnaryOperator<double[]> first) {
      this.first = first;
    }

    @Override
    public double[] times(double[] gradient) {
      double[] result = gradient.clone();
      double[] weights = new double[steps.size()];
      for (int k = weights.length - 1; k >= 0; k--) {
        weights[k] = Matrices.dot(steps.get(k), result) / bends.get(k);
        Matrices.addScaled(-weights[k], falls.get(k), result);
      }
      result = first.apply(result);
      for (int i = 0; i < result.length; i++) {
        result[i] *= size;
      }
      for (int k = 0; k < weights.length; k++) {
        Matrices.addScaled(
            weights[k] - Matrices.dot(falls.get(k), result) / bends.get(k), steps.get(k), result);
      }
      return result;
    }

    @Override
    public void update(double[] step, double[] fall) {
      if (steps.size() == MEMORY) {
        steps.remove(0);
        falls.remove(0);
        bends.remove(0);
      }
      double bend = Matrices.dot(step, fall);
      steps.add(step);
      falls.add(fall);
      bends.add(bend);
      size = bend / Matrices.dot(fall, first.apply(fall));
    }
  }
}
