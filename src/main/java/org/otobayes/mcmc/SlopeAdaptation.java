package org.otobayes.mcmc;

import java.util.Arrays;
import org.otobayes.math.Matrices;
import org.otobayes.math.internal.Blocks;

/**
 * Estimates how each block still moves with the shared coordinates, from centred and whitened draws
 * z and forces f. If a block moves by K times the shared coordinates, its draws have covariance K
 * with theirs and its forces -K, so half the difference estimates K and much of the noise cancels.
 */
final class SlopeAdaptation {
  /** Noise counts this many times over, since successive draws are not independent. */
  private static final double CAUTION = 2;

  private SlopeAdaptation() {}

  /** K for each block: a row for each of its coordinates, and a column for each shared one. */
  static double[][][] changes(Blocks blocks, double[][] draws, double[][] forces) {
    double[][] sharedDraws = BlockMetric.columns(draws, blocks.shared());
    double[][] sharedForces = BlockMetric.columns(forces, blocks.shared());
    double[][][] changes = new double[blocks.count()][][];
    // Along the changes the Fisher divergence is a parabola, and they are cut short at its foot.
    double fall = 0;
    double bend = 0;
    double[][] pushed = new double[draws.length][blocks.shared().length];
    for (int b = 0; b < changes.length; b++) {
      double[][] z = BlockMetric.columns(draws, blocks.members(b));
      double[][] f = BlockMetric.columns(forces, blocks.members(b));
      changes[b] = estimate(z, f, sharedDraws, sharedForces);
      for (int t = 0; t < z.length; t++) {
        double[] moved = Matrices.multiply(changes[b], sharedDraws[t]);
        fall += Matrices.dot(z[t], moved);
        bend += Matrices.dot(moved, moved);
        for (int k = 0; k < moved.length; k++) {
          Matrices.addScaled(f[t][k], changes[b][k], pushed[t]);
        }
      }
    }
    for (int t = 0; t < pushed.length; t++) {
      fall -= Matrices.dot(sharedForces[t], pushed[t]);
      bend += Matrices.dot(pushed[t], pushed[t]);
    }
    double share = fall > 0 && Double.isFinite(fall + bend) ? Math.min(1, fall / bend) : 0;
    for (double[][] change : changes) {
      for (double[] row : change) {
        Arrays.setAll(row, j -> share == 0 ? 0 : share * row[j]);
      }
    }
    return changes;
  }

  /** One block's K, each column shrunk by the share of it that sampling error accounts for. */
  private static double[][] estimate(
      double[][] z, double[][] f, double[][] sharedZ, double[][] sharedF) {
    int size = z[0].length;
    int columns = sharedZ[0].length;
    double[][] sums = new double[size][columns];
    double[] noise = new double[columns];
    double[] ofDraws = new double[columns];
    double[] ofForces = new double[size];
    for (int t = 0; t < z.length; t++) {
      for (int k = 0; k < size; k++) {
        Matrices.addScaled(z[t][k], sharedZ[t], sums[k]);
        Matrices.addScaled(-f[t][k], sharedF[t], sums[k]);
        ofForces[k] += f[t][k] * f[t][k];
      }
      double zz = Matrices.dot(z[t], z[t]);
      double ff = Matrices.dot(f[t], f[t]);
      double zf = Matrices.dot(z[t], f[t]);
      for (int j = 0; j < columns; j++) {
        double a = sharedZ[t][j];
        double c = sharedF[t][j];
        noise[j] += zz * a * a + ff * c * c - 2 * zf * a * c;
        ofDraws[j] += a * a;
      }
    }
    for (int j = 0; j < columns; j++) {
      double observed = 0;
      for (double[] row : sums) {
        observed += row[j] * row[j];
      }
      double kept = 1 - CAUTION * noise[j] / observed;
      for (int k = 0; k < size; k++) {
        sums[k][j] = kept > 0 ? kept * sums[k][j] / (ofDraws[j] + ofForces[k]) : 0;
      }
    }
    return sums;
  }
}
