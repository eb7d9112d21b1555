package org.otobayes.model.internal.coordinates;

import org.otobayes.model.internal.groups.EffectBlock;

/**
 * Describes each component of a block of effects in units of its approximate posterior SD given
 * their spread. That is the centred form where the data are strong and the non-centred form where
 * there are none, so neither makes a funnel.
 */
final class PartlyCentred implements Reparameterisation {
  private final EffectBlock block;
  private final double[] sd;
  private final double[] components;
  private final double[] byComponent;

  PartlyCentred(EffectBlock block) {
    this.block = block;
    this.sd = new double[block.size()];
    this.components = new double[block.size()];
    this.byComponent = new double[block.size()];
  }

  /** Finds the SDs, and returns the sum of their logarithms. */
  private double condition(double spread) {
    double sum = 0;
    double product = 1;
    for (int k = 0; k < sd.length; k++) {
      sd[k] = spread / Math.sqrt(1 + block.information(k) * spread * spread);
      product *= sd[k];
      if (product < 1e-100 || product > 1e100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  @Override
  public double apply(double[] theta) {
    double logJacobian = condition(theta[block.spreadAt()]);
    for (int k = 0; k < sd.length; k++) {
      components[k] = sd[k] * theta[block.at() + k];
    }
    block.effects(components, theta);
    return logJacobian;
  }

  @Override
  public void pullBack(double[] theta, double[] gradient, double weight) {
    block.pullBack(gradient, byComponent);
    double sum = 0;
    for (int k = 0; k < sd.length; k++) {
      gradient[block.at() + k] = byComponent[k] * sd[k];
      sum += (weight + byComponent[k] * components[k]) * sd[k] * sd[k];
    }
    double spread = theta[block.spreadAt()];
    gradient[block.spreadAt()] += sum / (spread * spread * spread);
  }

  @Override
  public void invert(double[] theta) {
    condition(theta[block.spreadAt()]);
    block.components(theta, components);
    for (int k = 0; k < sd.length; k++) {
      theta[block.at() + k] = components[k] / sd[k];
    }
  }
}
