package org.otobayes.fit.ageing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Sample;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;
import org.otobayes.fit.Fit;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.math.Parallel;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.Point;
import org.otobayes.model.ReaderSpec;
import org.otobayes.prior.PriorRule;
import org.otobayes.prior.Priors;

/**
 * Richards et al.'s question 2: the readers' errors and the age of every fish read more than once,
 * all by maximum likelihood (their equation 1.21). It uses the readings alone, with no composition.
 *
 * <p>The search alternates between the best ages for the errors and the best errors for the ages,
 * from several first guesses at the ages. Each step raises the likelihood.
 */
public final class JointAges {
  private static final int MOST_ROUNDS = 100;

  /** Where one search ended. */
  private record End(Model known, Point point, Readings readings, double log, boolean settled) {}

  private final Model model;

  /** The number of fish with each set of two or more readings. */
  private final Map<List<Reading>, Double> reread = new LinkedHashMap<>();

  private final End best;

  private JointAges(Fit fit, int threads) {
    this.model = fit.model();
    for (Sample sample : model.data().samples()) {
      for (Fish fish : sample.fish()) {
        if (fish.readings().size() > 1) {
          reread.merge(fish.readings(), fish.count(), Double::sum);
        }
      }
    }
    List<ToIntFunction<List<Reading>>> guesses = new ArrayList<>();
    if (fit.ml().point() != null) {
      guesses.add(readingsAt(model, fit.ml().point())::likeliest);
    }
    guesses.add(readings -> middle(readings, 0));
    guesses.add(readings -> middle(readings, 1));
    this.best =
        Parallel.map(guesses.size(), threads, i -> climb(guesses.get(i))).stream()
            .flatMap(Optional::stream)
            .max(Comparator.comparingDouble(End::log))
            .orElseThrow(
                () ->
                    InputException.at(
                        "--joint",
                        "the joint likelihood has no maximum for these readers. Give them curves"
                            + " with fewer parameters, or bound their SDs."));
  }

  /** Fits the readers of this fit's model, starting among other places from its estimates. */
  public static JointAges of(Fit fit, int threads) {
    require(fit.model());
    return new JointAges(fit, threads);
  }

  /** Throws an {@link InputException} unless the model has something to estimate jointly. */
  public static void require(Model model) {
    boolean reread = model.data().fish().anyMatch(f -> f.readings().size() > 1);
    if (!reread || model.spec().readers().stream().allMatch(reader -> reader.sd() == null)) {
      throw InputException.at(
          "--joint",
          "it needs fish read more than once, by readers whose errors are to be estimated. With"
              + " known errors, see age_from_readings in fish-ages.csv.");
    }
  }

  /** The index of the lower (0) or upper (1) median reading; a known age comes first. */
  private int middle(List<Reading> readings, int side) {
    List<Reading> exact =
        readings.stream()
            .filter(r -> !r.censored() && model.spec().readers().get(r.reader()).isExact())
            .toList();
    int[] ages =
        (exact.isEmpty() ? readings : exact)
            .stream().mapToInt(r -> r.age() + r.yearsBefore()).sorted().toArray();
    return Math.min(ages[(ages.length - 1 + side) / 2], model.ages().max()) - model.ages().min();
  }

  private Optional<End> climb(ToIntFunction<List<Reading>> guess) {
    int[] ages = reread.keySet().stream().mapToInt(guess).toArray();
    End end = null;
    for (int round = 0; round < MOST_ROUNDS && (end == null || !end.settled); round++) {
      Model known;
      try {
        known = withKnownAges(ages);
      } catch (InputException impossibleGuess) {
        break;
      }
      Point point = MaximumLikelihood.quickly(known).orElse(null);
      if (point == null) {
        break;
      }
      Readings readings = readingsAt(known, point);
      int[] next = reread.keySet().stream().mapToInt(readings::likeliest).toArray();
      double log = 0;
      int i = 0;
      for (Map.Entry<List<Reading>, Double> fish : reread.entrySet()) {
        log += fish.getValue() * readings.log(fish.getKey(), next[i++]);
      }
      boolean settled = Arrays.equals(ages, next) || (end != null && log < end.log + 1e-6);
      if (end == null || log > end.log) {
        end = new End(known, point, readings, log, settled);
      } else {
        end = new End(end.known, end.point, end.readings, end.log, true);
      }
      ages = next;
    }
    return Optional.ofNullable(end);
  }

  /** The fish with one more reader, who is exact and reads the ages of these indices. */
  private Model withKnownAges(int[] ages) {
    List<String> names = model.data().readers();
    String name = "true age";
    while (names.contains(name)) {
      name = name.concat("_");
    }
    List<Fish> fish = new ArrayList<>();
    reread.forEach(
        (readings, count) -> {
          List<Reading> all = new ArrayList<>(readings);
          all.add(Reading.of(names.size(), model.ages().min() + ages[fish.size()]));
          fish.add(Fish.of(fish.size(), count, ReadingsOnly.UNMEASURED, all));
        });
    ModelSpec spec = model.spec();
    return Model.of(
        ModelSpec.builder()
            .ages(model.ages())
            .readers(
                Stream.concat(spec.readers().stream(), Stream.of(ReaderSpec.exact(name))).toList())
            .priors(
                new Priors(
                    spec.priors().rules().stream().map(PriorRule::asOptional).toList(),
                    List.of(),
                    null,
                    null))
            .build(),
        new FishData(
            List.of(),
            Stream.concat(names.stream(), Stream.of(name)).toList(),
            List.of(new Sample("the fish read again", Design.RANDOM, "", fish))));
  }

  private static Readings readingsAt(Model model, Point point) {
    double[][][] matrices = new double[model.spec().readers().size()][][];
    Arrays.setAll(matrices, reader -> model.structure().errorMatrix(reader, point.theta()));
    return new Readings(model.ages(), matrices);
  }

  /** Whether the search ended with ages and errors each the best for the other. */
  public boolean converged() {
    return best.settled;
  }

  /** The log-likelihood of the fish read more than once, at their estimated ages. */
  public double logLikelihood() {
    return best.log;
  }

  /** The number of fish read more than once. */
  public double fish() {
    return reread.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** Akaike's criterion, in which each fish's age is a parameter, as in their Table 5. */
  public double aic() {
    long parameters = best.known.parameters().stream().filter(p -> !p.isFixed()).count();
    return -2 * best.log + 2 * (parameters + fish());
  }

  /** The content of {@code joint-ml.csv}. Its {@code p} is the share of the fish given each age. */
  public ResultTable estimatesTable() {
    ResultTable.Builder table = ResultTable.withColumns("variable", "estimate");
    table.add("loglik", best.log).add("aic", aic());
    double[] shares = new double[model.ages().size()];
    double total = fish();
    reread.forEach((readings, count) -> shares[best.readings.likeliest(readings)] += count / total);
    double[] values =
        best.known.values(best.known.point(best.point.theta(), new double[][] {shares}));
    for (int v = 0; v < values.length; v++) {
      table.add(best.known.variables().get(v).name(), values[v]);
    }
    return table.build();
  }

  /**
   * The content of {@code joint-ages.csv}. A fish read once is aged by the errors that the others
   * give, which is question 4.
   */
  public ResultTable agesTable() {
    return ResultTable.lazy(
        List.of("file", "row", "id", "count", "readings", "age", "contribution", "worst_reading"),
        () ->
            model.data().samples().stream()
                .flatMap(
                    sample ->
                        sample.fish().stream()
                            .filter(fish -> !fish.readings().isEmpty())
                            .map(fish -> cells(sample, fish)))
                .iterator());
  }

  private List<Object> cells(Sample sample, Fish fish) {
    List<Reading> own = fish.readings();
    int age = best.readings.likeliest(own);
    double worst = own.stream().mapToDouble(r -> best.readings.log(r, age)).min().orElseThrow();
    return List.of(
        Words.fileName(sample.source()),
        fish.row(),
        fish.id(),
        fish.count(),
        Readings.describe(own, model.data().readers()),
        model.ages().min() + age,
        -2 * best.readings.log(own, age),
        -2 * worst);
  }
}
