package org.otobayes.results.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.otobayes.data.Note;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.internal.Rows;
import org.otobayes.math.Draws;
import org.otobayes.model.internal.names.QuantityId;

/**
 * Cuts one fit of several years into results for each, labelled as a fit of that year alone would
 * be: {@code 2012_F} becomes {@code F}, and the year's growth curve becomes the curve.
 */
public final class JointYears {
  /** The folder of the fit, within that of its series. */
  public static final String FOLDER = "joint";

  private static final String ALONE = "all";

  private final Results joint;
  private final String level;
  private final List<String> years;
  private final Map<String, Optional<String>> yearsOfLabels = new HashMap<>();
  private final Map<String, QuantityId> ids = new HashMap<>();

  /** The years of a fit in which growth varies by {@code column}, which holds them. */
  public JointYears(Results joint, String column) {
    this.joint = joint;
    this.level = column + "=";
    this.years = joint.table(GroupResults.GROUPS).texts("year").stream().distinct().toList();
  }

  /** The results of one year. What all years share, such as the readers, is in each. */
  public Results of(String year) {
    List<String> labels =
        joint.fact("compositions").texts().stream().flatMap(l -> label(l, year).stream()).toList();
    Map<String, String> names = new LinkedHashMap<>();
    for (String file : List.of("ml.csv", "summary.csv")) {
      joint
          .table(file)
          .texts("variable")
          .forEach(name -> rename(name, year, labels.size() == 1, names));
    }
    Draws draws = joint.draws();
    if (draws != null) {
      draws.names().forEach(name -> rename(name, year, labels.size() == 1, names));
    }
    Map<String, String> renamed = new HashMap<>();
    names.forEach((now, before) -> renamed.put(before, now));

    Map<String, ResultTable> tables = new LinkedHashMap<>(joint.tables());
    tables.replaceAll(
        (file, table) ->
            table.columns().contains("composition")
                ? rewritten(table, "composition", label -> label(label, year))
                : rewritten(table, "variable", name -> Optional.ofNullable(renamed.get(name))));
    Map<String, Object> facts = new LinkedHashMap<>(joint.facts());
    facts.putAll(Map.of("compositions", labels, "warnings", List.of(), "notes", List.of()));
    return new Results(
            joint.kind(),
            facts,
            tables,
            joint.documents(),
            draws == null ? null : kept(draws, names))
        .withNotes(notes(year));
  }

  private Optional<String> yearOf(String label) {
    return yearsOfLabels.computeIfAbsent(
        label,
        unused ->
            years.stream()
                .filter(year -> (label + "_").startsWith(year + "_"))
                .max(Comparator.comparingInt(String::length)));
  }

  /** The label without its year; empty if it is another year's. */
  private Optional<String> label(String label, String year) {
    Optional<String> own = yearOf(label);
    return own.isEmpty()
        ? Optional.of(label)
        : own.filter(year::equals)
            .map(y -> label.equals(y) ? ALONE : label.substring(y.length() + 1));
  }

  /** Enters a variable in {@code names} under the name that it has in this year, if it has one. */
  private void rename(String name, String year, boolean single, Map<String, String> names) {
    QuantityId id = ids.computeIfAbsent(name, QuantityId::parse);
    if (id.group().startsWith(level)) {
      if (id.isCurveAtAge() && id.group().equals(level + year)) {
        names.put(id.in("").name(), name);
      }
    } else if (yearOf(id.group()).isEmpty()) {
      names.putIfAbsent(name, name);
    } else {
      label(id.group(), year)
          .ifPresent(own -> names.put(id.in(single || own.equals(ALONE) ? "" : own).name(), name));
    }
  }

  /** The rows whose cell in a column has a replacement, with that in its place. */
  private static ResultTable rewritten(
      ResultTable table, String column, Function<String, Optional<String>> replacement) {
    int at = table.columns().indexOf(column);
    if (at < 0) {
      return table;
    }
    Map<String, Optional<String>> known = new HashMap<>();
    Function<List<Object>, Optional<List<Object>>> rewrite =
        row ->
            known
                .computeIfAbsent(String.valueOf(row.get(at)), replacement)
                .map(
                    cell -> {
                      List<Object> cells = new ArrayList<>(row);
                      cells.set(at, cell);
                      return cells;
                    });
    return Rows.changed(
        table, table.columns(), rows -> rows.flatMap(row -> rewrite.apply(row).stream()));
  }

  private static Draws kept(Draws draws, Map<String, String> names) {
    Map<String, String> drawn = new LinkedHashMap<>(names);
    drawn.values().removeIf(name -> !draws.has(name));
    return draws.renamed(drawn);
  }

  private List<Note> notes(String year) {
    List<Note> notes = new ArrayList<>();
    for (Note note : joint.notes()) {
      String about = note.composition();
      if (about != null) {
        label(about, year).map(note::about).ifPresent(notes::add);
      } else if (note.kind() != Note.Kind.SAMPLER || !note.isWarning()) {
        notes.add(note);
      }
    }
    return notes;
  }
}
