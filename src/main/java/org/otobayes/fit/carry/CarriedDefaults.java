package org.otobayes.fit.carry;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.curve.Forms;

/** Fills in the ages and curve forms that an analysis leaves open from those of an earlier fit. */
final class CarriedDefaults {
  private final ModelSpec stated;
  private final List<Snapshot> snapshots;
  private final AgeRange ages;
  private final boolean aged;

  private CarriedDefaults(ModelSpec stated, FishData data, List<Snapshot> snapshots) {
    this.stated = stated;
    this.snapshots = snapshots;
    this.ages = ages(data);
    this.aged = SampleStatistics.hasReadings(data);
  }

  static ModelSpec fill(ModelSpec stated, FishData data, List<Snapshot> snapshots) {
    CarriedDefaults defaults = new CarriedDefaults(stated, data, snapshots);
    return stated
        .withAges(defaults.ages)
        .withMeasurements(stated.measurements().stream().map(defaults::measurement).toList())
        .withReaders(stated.readers().stream().map(defaults::reader).toList());
  }

  /** An age does not leave the stock because one year's sample missed it. */
  private AgeRange ages(FishData data) {
    if (stated.ages() != null) {
      return stated.ages();
    }
    for (ReaderSpec reader : stated.readers()) {
      if (reader.matrix() != null) {
        return reader.matrix().ages();
      }
    }
    AgeRange carried = requireNonNull(snapshots.get(0).model().ages());
    int min = carried.min();
    int max = carried.max();
    for (Sample sample : data.samples()) {
      for (Fish fish : sample.fish()) {
        for (Reading reading : fish.readings()) {
          min = Math.min(min, reading.age());
          max = Math.max(max, reading.age() + reading.yearsBefore());
        }
      }
    }
    return new AgeRange(min, max);
  }

  private MeasurementSpec measurement(MeasurementSpec m) {
    return m.withCurves(
        orRigid(form(m.column(), StatedCurve.MEAN, m.mean()), Forms.CURVILINEAR),
        orRigid(form(m.column(), StatedCurve.SD, m.sd()), Forms.LINEAR));
  }

  /** A new measurement cannot have a smooth curve when no fish ties it to an age. */
  private @Nullable CurveSpec orRigid(@Nullable CurveSpec form, String rigid) {
    return form != null || aged || ages.size() < 3 ? form : CurveSpec.of(rigid);
  }

  private ReaderSpec reader(ReaderSpec r) {
    return r.withCurves(
        form(r.column(), StatedCurve.MEAN, r.mean()), form(r.column(), StatedCurve.SD, r.sd()));
  }

  private @Nullable CurveSpec form(String column, String which, @Nullable CurveSpec given) {
    if (given != null) {
      return given;
    }
    List<StatedCurve> curves = StatedCurve.all(stated);
    Optional<StatedCurve> open =
        curves.stream().filter(curve -> curve.name().equals(column + which)).findFirst();
    if (open.isEmpty()) {
      return null;
    }
    for (Snapshot snapshot : snapshots) {
      ModelSpec old = snapshot.model();
      // A new reader may head a curve that is shared with readers whom the earlier fit knew.
      Optional<StatedCurve> earlier =
          open.get()
              .of(column, old)
              .or(
                  () ->
                      curves.stream()
                          .filter(curve -> curve.owner(stated).equals(open.get()))
                          .flatMap(curve -> curve.of(curve.column(), old).stream())
                          .findFirst());
      if (earlier.isPresent()) {
        return form(open.get(), earlier.get().owner(old));
      }
    }
    return null;
  }

  private @Nullable CurveSpec form(StatedCurve open, StatedCurve owner) {
    boolean stillShared =
        open.of(owner.column(), stated)
            .filter(now -> !now.equals(open) && now.owner(stated).equals(now))
            .filter(now -> now.spec() == null || now.spec().equals(owner.spec()))
            .isPresent();
    if (stillShared) {
      return CurveSpec.sharedWith(owner.column());
    }
    CurveSpec form = requireNonNull(owner.spec());
    // Reader effects need the whole team, so the analysis must ask for them itself.
    return form.form().equals(Forms.EFFECT) ? null : form;
  }
}
