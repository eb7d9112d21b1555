package org.otobayes.fit.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.otobayes.model.Growth;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.Point;
import org.otobayes.model.Structure;

/** The distributions at each age that one draw, or the ML estimate, stands for. */
final class Snapshot {
  /**
   * One sex of a kind of fish, or all of it in a model without sexes.
   *
   * @param proportions by age, summing to 1 over the kind's parts
   * @param means by measurement, then age
   */
  @SuppressWarnings("ArrayRecordComponent") // Read only, and never compared.
  record Part(double[] proportions, double[][] means, double[][] sds) {}

  final Point point;
  final double logLikelihood;

  /** The common curves by measurement, then age, on the modelled scale. */
  final double[][] means;

  final double[][] sds;

  /** By two measurements, then age. */
  final double[][][] correlations;

  private final Model model;
  private final Map<Long, List<Part>> parts = new ConcurrentHashMap<>();
  private final Structure structure;
  private final double[] theta;
  private final Map<Integer, double[][]> matrices = new ConcurrentHashMap<>();

  Snapshot(Model model, Point point, double logLikelihood) {
    this.point = point;
    this.logLikelihood = logLikelihood;
    this.structure = model.structure();
    this.theta = point.theta();
    this.model = model;
    int count = model.spec().measurements().size();
    means = new double[count][];
    sds = new double[count][];
    correlations = new double[count][count][];
    for (int m = 0; m < count; m++) {
      means[m] = structure.mean(m, theta);
      sds[m] = structure.sd(m, theta);
      for (int other = 0; other <= m; other++) {
        correlations[m][other] = structure.correlation(m, other, theta);
        correlations[other][m] = correlations[m][other];
      }
    }
  }

  List<Part> parts(FishKind kind) {
    return parts.computeIfAbsent(
        kind.key(), key -> kind.compositions().stream().map(c -> part(kind, c)).toList());
  }

  private Part part(FishKind kind, int composition) {
    Growth growth =
        model.growth(
            kind.sample(),
            kind.traits().withSex(model.compositions().get(composition).sex()),
            point);
    double share = kind.compositions().size() == 1 ? 1 : point.share(composition);
    return new Part(
        Arrays.stream(point.proportions(composition)).map(p -> share * p).toArray(),
        IntStream.range(0, means.length).mapToObj(growth::mean).toArray(double[][]::new),
        IntStream.range(0, means.length).mapToObj(growth::sd).toArray(double[][]::new));
  }

  /** A reader's error matrix, by true age and then reading. */
  double[][] errors(int reader) {
    return matrices.computeIfAbsent(reader, key -> structure.errorMatrix(key, theta));
  }

  /** A value on the modelled scale. One that has no logarithm lies below everything. */
  static double modelled(MeasurementSpec measurement, double recorded) {
    return measurement.log() ? Math.log(Math.max(0, recorded)) : recorded;
  }
}
