package org.otobayes.assessment.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.export.Fleets.Entry;
import org.otobayes.assessment.export.StockSynthesis.AgesAtLength;
import org.otobayes.assessment.export.StockSynthesis.Index;
import org.otobayes.assessment.export.StockSynthesis.Rows;
import org.otobayes.assessment.export.StockSynthesis.Settings;
import org.otobayes.assessment.internal.layout.BinEdges;
import org.otobayes.assessment.internal.layout.DataFile;
import org.otobayes.assessment.internal.layout.Definitions;
import org.otobayes.assessment.internal.layout.Dimensions;
import org.otobayes.assessment.internal.layout.Formats;
import org.otobayes.assessment.internal.layout.Observation;
import org.otobayes.assessment.internal.layout.Observation.Table;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Note.Topic;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;
import org.otobayes.math.Statistics;

/** Works out the rows of a Stock Synthesis export, and the model that they are shaped for. */
final class Ss3Rows {
  /** The rows of one draw or of the mean, and what is to be said of them. */
  record Made(
      List<Observation> rows, Definitions definitions, List<String> notes, List<String> warnings) {}

  /** The share of an age that may be read beyond the fit's ages without a warning. */
  private static final double MOST_SPILL = 0.01;

  final Rows wanted;
  final Dimensions model;

  private final Selection selection;
  private final Settings settings;
  private final @Nullable DataFile file;
  private final Fleets fleets;
  private final List<Entry> entries;
  private final List<Conditional> conditionals = new ArrayList<>();
  private final Map<List<Object>, ReadAges> readers = new HashMap<>();
  private final Map<Entry, Double> sizes = new HashMap<>();
  private final List<String> doubts = new ArrayList<>();

  Ss3Rows(Selection asked, Settings settings, Rows wanted, @Nullable DataFile file) {
    BinEdges own = file == null ? null : file.dimensions().ages();
    this.selection = file == null || own == null ? asked : asked.in(own, file.source());
    this.settings = settings;
    this.wanted = wanted;
    this.file = file;
    this.fleets = new Fleets(selection, settings, file);
    boolean conditional = wanted instanceof AgesAtLength;
    List<Entry> all =
        fleets.entries(wanted instanceof Index ? Table.INDEX : Table.AGES, !conditional);
    List<Combined> wholes = all.stream().map(Entry::whole).toList();
    List<Chosen> members = wholes.stream().flatMap(whole -> whole.members.stream()).toList();
    if (wanted instanceof StockSynthesis.MarginalAges) {
      List<Combined> kept = selection.withAges(wholes);
      this.entries = all.stream().filter(entry -> kept.contains(entry.whole())).toList();
      doubts.addAll(
          Note.texts(
              selection.doubts(
                  wholes,
                  Topic.COMPOSITION,
                  settings.readAges() ? Topic.READING_ERROR : Topic.COMPOSITION)));
    } else {
      // These rows are the data themselves, on which the fit of the growth curve has no bearing.
      this.entries = all;
      Set<Kind> kinds =
          Set.of(
              Kind.INPUT,
              Kind.DESIGN,
              Kind.NOT_CONVERGED,
              Kind.RAISING,
              Kind.CATCH,
              Kind.OUTLIERS,
              Kind.UNSPECIFIED);
      doubts.addAll(
          Note.texts(
              selection.repeated(
                  members,
                  note ->
                      kinds.contains(note.kind())
                          || (conditional && note.bearsOn(Topic.READING_ERROR)))));
    }
    doubts.addAll(fleets.warnings(entries));
    this.model = file == null ? stated() : checked(file);
    if (wanted instanceof AgesAtLength atLength) {
      BinEdges lengths = Objects.requireNonNull(model.lengths());
      entries.forEach(
          entry ->
              conditionals.add(
                  new Conditional(
                      entry, model, lengths, selection.bins, atLength.unit(), settings.reader())));
    }
  }

  private @Nullable BinEdges statedLengths() {
    return wanted instanceof AgesAtLength atLength && !atLength.lengthBins().isEmpty()
        ? new BinEdges(atLength.lengthBins().stream().mapToDouble(Double::doubleValue).toArray())
        : null;
  }

  /** The least model that holds the rows, unless the settings give a larger. */
  private Dimensions stated() {
    BinEdges lengths = statedLengths();
    if (wanted instanceof AgesAtLength && lengths == null) {
      throw InputException.at(
          "--conditional",
          "it needs length bins. Give them, as in --length-bins 10:130:2, or a data file with --into.");
    }
    int lastBin = (int) selection.bins.last();
    int modelled = selection.fits().stream().mapToInt(fit -> fit.ages.max()).max().orElseThrow();
    int bySex = entries.stream().anyMatch(entry -> entry.sex() > 0) ? 2 : 1;
    int lastFleet = entries.stream().mapToInt(Entry::fleet).max().orElseThrow();
    return new Dimensions(
        atLeast(
            settings.maxAge(),
            Math.max(modelled, lastBin),
            lastBin,
            "--max-age",
            "the last age bin. Raise it, or lower --plus-group."),
        Objects.requireNonNullElse(settings.sexes(), bySex),
        atLeast(
            settings.fleetCount(),
            lastFleet,
            lastFleet,
            "--fleets",
            "the highest fleet. Raise it."),
        wanted instanceof Index ? null : selection.bins,
        lengths,
        null,
        lengths == null ? 1 : lengths.whole() && lengths.edge(0) > 0 ? 3 : 2);
  }

  private static int atLeast(
      @Nullable Integer given, int otherwise, int least, String flag, String why) {
    int value = Objects.requireNonNullElse(given, otherwise);
    if (value < least) {
      throw InputException.at(flag, value + " is below " + least + ", " + why);
    }
    return value;
  }

  /** The data file's model, which the settings must not contradict. */
  private Dimensions checked(DataFile data) {
    Dimensions own = data.dimensions();
    if (wanted instanceof AgesAtLength && own.lengths() == null) {
      throw InputException.at(
          data.source(),
          "it has no length bins, which conditional rows need. Switch on its length compositions and give it bins.");
    }
    agree(data, "--max-age", settings.maxAge(), own.oldest());
    agree(data, "--sexes", settings.sexes(), own.sexes());
    agree(data, "--fleets", settings.fleetCount(), own.fleets());
    agree(data, "--length-bins", statedLengths(), String.valueOf(own.lengths()));
    if (own.ages() != null || wanted instanceof Index) {
      return own;
    }
    if (selection.bins.last() > own.oldest()) {
      throw InputException.at(
          data.source(),
          "its oldest age is %s. End the age bins by then, as in --plus-group %1$s."
              .formatted(own.oldest()));
    }
    return own.withAges(selection.bins);
  }

  private static void agree(DataFile data, String flag, @Nullable Object given, Object own) {
    if (given != null && !given.toString().equals(own.toString())) {
      throw InputException.at(
          flag,
          data.source() + " has " + own + ", and the export takes that as it is. Drop the flag.");
    }
  }

  String title() {
    return wanted instanceof Index
        ? "An index"
        : wanted instanceof AgesAtLength
            ? "Raised lengths, and read ages at length with their ageing error,"
            : settings.readAges()
                ? "Read ages, with the estimated ageing error,"
                : "True ages, with no ageing error,";
  }

  Made make(Thinned draw) {
    Maker maker = new Maker(draw);
    if (wanted instanceof Index index) {
      IndexRows made = new IndexRows(entries, fleets, file, index.unit(), draw);
      maker.rows.addAll(made.rows);
      maker.notes.addAll(made.notes);
      maker.warnings.addAll(made.warnings);
    } else if (wanted instanceof AgesAtLength) {
      conditionals.forEach(maker::conditional);
    } else {
      entries.forEach(maker::marginal);
      maker.noteLengthsUsedTwice();
    }
    return new Made(
        maker.rows, maker.definitions, List.copyOf(maker.notes), List.copyOf(maker.warnings));
  }

  private ReadAges reader(SavedFit fit, @Nullable String name) {
    return readers.computeIfAbsent(
        List.of(fit, Objects.toString(name, "")), key -> new ReadAges(fit, name));
  }

  /** Collects the rows of one draw. */
  private final class Maker {
    final Thinned draw;
    final List<Observation> rows = new ArrayList<>();
    final Definitions definitions = new Definitions(file);
    final Map<ReadAges, Integer> numbers = new HashMap<>();
    final Set<String> notes = new LinkedHashSet<>();
    final Set<String> warnings = new LinkedHashSet<>(doubts);

    Maker(Thinned draw) {
      this.draw = draw;
    }

    int definition(Entry entry, @Nullable ReadAges reader) {
      SavedFit fit = entry.whole().fit;
      if (reader == null ? fit.takesReadingsAsExact() : reader.isExact()) {
        noteExact(entry, reader == null ? "read ages" : "ages of \"" + reader.name + "\"");
      }
      if (reader == null || reader.isExact()) {
        ErrorDefinition none = ErrorDefinition.none(model.oldest());
        return definitions.numberOf(none.means, none.sds);
      }
      return numbers.computeIfAbsent(
          reader,
          key -> {
            ErrorDefinition definition = reader.definition(draw.in(fit), model.oldest());
            int number = definitions.numberOf(definition.means, definition.sds);
            if (!numbers.containsValue(number)) {
              notes.add(
                  "Definition "
                      + number
                      + ": "
                      + reader.difference(definition, draw.in(fit), selection));
            }
            if (definition.spill(fit.ages, selection.bins) > MOST_SPILL) {
              warnings.add(
                  "The age bins run beyond the fit's ages, so the error definition has fish read as ages that the fit ruled out. Fit again with --ages %s:%s."
                      .formatted(
                          Math.min(fit.ages.min(), (int) selection.bins.edge(0)),
                          Math.max(fit.ages.max(), (int) selection.bins.last())));
            }
            return number;
          });
    }

    /** Readings that the fit took as exact still have whatever error their reader makes. */
    void noteExact(Entry entry, String ages) {
      String exact = "The fit takes the " + ages + " as exact, so their definition has no error";
      List<Observation> theirs =
          file == null ? List.of() : file.observations(Table.AGES, entry.fleet());
      List<Integer> erring =
          theirs.stream()
              .map(row -> row.rest().get(0).intValue())
              .distinct()
              .filter(definitions::hasError)
              .toList();
      if (erring.isEmpty()) {
        notes.add(exact + ". If you have a better one, put its number in these rows.");
      } else {
        warnings.add(
            "%s, whereas fleet %s has rows with the error of definition %s. If these fish were read in the same way, put that number in the new rows' ageerr."
                .formatted(exact, entry.fleet(), Formats.years(erring)));
      }
    }

    void marginal(Entry entry) {
      Combined whole = entry.whole();
      ReadAges reader = settings.readAges() ? reader(whole.fit, settings.reader()) : null;
      double size =
          sizes.computeIfAbsent(
              entry, key -> whole.sampleSize(entry.halves(), reader, settings.francis()));
      double[] joint =
          Arrays.stream(whole.proportions(entry.halves(), reader, draw.in(whole.fit)))
              .mapToDouble(Statistics::mean)
              .toArray();
      double[] range = model.allLengths();
      List<Double> rest =
          new ArrayList<>(
              List.of(
                  (double) definition(entry, reader),
                  range[0],
                  range[1],
                  StockSynthesis.rounded(size)));
      int ages = whole.fit.ages.size();
      for (int block = 0; block < model.sexes(); block++) {
        int half = block - (entry.sex() == 2 ? 1 : 0);
        double[] own =
            half < 0 || half >= entry.halves()
                ? new double[ages]
                : Arrays.copyOfRange(joint, half * ages, (half + 1) * ages);
        Arrays.stream(selection.binned(whole.fit, own)).forEach(rest::add);
      }
      String remark = whole.remark();
      if (whole.lengthsOnly()) {
        remark += (remark.isEmpty() ? "" : "; ") + "FROM LENGTHS ALONE";
      }
      rows.add(fleets.row(Table.AGES, entry, entry.sex(), rest, remark));
      if (entry.halves() == 2 && whole.has(Sex.UNSEXED)) {
        notes.add(
            "A group of neither sex is divided evenly between them. A fit with --sex divides its fish by their lengths.");
      }
    }

    /** Stock Synthesis's manual gives this as the first reason for conditional rows. */
    void noteLengthsUsedTwice() {
      String twice = "These age compositions were estimated with the fish's lengths, so ";
      boolean measured = false;
      List<Integer> years = new ArrayList<>();
      for (Entry entry : entries) {
        if (entry.whole().fit.results.fact("analysis", "measurements").exists()) {
          measured = true;
          if (file != null
              && file.observations(Table.LENGTHS, entry.fleet()).stream()
                  .anyMatch(row -> row.year() == entry.year())) {
            years.add(entry.year());
          }
        }
      }
      if (file != null && !years.isEmpty()) {

        warnings.add(
            twice
                + "the fleet's length compositions of "
                + Formats.years(years)
                + " in "
                + file.source()
                + " use those lengths twice. Switch them off with a negative fleet, or export with --conditional.");
      } else if (measured) {
        notes.add(
            twice
                + "giving the fleet's length compositions as well uses those lengths twice. Leave them out, or export with --conditional.");
      }
    }

    void conditional(Conditional fish) {
      Observation lengths = fish.lengths(fleets, settings.francis());
      if (lengths != null) {
        rows.add(lengths);
      }
      List<Observation> ages =
          fish.ages(fleets, name -> definition(fish.entry, reader(fish.entry.whole().fit, name)));
      rows.addAll(ages);
      notes.addAll(fish.notes());
      warnings.addAll(fish.warnings(ages.size()));
      if (file == null) {
        notes.add(
            "Each age row names one length bin, which is right if the model's population length bins are these too. For finer ones, use --into.");
      } else if (!ages.isEmpty() && file.compressesAges(ages.get(0).fleet())) {
        warnings.add(
            "Fleet "
                + ages.get(0).fleet()
                + " compresses the tails of its age compositions, which ruins sparse conditional rows. Make its mintailcomp negative.");
      }
    }
  }
}
