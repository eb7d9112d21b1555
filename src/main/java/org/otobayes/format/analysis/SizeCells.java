package org.otobayes.format.analysis;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.SizeClass;
import org.otobayes.data.Table;
import org.otobayes.math.internal.RecordingStep;

/** Reads one sample's cells of one measurement: numbers, or open classes such as {@code 55+}. */
final class SizeCells {
  private static final Pattern OPEN =
      Pattern.compile("(>=?|<=?|[≥≤])?\\s*(\\d{1,15}(?:[.,]\\d{1,15})?)\\s*([+-])?");

  /** With more distinct values than this, a column is not in classes. */
  private static final int MOST_CLASSES = 500;

  private final SampleColumns sample;
  private final Table table;
  private final int column;
  private final double usualWidth;
  private @Nullable Double ownWidth;
  private double @Nullable [] closed;

  /**
   * Reads a column.
   *
   * @param usualWidth the measurement's class width, or 0
   * @param ownWidth the sample's, if it states one
   */
  SizeCells(SampleColumns sample, int column, double usualWidth, @Nullable Double ownWidth) {
    this.sample = sample;
    this.table = sample.table;
    this.column = column;
    this.usualWidth = usualWidth;
    this.ownWidth = ownWidth;
  }

  /** The value, or NaN. An open class has that of the first ordinary class within it. */
  double value(int row) {
    SizeClass open = open(row);
    if (open == null) {
      return table.number(row, column);
    }
    return Double.isFinite(open.lower()) ? open.lower() + width() / 2 : open.upper() - width() / 2;
  }

  /** The class of a row's value, unless that is the measurement's usual one. */
  @Nullable SizeClass sizeClass(int row, double value) {
    SizeClass open = open(row);
    return open != null || ownWidth == null || ownWidth == usualWidth || Double.isNaN(value)
        ? open
        : SizeClass.around(value, ownWidth);
  }

  private @Nullable Matcher matchOpen(int row) {
    String text = table.text(row, column);
    if (text.isEmpty()
        || (text.charAt(0) <= '9' && text.charAt(text.length() - 1) > '-')
        || table.isMissing(row, column)) {
      return null;
    }
    Matcher open = OPEN.matcher(text);
    return open.matches() && (open.group(1) == null) != (open.group(3) == null) ? open : null;
  }

  /**
   * A number that is itself the midpoint of a class brings that class with it, unless it follows a
   * bare < or >. Any other number is the bound.
   */
  private @Nullable SizeClass open(int row) {
    Matcher open = matchOpen(row);
    if (open == null) {
      return null;
    }
    String sign = open.group(1) != null ? open.group(1) : open.group(3);
    double written = Double.parseDouble(open.group(2).replace(',', '.'));
    double[] values = closed();
    double width = width();
    double steps = values.length == 0 ? 0 : (written - values[values.length / 2]) / width;
    double half = width > 0 && Math.abs(steps - Math.rint(steps)) < 0.01 ? width / 2 : 0;
    double inward = sign.equals("<") || sign.equals(">") ? -half : half;
    return "+>=≥".indexOf(sign.charAt(0)) >= 0
        ? new SizeClass(written - inward, Double.POSITIVE_INFINITY)
        : new SizeClass(Double.NEGATIVE_INFINITY, written + inward);
  }

  private double width() {
    return ownWidth != null ? ownWidth : usualWidth > 0 ? usualWidth : step();
  }

  /** The step of the grid that the values lie on, or 0. */
  double step() {
    RecordingStep step = new RecordingStep(closed());
    return step.usual() > 0 ? step.exact() : 0;
  }

  /**
   * Takes the values as classes if they are on a plainly coarser grid than another sample's, and no
   * width is stated for this one. Returns whether it did.
   */
  boolean takeAsClasses(double finestStep) {
    double step = step();
    if (ownWidth != null || step <= 1.5 * Math.max(finestStep, usualWidth)) {
      return false;
    }
    // Length at age has a CV near 0.1, so a finer step is no wider than the smallest fish's SD.
    if (usualWidth > 0 || step >= 0.1 * closed()[closed().length / 4]) {
      ownWidth = step;
    }
    return ownWidth != null;
  }

  /** The distinct ordinary values in order; none if they are too many to be classes. */
  private double[] closed() {
    if (closed == null) {
      Set<String> seen = new HashSet<>();
      double[] values =
          sample.kept.stream()
              .filter(row -> seen.add(table.text(row, column)) && matchOpen(row) == null)
              .limit(MOST_CLASSES + 1)
              .mapToDouble(this::numberOrNaN)
              .filter(Double::isFinite)
              .sorted()
              .distinct()
              .toArray();
      closed = seen.size() > MOST_CLASSES ? new double[0] : values;
    }
    return closed;
  }

  /** A row that is not used, as when its count is 0, may hold anything. */
  private double numberOrNaN(int row) {
    return Cells.isNumber(table.text(row, column)) ? table.number(row, column) : Double.NaN;
  }
}
