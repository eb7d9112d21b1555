package org.otobayes.results.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Results;
import org.otobayes.data.internal.LastAge;
import org.otobayes.error.internal.Words;
import org.otobayes.fit.Fit;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.structure.BeyondTheAged;

/** What a fit's results must say of its first and last ages, where the fish give out. */
public final class AgeEnds {
  private final Model model;
  private final BeyondTheAged beyond;

  /** Looks at the model's fish. */
  public AgeEnds(Model model) {
    this.model = model;
    this.beyond = new BeyondTheAged(model.spec(), model.tallied());
  }

  /** What can be said before fitting. */
  public List<Note> notes() {
    return beyond.notes(model.ages());
  }

  /** The last age, as the tables give it. */
  public String last() {
    return model.ages().max() + (beyond.leavesOpen(model.ages()) ? "+" : "");
  }

  /** Finishes the results of a fit of the model: nothing that reads their ages may follow. */
  Results finish(Results results, Fit fit) {
    List<Note> notes = new ArrayList<>();
    for (int m = 0; m < model.spec().measurements().size(); m++) {
      onSize(fit, m).ifPresent(notes::add);
    }
    Results all = results.withNotes(notes);
    return beyond.leavesOpen(model.ages()) ? LastAge.labelled(all, model.ages().max()) : all;
  }

  /** A curve that is carried to ages younger than any fish can pass through 0. */
  private Optional<Note> onSize(Fit fit, int m) {
    MeasurementSpec spec = model.spec().measurements().get(m);
    AgeRange ages = model.ages();
    double mean = meanAt(fit, spec, ages.min());
    String curve = "The growth curve of %s falls".formatted(spec.column());
    if (model.structure().meanCurve(m).isBentAt(mean)) {
      return Optional.of(
          Kind.IMPOSSIBLE_SIZE.note(
              "%s below half of the smallest fish at age %s, and is bent there to stay above 0; %s.mean.first is its value unbent. Sizes at ages with no fish are only placeholders."
                  .formatted(curve, ages.min(), spec.column())));
    }
    boolean positive = model.data().fish().noneMatch(fish -> fish.measurement(m) <= 0);
    return mean <= 0 && positive && !spec.log()
        ? Optional.of(
            Kind.IMPOSSIBLE_SIZE.warning(
                "%s to %s at age %s, where there are no fish. Do not use the sizes at the first ages: start the ages later, or use mean: smooth or transform: log, which stay above 0."
                    .formatted(curve, Words.number(mean, 3), ages.min())))
        : Optional.empty();
  }

  private static double meanAt(Fit fit, MeasurementSpec spec, int age) {
    String name = QuantityId.mean(spec.column()).at(age).name();
    return fit.posterior() == null && fit.ml().point() == null ? Double.NaN : fit.estimate(name);
  }
}
