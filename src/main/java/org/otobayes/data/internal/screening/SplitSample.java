package org.otobayes.data.internal.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.Sample;
import org.otobayes.error.internal.Words;

/**
 * Finds a random sample that was parted into a file of aged fish, declared length-stratified, and a
 * file of the rest. The rest is not random: it lacks the rare lengths, whose fish were all aged.
 */
public final class SplitSample {
  /** The declaration matters if it moves the share of fish below some length by this much. */
  private static final double MATERIAL = 0.03;

  /** So many just inside an end promise about five beyond it, and none 1 time in 100. */
  private static final int ABRUPT = 10;

  private SplitSample() {}

  /** A warning for each composition that looks split, and one note on those that might be. */
  public static List<Note> check(FishData data, int length) {
    List<Note> notes = new ArrayList<>();
    for (String label : data.samples().stream().map(Sample::composition).distinct().toList()) {
      check(
              lengths(data, label, Design.LENGTH_STRATIFIED, length),
              lengths(data, label, Design.RANDOM, length))
          .filter(note -> note.isWarning() || notes.isEmpty())
          .ifPresent(
              note ->
                  notes.add(label.isEmpty() ? note : note.withText(label + ": " + note.text())));
    }
    return notes;
  }

  private static List<Cell> lengths(FishData data, String label, Design design, int length) {
    List<Sample> samples =
        data.samples().stream()
            .filter(sample -> sample.design() == design && sample.composition().equals(label))
            .toList();
    return Cell.of(
        new FishData(data.measurements(), data.readers(), samples),
        fish -> fish.measurement(length));
  }

  private static Optional<Note> check(List<Cell> chosen, List<Cell> random) {
    if (chosen.isEmpty()
        || random.isEmpty()
        || random.stream().map(Cell::fish).map(Fish::readings).anyMatch(read -> !read.isEmpty())) {
      return Optional.empty();
    }
    List<Cell> both = Stream.concat(chosen.stream(), random.stream()).toList();
    double[] sorted = Cell.sorted(both);
    double moved = 0;
    for (int tenth = 1; tenth < 10; tenth++) {
      double cut = sorted[tenth * sorted.length / 10];
      moved = Math.max(moved, Math.abs(shareBelow(random, cut) - shareBelow(both, cut)));
    }
    if (moved < MATERIAL) {
      return Optional.empty();
    }
    String files = "%s is declared length-stratified".formatted(chosen.get(0).source());
    String remedy =
        (" If its fish were taken out of the sample in %s, the two are one random sample: remove the"
                + " design from both. As declared the mean length is %s; as one sample it is %s.")
            .formatted(random.get(0).source(), mean(random), mean(both));
    return Optional.of(
        abruptEnd(chosen, random, 1)
            .or(() -> abruptEnd(chosen, random, -1))
            .map(cause -> Note.Kind.DESIGN.warning(cause + " Yet " + files + "." + remedy))
            .orElse(Note.Kind.DESIGN.note(files + ", as suits fish collected apart." + remedy)));
  }

  /**
   * A random sample thins out towards its ends. What is left of one stops short, with many fish
   * just inside its end and only aged ones beyond.
   *
   * @param side 1 for the long end, and -1 for the short
   */
  private static Optional<String> abruptEnd(List<Cell> chosen, List<Cell> random, int side) {
    double[] lengths =
        random.stream().mapToDouble(c -> side * c.value()).sorted().distinct().toArray();
    double end = lengths[lengths.length - 1];
    double step = lengths.length < 2 ? 0 : end - lengths[lengths.length - 2];
    List<Cell> beyond = chosen.stream().filter(c -> side * c.value() > end + step / 2).toList();
    if (Cell.count(beyond) < Math.max(3, 0.04 * Cell.count(chosen))) {
      return Optional.empty();
    }
    double reach = side * Cell.sorted(beyond)[beyond.size() / 2] - end;
    double inside =
        Cell.count(random.stream().filter(c -> side * c.value() > end - reach).toList());
    return inside < ABRUPT
        ? Optional.empty()
        : Optional.of(
            ("The unaged fish look like what was left once the aged ones were picked out: they stop"
                    + " short at a length of %s, and %s aged fish are %s.")
                .formatted(
                    Words.number(side * end),
                    Math.round(Cell.count(beyond)),
                    side > 0 ? "longer" : "shorter"));
  }

  private static double shareBelow(List<Cell> cells, double cut) {
    return Cell.count(cells.stream().filter(c -> c.value() < cut).toList()) / Cell.count(cells);
  }

  private static String mean(List<Cell> cells) {
    double sum = cells.stream().mapToDouble(c -> c.fish().count() * c.value()).sum();
    return Words.number(sum / Cell.count(cells), 3);
  }
}
