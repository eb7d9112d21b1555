package org.otobayes.report.tables;

import java.util.ArrayList;
import java.util.List;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Sample;
import org.otobayes.fit.Fit;
import org.otobayes.math.internal.Bins;
import org.otobayes.model.Composition;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.internal.names.QuantityId;

/** The frequencies of the randomly sampled fish's measurements, and those fish by fitted age. */
public final class Frequencies {
  /** Has the columns {@code composition, measurement, lower, upper, fish}. */
  public static final String BINS = "figures/frequencies.csv";

  /** Has the columns {@code composition, measurement, age, fish}. */
  public static final String AGES = "figures/fitted-ages.csv";

  private static final int MOST_BINS = 80;
  private static final int FEWEST_BINS = 12;

  /** A value more SDs than this from every age's mean would squeeze the rest into a corner. */
  private static final double FAR = 8;

  /** Fewer fish than this share with a measurement may have been chosen by length for it. */
  private static final double NEARLY_ALL = 0.95;

  private final Fit fit;
  private final Model model;
  private final ResultTable.Builder bins =
      ResultTable.withColumns("composition", "measurement", "lower", "upper", "fish");
  private final ResultTable.Builder ages =
      ResultTable.withColumns("composition", "measurement", "age", "fish");
  private boolean any;

  private Frequencies(Fit fit) {
    this.fit = fit;
    this.model = fit.model();
  }

  /** The results with the two tables, if the fit has estimates and a random sample to show. */
  public static Results addTo(Results results, Fit fit) {
    if (fit.posterior() == null && fit.ml().point() == null) {
      return results;
    }
    Frequencies tables = new Frequencies(fit);
    for (int c = 0; c < fit.model().compositions().size(); c++) {
      for (int m = 0; m < fit.model().data().measurements().size(); m++) {
        tables.add(c, m);
      }
    }
    return tables.any
        ? results.withTable(BINS, tables.bins.build()).withTable(AGES, tables.ages.build())
        : results;
  }

  private void add(int c, int m) {
    List<Fish> measured = new ArrayList<>();
    double all = 0;
    double total = 0;
    List<Sample> samples = model.tallied().samples();
    for (int s = 0; s < samples.size(); s++) {
      if (model.compositionsOf(s).contains(c) && samples.get(s).design() == Design.RANDOM) {
        for (Fish fish : model.compositions().get(c).partOf(samples.get(s)).fish()) {
          all += fish.count();
          if (!Double.isNaN(fish.measurement(m))) {
            measured.add(fish);
            total += fish.count();
          }
        }
      }
    }
    Composition composition = model.compositions().get(c);
    boolean representative = m == model.structure().lengthIndex() || total >= NEARLY_ALL * all;
    if (representative && addBins(composition.label(), m, measured, total)) {
      any = true;
      String name = model.data().measurements().get(m);
      for (int age = model.ages().min(); age <= model.ages().max(); age++) {
        ages.add(composition.label(), name, age, total * fit.estimate(composition.variable(age)));
      }
    }
  }

  private boolean addBins(String label, int m, List<Fish> all, double total) {
    MeasurementSpec spec = model.spec().measurements().get(m);
    // An open class has no bar: its fish lie anywhere under the rest of the curve.
    List<Fish> measured = all.stream().filter(fish -> !fish.isInOpenClass(m)).toList();
    double[] plausible = plausible(spec);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (Fish fish : measured) {
      double value = fish.measurement(m);
      if (value >= plausible[0] && value <= plausible[1]) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
    if (!(most > least)) {
      return false;
    }
    double step = spec.classWidth() > 0 ? spec.classWidth() : model.recordingStep(m);
    step =
        measured.stream().mapToDouble(fish -> fish.sizeClass(m, 0).width()).reduce(step, Math::max);
    double wanted = Math.max(FEWEST_BINS, Math.min(MOST_BINS, 2 * Math.sqrt(total)));
    double finest = (most - least) / wanted;
    double width =
        step > 0 ? step * Bins.roundUp(Math.max(1, finest / step)) : Bins.roundUp(finest);
    // Edges lie between recorded values, so that every class holds equally many of those.
    double from = step > 0 ? least - step / 2 : Math.floor(least / width) * width;
    double[] counts = new double[(int) ((most - from) / width) + 1];
    for (Fish fish : measured) {
      double value = fish.measurement(m);
      if (value >= least && value <= most) {
        counts[(int) ((value - from) / width)] += fish.count();
      }
    }
    for (int i = 0; i < counts.length; i++) {
      bins.add(label, spec.column(), from + i * width, from + (i + 1) * width, counts[i]);
    }
    return true;
  }

  private double[] plausible(MeasurementSpec spec) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int age = model.ages().min(); age <= model.ages().max(); age++) {
      double mean = fit.estimate(QuantityId.mean(spec.column()).at(age).name());
      double reach = FAR * fit.estimate(QuantityId.sd(spec.column()).at(age).name());
      low = Math.min(low, mean - reach);
      high = Math.max(high, mean + reach);
    }
    return spec.log() ? new double[] {Math.exp(low), Math.exp(high)} : new double[] {low, high};
  }
}
