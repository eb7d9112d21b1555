package org.otobayes.model.internal.structure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.error.internal.Words;
import org.otobayes.math.internal.WeightedValues;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.curve.Forms;
import org.otobayes.prior.Priors;

/**
 * The measured fish that are shorter or longer than every aged one, and what follows for the ages.
 * Young ages lie apart, so the shorter fish are given ages of their own. Old ages overlap, so the
 * longer fish make the last age a plus group.
 */
public final class BeyondTheAged {
  /** Fewer fish than this, or a smaller share of every composition, do not move an answer. */
  private static final int FEWEST = 5;

  private static final double LEAST_SHARE = 0.01;

  /**
   * Were the aged fish picked at random, so many would be left beyond them less often than this.
   */
  private static final double IMPROBABLE = 1e-4;

  /** A length this many SDs from the end age's mean is not of that age. */
  private static final double SDS = 3;

  /** This share of such fish is a cause for concern, however few fish were aged. */
  private static final double LARGE_SHARE = 0.05;

  /** The spread at an end age is taken from the ages nearest to it that hold this many fish. */
  private static final int ENOUGH = 20;

  private static final double LEAST_CV = 0.05;

  /** Growth below the youngest aged fish is about this much faster than just above them. */
  private static final double FASTER = 1.2;

  /**
   * Some of the random fish.
   *
   * @param share their largest share of one composition, raised or not
   * @param counted the same, unraised
   */
  private record Part(double fish, double share, double counted, WeightedValues lengths) {}

  /**
   * A composition's random fish that are beyond the aged ones, and its whole, counted and raised.
   */
  private static final class Outside {
    final List<Fish> fish = new ArrayList<>();
    double counted;
    double raised;
  }

  private final ModelSpec spec;
  private final FishData data;
  private final int length;
  private final NavigableMap<Integer, WeightedValues> aged = new TreeMap<>();
  private final WeightedValues all = new WeightedValues();
  private int oldestRead = -1;
  private final Map<String, Outside> outside = new LinkedHashMap<>();

  /** The ages that some reading gives with a plus sign. */
  private final Set<Integer> open = new HashSet<>();

  /** Looks at the fish of a model, which need not have its ages or curves filled in. */
  public BeyondTheAged(ModelSpec spec, FishData data) {
    this.spec = spec;
    this.data = data;
    this.length =
        spec.lengthColumn() == null ? 0 : data.measurements().indexOf(spec.lengthColumn());
    for (Sample sample : data.samples()) {
      for (Fish fish : sample.fish()) {
        double sum = 0;
        for (Reading reading : fish.readings()) {
          int age = reading.age() + reading.yearsBefore();
          sum += age;
          oldestRead = Math.max(oldestRead, age);
          if (reading.censored()) {
            open.add(age);
          }
        }
        if (!fish.readings().isEmpty() && lengthOf(fish) > 0) {
          int age = (int) Math.round(sum / fish.readings().size());
          aged.computeIfAbsent(age, a -> new WeightedValues()).add(lengthOf(fish), fish.count());
          all.add(lengthOf(fish), fish.count());
        }
      }
    }
    data.samples().stream().filter(s -> s.design() == Design.RANDOM).forEach(this::addOutside);
  }

  private void addOutside(Sample sample) {
    double shortest = all.quantile(0);
    double longest = all.quantile(1);
    Outside own = outside.computeIfAbsent(sample.composition(), label -> new Outside());
    for (Fish fish : sample.fish()) {
      double value = lengthOf(fish);
      if (value > 0) {
        own.counted += fish.count();
        own.raised += fish.count() * fish.haul().weight();
        if (value < shortest || value > longest) {
          own.fish.add(fish);
        }
      }
    }
  }

  private double lengthOf(Fish fish) {
    return length < 0 || data.measurements().isEmpty() ? Double.NaN : fish.measurement(length);
  }

  /** The ages read, with as many younger ones as the shorter fish need. */
  AgeRange widened(AgeRange read) {
    if (!mayWiden()) {
      return read;
    }
    return tooShort()
        .map(part -> new AgeRange(Math.min(read.min(), youngestNeeded(part)), read.max()))
        .orElse(read);
  }

  /** Not if a declaration counts from the first age, or a curve could not reach a new one. */
  private boolean mayWiden() {
    Priors priors = spec.priors();
    return priors.carried() == null
        && priors.dirichlet().size() < 2
        && priors.rules().stream().noneMatch(r -> r.pattern().endsWith(".first") && !r.optional())
        && Stream.concat(
                spec.measurements().stream().flatMap(m -> Stream.of(m.mean(), m.sd())),
                spec.readers().stream().flatMap(r -> Stream.of(r.mean(), r.sd())))
            .filter(Objects::nonNull)
            .allMatch(BeyondTheAged::reachesOn);
  }

  private static boolean reachesOn(CurveSpec curve) {
    return curve.knots().isEmpty() && !curve.form().equals(Forms.FREE);
  }

  private int youngestNeeded(Part part) {
    // Growth has often slowed by the first age read, and was then about its average since hatching.
    double yearly = Math.max(FASTER * growth(), mean(aged) / (aged.firstKey() + 1));
    double years = (mean(aged) - part.lengths.quantile(0.1)) / yearly;
    return (int) Math.max(0, aged.firstKey() - Math.max(1, Math.round(years)));
  }

  /** The yearly growth of the youngest aged fish; not above 0 if they show none. */
  private double growth() {
    SimpleRegression line = new SimpleRegression();
    int ages = 0;
    for (Map.Entry<Integer, WeightedValues> age : aged.entrySet()) {
      for (int copies = 0; copies < Math.min(FEWEST, age.getValue().total()); copies++) {
        line.addData(age.getKey(), age.getValue().quantile(0.5));
      }
      if (++ages > 1 && line.getN() >= 2 * FEWEST && line.getSlope() > 0) {
        break;
      }
    }
    return line.getSlope();
  }

  /** The fish that are shorter than the aged ones and plainly younger, if they matter. */
  private Optional<Part> tooShort() {
    if (aged.size() < 2 || aged.firstKey() == 0 || !(growth() > 0)) {
      return Optional.empty();
    }
    double shortest = all.quantile(0);
    double mean = mean(aged);
    double cv = cv(aged);
    Part shorter = part(value -> value < shortest);
    boolean shunned =
        isImprobable(shorter) && shorter.lengths.quantile(0.5) < mean * Math.exp((1 - SDS) * cv);
    double limit = Math.min(shortest, mean * Math.exp(-SDS * cv));
    return shunned || part(value -> value < limit).share >= LEAST_SHARE
        ? Optional.of(shorter)
        : Optional.empty();
  }

  private Part longer() {
    double longest = aged.size() < 2 ? Double.POSITIVE_INFINITY : all.quantile(1);
    return part(value -> value > longest);
  }

  /** Whether more fish are longer than the aged ones than chance or the last age would explain. */
  private boolean tooManyLonger() {
    if (aged.size() < 2) {
      return false;
    }
    NavigableMap<Integer, WeightedValues> old = aged.descendingMap();
    double limit = Math.max(all.quantile(1), mean(old) * Math.exp(SDS * cv(old)));
    return isImprobable(longer()) || part(value -> value > limit).share >= LARGE_SHARE;
  }

  private boolean isImprobable(Part part) {
    return part.share >= LEAST_SHARE && Math.pow(1 - part.counted, all.total()) < IMPROBABLE;
  }

  private static double mean(NavigableMap<Integer, WeightedValues> fromEnd) {
    return fromEnd.firstEntry().getValue().mean(x -> x);
  }

  /** The pooled CV of the first ages. */
  private static double cv(NavigableMap<Integer, WeightedValues> fromEnd) {
    double squares = 0;
    double freedom = 0;
    for (WeightedValues lengths : fromEnd.values()) {
      if (freedom < ENOUGH) {
        squares += lengths.total() * Math.pow(lengths.sd() / lengths.mean(x -> x), 2);
        freedom += Math.max(0, lengths.total() - 1);
      }
    }
    return freedom == 0 ? 2 * LEAST_CV : Math.max(LEAST_CV, Math.sqrt(squares / freedom));
  }

  /** Those of the fish beyond the aged ones that have these lengths. */
  private Part part(DoublePredicate lengths) {
    WeightedValues values = new WeightedValues();
    double counted = 0;
    double raised = 0;
    for (Outside own : outside.values()) {
      double count = 0;
      double weight = 0;
      for (Fish fish : own.fish) {
        if (lengths.test(lengthOf(fish))) {
          values.add(lengthOf(fish), fish.count());
          count += fish.count();
          weight += fish.count() * fish.haul().weight();
        }
      }
      counted = Math.max(counted, count < FEWEST ? 0 : count / own.counted);
      raised = Math.max(raised, count < FEWEST ? 0 : weight / own.raised);
    }
    return new Part(values.total(), Math.max(counted, raised), counted, values);
  }

  /** Whether the last of these ages stands for that age and all older ones. */
  public boolean leavesOpen(AgeRange ages) {
    return open.contains(ages.max())
        || (oldestRead == ages.max() && !isSummed() && tooManyLonger());
  }

  private boolean isSummed() {
    return spec.plusGroup() != null && spec.plusGroup() <= oldestRead;
  }

  /** What the user should know of a fit on these ages. */
  public List<Note> notes(AgeRange ages) {
    List<Note> notes = new ArrayList<>();
    tooShort().flatMap(part -> onShorter(part, ages)).ifPresent(notes::add);
    onLonger(ages).ifPresent(notes::add);
    return notes;
  }

  private Optional<Note> onShorter(Part part, AgeRange ages) {
    int youngest = aged.firstKey();
    String found =
        "%s shorter than every aged fish (%s), and too short for age %s. "
            .formatted(count(part), Words.number(all.quantile(0)), youngest);
    if (ages.min() >= youngest) {
      return Optional.of(
          Kind.BEYOND_THE_AGED.warning(
              found
                  + "They are counted at age %s all the same. Age some of them, or model younger ages, as in --ages %s:%s."
                      .formatted(youngest, youngestNeeded(part), ages.max())));
    }
    if (spec.priors().carried() != null) {
      return Optional.empty();
    }
    String told =
        found
            + "The ages therefore start at %s, and below %s they rest on the growth curve alone. Age some of those fish to be sure."
                .formatted(ages.min(), youngest);
    return Optional.of(
        new Note(
            Kind.BEYOND_THE_AGED, isImprobable(part) || part.share >= LARGE_SHARE, told, null));
  }

  private Optional<Note> onLonger(AgeRange ages) {
    Part part = longer();
    if (part.share < LEAST_SHARE || (spec.priors().carried() != null && oldestRead < ages.max())) {
      return Optional.empty();
    }
    String found =
        "%s longer than every aged fish (%s)".formatted(count(part), Words.number(all.quantile(1)));
    if (!tooManyLonger() || isSummed() || open.contains(ages.max())) {
      String last =
          isSummed() ? spec.plusGroup() + "+" : ages.max() + (leavesOpen(ages) ? "+" : "");
      return Optional.of(
          Kind.BEYOND_THE_AGED.note(
              "%s. Any that are older than %s count in the row for %s."
                  .formatted(found, ages.max(), last)));
    }
    return Optional.of(
        Kind.BEYOND_THE_AGED.warning(
            found
                + ", and may be older than the oldest read, %s. ".formatted(oldestRead)
                + (leavesOpen(ages)
                    ? "The last age is therefore reported as %s+.".formatted(ages.max())
                    : "Their ages rest on the growth curve alone: report them together, with --plus-group %s."
                        .formatted(oldestRead))
                + " Age some of those fish to part them."));
  }

  private String count(Part part) {
    boolean several = data.samples().stream().map(Sample::composition).distinct().count() > 1;
    return "%s fish (%s%s%s) are"
        .formatted(
            Math.round(part.fish),
            several ? "up to " : "",
            Words.percent(part.share),
            part.share > part.counted ? " as raised" : "");
  }
}
