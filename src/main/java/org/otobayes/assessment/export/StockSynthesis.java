package org.otobayes.assessment.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.internal.layout.DataFile;
import org.otobayes.assessment.internal.layout.Dimensions;
import org.otobayes.assessment.internal.layout.Formats;
import org.otobayes.assessment.internal.layout.RCode;
import org.otobayes.assessment.internal.layout.Revision;
import org.otobayes.assessment.internal.layout.Sections;

/**
 * Rows of a Stock Synthesis 3.30 data file: as whole sections, put into a copy of the user's own
 * file, or as r4ss holds them. Stock Synthesis applies ageing error to its own predictions, so true
 * ages go with no error and read ages with the reader's.
 */
public final class StockSynthesis implements Exporter {
  /**
   * How the compositions enter the assessment. A null is worked out from the fit or the data file.
   *
   * @param readAges whether to write read ages with the reader's error, not true ages with none
   * @param reader the reader whose ages those are
   * @param fleet the fleet of the compositions that {@code fleets} does not name; 0 to work it out
   * @param fleets fleet numbers by a composition's label or a part of it
   * @param fleetCount the number of fleets in the assessment, surveys included
   * @param month the month of the samples; NaN to work it out
   * @param sex 0 for both sexes together, 1 for females, 2 for males, 3 for females and then males
   * @param sexes the number of sexes in the assessment
   * @param partition 0 for the whole catch, 1 for discards, 2 for the retained catch; -1 to work it
   *     out
   * @param maxAge the assessment's oldest age
   * @param francis whether the sample size is Francis's, not the multinomial one
   */
  public record Settings(
      boolean readAges,
      @Nullable String reader,
      int fleet,
      Map<String, Integer> fleets,
      @Nullable Integer fleetCount,
      double month,
      @Nullable Integer sex,
      @Nullable Integer sexes,
      int partition,
      @Nullable Integer maxAge,
      boolean francis) {}

  /** Which rows to write. */
  public sealed interface Rows {}

  /** An age composition for each year and fleet. */
  public record MarginalAges() implements Rows {}

  /**
   * Raised length compositions, and the read ages in each length bin.
   *
   * @param lengthBins the bins' lower edges, in order; empty for those of the data file
   * @param unit what the fish's lengths are divided by, such as 10 for mm and bins in cm
   */
  public record AgesAtLength(List<Double> lengthBins, double unit) implements Rows {}

  /**
   * A survey's index of all ages together.
   *
   * @param unit what it is divided by, such as 1000 for thousands of fish
   */
  public record Index(double unit) implements Rows {}

  private final Selection selection;
  private final @Nullable ExistingFile existing;
  private final @Nullable DataFile file;
  private final Ss3Rows rows;
  private final Ss3Rows.Made mean;
  private final List<String> notes;
  private final List<String> warnings;

  /** Checks that the compositions and the settings make a valid age section. */
  public StockSynthesis(Selection selection, Settings settings) {
    this(selection, settings, new MarginalAges(), null);
  }

  /**
   * Checks that the compositions and the settings make valid rows.
   *
   * @param into the data file of which to make a revised copy; null for sections by themselves
   */
  public StockSynthesis(
      Selection selection, Settings settings, Rows wanted, @Nullable ExistingFile into) {
    this.selection = selection;
    this.existing = into;
    this.file = into == null ? null : new DataFile(into.name(), into.text());
    this.rows = new Ss3Rows(selection, settings, wanted, file);
    this.mean = rows.make(Thinned.MEAN);
    this.notes = new ArrayList<>(mean.notes());
    this.warnings = new ArrayList<>(mean.warnings());
    if (file != null) {
      Revision revision =
          new Revision(file, rows.model, mean.definitions(), mean.rows(), List.of());
      notes.addAll(revision.changes());
      warnings.addAll(revision.warnings());
    }
  }

  /**
   * The age section that a fit gives by default, with any years that have no aged fish left out.
   * Groups that cannot be summed have a fleet each.
   *
   * @param year stands in for the fit's own, if it has none
   * @throws org.otobayes.error.InputException if the fit cannot be exported so
   */
  public static StockSynthesis preview(SavedFit fit, int year) {
    Selection own = Selection.of(List.of(fit), null, List.of(), null, null);
    Selection dated =
        own.chosen.stream().allMatch(one -> one.year() != null)
            ? own
            : Selection.of(List.of(fit), year, List.of(), null, null);
    Map<String, Integer> fleets = new HashMap<>();
    for (Combined all : dated.years()) {
      List<String> populations = all.members.stream().map(Chosen::population).distinct().toList();
      if (!all.canBeSummed()) {
        all.members.forEach(
            one -> fleets.put(one.label(), 1 + populations.indexOf(one.population())));
      }
    }
    return new StockSynthesis(
        dated, new Settings(false, null, 0, fleets, null, Double.NaN, null, null, -1, null, false));
  }

  /** A sample size as it is written. */
  static double rounded(double size) {
    return Math.max(1, Math.round(100 * size)) / 100.0;
  }

  @Override
  public String fileName() {
    return existing != null
        ? existing.fileName()
        : rows.wanted instanceof Index ? "index.ss" : "ages.ss";
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public String text(Thinned draw) {
    Ss3Rows.Made made = made(draw);
    List<String> comments = comments(made, draw);
    if (file != null) {
      return new Revision(file, rows.model, made.definitions(), made.rows(), comments).text();
    }
    Dimensions model = rows.model;
    if (!(rows.wanted instanceof Index)) {
      comments.add(
          String.format(
              Locale.ROOT,
              "For Nages %d, Nsexes %d and Nfleets %d, with no other such data. Pasting it would delete any: use --into.",
              model.oldest(),
              model.sexes(),
              model.fleets()));
    }
    List<String> text = new ArrayList<>(comments.stream().map(Formats::comment).toList());
    text.addAll(Sections.of(model, made.definitions().rows(), made.rows()));
    return String.join("\n", text) + "\n";
  }

  /** The same rows as a list for R's {@code dget}, with the names and shapes that r4ss uses. */
  public Exporter forR() {
    return new Exporter() {
      @Override
      public String text(Thinned draw) {
        Ss3Rows.Made made = made(draw);
        return Formats.comment(comments(made, draw).get(0))
            + "\n"
            + RCode.dataList(
                rows.model, made.definitions().rows(), made.rows(), made.notes(), made.warnings());
      }

      @Override
      public String fileName() {
        return "ss3-data.R";
      }

      @Override
      public List<String> notes() {
        return mean.notes();
      }

      @Override
      public List<String> warnings() {
        return mean.warnings();
      }
    };
  }

  private Ss3Rows.Made made(Thinned draw) {
    return draw.number() == 0 ? mean : rows.make(draw);
  }

  private List<String> comments(Ss3Rows.Made made, Thinned draw) {
    List<String> comments = new ArrayList<>();
    comments.add(
        rows.title()
            + " for Stock Synthesis 3.30 from otobayes: "
            + draw.describe(selection)
            + ".");
    comments.addAll(made.notes());
    made.warnings().forEach(warning -> comments.add("WARNING: " + warning));
    return comments;
  }
}
