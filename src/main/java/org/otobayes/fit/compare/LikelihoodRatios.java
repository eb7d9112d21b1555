package org.otobayes.fit.compare;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.otobayes.data.ResultTable;

/** Likelihood-ratio tests between the ML fits that are nested. */
final class LikelihoodRatios {
  /** Two searches for the same maximum agree to this. */
  private static final double PRECISION = 0.01;

  private LikelihoodRatios() {}

  static ResultTable table(List<Candidate> candidates) {
    ResultTable.Builder table =
        ResultTable.withColumns("smaller", "larger", "statistic", "df", "p_value", "note");
    List<Candidate> testable =
        candidates.stream()
            .filter(candidate -> candidate.hasMaximum() && !Nesting.isPenalised(candidate))
            .filter(Candidate::maximisedItsLikelihood)
            .sorted(Comparator.comparingDouble(c -> c.fact("ml", "parameters").number()))
            .toList();
    for (Candidate smaller : testable) {
      for (Candidate larger : testable) {
        long df = Math.round(rise(smaller, larger, "parameters"));
        if (df > 0 && smaller.explainsSameAs(larger)) {
          Nesting.of(smaller, larger).ifPresent(how -> test(smaller, larger, df, how, table));
        }
      }
    }
    return table.build();
  }

  private static void test(
      Candidate smaller,
      Candidate larger,
      long df,
      Nesting.Relation how,
      ResultTable.Builder table) {
    double statistic = 2 * rise(smaller, larger, "loglik");
    double p = upperTail(statistic, df);
    String note = "";
    if (statistic < -2 * PRECISION) {
      p = Double.NaN;
      note = "no test: the larger model missed its maximum, or a bound keeps it away";
    } else if (how.irregular()) {
      note = "approximate: a level curve has no shape";
    } else if (how.boundaries() == 1) {
      // Self and Liang (1987): half the time the extra parameter's estimate is on the boundary.
      p = statistic <= 2 * PRECISION ? 1 : (p + upperTail(statistic, df - 1)) / 2;
      note = "allows for one parameter on a boundary";
    } else if (how.boundaries() > 1) {
      note = "cautious: several parameters are on a boundary";
    }
    table.add(smaller.name(), larger.name(), statistic, df, p, note);
  }

  private static double rise(Candidate smaller, Candidate larger, String figure) {
    return larger.fact("ml", figure).number() - smaller.fact("ml", figure).number();
  }

  private static double upperTail(double statistic, long df) {
    return df == 0 ? 0 : Gamma.regularizedGammaQ(df / 2.0, Math.max(0, statistic) / 2);
  }
}
