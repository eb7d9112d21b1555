package org.otobayes.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.math.Normal;

/** The tables that grow fastest, at 100 ages and 10 imprecise readers, without the long fit. */
final class LargeResults {
  private static final int AGES = 100;
  private static final int READERS = 10;

  private LargeResults() {}

  static Results make() {
    ResultTable.Builder composition =
        ResultTable.withColumns("composition", "age", "mean", "q5", "q95", "ml");
    ResultTable.Builder errors = ResultTable.withColumns("reader", "age", "expected_age", "sd");
    ResultTable.Builder matrices =
        ResultTable.withColumns("reader", "true_age", "read_age", "probability");
    ResultTable.Builder agreement =
        ResultTable.withColumns("reference", "reader", "reference_age", "read_age", "n");
    for (int age = 1; age <= AGES; age++) {
      double p = 0.04 * Math.exp(-0.04 * age);
      composition.add("all", age, p, 0.8 * p, 1.2 * p, p);
      for (int reader = 0; reader < READERS; reader++) {
        double sd = 0.5 + (0.1 + 0.005 * reader) * age;
        errors.add("reader" + reader, age, age * (1 + 0.003 * reader), sd);
        for (int read = 1; read <= AGES; read++) {
          double probability = Normal.density((read - age) / sd) / sd;
          matrices.add("reader" + reader, age, read, probability);
          long fish = Math.round(1e6 * p * probability);
          for (int earlier = 0; earlier < reader && fish > 0; earlier++) {
            agreement.add("reader" + earlier, "reader" + reader, age, read, fish);
          }
        }
      }
    }
    Map<String, ResultTable> tables = new LinkedHashMap<>();
    tables.put("composition.csv", composition.build());
    tables.put("summary.csv", ResultTable.withColumns("variable").build());
    tables.put("reader-errors.csv", errors.build());
    tables.put("reader-matrices.csv", matrices.build());
    tables.put("reader-agreement.csv", agreement.build());
    return Results.of("fit", Runs.facts(), tables);
  }
}
