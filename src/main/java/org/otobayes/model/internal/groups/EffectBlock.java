package org.otobayes.model.internal.groups;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.otobayes.math.Matrices;

/**
 * Effects that lie side by side among the parameters, and are jointly normal about 0 with a fixed
 * covariance times the square of an estimated spread.
 *
 * <p>They are sums of <em>components</em> that are independent under the prior, each with the
 * spread as its SD, and nearly independent under the data too: the generalised eigenvectors of the
 * covariance and a rough information matrix.
 */
public final class EffectBlock {
  private final int at;
  private final int spreadAt;
  private final double[] sizes;
  private final double[] information;
  private final double[][] toEffects;
  private final double[][] toComponents;

  /**
   * The effects from index {@code at}.
   *
   * @param covariance theirs when the spread is 1
   * @param precision roughly what the data say of them; it affects only how well chains mix
   */
  EffectBlock(int at, int spreadAt, double[][] covariance, double[][] precision) {
    int size = covariance.length;
    this.at = at;
    this.spreadAt = spreadAt;
    this.sizes = IntStream.range(0, size).mapToDouble(i -> Math.sqrt(covariance[i][i])).toArray();
    double[][] lower = Matrices.cholesky(covariance).orElseThrow();
    double[][] whitened =
        Matrices.multiply(Matrices.transpose(lower), Matrices.multiply(precision, lower));
    // With the prior's own precision added, no eigenvalue is near 0.
    IntStream.range(0, size).forEach(i -> whitened[i][i] += 1);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(new DMatrixRMaj(whitened))) {
      throw new IllegalStateException("the information on a block of effects has no eigenvectors");
    }
    this.information = new double[size];
    double[][] vectors = new double[size][size];
    for (int k = 0; k < size; k++) {

      information[k] = Math.max(0, eigen.getEigenvalue(k).getReal() - 1);
      vectors[k] = requireNonNull(eigen.getEigenVector(k)).data;
    }
    this.toEffects = Matrices.multiply(lower, Matrices.transpose(vectors));
    this.toComponents = Matrices.multiply(vectors, Matrices.inverseLower(lower));
  }

  /** The index of the first effect. */
  public int at() {
    return at;
  }

  public int size() {
    return sizes.length;
  }

  public int spreadAt() {
    return spreadAt;
  }

  /** One effect's prior SD, as a multiple of the spread. */
  public double relativeSd(int effect) {
    return sizes[effect];
  }

  /** Roughly the precision that the data give one component. */
  public double information(int component) {
    return information[component];
  }

  /** Writes the components of the effects in {@code theta}. */
  public void components(double[] theta, double[] components) {
    for (int k = 0; k < components.length; k++) {
      double[] row = toComponents[k];
      double sum = 0;
      for (int i = 0; i < row.length; i++) {
        sum += row[i] * theta[at + i];
      }
      components[k] = sum;
    }
  }

  /** Writes into {@code theta} the effects with these components. */
  public void effects(double[] components, double[] theta) {
    for (int i = 0; i < components.length; i++) {
      theta[at + i] = Matrices.dot(toEffects[i], components);
    }
  }

  /** Turns derivatives by the effects, in {@code gradient}, into those by the components. */
  public void pullBack(double[] gradient, double[] byComponent) {
    Arrays.fill(byComponent, 0);
    for (int i = 0; i < byComponent.length; i++) {
      Matrices.addScaled(gradient[at + i], toEffects[i], byComponent);
    }
  }

  /**
   * The log prior, whose derivatives are added to {@code gradient}; {@code work} is a block long.
   */
  public double logPrior(double[] theta, double[] gradient, double[] work) {
    components(theta, work);
    double spread = theta[spreadAt];
    double precision = 1 / (spread * spread);
    for (int k = 0; k < work.length; k++) {
      double[] row = toComponents[k];
      double pull = work[k] * precision;
      for (int i = 0; i < row.length; i++) {
        gradient[at + i] -= pull * row[i];
      }
    }
    double squares = Matrices.dot(work, work) * precision;
    gradient[spreadAt] += (squares - work.length) / spread;
    return -0.5 * squares - work.length * Math.log(spread);
  }
}
