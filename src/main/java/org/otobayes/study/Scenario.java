package org.otobayes.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otobayes.classical.Method;
import org.otobayes.data.Design;

/**
 * One way to sample, and the estimators to try on it.
 *
 * @param name its name in the results
 * @param sizes the numbers of fish
 * @param design how the aged fish are chosen
 * @param weighedDesign how the weighed fish are chosen
 * @param nested whether the weighed and aged fish are subsamples of the measured ones. If not, the
 *     aged, the weighed but unaged and the only measured fish are three separate samples
 * @param classWidth the width of the length classes, for stratifying and for the key
 * @param otolithMeasurements what is recorded on a weighed fish
 * @param readers the first reads every aged fish, and the others the share {@code reread}
 * @param reread the share of aged fish that the other readers read
 * @param estimators the estimators, each applied to the same samples
 */
public record Scenario(
    String name,
    Sizes sizes,
    Design design,
    Design weighedDesign,
    boolean nested,
    double classWidth,
    List<String> otolithMeasurements,
    List<String> readers,
    double reread,
    List<Estimator> estimators) {

  /** Copies the lists. */
  public Scenario {
    otolithMeasurements = List.copyOf(otolithMeasurements);
    readers = List.copyOf(readers);
    estimators = List.copyOf(estimators);
  }

  /**
   * Nested random samples with every otolith measurement of the population and its first reader.
   */
  public static Scenario of(
      String name, Population population, Sizes sizes, List<Estimator> estimators) {
    return new Scenario(
        name,
        sizes,
        Design.RANDOM,
        Design.RANDOM,
        true,
        population.classWidth(),
        population.otolithMeasurements(),
        population.readers().subList(0, 1),
        1,
        estimators);
  }

  /** This scenario under another name with other numbers of fish. */
  public Scenario resized(String newName, Sizes newSizes) {
    return new Scenario(
        newName,
        newSizes,
        design,
        weighedDesign,
        nested,
        classWidth,
        otolithMeasurements,
        readers,
        reread,
        estimators);
  }

  /** This scenario with the fish chosen in another way. */
  public Scenario chosen(Design aged, Design weighed, boolean subsamples, double width) {
    return new Scenario(
        name,
        sizes,
        aged,
        weighed,
        subsamples,
        width,
        otolithMeasurements,
        readers,
        reread,
        estimators);
  }

  /** The number of fish that each reader after the first reads. */
  public int rereadFish() {
    return (int) Math.round(reread * sizes.aged());
  }

  /** The measurements that any fish has. */
  private List<String> measurements(String lengthColumn) {
    return Stream.concat(
            sizes.lengths() > 0 ? Stream.of(lengthColumn) : Stream.empty(),
            sizes.weighed() > 0 ? otolithMeasurements.stream() : Stream.empty())
        .toList();
  }

  /** The samples to simulate. */
  List<SamplePlan> samples(String lengthColumn) {
    List<String> none = List.of();
    List<String> length = List.of(lengthColumn);
    List<String> all = measurements(lengthColumn);
    List<Stage> reading = new ArrayList<>();
    addStage(reading, sizes.aged(), design, all, readers.subList(0, 1));
    if (readers.size() > 1) {
      addStage(reading, rereadFish(), Design.RANDOM, none, readers.subList(1, readers.size()));
    }
    List<Stage> weighing = new ArrayList<>();
    List<Stage> measuring = new ArrayList<>();
    if (nested && design != Design.RANDOM_AT_AGE) {
      addStage(measuring, sizes.lengths(), Design.RANDOM, length, none);
      addStage(measuring, sizes.weighed(), weighedDesign, all, none);
      measuring.addAll(reading);
      return List.of(SamplePlan.of(name, measuring));
    }
    addStage(weighing, sizes.weighed() - sizes.aged(), weighedDesign, all, none);
    addStage(measuring, onlyMeasured(), Design.RANDOM, length, none);
    return Stream.of(reading, measuring, weighing)
        .filter(stages -> !stages.isEmpty())
        .map(stages -> SamplePlan.of(name, stages))
        .toList();
  }

  private int onlyMeasured() {
    return Math.max(0, sizes.lengths() - Math.max(sizes.weighed(), sizes.aged()));
  }

  private void addStage(
      List<Stage> stages, int size, Design how, List<String> measured, List<String> read) {
    if (size > 0) {
      stages.add(new Stage(size, how, classWidth, measured, read));
    }
  }

  /** Why this scenario cannot be simulated or estimated, as a sentence; empty when it can. */
  public Optional<String> problem() {
    boolean stratified =
        (sizes.aged() > 0 && design == Design.LENGTH_STRATIFIED)
            || (sizes.weighed() > 0 && weighedDesign == Design.LENGTH_STRATIFIED);
    if (stratified && sizes.lengths() == 0) {
      return Optional.of("fish cannot be chosen by length unless lengths are measured.");
    }
    if (sizes.weighed() > 0 && otolithMeasurements.isEmpty()) {
      return Optional.of("fish are weighed, but the population has no measurement besides length.");
    }
    if (samples("length").stream().noneMatch(sample -> sample.design() == Design.RANDOM)) {
      return Optional.of(
          "no fish is chosen at random, so nothing shows the composition. Measure more lengths.");
    }
    return estimators.stream()
        .flatMap(e -> unsuited(e).map(why -> e.key() + " does not suit it: " + why).stream())
        .findFirst();
  }

  private Optional<String> unsuited(Estimator estimator) {
    boolean measured = sizes.lengths() > 0 || sizes.weighed() > 0;
    if (!(estimator instanceof Estimator.Older older)) {
      return because(!measured && design != Design.RANDOM, "it needs a measurement.");
    }
    Method method = older.method();
    if (sizes.aged() == 0) {
      return Optional.of("it needs aged fish.");
    }
    boolean randomAges =
        design == Design.RANDOM
            && (!nested || sizes.weighed() == 0 || weighedDesign == Design.RANDOM);
    return switch (method) {
      case PROPORTIONS -> because(!randomAges, "it needs aged fish that are chosen at random.");
      case ALK, MULTINOMIAL, CONTINUATION_RATIO ->
          because(
              sizes.lengths() == 0 || design == Design.RANDOM_AT_AGE,
              "it needs lengths, and aged fish chosen at random or by length.");
      case INVERSE_ALK -> because(sizes.lengths() == 0, "it needs lengths.");
      case PAWSON ->
          because(sizes.lengths() == 0 || sizes.weighed() == 0, "it needs lengths and weights.");
      default -> because(!measured, "it needs a measurement.");
    };
  }

  private static Optional<String> because(boolean unsuited, String reason) {
    return unsuited ? Optional.of(reason) : Optional.empty();
  }
}
