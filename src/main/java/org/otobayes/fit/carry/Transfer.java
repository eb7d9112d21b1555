package org.otobayes.fit.carry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.Slot;
import org.otobayes.model.Structure;
import org.otobayes.model.curve.Forms;
import org.otobayes.model.internal.groups.GrowthGroups;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.prior.Family;
import org.otobayes.prior.JointPrior;
import org.otobayes.prior.Link;
import org.otobayes.prior.PriorRule;

/**
 * Internal. An earlier posterior made into the prior of a new model.
 *
 * @param model the new model, with the carried prior and the ages and forms that follow from it
 * @param notes what was converted, and what was not carried
 * @param warnings signs that the earlier fit is not about the same thing
 * @param overridden those of the notes that name parameters whose declared priors win
 */
public record Transfer(
    ModelSpec model, List<String> notes, List<String> warnings, List<String> overridden) {
  /** How the note begins that names the parameters whose declared priors win. */
  public static final String OVERRIDDEN = "Declared priors take the place of the carried ones for ";

  /** Inches for centimetres is the smallest change of units that is likely. */
  private static final double OTHER_UNITS = 2.2;

  /** Copies the lists. */
  public Transfer {
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
    overridden = List.copyOf(overridden);
  }

  /** A transfer in which no declared prior wins. */
  public Transfer(ModelSpec model, List<String> notes, List<String> warnings) {
    this(model, notes, warnings, List.of());
  }

  /**
   * Carries {@code saved}, to which {@code drift} has been added, into a model of these fish.
   *
   * @param origin where it was saved, as messages give it
   * @throws InputException if a curve has changed beyond conversion, or nothing can be carried
   */
  public static Transfer of(
      SavedPosterior saved, Drift drift, String origin, ModelSpec stated, FishData data) {
    ModelSpec spec = CarriedDefaults.fill(stated, data, saved.snapshots());
    Structure target = Structure.of(spec);
    boolean gathersOlder = Snapshot.gathersOlder(data, target.ages());
    List<String> notes = new ArrayList<>();
    Set<String> claimed = new HashSet<>();
    List<JointPrior> blocks = new ArrayList<>();
    double timeOfYear = GrowthGroups.meanTime(spec.groups(), data);
    for (Snapshot snapshot : saved.snapshots()) {
      blocks.add(
          new Translation(snapshot, target, gathersOlder, timeOfYear, origin, claimed, notes)
              .translate());
    }
    Snapshot latest = saved.snapshots().get(0);
    JointPrior normal = sideBySide(blocks, origin);
    blocks.addAll(CarriedEffects.into(latest, spec, data, drift));
    JointPrior joint =
        sideBySide(blocks, origin)
            .refinedBy(
                new CarriedDensity.Refinement(target, normal, latest.anchors(), drift.coupling()));
    if (joint.parameters().isEmpty() && !target.slots().isEmpty()) {
      throw InputException.at(
          origin,
          ("nothing can be carried over: it describes %s, and this analysis estimates %s. Columns"
                  + " are matched by name, so give them the names that they had.")
              .formatted(
                  latest.columns().isEmpty() ? "no columns" : Words.some(latest.columns(), 8),
                  Words.some(columns(spec), 8)));
    }
    List<String> overridden = new ArrayList<>();
    noteChanges(latest, target, joint, notes, overridden);
    if (joint.parameters().stream().map(QuantityId::parse).anyMatch(QuantityId::isDeparture)) {
      spec = reopened(spec, stated);
    }
    List<String> warnings =
        new ArrayList<>(
            SampleStatistics.hasReadings(data) ? List.of() : unitWarnings(latest, data, joint));
    CarriedEffects.mismatch(latest, spec).ifPresent(warnings::add);
    return new Transfer(
        joint.parameters().isEmpty() ? spec : spec.withPriors(spec.priors().withCarried(joint)),
        notes,
        warnings,
        overridden);
  }

  /** An SD left to its default, which is smooth here, also lets the model choose a class width. */
  private static ModelSpec reopened(ModelSpec spec, ModelSpec stated) {
    List<MeasurementSpec> measurements = new ArrayList<>(spec.measurements());
    for (int i = 0; i < measurements.size() && requireNonNull(spec.ages()).size() >= 3; i++) {
      MeasurementSpec m = measurements.get(i);
      if (stated.measurements().get(i).sd() == null && CurveSpec.of(Forms.SMOOTH).equals(m.sd())) {
        measurements.set(i, m.withCurves(m.mean(), null));
      }
    }
    return spec.withMeasurements(measurements);
  }

  private static Set<String> columns(ModelSpec spec) {
    Set<String> columns = new LinkedHashSet<>();
    StatedCurve.all(spec).forEach(curve -> columns.add(curve.column()));
    return columns;
  }

  private static void noteChanges(
      Snapshot latest,
      Structure target,
      JointPrior joint,
      List<String> notes,
      List<String> overridden) {
    AgeRange before = requireNonNull(latest.model().ages());
    if (!before.equals(target.ages())) {
      notes.add(
          "The carried curves were re-anchored from ages %s to ages %s."
              .formatted(
                  before.min() + " to " + before.max(),
                  target.ages().min() + " to " + target.ages().max()));
    }
    List<String> fresh =
        target.slots().stream()
            .filter(slot -> slot.part() != Slot.Part.DEPARTURE && slot.part() != Slot.Part.SPREAD)
            .map(Slot::name)
            .filter(name -> !joint.parameters().contains(name))
            .toList();
    if (!fresh.isEmpty()) {
      notes.add(
          "Nothing is carried for %s: the declared or default prior holds."
              .formatted(Words.some(fresh, 8)));
    }
    List<String> declared =
        target.slots().stream()
            .filter(slot -> slot.part() != Slot.Part.DEPARTURE && slot.part() != Slot.Part.SPREAD)
            .map(Slot::name)
            .filter(joint.parameters()::contains)
            .filter(
                name ->
                    target
                        .spec()
                        .priors()
                        .ruleFor(name)
                        .map(PriorRule::prior)
                        .filter(prior -> prior.family() != Family.FIXED)
                        .isPresent())
            .toList();
    if (!declared.isEmpty()) {
      overridden.add(
          OVERRIDDEN
              + Words.some(declared, 8)
              + ", so what earlier fish showed of them is not used. To carry it, remove those priors.");
      notes.addAll(overridden);
    }
    Set<String> absent = latest.columns();
    absent.removeAll(columns(target.spec()));
    if (!absent.isEmpty()) {
      notes.add(
          ("This analysis estimates nothing for %s, so what is known of them is kept for later"
                  + " fits. Columns are matched by name.")
              .formatted(Words.some(absent, 8)));
    }
  }

  /**
   * With no ages, lengths in other units can pass for young or old fish, so ranges are compared.
   */
  private static List<String> unitWarnings(Snapshot latest, FishData data, JointPrior joint) {
    List<String> warnings = new ArrayList<>();
    for (int m = 0; m < data.measurements().size(); m++) {
      String column = data.measurements().get(m);
      Double then = latest.largeValues().get(column);
      double now = SampleStatistics.largeValue(data, m);
      if (then != null && (now / then > OTHER_UNITS || now / then < 1 / OTHER_UNITS)) {
        List<String> names =
            joint.parameters().stream()
                .map(QuantityId::parse)
                .filter(
                    id ->
                        id.curve().equals(QuantityId.mean(column).name())
                            && !id.isDeparture()
                            && id.group().isEmpty())
                .map(QuantityId::name)
                .toList();
        warnings.add(
            ("Possible prior-data conflict in %s: the largest 5%% of fish have %s above %s, against"
                    + " %s in the earlier fit. Check that the units are the same.")
                .formatted(
                    Words.some(names, 8), column, Words.number(now, 4), Words.number(then, 4)));
      }
    }
    return warnings;
  }

  /** Fits made at different times are taken as independent. */
  private static JointPrior sideBySide(List<JointPrior> blocks, String origin) {
    List<String> names = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    List<Double> mean = new ArrayList<>();
    int size = blocks.stream().mapToInt(block -> block.parameters().size()).sum();
    double[][] covariance = new double[size][size];
    for (JointPrior block : blocks) {
      int at = names.size();
      for (int i = 0; i < block.parameters().size(); i++) {
        for (int j = 0; j < block.parameters().size(); j++) {
          covariance[at + i][at + j] = block.covariance().get(i).get(j);
        }
      }
      names.addAll(block.parameters());
      links.addAll(block.links());
      mean.addAll(block.mean());
    }
    return new JointPrior(names, links, mean, Snapshot.boxed(covariance), origin);
  }
}
