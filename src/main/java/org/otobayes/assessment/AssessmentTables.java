package org.otobayes.assessment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.otobayes.assessment.Approximations.Misfit;
import org.otobayes.assessment.raising.Effort;
import org.otobayes.data.ResultTable;
import org.otobayes.data.internal.Rows;
import org.otobayes.fit.Estimate;
import org.otobayes.fit.FitTables;
import org.otobayes.fit.FitTables.CompositionRow;
import org.otobayes.math.Draws;
import org.otobayes.math.Streams;
import org.otobayes.model.Model;

/** The result tables of an {@link Assessment}. */
public final class AssessmentTables {
  private static final double NONE = Double.NaN;

  private final Assessment assessment;
  private final Model model;
  private final Map<String, Precision> raised = new LinkedHashMap<>();
  private final Map<String, Precision> unraised = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final ResultTable.Builder sizes =
      ResultTable.withColumns(
          "composition",
          "fish",
          "hauls",
          "strata",
          "effective_n",
          "effective_n_francis",
          "mean_age",
          "mean_age_sd",
          "design_effect",
          "design_effect_francis");
  private final ResultTable.Builder covariances =
      ResultTable.withColumns(
          "composition", "age", "other_age", "covariance", "correlation", "log_covariance");
  private final ResultTable.Builder parameters =
      ResultTable.withColumns("composition", "age", "dirichlet_alpha", "log_mean", "log_sd");
  private final ResultTable.Builder misfits =
      ResultTable.withColumns(
          "composition", "family", "distance", "worst_age", "worst_distance", "mean_age_sd_ratio");

  private record Precision(double size, double francis, double meanAge, double meanAgeSd) {}

  /** Measures the spread of every composition. */
  public AssessmentTables(Assessment assessment) {
    this.assessment = assessment;
    this.model = assessment.fit().model();
    for (int c = 0; c < assessment.efforts().size(); c++) {
      Effort effort = assessment.efforts().get(c);
      String label = model.compositions().get(c).label();
      Precision own = precision(c, Quantity.PROPORTION);
      boolean designed = effort.raised() && assessment.differsFromFit();
      Precision plain = designed ? precision(c, Quantity.UNRAISED) : own;
      raised.put(label, own);
      unraised.put(label, plain);
      sizes.add(
          label,
          Math.round(effort.fish()),
          effort.hauls() > 0 ? effort.hauls() : "",
          effort.strata() > 0 ? effort.strata() : "",
          own.size(),
          own.francis(),
          own.meanAge(),
          own.meanAgeSd(),
          designed ? plain.size() / own.size() : NONE,
          designed ? plain.francis() / own.francis() : NONE);
      if (designed) {
        notes.add(note(label, effort, own.size(), plain.size()));
      }
    }
  }

  private String note(String label, Effort effort, double size, double plainSize) {
    return (assessment.efforts().size() == 1 ? "The composition" : "Composition " + label)
        + " is raised from "
        + Math.round(effort.fish())
        + " fish"
        + (effort.hauls() > 1 ? " in " + effort.hauls() + " hauls" : "")
        + (effort.strata() > 1 ? " in " + effort.strata() + " strata" : "")
        + (effort.weighted() ? ", by their raising factors." : ", all counting equally.")
        + (Double.isFinite(plainSize / size)
            ? String.format(
                Locale.ROOT,
                " The design effect is %.2f and the effective sample size %.0f.",
                plainSize / size,
                size)
            : "");
  }

  private Precision precision(int c, Quantity quantity) {
    int ages = model.ages().size();
    List<String> names = assessment.parts().get(c).names(model, Quantity.PROPORTION);
    Draws draws = assessment.draws();
    if (draws == null) {
      double[] values = new double[ages];
      double[] variances = new double[ages];
      double meanAge = 0;
      for (int a = 0; a < ages; a++) {
        Estimate estimate = assessment.estimate(quantity.beside(names.get(a)));
        values[a] = estimate.value();
        variances[a] =
            estimate.status() == Estimate.Status.BOUNDARY ? 0 : Math.pow(estimate.se(), 2);
        meanAge += (model.ages().min() + a) * values[a];
      }
      return new Precision(Spread.effectiveSize(values, variances), NONE, meanAge, NONE);
    }
    double[][] proportions = new double[ages][];
    for (int a = 0; a < ages; a++) {
      proportions[a] = draws.column(quantity.beside(names.get(a)));
    }
    Spread spread = new Spread(proportions, model.ages().min());
    if (quantity == Quantity.PROPORTION && Double.isFinite(spread.effectiveSize())) {
      approximate(c, new Approximations(proportions, spread));
    }
    return new Precision(
        spread.effectiveSize(), spread.francisSize(), spread.meanAge(), spread.meanAgeSd());
  }

  private void approximate(int c, Approximations fitted) {
    String label = model.compositions().get(c).label();
    int youngest = model.ages().min();
    double[][] covariance = fitted.covariance;
    for (int a = 0; a < covariance.length; a++) {
      double logSd = Math.sqrt(fitted.logCovariance[a][a]);
      parameters.add(label, youngest + a, fitted.dirichlet[a], fitted.logMean[a], logSd);
      for (int b = 0; b < covariance.length; b++) {
        covariances.add(
            label,
            youngest + a,
            youngest + b,
            covariance[a][b],
            covariance[a][b] / Math.sqrt(covariance[a][a] * covariance[b][b]),
            fitted.logCovariance[a][b]);
      }
    }
    UniformRandomProvider random = Streams.of(Streams.derive(assessment.seed(), -1), c);
    addMisfit(label, "dirichlet", fitted.dirichletMisfit(random));
    addMisfit(label, "logistic-normal", fitted.logisticNormalMisfit(random));
  }

  private void addMisfit(String label, String family, Misfit misfit) {
    misfits.add(
        label,
        family,
        misfit.distance(),
        model.ages().min() + misfit.worstAge(),
        misfit.worstDistance(),
        misfit.meanAgeSdRatio());
  }

  /** The tables by file name, {@code composition.csv} first. */
  public Map<String, ResultTable> all() {
    Map<String, ResultTable> tables = new LinkedHashMap<>();
    tables.put("composition.csv", composition());
    tables.put("effective-size.csv", sizes.build());
    if (assessment.draws() != null) {
      tables.put("covariance.csv", covariances.build());
      tables.put("approximations.csv", parameters.build());
      tables.put("approximation-fit.csv", misfits.build());
    }
    putUnlessEmpty(tables, "composition-total.csv", totals());
    putUnlessEmpty(tables, "catch-at-age.csv", catchAtAge());
    putUnlessEmpty(tables, "landings.csv", LandingTable.of(assessment.frame(), model.data()));
    IndexTables.addTo(tables, assessment);
    return tables;
  }

  private static void putUnlessEmpty(
      Map<String, ResultTable> tables, String file, ResultTable table) {
    if (Rows.any(table)) {
      tables.put(file, table);
    }
  }

  /** A sentence on each composition that is raised, or one on them all if they are many. */
  public List<String> notes() {
    return notes.size() <= RaisingNotes.MOST_APART
        ? List.copyOf(notes)
        : List.of(
            notes.size()
                + " compositions are raised. effective-size.csv has their hauls, design effects and effective sample sizes.");
  }

  private ResultTable composition() {
    List<String> columns =
        new ArrayList<>(
            List.of("composition", "age", "mean", "sd", "q5", "q50", "q95", "ml", "ml_se"));
    columns.addAll(List.of("effective_n", "effective_n_francis"));
    if (assessment.raised()) {
      columns.addAll(List.of("design_effect", "unraised_mean", "unraised_sd", "unraised_ml"));
    }
    ResultTable.Builder table = ResultTable.withColumns(columns);
    Precision unknown = new Precision(NONE, NONE, NONE, NONE);
    for (CompositionRow row : FitTables.compositionRows(model)) {
      Precision own = raised.getOrDefault(row.composition(), unknown);
      List<Object> cells = new ArrayList<>(List.of(row.composition(), row.age()));
      cells.addAll(assessment.posterior(row.variable()));
      Estimate ml = assessment.estimate(row.variable());
      cells.addAll(List.of(ml.value(), ml.se(), own.size(), own.francis()));
      if (assessment.raised()) {
        String plain = Quantity.UNRAISED.beside(row.variable());
        boolean designed = assessment.estimates().containsKey(plain);
        cells.add(
            designed ? unraised.getOrDefault(row.composition(), own).size() / own.size() : NONE);
        cells.addAll(assessment.posterior(plain).subList(0, 2));
        cells.add(assessment.estimate(plain).value());
      }
      table.add(cells.toArray());
    }
    return table.build();
  }

  private ResultTable catchAtAge() {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "composition", "quantity", "age", "mean", "sd", "q5", "q50", "q95", "ml");
    for (Quantity quantity : List.of(Quantity.NUMBERS, Quantity.LENGTH, Quantity.WEIGHT)) {
      for (Part part : assessment.parts()) {
        addAges(table, List.of(part.label(), quantity.word()), part.names(model, quantity));
      }
    }
    return table.build();
  }

  private ResultTable totals() {
    ResultTable.Builder table =
        ResultTable.withColumns("composition", "age", "mean", "sd", "q5", "q50", "q95", "ml");
    for (Part part : assessment.parts()) {
      if (part.isTotal()) {
        addAges(table, List.of(part.label()), part.names(model, Quantity.PROPORTION));
      }
    }
    return table.build();
  }

  private void addAges(ResultTable.Builder table, List<Object> key, List<String> names) {
    List<Object> ages = Part.ages(model);
    for (int a = 0; a < ages.size(); a++) {
      String name = names.get(a);
      if (assessment.summaries().containsKey(name) || assessment.estimates().containsKey(name)) {
        List<Object> cells = new ArrayList<>(key);
        cells.add(ages.get(a));
        cells.addAll(assessment.posterior(name));
        cells.add(assessment.estimate(name).value());
        table.add(cells.toArray());
      }
    }
  }
}
