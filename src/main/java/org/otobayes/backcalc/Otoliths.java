package org.otobayes.backcalc;

import java.util.List;
import org.otobayes.data.Table;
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
}
