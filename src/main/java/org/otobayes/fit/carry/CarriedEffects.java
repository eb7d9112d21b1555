package org.otobayes.fit.carry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.math.Draws;
import org.otobayes.math.Matrices;
import org.otobayes.math.Statistics;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.Parameter;
import org.otobayes.model.Slot;
import org.otobayes.model.internal.groups.GrowthEffects;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.prior.JointPrior;
import org.otobayes.prior.Link;

/**
 * Carries over how the sexes and the levels of growth columns depart from the common curves, and
 * the spreads of those effects. Year classes and everything about compositions are left behind.
 */
final class CarriedEffects {
  /** How far an effect at one age may change, in SDs of that age's fish, at the default drift. */
  private static final double CHANGE = 0.15;

  /** The same with no drift, since the new fit's knots need not be the old one's. */
  private static final double LEAST_CHANGE = 0.04;

  /** The same for each year by which an age lies beyond the earlier ones. */
  private static final double CHANGE_BEYOND = 0.1;

  /** The change in the logarithm of an SD or a spread that matches a whole SD in a mean. */
  private static final double IN_LOGS = 0.3;

  private CarriedEffects() {}

  /**
   * A normal for each sex's or level's effects, and for each spread. Levels are measured from their
   * average, since what they have in common trades off against the common curve, which is saved
   * apart.
   */
  static List<JointPrior> of(Model model, Draws draws) {
    Map<String, List<Slot>> sets = new LinkedHashMap<>();
    Map<QuantityId, List<double[]>> ofColumn = new HashMap<>();
    for (Parameter parameter : model.parameters()) {
      Slot slot = parameter.slot();
      QuantityId id = QuantityId.parse(slot.name());
      boolean effect = slot.part() == Slot.Part.GROUP_EFFECT && id.hasAge();
      if (id.isMeanOrSd()
          && !parameter.isFixed()
          && (effect || slot.part() == Slot.Part.GROUP_SPREAD)) {
        sets.computeIfAbsent(
                effect ? id.at(QuantityId.NO_AGE).name() : slot.name(), key -> new ArrayList<>())
            .add(slot);
        ofColumn
            .computeIfAbsent(column(id), key -> new ArrayList<>())
            .add(draws.column(slot.name()));
      }
    }
    List<JointPrior> normals = new ArrayList<>();
    for (List<Slot> slots : sets.values()) {
      double[][] values = new double[slots.size()][];
      for (int i = 0; i < values.length; i++) {
        Slot slot = slots.get(i);
        values[i] =
            Arrays.stream(draws.column(slot.name())).map(slot.link().support()::free).toArray();
        List<double[]> levels = requireNonNull(ofColumn.get(column(QuantityId.parse(slot.name()))));
        if (levels.size() > 1) {
          double[] average = new double[values[i].length];
          levels.forEach(level -> Matrices.addScaled(1.0 / levels.size(), level, average));
          double mean = Statistics.mean(average);
          double[] own = values[i];
          Arrays.setAll(own, d -> own[d] - average[d] + mean);
        }
      }
      normals.add(
          new JointPrior(
              slots.stream().map(Slot::name).toList(),
              slots.stream().map(Slot::link).toList(),
              Arrays.stream(values).map(Statistics::mean).toList(),
              Snapshot.boxed(Statistics.covariance(values)),
              ""));
    }
    return normals;
  }

  /** The same for every level of one column. */
  private static QuantityId column(QuantityId id) {
    return id.in(GrowthEffects.columnOf(id.group()));
  }

  /**
   * Those that a new model can use. Effects are given at every one of its ages, of which it takes
   * its own knots.
   */
  static List<JointPrior> into(Snapshot earlier, ModelSpec spec, FishData data, Drift drift) {
    Set<String> wanted = GrowthEffects.groupsIn(spec.groups(), data);
    Moments old = new Moments(earlier);
    double change = Math.hypot(LEAST_CHANGE, CHANGE * drift.cv() / Drift.DEFAULT.cv());
    List<JointPrior> carried = new ArrayList<>();
    for (JointPrior saved : earlier.effects()) {
      QuantityId id = QuantityId.parse(saved.parameters().get(0));
      Optional<Boolean> logged = isLogged(earlier.model(), id.column());
      if (!wanted.contains(id.group())
          || logged.isEmpty()
          || !logged.equals(isLogged(spec, id.column()))) {
        continue;
      }
      if (id.role().equals(QuantityId.SPREAD)) {
        double variance = saved.covariance().get(0).get(0) + Math.pow(IN_LOGS * change, 2);
        carried.add(
            new JointPrior(
                saved.parameters(), saved.links(), saved.mean(), List.of(List.of(variance)), ""));
      } else {
        carried.add(atEveryAge(saved, old, requireNonNull(spec.ages()), change));
      }
    }
    return carried;
  }

  private static Optional<Boolean> isLogged(ModelSpec spec, String column) {
    return spec.measurements().stream()
        .filter(m -> m.column().equals(column))
        .map(MeasurementSpec::log)
        .findFirst();
  }

  /** Straight between the earlier knots, and level beyond them. */
  private static JointPrior atEveryAge(
      JointPrior saved, Moments old, AgeRange ages, double change) {
    QuantityId id = QuantityId.parse(saved.parameters().get(0));
    int[] knots =
        saved.parameters().stream().mapToInt(name -> QuantityId.parse(name).age()).toArray();
    AgeRange before = old.structure.ages();
    double[] sds = old.structure.curve(QuantityId.sd(id.column()).name()).values(old.theta());
    double[][] map = new double[ages.size()][knots.length];
    double[] room = new double[ages.size()];
    for (int a = 0; a < map.length; a++) {
      int age = Math.max(before.min(), Math.min(before.max(), ages.min() + a));
      int above =
          (int) Math.min(knots.length - 1, Arrays.stream(knots).filter(knot -> knot < age).count());
      int below = Math.max(0, above - 1);
      double along =
          knots[above] <= knots[below]
              ? 1
              : (age - knots[below]) / (double) (knots[above] - knots[below]);
      map[a][below] += 1 - along;
      map[a][above] += along;
      double unit = id.quantity() == QuantityId.Quantity.SD ? IN_LOGS : sds[age - before.min()];
      room[a] = unit * Math.hypot(change, CHANGE_BEYOND * (ages.min() + a - age));
    }
    double[][] covariance =
        Moments.sandwich(
            map, saved.covariance().stream().map(CarriedEffects::unboxed).toArray(double[][]::new));
    IntStream.range(0, room.length).forEach(a -> covariance[a][a] += room[a] * room[a]);
    return new JointPrior(
        IntStream.rangeClosed(ages.min(), ages.max()).mapToObj(age -> id.at(age).name()).toList(),
        Collections.nCopies(ages.size(), Link.IDENTITY),
        Arrays.stream(Matrices.multiply(map, unboxed(saved.mean()))).boxed().toList(),
        Snapshot.boxed(covariance),
        "");
  }

  private static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** A warning if only one of the two fits parts the sexes, since their SDs then differ in kind. */
  static Optional<String> mismatch(Snapshot earlier, ModelSpec spec) {
    boolean was =
        earlier.effects().stream()
            .anyMatch(
                saved ->
                    QuantityId.parse(saved.parameters().get(0)).group().equals(GrowthEffects.SEX));
    boolean shared =
        spec.measurements().stream()
            .anyMatch(m -> isLogged(earlier.model(), m.column()).isPresent());
    return was == spec.groups().bySex() || !shared
        ? Optional.empty()
        : Optional.of(
            (was
                    ? "The earlier fit parted the sexes and this one does not, so the carried SDs may be too narrow."
                    : "This fit parts the sexes and the earlier one did not, so the carried SDs may be too wide.")
                + " If the sexes grow differently, fit both with --sex.");
  }
}
