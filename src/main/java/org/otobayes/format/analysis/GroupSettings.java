package org.otobayes.format.analysis;

import java.time.MonthDay;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.model.GroupSpec;

/** A request's settings for sexes, growth groups, pooling and the birthday. */
final class GroupSettings {
  final List<String> growthBy = new ArrayList<>();
  boolean cohorts;
  boolean pooled;
  private final Map<String, Sex> sexCodes = new LinkedHashMap<>();
  private @Nullable MonthDay birthday;

  void addSexCode(String typed) {
    String place = "--sex-codes " + typed;
    String[] parts = typed.split("=", 2);
    // Both F=2 and 2=F are natural.
    int named = SexCells.usual(parts[0]) == null ? parts.length - 1 : 0;
    Sex sex = SexCells.usual(parts[named]);
    if (parts.length < 2 || sex == null || parts[1 - named].isBlank()) {
      throw InputException.at(place, "give each sex with its code, as in F=2,M=1,U=3.");
    }
    GroupKeys.declare(sexCodes, parts[1 - named], sex, why -> InputException.at(place, why));
  }

  void setBirthday(String typed) {
    birthday = GroupKeys.birthday(typed, why -> InputException.at("--birthday " + typed, why));
  }

  GroupSpec over(GroupSpec stated) {
    return stated
        .withGrowthBy(
            growthBy.isEmpty() ? stated.growthBy() : growthBy.stream().distinct().toList())
        .withCohorts(cohorts || stated.cohorts())
        .withPooling(pooled || stated.pooled())
        .withBirthday(birthday == null ? stated.birthday() : birthday);
  }

  SampleSource over(SampleSource sample) {
    if (sexCodes.isEmpty()) {
      return sample;
    }
    if (!sample.columns().containsKey(Role.SEX)) {
      throw InputException.at(
          "--sex-codes", sample.file() + " has no column of sexes. Name it with --sex.");
    }
    return sample.withSexCodes(sexCodes);
  }
}
