package org.otobayes.backcalc;

import java.util.ArrayList;
import java.util.List;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.Table;
import org.otobayes.data.internal.screening.Column;
import org.otobayes.data.internal.screening.Screening;
import org.otobayes.error.InputException;

/**
 * A sample of fish, and how it was read.
 *
 * @param source the file's name, as messages give it
 * @param notes sentences on how the table was understood
 * @param warnings sentences on what was left out
 */
public record Otoliths(
    String source, List<Otolith> fish, List<String> notes, List<String> warnings) {

  /** Copies the lists. */
  public Otoliths {
    fish = List.copyOf(fish);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /**
   * Reads radii or increments, with a row for each fish or for each annulus. One measurement more
   * than the age is the edge, if it ends at the radius at capture. Repeated readings of a fish are
   * averaged.
   *
   * @throws InputException naming each fish whose measurements cannot be right
   */
  public static Otoliths read(Table table, AnnulusColumns columns) {
    return new OtolithReader(table, columns).read(false);
  }

  /** As {@link #read}, but leaves out the faulty fish, and names them in a warning. */
  public static Otoliths readSound(Table table, AnnulusColumns columns) {
    return new OtolithReader(table, columns).read(true);
  }

  /**
   * These fish, with a warning of lengths, radii or ages that look like codes or slips.
   *
   * @param real the columns whose odd values are real
   * @throws InputException if such values would ruin the answer
   */
  public Otoliths screened(AnnulusColumns columns, List<String> real) {
    List<Fish> rows =
        fish.stream()
            .map(
                one ->
                    Fish.of(
                        one.row(),
                        1,
                        new double[] {one.length(), one.radius()},
                        List.of(Reading.of(0, one.age()))))
            .toList();
    List<String> sizes = List.of(columns.length(), columns.radius());
    List<String> ages = List.of(columns.age());
    List<Note> found =
        new Screening(
                new FishData(sizes, ages, List.of(new Sample(source, Design.RANDOM, "", rows))),
                sizes.stream().map(name -> Column.measurement(name, false, true)).toList(),
                0,
                ages,
                null)
            .require((file, column) -> real.stream().anyMatch(column::equalsIgnoreCase));
    List<String> allNotes = new ArrayList<>(notes);
    List<String> allWarnings = new ArrayList<>(warnings);
    found.forEach(note -> (note.isWarning() ? allWarnings : allNotes).add(note.text()));
    return new Otoliths(source, fish, allNotes, allWarnings);
  }
}
