package org.otobayes.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.otobayes.format.analysis.AnalysisRequest;
import org.otobayes.format.analysis.SideTable.Column;
import org.otobayes.format.analysis.SideTable.Kind;
import picocli.CommandLine.Option;

/** The flags that name tables of hauls, strata and landings. */
final class RaisingFlags {
  @Option(
      names = "--hauls",
      paramLabel = "FILE",
      description = "A table of all the survey's hauls, the empty ones too, for an index at age.")
  private @Nullable Path hauls;

  @Option(
      names = "--effort",
      paramLabel = "COLUMN",
      description = "Each haul's swept area or duration.")
  private @Nullable String effort;

  @Option(
      names = "--caught",
      paramLabel = "COLUMN",
      description = "The number of fish that each haul caught. Default: those sampled.")
  private @Nullable String caught;

  @Option(
      names = "--caught-weight",
      paramLabel = "COLUMN",
      description = "The weight that each haul caught, in the unit of --body-weight.")
  private @Nullable String caughtWeight;

  @Option(names = "--strata", paramLabel = "FILE", description = "A table of the hauls' strata.")
  private @Nullable Path strata;

  @Option(
      names = "--area",
      paramLabel = "COLUMN",
      description = "Each stratum's area, in the unit of --effort.")
  private @Nullable String area;

  @Option(
      names = "--landings",
      paramLabel = "FILE",
      description = "A table of landings by the --group columns, for catch at age.")
  private @Nullable Path landings;

  @Option(
      names = "--landed",
      paramLabel = "COLUMN",
      description = "The weight landed, in the unit of --body-weight.")
  private @Nullable String landed;

  @Option(names = "--landed-numbers", paramLabel = "COLUMN", description = "The fish landed.")
  private @Nullable String landedNumbers;

  void addTo(AnalysisRequest request) {
    file(request, Kind.HAULS, hauls);
    file(request, Kind.STRATA, strata);
    file(request, Kind.LANDINGS, landings);
    column(request, Kind.LANDINGS, Column.WEIGHT, landed);
    column(request, Kind.LANDINGS, Column.NUMBERS, landedNumbers);
    column(request, Kind.HAULS, Column.EFFORT, effort);
    column(request, Kind.HAULS, Column.NUMBERS, caught);
    column(request, Kind.HAULS, Column.WEIGHT, caughtWeight);
    column(request, Kind.STRATA, Column.AREA, area);
  }

  private static void file(AnalysisRequest request, Kind kind, @Nullable Path file) {
    if (file != null) {
      request.sideTable(kind, file);
    }
  }

  private static void column(
      AnalysisRequest request, Kind kind, Column column, @Nullable String name) {
    if (name != null) {
      request.column(kind, column, name);
    }
  }
}
