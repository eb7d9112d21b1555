package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.error.internal.Words;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;

/** The classes in which each sample recorded each measurement: as stated, or as its values show. */
final class SampleClasses {
  private final Map<SampleColumns, @Nullable SizeCells[]> cells = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  SampleClasses(List<SampleColumns> samples, ModelSpec model) {
    List<String> names = model.measurements().stream().map(MeasurementSpec::column).toList();
    int length = model.lengthColumn() == null ? 0 : names.indexOf(model.lengthColumn());
    for (SampleColumns sample : samples) {
      @Nullable Double[] widths = new Double[names.size()];
      sample
          .source
          .table()
          .classWidths()
          .forEach((name, width) -> widths[place(sample, name, names, length)] = width);
      @Nullable SizeCells[] own = new SizeCells[names.size()];
      for (int m = 0; m < own.length; m++) {
        if (sample.measurements[m] != SampleColumns.ABSENT) {
          double usual = model.measurements().get(m).classWidth();
          own[m] = new SizeCells(sample, sample.measurements[m], usual, widths[m]);
        }
      }
      cells.put(sample, own);
    }
    if (samples.size() > 1 && length >= 0 && !names.isEmpty()) {
      findCoarser(samples, length, names.get(length));
    }
  }

  private static int place(SampleColumns sample, String name, List<String> names, int length) {
    int place = name.isEmpty() && !names.isEmpty() ? length : names.indexOf(name);
    if (place < 0) {
      throw InputException.at(
          sample.table.source() + ", classWidth",
          names.isEmpty()
              ? "the analysis has no measurement. Leave it out."
              : "\"" + name + "\" is not a measurement. " + Suggestions.remedy(name, names));
    }
    return place;
  }

  private void findCoarser(List<SampleColumns> samples, int length, String name) {
    double finest =
        samples.stream()
            .map(sample -> of(sample)[length])
            .filter(Objects::nonNull)
            .mapToDouble(SizeCells::step)
            .min()
            .orElse(0);
    for (SampleColumns sample : samples) {
      SizeCells lengths = of(sample)[length];
      if (lengths != null && lengths.takeAsClasses(finest)) {
        notes.add(
            ("%s has %s in steps of %s, coarser than in other samples, so its values are taken as"
                    + " midpoints of classes that wide. Give the sample a classWidth to change that.")
                .formatted(sample.table.source(), name, Words.number(lengths.step())));
      }
    }
  }

  /** By measurement, the sample's cells; null where it has no such column. */
  @Nullable SizeCells[] of(SampleColumns sample) {
    return Objects.requireNonNull(cells.get(sample));
  }

  List<String> notes() {
    return notes.stream().distinct().toList();
  }
}
