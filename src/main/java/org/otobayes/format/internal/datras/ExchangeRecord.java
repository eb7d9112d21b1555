package org.otobayes.format.internal.datras;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.otobayes.error.InputException;

/** One line of an exchange file, read through the header above it. */
final class ExchangeRecord {
  private static final Pattern MISSING = Pattern.compile("|NA|NULL|-9([.,]0*)?");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,2})?");

  /** Zeros that a spreadsheet or R would drop from, or add to, a code made of digits. */
  private static final Pattern PADDING = Pattern.compile("^0+(?=\\d+$)|(?<=\\d)[.,]0+$");

  /**
   * A header line.
   *
   * @param positions of each {@link Field}, or -1
   */
  record Header(String source, long line, List<String> names, Map<Field, Integer> positions) {
    static Header of(String source, long line, List<String> names) {
      Map<Field, Integer> positions = new EnumMap<>(Field.class);
      for (Field field : Field.values()) {
        positions.put(field, field.in(names));
      }
      return new Header(source, line, names, positions);
    }

    int position(Field field) {
      return positions.getOrDefault(field, -1);
    }
  }

  final RecordType type;
  private final Header header;
  private final long line;
  private final List<String> cells;

  ExchangeRecord(RecordType type, Header header, long line, List<String> cells) {
    this.type = type;
    this.header = header;
    this.line = line;
    this.cells = cells;
  }

  /** The field as written, or the empty string if it is absent or -9. */
  String text(Field field) {
    int position = header.position(field);
    String text = position < 0 ? "" : cells.get(position).strip();
    return MISSING.matcher(text).matches() ? "" : text;
  }

  /** The field in one spelling, for comparing. */
  String code(Field field) {
    return PADDING.matcher(text(field)).replaceAll("").toUpperCase(Locale.ROOT);
  }

  /** The field as a number, or NaN if it is absent or -9. */
  double number(Field field) {
    String text = text(field);
    if (text.isEmpty()) {
      return Double.NaN;
    }
    if (!DECIMAL.matcher(text).matches()) {
      throw error(field, "\"" + text + "\" is not a number. Correct it, or write -9 if unknown.");
    }
    return Double.parseDouble(text.replace(',', '.'));
  }

  /** The AphiaID, or the empty string. */
  String species() {
    String valid = code(Field.APHIA);
    return valid.isEmpty() && code(Field.CODE_TYPE).equals("W") ? code(Field.CODE) : valid;
  }

  /** The name of its haul, which no other haul of the survey has. */
  String haul() {
    return Field.HAUL_KEY.stream().map(this::code).collect(Collectors.joining(":"));
  }

  /** F, M, or the empty string. A berried animal is female. */
  String sex() {
    return switch (code(Field.SEX)) {
      case "F", "B" -> "F";
      case "M" -> "M";
      default -> "";
    };
  }

  /** Where its header is. */
  String section() {
    return header.source + ", line " + header.line;
  }

  String place() {
    return header.source + ", line " + line;
  }

  InputException error(Field field, String problemAndRemedy) {
    return InputException.at(
        place() + ", field " + header.names.get(header.position(field)), problemAndRemedy);
  }
}
