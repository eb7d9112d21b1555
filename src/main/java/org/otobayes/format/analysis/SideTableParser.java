package org.otobayes.format.analysis;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.otobayes.format.Document;
import org.otobayes.format.analysis.SideTable.Column;
import org.otobayes.format.analysis.SideTable.Kind;

/** The keys {@code hauls}, {@code strata} and {@code landings}. */
final class SideTableParser {
  private SideTableParser() {}

  static List<String> keys(Kind kind) {
    List<String> keys = new ArrayList<>(List.of("file", "where"));
    keys.addAll(
        switch (kind) {
          case HAULS ->
              List.of(
                  "haul",
                  "stratum",
                  "effort",
                  "numbers",
                  "weight",
                  "category",
                  "scale",
                  "lengthWeight");
          case STRATA -> List.of("stratum", "area");
          case LANDINGS -> List.of("numbers", "weight", "scale", "lengthWeight");
        });
    keys.addAll(List.of("sheet", "delimiter", "decimal", "encoding", "headerRow", "missing"));
    return keys;
  }

  static List<SideTable> parse(Document root) {
    List<SideTable> tables = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      root.get(kind.key()).ifPresent(node -> tables.add(parse(kind, node)));
    }
    return tables;
  }

  private static SideTable parse(Kind kind, Document node) {
    if (node.isValue()) {
      return SideTable.of(kind, node.path(), Map.of());
    }
    node.allow(keys(kind));
    Map<Column, String> columns = new EnumMap<>(Column.class);
    for (Column column : Column.values()) {
      node.get(column.key()).ifPresent(name -> columns.put(column, ColumnsParser.name(name)));
    }
    if (node.has("numbers") && node.has("weight")) {
      throw node.error("give the catch either as \"numbers\" or as \"weight\".");
    }
    return new SideTable(
        kind,
        node.require("file").path(),
        SampleParser.tableOptions(node),
        node.get("where").map(SampleParser::where).orElse(Map.of()),
        columns,
        node.get("scale").map(Document::positive).orElse(1.0),
        node.get("lengthWeight").map(AnalysisParser::lengthWeight).orElse(null));
  }
}
