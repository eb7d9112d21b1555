package org.otobayes.assessment;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * One {@link Part} in one draw. The arrays go by age, and those of sizes may be empty.
 *
 * @param fish its number of fish: in the catch if there is one, and otherwise by raising factors
 */
@SuppressWarnings("ArrayRecordComponent") // Read only, and never compared.
record Stock(double[] proportions, double[] lengths, double[] weights, double fish) {
  Stock withFish(double replacement) {
    return new Stock(proportions, lengths, weights, replacement);
  }

  /** All the fish of several stocks. A mean size is left out unless all of them have it. */
  static Stock sum(List<Stock> stocks) {
    double[] proportions = new double[stocks.get(0).proportions.length];
    double all = stocks.stream().mapToDouble(Stock::size).sum();
    for (Stock stock : stocks) {
      Arrays.setAll(proportions, a -> proportions[a] + stock.size() / all * stock.proportions[a]);
    }
    return new Stock(
        proportions,
        mean(stocks, Stock::lengths),
        mean(stocks, Stock::weights),
        stocks.stream().mapToDouble(Stock::fish).sum());
  }

  /** Never 0, so that a mean over stocks with no fish is their plain mean. */
  double size() {
    return fish + 1e-100;
  }

  private static double[] mean(List<Stock> stocks, Function<Stock, double[]> sizes) {
    int ages = stocks.stream().mapToInt(stock -> sizes.apply(stock).length).min().orElse(0);
    double[] means = new double[ages];
    for (int a = 0; a < ages; a++) {
      double fish = 0;
      for (Stock stock : stocks) {
        double own = stock.size() * (stock.proportions[a] + 1e-100);
        means[a] += own * sizes.apply(stock)[a];
        fish += own;
      }
      means[a] /= fish;
    }
    return means;
  }
}
