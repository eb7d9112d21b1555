package org.otobayes.format.analysis;

import java.time.DateTimeException;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;
import org.otobayes.format.Document;
import org.otobayes.model.GroupSpec;

/** The keys of an analysis file for sexes, growth groups, pooling and the birthday, both ways. */
final class GroupKeys {
  private static final List<String> GROWTH_KEYS = List.of("by", "cohort");
  private static final List<String> SEX_KEYS = List.of("column", "female", "male", "unsexed");

  private GroupKeys() {}

  /** What the top level states. The samples settle whether there are sexes and seasons. */
  static GroupSpec parse(Document root) {
    GroupSpec groups =
        GroupSpec.NONE
            .withPooling(root.get("pool").map(Document::flag).orElse(false))
            .withBirthday(root.get("birthday").map(n -> birthday(n.text(), n::error)).orElse(null));
    return root.get("growth").map(node -> growth(node, groups)).orElse(groups);
  }

  private static GroupSpec growth(Document node, GroupSpec groups) {
    if (!node.isMapping()) {
      throw node.error("name the columns that growth varies by, as in {by: [area, gear]}.");
    }
    node.allow(GROWTH_KEYS);
    return groups
        .withGrowthBy(node.items("by").stream().map(ColumnsParser::name).distinct().toList())
        .withCohorts(node.get("cohort").map(Document::flag).orElse(false));
  }

  static MonthDay birthday(String text, Function<String, InputException> error) {
    String[] parts = text.strip().split("-", -1);
    try {
      if (parts.length == 2) {
        return MonthDay.of(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
      }
    } catch (NumberFormatException | DateTimeException noSuchDay) {
      throw error.apply(Cells.quoted(text) + " is no day of the year. 07-01 is 1 July.");
    }
    throw error.apply("give the month and then the day, as in 07-01 for 1 July.");
  }

  /** The top level's keys, without those at their defaults. */
  static Map<String, Object> write(GroupSpec groups) {
    Map<String, Object> growth = new LinkedHashMap<>();
    if (!groups.growthBy().isEmpty()) {
      growth.put("by", groups.growthBy());
    }
    if (groups.cohorts()) {
      growth.put("cohort", true);
    }
    Map<String, Object> keys = new LinkedHashMap<>();
    if (!growth.isEmpty()) {
      keys.put("growth", growth);
    }
    if (groups.pooled()) {
      keys.put("pool", true);
    }
    if (groups.birthday() != null) {
      keys.put("birthday", groups.birthday().toString().substring("--".length()));
    }
    return keys;
  }

  /** The node that names the column, of a sample's {@code sex} in either of its forms. */
  static Document sexColumn(Document sex) {
    return sex.isMapping() ? sex.allow(SEX_KEYS).require("column") : sex;
  }

  /** By code, the sex that a sample's {@code sex} declares it to be. */
  static Map<String, Sex> sexCodes(Document sex) {
    Map<String, Sex> codes = new LinkedHashMap<>();
    for (Sex meant : Sex.values()) {
      for (Document code : sex.isMapping() ? sex.items(key(meant)) : List.<Document>of()) {
        declare(codes, code.text(), meant, code::error);
      }
    }
    return codes;
  }

  static void declare(
      Map<String, Sex> codes, String code, Sex meant, Function<String, InputException> error) {
    codes.forEach(
        (known, sex) -> {
          if (sex != meant && SexCells.key(known).equals(SexCells.key(code))) {
            throw error.apply(
                "the code %s is both %s and %s. Keep one.".formatted(code, key(sex), key(meant)));
          }
        });
    codes.put(code.strip(), meant);
  }

  /** A sample's {@code sex}, in its longer form. */
  static Map<String, Object> writeSex(String column, Map<String, Sex> codes) {
    Map<String, List<String>> bySex = new LinkedHashMap<>();
    codes.forEach((code, sex) -> bySex.computeIfAbsent(key(sex), k -> new ArrayList<>()).add(code));
    Map<String, Object> entry = new LinkedHashMap<>(Map.of("column", column));
    entry.putAll(bySex);
    return entry;
  }

  private static String key(Sex sex) {
    return sex.name().toLowerCase(Locale.ROOT);
  }
}
