package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Design;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.SampleSource.Role;

/** A request's settings for the samples' columns, filters and tables, over what its file says. */
final class SampleSettings {
  final Map<String, List<String>> where = new LinkedHashMap<>();
  final Map<Role, String> columns = new EnumMap<>(Role.class);
  final List<String> groups = new ArrayList<>();
  TableOptions table = TableOptions.DETECT;
  @Nullable String sampleSize;
  private final Path file;

  SampleSettings(Path file) {
    this.file = file;
  }

  List<SampleSource> over(List<SampleSource> stated, GroupSettings grouping) {
    List<SampleSource> samples = new ArrayList<>();
    for (SampleSource sample : stated) {
      for (Map.Entry<Role, String> column : columns.entrySet()) {
        sample = sample.with(column.getKey(), column.getValue());
      }
      samples.add(
          grouping
              .over(sample)
              .withGroups(groups.isEmpty() ? sample.by() : groups.stream().distinct().toList())
              .withTable(over(sample.table())));
    }
    String size = sampleSize;
    if (size != null) {
      Predicate<SampleSource> counted =
          s -> s.design() == Design.RANDOM && s.columns().containsKey(Role.COUNT);
      if (samples.stream().filter(counted).count() != 1) {
        throw InputException.at(
            file.toString(),
            "--sample-size does not apply to these samples. It needs one random sample with a count column (--count); give each of several its own sampleSize.");
      }
      samples.replaceAll(sample -> counted.test(sample) ? sample.withSampleSize(size) : sample);
    }
    for (Map.Entry<String, List<String>> filter : where.entrySet()) {
      samples = filtered(samples, filter.getKey(), filter.getValue());
    }
    return samples;
  }

  /** Replaces a filter that all samples share; where it tells them apart, chooses among them. */
  private List<SampleSource> filtered(List<SampleSource> samples, String name, List<String> kept) {
    boolean shared = samples.stream().map(sample -> sample.filter(name)).distinct().count() == 1;
    List<SampleSource> left = new ArrayList<>();
    for (SampleSource sample : samples) {
      List<String> own = sample.filter(name).stream().map(Cells::canonical).toList();
      List<String> values =
          shared || own.isEmpty()
              ? kept
              : kept.stream().filter(value -> own.contains(Cells.canonical(value))).toList();
      if (!values.isEmpty()) {
        left.add(sample.withFilter(name, values));
      }
    }
    if (left.isEmpty()) {
      throw InputException.at(
          file.toString(),
          "no sample's own filter keeps %s = %s. Change --where, or the samples' filters."
              .formatted(name, String.join(" or ", kept)));
    }
    return left;
  }

  private TableOptions over(TableOptions own) {
    return new TableOptions(
        table.sheet() != null ? table.sheet() : own.sheet(),
        table.delimiter() != null ? table.delimiter() : own.delimiter(),
        table.decimal() != null ? table.decimal() : own.decimal(),
        table.encoding() != null ? table.encoding() : own.encoding(),
        table.headerRow() != null ? table.headerRow() : own.headerRow(),
        Stream.concat(own.missing().stream(), table.missing().stream()).distinct().toList(),
        Stream.concat(own.real().stream(), table.real().stream()).distinct().toList(),
        table.plusSign() != null ? table.plusSign() : own.plusSign(),
        table.classWidths().isEmpty() ? own.classWidths() : table.classWidths());
  }
}
