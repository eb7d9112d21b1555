package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.TableOptions;
import org.otobayes.data.TotalCatch.LengthWeight;

/**
 * A table of hauls, strata or landings beside the fish.
 *
 * @param kind what its rows are
 * @param file the table
 * @param table what the file's content leaves open
 * @param where by column, the values of the rows to keep
 * @param columns what its columns mean
 * @param scale what its catches are multiplied by, such as 1000 for tonnes beside kilograms
 * @param lengthWeight gives the weight of fish that were not weighed
 */
public record SideTable(
    Kind kind,
    Path file,
    TableOptions table,
    Map<String, List<String>> where,
    Map<Column, String> columns,
    double scale,
    @Nullable LengthWeight lengthWeight) {

  /** What the rows of a table are. */
  public enum Kind {
    /** A survey's hauls, the empty ones included. */
    HAULS,
    /** The strata of those hauls. */
    STRATA,
    /** The cells of a fishery. */
    LANDINGS;

    /** The word used in analysis files. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What a column can be for. */
  public enum Column {
    /** The haul's name. */
    HAUL,
    /** The stratum's name. */
    STRATUM,
    /** The area swept, or the time fished. */
    EFFORT,
    /** The number of fish caught or landed. */
    NUMBERS,
    /** The weight caught or landed. */
    WEIGHT,
    /** The size category of a haul that was sorted before it was sampled. */
    CATEGORY,
    /** The stratum's area. */
    AREA;

    /** The word used in analysis files. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Copies the collections, keeping their order. */
  public SideTable {
    where = Collections.unmodifiableMap(new LinkedHashMap<>(where));
    columns = Map.copyOf(columns);
  }

  /** Every row of a table, with these columns. */
  public static SideTable of(Kind kind, Path file, Map<Column, String> columns) {
    return new SideTable(kind, file, TableOptions.DETECT, Map.of(), columns, 1, null);
  }

  /** The column of catches, in numbers or in weight; null if there is none. */
  @Nullable String caught() {
    return columns.getOrDefault(Column.NUMBERS, columns.get(Column.WEIGHT));
  }

  /** The file, as tables of fish are opened. */
  SampleSource asSample() {
    return SampleSource.of(file).withTable(table);
  }

  boolean inWeight() {
    return columns.containsKey(Column.WEIGHT);
  }
}
