package org.otobayes.model.internal.reading;

import org.otobayes.model.kernel.Kernel;

/**
 * The place of an error matrix in an array. Each reading has a column over the true ages, with room
 * for {@link Kernel#padded} ages. What lies in that padding is finite and means nothing.
 *
 * @param values the array
 * @param start the index of the first reading at the first age
 * @param stride from one reading to the next
 * @param ages the number of ages
 * @param wanted how many of the first readings are read; the other columns may be left unwritten
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the caller's array, and never compared.
public record Columns(double[] values, int start, int stride, int ages, int wanted) {
  /** A place of its own for the first {@code wanted} readings of this many ages. */
  public static Columns of(int ages, int wanted) {
    return new Columns(
        new double[ages * Kernel.padded(ages)], 0, Kernel.padded(ages), ages, wanted);
  }

  /** The index of a cell. */
  public int at(int age, int reading) {
    return start + reading * stride + age;
  }

  /** The value of a cell. */
  public double get(int age, int reading) {
    return values[at(age, reading)];
  }

  /** The columns that follow the first {@code readings}. */
  public Columns after(int readings) {
    return new Columns(values, at(0, readings), stride, ages, Math.max(0, wanted - readings));
  }
}
