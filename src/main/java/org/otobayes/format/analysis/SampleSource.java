package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Design;
import org.otobayes.data.Sex;
import org.otobayes.data.TableOptions;

/**
 * Where a sample's fish are, and what its columns mean.
 *
 * @param file the table
 * @param dataSet which data set, counted from 1, when the file is an AgeingError data file
 * @param table what the file's content leaves open
 * @param design how the fish were chosen
 * @param composition the label of their composition, or the empty string
 * @param where by column, the values of the rows to keep
 * @param by the columns whose values part the rows into compositions
 * @param columns the columns that are neither measurements nor ages
 * @param readings the layout, when each row is one reading
 * @param sexCodes by code, the sex that it stands for, where that is not the usual one
 * @param alsoInLengths whether the fish are in the random samples' length records too
 * @param sampleSize when the counts are raised numbers, the number of fish measured, or a column of
 *     it; otherwise the empty string
 */
public record SampleSource(
    Path file,
    @Nullable Integer dataSet,
    TableOptions table,
    Design design,
    String composition,
    Map<String, List<String>> where,
    List<String> by,
    Map<Role, String> columns,
    @Nullable RowPerReading readings,
    Map<String, Sex> sexCodes,
    boolean alsoInLengths,
    String sampleSize) {

  /** What a column can be for, besides a measurement or an age. */
  public enum Role {
    /** How many fish a row stands for. */
    COUNT("count"),
    /** The user's name for a fish. */
    ID("id"),
    /** The haul. */
    CLUSTER("cluster"),
    /** The stratum of the haul. */
    STRATUM("stratum"),
    /** The raising factor. */
    WEIGHT("weight"),
    /** The fish's own weight. */
    BODY_WEIGHT("bodyWeight"),
    /** Its sex. */
    SEX("sex"),
    /** The year of its composition. */
    YEAR("year"),
    /** The date of its capture. */
    DATE("date"),
    /** The month of its capture. */
    MONTH("month"),
    /** The part of the calendar year gone by at its capture. */
    YEAR_FRACTION("yearFraction");

    private final String key;

    Role(String key) {
      this.key = key;
    }

    /** The word used in analysis files. */
    public String key() {
      return key;
    }
  }

  /**
   * The columns of a table that has one row for each reading.
   *
   * @param fish names the fish
   * @param reader names the reader
   * @param age holds the age read
   */
  public record RowPerReading(String fish, String reader, String age) {}

  /** Copies the collections, keeping their order. */
  public SampleSource {
    Map<String, List<String>> filters = new LinkedHashMap<>();
    where.forEach((column, values) -> filters.put(column, List.copyOf(values)));
    where = Collections.unmodifiableMap(filters);
    by = List.copyOf(by);
    columns = Map.copyOf(columns);
    sexCodes = Collections.unmodifiableMap(new LinkedHashMap<>(sexCodes));
  }

  /** A sample whose sexes, if it has any, are in the usual codes. */
  public SampleSource(
      Path file,
      @Nullable Integer dataSet,
      TableOptions table,
      Design design,
      String composition,
      Map<String, List<String>> where,
      List<String> by,
      Map<Role, String> columns,
      @Nullable RowPerReading readings) {
    this(
        file,
        dataSet,
        table,
        design,
        composition,
        where,
        by,
        columns,
        readings,
        Map.of(),
        false,
        "");
  }

  /** Every row of a table, as a random sample. */
  public static SampleSource of(Path file) {
    return new SampleSource(
        file, null, TableOptions.DETECT, Design.RANDOM, "", Map.of(), List.of(), Map.of(), null);
  }

  /** This sample with a column in this role. */
  public SampleSource with(Role role, String column) {
    Map<Role, String> more = new EnumMap<>(Role.class);
    more.putAll(columns);
    more.put(role, column);
    return changed(copy -> copy.columns = more);
  }

  /** This sample with the filter on {@code column} added or replaced. */
  public SampleSource withFilter(String column, List<String> values) {
    Map<String, List<String>> filters = new LinkedHashMap<>(where);
    filters.keySet().removeIf(column::equalsIgnoreCase);
    filters.put(column, values);
    return changed(copy -> copy.where = filters);
  }

  /** This sample parted by other columns. */
  public SampleSource withGroups(List<String> groups) {
    return changed(copy -> copy.by = groups);
  }

  /** This sample taken from another file. */
  public SampleSource withFile(Path other) {
    return changed(copy -> copy.file = other);
  }

  /** This sample read with other options. */
  public SampleSource withTable(TableOptions options) {
    return changed(copy -> copy.table = options);
  }

  /** This sample with other codes for the sexes. */
  SampleSource withSexCodes(Map<String, Sex> codes) {
    return changed(copy -> copy.sexCodes = codes);
  }

  /** This sample as one of raised numbers, from so many measured fish or a column of them. */
  SampleSource withSampleSize(String size) {
    return changed(copy -> copy.sampleSize = size);
  }

  /** The values that the filter on {@code column} keeps; none when there is no such filter. */
  List<String> filter(String column) {
    return where.entrySet().stream()
        .filter(filter -> filter.getKey().equalsIgnoreCase(column))
        .flatMap(filter -> filter.getValue().stream())
        .toList();
  }

  private SampleSource changed(Consumer<Copy> change) {
    Copy c = new Copy();
    change.accept(c);
    return new SampleSource(
        c.file,
        dataSet,
        c.table,
        design,
        composition,
        c.where,
        c.by,
        c.columns,
        readings,
        c.sexCodes,
        alsoInLengths,
        c.sampleSize);
  }

  /** The components that can be replaced. */
  private final class Copy {
    Path file = file();
    TableOptions table = table();
    Map<String, List<String>> where = where();
    List<String> by = by();
    Map<Role, String> columns = columns();
    Map<String, Sex> sexCodes = sexCodes();
    String sampleSize = sampleSize();
  }
}
