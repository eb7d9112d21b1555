package org.otobayes.fit.ageing;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.otobayes.fit.Fit;
import org.otobayes.fit.Posterior;
import org.otobayes.math.Draws;
import org.otobayes.math.Matrices;
import org.otobayes.model.Model;
import org.otobayes.model.Point;

/** The points of a fit that derived quantities are averaged over. The fit must have an answer. */
final class FitPoints {
  private FitPoints() {}

  /** At most {@code wanted} evenly spaced draws or, with no posterior, the ML estimates. */
  static List<Point> thinned(Fit fit, int wanted) {
    Posterior posterior = fit.posterior();
    if (posterior == null) {
      return List.of(centre(fit));
    }
    int draws = posterior.draws().size();
    int count = Math.min(wanted, draws);
    IntFunction<Point> point = fit.model().points(posterior.draws());
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      points.add(point.apply((int) ((i + 0.5) * draws / count)));
    }
    return points;
  }

  /** The posterior means or, with no posterior, the ML estimates. */
  static Point centre(Fit fit) {
    Posterior posterior = fit.posterior();
    if (posterior == null) {
      return Objects.requireNonNull(fit.ml().point());
    }
    Model model = fit.model();
    double[] theta = new double[model.parameters().size()];
    for (int k = 0; k < theta.length; k++) {
      theta[k] = mean(posterior.draws(), model.parameters().get(k).name());
    }
    double[][] proportions = new double[model.compositions().size()][model.ages().size()];
    // A key's mixing proportions are not the ones that it reports.
    IntFunction<Point> points = model.points(posterior.draws());
    int draws = posterior.draws().size();
    for (int draw = 0; draw < draws; draw++) {
      Point point = points.apply(draw);
      for (int c = 0; c < proportions.length; c++) {
        Matrices.addScaled(1.0 / draws, point.proportions(c), proportions[c]);
      }
    }
    return model.point(theta, proportions);
  }

  private static double mean(Draws draws, String variable) {
    int column = draws.indexOf(variable);
    double sum = 0;
    for (int draw = 0; draw < draws.size(); draw++) {
      sum += draws.value(column, draw);
    }
    return sum / draws.size();
  }
}
