package org.otobayes.assessment.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.Quantity;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Topic;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Sex;
import org.otobayes.math.Matrices;
import org.otobayes.math.Statistics;

/**
 * Tables with one observation a row, over all the chosen years and compositions. Each row starts
 * with the year. It ends by saying whether its fit converged, which fish it describes, whether none
 * of them was aged, and the kinds of the fit's warnings that bear on it.
 */
public final class TidyTables {
  private static final List<String> MARKS =
      List.of("converged", "sex", "filter", "lengths_only", "warnings");
  private static final List<String> AMOUNTS = List.of(Quantity.NUMBERS.word(), SavedFit.INDEX);
  private static final List<String> SIZES = List.of(Quantity.LENGTH.word(), Quantity.WEIGHT.word());
  private static final String P = Quantity.PROPORTION.word();

  private final Selection selection;
  private final boolean open;

  /** The tables of these compositions. */
  public TidyTables(Selection selection) {
    this.selection = selection;
    this.open = selection.fits().stream().anyMatch(SavedFit::endsOpen);
  }

  private List<Chosen> chosen() {
    return selection.withAges(selection.years()).stream()
        .flatMap(year -> year.members.stream())
        .toList();
  }

  /** What puts in doubt a table of such estimates. */
  public List<String> warnings(Topic... topics) {
    return Note.texts(selection.doubts(selection.years(), topics));
  }

  /** The posterior of the proportion in each age bin, with the effective sample sizes. */
  public ResultTable composition() {
    return summaries(List.of(P), true, Topic.COMPOSITION);
  }

  /** The posterior of the numbers, index, mean length and mean weight in each age bin. */
  public ResultTable catchAtAge() {
    if (!SurveyIndex.isIn(selection)) {
      selection.fits().forEach(fit -> fit.table("catch-at-age.csv"));
    }
    return summaries(
        Stream.concat(AMOUNTS.stream(), SIZES.stream()).toList(),
        false,
        Topic.NUMBERS,
        Topic.GROWTH);
  }

  private ResultTable summaries(List<String> quantities, boolean withSizes, Topic... topics) {
    List<String> columns = new ArrayList<>(List.of("year", "composition", "age"));
    columns.addAll(withSizes ? List.of() : List.of("quantity"));
    columns.addAll(List.of("mean", "sd", "q5", "q50", "q95"));
    columns.addAll(withSizes ? List.of("effective_n", "effective_n_francis") : List.of());
    ResultTable.Builder table = marked(columns);
    for (Chosen one : chosen()) {
      SavedFit fit = one.fit();
      List<Object> marks = marks(one, topics);
      for (String quantity : quantities) {
        double[][] byBin =
            fit.has(quantity, one.label()) ? allDraws(one, quantity) : new double[0][];
        for (int b = 0; b < byBin.length; b++) {
          List<Object> cells = new ArrayList<>(List.of(year(one), one.label(), age(b)));
          cells.addAll(withSizes ? List.of() : List.of(quantity));
          double mean = Statistics.mean(byBin[b]);
          cells.add(mean);
          cells.add(Statistics.sd(byBin[b]));
          for (double quantile : Statistics.quantiles(byBin[b], 0.05, 0.5, 0.95)) {
            cells.add(fit.sampled() && !Double.isNaN(mean) ? quantile : Double.NaN);
          }
          if (withSizes) {
            cells.add(fit.size(one.label(), "effective_n"));
            cells.add(fit.size(one.label(), "effective_n_francis"));
          }
          add(table, cells, marks);
        }
      }
    }
    return table.build();
  }

  /** The covariance of the proportions in each pair of age bins. */
  public ResultTable covariance() {
    selection.fits().forEach(fit -> fit.table("covariance.csv"));
    ResultTable.Builder table =
        marked(List.of("year", "composition", "age", "other_age", "covariance"));
    for (Chosen one : chosen()) {
      double[][] covariance = Statistics.covariance(allDraws(one, P));
      List<Object> marks = marks(one, Topic.COMPOSITION);
      for (int a = 0; a < covariance.length; a++) {
        for (int b = 0; b < covariance.length; b++) {
          add(table, List.of(year(one), one.label(), age(a), age(b), covariance[a][b]), marks);
        }
      }
    }
    return table.build();
  }

  /** One reader's mean probability of reading each true age as each age bin. */
  public ResultTable ageingError(@Nullable String reader) {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "year", "reader", "true_age", "read_age", "probability", "converged", "warnings");
    List<Chosen> chosen = chosen();
    for (SavedFit fit : chosen.stream().map(Chosen::fit).distinct().toList()) {
      ReadAges read = new ReadAges(fit, reader);
      List<Chosen> own = chosen.stream().filter(one -> one.fit().equals(fit)).toList();
      Object year =
          own.stream().map(TidyTables::year).distinct().count() == 1 ? year(own.get(0)) : "";
      String kinds = kinds(own.get(0), Topic.READING_ERROR);
      double[][] matrix = read.matrix(SavedFit.MEAN);
      for (int a = 0; a < matrix.length; a++) {
        double[] row = selection.binned(fit, matrix[a]);
        for (int b = 0; b < row.length; b++) {
          int age = fit.ages.min() + a;
          Object label = fit.endsOpen() && age == fit.ages.max() ? age + "+" : (Object) age;
          table.add(year, read.name, label, age(b), row[b], fit.converged(), kinds);
        }
      }
    }
    return table.build();
  }

  /** Each quantity that the fits have in each age bin, for the draws given. */
  public ResultTable draws(List<Thinned> draws) {
    List<Chosen> chosen = chosen();
    List<String> quantities =
        Stream.of(List.of(P), AMOUNTS, SIZES)
            .flatMap(List::stream)
            .filter(q -> chosen.stream().anyMatch(one -> one.fit().has(q, one.label())))
            .toList();
    List<String> columns = new ArrayList<>(List.of("draw", "year", "composition", "age"));
    columns.addAll(quantities);
    ResultTable.Builder table = marked(columns);
    List<List<Object>> marks =
        chosen.stream()
            .map(one -> marks(one, Topic.COMPOSITION, Topic.NUMBERS, Topic.GROWTH))
            .toList();
    for (Thinned draw : draws) {
      for (int c = 0; c < chosen.size(); c++) {
        Chosen one = chosen.get(c);
        List<double[]> values =
            quantities.stream().map(q -> binned(one, q, draw.in(one.fit()))[0]).toList();
        for (int b = 0; b < selection.bins.size(); b++) {
          List<Object> cells =
              new ArrayList<>(List.of(draw.number(), year(one), one.label(), age(b)));
          for (double[] byBin : values) {
            cells.add(byBin[b]);
          }
          add(table, cells, marks.get(c));
        }
      }
    }
    return table.build();
  }

  private static ResultTable.Builder marked(List<String> columns) {
    return ResultTable.withColumns(Stream.concat(columns.stream(), MARKS.stream()).toList());
  }

  private static void add(ResultTable.Builder table, List<Object> cells, List<Object> marks) {
    table.add(Stream.concat(cells.stream(), marks.stream()).toArray());
  }

  private List<Object> marks(Chosen one, Topic... topics) {
    String sex = one.sex() == Sex.UNSEXED ? "" : one.sex().label();
    return List.of(
        one.fit().converged(), sex, one.filterText(), one.lengthsOnly(), kinds(one, topics));
  }

  private String kinds(Chosen one, Topic... topics) {
    List<Note> doubts =
        selection.withLengthsOnly().doubts(List.of(new Combined(List.of(one))), topics);
    return String.join(" ", doubts.stream().map(note -> note.kind().key()).distinct().toList());
  }

  private double[][] allDraws(Chosen one, String quantity) {
    return Matrices.transpose(
        binned(one, quantity, IntStream.range(0, one.fit().draws.size()).toArray()));
  }

  /**
   * By draw and then bin. Amounts are summed into the bins, and mean sizes are averaged over their
   * fish. A size that is not above 0 is missing.
   */
  private double[][] binned(Chosen one, String quantity, int... draws) {
    SavedFit fit = one.fit();
    double[][] binned = new double[draws.length][selection.bins.size()];
    if (!fit.has(quantity, one.label())) {
      Arrays.stream(binned).forEach(row -> Arrays.fill(row, Double.NaN));
      return binned;
    }
    double[][] own = fit.columns(quantity, one.label());
    double[][] p = fit.columns(P, one.label());
    for (int d = 0; d < draws.length; d++) {
      double[] values = SavedFit.at(own, draws[d]);
      if (!SIZES.contains(quantity)) {
        binned[d] = selection.binned(fit, values);
        continue;
      }
      double[] shares = SavedFit.at(p, draws[d]);
      Arrays.setAll(shares, a -> shares[a] + 1e-100);
      Arrays.setAll(values, a -> values[a] * shares[a]);
      double[] sums = selection.binned(fit, values);
      double[] totals = selection.binned(fit, shares);
      Arrays.setAll(binned[d], b -> sums[b] > 0 ? sums[b] / totals[b] : Double.NaN);
    }
    return binned;
  }

  /** The last bin has a plus sign if a fit's own last age has. */
  private Object age(int bin) {
    int age = (int) selection.bins.edge(bin);
    return open && age == (int) selection.bins.last() ? age + "+" : (Object) age;
  }

  private static Object year(Chosen one) {
    return Objects.<Object>requireNonNullElse(one.year(), "");
  }
}
