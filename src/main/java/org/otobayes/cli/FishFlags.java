package org.otobayes.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.PlusSign;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that reads a table of fish: the table's, and the screening's. */
final class FishFlags {
  static final String REAL = "This column's values are real, though they look like codes or slips.";

  @Mixin private TableFlags table = new TableFlags();

  @Option(names = "--real", paramLabel = "COLUMN", description = REAL)
  private List<String> real = new ArrayList<>();

  @Option(
      names = "--plus-sign",
      paramLabel = "MEANING",
      description = "What the + of 3+ means: older (3 or more), or edge (3, with growth since).")
  private @Nullable String plusSign;

  /** What the flags say. */
  TableOptions options() {
    TableOptions t = table.options();
    return new TableOptions(
        t.sheet(),
        t.delimiter(),
        t.decimal(),
        t.encoding(),
        t.headerRow(),
        t.missing(),
        real,
        plusSign == null ? null : meaning(plusSign),
        Map.of());
  }

  private static PlusSign meaning(String typed) {
    try {
      return PlusSign.valueOf(typed.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw InputException.at("--plus-sign " + typed, "give edge or older.");
    }
  }
}
