package org.otobayes.fit.carry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;
import org.otobayes.fit.carry.CurveConversion.Term;
import org.otobayes.math.Matrices;
import org.otobayes.math.Normal;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.Slot;
import org.otobayes.model.Slot.Part;
import org.otobayes.model.Structure;
import org.otobayes.model.curve.Forms;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.prior.JointPrior;
import org.otobayes.prior.Link;

/**
 * Restates one snapshot in the parameters of a new model, by the delta method, which keeps each
 * curve's value and first-order variance at the ages that the two share.
 */
final class Translation {
  /** The room given to a value split off from a stiffer curve: in logs, or in within-age SDs. */
  private static final double LOOSE_LOG = 0.15;

  private static final double LOOSE_MEAN = 0.3;

  /** The SD given to a parameter that had none, relative to its size. */
  private static final double NEARLY_FIXED = 1e-3;

  private final Snapshot snapshot;
  private final Moments old;
  private final Structure target;
  private final boolean gathersOlder;

  /** How much later in the year the new fish were caught; 0 unless both fits say. */
  private final double later;

  private final String origin;
  private final Set<String> claimed;
  private final List<String> notes;
  private final List<Term> terms = new ArrayList<>();
  private final Set<String> used = new HashSet<>();

  /**
   * Prepares to translate.
   *
   * @param gathersOlder whether the new model's oldest age also stands for older fish
   * @param timeOfYear the time that the new curves describe, or NaN
   * @param claimed the curves that later snapshots have served, to which this one's are added
   * @param notes receives what the user should be told
   */
  Translation(
      Snapshot snapshot,
      Structure target,
      boolean gathersOlder,
      double timeOfYear,
      String origin,
      Set<String> claimed,
      List<String> notes) {
    this.snapshot = snapshot;
    this.old = new Moments(snapshot);
    this.target = target;
    this.gathersOlder = gathersOlder;
    this.later =
        Double.isNaN(timeOfYear - snapshot.timeOfYear()) ? 0 : timeOfYear - snapshot.timeOfYear();
    this.origin = origin;
    this.claimed = claimed;
    this.notes = notes;
  }

  /** The normal over the new parameters that this snapshot can serve; it may have none. */
  JointPrior translate() {
    ModelSpec spec = target.spec();
    List<StatedCurve> curves = StatedCurve.all(spec);
    for (StatedCurve curve : curves) {
      if (curve.owner(spec).equals(curve) && !claimed.contains(curve.name())) {
        Stream.concat(Stream.of(curve), curves.stream().filter(c -> c.owner(spec).equals(curve)))
            .flatMap(sharer -> sharer.of(sharer.column(), snapshot.model()).stream())
            .findFirst()
            .ifPresent(earlier -> curve(curve, earlier));
      }
    }
    List<MeasurementSpec> measurements = spec.measurements();
    for (int i = 0; i < measurements.size(); i++) {
      for (int j = i + 1; j < measurements.size(); j++) {
        correlation(measurements.get(i), measurements.get(j));
      }
    }
    effects();
    return normal();
  }

  private void curve(StatedCurve curve, StatedCurve earlier) {
    claimed.add(curve.name());
    StatedCurve owner = earlier.owner(snapshot.model());
    CurveSpec from = requireNonNull(owner.spec());
    CurveSpec to = requireNonNull(curve.spec());
    List<Slot> slots = slotsOf(curve.name());
    if (slots.isEmpty() || List.of(Forms.UNBIASED, Forms.EFFECT).contains(from.form())) {
      return;
    }
    boolean grows = !curve.reader() && curve.which().equals(StatedCurve.MEAN);
    CurveConversion conversion =
        new CurveConversion(old, owner.name(), from, to, target.ages(), grows ? later : 0);
    if (!curve.scale().equals(earlier.scale())) {
      refuseUnlessDeclared(curve, slots, earlier.scale(), curve.scale());
      return;
    }
    if (!conversion.isPossible()) {
      refuseUnlessDeclared(curve, slots, "the form " + form(from), "the form " + form(to));
      return;
    }
    if (!from.form().equals(to.form())) {
      notes.add("%s was converted from %s to %s.".formatted(curve.name(), form(from), form(to)));
    }
    boolean again = !used.add(owner.name());
    double factor = curve.reader() || curve.which().equals(StatedCurve.MEAN) ? 1 : scaleFactor();
    for (Term term : conversion.terms(slots)) {
      double times = term.slot().part() == Part.VALUE ? factor : 1;
      if (!isAtMovedPlusGroup(term.slot())) {
        terms.add(
            new Term(
                term.slot(),
                theta -> times * term.value().applyAsDouble(theta),
                term.loose() || again));
      }
    }
    if (curve.reader() && curve.which().equals(StatedCurve.SD)) {
      byName(
          QuantityId.gross(curve.column()).name(), QuantityId.gross(owner.column()).name(), again);
      byName(
          QuantityId.power(curve.column()).name(), QuantityId.power(owner.column()).name(), again);
    }
  }

  private static String form(CurveSpec curve) {
    return curve.form()
        + (curve.cv() ? " in the CV" : "")
        + (curve.offset() == 0 ? "" : " with offset " + Words.number(curve.offset(), 4));
  }

  private void refuseUnlessDeclared(StatedCurve curve, List<Slot> slots, String was, String is) {
    boolean declared =
        slots.stream()
            .filter(slot -> slot.part() == Part.VALUE)
            .allMatch(
                slot ->
                    target
                        .spec()
                        .priors()
                        .ruleFor(slot.name())
                        .filter(rule -> rule.prior() != null)
                        .isPresent());
    if (!declared) {
      throw InputException.at(
          origin,
          ("%s was fitted with %s and now has %s, so it cannot be carried over. Go back to %s, fit"
                  + " the earlier data again with %s, or declare a prior for \"%s*\".")
              .formatted(curve.name(), was, is, was, is, curve.name()));
    }
    notes.add("%s is not carried over: it had %s and now has %s.".formatted(curve.name(), was, is));
  }

  /** Between normal and Student t measurements, the scale that keeps the central 80% in place. */
  private double scaleFactor() {
    return ninetieth(snapshot.model().studentDf()) / ninetieth(target.spec().studentDf());
  }

  private static double ninetieth(@Nullable Double df) {
    return df == null
        ? Normal.quantile(0.9)
        : new TDistribution(null, df).inverseCumulativeProbability(0.9);
  }

  /** A plus group's own value does not describe the same age once older ones are split off. */
  private boolean isAtMovedPlusGroup(Slot slot) {
    int before = old.structure.ages().max();
    int now = target.ages().max();
    int age = target.ages().min() + slot.position();
    return before != now
        && QuantityId.parse(slot.name()).hasAge()
        && ((age == before && snapshot.gathersOlder()) || (age == now && gathersOlder));
  }

  private void correlation(MeasurementSpec first, MeasurementSpec second) {
    String name = QuantityId.correlation(first.column(), second.column()).name();
    Optional<String> earlier =
        Stream.of(name, QuantityId.correlation(second.column(), first.column()).name())
            .filter(old.structure.curves()::containsKey)
            .findFirst();
    if (earlier.isPresent() && claimed.add(name)) {
      CurveConversion conversion =
          new CurveConversion(
              old,
              earlier.get(),
              correlationForm(snapshot.model()),
              correlationForm(target.spec()),
              target.ages(),
              0);
      if (conversion.isPossible()) {
        terms.addAll(conversion.terms(slotsOf(name)));
      }
    }
  }

  private static CurveSpec correlationForm(ModelSpec model) {
    return CurveSpec.of(model.correlation().name().toLowerCase(Locale.ROOT));
  }

  /** Effects sum to 0 over a team and refer to the oldest age, so both must be as they were. */
  private void effects() {
    if (team(snapshot.model()).equals(team(target.spec()))
        && old.structure.ages().equals(target.ages())
        && claimed.add("effect")) {
      target.slots().stream()
          .filter(slot -> slot.part() == Part.EFFECT || slot.part() == Part.EFFECT_WEIGHT)
          .forEach(slot -> byName(slot.name(), slot.name(), false));
    }
  }

  private static List<String> team(ModelSpec model) {
    return StatedCurve.all(model).stream()
        .filter(curve -> curve.spec() != null && curve.spec().form().equals(Forms.EFFECT))
        .map(StatedCurve::column)
        .toList();
  }

  private void byName(String name, String oldName, boolean loose) {
    int k = old.indexOf(oldName);
    target.slots().stream()
        .filter(slot -> slot.name().equals(name) && k >= 0 && !Double.isNaN(old.mean[k]))
        .forEach(slot -> terms.add(new Term(slot, theta -> theta[k], loose)));
  }

  private List<Slot> slotsOf(String curve) {
    return target.slots().stream().filter(slot -> slot.curve().equals(curve)).toList();
  }

  private double[] onLinks(double[] theta) {
    double[] values = new double[terms.size()];
    for (int i = 0; i < values.length; i++) {
      Term term = terms.get(i);
      values[i] = term.slot().link().support().free(term.value().applyAsDouble(theta));
    }
    return values;
  }

  private JointPrior normal() {
    if (terms.isEmpty()) {
      return new JointPrior(List.of(), List.of(), List.of(), List.of(), origin);
    }
    double[] mean = onLinks(old.theta());
    double[][] map = old.jacobian(this::onLinks, old.slotOf);
    double[][] covariance =
        Moments.sandwich(
            map,
            snapshot.normal().covariance().stream()
                .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new));
    for (int i = 0; i < mean.length; i++) {
      Slot slot = terms.get(i).slot();
      if (terms.get(i).loose()) {
        covariance[i][i] += Math.pow(room(slot, mean[i]), 2);
      }
      if (covariance[i][i] < 1e-20 * (1 + mean[i] * mean[i])) {
        double size = slot.link() == Link.IDENTITY && mean[i] != 0 ? Math.abs(mean[i]) : 1;
        covariance[i][i] = Math.pow(NEARLY_FIXED * size, 2);
      }
    }
    return new JointPrior(
        terms.stream().map(term -> term.slot().name()).toList(),
        terms.stream().map(term -> term.slot().link()).toList(),
        IntStream.range(0, mean.length).mapToObj(i -> mean[i]).toList(),
        Snapshot.boxed(Matrices.repair(covariance, 1e-7)),
        origin);
  }

  private double room(Slot slot, double value) {
    if (slot.part() == Part.SHAPE) {
      return LOOSE_LOG * (Math.abs(value) + 1.0 / target.ages().size());
    }
    QuantityId id = QuantityId.parse(slot.curve());
    boolean mean = id.quantity() == QuantityId.Quantity.MEAN;
    if (slot.link() != Link.IDENTITY || !mean) {
      return mean ? LOOSE_LOG / 5 : LOOSE_LOG;
    }
    String sd = QuantityId.sd(id.column()).name();
    if (!old.structure.curves().containsKey(sd)) {
      return LOOSE_MEAN;
    }
    AgeRange before = old.structure.ages();
    int index = target.ages().min() + slot.position() - before.min();
    double[] sds = old.structure.curve(sd).values(old.theta());
    return LOOSE_MEAN * sds[Math.max(0, Math.min(sds.length - 1, index))];
  }
}
