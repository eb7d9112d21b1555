package org.otobayes.format.analysis;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Note;
import org.otobayes.data.Sample;
import org.otobayes.data.SamplingFrame;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.format.analysis.SideRows.Labels;
import org.otobayes.format.analysis.SideTable.Column;
import org.otobayes.format.analysis.SideTable.Kind;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;

/** Joins the loaded fish to an analysis's tables of hauls, strata and landings. */
final class Frames {
  /** The fish with their raising factors, what they are raised to, and which rules applied. */
  record Framed(List<Sample> samples, SamplingFrame frame, List<Note> notes) {}

  private final Analysis analysis;
  private final OpenTables tables;
  private final List<LoadedSample> loaded;
  private final List<SampleSource> random;

  private Frames(Analysis analysis, OpenTables tables, List<LoadedSample> loaded) {
    this.analysis = analysis;
    this.tables = tables;
    this.loaded = loaded;
    this.random =
        loaded.stream().filter(LoadedSample::isRandom).map(s -> s.columns().source).toList();
  }

  static Framed join(Analysis analysis, OpenTables tables, List<LoadedSample> loaded) {
    return new Frames(analysis, tables, loaded).join();
  }

  private Framed join() {
    List<Sample> samples = loaded.stream().flatMap(sample -> sample.parts().stream()).toList();
    if (analysis.tables().isEmpty()) {
      return new Framed(samples, SamplingFrame.NONE, List.of());
    }
    if (loaded.stream().noneMatch(sample -> sample.isRandom() && !sample.parts().isEmpty())) {
      throw error("only a random sample can be raised, and there is none. Add the lengths.");
    }
    SideRows hauls = rows(Kind.HAULS);
    SideRows strata = rows(Kind.STRATA);
    SideRows landings = rows(Kind.LANDINGS);
    if (hauls == null && strata != null) {
      throw error("a table of strata needs a table of hauls. Add \"hauls\", or --hauls.");
    }
    if ((hauls == null ? 0 : 1)
            + (landings == null ? 0 : 1)
            + (analysis.catches().isEmpty() ? 0 : 1)
        > 1) {
      throw error(
          "\"hauls\", \"landings\" and \"catch\" each say what the fish are raised to. Keep one.");
    }
    if (landings == null) {
      return survey(Objects.requireNonNull(hauls), strata);
    }
    LandingRows cells = new LandingRows(landings, loaded, year(landings));
    SamplingFrame frame = cells.frame();
    return new Framed(
        Stream.concat(samples.stream(), cells.unsampled.stream()).toList(), frame, cells.notes);
  }

  private Framed survey(SideRows table, @Nullable SideRows strata) {
    if (!random.stream().allMatch(sample -> sample.columns().containsKey(Role.CLUSTER))) {
      throw error(
          "with a table of hauls, every random sample must name its column of hauls, with"
              + " \"cluster\" or --cluster.");
    }
    SampleSource first = random.get(0);
    String stratum = first.columns().get(Role.STRATUM);
    if (stratum == null && strata != null) {
      stratum = strata.source.columns().getOrDefault(Column.STRATUM, "stratum");
    }
    HaulRows hauls =
        new HaulRows(
            table,
            Objects.requireNonNull(first.columns().get(Role.CLUSTER)),
            stratum,
            random.stream().allMatch(sample -> sample.columns().containsKey(Role.STRATUM)));
    HaulSamples sampled = new HaulSamples(hauls, loaded, lengthIndex(analysis.model()));
    String year = year(table);
    if (year != null) {
      sampled.dropYearsWithoutFish(year);
    }
    HaulFactors factors =
        new HaulFactors(hauls, strata == null ? null : new StratumAreas(strata, hauls));
    SamplingFrame frame = factors.frame(year);
    return new Framed(
        sampled.raised(),
        frame,
        Stream.concat(factors.notes.stream(), sampled.notes.stream()).toList());
  }

  /** The column that tells the years apart in the fish and in a table; null if there is none. */
  private @Nullable String year(SideRows table) {
    LoadedSample first = loaded.stream().filter(LoadedSample::isRandom).findFirst().orElseThrow();
    for (String column : SideRows.parting(first.columns().source)) {
      Labels labels = new Labels(first.columns().table, List.of(column));
      List<Sample> parts = first.parts();
      if (parts.stream().allMatch(p -> p.year().equals(labels.at(first.rowOf(p.fish().get(0)))))) {
        if (table.has(column)) {
          return column;
        }
        if (parts.stream().map(Sample::year).distinct().count() > 1) {
          throw InputException.at(
              table.table.source(),
              "the fish are of several years, and this table has no column \"%s\". Add it."
                  .formatted(column));
        }
      }
    }
    return null;
  }

  static int lengthIndex(ModelSpec model) {
    List<String> names = model.measurements().stream().map(MeasurementSpec::column).toList();
    return names.isEmpty() ? -1 : Math.max(0, names.indexOf(String.valueOf(model.lengthColumn())));
  }

  private @Nullable SideRows rows(Kind kind) {
    return analysis
        .table(kind)
        .map(table -> new SideRows(table, tables.of(table.asSample()), random))
        .orElse(null);
  }

  private InputException error(String problemAndRemedy) {
    return InputException.at(analysis.source(), problemAndRemedy);
  }
}
