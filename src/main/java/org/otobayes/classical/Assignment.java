package org.otobayes.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.otobayes.data.Design;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;

/**
 * A method that builds a rule from the aged fish (the calibration sample) and gives ages to the
 * rest (the production sample). The estimate counts every randomly sampled fish that has the
 * predictors: by its read age where it has one, and otherwise by the age assigned.
 */
final class Assignment {
  private static final int FOLDS = 10;

  /** Up to this many distinct aged fish, P(correct) leaves out one fish at a time. */
  private static final int MOST_LEFT_OUT_SINGLY = 500;

  private final Method method;
  private final Tally tally;
  private final String composition;
  private final Predictors predictors;
  private final List<Row> agedRows;
  private final List<Case> calibration;
  private final List<Case> random;

  Assignment(Method method, Tally tally, String composition, Predictors predictors) {
    this.method = method;
    this.tally = tally;
    this.composition = composition;
    this.predictors = predictors;
    List<Row> aged = tally.where(row -> row.aged() && predictors.complete(row));
    List<Row> own = aged.stream().filter(row -> row.composition.equals(composition)).toList();
    agedRows = own.isEmpty() ? aged : own;
    calibration = agedRows.stream().map(predictors::caseOf).toList();
    random =
        tally.where(row -> row.randomFrom(composition) && predictors.complete(row)).stream()
            .map(row -> predictors.caseOf(row.withCount(row.raised())))
            .toList();
    if (calibration.isEmpty() || random.isEmpty()) {
      throw new InputException(
          "it needs "
              + (calibration.isEmpty() ? "aged fish" : "a random sample of fish")
              + " with "
              + String.join(" and ", predictors.names())
              + ", and there is none.");
    }
  }

  private AgeRule rule(List<Case> aged) {
    List<String> names = predictors.names();
    return switch (method) {
      case REGRESSION -> Regression.linear(aged, names).predictive();
      case STEPWISE -> Regression.stepwise(aged, names, predictors.positive()).predictive();
      case CALIBRATION -> Regression.linear(aged, names).calibration();
      case GM -> Regression.linear(aged, names).geometricMean();
      case MIDPOINT -> CuttingRules.midpoint(aged, Regression.linear(aged, names)::score);
      case UPA -> CuttingRules.unbiased(aged, Regression.linear(aged, names)::score);
      case MLA_LINEAR -> CuttingRules.mostLikely(aged, false);
      case MLA_QUADRATIC, CONFUSION -> CuttingRules.mostLikely(aged, true);
      case PAWSON -> CuttingRules.equivalentWeight(aged);
      case PROPORTIONS, ALK, MULTINOMIAL, CONTINUATION_RATIO, INVERSE_ALK ->
          throw new IllegalStateException(method + " assigns no ages");
    };
  }

  double[] estimates() {
    AgeRule rule = rule(calibration);
    double[] read = new double[tally.ages().size()];
    double[] assigned = new double[read.length];
    for (Case fish : random) {
      if (fish.age == Row.UNAGED) {
        assigned[rule.assign(fish.x)] += fish.count;
      } else {
        read[fish.age] += fish.count;
      }
    }
    double unaged = Arrays.stream(assigned).sum();
    if (method == Method.CONFUSION && unaged > 0) {
      double[] corrected = correct(assigned);
      Arrays.setAll(assigned, a -> unaged * corrected[a]);
    }
    double total = unaged + Arrays.stream(read).sum();
    double[] estimates = new double[read.length];
    Arrays.setAll(estimates, a -> (read[a] + assigned[a]) / total);
    return estimates;
  }

  private double[] correct(double[] assigned) {
    double[][] confusion = confusion(false);
    for (int a = 0; a < confusion.length; a++) {
      int age = a;
      // An age that cross-validation never assigned can be explained only by itself.
      if (assigned[a] > 0 && Arrays.stream(confusion).allMatch(row -> row[age] == 0)) {
        confusion[a][a] = 1;
      }
    }
    for (double[] row : confusion) {
      double total = Arrays.stream(row).sum();
      Arrays.setAll(row, a -> total > 0 ? row[a] / total : 0);
    }
    return Unmixing.solve(confusion, assigned);
  }

  /** The cross-validated share of aged fish that are given their read age. */
  double probabilityCorrect() {
    double[][] confusion = confusion(calibration.size() <= MOST_LEFT_OUT_SINGLY);
    double right = 0;
    double all = 0;
    for (int a = 0; a < confusion.length; a++) {
      right += confusion[a][a];
      all += Arrays.stream(confusion[a]).sum();
    }
    return right / all;
  }

  /** Aged fish by read age and by the age that a rule built without them assigns. */
  private double[][] confusion(boolean singly) {
    List<Case> aged = calibration.stream().sorted(Comparator.comparingInt(f -> f.age)).toList();
    double[][] confusion = new double[tally.ages().size()][tally.ages().size()];
    for (int fold = 0; fold < (singly ? aged.size() : FOLDS); fold++) {
      List<Case> kept = new ArrayList<>();
      List<Case> held = new ArrayList<>();
      double before = 0;
      for (int i = 0; i < aged.size(); i++) {
        Case fish = aged.get(i);
        double out =
            singly
                ? (i == fold ? Math.min(1, fish.count) : 0)
                : dealt(before + fish.count, fold) - dealt(before, fold);
        before += fish.count;
        if (out > 0) {
          held.add(singly ? fish : new Case(fish.x, fish.age, out));
        }
        if (fish.count - out > 1e-9) {
          kept.add(out > 0 ? new Case(fish.x, fish.age, fish.count - out) : fish);
        }
      }
      AgeRule rule = rule(kept);
      held.forEach(fish -> confusion[fish.age][rule.assign(fish.x)] += fish.count);
    }
    return confusion;
  }

  /** How many of the first {@code fish} go to {@code fold} when they are dealt out in turn. */
  private static double dealt(double fish, int fold) {
    double rounds = Math.floor(fish / FOLDS);
    return rounds + Math.max(0, Math.min(1, fish - rounds * FOLDS - fold));
  }

  /** Whether the aged fish were, by their stated design, other than random from this population. */
  boolean calibratedOnOtherFish() {
    return agedRows.stream().anyMatch(row -> !row.randomFrom(composition));
  }

  /** What went into the estimate. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    notes.add("Ages are assigned from " + String.join(", ", predictors.names()) + ".");
    if (random.stream().noneMatch(fish -> fish.age == Row.UNAGED)) {
      notes.add("Every random fish that has the predictors is aged, so none is assigned an age.");
    }
    double lacking =
        Tally.count(tally.where(row -> row.randomFrom(composition) && !predictors.complete(row)));
    if (lacking > 0) {
      notes.add(Words.number(lacking) + " fish lack a predictor and are left out.");
    }
    double selected =
        Tally.count(
            tally.where(
                r -> !r.aged() && r.composition.equals(composition) && r.design != Design.RANDOM));
    if (selected > 0) {
      notes.add(Words.number(selected) + " unaged fish are not random and are left out.");
    }
    switch (method) {
      case CALIBRATION, GM, MIDPOINT, UPA -> {
        if (predictors.names().size() > 1) {
          notes.add("The one predictor is the age given by regression on all of them.");
        }
      }
      case STEPWISE -> {
        Regression fit =
            Regression.stepwise(calibration, predictors.names(), predictors.positive());
        notes.add("The terms chosen are " + Words.some(fit.terms(), 12) + ".");
      }
      case PAWSON ->
          notes.add(
              "The common slope within ages is "
                  + Words.number(CuttingRules.commonSlope(calibration), 4)
                  + "; equivalent weights are cut by the UPA rule.");
      case MLA_QUADRATIC, CONFUSION -> {
        List<String> pooled =
            CuttingRules.pooledAges(new AgeGroups(calibration))
                .mapToObj(a -> Integer.toString(tally.ages().min() + a))
                .toList();
        if (!pooled.isEmpty()) {
          notes.add(
              "Ages with too few fish take the pooled variance: " + Words.some(pooled, 12) + ".");
        }
      }
      default -> {}
    }
    return notes;
  }
}
