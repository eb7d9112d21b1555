package org.otobayes.results.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.otobayes.data.Fish;
import org.otobayes.data.Results;
import org.otobayes.data.Traits;
import org.otobayes.fit.Fit;
import org.otobayes.fit.Posterior;
import org.otobayes.model.Composition;
import org.otobayes.model.GroupSpec;
import org.otobayes.model.Growth;
import org.otobayes.model.Model;
import org.otobayes.model.Point;
import org.otobayes.model.internal.names.QuantityId;

/** The mean and SD at age in each composition, over the levels and times of year of its fish. */
final class CompositionGrowth {
  static final String FILE = "growth.csv";

  private static final int MOST_DRAWS = 400;
  private static final int MOST_KINDS = 60;
  private static final double MONTHS = 12;

  /** Fish that grow alike. */
  private record Kind(int sample, Traits traits) {}

  private final Model model;
  private final List<Point> points = new ArrayList<>();
  private final Figures table = new Figures("composition", "curve", "age");
  private final int draws;

  private CompositionGrowth(Fit fit) {
    model = fit.model();
    Posterior posterior = fit.posterior();
    int all = posterior == null ? 0 : posterior.draws().size();
    draws = Math.min(MOST_DRAWS, all);
    if (posterior != null) {
      IntFunction<Point> drawn = model.points(posterior.draws());
      for (int d = 0; d < draws; d++) {
        points.add(drawn.apply((int) ((long) d * all / draws)));
      }
    }
    Point ml = fit.ml().point();
    if (ml != null) {
      points.add(ml);
    }
  }

  static Results add(Results results, Fit fit) {
    if (fit.model().spec().groups().withPooling(false).equals(GroupSpec.NONE)) {
      return results;
    }
    CompositionGrowth growth = new CompositionGrowth(fit);
    for (int c = 0; c < fit.model().compositions().size(); c++) {
      growth.add(c);
    }
    return growth.table.addTo(results, FILE);
  }

  private void add(int c) {
    Composition composition = model.compositions().get(c);
    List<Map.Entry<Kind, Double>> kinds = kinds(c);
    if (composition.nuisance() || kinds.isEmpty()) {
      return;
    }
    List<String> names = model.data().measurements();
    int ages = model.ages().size();
    double total = kinds.stream().mapToDouble(Map.Entry::getValue).sum();
    double[][][] means = new double[names.size()][ages][draws + 1];
    double[][][] squares = new double[names.size()][ages][draws + 1];
    for (int d = 0; d < points.size(); d++) {
      for (Map.Entry<Kind, Double> kind : kinds) {
        Growth growth = model.growth(kind.getKey().sample(), kind.getKey().traits(), points.get(d));
        double share = kind.getValue() / total;
        for (int m = 0; m < names.size(); m++) {
          double[] mean = growth.mean(m);
          double[] sd = growth.sd(m);
          for (int a = 0; a < ages; a++) {
            means[m][a][d] += share * mean[a];
            squares[m][a][d] += share * (mean[a] * mean[a] + sd[a] * sd[a]);
          }
        }
      }
    }
    for (int m = 0; m < names.size(); m++) {
      for (int a = 0; a < ages; a++) {
        double[] mean = means[m][a];
        double[] sd = squares[m][a];
        for (int d = 0; d <= draws; d++) {
          mean[d] = d < points.size() ? mean[d] : Double.NaN;
          sd[d] = Math.sqrt(sd[d] - mean[d] * mean[d]);
        }
      }
      add(composition, QuantityId.mean(names.get(m)), means[m]);
      add(composition, QuantityId.sd(names.get(m)), squares[m]);
    }
  }

  private void add(Composition composition, QuantityId curve, double[][] byAge) {
    for (int a = 0; a < byAge.length; a++) {
      table.addDraws(byAge[a], composition.label(), curve.name(), model.ages().min() + a);
    }
  }

  /** The commonest kinds among a composition's fish, with their numbers. Times go by the month. */
  private List<Map.Entry<Kind, Double>> kinds(int c) {
    Composition composition = model.compositions().get(c);
    Map<Kind, Double> counts = new LinkedHashMap<>();
    for (int s = 0; s < model.data().samples().size(); s++) {
      if (model.compositionsOf(s).contains(c)) {
        for (Fish fish : composition.partOf(model.data().samples().get(s)).fish()) {
          Traits own = fish.traits();
          double time = (Math.floor(MONTHS * own.yearFraction()) + 0.5) / MONTHS;
          Kind kind = new Kind(s, new Traits(composition.sex(), own.levels(), time));
          counts.merge(kind, fish.count(), Double::sum);
        }
      }
    }
    return counts.entrySet().stream()
        .sorted(Map.Entry.<Kind, Double>comparingByValue().reversed())
        .limit(MOST_KINDS)
        .toList();
  }
}
