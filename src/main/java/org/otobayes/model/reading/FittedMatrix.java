package org.otobayes.model.reading;

import java.util.Arrays;
import org.otobayes.data.AgeRange;
import org.otobayes.model.curve.Curve;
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
    return new Cells(this, kernel);
  }

  private static final class Cells implements Evaluator {
    private final FittedMatrix matrix;
    private final int size;
    private final Curve.Evaluator mean;
    private final Curve.Evaluator sd;
    private final CarefulRows rows;
    private final double[] centres;

    /** The matrix without gross misreadings; the same array as {@link #cells} if there are none. */
    private final double[] careful;

    private final double[] cells;
    private final double[] adjoint;

    Cells(FittedMatrix matrix, Kernel kernel) {
      this.matrix = matrix;
      this.size = matrix.ages.size();
      this.mean = matrix.mean.evaluator();
      this.sd = matrix.sd.evaluator();
      int first = Math.min(size, matrix.errorFree);
      this.rows =
          matrix.family instanceof IntervalError interval
              ? new IntervalRows(interval, size, first, kernel)
              : new WeighedRows(matrix.family, size, first, kernel);
      this.centres = new double[size];
      this.careful = rows.cells();
      this.cells = matrix.grossAt == NONE ? careful : new double[careful.length];
      this.adjoint = new double[careful.length];
    }

    @Override
    public void evaluate(double[] theta) {
      mean.evaluate(theta);
      sd.evaluate(theta);
      Arrays.fill(adjoint, 0);
      for (int a = 0; a < size; a++) {
        centres[a] = mean.values()[a] - matrix.ages.min() - matrix.errorFree;
      }
      rows.evaluate(centres, sd.values(), matrix.powerAt == NONE ? 0 : theta[matrix.powerAt]);
      if (matrix.grossAt != NONE) {
        double rate = theta[matrix.grossAt];
        for (int cell = 0; cell < size * size; cell++) {
          cells[cell] = (1 - rate) * careful[cell] + rate / size;
        }
      }
    }

    @Override
    public double[] probabilities() {
      return cells;
    }

    @Override
    public double log(int age, int reading) {
      return matrix.grossAt == NONE
          ? rows.log(age, reading)
          : Math.log(cells[age * size + reading]);
    }

    @Override
    public double[] adjoint() {
      return adjoint;
    }

    @Override
    public void pullBack(double[] theta, double[] gradient) {
      if (matrix.grossAt != NONE) {
        double rate = theta[matrix.grossAt];
        for (int cell = 0; cell < size * size; cell++) {
          double byCell = adjoint[cell] / cells[cell];
          gradient[matrix.grossAt] += byCell * (1.0 / size - careful[cell]);
          adjoint[cell] = byCell * (1 - rate) * careful[cell];
        }
      }
      double byPower = rows.pullBack(adjoint, mean.adjoint(), sd.adjoint());
      if (matrix.powerAt != NONE) {
        gradient[matrix.powerAt] += byPower;
      }
      mean.pullBack(theta, gradient);
      sd.pullBack(theta, gradient);
    }
  }
}
