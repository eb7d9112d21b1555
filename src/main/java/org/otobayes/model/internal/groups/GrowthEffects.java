package org.otobayes.model.internal.groups;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.FishData;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.data.Traits;
import org.otobayes.math.Matrices;
import org.otobayes.model.GroupSpec;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.groups.GrowthGroups.Group;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.priors.Pilot;
import org.otobayes.model.internal.structure.Observation;
import org.otobayes.model.internal.structure.Observations;
import org.otobayes.prior.JointPrior;

/**
 * How each sex, level of a column and year class departs from the common curves. A column with one
 * level has no effects unless they are carried, and nor have the cohorts of one year.
 */
public final class GrowthEffects {
  /** The group in the names of the difference between the sexes. */
  public static final String SEX = "sex";

  private static final String COHORT = "cohort";

  /** The prior medians of the spreads of means, in SDs of the fish of one age. */
  private static final double SEX_SPREAD = 0.5;

  private static final double LEVEL_SPREAD = 0.4;
  private static final double COHORT_SPREAD = 0.2;

  /** That of the spread of the log ratio of the sexes' SDs. */
  private static final double SD_SPREAD = 0.2;

  /** What one kind of fish adds to the common curves, by measurement. */
  public static final class Shift {
    final List<List<Effect>> means = new ArrayList<>();

    /** On the logarithms of the SDs; empty if they are the common ones. */
    final List<Effect> sds = new ArrayList<>();

    /** In years along the growth curve. */
    final double time;

    private Shift(double time) {
      this.time = time;
    }
  }

  private record Key(int measurement, String group) {}

  private final Structure structure;
  private final Pilot pilot;
  private final Observations rows;
  private final GrowthGroups groups;
  private final GrowthScale scale;
  private final GroupSpec spec;
  private final int ages;
  private final Map<Key, Effect> ofMeans = new HashMap<>();
  private final Map<Key, Effect> ofSds = new HashMap<>();

  /** The levels that have effects, by their names, each with a group that has it. */
  private final Map<String, List<Group>> levels = new LinkedHashMap<>();

  /** Adds the parameters to {@code effects}. */
  public GrowthEffects(Structure structure, Pilot pilot, Observations rows, Effects effects) {
    this.structure = structure;
    this.pilot = pilot;
    this.rows = rows;
    this.groups = rows.growthGroups();
    this.scale = new GrowthScale(structure, pilot);
    this.spec = structure.spec().groups();
    this.ages = structure.ages().size();
    for (int m = 0; m < structure.spec().measurements().size(); m++) {
      if (spec.bySex()) {
        addSexes(m, effects);
      }
      for (int column = 0; column < spec.growthBy().size(); column++) {
        addLevels(m, column, effects);
      }
      addCohorts(m, effects);
    }
  }

  /**
   * The sexes start alike, and part in proportion to growth and to its square. They also drift
   * apart with age, since one may go on growing when the other has all but stopped.
   */
  private void addSexes(int m, Effects effects) {
    int[] knots = scale.knots();
    double[] sds = typicalSds(m);
    double unit = pilot.guide(mean(m).name()).unit;
    double[] fish = aged(m, one -> one.unsexed() ? null : SEX).getOrDefault(SEX, new double[ages]);
    double[][] ofMean =
        Effects.matrix(
            knots.length,
            (i, j) -> {
              double x = scale.grown(knots[i]);
              double y = scale.grown(knots[j]);
              double late = Math.min(2, Math.pow(scale.lived(knots[Math.min(i, j)]), 2));
              double shared = 0.02 + 0.3 * Math.min(x, y) + x * y * (1 + x * y) + late;
              return (shared + (i == j ? 0.01 : 0)) * sds[knots[i]] * sds[knots[j]] / (unit * unit);
            });
    double[][] ofSd =
        Effects.matrix(
            knots.length,
            (i, j) ->
                scale.correlation(knots[i], knots[j])
                        * scale.grown(knots[i])
                        * scale.grown(knots[j])
                    + (i == j ? 0.05 : 0.03));
    QuantityId sd = QuantityId.sd(mean(m).column()).in(SEX);
    int spreadAt = effects.addSpread(mean(m).in(SEX), SEX_SPREAD * unit);
    Effect means =
        addKnots(mean(m).in(SEX), spreadAt, ofMean, a -> fish[a] / (4 * sds[a] * sds[a]), effects);
    Effect spreads =
        addKnots(sd, effects.addSpread(sd, SD_SPREAD), ofSd, a -> fish[a] / 2, effects);
    for (Sex sex : List.of(Sex.FEMALE, Sex.MALE)) {
      double half = sex == Sex.FEMALE ? 0.5 : -0.5;
      ofMeans.put(new Key(m, sex.label()), means.times(half));
      ofSds.put(new Key(m, sex.label()), spreads.times(half));
    }
  }

  private void addLevels(int m, int column, Effects effects) {
    Map<String, List<Group>> own =
        groups.all().stream()
            .collect(
                Collectors.groupingBy(
                    group -> level(group, column), TreeMap::new, Collectors.toList()));
    JointPrior carried = structure.spec().priors().carried();
    boolean known =
        carried != null
            && own.keySet().stream()
                .anyMatch(
                    level ->
                        carried
                            .parameters()
                            .contains(
                                mean(m)
                                    .as(Effects.EFFECT)
                                    .in(level)
                                    .at(structure.ages().min())
                                    .name()));
    if (own.size() < 2 && !known) {
      return;
    }
    levels.putAll(own);
    int[] knots = scale.knots();
    double[] sds = typicalSds(m);
    double unit = pilot.guide(mean(m).name()).unit;
    double[][] covariance =
        Effects.matrix(
            knots.length,
            (i, j) ->
                scale.correlation(knots[i], knots[j])
                    * sds[knots[i]]
                    * sds[knots[j]]
                    / (unit * unit));
    int spreadAt =
        effects.addSpread(mean(m).in(plain(spec.growthBy().get(column))), LEVEL_SPREAD * unit);
    Map<String, double[]> aged = aged(m, fish -> level(groups.get(fish.growth()), column));
    for (String level : own.keySet()) {
      double[] fish = aged.getOrDefault(level, new double[ages]);
      ofMeans.put(
          new Key(m, level),
          addKnots(
              mean(m).in(level), spreadAt, covariance, a -> fish[a] / (sds[a] * sds[a]), effects));
    }
  }

  /** A year class is larger or smaller by the same share of an SD all its life. */
  private void addCohorts(int m, Effects effects) {
    int[] years = groups.all().stream().mapToInt(Group::year).distinct().toArray();
    if (years.length < 2) {
      return;
    }
    double[] sds = typicalSds(m);
    double unit = pilot.guide(mean(m).name()).unit;
    int youngest = structure.ages().min();
    Map<String, double[]> aged = aged(m, fish -> year(groups.get(fish.growth()).year()));
    Map<Integer, Double> fish = new TreeMap<>();
    for (int year : years) {
      double[] byAge = aged.getOrDefault(year(year), new double[ages]);
      for (int a = 0; a < ages; a++) {
        fish.merge(year - youngest - a, byAge[a], Double::sum);
      }
    }
    int spreadAt = effects.addSpread(mean(m).in(COHORT), COHORT_SPREAD * unit);
    Map<Integer, Integer> at = new HashMap<>();
    fish.forEach(
        (cohort, count) ->
            at.put(
                cohort,
                effects.addBlock(
                    List.of(mean(m).in(COHORT + "=" + cohort)),
                    spreadAt,
                    Matrices.identity(1),
                    new double[][] {{count / (unit * unit)}})));
    for (int year : years) {
      Effect effect = new Effect(ages);
      for (int a = 0; a < ages; a++) {
        int index = requireNonNull(at.get(year - youngest - a));
        effect.set(a, index, sds[a] / unit, index, 0);
      }
      ofMeans.put(new Key(m, year(year)), effect);
    }
  }

  private Effect addKnots(
      QuantityId id,
      int spreadAt,
      double[][] covariance,
      IntToDoubleFunction precision,
      Effects effects) {
    List<QuantityId> names =
        Arrays.stream(scale.knots()).mapToObj(a -> id.at(structure.ages().min() + a)).toList();
    double[] byAge = IntStream.range(0, ages).mapToDouble(precision).toArray();
    return scale.between(
        effects.addBlock(
            names, spreadAt, covariance, scale.between(0).precision(names.size(), byAge)));
  }

  /** The aged fish with a measurement, by the name that each is given, if any, and by age. */
  private Map<String, double[]> aged(int m, Function<Observation, @Nullable String> naming) {
    Map<String, double[]> fish = new HashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      if (rows.roughAge(row) >= 0 && !Double.isNaN(rows.row(row).measured().value(m))) {
        String name = naming.apply(rows.row(row));
        if (name != null) {
          fish.computeIfAbsent(name, key -> new double[ages])[rows.roughAge(row)] +=
              rows.count(row);
        }
      }
    }
    return fish;
  }

  private QuantityId mean(int m) {
    return QuantityId.mean(structure.spec().measurements().get(m).column());
  }

  private double[] typicalSds(int m) {
    return pilot.guide(QuantityId.sd(mean(m).column()).name()).typical;
  }

  private String level(Group group, int column) {
    return level(spec.growthBy().get(column), group.levels().get(column));
  }

  private static String level(String column, String value) {
    return plain(column + "=" + value);
  }

  /** The column in the name of a level, such as {@code area} in {@code area=north}. */
  public static String columnOf(String level) {
    return level.split("=", 2)[0];
  }

  /** The groups that the names of these fish's effects and spreads could have, but for cohorts. */
  public static Set<String> groupsIn(GroupSpec spec, FishData data) {
    Set<String> names = new HashSet<>(spec.bySex() ? List.of(SEX) : List.of());
    for (String column : spec.growthBy()) {
      names.add(plain(column));
      data.fish()
          .map(fish -> fish.traits().level(column))
          .distinct()
          .forEach(value -> names.add(level(column, value)));
    }
    return names;
  }

  private static String year(int year) {
    return Integer.toString(year);
  }

  /** Without the marks that would confuse a variable's name. */
  private static String plain(String text) {
    return text.replace(',', ';').replace('[', '(').replace(']', ')').replace('*', 'x');
  }

  /** That of the fish with this {@linkplain GrowthGroups#indexOf index}. */
  public Shift shift(int growth) {
    return shift(groups.get(growth), groups.sexOf(growth));
  }

  /** That of any fish. An unsexed one lies midway between the sexes. */
  public Shift shift(Sample sample, Traits traits) {
    return shift(groups.of(sample, traits), traits.sex());
  }

  private Shift shift(Group group, Sex sex) {
    List<String> names = new ArrayList<>(List.of(sex.label(), year(group.year())));
    IntStream.range(0, group.levels().size()).forEach(column -> names.add(level(group, column)));
    return shift(names, group.time());
  }

  private Shift shift(List<String> names, double time) {
    Shift shift = new Shift(time);
    for (int m = 0; m < structure.spec().measurements().size(); m++) {
      List<Effect> means = new ArrayList<>();
      for (String name : names) {
        Optional.ofNullable(ofMeans.get(new Key(m, name))).ifPresent(means::add);
        Optional.ofNullable(ofSds.get(new Key(m, name))).ifPresent(shift.sds::add);
      }
      shift.means.add(means);
    }
    return shift;
  }

  /** Each sex, and each level on its own, by its name. A level of one year has its cohorts too. */
  Map<String, Shift> reported() {
    Map<String, Shift> shifts = new LinkedHashMap<>();
    for (Sex sex : spec.bySex() ? List.of(Sex.FEMALE, Sex.MALE) : List.<Sex>of()) {
      shifts.put(sex.label(), shift(List.of(sex.label()), 0));
    }
    levels.forEach(
        (level, having) -> {
          int year = having.get(0).year();
          boolean oneYear = having.stream().allMatch(group -> group.year() == year);
          shifts.put(level, shift(oneYear ? List.of(level, year(year)) : List.of(level), 0));
        });
    return shifts;
  }
}
