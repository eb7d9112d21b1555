package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.Sample;
import org.otobayes.data.Table;
import org.otobayes.data.internal.screening.Column;
import org.otobayes.data.internal.screening.PlusSigns;
import org.otobayes.data.internal.screening.PooledClass;
import org.otobayes.data.internal.screening.Screening;
import org.otobayes.data.internal.screening.SplitSample;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.SampleColumns.AgeColumn;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.model.ModelSpec;

/** Screens an analysis's fish, in the light of what its samples declare about their columns. */
final class SampleScreening {
  private final List<SampleColumns> samples;
  private final ModelSpec model;
  private final FishData data;

  /** For each reader, the column of ages. */
  private final List<String> ageColumns;

  SampleScreening(
      List<SampleColumns> samples, ModelSpec model, FishData data, ReaderRoster roster) {
    this.samples = samples;
    this.model = model;
    this.data = data;
    this.ageColumns = data.readers().stream().map(roster::columnOf).toList();
  }

  /**
   * What the user should be told.
   *
   * @throws InputException if something found would ruin the answer
   */
  List<Note> findings() {
    List<Note> notes = new ArrayList<>();
    for (SampleColumns sample : samples) {
      sample.source.table().real().forEach(column -> requireColumn(sample, column));
      notes.addAll(plusSigns(sample));
      notes.addAll(marksInSeveralColumns(sample));
    }
    int length =
        model.lengthColumn() == null ? 0 : data.measurements().indexOf(model.lengthColumn());
    List<Column> measurements =
        model.measurements().stream()
            .map(m -> Column.measurement(m.column(), m.log(), model.studentDf() == null))
            .toList();
    String bodyWeight =
        samples.stream()
            .map(sample -> sample.source.columns().get(Role.BODY_WEIGHT))
            .filter(column -> column != null && !data.measurements().contains(column))
            .findFirst()
            .orElse(null);
    notes.addAll(
        new Screening(data, measurements, Math.max(0, length), ageColumns, bodyWeight)
            .require(this::isReal));
    boolean overlapDeclared = samples.stream().anyMatch(sample -> sample.source.alsoInLengths());
    if (length >= 0 && !measurements.isEmpty() && !overlapDeclared) {
      notes.addAll(SplitSample.check(data, length));
      notes.addAll(PooledClass.check(data, length));
    }
    return notes.stream().distinct().toList();
  }

  private void requireColumn(SampleColumns sample, String column) {
    if (samples.stream().allMatch(any -> any.table.find(column).isEmpty())) {
      sample.table.require(column);
    }
  }

  private boolean isReal(String source, String column) {
    return samples.stream()
        .filter(sample -> sample.table.source().equals(source))
        .anyMatch(
            sample ->
                sample.source.table().real().stream()
                    .anyMatch(real -> sample.table.find(real).equals(sample.table.find(column))));
  }

  private List<Note> plusSigns(SampleColumns sample) {
    if (sample.source.table().plusSign() != null) {
      return List.of();
    }
    List<Sample> own =
        data.samples().stream().filter(s -> s.source().equals(sample.table.source())).toList();
    return ageColumns.stream()
        .distinct()
        .flatMap(
            column -> PlusSigns.query(own, column, r -> ageColumns.get(r).equals(column)).stream())
        .toList();
  }

  /** A mark such as 99 that is meant for the ages would also take away every fish of 99 cm. */
  private static List<Note> marksInSeveralColumns(SampleColumns sample) {
    Table table = sample.table;
    int[] used =
        IntStream.concat(
                Arrays.stream(sample.measurements),
                sample.ageColumns.stream().mapToInt(AgeColumn::ages))
            .filter(column -> column != SampleColumns.ABSENT)
            .toArray();
    List<Note> notes = new ArrayList<>();
    for (String mark : sample.source.table().missing()) {
      if (!mark.matches("\\d+([.,]\\d+)?")) {
        continue;
      }
      List<String> emptied = new ArrayList<>();
      for (int column : used) {
        var holds = Cells.filter(table, column, List.of(mark));
        long cells = sample.kept.stream().filter(holds).count();
        if (cells > 0) {
          emptied.add(cells + " of " + table.columns().get(column));
        }
      }
      if (emptied.size() > 1) {
        notes.add(
            Note.Kind.INPUT.note(
                "%s: the mark %s empties cells in several columns (%s). If it is a real value in one, give the mark as COLUMN=%s."
                    .formatted(table.source(), mark, String.join(", ", emptied), mark)));
      }
    }
    return notes;
  }
}
