package org.otobayes.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.otobayes.data.AgeRange;
import org.otobayes.math.Draws;
import org.otobayes.model.internal.structure.State;

/** Makes a model's points from stated values, or from its draws. */
final class Points {
  private Points() {}

  static Point of(Model model, double[] theta, double[][] proportions) {
    State point = model.emptyState();
    System.arraycopy(theta, 0, point.theta, 0, model.parameters().size());
    for (int c = 0; c < model.compositions().size(); c++) {
      for (int a = 0; a < model.ages().size(); a++) {
        point.logProportions[c][a] = Math.log(proportions[c][a]);
      }
    }
    model.populations().weighSexes(point);
    return model.pointOf(point);
  }

  static IntFunction<Point> drawn(Model model, Draws draws) {
    AgeRange ages = model.ages();
    int[] thetaColumns =
        model.parameters().stream().mapToInt(p -> draws.indexOf(p.name())).toArray();
    List<Variable> mixing = Reported.mixing(model.compositions(), ages);
    int[] youngest = new int[model.compositions().size()];
    Arrays.setAll(
        youngest,
        c ->
            draws.indexOf(
                model.isKey()
                    ? mixing.get(c * ages.size()).name()
                    : model.compositions().get(c).variable(ages.min())));
    return draw -> {
      double[] theta = new double[thetaColumns.length];
      Arrays.setAll(theta, k -> draws.value(thetaColumns[k], draw));
      double[][] proportions = new double[youngest.length][ages.size()];
      for (int c = 0; c < youngest.length; c++) {
        for (int a = 0; a < ages.size(); a++) {
          proportions[c][a] = draws.value(youngest[c] + a, draw);
        }
      }
      return of(model, theta, proportions);
    };
  }
}
