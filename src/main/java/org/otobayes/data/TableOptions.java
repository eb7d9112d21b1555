package org.otobayes.data;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Settles what a table's own content leaves open. A null is worked out from the file.
 *
 * @param sheet a workbook's sheet, by name or by number from 1
 * @param delimiter the character between cells, or {@code tab} or {@code space}
 * @param decimal the decimal mark: {@code .} or {@code ,}
 * @param encoding a character set's name
 * @param headerRow the row that holds the column names, counted from 1
 * @param missing marks for a missing value, besides the usual ones; {@code age=99} is a mark in the
 *     column {@code age} alone
 * @param real the columns whose values are real, even where they look like codes or slips
 * @param plusSign what a plus sign after an age means
 * @param classWidths by measurement, the width of this table's classes, in place of the model's;
 *     the empty name stands for the length
 */
public record TableOptions(
    @Nullable String sheet,
    @Nullable String delimiter,
    @Nullable String decimal,
    @Nullable String encoding,
    @Nullable Integer headerRow,
    List<String> missing,
    List<String> real,
    @Nullable PlusSign plusSign,
    Map<String, Double> classWidths) {

  /** Everything is worked out from the file. */
  public static final TableOptions DETECT =
      new TableOptions(null, null, null, null, null, List.of());

  /** Copies the collections. */
  public TableOptions {
    missing = List.copyOf(missing);
    real = List.copyOf(real);
    classWidths = Collections.unmodifiableMap(new TreeMap<>(classWidths));
  }

  /** Options that say nothing of what the values mean. */
  public TableOptions(
      @Nullable String sheet,
      @Nullable String delimiter,
      @Nullable String decimal,
      @Nullable String encoding,
      @Nullable Integer headerRow,
      List<String> missing) {
    this(sheet, delimiter, decimal, encoding, headerRow, missing, List.of(), null, Map.of());
  }
}
