package org.otobayes.model.internal.priors;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.model.Parameter;
import org.otobayes.model.Parameter.Source;
import org.otobayes.model.Slot;
import org.otobayes.model.Slot.Part;
import org.otobayes.prior.Density;
import org.otobayes.prior.Family;
import org.otobayes.prior.Interval;
import org.otobayes.prior.JointPrior;
import org.otobayes.prior.Prior;
import org.otobayes.prior.PriorRule;
import org.otobayes.prior.Priors;

/** Gives each parameter its prior: a declared one, else a carried one, else the default. */
public final class PriorAssignment {
  private PriorAssignment() {}

  public static List<Parameter> assign(List<Slot> slots, Priors priors, DefaultPriors defaults) {
    // A group's effects have their prior together, so only their spread can be declared.
    List<Slot> open = slots.stream().filter(slot -> slot.part() != Part.GROUP_EFFECT).toList();
    for (PriorRule rule : priors.rules()) {
      if (!rule.optional() && open.stream().noneMatch(slot -> rule.matches(slot.name()))) {
        List<String> names =
            slots.stream().filter(slot -> !slot.isShrunken()).map(Slot::name).toList();
        throw InputException.at(
            rule.origin(),
            "the prior for \""
                + rule.pattern()
                + "\" matches no parameter. "
                + (names.isEmpty()
                    ? "This model has none but p, so remove it."
                    : Suggestions.remedy(rule.pattern(), names)));
      }
    }
    return slots.stream().map(slot -> assign(slot, priors, defaults.choose(slot))).toList();
  }

  /** The declarations that would give exactly these priors, with nothing left to a default. */
  public static Priors spelledOut(
      List<Parameter> parameters, Priors priors, List<Double> dirichlet, @Nullable Double lkj) {
    List<PriorRule> rules = new ArrayList<>();
    for (Parameter parameter : parameters) {
      Interval natural = parameter.slot().link().support();
      Interval bounds = parameter.bounds();
      if (parameter.prior() != null || !bounds.equals(natural)) {
        rules.add(
            new PriorRule(
                parameter.name(),
                parameter.prior(),
                bounds.lower() > natural.lower() ? bounds.lower() : Double.NEGATIVE_INFINITY,
                bounds.upper() < natural.upper() ? bounds.upper() : Double.POSITIVE_INFINITY,
                null,
                parameter.origin()));
      }
    }
    return new Priors(rules, dirichlet, lkj, priors.carried());
  }

  private static Parameter assign(Slot slot, Priors priors, DefaultPriors.Choice fallback) {
    PriorRule rule = slot.part() == Part.GROUP_EFFECT ? null : ruleFor(slot, priors);
    Interval bounds = slot.link().support();
    if (rule != null) {
      bounds = bounds.intersect(new Interval(rule.lower(), rule.upper()));
    }
    JointPrior joint = priors.carried();
    int carried = joint == null ? -1 : joint.parameters().indexOf(slot.name());
    Prior prior = fallback.prior();
    Source source =
        prior != null ? Source.DEFAULT : slot.isShrunken() ? Source.SHRUNKEN : Source.LKJ;
    String origin = "default";
    Interval support = bounds;
    double centre = fallback.start();
    if (rule != null && rule.prior() != null) {
      prior = rule.prior();
      source = Source.DECLARED;
      origin = rule.origin();
      centre = Density.of(prior).centre();
    } else if (joint != null && carried >= 0) {
      prior = null;
      source = Source.CARRIED;
      origin = joint.origin();
      Interval range = joint.links().get(carried).support();
      support = support.intersect(range);
      centre = range.constrain(joint.mean().get(carried));
    }
    if (prior != null) {
      support = support.intersect(Density.of(prior).support());
    }
    String place = rule == null ? origin : rule.origin();
    if (prior != null && prior.family() == Family.FIXED) {
      boolean zeroRate = slot.part() == Part.GROSS && centre == 0;
      if (!slot.link().support().contains(centre) && !zeroRate) {
        throw InputException.at(
            place, slot.name() + " cannot be fixed at " + centre + ". " + allowed(slot));
      }
      return new Parameter(slot, source, origin, prior, bounds, support, centre, centre, 1);
    }
    if (support.isEmpty()) {
      throw InputException.at(
          place,
          "the prior and bounds leave " + slot.name() + " no possible value. " + allowed(slot));
    }
    if (rule != null && rule.start() != null) {
      centre = rule.start();
    }
    double scale = fallback.scale();
    return new Parameter(
        slot,
        source,
        origin,
        prior,
        bounds,
        support,
        support.pullInside(fallback.start(), scale),
        support.pullInside(centre, scale),
        scale);
  }

  /**
   * A pattern such as {@code length.mean.*} is meant for the curve's values, so it reaches a smooth
   * curve's spread or departures only if it says the word.
   */
  private static @Nullable PriorRule ruleFor(Slot slot, Priors priors) {
    String word = slot.isSpread() ? "spread" : slot.part() == Part.DEPARTURE ? "departure" : "";
    List<PriorRule> rules =
        priors.rules().stream().filter(rule -> rule.pattern().contains(word)).toList();
    return rules.isEmpty()
        ? null
        : new Priors(rules, List.of(), null, null).ruleFor(slot.name()).orElse(null);
  }

  private static String allowed(Slot slot) {
    return switch (slot.link()) {
      case IDENTITY -> "Widen the bounds.";
      case LOG -> "It must be above 0.";
      case LOGIT -> "It must lie between 0 and 1.";
      case CORRELATION -> "It must lie between -1 and 1.";
    };
  }
}
