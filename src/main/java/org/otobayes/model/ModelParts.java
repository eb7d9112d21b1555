package org.otobayes.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.math.internal.Once;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.internal.coordinates.Simplex;
import org.otobayes.model.internal.groups.Effects;
import org.otobayes.model.internal.groups.GrowthEffects;
import org.otobayes.model.internal.groups.Populations;
import org.otobayes.model.internal.lengths.LengthCounts;
import org.otobayes.model.internal.likelihood.Features;
import org.otobayes.model.internal.priors.CompositionLayouts;
import org.otobayes.model.internal.priors.DefaultDirichlet;
import org.otobayes.model.internal.priors.DefaultPriors;
import org.otobayes.model.internal.priors.Pilot;
import org.otobayes.model.internal.priors.PriorAssignment;
import org.otobayes.model.internal.structure.Defaults;
import org.otobayes.model.internal.structure.Identifiability;
import org.otobayes.model.internal.structure.Observations;
import org.otobayes.model.internal.structure.Tallied;
import org.otobayes.model.internal.structure.Variables;
import org.otobayes.prior.Priors;

/** All of a model that does not depend on how far its lengths count, built in order. */
final class ModelParts {
  final Structure structure;
  final Observations rows;
  final Once<Tallied> tallied;
  final Pilot pilot;
  final CompositionLayouts layouts;
  final Effects effects;
  final GrowthEffects growth;
  final Populations populations;
  final List<Parameter> parameters;
  final Variables variables;
  final Features features;
  final LengthCounts lengthCounts;
  final ModelSpec spec;

  /** On the defaults that were chosen, and the declarations that were not used. */
  final List<String> notes = new ArrayList<>();

  ModelParts(ModelSpec stated, FishData data) {
    if (stated.measurements().size() != data.measurements().size()
        || stated.readers().size() != data.readers().size()) {
      throw new IllegalArgumentException(
          "the model and the data differ in measurements or readers");
    }
    Identifiability.requireRandomSample(data, stated.groups().pooled());

    AgeRange ages = Defaults.ages(stated, data);
    Structure plain = Structure.of(Defaults.curves(stated, ages, Defaults.agesKnown(stated, data)));
    this.rows = new Observations(plain, data);
    this.tallied = new Once<>(() -> new Tallied(data, rows));
    this.pilot = new Pilot(plain, rows);
    this.structure = plain.withFloors(Defaults.classWidths(stated, plain.spec(), pilot), pilot);
    Priors declared = stated.priors();
    List<Double> dirichlet =
        declared.dirichlet().isEmpty()
            ? DefaultDirichlet.of(rows, ages.size(), structure.lengthIndex())
            : declared.dirichlet();
    this.layouts = new CompositionLayouts(structure, rows, dirichlet);
    this.effects = new Effects(structure.slots().size() + layouts.slopes().size());
    this.growth = new GrowthEffects(structure, pilot, rows, effects);
    this.populations = new Populations(structure, pilot, rows, layouts, effects);
    List<Slot> slots =
        Stream.of(structure.slots(), layouts.slopes(), effects.slots())
            .flatMap(List::stream)
            .toList();
    requireWithinLimit(
        slots.size() + layouts.layouts().stream().mapToInt(Simplex.Layout::classes).sum());
    this.parameters =
        PriorAssignment.assign(slots, declared, new DefaultPriors(structure, pilot, effects));
    boolean correlated = slots.stream().anyMatch(slot -> slot.part() == Slot.Part.CORRELATION);
    Double lkj = correlated ? Objects.requireNonNullElse(declared.lkj(), DefaultPriors.LKJ) : null;
    this.spec =
        structure
            .spec()
            .withPriors(PriorAssignment.spelledOut(parameters, declared, dirichlet, lkj))
            .withLengths(lengths(structure));
    this.variables =
        new Variables(
            structure, rows.compositions(), parameters, growth, rows.growthGroups().meanTime());
    this.features = new Features(spec.measurements(), pilot);
    this.lengthCounts =
        new LengthCounts(rows, structure.lengthIndex(), structure.spec().groups().pooled());
    Defaults.classNotes(stated, spec).forEach(notes::add);
    if (declared.lkj() != null && !correlated) {
      notes.add("The prior for cor is not used, because this model has no correlations.");
    }
  }

  private static @Nullable Lengths lengths(Structure structure) {
    int length = structure.lengthIndex();
    if (length < 0) {
      return null;
    }
    boolean smooth = structure.meanCurve(length).departuresAt() != Curve.RIGID;
    return Objects.requireNonNullElse(
        structure.spec().lengths(), smooth ? Lengths.AUTO : Lengths.MIXTURE);
  }

  private static void requireWithinLimit(int count) {
    if (count > Limits.PARAMETERS) {
      throw new InputException(
          "the model has "
              + count
              + " parameters and proportions, and the limit is "
              + Limits.PARAMETERS
              + ". Use fewer ages or compositions, simpler curves, or log-linear tails.");
    }
  }
}
