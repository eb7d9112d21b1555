package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Table;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;
import org.otobayes.format.Checksums;
import org.otobayes.format.Tables;
import org.otobayes.format.internal.datras.ExchangeFiles;

/** Reads each file once, however many samples and years use it. */
final class OpenTables {
  private record Key(Path file, TableOptions options) {}

  private final Map<Key, Table> tables = new HashMap<>();
  private final Map<Path, AgeingErrorData> dataFiles = new HashMap<>();
  private final Map<Path, String> checksums = new HashMap<>();

  Table of(SampleSource sample) {
    Path file = sample.file();
    Integer number = sample.dataSet();
    if (number == null) {
      return tables.computeIfAbsent(
          new Key(file.toAbsolutePath().normalize(), sample.table()), key -> read(sample));
    }
    List<DataSet> sets = dataFiles.computeIfAbsent(file, AgeingErrorData::read).sets();
    if (number > sets.size()) {
      throw InputException.at(
          file.toString(),
          "there is no Data_set_" + number + ". Choose a dataSet from 1 to " + sets.size() + ".");
    }
    return sets.get(number - 1);
  }

  private static Table read(SampleSource sample) {
    if (FileKind.of(sample.file()) == FileKind.AGEING_ERROR_DATA) {
      throw InputException.at(
          sample.file().toString(),
          "this is an AgeingError data file. Say which of its data sets the sample is, as in"
              + " dataSet: 1.");
    }
    ExchangeFiles.refuseUnlessFish(sample.file());
    return Tables.read(sample.file(), sample.table());
  }

  /** What was left out of the tables read so far. */
  List<String> notes() {
    return tables.values().stream()
        .flatMap(table -> table.notes().stream())
        .distinct()
        .sorted()
        .toList();
  }

  String checksum(Path file) {
    return checksums.computeIfAbsent(file, Checksums::sha256);
  }
}
