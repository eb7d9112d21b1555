package org.otobayes.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;

/** Simulated yearly samples that share one growth curve, with columns as in {@link Fishes}. */
public final class Years {
  private Years() {}

  /** Ages run from 1, lengths are whole centimetres, and the first {@code aged} fish are aged. */
  public static FishData of(int years, int ages, int measured, int aged) {
    Random random = new Random(1);
    List<Sample> samples = new ArrayList<>();
    for (int year = 0; year < years; year++) {
      double[] cumulative = new double[ages + 1];
      for (int a = 1; a <= ages; a++) {
        cumulative[a] = cumulative[a - 1] + Math.exp(-4.0 * a / ages + 0.5 * random.nextGaussian());
      }
      List<Fish> fish = new ArrayList<>();
      for (int i = 0; i < measured; i++) {
        double place = random.nextDouble() * cumulative[ages];
        int age = 1;
        while (cumulative[age] < place) {
          age++;
        }
        double mean = 100 - 85 * Math.exp(-3.0 * age / ages);
        double[] length = {Math.rint(mean * (1 + 0.09 * random.nextGaussian()))};
        fish.add(Fish.of(i + 2, 1, length, i < aged ? List.of(Reading.of(0, age)) : List.of()));
      }
      samples.add(new Sample("simulated", Design.RANDOM, "y" + year, fish));
    }
    return new FishData(List.of("length"), List.of("age"), samples);
  }
}
