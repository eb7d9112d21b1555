package org.otobayes.backcalc.curve;

import java.util.Arrays;
import java.util.function.Function;
import org.otobayes.math.Matrices;
import org.otobayes.math.Statistics;

/**
 * The models that are linear in their parameters. These are the coefficients of a polynomial in the
 * standardised predictor, highest power first.
 */
final class PolynomialRegression implements Regression {
  private final double[][] design;
  private final double[][] crossProducts;
  private final double[] leastSquares;
  private final double leastSum;
  private final double[] response;
  private final boolean functional;
  private final Function<double[], Curve> toCurve;

  private PolynomialRegression(
      double[] x, double[] y, int degree, boolean functional, Function<double[], Curve> toCurve)
      throws NoFit {
    double centre = Statistics.mean(x);
    double scale = Statistics.sd(x);
    design = new double[x.length][degree + 1];
    for (int i = 0; i < x.length; i++) {
      design[i][degree] = 1;
      for (int j = degree - 1; j >= 0; j--) {
        design[i][j] = design[i][j + 1] * (x[i] - centre) / scale;
      }
    }
    crossProducts = Matrices.multiply(Matrices.transpose(design), design);
    leastSquares =
        Matrices.leastSquares(design, y)
            .orElseThrow(() -> new NoFit("the radii at capture are too much alike"));
    response = y.clone();
    double[] residuals = residuals(design, y, leastSquares);
    leastSum = Matrices.dot(residuals, residuals);
    this.functional = functional;
    this.toCurve = standardised -> toCurve.apply(expand(standardised, centre, scale));
  }

  static Regression line(double[] radii, double[] lengths) throws NoFit {
    return new PolynomialRegression(radii, lengths, 1, false, c -> new Curve.Line(c[0], c[1]));
  }

  /**
   * The geometric mean regression, which minimises the sum of squares divided by the slope: the
   * areas of the triangles between the points and the line.
   */
  static Regression functional(double[] radii, double[] lengths) throws NoFit {
    PolynomialRegression line =
        new PolynomialRegression(radii, lengths, 1, true, c -> new Curve.Line(c[0], c[1]));
    if (!(line.leastSquares[0] > 0)) {
      throw new NoFit("length does not increase with radius");
    }
    return line;
  }

  static Regression logLog(double[] radii, double[] lengths) throws NoFit {
    return new PolynomialRegression(
        Arrays.stream(radii).map(Math::log).toArray(),
        Arrays.stream(lengths).map(Math::log).toArray(),
        1,
        false,
        c -> new Curve.Power(c[0], c[1]));
  }

  static Regression cubic(double[] radii, double[] lengths) throws NoFit {
    return new PolynomialRegression(
        radii, lengths, 3, false, c -> new Curve.Cubic(c[0], c[1], c[2], c[3]));
  }

  /** The coefficients of the same polynomial in the raw predictor, lowest power first. */
  private static double[] expand(double[] standardised, double centre, double scale) {
    double[] raw = new double[standardised.length];
    for (double coefficient : standardised) {
      for (int j = raw.length - 1; j > 0; j--) {
        raw[j] = (raw[j - 1] - centre * raw[j]) / scale;
      }
      raw[0] = coefficient - centre * raw[0] / scale;
    }
    return raw;
  }

  @Override
  public double[] estimate() {
    double[] estimate = leastSquares.clone();
    if (functional) {
      estimate[0] = Statistics.sd(response);
    }
    return estimate;
  }

  @Override
  public int positive() {
    return functional ? 1 : 0;
  }

  @Override
  public Curve curve(double[] parameters) {
    return toCurve.apply(parameters);
  }

  @Override
  public double sumOfSquares(double[] parameters, double[] gradient) {
    double sum = leastSum;
    for (int j = 0; j < parameters.length; j++) {
      double half = 0;
      for (int k = 0; k < parameters.length; k++) {
        half += crossProducts[j][k] * (parameters[k] - leastSquares[k]);
      }
      gradient[j] = 2 * half;
      sum += half * (parameters[j] - leastSquares[j]);
    }
    if (!functional) {
      return sum;
    }
    // Scaled to 1 at the estimate, the weight leaves the curvature there that of least squares.
    double slope = parameters[0];
    double weight = Math.sqrt(leastSquares[0] * leastSquares[0] + leastSum / (design.length - 1));
    gradient[0] = (gradient[0] - sum / slope) * weight / slope;
    gradient[1] *= weight / slope;
    return slope > 0 ? sum * weight / slope : Double.NaN;
  }

  @Override
  public double[] residuals() {
    return residuals(design, response, estimate());
  }

  private static double[] residuals(double[][] design, double[] y, double[] parameters) {
    double[] residuals = new double[y.length];
    Arrays.setAll(residuals, i -> y[i] - Matrices.dot(design[i], parameters));
    return residuals;
  }

  @Override
  public double[][] design() {
    return design;
  }

  @Override
  public double[][] instruments() {
    if (!functional) {
      return design;
    }
    double slope = estimate()[0];
    double[] residuals = residuals();
    double[][] instruments = Matrices.copy(design);
    for (int i = 0; i < instruments.length; i++) {
      instruments[i][0] += residuals[i] / (2 * slope);
    }
    return instruments;
  }
}
