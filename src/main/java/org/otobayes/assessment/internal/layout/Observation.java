package org.otobayes.assessment.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A row of one of a Stock Synthesis data file's tables of observations.
 *
 * @param sex 0 combined, 1 females, 2 males, 3 both with their ratio; an index has none
 * @param partition 0 the whole catch, 1 discards, 2 retained; an index has none
 * @param rest the row's other fields
 * @param remark a comment for the end of its line, or the empty string
 */
public record Observation(
    Table table,
    int year,
    double month,
    int fleet,
    int sex,
    int partition,
    List<Double> rest,
    String remark) {

  /** The sex code of a row that holds the females and then the males. */
  public static final int BOTH_SEXES = 3;

  /** The tables that an export fills, in the order of a data file. */
  public enum Table {
    /** Indices of abundance. */
    INDEX("index"),
    /** Length compositions. */
    LENGTHS("length composition"),
    /** Age compositions, marginal and conditional. */
    AGES("age composition");

    private final String words;

    Table(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  static Observation of(Table table, double[] fields) {
    boolean index = table == Table.INDEX;
    return new Observation(
        table,
        (int) fields[0],
        fields[1],
        (int) fields[2],
        index ? 0 : (int) fields[3],
        index ? 0 : (int) fields[4],
        Arrays.stream(fields).skip(index ? 3 : 5).boxed().toList(),
        "");
  }

  /** Every field, in order. */
  public double[] fields() {
    return DoubleStream.concat(
            DoubleStream.of(year, month, fleet, sex, partition).limit(table == Table.INDEX ? 3 : 5),
            rest.stream().mapToDouble(Double::doubleValue))
        .toArray();
  }

  /** Its line in a data file. */
  public String line() {
    return Formats.row(fields()) + (remark.isEmpty() ? "" : " # " + Formats.oneLine(remark));
  }
}
