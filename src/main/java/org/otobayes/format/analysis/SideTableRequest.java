package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.SideTable.Column;
import org.otobayes.format.analysis.SideTable.Kind;

/** What flags say of the tables of hauls, strata and landings, over what an analysis file says. */
final class SideTableRequest {
  private final Map<Kind, Path> files = new EnumMap<>(Kind.class);
  private final Map<Kind, Map<Column, String>> columns = new EnumMap<>(Kind.class);

  void file(Kind kind, Path file) {
    files.put(kind, file);
  }

  void column(Kind kind, Column column, String name) {
    columns.computeIfAbsent(kind, k -> new EnumMap<>(Column.class)).put(column, name.strip());
  }

  /** Whether there will be a table of hauls. */
  boolean hasHauls(Analysis stated) {
    return files.containsKey(Kind.HAULS) || stated.table(Kind.HAULS).isPresent();
  }

  List<SideTable> over(Analysis stated) {
    List<SideTable> tables = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      Path file = files.get(kind);
      Map<Column, String> typed = columns.getOrDefault(kind, Map.of());
      SideTable own =
          stated.table(kind).orElse(file == null ? null : SideTable.of(kind, file, Map.of()));
      if (own != null) {
        tables.add(
            new SideTable(
                kind,
                file == null ? own.file() : file,
                own.table(),
                own.where(),
                merged(own, typed),
                own.scale(),
                own.lengthWeight()));
      } else if (!typed.isEmpty()) {
        throw InputException.at(
            stated.source(),
            "a flag names the column \"%s\" of a table of %s, and there is none. Add --%s FILE."
                .formatted(typed.values().iterator().next(), kind.key(), kind.key()));
      }
    }
    return tables;
  }

  private static Map<Column, String> merged(SideTable own, Map<Column, String> typed) {
    List<Column> catches = List.of(Column.NUMBERS, Column.WEIGHT);
    long given = catches.stream().filter(typed::containsKey).count();
    if (given > 1) {
      throw InputException.at(
          own.file().toString(), "give the catch either in numbers or in weight, not both.");
    }
    Map<Column, String> all = new HashMap<>(own.columns());
    all.keySet().removeIf(column -> given > 0 && catches.contains(column));
    all.putAll(typed);
    return all;
  }
}
