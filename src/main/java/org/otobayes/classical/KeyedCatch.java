package org.otobayes.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.otobayes.data.ResultTable;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;

/**
 * A forward key applied to the raised length frequency of one composition: one key for all of it,
 * or one for each stratum. In a key every aged fish counts once, whatever its raising factor.
 */
final class KeyedCatch {
  /** A stratum with fewer aged fish takes the pooled smoothed key. */
  private static final double FEWEST_TO_SMOOTH = 30;

  private final Tally tally;
  private final String composition;
  private final LengthClasses classes;
  private final Method method;
  private final boolean byStratum;
  private final List<Row> measured;
  private final List<Row> aged;
  private final List<Part> parts = new ArrayList<>();

  /** The fish that one key is applied to, and those of its aged fish that are their own. */
  private record Part(String stratum, List<Row> measured, List<Row> aged, AgesAtLength key) {}

  KeyedCatch(
      Tally tally, String composition, LengthClasses classes, Method method, boolean byStratum) {
    this.tally = tally;
    this.composition = composition;
    this.classes = classes;
    this.method = method;
    this.byStratum = byStratum;
    this.measured = tally.where(row -> row.randomFrom(composition) && classes.holds(row));
    this.aged = tally.where(row -> row.keys(composition, classes.measurement()));
    if (measured.isEmpty()) {
      throw new InputException("a key needs the lengths of a random sample, and there is none.");
    }
    if (aged.isEmpty()) {
      throw new InputException(
          "a key needs aged fish from the same population as the lengths, chosen at random or by"
              + " length, and there are none. A key borrowed from another year, or from fish chosen"
              + " by age, is biased: use the inverse key.");
    }
    AgesAtLength pooled = keyOf(aged);
    if (!byStratum) {
      parts.add(new Part("", measured, aged, pooled));
      return;
    }
    Map<String, List<Row>> agedIn = byStratum(aged);
    byStratum(measured)
        .forEach(
            (name, fish) ->
                parts.add(part(name, fish, agedIn.getOrDefault(name, List.of()), pooled)));
  }

  private static Map<String, List<Row>> byStratum(List<Row> rows) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(row -> row.haul.stratum(), TreeMap::new, Collectors.toList()));
  }

  private AgesAtLength keyOf(List<Row> fish) {
    return AgesAtLength.of(method, fish, classes, tally.ages().size());
  }

  private Part part(String stratum, List<Row> fish, List<Row> own, AgesAtLength pooled) {
    if (own.isEmpty() || (method != Method.ALK && Tally.count(own) < FEWEST_TO_SMOOTH)) {
      return new Part(stratum, fish, List.of(), pooled);
    }
    AgesAtLength key = keyOf(own);
    if (method != Method.ALK) {
      return new Part(stratum, fish, own, key);
    }
    Set<Long> filled = classes.frequency(own, row -> row.count).keySet();
    return new Part(
        stratum,
        fish,
        own,
        length -> (filled.contains(classes.classOf(length)) ? key : pooled).at(length));
  }

  double[] estimates() {
    double total = Tally.raised(measured);
    double[] estimates = new double[tally.ages().size()];
    for (Part part : parts) {
      Map<Double, Double> frequency = new HashMap<>();
      for (Row row : part.measured) {
        double length =
            method == Method.ALK ? classes.middle(classes.classOf(row)) : classes.lengthOf(row);
        frequency.merge(length, row.raised(), Double::sum);
      }
      frequency.forEach(
          (length, fish) -> {
            double[] atLength = part.key.at(length);
            Arrays.setAll(estimates, a -> estimates[a] + fish / total * atLength[a]);
          });
    }
    return estimates;
  }

  /** Quinn and Deriso's standard errors, which hold for one plain key on a simple random sample. */
  double[] formulaErrors() {
    double total = Tally.count(measured);
    double[] estimates = estimates();
    NavigableMap<Long, Double> read = classes.frequency(aged, row -> row.count);
    double[] variance = new double[estimates.length];
    LengthClasses.moved(classes.frequency(measured, row -> row.count), read.navigableKeySet())
        .forEach(
            (index, count) -> {
              double share = count / total;
              double fish = Objects.requireNonNull(read.get(index));
              double[] atLength = parts.get(0).key.at(classes.middle(index));
              for (int a = 0; a < variance.length; a++) {
                double q = atLength[a];
                double within = fish > 1 ? share * share * q * (1 - q) / (fish - 1) : 0;
                variance[a] += within + share * (q - estimates[a]) * (q - estimates[a]) / total;
              }
            });
    return Arrays.stream(variance).map(Math::sqrt).toArray();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (method == Method.ALK) {
      NavigableMap<Long, Double> read = classes.frequency(aged, row -> row.count);
      notes.add("Length classes are " + Words.number(classes.width()) + " wide.");
      notes.addAll(
          classes.emptyClassNote(
              classes.frequency(measured, row -> row.count), read.navigableKeySet()));
      long single = read.values().stream().filter(fish -> fish <= 1).count();
      if (single > 0) {
        notes.add(
            "Length classes with only one aged fish: "
                + single
                + ". The standard errors leave out the variance within them.");
      }
    }
    if (byStratum) {
      double borrowed = 0;
      for (Part part : parts) {
        Set<Long> filled = classes.frequency(part.aged, row -> row.count).keySet();
        for (Row row : part.measured) {
          borrowed += borrows(part, filled.contains(classes.classOf(row))) ? row.raised() : 0;
        }
      }
      notes.add(
          "Each of %d strata has its own key. The pooled key serves the %s%% of the catch whose stratum has %s."
              .formatted(
                  parts.size(),
                  Words.number(Math.ceil(1000 * borrowed / Tally.raised(measured)) / 10),
                  method == Method.ALK
                      ? "no aged fish of its length class"
                      : "fewer than " + Words.number(FEWEST_TO_SMOOTH) + " aged fish"));
    }
    double unmeasured =
        Tally.count(tally.where(row -> row.randomFrom(composition) && !classes.holds(row)));
    if (unmeasured > 0) {
      notes.add(Words.number(unmeasured) + " fish have no length and are left out.");
    }
    return notes;
  }

  private boolean borrows(Part part, boolean classIsAged) {
    return method == Method.ALK ? !classIsAged : part.aged.isEmpty();
  }

  /** A smoothed key is given at the mean length of each class's fish. */
  ResultTable table() {
    List<String> columns =
        new ArrayList<>(
            List.of("lower", "upper", "measured", "aged", "borrowed", "age", "proportion"));
    List<String> extras = new ArrayList<>(tally.isRaised() ? List.of("raised") : List.of());
    extras.addAll(byStratum ? List.of("stratum") : List.of());
    columns.addAll(extras);
    ResultTable.Builder table = ResultTable.withColumns(columns);
    for (Part part : parts) {
      Map<Long, Double> counted = classes.frequency(part.measured, row -> row.count);
      Map<Long, Double> raised = classes.frequency(part.measured, Row::raised);
      Map<Long, Double> read = classes.frequency(part.aged, row -> row.count);
      Map<Long, Double> lengths =
          classes.frequency(part.measured, row -> row.raised() * classes.lengthOf(row));
      TreeSet<Long> all = new TreeSet<>(counted.keySet());
      all.addAll(read.keySet());
      for (long index : all) {
        double catchIn = raised.getOrDefault(index, 0.0);
        double[] proportions =
            part.key.at(
                method == Method.ALK || catchIn == 0
                    ? classes.middle(index)
                    : lengths.getOrDefault(index, 0.0) / catchIn);
        for (int a = 0; a < proportions.length; a++) {
          List<Object> row =
              new ArrayList<>(
                  List.of(
                      classes.lower(index),
                      classes.lower(index + 1),
                      counted.getOrDefault(index, 0.0),
                      read.getOrDefault(index, 0.0),
                      borrows(part, read.containsKey(index)),
                      tally.ages().min() + a,
                      proportions[a]));
          extras.forEach(name -> row.add(name.equals("raised") ? catchIn : part.stratum));
          table.add(row.toArray());
        }
      }
    }
    return table.build();
  }
}
