package org.otobayes.model.internal.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.otobayes.data.SizeClass;
import org.otobayes.error.InputException;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.internal.priors.Pilot;
import org.otobayes.model.internal.structure.Observation.Measured;

/**
 * Turns measurements into the numbers in which a normal log density is linear: 1, each standardised
 * value, and their squares and products. Standardising keeps the squares small enough to subtract.
 */
public final class Features {
  /** The quadrature's work multiplies with each measurement that is recorded in classes. */
  public static final int MOST_IN_CLASSES = 3;

  /** Enough nodes for a class no wider than an SD. */
  private static final int FEW_NODES = 5;

  /**
   * Quadrature nodes across each wider class, by the number of measurements that are in classes.
   */
  private static final int[] NODES = {1, 12, 8, 5};

  /**
   * An open class is covered finely for this many SDs of all the fish, and then this many times as
   * far.
   */
  private static final double REACH = 4;

  private static final double TAIL = 30;
  private static final double WIDENING = 1.1;
  private static final int MOST_PANELS = 40;

  /**
   * One point of the quadrature over a fish's classes.
   *
   * @param logWeight the log of its weight, with the Jacobian of any transform across the classes
   */
  @SuppressWarnings("ArrayRecordComponent") // Read only, and never compared.
  record Node(double[] features, double logWeight) {}

  private final List<MeasurementSpec> measurements;
  private final Pilot pilot;
  private final GaussIntegratorFactory rules = new GaussIntegratorFactory();

  public Features(List<MeasurementSpec> measurements, Pilot pilot) {
    this.measurements = measurements;
    this.pilot = pilot;
    if (measurements.stream().filter(m -> m.classWidth() > 0).count() > MOST_IN_CLASSES) {
      throw new InputException(
          "at most "
              + MOST_IN_CLASSES
              + " measurements can have a classWidth. Remove it from the"
              + " most finely recorded ones.");
    }
  }

  /** The number of features of this many measurements, padded to a multiple of three. */
  static int count(int dimensions) {
    return ((dimensions + 1) * (dimensions + 2) / 2 + 2) / 3 * 3;
  }

  /** The measurements whose bits are set. */
  static int[] present(int pattern) {
    int[] present = new int[Integer.bitCount(pattern)];
    int rest = pattern;
    for (int i = 0; i < present.length; i++) {
      present[i] = Integer.numberOfTrailingZeros(rest);
      rest &= rest - 1;
    }
    return present;
  }

  /** How many of the measurements are known only by their classes. */
  int inClasses(Measured measured) {
    int count = 0;
    for (int m = 0; m < measurements.size(); m++) {
      count += !Double.isNaN(measured.value(m)) && width(measured, m) > 0 ? 1 : 0;
    }
    return count;
  }

  private double width(Measured measured, int m) {
    SizeClass own = measured.ownClass(m);
    return own != null ? own.width() : measurements.get(m).classWidth();
  }

  /** What turns a log density of the features into one of the measurements as recorded. */
  public double logJacobian(Measured measured) {
    double sum = 0;
    for (int m : present(measured.pattern())) {
      boolean exactLog = measurements.get(m).log() && width(measured, m) == 0;
      sum -= Math.log(pilot.scale(m) * (exactLog ? measured.value(m) : 1));
    }
    return sum;
  }

  /** The features of measurements taken as exact. */
  double[] of(Measured measured) {
    int[] present = present(measured.pattern());
    double[] values = new double[present.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = measured.value(present[i]);
    }
    return of(present, values);
  }

  /**
   * The nodes whose weighted densities sum to the mean density over the fish's classes. An open
   * class has no mean, and counts with its whole probability.
   */
  List<Node> nodes(Measured measured) {
    int[] present = present(measured.pattern());
    List<Node> nodes = new ArrayList<>();
    addNodes(measured, present, new double[present.length], 0, 0, nodes);
    return nodes;
  }

  private void addNodes(
      Measured measured,
      int[] present,
      double[] values,
      int next,
      double logWeight,
      List<Node> nodes) {
    if (next == present.length) {
      nodes.add(new Node(of(present, values), logWeight));
      return;
    }
    MeasurementSpec spec = measurements.get(present[next]);
    values[next] = measured.value(present[next]);
    double width = width(measured, present[next]);
    if (width <= 0) {
      addNodes(measured, present, values, next + 1, logWeight, nodes);
      return;
    }
    SizeClass own = measured.ownClass(present[next]);
    if (own != null && own.isOpen()) {
      for (GaussIntegrator rule : panels(present[next], own)) {
        for (int k = 0; k < rule.getNumberOfPoints(); k++) {
          values[next] = spec.log() ? Math.exp(rule.getPoint(k)) : rule.getPoint(k);
          addNodes(
              measured, present, values, next + 1, logWeight + Math.log(rule.getWeight(k)), nodes);
        }
      }
      return;
    }
    double high = own == null ? values[next] + width / 2 : own.upper();
    double low = spec.log() ? Math.max(0, high - width) : high - width;
    int count =
        pilot.inSds(spec, width) <= 1
            ? FEW_NODES
            : NODES[Math.min(MOST_IN_CLASSES, inClasses(measured))];
    GaussIntegrator rule = rules.legendre(count, low, high);
    for (int k = 0; k < rule.getNumberOfPoints(); k++) {
      values[next] = rule.getPoint(k);
      double weight = rule.getWeight(k) / width / (spec.log() ? values[next] : 1);
      addNodes(measured, present, values, next + 1, logWeight + Math.log(weight), nodes);
    }
  }

  /**
   * Rules that cover an open class, on the modelled scale: panels about an SD wide as far as any
   * age is likely to reach, and then ever wider ones for the tail.
   */
  private List<GaussIntegrator> panels(int m, SizeClass open) {
    MeasurementSpec spec = measurements.get(m);
    int side = Double.isFinite(open.lower()) ? 1 : -1;
    double recorded = side > 0 ? open.lower() : open.upper();
    double edge = spec.log() ? Math.log(recorded) : recorded;
    double reach = Math.max(side * (pilot.centre(m) - edge), 0) + REACH * pilot.scale(m);
    double width = Math.max(pilot.narrowSd(spec), reach / MOST_PANELS);
    List<GaussIntegrator> panels = new ArrayList<>();
    // On the log scale a tail is cut where its values would overflow.
    double end = Math.min(TAIL * reach, spec.log() ? 100 : Double.MAX_VALUE);
    for (double from = 0; from < end; from += width) {
      width *= from < reach ? WIDENING : 2;
      double near = edge + side * from;
      double far = near + side * width;
      panels.add(rules.legendre(FEW_NODES, Math.min(near, far), Math.max(near, far)));
    }
    return panels;
  }

  private double[] of(int[] present, double[] recorded) {
    int d = present.length;
    double[] features = new double[count(d)];
    features[0] = 1;
    for (int i = 0; i < d; i++) {
      int m = present[i];
      double modelled = measurements.get(m).log() ? Math.log(recorded[i]) : recorded[i];
      features[1 + i] = (modelled - pilot.centre(m)) / pilot.scale(m);
    }
    int next = 1 + d;
    for (int i = 0; i < d; i++) {
      for (int j = 0; j <= i; j++) {
        features[next++] = features[1 + i] * features[1 + j];
      }
    }
    return features;
  }
}
