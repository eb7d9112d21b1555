package org.otobayes.format.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.ResultTable;
import org.otobayes.data.SamplingFrame;
import org.otobayes.model.ModelSpec;

/**
 * An analysis with its tables read.
 *
 * @param analysis what was loaded
 * @param model its model, with a reader for each reader ID in the data
 * @param data its fish, with the measurements and readers in the model's order
 * @param checksums by file, the SHA-256 of every input
 * @param summaries for each of the analysis's samples, what became of its rows
 * @param notes what the user should be told, as whole sentences
 * @param findings what the screening of the fish found
 * @param frame the hauls or landings that the fish are raised to
 */
public record Loaded(
    Analysis analysis,
    ModelSpec model,
    FishData data,
    Map<String, String> checksums,
    List<SampleSummary> summaries,
    List<String> notes,
    List<Note> findings,
    SamplingFrame frame) {

  /** Copies the collections, keeping their order. */
  public Loaded {
    checksums = Collections.unmodifiableMap(new LinkedHashMap<>(checksums));
    summaries = List.copyOf(summaries);
    notes = List.copyOf(notes);
    findings = List.copyOf(findings);
  }

  /** An analysis whose screening found nothing. */
  public Loaded(
      Analysis analysis,
      ModelSpec model,
      FishData data,
      Map<String, String> checksums,
      List<SampleSummary> summaries,
      List<String> notes) {
    this(analysis, model, data, checksums, summaries, notes, List.of(), SamplingFrame.NONE);
  }

  /** The same fish under another model. */
  public Loaded withModel(ModelSpec replacement) {
    return new Loaded(analysis, replacement, data, checksums, summaries, notes, findings, frame);
  }

  /** The summaries, one row a sample. */
  public ResultTable summaryTable() {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "file",
            "design",
            "composition",
            "columns",
            "rows",
            "filtered_out",
            "empty",
            "used",
            "fish",
            "aged");
    for (SampleSummary s : summaries) {
      table.add(
          s.source(),
          s.design().key(),
          String.join(" ", s.compositions()),
          String.join(" ", s.columns()),
          s.rows(),
          s.filteredOut(),
          s.empty(),
          s.used(),
          s.fish(),
          s.aged());
    }
    return table.build();
  }

  /**
   * A fingerprint of the fish themselves. It ignores how their files are written, the order of the
   * rows and any rows that were filtered out, so it stays the same when a table gains a year.
   */
  public String dataChecksum() {
    return DataChecksum.of(data);
  }
}
