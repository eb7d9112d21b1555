package org.otobayes.model.internal.priors;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otobayes.data.AgeRange;
import org.otobayes.error.InputException;
import org.otobayes.math.internal.WeightedValues;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.structure.Observations;

/**
 * Quick, outlier-resistant summaries of the data that give a {@link Guide} to every curve. All of
 * them scale with the measurements' units.
 */
public final class Pilot {
  /** A plus group lies off the curve, so the oldest age's departures are this much larger. */
  private static final double OLDEST_MEAN_DEPARTURE = 3;

  private static final double OLDEST_SD_DEPARTURE = 2;

  /** The shapes tried for a growth curve, times the span of the ages. */
  private static final double[] BENDS = {
    0.25, 0.5, 1, 1.5, 2, 2.7, 3.7, 5, 7, 10, -0.5, -1, -2, -3
  };

  /** Residuals are pulled in to this many robust SDs. */
  private static final double CLIP = 4;

  /** With no tied values an SD is still kept above this share of the usual one. */
  private static final double LEAST_SD = 1e-4;

  private final Structure structure;
  private final Observations rows;
  private final int size;
  private final Map<String, Guide> guides = new HashMap<>();
  private final WeightedValues readAges = new WeightedValues();
  private final double[] centres;
  private final double[] scales;
  private final double[] steps;
  private final double[] coarsestSteps;
  private final double[] smallest;
  private boolean tiedToAges;

  public Pilot(Structure structure, Observations rows) {
    this.structure = structure;
    this.rows = rows;
    this.size = structure.ages().size();
    for (int row = 0; row < rows.size(); row++) {
      if (rows.roughAge(row) >= 0) {
        readAges.add(rows.roughAge(row), rows.count(row));
      }
    }
    int measurements = structure.spec().measurements().size();
    this.centres = new double[measurements];
    this.scales = new double[measurements];
    this.steps = new double[measurements];
    this.coarsestSteps = new double[measurements];
    this.smallest = new double[measurements];
    for (int m = 0; m < measurements; m++) {
      measurement(m);
    }
    structure.spec().readers().forEach(this::reader);
  }

  /** The guide to the mean or SD of this name. */
  public Guide guide(String curve) {
    return requireNonNull(guides.get(curve));
  }

  /** The mean of one measurement over all fish, on the modelled scale. */
  public double centre(int measurement) {
    return centres[measurement];
  }

  /** The SD of one measurement over all fish, on the modelled scale. */
  public double scale(int measurement) {
    return scales[measurement];
  }

  /** The usual gap between one measurement's distinct values, as recorded; 0 if few are tied. */
  public double step(int measurement) {
    return steps[measurement];
  }

  /** The {@link #step}, or the wider one between heaps if many fish were rounded more coarsely. */
  public double coarsestStep(int measurement) {
    return coarsestSteps[measurement];
  }

  /**
   * The least SD at each age that one measurement can resolve, on the modelled scale. At half a
   * step, the densities at all the steps sum to within 2% of what they should. Classes cannot tell
   * SDs below a quarter of their width apart.
   */
  public double[] resolution(int m, MeasurementSpec spec) {
    Guide mean = guide(QuantityId.mean(spec.column()).name());
    double least = spec.classWidth() > 0 ? spec.classWidth() / 4 : coarsestSteps[m] / 2;
    return Arrays.stream(mean.typical)
        .map(typical -> spec.log() ? least / Math.exp(Math.max(typical, smallest[m])) : least)
        .map(sd -> Math.max(sd, LEAST_SD * mean.unit))
        .toArray();
  }

  /** The least of one measurement's values, on the modelled scale. */
  public double smallest(int measurement) {
    return smallest[measurement];
  }

  /** The SD of the least variable of the usual ages, roughly, on the modelled scale. */
  public double narrowSd(MeasurementSpec spec) {
    Guide sd = guide(QuantityId.sd(spec.column()).name());
    return Math.min(sd.typical[sd.young], sd.typical[sd.old]);
  }

  /** What a width on the recorded scale amounts to on the modelled one, among small fish. */
  public double modelledWidth(MeasurementSpec spec, double width) {
    Guide mean = guide(QuantityId.mean(spec.column()).name());
    return spec.log()
        ? width / Math.exp(Math.min(mean.typical[mean.young], mean.typical[mean.old]))
        : width;
  }

  /** How many SDs of the least variable age a width on the recorded scale amounts to. */
  public double inSds(MeasurementSpec spec, double width) {
    Guide mean = guide(QuantityId.mean(spec.column()).name());
    Guide sd = guide(QuantityId.sd(spec.column()).name());
    double most = 0;
    for (int a = mean.young; a <= mean.old; a++) {
      most = Math.max(most, width / sd.typical[a] / (spec.log() ? Math.exp(mean.typical[a]) : 1));
    }
    return most;
  }

  /** Whether some measurement was made on aged fish of at least two ages. */
  public boolean tiesMeasurementsToAges() {
    return tiedToAges;
  }

  private boolean hasAgedFish() {
    return readAges.total() > 0;
  }

  private Guide newGuide(String curve) {
    Guide guide = new Guide(size);
    if (hasAgedFish()) {
      guide.young = (int) readAges.quantile(0.1);
      guide.old = (int) readAges.quantile(0.9);
      guide.span = (int) Math.max(2, readAges.quantile(1) - readAges.quantile(0));
    }
    guides.put(curve, guide);
    return guide;
  }

  private void reader(ReaderSpec reader) {
    AgeRange ages = structure.ages();
    Guide mean = newGuide(QuantityId.mean(reader.column()).name());
    Guide sd = newGuide(QuantityId.sd(reader.column()).name());
    for (int a = 0; a < size; a++) {
      int age = ages.min() + a;
      mean.typical[a] = age;
      mean.priorSd[a] = 1 + 0.2 * age;
      sd.typical[a] = 0.25 + 0.06 * age;
    }
    mean.unit = 0.5;
  }

  private void measurement(int m) {
    MeasurementSpec spec = structure.spec().measurements().get(m);
    WeightedValues all = new WeightedValues();
    WeightedValues ordinary = new WeightedValues();
    WeightedValues[] byAge = new WeightedValues[size];
    Arrays.setAll(byAge, a -> new WeightedValues());
    for (int row = 0; row < rows.size(); row++) {
      double value = rows.row(row).measured().value(m);
      if (!Double.isNaN(value)) {
        double modelled = spec.log() ? Math.log(value) : value;
        all.add(modelled, rows.count(row));
        if (rows.row(row).measured().ownClass(m) == null) {
          ordinary.add(modelled, rows.count(row));
        }
        if (rows.roughAge(row) >= 0) {
          byAge[rows.roughAge(row)].add(modelled, rows.count(row));
        }
      }
    }
    if (!(all.quantile(1) > all.quantile(0))) {
      throw InputException.at(
          "column \"" + spec.column() + "\"",
          (all.total() == 0 ? "no fish has a value" : "every fish has the same value")
              + ", so it says nothing about age. Leave this measurement out.");
    }
    centres[m] = all.mean(x -> x);
    scales[m] = all.sd();
    WeightedValues stepped = ordinary.total() > 0 ? ordinary : all;
    steps[m] = stepped.step(x -> spec.log() ? Math.exp(x) : x);
    coarsestSteps[m] =
        Math.max(steps[m], stepped.heapStep(x -> spec.log() ? Math.exp(x) : x, size));
    smallest[m] = all.quantile(0);

    Guide mean = newGuide(QuantityId.mean(spec.column()).name());
    Guide sd = newGuide(QuantityId.sd(spec.column()).name());
    mean.isGrowth = true;
    mean.unit = scales[m] / Math.min(4, Math.sqrt(size));
    Arrays.fill(sd.typical, mean.unit);
    if (Arrays.stream(byAge).filter(values -> values.total() > 0).count() >= 2) {
      summariseAges(byAge, mean, sd, scales[m]);
      fitGrowth(byAge, mean);
      fitSpread(byAge, mean, sd);
      tiedToAges = true;
    } else {
      mean.shape = 1.0 / mean.span;
      boolean falls = fallsWithLength(m, all.quantile(0.5));
      double first = all.quantile(falls ? 0.96 : 0.04);
      double last = all.quantile(falls ? 0.02 : 0.98);
      for (int a = 0; a < size; a++) {
        double along = size == 1 ? 0.5 : rise(mean.shape, a) / rise(mean.shape, size - 1);
        mean.typical[a] = first + along * (last - first);
      }
    }
    for (int a = 0; a < size; a++) {
      double beyond = Math.max(0, Math.max(a - mean.old, mean.young - a)) / (double) mean.span;
      mean.priorSd[a] = scales[m] * (2 + 2 * beyond);
      mean.departureSize[a] = sd.typical[a] / mean.unit;
      mean.precision[a] /= sd.typical[a] * sd.typical[a];
    }
    mean.departureSize[size - 1] *= OLDEST_MEAN_DEPARTURE;
    sd.departureSize[size - 1] *= OLDEST_SD_DEPARTURE;
  }

  /** Whether the longer fish more often have a value of this measurement below its median. */
  private boolean fallsWithLength(int m, double median) {
    boolean log = structure.spec().measurements().get(m).log();
    SimpleRegression line = new SimpleRegression();
    for (int row = 0; row < rows.size(); row++) {
      double length = rows.row(row).measured().value(structure.lengthIndex());
      double value = rows.row(row).measured().value(m);
      if (!Double.isNaN(length + value)) {
        line.addData(length, Math.signum((log ? Math.log(value) : value) - median));
      }
    }
    return line.getSlope() < 0;
  }

  /** Each age's mean and SD, and the pooled SD, with outliers pulled in. */
  private static void summariseAges(WeightedValues[] byAge, Guide mean, Guide sd, double overall) {
    WeightedValues residuals = new WeightedValues();
    for (WeightedValues values : byAge) {
      double median = values.quantile(0.5);
      residuals.addAll(values, x -> Math.abs(x - median));
    }
    double pooledReach = Math.max(CLIP * residuals.quantile(0.8) / 1.28, 0.2 * overall);
    // One more fish, with the SD guessed from the number of ages, keeps tiny samples sane.
    double squares = mean.unit * mean.unit;
    double freedom = 1;
    for (int a = 0; a < byAge.length; a++) {
      double count = byAge[a].total();
      if (count > 0) {
        double median = byAge[a].quantile(0.5);
        WeightedValues clipped = new WeightedValues();
        double quartiles = count < 5 ? 0 : byAge[a].quantile(0.75) - byAge[a].quantile(0.25);
        double reach = Math.max(pooledReach, CLIP * quartiles / 1.35);
        clipped.addAll(byAge[a], x -> Math.max(median - reach, Math.min(median + reach, x)));
        mean.observed[a] = clipped.mean(x -> x);
        mean.precision[a] = count;
        double sum = count * clipped.sd() * clipped.sd();
        squares += sum;
        freedom += Math.max(0, count - 1);
        if (count >= 3 && clipped.sd() > 1e-3 * overall) {
          sd.observed[a] = 0.5 * Math.log(sum / (count - 1));
          sd.precision[a] = 2 * (count - 1);
        }
      }
    }
    mean.unit = Math.sqrt(squares / freedom);
  }

  /** The best of a grid of curvilinear curves through the means at age. */
  private void fitGrowth(WeightedValues[] byAge, Guide mean) {
    double least = Double.POSITIVE_INFINITY;
    // Weights bend upwards, but such a curve cannot be carried far beyond the data.
    boolean coversAges = size - 1 - readAges.quantile(1) <= 0.25 * mean.span;
    for (double bend : BENDS) {
      if (bend < 0 && !coversAges) {
        continue;
      }
      double shape = bend / mean.span;
      SimpleRegression line = new SimpleRegression();
      for (int a = 0; a < size; a++) {
        for (int copies = 0; copies < Math.min(10, byAge[a].total()); copies++) {
          line.addData(rise(shape, a - mean.young), mean.observed[a]);
        }
      }
      if (line.getSumSquaredErrors() < least - 1e-9 * line.getTotalSumSquares()) {
        least = line.getSumSquaredErrors();
        mean.shape = shape;
        // Far below the youngest fish a sharply bent curve plunges, so it goes on straight there.
        int youngest = (int) readAges.quantile(0) - mean.young;
        double step = rise(shape, youngest + 1) - rise(shape, youngest);
        for (int a = 0; a < size; a++) {
          int t = a - mean.young;
          mean.typical[a] =
              line.predict(
                  t >= youngest ? rise(shape, t) : rise(shape, youngest) - step * (youngest - t));
        }
      }
    }
  }

  /**
   * SDs that are a power of age, kept within the range of those seen at well-sampled ages or a
   * factor of 2 of the pooled SD.
   */
  private void fitSpread(WeightedValues[] byAge, Guide mean, Guide sd) {
    double youngest = readAges.quantile(0);
    double pooled = Math.log(mean.unit);
    double least = pooled - Math.log(2);
    double most = pooled + Math.log(2);
    SimpleRegression line = new SimpleRegression();
    for (int a = (int) youngest; a <= readAges.quantile(1); a++) {
      double x = Math.log(a - youngest + 1);
      line.addData(x, pooled);
      for (int copies = 0;
          sd.precision[a] > 0 && copies < Math.min(20, byAge[a].total());
          copies++) {
        line.addData(x, sd.observed[a]);
      }
      if (sd.precision[a] > 0 && byAge[a].total() >= 8) {
        least = Math.min(least, sd.observed[a]);
        most = Math.max(most, sd.observed[a]);
      }
    }
    for (int a = 0; a < size; a++) {
      double log = line.predict(Math.log(Math.max(0, a - youngest) + 1));
      sd.typical[a] = Math.exp(Math.max(least, Math.min(most, log)));
    }
  }

  private static double rise(double shape, int years) {
    return -Math.expm1(-shape * years);
  }
}
