package org.otobayes.format.analysis;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Sex;
import org.otobayes.data.Table;

/** Reads a column of sexes. Numbers mean nothing until they are declared, as agencies differ. */
final class SexCells {
  private static final Map<Sex, Pattern> USUAL =
      Map.of(
          Sex.FEMALE,
          Pattern.compile("f|fem|females?|femelle|hembra|f[eê]mea|♀"),
          Sex.MALE,
          Pattern.compile("m|m[aâ]les?|macho|♂"),
          Sex.UNSEXED,
          Pattern.compile(
              "[uijn?]|unk(nown)?|un(sexed|determined|identified)|ind(et(erminate)?)?|imm(ature)?"
                  + "|juv(enile)?|n\\.?d|not (sexed|determined|recorded)"));

  private final Table table;
  private final int column;
  private final Map<String, Sex> declared = new HashMap<>();
  private final Map<String, Sex> seen = new HashMap<>();

  SexCells(Table table, int column, Map<String, Sex> codes) {
    this.table = table;
    this.column = column;
    codes.forEach((code, sex) -> declared.put(key(code), sex));
  }

  /** One spelling for each code. */
  static String key(String code) {
    return Cells.canonical(code.strip()).toLowerCase(Locale.ROOT);
  }

  Sex at(int row) {
    return seen.computeIfAbsent(table.text(row, column), text -> parse(row, text));
  }

  private Sex parse(int row, String text) {
    Sex sex = declared.get(key(text));
    if (sex == null) {
      sex = table.isMissing(row, column) ? Sex.UNSEXED : usual(text);
    }
    if (sex != null) {
      return sex;
    }
    throw table.error(
        row,
        column,
        Cells.quoted(text)
            + (Cells.isNumber(text) && declared.isEmpty()
                ? " could be either sex, since agencies number them differently."
                : " is not a known code for a sex: F, M, U, I, those words, or an empty cell.")
            + " Say what each code means, in the form --sex-codes F=2,M=1,U=0,U=3, or in an"
            + " analysis file sex: {column: "
            + table.columns().get(column)
            + ", female: 2, male: 1, unsexed: [0, 3]}. The column holds "
            + Cells.some(Cells.distinct(table, column, any -> true))
            + ".");
  }

  /** The sex that a letter or a word stands for without being declared. */
  static @Nullable Sex usual(String code) {
    for (Sex sex : Sex.values()) {
      Pattern words = USUAL.get(sex);
      if (words != null && words.matcher(key(code)).matches()) {
        return sex;
      }
    }
    return null;
  }
}
