package org.otobayes.fit.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.otobayes.math.Matrices;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.Point;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.internal.likelihood.Features;
import org.otobayes.model.internal.names.QuantityId;

/** The SDs that press on their floors at one point of a model, and what follows from that. */
public final class Floors {
  /** An SD below this multiple of the least that the data resolve is pressing on its floor. */
  private static final double PRESSING = 1.1;

  /** An age with fewer fish than this does not affect the likelihood. */
  private static final double NO_FISH = 0.05;

  /** At the floor, rounding adds up to a twelfth to each fish's log density; these add under 1. */
  private static final double FEW_FISH = 10;

  /**
   * A correlation whose square is this near 1 has got there, or is going if a search was cut off.
   */
  private static final double PERFECT = 1e-4;

  private static final double NEARLY_PERFECT = 1e-2;

  private record Pressed(int measurement, int age, double sd, double fish) {}

  private final Model model;
  private final double[] theta;
  private final double[] fish;
  private final List<Pressed> pressed = new ArrayList<>();

  /** Looks at every measurement and age. */
  public Floors(Model model, Point point) {
    this.model = model;
    this.theta = point.theta();
    this.fish = new double[model.ages().size()];
    for (int s = 0; s < model.data().samples().size(); s++) {
      double size = model.tallied().samples().get(s).size();
      for (int c : model.compositionsOf(s)) {
        Matrices.addScaled(size * point.share(c), point.proportions(c), fish);
      }
    }
    for (int m = 0; m < model.spec().measurements().size(); m++) {
      Curve curve = model.structure().sdCurve(m);
      double[] sd = curve.values(theta);
      for (int a = 0; a < sd.length; a++) {
        if (sd[a] < PRESSING * curve.resolution(a) && fish[a] > NO_FISH) {
          pressed.add(new Pressed(m, a, sd[a], fish[a]));
        }
      }
    }
    pressed.sort(Comparator.comparingDouble(Pressed::fish).reversed());
  }

  /**
   * The stated model with classes for each rounded measurement on whose floor many fish press;
   * empty if there is none.
   */
  public Optional<ModelSpec> inClasses(ModelSpec stated) {
    List<MeasurementSpec> measurements = new ArrayList<>(stated.measurements());
    long room =
        Features.MOST_IN_CLASSES
            - model.spec().measurements().stream().filter(m -> m.classWidth() > 0).count();
    pressed.stream()
        .filter(one -> one.fish >= FEW_FISH)
        .map(Pressed::measurement)
        .filter(m -> spec(m).classWidth() == 0 && model.coarsestStep(m) > 0)
        .distinct()
        .limit(room)
        .forEach(
            m -> {
              MeasurementSpec spec = measurements.get(m);
              double width =
                  new BigDecimal(model.coarsestStep(m)).round(new MathContext(6)).doubleValue();
              measurements.set(m, spec.withClassWidth(width));
            });
    return measurements.equals(stated.measurements())
        ? Optional.empty()
        : Optional.of(stated.withMeasurements(measurements));
  }

  /**
   * What the log-likelihood owes to ages that have shrunk onto a fish or two. Any mixture can gain
   * that way, so it is no reason to prefer one maximum to another.
   */
  public double unearned() {
    return pressed.stream()
        .filter(one -> one.fish < FEW_FISH)
        .mapToDouble(
            one -> one.fish * Math.max(0, Math.log(model.typicalSd(one.measurement) / one.sd)))
        .sum();
  }

  /** What to tell the user of the fit so named, if an SD rests on its floor. */
  public Optional<String> note(String fit) {
    return pressed.stream()
        .findFirst()
        .map(
            one ->
                "In "
                    + fit
                    + ", "
                    + QuantityId.sd(spec(one.measurement).column())
                        .at(model.ages().min() + one.age)
                        .name()
                    + " is as narrow as the recorded values can show, or narrower, so its estimate"
                    + " is a floor and no more. "
                    + (one.fish < FEW_FISH
                        ? "That age has few fish: give the SD a form with fewer parameters."
                        : "Most fish of that age have one value: check that it is not a code."));
  }

  /** The name of a correlation that is all but perfect, where the likelihood has no upper limit. */
  public Optional<String> perfectCorrelation(boolean converged) {
    for (int m = 0; m < model.spec().measurements().size(); m++) {
      for (int other = 0; other < m; other++) {
        double[] correlation = model.structure().correlation(other, m, theta);
        for (int a = 0; a < correlation.length; a++) {
          double gap = 1 - correlation[a] * correlation[a];
          if (gap < (converged ? PERFECT : NEARLY_PERFECT) && fish[a] > NO_FISH) {
            return Optional.of(
                QuantityId.correlation(spec(other).column(), spec(m).column()).name());
          }
        }
      }
    }
    return Optional.empty();
  }

  private MeasurementSpec spec(int measurement) {
    return model.spec().measurements().get(measurement);
  }
}
