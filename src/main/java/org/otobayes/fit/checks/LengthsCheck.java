package org.otobayes.fit.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.ResultTable;
import org.otobayes.error.internal.Words;
import org.otobayes.fit.FitTables;
import org.otobayes.fit.FitTables.CompositionRow;
import org.otobayes.math.DifferentiableDensity;
import org.otobayes.model.Composition;
import org.otobayes.model.Lengths;
import org.otobayes.model.Model;
import org.otobayes.model.Point;
import org.otobayes.model.Slot;
import org.otobayes.model.Space;
import org.otobayes.model.internal.lengths.LengthCounts;
import org.otobayes.optim.Maximiser;
import org.otobayes.optim.Maximum;

/**
 * Says how far the length frequency counted, and sets the conditional estimate beside the
 * mixture's. Both are posterior modes, before any raising.
 */
final class LengthsCheck {
  /** Two proportions differ from this gap. */
  private static final double GAP = 0.02;

  /** The aged fish contradict the mixture when chance would so seldom fit them as badly. */
  private static final double CLEAR = 0.001;

  private final Model model;
  private final LengthCounts counts;
  private final List<String> alone = new ArrayList<>();
  private double measured;
  private double counted;
  private double explained;

  /** The lengths of fish chosen by age, and what they counted as. They are no length frequency. */
  private double byAge;

  private double countedByAge;
  private boolean anyKeyed;
  private double sexes;

  private LengthsCheck(Model model) {
    this.model = model;
    this.counts = model.lengthCounts();
    Map<String, Integer> populations = new LinkedHashMap<>();
    for (int c = 0; c < model.compositions().size(); c++) {
      populations.putIfAbsent(model.compositions().get(c).population(), c);
    }
    for (int c : populations.values()) {
      Composition composition = model.compositions().get(c);
      measured += counts.measured(c);
      counted += counts.measured(c) * model.lengthWeight(c);
      explained += !model.isKey() || counts.aged(c) == 0 ? counts.measured(c) : 0;
      sexes += counts.sexesGivenLength(c);
      if (composition.nuisance()) {
        byAge += counts.measured(c);
        countedByAge += counts.measured(c) * model.lengthWeight(c);
      }
      anyKeyed |= !composition.nuisance() && counts.aged(c) > 0;
      if (counts.aged(c) == 0 && counts.measured(c) > 0 && !composition.nuisance()) {
        alone.add(composition.population());
      }
    }
  }

  /** Adds the check, searching from a point that fits the data. */
  static void add(Model model, Point typical, Findings findings) {
    Lengths how = model.spec().lengths();
    if (how == null) {
      return;
    }
    LengthsCheck check = new LengthsCheck(model);
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("measured", check.measured);
    facts.put("counted", check.counted);
    facts.put("inLikelihood", check.explained);
    if (check.sexes > 0) {
      facts.put("sexesGivenLength", Math.round(check.sexes));
    }
    if (check.counts.agedCompositions() == 0) {
      findings.note(
          Kind.LENGTHS,
          "No measured fish is aged, so the composition can only be a mixture: the length"
              + " frequency counted in full.");
    } else {
      facts.put("differ", check.compare(how, typical, findings));
    }
    findings.fact("lengths", facts);
  }

  /** Returns whether the two estimates differ. */
  private boolean compare(Lengths how, Point typical, Findings findings) {
    Model key = model.withLengths(Lengths.CONDITIONAL);
    Model mixture = model.withLengths(Lengths.MIXTURE);
    Space space = key.posterior();
    DifferentiableDensity givenLengths = space.density(false);
    Maximum keyMode = Maximiser.ROUGH.maximise(givenLengths, space.position(typical));
    double[] mixtureMode =
        Maximiser.ROUGH
            .maximise(mixture.posterior().density(false), space.position(typical))
            .position();
    if (!Double.isFinite(keyMode.value())) {
      findings.note(Kind.LENGTHS, howFar(how));
      return false;
    }
    Map<String, Double> byKey = values(key, space.point(keyMode.position()));
    Map<String, Double> byMixture = values(mixture, space.point(mixtureMode));
    ResultTable.Builder table =
        ResultTable.withColumns("composition", "age", "conditional", "mixture");
    // Without aged fish both estimates are mixtures, and a gap says nothing of the key.
    Set<String> keyed =
        IntStream.range(0, model.compositions().size())
            .filter(c -> counts.aged(c) > 0)
            .mapToObj(c -> model.compositions().get(c).label())
            .collect(Collectors.toSet());
    String gap = "";
    double largest = GAP;
    for (CompositionRow row : FitTables.compositionRows(model)) {
      double first = Objects.requireNonNull(byKey.get(row.variable()));
      double second = Objects.requireNonNull(byMixture.get(row.variable()));
      table.add(row.composition(), row.age(), first, second);
      if (Math.abs(first - second) > largest && keyed.contains(row.composition())) {
        largest = Math.abs(first - second);
        gap =
            " The largest gap is at age "
                + row.age()
                + (model.compositions().size() > 1 ? " in " + row.composition() : "")
                + ", where the aged fish as a key give "
                + Words.number(first, 2)
                + " and the mixture "
                + Words.number(second, 2)
                + " of the fish sampled (see lengths.csv).";
      }
    }
    findings.table("lengths.csv", table.build());
    double fall = keyMode.value() - givenLengths.logDensity(mixtureMode);
    if (how == Lengths.MIXTURE && !gap.isEmpty() && isClear(fall)) {
      findings.warn(
          Kind.LENGTHS,
          "The length frequency counted in full, and its shape has overruled the aged fish."
              + gap
              + " Use --lengths auto, which lets it count only as far as they agree.");
    } else {
      findings.note(Kind.LENGTHS, howFar(how) + gap);
    }
    return !gap.isEmpty();
  }

  private String howFar(Lengths how) {
    double all = measured - byAge;
    double part = counted - countedByAge;
    String sentence =
        switch (anyKeyed || Math.round(part) < Math.round(all) ? how : Lengths.MIXTURE) {
          case MIXTURE -> "The length frequency counted in full, as a mixture of the ages.";
          case CONDITIONAL ->
              "The shape of the length frequency did not count: the model is a smooth age-length"
                  + " key, whose curves are not estimates of growth.";
          case AUTO ->
              Math.round(part) == Math.round(all)
                  ? "The length frequency counted in full, since the aged fish bear it out."
                  : "The shape of the length frequency counted as "
                      + Math.round(part)
                      + " of its "
                      + Math.round(all)
                      + " fish, as far as the aged fish bear it out.";
        };
    return sentence
        + (alone.isEmpty()
            ? ""
            : " With no aged fish, " + Words.some(alone) + " can only be a mixture.");
  }

  /** Twice the fall is at most chi-squared, on the parameters that the lengths can move. */
  private boolean isClear(double fall) {
    long freedom =
        (model.ages().size() - 1L) * counts.agedCompositions()
            + model.parameters().stream()
                .filter(p -> !p.isFixed())
                .filter(
                    p -> p.slot().part() == Slot.Part.VALUE || p.slot().part() == Slot.Part.SHAPE)
                .count();
    return fall > 0
        && (Double.isInfinite(fall) || Gamma.regularizedGammaQ(freedom / 2.0, fall) < CLEAR);
  }

  private static Map<String, Double> values(Model model, Point point) {
    double[] values = model.values(point);
    Map<String, Double> byName = new HashMap<>();
    for (int v = 0; v < values.length; v++) {
      byName.put(model.variables().get(v).name(), values[v]);
    }
    return byName;
  }
}
