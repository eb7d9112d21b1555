package org.otobayes.fit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;

/**
 * A model that its measurements' rounding does not distort, with its maximum-likelihood fit.
 *
 * @param model the model as built, or with classes where its fit pressed on an SD's floor
 * @param ml the fit, whose notes tell of any such change
 */
public record Resolved(Model model, MaximumLikelihood ml) {
  /** Fits {@code model}, which was built from {@code stated}, and again in classes if need be. */
  public static Resolved of(Model model, ModelSpec stated, long seed, int threads) {
    MaximumLikelihood first = MaximumLikelihood.of(model, seed, threads);
    Optional<ModelSpec> coarser =
        Optional.ofNullable(first.point()).flatMap(p -> new Floors(model, p).inClasses(stated));
    if (coarser.isEmpty()) {
      return new Resolved(model, first);
    }
    Model classed = Model.of(coarser.get(), model.data());
    MaximumLikelihood ml = MaximumLikelihood.of(classed, seed, threads);
    List<String> notes = new ArrayList<>();
    for (MeasurementSpec spec : coarser.get().measurements()) {
      if (!stated.measurements().contains(spec)) {
        notes.add(
            spec.column()
                + " is rounded to steps of "
                + spec.classWidth()
                + ", and at some age its SD is only about half a step or less, so each value is"
                + " taken as a class of that width. State a classWidth to change that.");
      }
    }
    notes.addAll(ml.notes());
    return new Resolved(
        classed,
        new MaximumLikelihood(
            ml.point(),
            ml.converged(),
            ml.logLikelihood(),
            ml.parameters(),
            ml.fish(),
            ml.estimates(),
            notes));
  }
}
