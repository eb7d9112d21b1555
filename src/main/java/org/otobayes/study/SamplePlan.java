package org.otobayes.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.Design;
import org.otobayes.error.InputException;
import org.otobayes.error.Limits;

/**
 * A sample to simulate.
 *
 * @param name what to call it, such as its file
 * @param stages the whole sample, then a subsample of it, then a subsample of that, and so on
 * @param composition the label of its composition; the empty string for the population's
 * @param proportions its proportions at age, when they are not the population's
 * @param group where and when it is taken
 */
public record SamplePlan(
    String name,
    List<Stage> stages,
    String composition,
    @Nullable List<Double> proportions,
    SampleGroup group) {

  /** Checks that each stage can be taken from the one before. */
  public SamplePlan {
    stages = List.copyOf(stages);
    proportions = proportions == null ? null : List.copyOf(proportions);
    if (stages.isEmpty() || stages.get(0).size() < 1 || stages.get(0).size() > Limits.ROWS) {
      throw new InputException("a sample must have from 1 to " + Limits.ROWS + " fish.");
    }
    for (int s = 1; s < stages.size(); s++) {
      if (stages.get(s).size() > stages.get(s - 1).size()) {
        throw new InputException(
            "a subsample of "
                + stages.get(s).size()
                + " cannot be taken from "
                + stages.get(s - 1).size()
                + " fish. Make it smaller.");
      }
      if (stages.get(s).design() == Design.RANDOM_AT_AGE) {
        throw new InputException(
            "a subsample cannot be chosen by age, which is not known until the fish are read. Make"
                + " the random-at-age fish a sample of their own.");
      }
    }
  }

  /** A sample of no particular year, place or season. */
  public SamplePlan(
      String name, List<Stage> stages, String composition, @Nullable List<Double> proportions) {
    this(name, stages, composition, proportions, SampleGroup.NONE);
  }

  /** The label that a fit gives its composition: its year, its own label and its levels. */
  public String label() {
    return Stream.concat(Stream.of(group.year(), composition), group.levels().values().stream())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("_"));
  }

  /** A sample of the population's own composition. */
  public static SamplePlan of(String name, List<Stage> stages) {
    return new SamplePlan(name, stages, "", null);
  }

  /** How the whole sample is chosen. */
  public Design design() {
    return stages.get(0).design();
  }

  /** The measurements and readers that appear in any stage. */
  public List<String> columns() {
    List<String> columns = new ArrayList<>();
    stages.forEach(stage -> columns.addAll(stage.measurements()));
    stages.forEach(stage -> columns.addAll(stage.readers()));
    return columns.stream().distinct().toList();
  }
}
