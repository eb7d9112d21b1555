package org.otobayes.model.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.otobayes.math.Statistics;
import org.otobayes.model.internal.likelihood.Features.Node;
import org.otobayes.model.internal.likelihood.MeasurementModel.Marginal;
import org.otobayes.model.kernel.Kernel;

/**
 * The density at each age of each distinct set of measurements with one pattern of missing values:
 * normal or Student t, at a point or averaged over classes.
 */
final class DensityFactors {
  private final MeasurementModel.Key key;
  private final int ages;
  private final int terms;
  private final int nodes;

  /** Where each set of measurements starts in the table. */
  private final int[] places;

  private final int[] starts;
  private final double[] features;
  private final double[] logWeights;
  private final boolean plain;

  /** The degrees of freedom; infinite for a normal. */
  private final double df;

  /**
   * Lays out the densities.
   *
   * @param stride the length of a factor in the table
   * @param offset where these ages start within a factor
   * @param factors where each set of measurements goes in the table of factors
   * @param nodesOfEach the quadrature nodes of each set
   */
  DensityFactors(
      MeasurementModel.Key key,
      int ages,
      int stride,
      int offset,
      @Nullable Double studentDf,
      List<Integer> factors,
      List<List<Node>> nodesOfEach) {
    int pattern = key.pattern();
    this.key = key;
    this.ages = ages;
    this.terms = Features.count(Integer.bitCount(pattern));
    this.df = studentDf == null ? Double.POSITIVE_INFINITY : studentDf;
    this.places = factors.stream().mapToInt(factor -> factor * stride + offset).toArray();
    this.starts = new int[factors.size() + 1];
    List<Node> all = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      all.addAll(nodesOfEach.get(i));
      starts[i + 1] = all.size();
    }
    this.nodes = Kernel.padded(all.size());
    this.plain = studentDf == null && all.size() == factors.size();
    this.features = new double[terms * nodes];
    this.logWeights = new double[nodes];
    double half = Integer.bitCount(pattern) / 2.0;
    double studentPeak =
        studentDf == null
            ? 0
            : Gamma.logGamma(df / 2 + half) - Gamma.logGamma(df / 2) - half * Math.log(df / 2);
    for (int n = 0; n < nodes; n++) {
      Node node = all.get(Math.min(n, all.size() - 1));
      logWeights[n] = node.logWeight() + studentPeak;
      for (int f = 0; f < terms; f++) {
        features[f * nodes + n] = node.features()[f];
      }
    }
  }

  int nodes() {
    return nodes;
  }

  Evaluator evaluator(Kernel kernel, MeasurementModel model) {
    return new Evaluator(kernel, model.marginal(key));
  }

  /** The working memory for one thread. Arrays are by age, then node. */
  final class Evaluator {
    private final Kernel kernel;
    private final Marginal marginal;
    private final double[] densities = new double[ages * nodes];
    private final double[] nodeShares = new double[ages * nodes];
    private final double[] totals = new double[nodes];
    private final double[] ones = new double[nodes];
    private final double[] partial = new double[ages * terms * Kernel.LANES];
    private final double[] logs = new double[plain ? 0 : ages * nodes];

    /** Under a Student t, how much a fish counts towards the moments: little if it lies far out. */
    private final double[] influence = new double[logs.length];

    private Evaluator(Kernel kernel, Marginal marginal) {
      this.kernel = kernel;
      this.marginal = marginal;
      Arrays.fill(ones, 1);
      Arrays.fill(influence, 1);
    }

    /** Writes the densities into their rows of {@code table}. */
    public void evaluate(double[] table) {
      if (plain) {
        kernel.densities(marginal.coefficients, ages, terms, features, nodes, densities, totals);
      } else {
        kernel.logs(marginal.coefficients, ages, terms, features, nodes, logs);
        for (int a = 0; a < ages; a++) {
          reweigh(a);
        }
        kernel.exp(logs, densities, 0, logs.length);
      }
      for (int a = 0; a < ages; a++) {
        if (plain) {
          copy(a, table);
        } else {
          gather(a, table);
        }
      }
    }

    private void reweigh(int age) {
      double exponent = df + marginal.dimensions;
      for (int n = 0; n < nodes; n++) {
        int cell = age * nodes + n;
        if (df < Double.POSITIVE_INFINITY) {
          double stretch = 1 + 2 * (marginal.peak[age] - logs[cell]) / df;
          influence[cell] = exponent / (df * stretch);
          logs[cell] = marginal.peak[age] - 0.5 * exponent * Math.log(stretch);
        }
        logs[cell] += logWeights[n];
      }
    }

    private void copy(int age, double[] table) {
      int from = age * nodes;
      for (int i = 0; i < places.length; i++) {
        table[places[i] + age] = densities[from + i];
      }
    }

    private void gather(int age, double[] table) {
      for (int i = 0; i < places.length; i++) {
        double sum = 0;
        for (int n = starts[i]; n < starts[i + 1]; n++) {
          sum += densities[age * nodes + n];
        }
        table[places[i] + age] = sum;
      }
    }

    /** The log density of the set of measurements at {@code index}. */
    double log(int index, int age) {
      if (!plain) {
        int at = age * nodes;
        return Statistics.logSumExp(
            Arrays.copyOfRange(logs, at + starts[index], at + starts[index + 1]));
      }
      double sum = 0;
      for (int f = 0; f < terms; f++) {
        sum += marginal.coefficients[age * terms + f] * features[f * nodes + index];
      }
      return sum;
    }

    /** Turns derivatives by the log densities into the marginal's moments. */
    void pullBack(double[] table, double[] shares) {
      for (int a = 0; a < ages; a++) {
        if (plain) {
          for (int i = 0; i < places.length; i++) {
            nodeShares[a * nodes + i] = shares[places[i] + a];
          }
        } else {
          shareAmongNodes(a, table, shares);
        }
      }
      Arrays.fill(partial, 0);
      kernel.moments(nodeShares, ages, ones, features, terms, nodes, partial);
      Kernel.addPartialSums(partial, marginal.moments);
    }

    private void shareAmongNodes(int age, double[] table, double[] shares) {
      double byPeak = 0;
      for (int i = 0; i < places.length; i++) {
        double total = table[places[i] + age];
        double share = shares[places[i] + age];
        boolean inLogs = total < Kernel.UNDERFLOW && Math.abs(share) > 1e-20;
        double logTotal = inLogs ? log(i, age) : 0;
        double scale = share / total;
        for (int cell = age * nodes + starts[i]; cell < age * nodes + starts[i + 1]; cell++) {
          double part = inLogs ? share * Math.exp(logs[cell] - logTotal) : scale * densities[cell];
          nodeShares[cell] = part * influence[cell];
          byPeak += part - nodeShares[cell];
        }
      }
      marginal.byPeak[age] += byPeak;
    }
  }
}
