package org.otobayes.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.SizeClass;

/**
 * The likelihood written straight from its definition, fish by fish, from the reported variables
 * and each fish's {@link Growth}. It shares no arithmetic with the model. Of classes it handles
 * only a fish's own, of its first measurement.
 */
final class PlainLikelihood {
  private static final int STEPS = 400;

  private final Model model;
  private final Point point;
  private final AgeRange ages;
  private final Map<String, Double> value = new HashMap<>();

  PlainLikelihood(Model model, Point point) {
    this.model = model;
    this.point = point;
    this.ages = model.ages();
    double[] values = model.values(point);
    for (int v = 0; v < values.length; v++) {
      value.put(model.variables().get(v).name(), values[v]);
    }
  }

  double total() {
    double sum = 0;
    for (int s = 0; s < model.data().samples().size(); s++) {
      Sample sample = model.data().samples().get(s);
      for (Fish fish : sample.fish()) {
        int[] present =
            IntStream.range(0, fish.measurements().length)
                .filter(m -> !Double.isNaN(fish.measurement(m)))
                .toArray();
        double numerator = 0;
        double denominator = 0;
        double power =
            present.length == 0 || present[0] != 0
                ? 0
                : sample.design() == Design.LENGTH_STRATIFIED
                    ? 1
                    : 1 - model.lengthWeight(model.compositionsOf(s).get(0));
        double share = 0;
        double ofEitherSex = 0;
        for (int c : model.compositionsOf(s)) {
          Composition composition = model.compositions().get(c);
          share += composition.admits(fish) ? point.share(c) : 0;
          Growth growth = model.growth(s, fish.traits().withSex(composition.sex()), point);
          for (int age = ages.min(); age <= ages.max(); age++) {
            double p = point.share(c) * point.proportions(c)[age - ages.min()];
            double ofLength = power > 0 ? p * density(fish, new int[] {0}, growth, age) : 0;
            ofEitherSex += ofLength;
            if (!composition.admits(fish)) {
              continue;
            }
            double term = p * density(fish, present, growth, age);
            for (Reading reading : fish.readings()) {
              term *= probability(reading, age - reading.yearsBefore());
            }
            numerator += term;
            denominator += ofLength;
          }
        }
        if (sample.design() != Design.LENGTH_STRATIFIED) {
          double sexWeight = model.lengthCounts().sexWeight(model.compositionsOf(s).get(0));
          denominator /= sexWeight == 0 ? share : Math.pow(denominator / ofEitherSex, sexWeight);
        }
        sum +=
            fish.count() * (Math.log(numerator) - (power > 0 ? power * Math.log(denominator) : 0));
      }
    }
    return sum;
  }

  private double density(Fish fish, int[] present, Growth growth, int age) {
    SizeClass own = fish.classes().get(0);
    if (own == null || own.width() == 0) {
      return exactDensity(fish, present, growth, age);
    }
    // The midpoint rule in the angle whose tangent is the standard score reaches any tail.
    boolean log = model.spec().measurements().get(0).log();
    double mean = growth.mean(0)[age - ages.min()];
    double sd = growth.sd(0)[age - ages.min()];
    DoubleUnaryOperator angle = x -> Math.atan(((log ? Math.log(Math.max(0, x)) : x) - mean) / sd);
    double from = angle.applyAsDouble(own.lower());
    double step = (angle.applyAsDouble(own.upper()) - from) / STEPS;
    double[] values = fish.measurements();
    double sum = 0;
    for (int i = 0; i < STEPS; i++) {
      double z = Math.tan(from + (i + 0.5) * step);
      values[0] = log ? Math.exp(mean + sd * z) : mean + sd * z;
      double part =
          exactDensity(fish.withMeasurements(values), present, growth, age)
              * (log ? values[0] : 1)
              * sd
              * (1 + z * z)
              * step;
      sum += Double.isFinite(part) ? part : 0;
    }
    return own.isOpen() ? sum : sum / own.width();
  }

  private double exactDensity(Fish fish, int[] present, Growth growth, int age) {
    int a = age - ages.min();
    int d = present.length;
    if (d == 0) {
      return 1;
    }
    RealVector residual = new ArrayRealVector(d);
    RealMatrix covariance = MatrixUtils.createRealMatrix(d, d);
    double jacobian = 1;
    for (int i = 0; i < d; i++) {
      MeasurementSpec spec = model.spec().measurements().get(present[i]);
      double x = fish.measurement(present[i]);
      jacobian /= spec.log() ? x : 1;
      residual.setEntry(i, (spec.log() ? Math.log(x) : x) - growth.mean(present[i])[a]);
      for (int j = 0; j < d; j++) {
        String name = "cor[x" + present[Math.min(i, j)] + ",x" + present[Math.max(i, j)] + "]";
        double correlation =
            i == j ? 1 : value.getOrDefault(name + "[" + age + "]", value.getOrDefault(name, 0.0));
        covariance.setEntry(
            i, j, correlation * growth.sd(present[i])[a] * growth.sd(present[j])[a]);
      }
    }
    LUDecomposition lu = new LUDecomposition(covariance);
    double distance = residual.dotProduct(lu.getSolver().solve(residual));
    Double df = model.spec().studentDf();
    double kernel =
        df == null
            ? Math.exp(-distance / 2) / Math.pow(2 * Math.PI, d / 2.0)
            : Gamma.gamma((df + d) / 2)
                / Gamma.gamma(df / 2)
                / Math.pow(df * Math.PI, d / 2.0)
                * Math.pow(1 + distance / df, -(df + d) / 2);
    return jacobian * kernel / Math.sqrt(lu.getDeterminant());
  }

  private double probability(Reading reading, int age) {
    ReaderSpec reader = model.spec().readers().get(reading.reader());
    if (age < ages.min()) {
      return 0;
    }
    double rate = reader.gross() ? value.get(owner(reader) + ".gross") : 0;
    double total =
        IntStream.rangeClosed(ages.min(), ages.max())
            .mapToDouble(r -> weight(reader, r, age))
            .sum();
    return IntStream.rangeClosed(reading.age(), reading.censored() ? ages.max() : reading.age())
        .mapToDouble(r -> (1 - rate) * weight(reader, r, age) / total + rate / ages.size())
        .sum();
  }

  private double weight(ReaderSpec reader, int reading, int age) {
    int first = Objects.requireNonNullElse(reader.exactThrough(), ages.min() - 1) + 1;
    if (reader.isExact() || age < first || reading < first) {
      return reading == age ? 1 : 0;
    }
    double error = reading - at(reader.column() + ".mean", age);
    double sd = at(reader.column() + ".sd", age);
    return switch (reader.error()) {
      case "normal" -> Math.exp(-error * error / (2 * sd * sd));
      case "exponential" ->
          Math.pow(sd, Math.pow(Math.abs(error), value.get(owner(reader) + ".power")));
      default -> {
        double low = reading == first ? -1e3 : soften((error - 0.5) / sd, reader.soften());
        double high = reading == ages.max() ? 1e3 : soften((error + 0.5) / sd, reader.soften());
        yield Erf.erf(low / Math.sqrt(2), high / Math.sqrt(2)) / 2;
      }
    };
  }

  private static double soften(double z, double limit) {
    return limit > 0 ? limit * Math.tanh(z / limit) : z;
  }

  private static String owner(ReaderSpec reader) {
    return Objects.requireNonNullElse(reader.sd().sameAs(), reader.column());
  }

  private double at(String curve, int age) {
    return value.get(curve + "[" + age + "]");
  }
}
