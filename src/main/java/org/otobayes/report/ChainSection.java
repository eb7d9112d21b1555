package org.otobayes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otobayes.data.Facts;
import org.otobayes.data.Results;
import org.otobayes.format.DrawsFile;
import org.otobayes.math.Draws;
import org.otobayes.report.chart.Axis;
import org.otobayes.report.chart.Chart;
import org.otobayes.report.chart.Colour;
import org.otobayes.report.chart.Layer;
import org.otobayes.report.chart.Numbers;
import org.otobayes.report.chart.Panel;
import org.otobayes.report.page.Section;

/** Whether the sampler can be trusted: trace and rank plots, and the table of diagnostics. */
final class ChainSection {
  private static final int PLOTTED = 5;
  private static final int TABULATED = 20;
  private static final int MOST_CHAINS = 6;
  private static final int TRACE_POINTS = 200;
  private static final int RANK_BINS = 10;
  private static final double RHAT_EXCESS = 0.01;
  private static final double LEAST_ESS = 400;

  /** As many as {@link DrawsFile} keeps. */
  private static final int SAVED_FIGURES = 6;

  private ChainSection() {}

  static void add(Outline outline, Results results) {
    Frame summary = Frame.of(results, "summary.csv");
    if (summary.isEmpty()) {
      return;
    }
    Facts verdict = results.fact("verdict");
    List<String> failing = verdict.get("failingVariables").texts();
    List<Frame.Row> worst = worstFirst(summary, failing);
    Section section = outline.section("Convergence");
    section.paragraph(health(verdict));
    Draws draws = results.draws();
    if (draws != null) {
      section.figure(
          "Trace and rank plots, worst variables first",
          "Chains that agree make one level band on the left. On the right, each chain's draws are"
              + " counted by their rank among all draws, and should stay near the dashed line."
              + (draws.iterations() > TRACE_POINTS ? " Traces are thinned." : "")
              + (draws.chains() > MOST_CHAINS ? " The first six chains are shown." : ""),
          new Chart(panels(worst, draws), 2, 95));
    }
    Tabulation table =
        Tabulation.of(
                "Diagnostics, worst variables first",
                summary.with(worst.subList(0, Math.min(TABULATED, worst.size()))))
            .text("variable", "Variable")
            .number("mean", "Mean")
            .significant("sd", "SD", 3)
            .significant("mcse_mean", "Monte Carlo error", 2)
            .fixed("rhat", "R-hat", 3)
            .count("ess_bulk", "Bulk ESS")
            .count("ess_tail", "Tail ESS")
            .flagging(row -> failing.contains(row.text("variable")))
            .caption(
                (failing.isEmpty() ? "" : "Variables in bold fail. ")
                    + "summary.csv has all "
                    + Words.count(summary.size(), "variable")
                    + ".");
    section.table(table.build());
  }

  private static String health(Facts verdict) {

    return "The posterior is "
        + Words.count(verdict.get("chains").number(), "chain")
        + " of "
        + Words.count(verdict.get("drawsPerChain").number(), "draw")
        + ", with "
        + Words.count(verdict.get("divergences").number(), "divergence")
        + ". R-hat compares the chains with each other and should be at most 1.01. The effective"
        + " sample size (ESS) here counts independent draws, not fish, and should be at least 400.";
  }

  /** Those that fail in the verdict's order, then by how near they come to failing. */
  static List<Frame.Row> worstFirst(Frame summary, List<String> failing) {
    Map<String, Frame> variables = summary.by("variable");
    List<Frame.Row> rows = new ArrayList<>();
    for (String name : failing) {
      Frame failed = variables.remove(name);
      if (failed != null) {
        rows.add(failed.first());
      }
    }
    List<Frame.Row> others = new ArrayList<>();
    for (Frame passed : variables.values()) {
      if (!Double.isNaN(nearness(passed.first()))) {
        others.add(passed.first());
      }
    }
    others.sort((a, b) -> Double.compare(nearness(b), nearness(a)));
    rows.addAll(others);
    return rows;
  }

  private static double nearness(Frame.Row row) {
    double ess = Math.min(row.number("ess_bulk"), row.number("ess_tail"));
    return Math.max((row.number("rhat") - 1) / RHAT_EXCESS, LEAST_ESS / ess);
  }

  private static List<Panel> panels(List<Frame.Row> worst, Draws draws) {
    List<Panel> panels = new ArrayList<>();
    Set<Double> seen = new HashSet<>();
    for (Frame.Row row : worst) {
      String name = row.text("variable");
      // A curve at its first age is its parameter again, and a multiple of one has the same ESS.
      if (panels.size() < 2 * PLOTTED && draws.has(name) && seen.add(row.number("ess_bulk"))) {
        double[] values = draws.column(name);
        for (int i = 0; i < values.length; i++) {
          values[i] = asSaved(values[i]);
        }
        panels.add(trace(name, values, draws.chains()));
        String figures =
            "R-hat "
                + Numbers.fixed(row.number("rhat"), 3)
                + ", ESS "
                + Numbers.count(Math.min(row.number("ess_bulk"), row.number("ess_tail")));
        panels.add(ranks(Double.isNaN(row.number("rhat")) ? "" : figures, values, draws.chains()));
      }
    }
    return panels;
  }

  /** A draw as draws.csv holds it, so that a rebuilt report has the same ties and so ranks. */
  private static double asSaved(double value) {
    double size = Math.abs(value);
    if (!(size > 1e-290 && size < 1e290)) {
      return size <= 1e-290 ? 0 : value;
    }
    double scale = Math.pow(10, Math.max(0, SAVED_FIGURES - 1 - Math.floor(Math.log10(size))));
    return Math.copySign(Math.floor(size * scale + 0.5) / scale, value);
  }

  private static Panel trace(String name, double[] values, int chains) {
    int iterations = values.length / chains;
    int step = (iterations + TRACE_POINTS - 1) / TRACE_POINTS;
    List<Layer> layers = new ArrayList<>();
    for (int chain = 0; chain < Math.min(chains, MOST_CHAINS); chain++) {
      double[] x = new double[iterations / step];
      double[] y = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        x[i] = (i + 1) * step;
        y[i] = values[chain * iterations + (i + 1) * step - 1];
      }
      layers.add(Layer.line(Colour.cycle(chain), x, y).faint());
    }
    return new Panel(name, Axis.of("Draw").fromZero(), Axis.of("Value"), layers);
  }

  private static Panel ranks(String title, double[] values, int chains) {
    double[][] counts = rankCounts(values, chains);
    double even = (double) values.length / chains / RANK_BINS;
    List<Layer> layers = new ArrayList<>(List.of(Layer.guide(even, 0)));
    for (int chain = 0; chain < Math.min(chains, MOST_CHAINS); chain++) {
      double[] x = new double[2 * RANK_BINS];
      double[] y = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        int edge = (i + 1) / 2;
        x[i] = 100.0 * edge / RANK_BINS;
        y[i] = counts[chain][i / 2];
      }
      layers.add(Layer.line(Colour.cycle(chain), x, y).named("Chain " + (chain + 1)));
    }
    Axis tally = Axis.of("Draws").including(0, 1.6 * even);
    return new Panel(title, Axis.of("Rank among all draws (%)"), tally, layers);
  }

  /** For each chain, its draws in each tenth of the pooled draws. */
  static double[][] rankCounts(double[] values, int chains) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[][] counts = new double[chains][RANK_BINS];
    int iterations = values.length / chains;
    for (int i = 0; i < values.length; i++) {
      int bin = 0;
      while (bin < RANK_BINS - 1
          && values[i] >= sorted[(int) ((bin + 1L) * sorted.length / RANK_BINS)]) {
        bin++;
      }
      counts[i / iterations][bin]++;
    }
    return counts;
  }
}
