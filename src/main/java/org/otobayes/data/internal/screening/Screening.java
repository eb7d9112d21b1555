package org.otobayes.data.internal.screening;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.error.InputException;

/**
 * The values among some fish that look like codes or slips. It needs no model, and goes by medians
 * and gaps, so that many wrong values cannot hide each other.
 */
public final class Screening {
  private static final int MOST_TOLD = 12;

  private final List<Suspects> found = new ArrayList<>();

  /**
   * Screens the fish.
   *
   * @param measurements in the order of the data
   * @param length which of them is the length, if there are any
   * @param ageColumns for each reader of the data, the column that holds the readings
   * @param bodyWeight the column of body weights, if there is one
   */
  public Screening(
      FishData data,
      List<Column> measurements,
      int length,
      List<String> ageColumns,
      @Nullable String bodyWeight) {
    ToDoubleFunction<Fish> recorded =
        fish -> measurements.isEmpty() ? Double.NaN : fish.measurement(length);
    AgeCodes ages = new AgeCodes(data, ageColumns, recorded);
    found.addAll(ages.suspects());
    FishData rest = ages.doubted().isEmpty() ? data : without(data, ages);
    Map<Fish, Double> logLengths = new HashMap<>();
    if (!measurements.isEmpty()) {
      List<Cell> sound = screen(measurements.get(length), Cell.of(rest, recorded), null);
      if (measurements.size() > 1 || bodyWeight != null) {
        sound.forEach(cell -> logLengths.put(cell.fish(), Math.log(cell.value())));
      }
    }
    ToDoubleFunction<Fish> logLength = fish -> logLengths.getOrDefault(fish, Double.NaN);
    for (int index = 0; index < measurements.size(); index++) {
      int m = index;
      if (m != length) {
        screen(measurements.get(m), Cell.of(rest, fish -> fish.measurement(m)), logLength);
      }
    }
    if (bodyWeight != null) {
      screen(Column.bodyWeight(bodyWeight), Cell.of(rest, Fish::bodyWeight), logLength);
    }
  }

  /** The fish, with no readings for those whose age is in doubt. */
  private static FishData without(FishData data, AgeCodes ages) {
    return new FishData(
        data.measurements(),
        data.readers(),
        data.samples().stream()
            .map(
                sample ->
                    sample.withFish(
                        sample.fish().stream()
                            .map(f -> ages.doubted().contains(f) ? f.withReadings(List.of()) : f)
                            .toList()))
            .toList());
  }

  private List<Cell> screen(
      Column column, List<Cell> cells, @Nullable ToDoubleFunction<Fish> logLength) {
    if (cells.isEmpty()) {
      return cells;
    }
    Sizes sizes = new Sizes(column, cells, logLength);
    found.addAll(sizes.suspects());
    return sizes.sound();
  }

  /** A sentence or two on each group of suspects, however grave. */
  public List<String> findings() {
    return found.stream().map(Suspects::describe).toList();
  }

  /**
   * A warning for each group of suspects, or only a note if the user has said that they are real.
   *
   * @param real whether the odd values of a file's column were declared real
   * @throws InputException naming every suspect, if any would ruin the answer
   */
  public List<Note> require(BiPredicate<String, String> real) {
    List<Note> notes = new ArrayList<>();
    List<Suspects> doubted = new ArrayList<>();
    for (Suspects group : found) {
      if (group.cells().stream().allMatch(cell -> real.test(cell.source(), group.column()))) {
        notes.add(
            Note.Kind.OUTLIERS.note(
                group.withCause("That is taken as real, as declared.").describe()));
      } else {
        doubted.add(group);
      }
    }
    if (doubted.stream().noneMatch(Suspects::ruinous)) {
      doubted.forEach(
          group ->
              notes.add(
                  Note.Kind.OUTLIERS.warning(group.describe() + " " + ifReal(List.of(group)))));
      return notes;
    }
    List<String> lines = new ArrayList<>();
    doubted.stream().limit(MOST_TOLD).map(Suspects::describe).forEach(lines::add);
    if (doubted.size() > MOST_TOLD) {
      lines.add("There are " + (doubted.size() - MOST_TOLD) + " more such finds.");
    }
    lines.add("Taken as they stand, these values would ruin the answer. " + ifReal(doubted));
    throw new InputException(String.join(System.lineSeparator(), lines));
  }

  private static String ifReal(List<Suspects> groups) {
    List<String> columns = groups.stream().map(Suspects::column).distinct().toList();
    return "If they are real, add %s (real: [%s] for the sample)."
        .formatted(
            columns.stream()
                .map(c -> "--real " + Suspects.typed(c))
                .collect(Collectors.joining(" ")),
            String.join(", ", columns));
  }
}
