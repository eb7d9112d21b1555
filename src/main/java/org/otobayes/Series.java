package org.otobayes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Results;
import org.otobayes.error.InputException;
import org.otobayes.fit.carry.Drift;
import org.otobayes.format.JsonOutput;
import org.otobayes.format.Program;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.format.analysis.SampleSummary;
import org.otobayes.format.analysis.SeriesInput;
import org.otobayes.format.internal.analysis.EmptyColumns;
import org.otobayes.math.Parallel;
import org.otobayes.model.ModelSpec;
import org.otobayes.report.Report;
import org.otobayes.results.internal.JointYears;
import org.otobayes.results.internal.SeriesResults;

/**
 * An analysis fitted to each value of a column in turn, such as each year, with each posterior the
 * prior of the next, or to all of them {@link #jointly}. It is immutable.
 *
 * <p>A step that is already in the folder is fitted again only if its fish, the analysis or its
 * prior has changed, so a run resumes where the last one stopped.
 */
public final class Series {
  /** The fact in which a step's results say what they were fitted to. */
  private static final String STEP = "seriesStep";

  private static final int LONGEST_NAME = 60;

  /** The memory, in bytes, that is allowed for each of the steps that are fitted at once. */
  private static final long MEMORY_PER_FIT = 400L << 20;

  /**
   * One value of the column.
   *
   * @param value the value, such as {@code 2012}
   * @param folder the name of its results folder within the series'
   * @param results its results, without draws
   * @param reused whether they were already there
   */
  public record Step(String value, String folder, Results results, boolean reused) {
    /** Whether its fit passed the convergence checks. */
    public boolean converged() {
      return results.converged();
    }
  }

  /**
   * Takes part in a run. The defaults fit and save in silence. When nothing is carried over, {@link
   * #fit} may be called on several threads at once; the other methods never are.
   */
  public interface Host {
    /** Fits one step; a caller may show progress meanwhile. */
    default Outcome fit(String value, Otobayes analysis) {
      return analysis.fit();
    }

    /** Saves one step, or the series itself. */
    default void save(Path folder, Results results) {
      Report.save(folder, results);
    }

    /** Hears of each step once it is saved, or found to be up to date. */
    default void finished(Step step) {}
  }

  private final Analysis analysis;
  private final String column;
  private final @Nullable Drift drift;
  private final @Nullable Path priorFrom;
  private final int threads;
  private final boolean joint;

  private Series(
      Analysis analysis,
      String column,
      @Nullable Drift drift,
      @Nullable Path priorFrom,
      int threads,
      boolean joint) {
    this.joint = joint;
    this.analysis = analysis;
    this.column = column;
    this.drift = drift;
    this.priorFrom = priorFrom;
    this.threads = threads;
  }

  /** This analysis parted by a column of its tables, with the default drift. */
  public static Series of(Analysis analysis, String column) {
    return new Series(analysis, column, Drift.DEFAULT, null, Parallel.cores(), false);
  }

  /** This series with another drift from one step to the next; null carries nothing over. */
  public Series withDrift(@Nullable Drift replacement) {
    return new Series(analysis, column, replacement, priorFrom, threads, joint);
  }

  /** This series with a results folder or a prior file as the first step's prior. */
  public Series withPriorFrom(@Nullable Path source) {
    return new Series(analysis, column, drift, source, threads, joint);
  }

  /** This series on at most {@code count} threads. No result depends on the number. */
  public Series withThreads(int count) {
    return new Series(analysis, column, drift, priorFrom, count, joint);
  }

  /**
   * This series as one fit, with shared readers and with effects of years and year classes on
   * growth. The fit is saved in the folder {@code joint}, and the series' tables are as ever.
   */
  public Series jointly() {
    return new Series(analysis, column, drift, priorFrom, threads, true);
  }

  /** Brings {@code folder} up to date, and returns the series' own results. */
  public Results run(Path folder) {
    return run(folder, new Host() {});
  }

  /** Brings {@code folder} up to date with the help of {@code host}. */
  public Results run(Path folder, Host host) {
    ResultsFolder.checkWritable(folder);
    SeriesInput input = SeriesInput.of(analysis, column);
    Results results = joint ? together(folder, input, host) : inTurn(folder, input, host);
    host.save(folder, results);
    return results;
  }

  private Results together(Path folder, SeriesInput input, Host host) {
    Path own = folder.resolve(JointYears.FOLDER);
    requireOutside(folder, List.of(own));
    Loaded loaded = input.loadJointly();
    List<String> values = input.values();
    String span = values.get(0) + (values.size() > 1 ? " to " + values.get(values.size() - 1) : "");
    Step all = step(span, own, loaded, priorFor(span, null, folder), host, threads);
    host.finished(all);
    return SeriesResults.ofJointFit(column, loaded, input, all.results());
  }

  private Results inTurn(Path folder, SeriesInput input, Host host) {
    Loaded whole = input.loadAll();
    Map<String, String> names = folderNames(input.values());
    requireOutside(folder, names.values().stream().map(folder::resolve).toList());
    List<String> values = input.values();
    long room = Math.max(1, Runtime.getRuntime().maxMemory() / MEMORY_PER_FIT);
    int atOnce = drift != null ? 1 : (int) Math.min(room, Math.min(threads, values.size()));
    Turns turns = new Turns(folder, input, whole, host);
    Parallel.run(
        values.size(),
        Math.max(1, atOnce),
        i -> {
          String value = values.get(i);
          Path own = folder.resolve(names.getOrDefault(value, value));
          try {
            turns.fit(i, own, Math.floorDiv(threads + atOnce - 1, Math.max(1, atOnce)));
          } catch (InputException e) {
            throw new InputException(column + " " + value + ": " + e.getMessage(), e);
          }
        });
    List<SeriesResults.Step> parts =
        turns.done.values().stream()
            .map(s -> new SeriesResults.Step(s.value(), s.folder(), s.results()))
            .toList();
    return SeriesResults.of(column, drift, whole, input.notes(), parts);
  }

  /** The steps of one run. All but the fitting itself is done under the host's lock. */
  private final class Turns {
    private final Path folder;
    private final SeriesInput input;
    private final Loaded whole;
    private final Host host;
    private final Map<Integer, Step> done = new TreeMap<>();
    private boolean restsOnAges = priorFrom != null;
    private int announced;

    Turns(Path folder, SeriesInput input, Loaded whole, Host host) {
      this.folder = folder;
      this.input = input;
      this.whole = whole;
      this.host = host;
    }

    void fit(int index, Path own, int cores) {
      String value = input.values().get(index);
      Loaded loaded;
      CarryOver prior;
      synchronized (host) {
        Step previous = done.get(index - 1);
        loaded = tolerant(input.load(value), whole);
        // Ages guessed from modes alone must not set the curves of a step that has readings.
        boolean afresh = isAged(loaded) && !restsOnAges;
        prior = afresh ? null : priorFor(value, previous, folder);
        restsOnAges |= isAged(loaded);
        if (prior == null && !isAged(loaded) && loaded.model().ages() == null) {
          loaded = loaded.withModel(loaded.model().withAges(readAges(whole)));
        } else if (prior == null && loaded.model().ages() == null) {
          loaded = reachingPlusGroup(loaded, whole);
        } else if (prior != null && previous != null) {
          loaded =
              loaded.withModel(loaded.model().withPriors(prior.absorbing(loaded.model().priors())));
        }
      }
      Step step = step(value, own, loaded, prior, host, cores);
      synchronized (host) {
        done.put(index, step);
        for (Step next = done.get(announced); next != null; next = done.get(++announced)) {
          host.finished(next);
        }
      }
    }
  }

  private void requireOutside(Path folder, List<Path> stepFolders) {
    if (priorFrom == null) {
      return;
    }
    Path source = priorFrom.toAbsolutePath().normalize();
    Path root = folder.toAbsolutePath().normalize();
    if (source.equals(root)
        || source.equals(root.resolve("prior.json"))
        || stepFolders.stream().anyMatch(f -> source.startsWith(f.toAbsolutePath().normalize()))) {
      throw InputException.at(
          priorFrom.toString(),
          "this is the series' own result, so its fish would count twice. A series resumes by"
              + " itself: leave out --prior-from.");
    }
  }

  private @Nullable CarryOver priorFor(String value, @Nullable Step previous, Path folder) {
    if (drift == null) {
      return null;
    }
    if (previous == null) {
      return priorFrom == null ? null : CarryOver.from(priorFrom).withDrift(drift);
    }
    return CarryOver.from(folder.resolve(previous.folder()))
        .withDrift(drift.over(yearsBetween(previous.value(), value)));
  }

  private static int yearsBetween(String earlier, String later) {
    String year = "(18|19|20|21)\\d\\d";
    return earlier.matches(year) && later.matches(year)
        ? Integer.parseInt(later) - Integer.parseInt(earlier)
        : 1;
  }

  private Step step(
      String value, Path folder, Loaded loaded, @Nullable CarryOver prior, Host host, int cores) {
    String name = String.valueOf(folder.getFileName());
    String fingerprint = fingerprint(loaded, prior);
    Results saved = upToDate(folder, fingerprint);
    if (saved != null) {
      return new Step(value, name, saved, true);
    }
    ResultsFolder.checkWritable(folder);

    Otobayes model = prior == null ? Otobayes.of(EmptyColumns.drop(loaded)) : prior.into(loaded);
    Outcome outcome = host.fit(value, model.withThreads(cores));
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("by", column);
    facts.put("value", value);
    facts.put("fingerprint", fingerprint);
    synchronized (host) {
      host.save(folder, outcome.results().withFact(STEP, facts));
    }
    // Read back, so that a resumed series and an unbroken one write the same tables.
    return new Step(value, name, ResultsFolder.readWithoutDraws(folder), false);
  }

  /** The results in a folder, if they are whole and were fitted to the same things. */
  private static @Nullable Results upToDate(Path folder, String fingerprint) {
    if (!ResultsFolder.isResults(folder)
        || !fingerprint.equals(
            ResultsFolder.readFacts(folder).fact(STEP, "fingerprint").or("").text())) {
      return null;
    }
    try {
      return ResultsFolder.readWithoutDraws(folder);
    } catch (InputException damaged) {
      return null;
    }
  }

  /**
   * Covers the fish, the analysis, the prior and the release, whose defaults may differ, but not
   * where their files are.
   */
  private static String fingerprint(Loaded loaded, @Nullable CarryOver prior) {
    Map<String, Object> stated =
        new LinkedHashMap<>(loaded.analysis().withModel(loaded.model()).toMap());
    stated.replaceAll((key, value) -> withoutPlaces(value));
    List<Object> parts = new ArrayList<>(List.of(Program.version(), stated, loaded.dataChecksum()));
    if (!loaded.analysis().tables().isEmpty()) {
      parts.add(loaded.frame().hauls() + " " + loaded.frame().groups() + loaded.frame().landings());
    }
    parts.add(prior == null ? "" : prior.fingerprint());
    for (var reader : loaded.model().readers()) {
      parts.add(reader.matrix() == null ? "" : reader.matrix().rows());
    }
    return UUID.nameUUIDFromBytes(JsonOutput.compact(parts).getBytes(UTF_8)).toString();
  }

  private static Object withoutPlaces(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Series::withoutPlaces).toList();
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> rest = new LinkedHashMap<>(map);
      rest.keySet().removeAll(List.of("file", "where"));
      return rest;
    }
    return value;
  }

  /** A reader known only by an ID may be absent from a step, and yet have a declared prior. */
  private static Loaded tolerant(Loaded step, Loaded whole) {
    List<String> absent = new ArrayList<>(whole.data().readers());
    absent.removeAll(step.data().readers());
    ModelSpec model = step.model();
    return step.withModel(model.withPriors(EmptyColumns.excusing(model.priors(), absent)));
  }

  /** One step's readings may stop short of the plus group that the series is to report. */
  private static Loaded reachingPlusGroup(Loaded step, Loaded whole) {
    Integer plus = step.model().plusGroup();
    AgeRange own = readAges(step);
    AgeRange all = readAges(whole);
    if (plus == null || own == null || all == null || own.contains(plus) || !all.contains(plus)) {
      return step;
    }
    AgeRange wider = new AgeRange(Math.min(own.min(), plus), Math.max(own.max(), plus));
    return step.withModel(step.model().withAges(wider));
  }

  private static boolean isAged(Loaded loaded) {
    return loaded.summaries().stream().mapToLong(SampleSummary::aged).sum() > 0;
  }

  private static @Nullable AgeRange readAges(Loaded loaded) {
    var read =
        loaded
            .data()
            .fish()
            .flatMap(fish -> fish.readings().stream())
            .mapToInt(reading -> reading.age() + reading.yearsBefore())
            .summaryStatistics();
    boolean hasMatrix = loaded.model().readers().stream().anyMatch(r -> r.matrix() != null);
    return read.getCount() == 0 || hasMatrix ? null : new AgeRange(read.getMin(), read.getMax());
  }

  /** Names that are safe on any disk, and differ in more than case. */
  private static Map<String, String> folderNames(List<String> values) {
    Map<String, String> names = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (String value : values) {
      String plain = value.replaceAll("[^A-Za-z0-9-]", "_");
      plain = plain.substring(0, Math.min(LONGEST_NAME, plain.length()));
      String name = plain;
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = plain + "_" + copy;
      }
      names.put(value, name);
    }
    return names;
  }
}
