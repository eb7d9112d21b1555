package org.otobayes.fit.carry;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Normal;
import org.otobayes.math.Streams;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.Parameter.Source;
import org.otobayes.model.Slot;
import org.otobayes.model.Space;
import org.otobayes.model.internal.groups.EffectBlock;
import org.otobayes.prior.Density;
import org.otobayes.prior.Family;
import org.otobayes.prior.Interval;
import org.otobayes.prior.JointPrior;
import org.otobayes.prior.Prior;

/**
 * A model's prior, one parameter at a time and as draws. It leaves out the terms that keep means in
 * order of age, and draws a group's effects independently. An instance belongs to one thread.
 */
final class Marginals {
  /** A departure's prior is averaged over this many quantiles of its curve's spread. */
  private static final int SPREADS = 16;

  private static final int TRIES_WITHIN_BOUNDS = 50;

  private final Model model;
  private final List<Parameter> parameters;
  private final double[] departureSizes;
  private final Map<Slot, Integer> spreadOfEffect = new HashMap<>();
  private final Map<List<Number>, Double> mixtureQuantiles = new HashMap<>();

  Marginals(Model model) {
    this.model = model;
    this.parameters = model.parameters();
    this.departureSizes = departureSizes();
    for (EffectBlock block : model.shrunkenEffects()) {
      for (int i = 0; i < block.size(); i++) {
        departureSizes[block.at() + i] = block.relativeSd(i);
        spreadOfEffect.put(parameters.get(block.at() + i).slot(), block.spreadAt());
      }
    }
  }

  /** A quantile of the prior of the parameter at index {@code k}. */
  double quantile(int k, double probability) {
    Parameter parameter = parameters.get(k);
    Prior own = parameter.prior();
    if (own != null) {
      return parameter.isFixed()
          ? parameter.centre()
          : Density.of(own).quantile(probability, parameter.support());
    }
    Interval link = parameter.slot().link().support();
    Interval support = parameter.support();
    if (parameter.source() == Source.CARRIED) {
      Interval free = new Interval(link.free(support.lower()), link.free(support.upper()));
      return link.constrain(Density.of(carried(parameter)).quantile(probability, free));
    }
    if (parameter.source() == Source.LKJ) {
      double shape = lkj() - 1 + model.spec().measurements().size() / 2.0;
      Interval unit = new Interval((support.lower() + 1) / 2, (support.upper() + 1) / 2);
      return 2 * Density.of(Prior.of(Family.BETA, shape, shape)).quantile(probability, unit) - 1;
    }
    int spread = spreadOf(parameter);
    double standard =
        mixtureQuantiles.computeIfAbsent(
            List.of(spread, probability), key -> mixtureQuantile(spread, probability));
    return Math.max(support.lower(), Math.min(support.upper(), departureSizes[k] * standard));
  }

  /** The prior of the parameter at index {@code k}, in a few words. */
  String describe(int k) {
    Parameter parameter = parameters.get(k);
    Prior own = parameter.prior();
    String text;
    if (own != null) {
      text = describe(own);
    } else if (parameter.source() == Source.CARRIED) {
      text =
          switch (parameter.slot().link()) {
            case IDENTITY -> "joint normal";
            case LOG -> "joint lognormal";
            case LOGIT, CORRELATION -> "joint logit-normal";
          };
    } else if (parameter.source() == Source.LKJ) {
      text = "lkj(" + Words.number(lkj(), 4) + ")";
    } else {
      text = "normal(mean 0, sd " + Words.number(departureSizes[k], 4) + " x spread)";
    }
    Interval link = parameter.slot().link().support();
    Interval bounds = parameter.bounds();
    return text
        + (bounds.lower() > link.lower() ? " above " + Words.number(bounds.lower(), 4) : "")
        + (bounds.upper() < link.upper() ? " below " + Words.number(bounds.upper(), 4) : "");
  }

  private static String describe(Prior prior) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < prior.arguments().size(); i++) {
      parts.add(
          prior.family().arguments().get(i) + " " + Words.number(prior.arguments().get(i), 4));
    }
    return prior.family().key() + "(" + String.join(", ", parts) + ")";
  }

  /** Draws of all the parameters, which are the same on every call. */
  double[][] draws(int count) {
    UniformRandomProvider random = Streams.of(1, 0);
    int[] joint =
        IntStream.range(0, model.structure().slots().size())
            .filter(k -> parameters.get(k).source() == Source.CARRIED)
            .toArray();
    CarriedDensity carried = joint.length == 0 ? null : carriedDensity(joint);
    double[][] draws = new double[count][parameters.size()];
    for (double[] theta : draws) {
      if (carried != null) {
        drawCarried(joint, carried, random, theta);
      }
      for (int k = 0; k < theta.length; k++) {
        Parameter parameter = parameters.get(k);
        if (parameter.source() == Source.SHRUNKEN) {
          theta[k] =
              theta[spreadOf(parameter)] * departureSizes[k] * Normal.quantile(uniform(random));
        } else if (Arrays.binarySearch(joint, k) < 0) {
          theta[k] = quantile(k, uniform(random));
        }
      }
    }
    return draws;
  }

  private CarriedDensity carriedDensity(int[] joint) {
    JointPrior prior = requireNonNull(model.spec().priors().carried());
    return prior.refinement() instanceof CarriedDensity.Refinement refinement
        ? refinement.over(joint)
        : new CarriedDensity(model.structure(), prior, null, 0, joint);
  }

  /** Draws until the values are within their bounds, and in the end takes the centre. */
  private void drawCarried(
      int[] joint, CarriedDensity carried, UniformRandomProvider random, double[] theta) {
    double[] scores = new double[joint.length];
    for (int attempt = 0; attempt < TRIES_WITHIN_BOUNDS; attempt++) {
      Arrays.setAll(scores, i -> Normal.quantile(uniform(random)));
      carried.place(scores, theta);
      if (Arrays.stream(joint).allMatch(k -> parameters.get(k).support().contains(theta[k]))) {
        return;
      }
    }
    Arrays.stream(joint).forEach(k -> theta[k] = parameters.get(k).centre());
  }

  private static double uniform(UniformRandomProvider random) {
    return Math.max(1e-12, random.nextDouble());
  }

  /** A carried parameter's normal, on its link's scale. */
  private Prior carried(Parameter parameter) {
    JointPrior joint = requireNonNull(model.spec().priors().carried());
    int i = joint.parameters().indexOf(parameter.name());
    return Prior.normal(joint.mean().get(i), Math.sqrt(joint.covariance().get(i).get(i)));
  }

  private double lkj() {
    return requireNonNullElse(model.spec().priors().lkj(), 1.0);
  }

  private int spreadOf(Parameter departure) {
    return spreadOfEffect.containsKey(departure.slot())
        ? spreadOfEffect.get(departure.slot())
        : model.structure().curve(departure.slot().curve()).departuresAt() - 1;
  }

  /** A quantile of a standard normal times the spread at this index. */
  private double mixtureQuantile(int spread, double probability) {
    if (probability == 0.5) {
      return 0;
    }
    double[] sds = new double[SPREADS];
    Arrays.setAll(sds, i -> quantile(spread, (i + 0.5) / SPREADS));
    double low = 0;
    double high = sds[SPREADS - 1] * Math.abs(Normal.quantile(probability));
    for (int step = 0; step < 20; step++) {
      double middle = (low + high) / 2;
      double tail = 0;
      for (double sd : sds) {
        tail += Normal.cdf(-middle / sd) / SPREADS;
      }
      if (tail > Math.min(probability, 1 - probability)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.copySign((low + high) / 2, probability - 0.5);
  }

  /**
   * Each shrunken departure's SD as a multiple of its spread, read from the curvature of the
   * model's own log prior. The spreads are made small so that no other term counts.
   */
  private double[] departureSizes() {
    double[] sizes = new double[parameters.size()];
    int[] shrunken =
        IntStream.range(0, sizes.length)
            .filter(k -> parameters.get(k).source() == Source.SHRUNKEN)
            .filter(k -> parameters.get(k).slot().part() == Slot.Part.DEPARTURE)
            .toArray();
    if (shrunken.length == 0) {
      return sizes;
    }
    double[] theta = parameters.stream().mapToDouble(Parameter::start).toArray();
    for (int k : shrunken) {
      Parameter spread = parameters.get(spreadOf(parameters.get(k)));
      double small = spread.start() / 1000;
      theta[spreadOf(parameters.get(k))] =
          !spread.isFixed() && spread.support().contains(small) ? small : spread.start();
    }
    double[][] even = new double[model.compositions().size()][model.ages().size()];
    Arrays.stream(even).forEach(row -> Arrays.fill(row, 1.0 / row.length));
    Space space = model.posterior();
    Space.Decoder decoder = space.decoder();
    decoder.moveTo(space.position(model.point(theta, even)));
    double level = decoder.logPrior();
    for (int k : shrunken) {
      double spread = theta[spreadOf(parameters.get(k))];
      double start = theta[k];
      theta[k] =
          parameters.get(k).support().contains(start + spread) ? start + spread : start - spread;
      decoder.moveTo(space.position(model.point(theta, even)));
      double squares = (theta[k] * theta[k] - start * start) / (spread * spread);
      double size = Math.sqrt(squares / (2 * (level - decoder.logPrior())));
      sizes[k] = Double.isFinite(size) ? size : 1;
      theta[k] = start;
    }
    return sizes;
  }
}
