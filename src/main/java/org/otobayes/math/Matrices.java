package org.otobayes.math;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.ejml.dense.row.linsol.qr.LinearSolverQrHouseCol_DDRM;

/**
 * Internal. Dense matrices held as {@code [row][column]}. Only {@link #addScaled} changes an
 * argument.
 */
public final class Matrices {
  /** A column with less than this share of its length outside the others' span adds nothing. */
  private static final double DEPENDENT = 1e-8;

  private Matrices() {}

  /** The identity of the given order. */
  public static double[][] identity(int order) {
    double[] ones = new double[order];
    Arrays.fill(ones, 1);
    return diagonal(ones);
  }

  /** The square matrix with {@code values} on its diagonal. */
  public static double[][] diagonal(double[] values) {
    double[][] result = new double[values.length][values.length];
    for (int i = 0; i < values.length; i++) {
      result[i][i] = values[i];
    }
    return result;
  }

  /** A deep copy. */
  public static double[][] copy(double[][] a) {
    double[][] result = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      result[i] = a[i].clone();
    }
    return result;
  }

  /** The transpose. */
  public static double[][] transpose(double[][] a) {
    double[][] result = new double[a.length == 0 ? 0 : a[0].length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[j][i] = a[i][j];
      }
    }
    return result;
  }

  /** The product {@code a b}. Zeros in {@code a} cost nothing. */
  public static double[][] multiply(double[][] a, double[][] b) {
    double[][] result = new double[a.length][b.length == 0 ? 0 : b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < b.length; k++) {
        addScaled(a[i][k], b[k], result[i]);
      }
    }
    return result;
  }

  /** The product {@code a x}. */
  public static double[] multiply(double[][] a, double[] x) {
    double[] result = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = dot(a[i], x);
    }
    return result;
  }

  /** Adds {@code factor} times {@code x} to {@code sum}. A factor of 0 costs nothing. */
  public static void addScaled(double factor, double[] x, double[] sum) {
    if (factor != 0) {
      for (int j = 0; j < sum.length; j++) {
        sum[j] += factor * x[j];
      }
    }
  }

  /** The inner product of two vectors of equal length. */
  public static double dot(double[] x, double[] y) {
    // Four running sums, because one would wait for each addition in turn.
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < x.length; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }

  /** The lower Cholesky factor of a symmetric matrix; empty unless it is positive definite. */
  public static Optional<double[][]> cholesky(double[][] symmetric) {
    return factor(symmetric).map(Matrices::unwrap);
  }

  /** The inverse of a symmetric matrix; empty unless it is positive definite. */
  public static Optional<double[][]> inverseSpd(double[][] symmetric) {
    return cholesky(symmetric).map(Matrices::inverseLower).map(w -> multiply(transpose(w), w));
  }

  /**
   * The coefficients that bring {@code design} nearest to {@code response}, by Householder QR;
   * empty if a column is, to rounding, a combination of those before it.
   */
  public static Optional<double[]> leastSquares(double[][] design, double[] response) {
    DMatrixRMaj matrix = new DMatrixRMaj(design);
    LinearSolverQrHouseCol_DDRM qr = new LinearSolverQrHouseCol_DDRM();
    if (matrix.numRows < matrix.numCols || !isFinite(design) || !qr.setA(matrix)) {
      return Optional.empty();
    }
    double[][] columns = transpose(design);
    DMatrixRMaj r = qr.getDecomposition().getR(null, true);
    for (int j = 0; j < columns.length; j++) {
      if (!(Math.abs(r.get(j, j)) > DEPENDENT * Math.sqrt(dot(columns[j], columns[j])))) {
        return Optional.empty();
      }
    }
    DMatrixRMaj coefficients = new DMatrixRMaj(matrix.numCols, 1);
    qr.solve(new DMatrixRMaj(response), coefficients);
    return Optional.of(coefficients.data);
  }

  /** The inverse of a lower triangular matrix with no zero on its diagonal. */
  public static double[][] inverseLower(double[][] lower) {
    DMatrixRMaj matrix = wrap(lower);
    TriangularSolver_DDRM.invertLower(matrix.data, lower.length);
    return unwrap(matrix);
  }

  /**
   * The matrix with the eigenvectors of {@code symmetric} and {@code function} of its eigenvalues.
   * With {@code Math::sqrt}, for instance, it is the symmetric square root.
   *
   * @throws IllegalArgumentException if an entry is not finite
   */
  public static double[][] mapEigenvalues(double[][] symmetric, DoubleUnaryOperator function) {
    int order = symmetric.length;
    if (order == 0) {
      return new double[0][0];
    }
    SymmetricQRAlgorithmDecomposition_DDRM eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    if (!isFinite(symmetric) || !eigen.decompose(wrap(symmetric))) {
      throw new IllegalArgumentException("the matrix has no eigen-decomposition");
    }
    double[][] result = new double[order][order];
    for (int k = 0; k < order; k++) {
      double value = function.applyAsDouble(eigen.getEigenvalue(k).real);
      double[] vector = eigen.getEigenVector(k).data;
      for (int i = 0; i < order; i++) {
        addScaled(value * vector[i], vector, result[i]);
      }
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        result[j][i] = result[i][j];
      }
    }
    return result;
  }

  /**
   * A positive definite matrix near {@code symmetric}. The matrix is scaled to a unit diagonal, so
   * that units do not matter, and there each eigenvalue is replaced by its absolute value or by
   * {@code floor}, whichever is greater.
   */
  public static double[][] repair(double[][] symmetric, double floor) {
    int order = symmetric.length;
    double[] scale = new double[order];
    Arrays.setAll(scale, i -> symmetric[i][i] == 0 ? 1 : Math.sqrt(Math.abs(symmetric[i][i])));
    double[][] scaled = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        scaled[i][j] = symmetric[i][j] / (scale[i] * scale[j]);
      }
    }
    double[][] result = mapEigenvalues(scaled, value -> Math.max(Math.abs(value), floor));
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        result[i][j] *= scale[i] * scale[j];
      }
    }
    return result;
  }

  /** Whether every entry is finite. */
  public static boolean isFinite(double[]... rows) {
    for (double[] row : rows) {
      for (double value : row) {
        if (!Double.isFinite(value)) {
          return false;
        }
      }
    }
    return true;
  }

  private static Optional<DMatrixRMaj> factor(double[][] symmetric) {
    DMatrixRMaj matrix = wrap(symmetric);
    // The decomposition leaves its factor in the matrix that it is given.
    return isFinite(symmetric) && new CholeskyDecompositionInner_DDRM(true).decompose(matrix)
        ? Optional.of(matrix)
        : Optional.empty();
  }

  private static DMatrixRMaj wrap(double[][] square) {
    int order = square.length;
    DMatrixRMaj matrix = new DMatrixRMaj(order, order);
    for (int i = 0; i < order; i++) {
      if (square[i].length != order) {
        throw new IllegalArgumentException("the matrix is not square");
      }
      System.arraycopy(square[i], 0, matrix.data, i * order, order);
    }
    return matrix;
  }

  private static double[][] unwrap(DMatrixRMaj matrix) {
    int order = matrix.numRows;
    double[][] result = new double[order][];
    Arrays.setAll(result, i -> Arrays.copyOfRange(matrix.data, i * order, (i + 1) * order));
    return result;
  }
}
