package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.data.SamplingFrame;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.HaulRows.Lot;
import org.otobayes.format.analysis.HaulRows.Tow;
import org.otobayes.format.analysis.SideRows.Labels;
import org.otobayes.format.analysis.SideTable.Column;

/** Works out each haul's raising factor, once its fish have been added up. */
final class HaulFactors {
  /** The share of the index that may rest on catches with no lengths before that is a warning. */
  private static final double MUCH = 0.1;

  /** Where a catch with no lengths looks for fish to stand for it, nearest first. */
  private static final List<Function<Lot, List<String>>> LENDERS =
      List.of(
          lot -> List.of(lot.tow.group, lot.tow.stratum, lot.category),
          lot -> List.of(lot.tow.group, lot.category),
          lot -> List.of(lot.tow.group, lot.tow.stratum),
          lot -> List.of(lot.tow.group),
          lot -> List.of());

  private final HaulRows hauls;
  private final SideRows rows;
  private final @Nullable StratumAreas areas;
  final List<Note> notes = new ArrayList<>();
  private final List<Tow> used = new ArrayList<>();
  private final Map<String, Map<String, List<Tow>>> byGroup = new LinkedHashMap<>();
  private final Map<Lot, Double> unmeasuredFish = new HashMap<>();
  private final int strata;

  HaulFactors(HaulRows hauls, @Nullable StratumAreas areas) {
    this.hauls = hauls;
    this.rows = hauls.rows;
    this.areas = areas;
    for (Tow tow : hauls.tows) {
      if (!isUnknown(tow)) {
        hauls.readEffort(tow);
        used.add(tow);
        byGroup
            .computeIfAbsent(tow.group, group -> new LinkedHashMap<>())
            .computeIfAbsent(tow.stratum, stratum -> new ArrayList<>())
            .add(tow);
      }
    }
    this.strata = byGroup.values().stream().mapToInt(Map::size).sum();
    byGroup.values().forEach(group -> group.values().forEach(this::expand));
    lend();
  }

  private boolean isUnknown(Tow tow) {
    Lot unknown =
        tow.lots.stream()
            .filter(lot -> Double.isNaN(lot.caught) && lot.measured == 0)
            .findFirst()
            .orElse(null);
    if (unknown == null || rows.source.caught() == null) {
      return false;
    }
    if (tow.lots.stream().anyMatch(lot -> lot.measured > 0)) {
      throw rows.table.error(
          unknown.row,
          rows.column(rows.source.caught()),
          "the catch of this size category is missing, and others of its haul were sampled. Give"
              + " it, or remove the row if there was none.");
    }
    return true;
  }

  private void expand(List<Tow> stratum) {
    Tow first = stratum.get(0);
    double weight = areas == null ? 1.0 / strata : areas.of(first);
    boolean shared =
        byGroup.values().stream().filter(g -> g.containsKey(first.stratum)).count() > 1;
    for (Tow tow : stratum) {
      tow.expansion = weight / stratum.size() / tow.effort;
      tow.ownStratum = shared ? (tow.group + " " + tow.stratum).strip() : tow.stratum;
    }
  }

  /** Gives each catch with no lengths the composition of the nearest catches that have them. */
  private void lend() {
    List<Lot> waiting = new ArrayList<>(lots(Lot::isUnmeasured));
    for (Function<Lot, List<String>> key : LENDERS) {
      Map<List<String>, List<Lot>> pools =
          lots(lot -> lot.measured > 0).stream().collect(Collectors.groupingBy(key));
      for (Lot lot : waiting) {
        List<Lot> pool = pools.getOrDefault(key.apply(lot), List.of());
        double amount = pool.stream().mapToDouble(l -> l.total() * l.tow.expansion).sum();
        if (amount > 0) {
          double fish = pool.stream().mapToDouble(l -> fishIn(l) * l.tow.expansion).sum();
          unmeasuredFish.put(lot, lot.caught * fish / amount);
          pool.forEach(lender -> lender.lending += lot.caught * lot.tow.expansion / amount);
        }
      }
      waiting.removeIf(unmeasuredFish::containsKey);
    }
  }

  private double fishIn(Lot lot) {
    return lot.measured > 0 ? lot.sampled * lot.factor() : unmeasuredFish.getOrDefault(lot, 0.0);
  }

  private List<Lot> lots(Predicate<Lot> test) {
    return used.stream().flatMap(tow -> tow.lots.stream()).filter(test).toList();
  }

  /**
   * The hauls and their factors. It also writes the notes.
   *
   * @param year the column of years, if it parts the hauls
   */
  SamplingFrame frame(@Nullable String year) {
    Labels years = new Labels(rows.table, year == null ? List.of() : List.of(year));
    Map<List<String>, Long> sharers =
        byGroup.values().stream()
            .flatMap(group -> group.values().stream().map(stratum -> stratum.get(0)))
            .collect(
                Collectors.groupingBy(
                    tow -> List.of(years.at(tow.row), tow.stratum), Collectors.counting()));
    List<SamplingFrame.Group> groups = new ArrayList<>();
    List<SamplingFrame.Tow> tows = new ArrayList<>();
    byGroup.forEach(
        (label, own) -> {
          List<Tow> all = own.values().stream().flatMap(List::stream).toList();
          all.forEach(tow -> tows.add(summary(tow, groups.size())));
          String ownYear = years.at(all.get(0).row);
          groups.add(
              new SamplingFrame.Group(
                  label,
                  ownYear,
                  areas == null ? own.size() / (double) strata : 1,
                  own.keySet().stream()
                      .allMatch(name -> sharers.getOrDefault(List.of(ownYear, name), 0L) == 1)));
        });
    String effort = rows.source.columns().getOrDefault(Column.EFFORT, "");
    describe(effort, groups);
    countRules(tows.stream().mapToDouble(SamplingFrame.Tow::raised).sum());
    if (areas != null) {
      boolean repeated =
          byGroup.values().stream().flatMap(g -> g.keySet().stream()).distinct().count() < strata;
      byGroup.values().stream()
          .flatMap(own -> areas.unsampled(own, repeated).stream())
          .distinct()
          .forEach(notes::add);
    }

    return new SamplingFrame(
        tows, groups, effort, areas != null, rows.source.lengthWeight(), table(), List.of());
  }

  private SamplingFrame.Tow summary(Tow tow, int group) {
    double fish = 0;
    double filteredOut = 0;
    for (Lot lot : tow.lots) {
      fish += fishIn(lot);
      filteredOut += lot.filteredOut > 0 ? lot.filteredOut * lot.factor() * lot.lending : 0;
    }
    return new SamplingFrame.Tow(
        tow.ownStratum, tow.name, group, fish * tow.expansion, filteredOut * tow.expansion);
  }

  private void describe(String effort, List<SamplingFrame.Group> groups) {
    long empty = used.stream().filter(t -> t.lots.stream().allMatch(l -> l.total() == 0)).count();
    String rate = "the mean catch " + (effort.isEmpty() ? "of a haul" : "per unit of " + effort);
    notes.add(
        Kind.CATCH.note(
            "%s has %s%s, of which %s caught none. The index is %s."
                .formatted(
                    rows.table.source(),
                    hauls(used.size()),
                    hauls.stratumColumn == null ? "" : " in " + strata + " strata",
                    empty,
                    areas != null
                        ? rate + " in each stratum, times its area, summed"
                        : hauls.stratumColumn == null
                            ? rate
                            : rate + " in each stratum, averaged over the strata")));
    if (empty == 0 && used.size() >= 30) {
      notes.add(
          Kind.CATCH.note(
              "If any hauls caught none of these fish, add them, or the index is too high."));
    }
    if (!groups.stream().allMatch(SamplingFrame.Group::additive)) {
      notes.add(
          Kind.CATCH.note(
              ("Hauls that differ in %s share strata. Each group is taken as a survey of the whole"
                      + " of its strata, and the groups have no total.")
                  .formatted(String.join(" or ", rows.groups))));
    }
  }

  private void countRules(double index) {
    List<Lot> unmeasured = lots(Lot::isUnmeasured);
    double share =
        unmeasured.stream().mapToDouble(lot -> fishIn(lot) * lot.tow.expansion).sum() / index;
    count(
        towsOf(unmeasured),
        share > MUCH,
        String.format(
            Locale.ROOT,
            "a catch and no lengths. Such a catch counts in the index, of which %.1f%% is of this"
                + " kind, and takes the composition of its stratum",
            100 * share));
    List<Tow> unknown = hauls.tows.stream().filter(tow -> tow.expansion == 0).toList();
    count(
        unknown,
        unknown.size() > MUCH * hauls.tows.size(),
        "an unknown catch and no fish. Such a haul is left out; write 0 if it caught none");
    if (rows.source.caught() != null) {
      count(
          towsOf(lots(lot -> lot.measured > 0 && !(lot.caught > 0))),
          false,
          "fish and a catch of 0 or none stated. The fish are taken as the whole catch");
    }
    List<Tow> over = towsOf(lots(this::isOversampled));
    if (over.size() > Math.max(2, towsOf(lots(lot -> lot.measured > 0)).size() / 2)) {
      throw InputException.at(
          rows.table.source() + ", column \"" + rows.source.caught() + "\"",
          ("in %s more was sampled than caught, as in %s. Check that this is the whole catch, in"
                  + " the unit of the fish (see \"scale\"), and that a column such as the year or"
                  + " species, if the fish are filtered on it, is in this table too.")
              .formatted(hauls(over.size()), over.get(0).name));
    }
    count(over, true, "more sampled than caught. The stated catch is used; check both");
  }

  /** Predicted weights and rounded scales earn a catch in weight some leeway. */
  private boolean isOversampled(Lot lot) {
    return lot.caught > 0
        && (rows.source.inWeight()
            ? lot.amount > 2 * lot.caught
            : Math.min(lot.measured, lot.sampled) > lot.caught + 0.5);
  }

  private static List<Tow> towsOf(List<Lot> lots) {
    return lots.stream().map(lot -> lot.tow).distinct().toList();
  }

  private void count(List<Tow> tows, boolean warning, String what) {
    if (!tows.isEmpty()) {
      String names = tows.stream().limit(3).map(tow -> tow.name).collect(Collectors.joining(", "));
      String text =
          "%s (%s%s) %s %s."
              .formatted(
                  hauls(tows.size()),
                  names,
                  tows.size() > 3 ? ", ..." : "",
                  tows.size() == 1 ? "has" : "have",
                  what);
      notes.add(warning ? Kind.RAISING.warning(text) : Kind.RAISING.note(text));
    }
  }

  private static String hauls(int count) {
    return count + (count == 1 ? " haul" : " hauls");
  }

  private ResultTable table() {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "haul",
            "group",
            "stratum",
            "category",
            "effort",
            "caught",
            "sampled",
            "haul_factor",
            "stratum_factor",
            "unmeasured_factor",
            "factor",
            "rule");
    for (Tow tow : hauls.tows) {
      for (Lot lot : tow.lots) {
        boolean known = tow.expansion > 0;
        double withinHaul = lot.measured > 0 ? fishIn(lot) / lot.measured : Double.NaN;
        table.add(
            tow.name,
            tow.group,
            tow.stratum,
            lot.category,
            known ? tow.effort : Double.NaN,
            known ? lot.total() : Double.NaN,
            lot.measured,
            withinHaul,
            known ? tow.expansion : Double.NaN,
            lot.measured > 0 ? lot.lending : Double.NaN,
            withinHaul * tow.expansion * lot.lending,
            rule(lot));
      }
    }
    return table.build();
  }

  private String rule(Lot lot) {
    if (lot.tow.expansion == 0) {
      return "unknown catch";
    }
    if (lot.measured == 0) {
      return lot.isUnmeasured() ? "no lengths" : "empty";
    }
    return fishIn(lot) > lot.measured * 1.001 ? "subsampled" : "all sampled";
  }
}
