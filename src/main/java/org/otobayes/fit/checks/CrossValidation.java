package org.otobayes.fit.checks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otobayes.data.Fish;
import org.otobayes.data.ResultTable;
import org.otobayes.diagnostics.Loo;
import org.otobayes.diagnostics.Psis;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Draws;
import org.otobayes.math.Parallel;
import org.otobayes.math.Statistics;
import org.otobayes.model.FishRows;
import org.otobayes.model.Model;
import org.otobayes.model.Point;

/**
 * PSIS-LOO for every distinct fish. Most fish sway the fit so little that a few draws serve; those
 * whose weights look doubtful are done again with more.
 *
 * <p>A key predicts all else about a fish from its length. A mixture predicts the length too, and
 * is also scored as a key, so that the two kinds can be compared.
 */
final class CrossValidation {
  /** About the most likelihoods of one fish at one draw that a stage computes. */
  private static final int BUDGET = 200_000;

  private static final int FEWEST_DRAWS = 100;
  private static final int FIRST_DRAWS = 500;
  private static final int MOST_DRAWS = 4000;
  private static final int BATCH = 512;

  /** A fish with a p_loo above this has weights too uneven for few draws. */
  private static final double INFLUENTIAL = 0.2;

  /** A fish with a p_loo below this has weights so even that their tail is of no account. */
  private static final double HARMLESS = 0.01;

  /** One fish left out, from this many draws, at which it had this mean log-likelihood. */
  private record LeftOut(Loo.Point point, int draws, double meanLogLikelihood) {
    boolean doubtful() {
      return point.paretoK() > Psis.threshold(draws);
    }

    boolean unreliable() {
      return doubtful() && !(point.pLoo() < HARMLESS);
    }
  }

  private final Model model;
  private final Draws draws;
  private final int threads;

  private final boolean givenLength;

  private CrossValidation(Model model, Draws draws, int threads, boolean givenLength) {
    this.model = model;
    this.draws = draws;
    this.threads = threads;
    this.givenLength = givenLength;
  }

  static void add(Model model, Draws draws, DistinctFish fish, Findings findings, int threads) {
    new CrossValidation(model, draws, threads, model.isKey()).add(fish, "loo", "loo.csv", findings);
    if (!model.isKey() && model.lengthCounts().agedCompositions() > 0) {
      new CrossValidation(model, draws, threads, true)
          .add(fish, "looGivenLength", "loo-given-length.csv", findings);
    }
  }

  private boolean hasMoreThanLength(Fish fish) {
    int length = model.structure().lengthIndex();
    return !fish.readings().isEmpty()
        || IntStream.range(0, model.spec().measurements().size())
            .anyMatch(m -> m != length && !Double.isNaN(fish.measurement(m)));
  }

  private void add(DistinctFish fish, String fact, String tableName, Findings findings) {
    List<DistinctFish.Row> rows =
        fish.rows().stream().filter(row -> !givenLength || hasMoreThanLength(row.fish())).toList();
    if (rows.isEmpty()) {
      return;
    }
    int first = Math.max(FEWEST_DRAWS, Math.min(FIRST_DRAWS, BUDGET / rows.size()));
    List<LeftOut> rough = leaveOut(rows, first);
    List<LeftOut> points = refine(rows, rough, first);

    // The mean log-likelihood is known from every draw of every fish. Putting that in place of the
    // thinned one removes about half the error of thinning, and nearly all that of subsampling.
    // The draws do not record it given the lengths.
    double[] totals = draws.column("loglik__");
    double shift = Statistics.mean(totals);
    double weight = 0;
    for (int i = 0; i < rows.size(); i++) {
      shift -= rows.get(i).count() * points.get(i).meanLogLikelihood();
      weight += rows.get(i).count();
    }
    shift = givenLength ? 0 : shift / weight;

    ResultTable.Builder table =
        ResultTable.withColumns(
            "file", "row", "count", "elpd", "p_loo", "pareto_k", "draws", "key");
    Loo.Builder sums = Loo.builder(first);
    List<String> unreliable = new ArrayList<>();
    double unreliableFish = 0;
    for (int i = 0; i < rows.size(); i++) {
      DistinctFish.Row row = rows.get(i);
      Loo.Point point = points.get(i).point();
      String file = Words.fileName(model.data().samples().get(row.sample()).source());
      sums.add(new Loo.Point(point.elpd() + shift, point.pLoo(), point.paretoK()), row.count());
      table.add(
          file,
          row.fish().row(),
          row.count(),
          point.elpd() + shift,
          point.pLoo(),
          point.paretoK(),
          points.get(i).draws(),
          Fingerprint.text(row.key()));
      if (points.get(i).unreliable()) {
        unreliable.add(file + " row " + row.fish().row());
        unreliableFish += row.count();
      }
    }
    Loo all = sums.build();
    int used = rough.get(0).draws();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("elpd", all.elpd().value());
    facts.put("se", all.elpd().se());
    facts.put("pLoo", all.pLoo().value());
    facts.put("pLooSe", all.pLoo().se());
    facts.put("mcse", Statistics.sd(totals) * Math.sqrt(1.0 / used + 4.0 / draws.size()));
    facts.values().removeIf(value -> value instanceof Double number && !Double.isFinite(number));
    facts.put("fish", weight);
    facts.put("draws", used);
    facts.put("subsampled", fish.subsampled());
    facts.put("unreliable", Math.round(unreliableFish));
    facts.put("unreliableRows", unreliable.stream().limit(20).toList());
    findings.fact(fact, facts);
    findings.table(tableName, table.build());
  }

  /** Does the influential and the doubtful fish again, with more draws. */
  private List<LeftOut> refine(List<DistinctFish.Row> rows, List<LeftOut> rough, int used) {
    List<Integer> again = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      if (rough.get(i).unreliable() || rough.get(i).point().pLoo() > INFLUENTIAL) {
        again.add(i);
      }
    }
    int more = Math.min(MOST_DRAWS, Math.max(4 * used, BUDGET / 2 / Math.max(1, again.size())));
    if (again.isEmpty() || used >= draws.size()) {
      return rough;
    }
    List<LeftOut> better = leaveOut(again.stream().map(rows::get).toList(), more);
    List<LeftOut> all = new ArrayList<>(rough);
    for (int i = 0; i < again.size(); i++) {
      all.set(again.get(i), better.get(i));
    }
    return all;
  }

  private List<LeftOut> leaveOut(List<DistinctFish.Row> rows, int wanted) {
    IntFunction<Point> point = model.points(draws);
    List<Point> points = new ArrayList<>();
    for (int draw : Checks.evenly(draws.size(), wanted)) {
      points.add(point.apply(draw));
    }
    List<LeftOut> all = new ArrayList<>();
    Parallel.map(
            (rows.size() + BATCH - 1) / BATCH,
            threads,
            b -> batch(rows.subList(b * BATCH, Math.min(rows.size(), (b + 1) * BATCH)), points))
        .forEach(all::addAll);
    return all;
  }

  private List<LeftOut> batch(List<DistinctFish.Row> rows, List<Point> points) {
    int[] places = new int[rows.size()];
    FishRows.Evaluator evaluator = DistinctFish.evaluator(model, rows, places);
    double[][] logs = new double[rows.size()][points.size()];
    for (int s = 0; s < points.size(); s++) {
      evaluator.moveTo(points.get(s));
      fill(evaluator, places, logs, s);
    }
    List<LeftOut> batch = new ArrayList<>();
    for (double[] log : logs) {
      batch.add(new LeftOut(Loo.point(log), log.length, Statistics.mean(log)));
    }
    return batch;
  }

  private void fill(FishRows.Evaluator evaluator, int[] places, double[][] logs, int draw) {
    for (int i = 0; i < places.length; i++) {
      logs[i][draw] =
          givenLength ? evaluator.givenLength(places[i]) : evaluator.logLikelihood(places[i]);
    }
  }
}
