package org.otobayes.model.reading;

import org.otobayes.data.AgeRange;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.internal.reading.Columns;
import org.otobayes.model.internal.reading.ErrorColumns;
import org.otobayes.model.kernel.Kernel;

/**
 * An error matrix made from a family and two curves, each row normalised over the readings.
 *
 * @param family how readings scatter
 * @param ages the true ages, which are also the possible readings
 * @param mean the expected reading
 * @param sd the spread of readings
 * @param powerAt the index of the family's power, or {@link #NONE}
 * @param grossAt the index of the rate at which a reading is any age with equal chance, or {@link
 *     #NONE}
 * @param errorFree how many of the youngest ages are neither misread nor read in error (Richards et
 *     al.'s equation 3.7)
 */
public record FittedMatrix(
    ErrorFamily family,
    AgeRange ages,
    Curve mean,
    Curve sd,
    int powerAt,
    int grossAt,
    int errorFree)
    implements ErrorMatrix {

  /** The index of a parameter that the matrix does not have. */
  public static final int NONE = -1;

  @Override
  public boolean allows(int age, int reading) {
    return grossAt != NONE || age == reading || (age >= errorFree && reading >= errorFree);
  }

  @Override
  public Evaluator evaluator(Kernel kernel) {
    return new ByTrueAge(this, ages.size(), kernel);
  }

  @Override
  public ErrorColumns columns(Kernel kernel, Columns cells) {
    return new Cells(this, kernel, cells);
  }

  private static final class Cells implements ErrorColumns {
    private final FittedMatrix matrix;
    private final int size;
    private final Curve.Evaluator mean;
    private final Curve.Evaluator sd;
    private final Columns cells;

    /** The matrix without gross misreadings, which is {@link #cells} if there are none. */
    private final Columns careful;

    private final CarefulColumns family;
    private final double[] carefulShares;

    Cells(FittedMatrix matrix, Kernel kernel, Columns cells) {
      this.matrix = matrix;
      this.size = matrix.ages.size();
      this.mean = matrix.mean.evaluator();
      this.sd = matrix.sd.evaluator();
      this.cells = cells;
      this.careful = matrix.grossAt == NONE ? cells : Columns.of(size, cells.wanted());
      this.family =
          CarefulColumns.of(matrix.family, kernel, Math.min(size, matrix.errorFree), careful);
      this.carefulShares = new double[matrix.grossAt == NONE ? 0 : careful.values().length];
    }

    @Override
    public void evaluate(double[] theta) {
      mean.evaluate(theta);
      sd.evaluate(theta);
      double power = matrix.powerAt == NONE ? 0 : theta[matrix.powerAt];
      family.evaluate(mean.values(), sd.values(), matrix.ages.min(), power);
      if (matrix.grossAt != NONE) {
        addGross(theta[matrix.grossAt]);
      }
    }

    private void addGross(double rate) {
      for (int r = 0; r < cells.wanted(); r++) {
        for (int a = 0; a < size; a++) {
          cells.values()[cells.at(a, r)] = (1 - rate) * careful.get(a, r) + rate / size;
        }
      }
    }

    @Override
    public double log(int age, int reading) {
      return matrix.grossAt == NONE ? family.log(age, reading) : Math.log(cells.get(age, reading));
    }

    @Override
    public void pullBack(double[] theta, double[] shares, double[] gradient) {
      if (matrix.grossAt != NONE) {
        gradient[matrix.grossAt] += pullBackGross(theta[matrix.grossAt], shares);
      }
      double byPower =
          family.pullBack(
              matrix.grossAt == NONE ? shares : carefulShares, mean.adjoint(), sd.adjoint());
      if (matrix.powerAt != NONE) {
        gradient[matrix.powerAt] += byPower;
      }
      mean.pullBack(theta, gradient);
      sd.pullBack(theta, gradient);
    }

    /** Writes the careful readings' part of the shares, and returns the derivative by the rate. */
    private double pullBackGross(double rate, double[] shares) {
      double byRate = 0;
      for (int r = 0; r < cells.wanted(); r++) {
        for (int a = 0; a < size; a++) {
          double byCell = shares[cells.at(a, r)] / cells.get(a, r);
          byRate += byCell * (1.0 / size - careful.get(a, r));
          carefulShares[careful.at(a, r)] = byCell * (1 - rate) * careful.get(a, r);
        }
      }
      return byRate;
    }
  }
}
