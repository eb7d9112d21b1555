package org.otobayes.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class ProductRowsTest {
  /** Rows of two factors share stems and rows of five seldom do, so both layouts are met. */
  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void theSumAndItsSharesAreThoseOfThePlainProducts(@ForAll long seed, @ForAll boolean vector) {
    Random random = new Random(seed);
    int ages = 1 + random.nextInt(50);
    int stride = Kernel.padded(ages);
    int factors = 2 + random.nextInt(14);
    double[] table = new double[factors * stride];
    Arrays.setAll(table, cell -> cell % stride < ages ? 0.01 + random.nextDouble() : 0);
    int length = 1 + random.nextInt(5);
    List<int[]> rows = new ArrayList<>();
    double[] weights = random.doubles(1 + random.nextInt(80), -1, 3).toArray();
    double expected = 0;
    double[] shares = new double[table.length];
    for (double weight : weights) {
      int[] row = random.ints(length, 0, factors).toArray();
      rows.add(row);
      double[] terms = new double[ages];
      Arrays.setAll(
          terms,
          a ->
              Arrays.stream(row)
                  .mapToDouble(f -> table[f * stride + a])
                  .reduce(1, (x, y) -> x * y));
      double total = Arrays.stream(terms).sum();
      expected += weight * Math.log(total);
      for (int factor : row) {
        for (int a = 0; a < ages; a++) {
          shares[factor * stride + a] += weight * terms[a] / total;
        }
      }
    }
    ProductRows.Evaluator evaluator =
        new ProductRows(ages, rows, weights)
            .evaluator(vector ? Kernel.best() : Kernel.scalar(), factors);
    ProductRows.Factors values =
        new ProductRows.Factors() {
          @Override
          public double[] values() {
            return table;
          }

          @Override
          public double log(int factor, int age) {
            return Math.log(table[factor * stride + age]);
          }
        };
    for (int again = 0; again < 2; again++) {
      assertThat(evaluator.evaluate(values)).isCloseTo(expected, within(1e-10));
      assertThat(evaluator.shares()).containsExactly(shares, within(1e-10));
    }
  }
}
