package org.otobayes.data.internal.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.otobayes.data.Fish;
import org.otobayes.data.Note;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;

/** Tells plus groups, which close the ages, from plus signs that mark growth on the edge. */
public final class PlusSigns {
  /** From this share of the readings, a wrong meaning ruins the answer. */
  private static final double RUINOUS = 0.03;

  /** No set of readers or years has this many plus groups. */
  private static final int MANY_AGES = 4;

  private PlusSigns() {}

  /**
   * A query about the plus signs of some readers, if young ages have them.
   *
   * @param column the column that holds those readers' ages
   * @throws InputException if there are enough of them to ruin the answer
   */
  public static Optional<Note> query(List<Sample> samples, String column, IntPredicate readers) {
    List<Cell> all = new ArrayList<>();
    List<Cell> marked = new ArrayList<>();
    for (Sample sample : samples) {
      for (Fish fish : sample.fish()) {
        for (Reading reading : fish.readings()) {
          if (readers.test(reading.reader())) {
            Cell cell = new Cell(sample.source(), fish, reading.age());
            all.add(cell);
            if (reading.censored()) {
              marked.add(cell);
            }
          }
        }
      }
    }
    double[] ages = Cell.sorted(all);
    List<Cell> young = marked.stream().filter(c -> c.value() < ages[ages.length - 1]).toList();
    List<Double> written = marked.stream().map(Cell::value).sorted().distinct().toList();
    if (young.isEmpty() || (written.get(0) > ages[ages.length / 2] && written.size() < MANY_AGES)) {
      return Optional.empty();
    }
    String query =
        ("%s, column \"%s\": %s + (%s; %s), which here means \"this age or older\". If yours means"
                + " growth beyond the last ring, add --plus-sign edge (plusSign: edge for the sample"
                + " in an analysis file); if it does mean older, --plus-sign older.")
            .formatted(
                marked.get(0).source(),
                column,
                marked.size() == all.size()
                    ? "every age ends in"
                    : marked.size() + " of " + all.size() + " ages, young ones too, end in",
                written.stream()
                    .limit(MANY_AGES)
                    .map(age -> Words.number(age) + "+")
                    .collect(
                        Collectors.joining(", ", "", written.size() > MANY_AGES ? ", ..." : "")),
                Suspects.rows(marked, MANY_AGES));
    if (young.size() > 1 && young.size() >= RUINOUS * all.size()) {
      throw new InputException(query);
    }
    return Optional.of(Note.Kind.INPUT.warning(query));
  }
}
