package org.otobayes.model;

import org.otobayes.data.AgeRange;
import org.otobayes.data.Fish;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;

/**
 * One set of proportions at age.
 *
 * @param label the label that its samples share, or {@code all} if they name none
 * @param nuisance whether it belongs to a random-at-age sample, and so describes no population
 * @param core the ages whose proportions are free; outside them proportions are log-linear in age
 * @param prefix what the names of its variables start with, such as {@code p[} or {@code p[2012,}
 * @param population the label without any sex, which the two sexes' compositions share
 * @param year the year of its samples, or the empty string
 * @param sex the sex that it describes; {@link Sex#UNSEXED} in a model that does not part the sexes
 */
public record Composition(
    String label,
    boolean nuisance,
    AgeRange core,
    String prefix,
    String population,
    String year,
    Sex sex) {
  /** A composition of both sexes and no stated year. */
  public Composition(String label, boolean nuisance, AgeRange core, String prefix) {
    this(label, nuisance, core, prefix, label, "", Sex.UNSEXED);
  }

  /** Whether a fish of its population could belong to it: one of its sex, or an unsexed one. */
  public boolean admits(Fish fish) {
    return sex == Sex.UNSEXED || fish.traits().sex() == Sex.UNSEXED || fish.traits().sex() == sex;
  }

  /** Its fish in a sample of its population, as a key would take them: half of any unsexed ones. */
  public Sample partOf(Sample sample) {
    return sex == Sex.UNSEXED
        ? sample
        : sample.withFish(
            sample.fish().stream()
                .filter(this::admits)
                .map(fish -> fish.traits().sex() == sex ? fish : fish.withCount(fish.count() / 2))
                .toList());
  }

  /** The variable that holds the proportion at {@code age}. */
  public String variable(int age) {
    return prefix + age + "]";
  }

  /** The variable that holds the proportion at {@code age} and older. */
  public String plusVariable(int age) {
    return prefix + age + "+]";
  }
}
