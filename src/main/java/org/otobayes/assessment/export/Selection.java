package org.otobayes.assessment.export;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.internal.layout.BinEdges;
import org.otobayes.assessment.internal.layout.Formats;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Note.Topic;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.error.internal.Words;

/** The compositions to export, each with its year, and the age bins that they share. */
public final class Selection {
  final List<Chosen> chosen;
  final BinEdges bins;

  private final @Nullable Integer youngest;
  private final @Nullable Integer plusGroup;
  private final boolean withLengthsOnly;

  private Selection(
      List<Chosen> chosen,
      BinEdges bins,
      @Nullable Integer youngest,
      @Nullable Integer plusGroup,
      boolean withLengthsOnly) {
    this.chosen = chosen;
    this.bins = bins;
    this.youngest = youngest;
    this.plusGroup = plusGroup;
    this.withLengthsOnly = withLengthsOnly;
  }

  /**
   * Chooses among the compositions of one fit or of a series. Exports leave out the ages of a year
   * with no aged fish, unless {@link #withLengthsOnly} is called.
   *
   * @param year picks that year's compositions where they have years, and otherwise is their year
   * @param labels the labels, or parts of labels, to keep; empty for all
   * @param youngest the first bin, which takes in younger fish; null for the youngest age
   * @param plusGroup the last bin, which takes in older fish; null for the fit's own plus group or
   *     else its oldest age
   */
  public static Selection of(
      List<SavedFit> fits,
      @Nullable Integer year,
      List<String> labels,
      @Nullable Integer youngest,
      @Nullable Integer plusGroup) {
    List<Chosen> all = new ArrayList<>();
    for (SavedFit fit : fits) {
      fit.labels().forEach(label -> all.add(Chosen.of(fit, label)));
    }
    all.replaceAll(one -> one.year() == null && year != null ? one.inYear(year) : one);
    List<String> known = all.stream().map(Chosen::label).distinct().toList();
    for (String label : labels) {
      if (all.stream().noneMatch(one -> one.answersTo(label))) {
        throw InputException.at(
            "--composition",
            "no composition is labelled \"" + label + "\". " + Suggestions.remedy(label, known));
      }
    }
    all.removeIf(one -> !labels.isEmpty() && labels.stream().noneMatch(one::answersTo));
    if (year != null
        && all.size() == 1
        && all.get(0).fit().year() == null
        && all.get(0).fit().labels().size() == 1) {
      all.set(0, all.get(0).inYear(year));
    }
    List<Chosen> chosen =
        all.stream()
            .filter(one -> year == null || year.equals(one.year()))
            .sorted(Comparator.comparing(one -> Objects.requireNonNullElse(one.year(), 0)))
            .toList();
    if (chosen.isEmpty()) {
      List<String> years = all.stream().map(one -> String.valueOf(one.year())).distinct().toList();
      throw InputException.at(
          "--year",
          "there is nothing for " + year + ". Choose from " + String.join(", ", years) + ".");
    }
    return new Selection(chosen, bins(chosen, youngest, plusGroup), youngest, plusGroup, false);
  }

  private static BinEdges bins(
      List<Chosen> chosen, @Nullable Integer youngest, @Nullable Integer plusGroup) {
    int least = chosen.stream().mapToInt(one -> one.fit().ages.min()).min().orElseThrow();
    int most =
        chosen.stream()
            .mapToInt(
                one -> Objects.requireNonNullElse(one.fit().plusGroup(), one.fit().ages.max()))
            .max()
            .orElseThrow();
    int open =
        chosen.stream()
            .filter(one -> one.fit().endsOpen())
            .mapToInt(one -> one.fit().ages.max())
            .min()
            .orElse(most);
    int first = Objects.requireNonNullElse(youngest, least);
    int last = Objects.requireNonNullElse(plusGroup, Math.min(most, open));
    if (first < 0 || last <= first || last > Formats.OLDEST) {
      throw new InputException(
          "The age bins would run from "
              + first
              + " to "
              + last
              + ". Choose a --min-age of 0 or more, and a --plus-group above it and at most "
              + Formats.OLDEST
              + ".");
    }
    return BinEdges.every(first, last, 1);
  }

  /** This selection with the ages of years that have no aged fish, which exports then mark. */
  public Selection withLengthsOnly() {
    return new Selection(chosen, bins, youngest, plusGroup, true);
  }

  /** This selection in the age bins of the user's own file. */
  Selection in(BinEdges own, String file) {
    if ((youngest != null && youngest != (int) own.edge(0))
        || (plusGroup != null && plusGroup != (int) own.last())) {
      throw InputException.at(
          file,
          "its age bins run from %s to %s, and the export takes them as they are. Drop --min-age and --plus-group."
              .formatted((int) own.edge(0), (int) own.last()));
    }
    return new Selection(chosen, own, youngest, plusGroup, withLengthsOnly);
  }

  /** The fits that the chosen compositions belong to. */
  public List<SavedFit> fits() {
    return chosen.stream().map(Chosen::fit).distinct().toList();
  }

  /** Whether every chosen fit passed its checks. */
  public boolean converged() {
    return fits().stream().allMatch(SavedFit::converged);
  }

  /** The compositions that have equal keys, in order. */
  List<Combined> groupedBy(Function<Chosen, Object> key) {
    return chosen.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values().stream()
        .map(Combined::new)
        .toList();
  }

  List<Combined> years() {
    return groupedBy(one -> Objects.requireNonNullElse(one.year(), 0));
  }

  /** Those of the wholes whose ages are to be exported. */
  List<Combined> withAges(List<Combined> wholes) {
    List<Combined> kept =
        wholes.stream().filter(one -> withLengthsOnly || !one.lengthsOnly()).toList();
    if (kept.isEmpty()) {
      throw InputException.at(
          wholes.get(0).fit.name,
          "no fish was aged, so the ages rest on lengths alone and an assessment should not take"
              + " them as age data. To export them all the same, add --with-lengths-only.");
    }
    for (Combined one : kept) {
      if (one.fit.endsOpen() && one.fit.ages.max() < bins.last()) {
        throw InputException.at(
            one.fit.name,
            "its last age is %s+, which cannot be spread over bins up to %s. End the bins at %1$s, as --plus-group %1$s does."
                .formatted(one.fit.ages.max(), (int) bins.last()));
      }
    }
    return kept;
  }

  /** What puts the proportions in doubt. */
  public List<String> warnings() {
    return Note.texts(doubts(years(), Topic.COMPOSITION));
  }

  /** The warnings on the estimates by age of these wholes, which say too what is left out. */
  List<Note> doubts(List<Combined> wholes, Topic... topics) {
    List<Combined> kept =
        wholes.stream().filter(one -> withLengthsOnly || !one.lengthsOnly()).toList();
    List<Chosen> members = kept.stream().flatMap(one -> one.members.stream()).toList();
    List<Note> doubts =
        new ArrayList<>(
            repeated(members, note -> List.of(topics).stream().anyMatch(note::bearsOn)));
    List<Chosen> dropped =
        wholes.stream()
            .filter(one -> !kept.contains(one))
            .flatMap(one -> one.members.stream())
            .toList();
    if (!dropped.isEmpty()) {
      doubts.add(
          Kind.MODES.warning(
              "No fish of "
                  + named(dropped)
                  + " was aged, so those ages rest on lengths alone and are left out. To have them, add --with-lengths-only."));
    }
    List<Chosen> marked = members.stream().filter(Chosen::lengthsOnly).toList();
    if (!marked.isEmpty()) {
      doubts.add(
          Kind.MODES.warning(
              "No fish of "
                  + named(marked)
                  + " was aged. Those ages rest on LENGTHS ALONE and on other groups or years, and are not age data."));
    }
    Map<Integer, List<Chosen>> shorter =
        members.stream()
            .filter(one -> one.fit().ages.max() < bins.last())
            .collect(groupingBy(one -> one.fit().ages.max(), LinkedHashMap::new, toList()));
    shorter.forEach(
        (oldest, some) ->
            doubts.add(
                Kind.MODEL.warning(
                    "The fit%s models ages up to %d, so its older bins are 0 and any older fish are at that age. End the bins there, or fit again with --ages %d:%d."
                        .formatted(
                            fits().size() > 1 ? " of " + named(some) : "",
                            oldest,
                            Math.min(some.get(0).fit().ages.min(), (int) bins.edge(0)),
                            (int) bins.last()))));
    return doubts;
  }

  /** The fits' own warnings on these compositions, each once, with the years that it holds for. */
  List<Note> repeated(List<Chosen> members, Predicate<Note> bears) {
    Map<Note, List<Chosen>> holders = new LinkedHashMap<>();
    for (Chosen one : members) {
      List<Note> own =
          new ArrayList<>(
              one.fit().warnings(one.label(), one.population()).stream().filter(bears).toList());
      Integer fitted = Chosen.of(one.fit(), one.label()).year();
      if (fitted != null && !fitted.equals(one.year())) {
        own.add(
            Kind.INPUT.warning(
                "These are the fish of "
                    + fitted
                    + ", exported as "
                    + one.year()
                    + " because --year says so."));
      }
      own.forEach(
          note ->
              holders
                  .computeIfAbsent(
                      new Note(note.kind(), true, note.text(), null), key -> new ArrayList<>())
                  .add(one));
    }
    List<Note> notes = new ArrayList<>();
    holders.forEach(
        (note, some) ->
            notes.add(
                fits().size() == 1
                    ? note
                    : note.withText(
                        "In "
                            + Formats.years(some.stream().map(Chosen::knownYear).toList())
                            + ": "
                            + note.text())));
    return notes;
  }

  /** Whole years by their numbers, and other compositions by their labels. */
  private String named(List<Chosen> some) {
    List<Integer> years = some.stream().map(Chosen::year).filter(Objects::nonNull).toList();
    return years.size() == some.size()
            && chosen.stream().filter(one -> years.contains(one.year())).count() == some.size()
        ? Formats.years(years)
        : Words.some(some.stream().map(Chosen::toString).toList(), 12);
  }

  /** Values at a fit's ages summed into the bins. */
  double[] binned(SavedFit fit, double[] byAge) {
    return bins.sum(fit.ages.min(), byAge);
  }

  /** Refuses a number of draws that not every chosen fit can supply. */
  public void requireDraws(int count) {
    for (SavedFit fit : fits()) {
      if (!fit.sampled()) {
        throw InputException.at(
            fit.name,
            "a maximum-likelihood fit has no draws. Run \"otobayes fit\", or drop --draws.");
      }
      if (count < 1 || count > fit.draws.size()) {
        throw InputException.at(
            "--draws",
            fit.name
                + " has "
                + fit.draws.size()
                + " draws. Ask for 1 to that many, not "
                + count
                + ".");
      }
    }
  }
}
