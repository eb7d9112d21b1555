package org.otobayes.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.math.Statistics;

/** A table whose rows end in a posterior's figures and then an ML estimate. */
final class Figures {
  static final List<String> POSTERIOR = List.of("mean", "sd", "q5", "q50", "q95");

  private final ResultTable.Builder table;
  private boolean empty = true;

  Figures(String... keys) {
    List<String> columns = new ArrayList<>(List.of(keys));
    columns.addAll(POSTERIOR);
    columns.add("ml");
    table = ResultTable.withColumns(columns);
  }

  /** Adds a row from any number of draws, which the ML estimate follows. */
  void addDraws(double[] values, Object... keys) {
    double[] draws = Arrays.copyOf(values, values.length - 1);
    double[] figures = none();
    if (draws.length > 1) {
      figures[0] = Statistics.mean(draws);
      figures[1] = Statistics.sd(draws);
      System.arraycopy(Statistics.quantiles(draws, 0.05, 0.5, 0.95), 0, figures, 2, 3);
    }
    figures[POSTERIOR.size()] = values[draws.length];
    add(figures, keys);
  }

  void add(double[] figures, Object... keys) {
    List<Object> row = new ArrayList<>(List.of(keys));
    Arrays.stream(figures).forEach(row::add);
    table.add(row.toArray());
    empty = false;
  }

  /** A row's figures, all missing. */
  static double[] none() {
    double[] figures = new double[POSTERIOR.size() + 1];
    Arrays.fill(figures, Double.NaN);
    return figures;
  }

  /** The results with this table, unless it has no rows. */
  Results addTo(Results results, String file) {
    return empty ? results : results.withTable(file, table.build());
  }
}
