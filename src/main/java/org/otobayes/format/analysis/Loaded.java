package org.otobayes.format.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Sample;
import org.otobayes.data.SamplingFrame;
import org.otobayes.data.Traits;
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
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
    BigInteger sum = BigInteger.ZERO;
    for (Sample sample : data.samples()) {
      for (Fish fish : sample.fish()) {
        BigInteger hash = new BigInteger(1, digest.digest(describe(sample, fish).getBytes(UTF_8)));
        sum = sum.add(hash.multiply(BigInteger.valueOf((long) Math.ceil(fish.count()))));
      }
    }
    return sum.mod(BigInteger.ONE.shiftLeft(256)).setBit(256).toString(16).substring(1);
  }

  private String describe(Sample sample, Fish fish) {
    StringBuilder text = new StringBuilder(sample.design().key());
    text.append('\n').append(sample.composition()).append('\n').append(fish.haul().stratum());
    text.append('\n').append(fish.haul().cluster()).append('\n').append(bits(fish.haul().weight()));
    text.append('\n').append(bits(fish.bodyWeight()));
    for (int m = 0; m < data.measurements().size(); m++) {
      text.append('\n').append(bits(fish.measurement(m)));
    }
    new TreeMap<>(fish.classes())
        .forEach((m, own) -> text.append('\n').append(bits(own.lower())).append(bits(own.upper())));
    if (fish.count() != Math.rint(fish.count())) {
      text.append('\n').append(bits(fish.count()));
    }
    Traits traits = fish.traits();
    if (!traits.equals(Traits.NONE)) {
      text.append('\n').append(traits.sex()).append(new TreeMap<>(traits.levels()));
      text.append(bits(traits.yearFraction()));
    }
    fish.readings().stream().map(this::describe).sorted().forEach(text::append);
    return text.toString();
  }

  private String describe(Reading reading) {
    return "\n"
        + data.readers().get(reading.reader())
        + " "
        + reading.age()
        + reading.censored()
        + reading.yearsBefore();
  }

  /** Java's decimal form of a number differs between versions; its bits do not. */
  private static long bits(double value) {
    return Double.doubleToLongBits(value);
  }
}
