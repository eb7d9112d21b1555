package org.otobayes.model.internal.priors;

import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.model.Slot;
import org.otobayes.model.Structure;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.internal.groups.Effects;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.prior.Density;
import org.otobayes.prior.Family;
import org.otobayes.prior.Link;
import org.otobayes.prior.Prior;

/** Weakly informative priors for whatever the user has not declared, scaled to the data. */
public final class DefaultPriors {
  /** The LKJ shape: flat, but for keeping away from perfect correlation. */
  public static final double LKJ = 2;

  /** A typical departure of a mean, in SDs of the fish of one age. */
  private static final double MEAN_SPREAD = 0.3;

  /** A typical departure of an SD, on the log scale. */
  private static final double SD_SPREAD = 0.15;

  /**
   * A default.
   *
   * @param prior null for a parameter whose prior is shared with others
   * @param start where the data suggest the parameter lies
   * @param scale a noticeable change in it
   */
  public record Choice(@Nullable Prior prior, double start, double scale) {
    static Choice of(Prior prior, double scale) {
      return new Choice(prior, Density.of(prior).centre(), scale);
    }
  }

  private final Structure structure;
  private final Pilot pilot;
  private final Effects effects;

  public DefaultPriors(Structure structure, Pilot pilot, Effects effects) {
    this.effects = effects;
    this.structure = structure;
    this.pilot = pilot;
  }

  Choice choose(Slot slot) {
    return switch (slot.part()) {
      case VALUE -> value(slot);
      case SHAPE -> shape(slot);
      case SPREAD -> {
        double typical = isSd(slot) ? SD_SPREAD : MEAN_SPREAD * pilot.guide(slot.curve()).unit;
        yield Choice.of(Prior.lognormal(typical, 0.5), typical);
      }
      case DEPARTURE -> new Choice(null, 0, 0.2 * pilot.guide(slot.curve()).unit);
      case EFFECT -> Choice.of(Prior.normal(0, 0.5 + 0.1 * structure.ages().max()), 0.3);
      case EFFECT_WEIGHT -> Choice.of(Prior.normal(0.5, 0.5), 0.3);
      case POWER -> Choice.of(Prior.lognormal(1.3, 0.5), 1);
      case GROSS -> Choice.of(Prior.of(Family.BETA, 1, 50), 0.02);
      case CORRELATION -> new Choice(null, 0, 0.3);
      case TAIL -> Choice.of(Prior.normal(-0.3, 0.5), 0.1);
      case GROUP_SPREAD, GROUP_EFFECT -> effects.choose(slot);
    };
  }

  private Choice value(Slot slot) {
    Guide guide = pilot.guide(slot.curve());
    Curve curve = structure.curve(slot.curve());
    QuantityId id = QuantityId.parse(slot.name());
    int age = guide.positionOf(slot);
    if (slot.link() == Link.LOGIT) {
      double typical = 0.25 / curve.fixedBase(age);
      return Choice.of(Prior.of(Family.BETA, 1.2, 1.2 / typical - 1.2), typical);
    }
    if (isSd(slot)) {
      double base = curve.fixedBase(age);
      if (curve.hasBaseCurve()) {
        Guide mean = pilot.guide(QuantityId.mean(id.column()).name());
        base *= Math.max(Math.abs(mean.typical[age]), mean.unit);
      }
      double typical = guide.typical[age] / base;
      return Choice.of(Prior.lognormal(typical, 0.7), typical);
    }
    if (id.role().equals(QuantityId.RATIO)) {
      return Choice.of(Prior.lognormal(1, 0.2), 0.05);
    }
    if (slot.link() == Link.LOG) {
      if (guide.typical[guide.young] < 0) {
        throw InputException.at(
            slot.curve(),
            "this form is always above 0, and the values it must fit are not. Use"
                + " curvilinear, which on a log scale is the Gompertz curve.");
      }
      return Choice.of(Prior.lognormal(Math.max(guide.typical[age], guide.unit), 1), guide.unit);
    }
    double start =
        guide.precision[age] > 0 && id.hasAge() ? guide.observed[age] : guide.typical[age];
    return new Choice(Prior.normal(guide.typical[age], guide.priorSd[age]), start, guide.unit);
  }

  /** Growth bends over about the span of the data; other curves are centred on a straight line. */
  private Choice shape(Slot slot) {
    Guide guide = pilot.guide(slot.curve());
    boolean growth = guide.isGrowth;
    double sd = (growth ? 3.0 : 2.0) / guide.span;
    return new Choice(
        Prior.normal(growth ? 2.0 / guide.span : 0, sd), guide.shape, 0.5 / guide.span);
  }

  private boolean isSd(Slot slot) {
    return structure.curve(slot.curve()).isSpread();
  }
}
