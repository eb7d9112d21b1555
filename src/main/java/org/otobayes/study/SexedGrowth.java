package org.otobayes.study;

import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.otobayes.data.Sex;

/**
 * Females and males that each grow in their own way.
 *
 * @param femaleShare at each age, the share of the fish that are female
 * @param unsexedBelow the length below which a fish's sex is not recorded
 */
record SexedGrowth(Growth females, Growth males, List<Double> femaleShare, double unsexedBelow)
    implements Growth {

  @Override
  public Sex sex(int age, UniformRandomProvider random) {
    return random.nextDouble() < femaleShare.get(age) ? Sex.FEMALE : Sex.MALE;
  }

  @Override
  public Growth of(Sex sex) {
    return sex == Sex.FEMALE ? females : males;
  }

  @Override
  public IntFunction<double[]> sampler(UniformRandomProvider random) {
    return age -> of(sex(age, random)).sampler(random).apply(age);
  }

  /** The proportions at age within one sex. */
  double[] within(Sex sex, double[] both) {
    double[] own = new double[both.length];
    double total = 0;
    for (int a = 0; a < own.length; a++) {
      own[a] = both[a] * (sex == Sex.FEMALE ? femaleShare.get(a) : 1 - femaleShare.get(a));
      total += own[a];
    }
    for (int a = 0; a < own.length; a++) {
      own[a] /= total;
    }
    return own;
  }
}
