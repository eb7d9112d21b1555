package org.otobayes.study;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Slot;
import org.otobayes.model.Structure;
import org.otobayes.prior.Priors;

/** A model and its data cut down to the measurements and readers that were actually recorded. */
final class Columns {
  private final ModelSpec whole;
  private final List<String> kept;
  private final ModelSpec model;

  /** The model must state its ages. */
  Columns(ModelSpec whole, List<String> kept) {
    this.whole = whole;
    this.kept = kept;
    String length = whole.lengthColumn();
    ModelSpec part =
        whole.toBuilder()
            .plusGroup(null)
            .measurements(
                whole.measurements().stream()
                    .filter(m -> kept.contains(m.column()))
                    .map(this::alone)
                    .toList())
            .lengthColumn(length != null && kept.contains(length) ? length : null)
            .readers(
                whole.readers().stream()
                    .filter(r -> kept.contains(r.column()))
                    .map(this::alone)
                    .toList())
            .priors(Priors.DEFAULTS)
            .build();
    List<String> names = Structure.of(part).slots().stream().map(Slot::name).toList();
    Priors priors = whole.priors();
    this.model =
        part.withPriors(
            new Priors(
                priors.rules().stream().filter(r -> names.stream().anyMatch(r::matches)).toList(),
                priors.dirichlet(),
                part.measurements().size() > 1 ? priors.lkj() : null,
                null));
  }

  private MeasurementSpec alone(MeasurementSpec m) {
    List<MeasurementSpec> all = whole.measurements();
    return m.withCurves(
        own(m.mean(), all, MeasurementSpec::column, MeasurementSpec::mean),
        own(m.sd(), all, MeasurementSpec::column, MeasurementSpec::sd));
  }

  private ReaderSpec alone(ReaderSpec r) {
    return r.withCurves(
        own(r.mean(), whole.readers(), ReaderSpec::column, ReaderSpec::mean),
        own(r.sd(), whole.readers(), ReaderSpec::column, ReaderSpec::sd));
  }

  /** A curve that was shared with a column now left out takes that column's form. */
  private <T> @Nullable CurveSpec own(
      @Nullable CurveSpec curve,
      List<T> all,
      Function<T, String> name,
      Function<T, @Nullable CurveSpec> form) {
    if (curve == null || curve.sameAs() == null || kept.contains(curve.sameAs())) {
      return curve;
    }
    for (T other : all) {
      if (name.apply(other).equals(curve.sameAs())) {
        return form.apply(other);
      }
    }
    return curve;
  }

  ModelSpec model() {
    return model;
  }

  /** The fish with just the model's columns, in its order. */
  FishData select(FishData data) {
    List<String> measurements = model.measurements().stream().map(MeasurementSpec::column).toList();
    List<String> readers = model.readers().stream().map(ReaderSpec::column).toList();
    if (measurements.equals(data.measurements()) && readers.equals(data.readers())) {
      return data;
    }
    int[] from = measurements.stream().mapToInt(data.measurements()::indexOf).toArray();
    int[] to = data.readers().stream().mapToInt(readers::indexOf).toArray();
    List<Sample> samples =
        data.samples().stream()
            .map(s -> s.withFish(s.fish().stream().map(fish -> select(fish, from, to)).toList()))
            .toList();
    return new FishData(measurements, readers, samples);
  }

  private static Fish select(Fish fish, int[] from, int[] to) {
    double[] values = new double[from.length];
    for (int m = 0; m < values.length; m++) {
      values[m] = fish.measurement(from[m]);
    }
    List<Reading> readings =
        fish.readings().isEmpty()
            ? List.of()
            : fish.readings().stream().map(r -> Reading.of(to[r.reader()], r.age())).toList();
    return Fish.of(fish.row(), fish.count(), values, readings);
  }

  /** A model as text, without the names of the files that it came from. */
  static String describe(ModelSpec model) {
    return List.of(
            model.measurements(),
            model.correlation(),
            String.valueOf(model.studentDf()),
            model.readers().stream()
                .map(r -> r.matrix() == null ? r : List.of(r.column(), r.matrix().rows()))
                .toList(),
            model.priors().dirichlet(),
            String.valueOf(model.priors().lkj()),
            model.priors().rules().stream()
                .map(r -> r.pattern() + r.prior() + r.lower() + r.upper() + r.start())
                .toList())
        .toString();
  }
}
