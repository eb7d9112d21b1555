package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ReaderSpec;

/** Checks every {@code sameAs}, and points it at the column that owns the curve. */
final class SharedCurves {
  /** Makes the error for a problem with one column's entry. */
  interface Blame {
    InputException error(String column, String problemAndRemedy);
  }

  private SharedCurves() {}

  /** Whether the reader's errors follow from a mean and an SD. */
  static boolean hasCurves(ReaderSpec reader) {
    return !reader.isExact() && !reader.error().equals("matrix");
  }

  static List<MeasurementSpec> ofMeasurements(List<MeasurementSpec> measurements, Blame blame) {
    Owners<MeasurementSpec> owners =
        new Owners<>(measurements, MeasurementSpec::column, "measurement", blame);
    return measurements.stream()
        .map(
            m ->
                m.withCurves(
                    owners.resolve(m, MeasurementSpec::mean),
                    owners.resolve(m, MeasurementSpec::sd)))
        .toList();
  }

  /** Readers who state no SD also come to share that of the first of them. */
  static List<ReaderSpec> ofReaders(List<ReaderSpec> readers, Blame blame) {
    List<ReaderSpec> sharing = new ArrayList<>();
    String first = null;
    for (ReaderSpec reader : readers) {
      boolean open = hasCurves(reader) && reader.sd() == null;
      sharing.add(
          open && first != null
              ? reader.withCurves(reader.mean(), CurveSpec.sharedWith(first))
              : reader);
      first = open && first == null ? reader.column() : first;
    }
    Owners<ReaderSpec> owners =
        new Owners<>(
            sharing.stream().filter(SharedCurves::hasCurves).toList(),
            ReaderSpec::column,
            "reader with a mean and an SD",
            blame);
    return sharing.stream()
        .map(
            r ->
                r.withCurves(
                    owners.resolve(r, ReaderSpec::mean), owners.resolve(r, ReaderSpec::sd)))
        .toList();
  }

  private static final class Owners<T> {
    private final Map<String, T> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Function<T, String> name;
    private final String kind;
    private final Blame blame;

    Owners(List<T> entries, Function<T, String> name, String kind, Blame blame) {
      entries.forEach(entry -> byName.put(name.apply(entry), entry));
      this.name = name;
      this.kind = kind;
      this.blame = blame;
    }

    @Nullable CurveSpec resolve(T entry, Function<T, @Nullable CurveSpec> part) {
      Set<String> visited = new HashSet<>();
      T owner = entry;
      CurveSpec curve = part.apply(owner);
      while (curve != null && curve.sameAs() != null) {
        String column = name.apply(owner);
        if (!visited.add(column)) {
          throw blame.error(
              column,
              "sameAs leads from \"" + column + "\" back to itself. Give one curve a form.");
        }
        owner = byName.get(curve.sameAs());
        if (owner == null) {
          List<String> others = byName.keySet().stream().filter(n -> !n.equals(column)).toList();
          throw blame.error(
              column,
              "sameAs names \"%s\", which is no %s. %s"
                  .formatted(
                      curve.sameAs(),
                      kind,
                      others.isEmpty()
                          ? "Give the curve a form."
                          : Suggestions.remedy(curve.sameAs(), others)));
        }
        curve = part.apply(owner);
      }
      return visited.isEmpty() ? curve : CurveSpec.sharedWith(name.apply(owner));
    }
  }
}
