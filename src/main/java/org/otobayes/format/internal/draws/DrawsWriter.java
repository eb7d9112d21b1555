package org.otobayes.format.internal.draws;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.otobayes.format.CsvOutput;
import org.otobayes.math.Draws;

/**
 * Writes draws as CSV, with number formatting of its own because the JDK's is many times slower.
 */
public final class DrawsWriter {
  private static final int DIGITS = 6;

  /** Log densities and energies grow with the data, while their spread does not. */
  private static final int DENSITY_DIGITS = 10;

  private static final int LONGEST_CELL = 32;
  private static final int BUFFER = 1 << 16;
  private static final double LOG10_OF_TWO = 0.3010299956639812;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = new double[23];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  private final byte[] buffer;
  private int end;

  private DrawsWriter(int columns) {
    buffer = new byte[BUFFER + LONGEST_CELL * (columns + 3)];
  }

  public static void write(Draws draws, OutputStream out) throws IOException {
    List<String> names = draws.names();
    StringBuilder header = new StringBuilder(".chain,.iteration,.draw");
    int[] order = new int[names.size()];
    int[] digits = new int[names.size()];
    int next = 0;
    for (int rank = 0; rank < 3; rank++) {
      for (int column = 0; column < names.size(); column++) {
        String name = names.get(column);
        if (rank == (name.equals("lp__") ? 0 : name.endsWith("__") ? 1 : 2)) {
          header.append(',').append(CsvOutput.cell(name));
          digits[next] = name.equals("lp__") || name.equals("energy__") ? DENSITY_DIGITS : DIGITS;
          order[next++] = column;
        }
      }
    }
    out.write(header.append('\n').toString().getBytes(StandardCharsets.UTF_8));
    DrawsWriter writer = new DrawsWriter(order.length);
    for (int draw = 0; draw < draws.size(); draw++) {
      writer.row(draws, draw, order, digits);
      if (writer.end >= BUFFER || draw == draws.size() - 1) {
        out.write(writer.buffer, 0, writer.end);
        writer.end = 0;
      }
    }
    out.flush();
  }

  private void row(Draws draws, int draw, int[] order, int[] digits) {
    whole(draw / draws.iterations() + 1);
    put(',');
    whole(draw % draws.iterations() + 1);
    put(',');
    whole(draw + 1);
    for (int i = 0; i < order.length; i++) {
      put(',');
      number(draws.value(order[i], draw), digits[i]);
    }
    put('\n');
  }

  private void number(double value, int digits) {
    if (value < 0) {
      put('-');
    }
    double size = Math.abs(value);
    if (!Double.isFinite(size)) {
      String word = Double.isNaN(size) ? "NaN" : "Inf";
      for (int i = 0; i < word.length(); i++) {
        put(word.charAt(i));
      }
    } else if (size == 0) {
      put('0');
    } else {
      positive(size, digits);
    }
  }

  private void positive(double size, int digits) {
    // The binary exponent gives the decimal one, or one less.
    int exponent =
        (int)
            Math.floor(
                size < Double.MIN_NORMAL
                    ? Math.log10(size)
                    : Math.getExponent(size) * LOG10_OF_TWO);
    long figures = rounded(size, digits - 1 - exponent);
    if (figures >= POWERS[digits]) {
      exponent++;
      figures = rounded(size, digits - 1 - exponent);
    }
    if (exponent < -4 || exponent >= 15) {
      decimal(figures, digits, 1);
      put('e');
      put(exponent < 0 ? '-' : '+');
      whole(Math.abs(exponent));
    } else if (exponent >= digits - 1) {
      whole(Math.round(size));
    } else {
      int leadingZeros = Math.max(0, -exponent);
      decimal(figures, digits + leadingZeros, exponent + leadingZeros + 1);
    }
  }

  /** The whole number nearest to {@code size} times ten to the {@code power}. */
  private static long rounded(double size, int power) {
    int most = POWERS.length - 1;
    double scaled = size;
    int left = power;
    for (; left > most; left -= most) {
      scaled *= POWERS[most];
    }
    for (; left < -most; left += most) {
      scaled /= POWERS[most];
    }
    return (long) ((left < 0 ? scaled / POWERS[-left] : scaled * POWERS[left]) + 0.5);
  }

  /** Writes {@code count} figures with a point after the first few, less any zeros that end it. */
  private void decimal(long figures, int count, int beforePoint) {
    byte[] bytes = buffer;
    int point = end + beforePoint;
    int last = end + count;
    long rest = figures;
    for (int at = last; at >= end; at--) {
      if (at != point) {
        // The product divides by ten without waiting for the optimising compiler to think of it.
        long tenth = rest <= Integer.MAX_VALUE ? (rest * 0xCCCCCCCDL) >>> 35 : rest / 10;
        bytes[at] = (byte) ('0' + (rest - 10 * tenth));
        rest = tenth;
      }
    }
    bytes[point] = '.';
    while (bytes[last] == '0') {
      last--;
    }
    end = last == point ? point : last + 1;
  }

  private void whole(long number) {
    int count = 1;
    while (number >= POWERS[count]) {
      count++;
    }
    decimal(number, count, count);
  }

  private void put(char symbol) {
    buffer[end++] = (byte) symbol;
  }
}
