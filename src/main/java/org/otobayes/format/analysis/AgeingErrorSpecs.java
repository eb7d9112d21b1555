package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;
import org.otobayes.error.internal.Words;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.curve.Forms;
import org.otobayes.prior.Prior;
import org.otobayes.prior.PriorRule;
import org.otobayes.prior.Priors;

/**
 * Translates an AgeingError {@code .spc} file. Its expected ages are ours plus 0.5, and its curves
 * are anchored at age 1.
 */
final class AgeingErrorSpecs {
  /** AgeingError replaces each standard score z by 20 tanh(z / 20). */
  static final double SOFTEN = 20;

  private static final int ANCHOR = 1;
  private static final int KNOWN_AGE = 4;
  private static final List<String> CURVILINEAR = List.of(".first", ".shape", ".last");
  private static final List<String> LINEAR = List.of(".first", ".last");

  private enum Section {
    READERS("# reader BiasOpt SigmaOpt"),
    SPLINE_KNOTS("# Spline specifications"),
    LINEAR_KNOTS("# Linear specifications"),
    BIAS("Bias_Pars"),
    SIGMA("Sigma_Pars");

    private final String heading;

    Section(String heading) {
      this.heading = heading;
    }
  }

  /** One reader's bias or SD: a curve and its parameters' rules, or the reader that it mirrors. */
  private record Option(
      WordLine line, int mirrored, @Nullable CurveSpec curve, List<PriorRule> rules) {}

  private final String file;
  private final AgeRange ages;
  private final List<Integer> present;
  private final Map<Section, Deque<WordLine>> sections = new EnumMap<>(Section.class);
  private final List<Option> biases = new ArrayList<>();
  private final List<Option> sds = new ArrayList<>();

  private AgeingErrorSpecs(Path file, AgeingErrorData data) {
    this.file = file.toString();
    this.ages = data.ages();
    this.present = data.readers();
    Section section = Section.READERS;
    for (WordLine line : WordLine.read(file)) {
      Section heading = heading(line);
      if (heading != null) {
        section = heading;
      } else if (line.isNumber(0) || line.isNumber(1)) {
        lines(section).add(line);
      }
    }
    int last = present.get(present.size() - 1);
    for (int reader = 1; reader <= last; reader++) {
      WordLine line = next(Section.READERS, "the options of reader " + reader);
      if (line.number(0, "the reader's number") != reader) {
        throw line.error("expected reader " + reader + ". Give one line for each, in order.");
      }
      biases.add(bias(line, reader, line.integer(1, "the bias option", -last, 2)));
      sds.add(sd(line, reader, line.integer(2, "the SD option", -last, 8)));
    }
  }

  /**
   * The readers of the data, and the bounds and starts of their parameters.
   *
   * @param notes takes a sentence on any readers who are in no data set
   */
  static ModelSpec read(Path file, AgeingErrorData data, Consumer<String> notes) {
    AgeingErrorSpecs specs = new AgeingErrorSpecs(file, data);
    List<String> absent =
        IntStream.rangeClosed(1, specs.sds.size() + specs.lines(Section.READERS).size())
            .filter(reader -> !specs.present.contains(reader))
            .mapToObj(String::valueOf)
            .toList();
    if (!absent.isEmpty()) {
      notes.accept(
          "%s has options for %s %s, with no readings in the data. They are ignored, unless another reader mirrors them."
              .formatted(file, absent.size() == 1 ? "reader" : "readers", Words.list(absent)));
    }
    return specs.model();
  }

  private static @Nullable Section heading(WordLine line) {
    String comment = line.words().isEmpty() ? line.comment().toLowerCase(Locale.ROOT) : "";
    if (comment.matches("spline\\s+spec.*")) {
      return Section.SPLINE_KNOTS;
    }
    if (comment.matches("linear\\s+spec.*")) {
      return Section.LINEAR_KNOTS;
    }
    if (line.startsWith(Section.BIAS.heading)) {
      return Section.BIAS;
    }
    return line.startsWith(Section.SIGMA.heading) ? Section.SIGMA : null;
  }

  private Deque<WordLine> lines(Section section) {
    return sections.computeIfAbsent(section, s -> new ArrayDeque<>());
  }

  private WordLine next(Section section, String what) {
    WordLine line = lines(section).poll();
    if (line == null) {
      throw InputException.at(
          file, "there is no line for " + what + ". Add one under \"" + section.heading + "\".");
    }
    return line;
  }

  private Option bias(WordLine line, int reader, int option) {
    return switch (option) {
      case 0 -> new Option(line, 0, CurveSpec.of(Forms.UNBIASED), List.of());
      case 1 ->
          new Option(
              line,
              0,
              new CurveSpec(Forms.PROPORTIONAL, null, List.of(), false, null, 0.5),
              rules(Section.BIAS, reader, List.of(".ratio"), false));
      case 2 ->
          new Option(
              line,
              0,
              anchored(Forms.CURVILINEAR, List.of(), false),
              rules(Section.BIAS, reader, CURVILINEAR, false));
      default -> new Option(line, -option, null, List.of());
    };
  }

  private Option sd(WordLine line, int reader, int option) {
    if (option <= 0 || option == KNOWN_AGE) {
      return new Option(line, Math.max(0, -option), null, List.of());
    }
    List<Integer> knots =
        option == 5
            ? knots(Section.SPLINE_KNOTS, reader)
            : option == 6 ? knots(Section.LINEAR_KNOTS, reader) : List.of();
    String form =
        switch (option) {
          case 1 -> Forms.PROPORTIONAL;
          case 2, 3 -> Forms.CURVILINEAR;
          case 5 -> "spline";
          case 6 -> "piecewise";
          default -> Forms.LINEAR;
        };
    List<String> parameters =
        switch (form) {
          case Forms.PROPORTIONAL -> List.of(".ratio");
          case Forms.CURVILINEAR -> CURVILINEAR;
          case Forms.LINEAR -> LINEAR;
          default -> knots.stream().map(age -> ".knot[" + age + "]").toList();
        };
    return new Option(
        line,
        0,
        anchored(form, knots, option == 3 || option == 8),
        rules(Section.SIGMA, reader, parameters, !knots.isEmpty()));
  }

  private CurveSpec anchored(String form, List<Integer> knots, boolean cv) {
    return new CurveSpec(form, null, knots, cv, Math.max(ANCHOR, ages.min()), 0);
  }

  private List<Integer> knots(Section section, int reader) {
    int count =
        next(section, "the number of reader " + reader + "'s knots")
            .integer(0, "the number of knots", 2, Limits.OLDEST_AGE);
    WordLine line = next(section, "the ages of reader " + reader + "'s knots");
    List<Integer> knots = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int least = i == 0 ? 0 : knots.get(i - 1) + 1;
      knots.add(line.integer(i, "knot " + (i + 1) + " of " + count, least, Limits.OLDEST_AGE));
    }
    if (section == Section.LINEAR_KNOTS
        && (knots.get(0) > Math.max(ANCHOR, ages.min()) || knots.get(count - 1) < ages.max())) {
      throw line.error(
          "the knots do not span the ages. Start them at %s and end them at %s."
              .formatted(ages.min(), ages.max()));
    }
    return knots;
  }

  /** The rules are named by the parameter's suffix until the owner of the curve is known. */
  private List<PriorRule> rules(Section section, int reader, List<String> names, boolean logs) {
    List<PriorRule> rules = new ArrayList<>();
    for (String name : names) {
      String suffix = (section == Section.BIAS ? ".mean" : ".sd") + name;
      WordLine line = next(section, DataSet.name(reader) + suffix);
      double low = line.number(0, "the lower bound");
      double high = line.number(1, "the upper bound");
      double start = line.number(2, "the start");
      boolean estimated = line.number(3, "the on/off switch") > 0;
      if (logs) {
        low = Math.exp(low);
        high = Math.exp(high);
        start = Math.exp(start);
      }
      if (!Double.isFinite(start) || low == Double.POSITIVE_INFINITY) {
        throw line.error("this is too large. At a knot, give the logarithm of the SD.");
      }
      if (estimated && low > high) {
        throw line.error("the lower bound is above the upper. The order is low, high, start, on.");
      }
      rules.add(
          estimated && low < high
              ? new PriorRule(suffix, null, low, high, start, line.place())
              : PriorRule.of(suffix, Prior.fixed(estimated ? low : start), line.place()));
    }
    return rules;
  }

  /** The reader whose own option {@code reader} ends up with. */
  private static int root(List<Option> options, int reader) {
    int root = reader;
    for (int step = 0; options.get(root - 1).mirrored() > 0; step++) {
      if (step > options.size()) {
        throw options
            .get(root - 1)
            .line()
            .error("this reader mirrors itself, or one who mirrors it. Give one an option.");
      }
      root = options.get(root - 1).mirrored();
    }
    return root;
  }

  private ModelSpec model() {
    IntPredicate exact = reader -> sds.get(root(sds, reader) - 1).curve() == null;
    List<Integer> erring = present.stream().filter(reader -> !exact.test(reader)).toList();
    List<PriorRule> rules = new ArrayList<>();
    List<ReaderSpec> readers = new ArrayList<>();
    for (int reader : present) {
      Function<List<Option>, @Nullable CurveSpec> curve =
          options -> curve(options, reader, erring, rules);
      String name = DataSet.name(reader);
      WordLine own = sds.get(root(sds, reader) - 1).line();
      if (own.number(2, "the SD option") == 0
          && !biases.get(root(biases, reader) - 1).rules().isEmpty()) {
        throw sds.get(reader - 1)
            .line()
            .error(
                "a reader with a bias and no error (SD option 0) has a likelihood that moves in steps, which cannot be fitted. Give it bias option 0, or SD option 1.");
      }
      readers.add(
          exact.test(reader)
              ? ReaderSpec.exact(name)
              : new ReaderSpec(
                  name,
                  "interval",
                  curve.apply(biases),
                  curve.apply(sds),
                  null,
                  false,
                  null,
                  SOFTEN));
    }
    return ModelSpec.of(List.of(), readers).withPriors(new Priors(rules, List.of(), null, null));
  }

  /** A curve whose own reader is in no data set passes to the first reader who mirrors it. */
  private static @Nullable CurveSpec curve(
      List<Option> options, int reader, List<Integer> erring, List<PriorRule> rules) {
    int root = root(options, reader);
    Option option = options.get(root - 1);
    int owner =
        erring.contains(root)
            ? root
            : erring.stream().filter(r -> root(options, r) == root).findFirst().orElseThrow();
    if (owner != reader && !option.rules().isEmpty()) {
      return CurveSpec.sharedWith(DataSet.name(owner));
    }
    for (PriorRule r : option.rules()) {
      rules.add(r.withPattern(DataSet.name(reader) + r.pattern()));
    }
    return option.curve();
  }
}
