package org.otobayes.model.internal.structure;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.error.Suggestions;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.curve.Forms;
import org.otobayes.model.internal.likelihood.Features;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.priors.Pilot;
import org.otobayes.prior.JointPrior;

/** Fills in the ages and curve forms that a user left open, and checks what the user stated. */
public final class Defaults {
  /** A recording step of this many SDs of one age is coarse. */
  private static final double COARSE = 0.7;

  private Defaults() {}

  /**
   * The stated ages; else a known matrix's; else those read, and younger ones if fish need them.
   */
  public static AgeRange ages(ModelSpec spec, FishData data) {
    if (spec.ages() != null) {
      return spec.ages();
    }
    for (ReaderSpec reader : spec.readers()) {
      if (reader.matrix() != null) {
        return reader.matrix().ages();
      }
    }
    IntSummaryStatistics read = new IntSummaryStatistics();
    for (Sample sample : data.samples()) {
      for (Fish fish : sample.fish()) {
        for (Reading reading : fish.readings()) {
          read.accept(reading.age());
          read.accept(reading.age() + reading.yearsBefore());
        }
      }
    }
    if (read.getCount() == 0) {
      throw new InputException(
          "no fish has an age reading, so the data do not say which ages there are. State them, as"
              + " in --ages 1:6 or ages: {min: 1, max: 6}, or name a column of ages with --age.");
    }
    if (read.getMin() == read.getMax()) {
      throw new InputException(
          "every reading is "
              + read.getMin()
              + ", so the data do not say which other ages there could be."
              + " State them, as in --ages "
              + read.getMin()
              + ":"
              + (read.getMin() + 2)
              + ".");
    }
    return new BeyondTheAged(spec, data).widened(new AgeRange(read.getMin(), read.getMax()));
  }

  /**
   * The model with its ages, length column and every curve form stated.
   *
   * @param agesKnown whether readings or an earlier fit tie measurements to ages. Without that a
   *     smooth curve could put any age on any mode, so the default is rigid
   */
  public static ModelSpec curves(ModelSpec spec, AgeRange ages, boolean agesKnown) {
    check(spec, ages);
    String level = ages.size() == 1 ? Forms.CONSTANT : Forms.LINEAR;
    String mean = ages.size() < 3 ? level : agesKnown ? Forms.SMOOTH : Forms.CURVILINEAR;
    String sd = ages.size() < 3 || !agesKnown ? level : Forms.SMOOTH;
    List<MeasurementSpec> measurements =
        spec.measurements().stream()
            .map(m -> m.withCurves(or(m.mean(), mean), or(m.sd(), sd)))
            .toList();
    String first = measurements.isEmpty() ? null : measurements.get(0).column();
    return spec.toBuilder()
        .ages(ages)
        .measurements(measurements)
        .lengthColumn(spec.lengthColumn() == null ? first : spec.lengthColumn())
        .readers(spec.readers().stream().map(reader -> filled(reader, level)).toList())
        .build();
  }

  /**
   * The measurements, with a class width for each that is coarsely rounded and whose SD curve was
   * left to us. Taken as exact, its tied values would draw an age's SD towards 0.
   */
  public static List<MeasurementSpec> classWidths(ModelSpec stated, ModelSpec filled, Pilot pilot) {
    List<MeasurementSpec> measurements = new ArrayList<>(filled.measurements());
    long inClasses = measurements.stream().filter(m -> m.classWidth() > 0).count();
    for (int m = 0; m < measurements.size() && inClasses < Features.MOST_IN_CLASSES; m++) {
      MeasurementSpec spec = measurements.get(m);
      if (stated.measurements().get(m).sd() == null
          && spec.classWidth() == 0
          && pilot.inSds(spec, pilot.step(m)) >= COARSE) {
        double step = new BigDecimal(pilot.step(m)).round(new MathContext(6)).doubleValue();
        measurements.set(m, spec.withClassWidth(step));
        inClasses++;
      }
    }
    return measurements;
  }

  /** A note for each class width that was chosen for the user. */
  public static Stream<String> classNotes(ModelSpec stated, ModelSpec spec) {
    return IntStream.range(0, stated.measurements().size())
        .filter(
            m ->
                stated.measurements().get(m).classWidth()
                    != spec.measurements().get(m).classWidth())
        .mapToObj(spec.measurements()::get)
        .map(
            m ->
                m.column()
                    + " is recorded in steps of "
                    + m.classWidth()
                    + ", which is coarse beside its spread at"
                    + " one age, so each value is taken as a class of that width. State a classWidth to change that.");
  }

  /** Whether readings or an earlier fit tie measurements to ages. */
  public static boolean agesKnown(ModelSpec spec, FishData data) {
    JointPrior carried = spec.priors().carried();
    return (carried != null
            && carried.parameters().stream()
                .map(QuantityId::parse)
                .anyMatch(QuantityId::isDeparture))
        || data.fish().anyMatch(Defaults::isMeasuredAndAged);
  }

  private static boolean isMeasuredAndAged(Fish fish) {
    return !fish.readings().isEmpty()
        && Arrays.stream(fish.measurements()).anyMatch(Double::isFinite);
  }

  private static ReaderSpec filled(ReaderSpec reader, String sd) {
    boolean fitted = !reader.isExact() && reader.matrix() == null;
    return reader.withCurves(
        fitted ? or(reader.mean(), Forms.UNBIASED) : null, fitted ? or(reader.sd(), sd) : null);
  }

  private static CurveSpec or(@Nullable CurveSpec stated, String form) {
    return requireNonNullElse(stated, CurveSpec.of(form));
  }

  private static void check(ModelSpec spec, AgeRange ages) {
    if (ages.max() > Limits.OLDEST_AGE) {
      throw new InputException(
          "the oldest age is "
              + ages.max()
              + ", and the limit is "
              + Limits.OLDEST_AGE
              + ". Check that a year or a length has not been given as an age.");
    }
    List<String> columns = spec.measurements().stream().map(MeasurementSpec::column).toList();
    if (columns.size() > Limits.MEASUREMENTS || spec.readers().size() > Limits.READERS) {
      throw new InputException(
          "a model can have "
              + Limits.MEASUREMENTS
              + " measurements and "
              + Limits.READERS
              + " readers. Leave some out.");
    }
    Set<String> seen = new HashSet<>();
    Stream.concat(columns.stream(), spec.readers().stream().map(ReaderSpec::column))
        .filter(column -> !seen.add(column))
        .findFirst()
        .ifPresent(
            column -> {
              throw new InputException(
                  "the column \""
                      + column
                      + "\" is named twice among the measurements and readers. Name it once.");
            });
    String length = spec.lengthColumn();
    if (length != null && !columns.contains(length)) {
      throw InputException.at(
          "lengthColumn",
          "\"" + length + "\" is not a measurement. " + Suggestions.remedy(length, columns));
    }
    Integer plusGroup = spec.plusGroup();
    if (plusGroup != null && !ages.contains(plusGroup)) {
      throw InputException.at(
          "plusGroup",
          plusGroup
              + " is not among the ages modelled. Choose from "
              + ages.min()
              + " to "
              + ages.max()
              + ".");
    }
    for (ReaderSpec reader : spec.readers()) {
      if (reader.error().equals("matrix") && reader.matrix() == null) {
        throw InputException.at(
            "reader " + reader.column(),
            "error: matrix needs a matrix. Name its file with \"file\".");
      }
    }
  }
}
