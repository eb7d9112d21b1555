package org.otobayes.fit.ageing;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.ResultTable;
import org.otobayes.diagnostics.Summary;
import org.otobayes.fit.Estimate;
import org.otobayes.fit.Fit;
import org.otobayes.fit.Posterior;
import org.otobayes.math.Matrices;
import org.otobayes.math.Normal;
import org.otobayes.math.Statistics;
import org.otobayes.model.Model;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Space;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.optim.Curvature;

/**
 * Each reader's expected age, SD and CV at age, with 90% posterior intervals or, for ML alone, 95%
 * Wald intervals.
 *
 * <p>They are the reader's curves where those are in years. An exponential reader's SD, and both
 * figures of a known matrix, are the moments of the matrix's rows.
 */
public final class ReaderCurves {
  /**
   * Stock Synthesis counts age from the start of the year, so its unbiased reader is this older.
   */
  private static final double MID_YEAR = 0.5;

  private static final double STEP = 1e-5;

  private record Band(double value, double lower, double upper) {
    static Band known(double value) {
      return new Band(value, Double.NaN, Double.NaN);
    }
  }

  private final Fit fit;
  private final Model model;
  private final ReaderMatrices matrices;
  private final Map<String, Band> variables = new HashMap<>();
  private double @Nullable [][] covariance;

  private ReaderCurves(Fit fit, ReaderMatrices matrices) {
    this.fit = fit;
    this.model = fit.model();
    this.matrices = matrices;
    Posterior posterior = fit.posterior();
    if (posterior == null) {
      for (Estimate e : fit.ml().estimates()) {
        variables.put(e.variable(), new Band(e.value(), e.lower(), e.upper()));
      }
    } else {
      for (Summary s : posterior.summaries()) {
        variables.put(
            s.variable(),
            s.isConstant() ? Band.known(s.q50()) : new Band(s.mean(), s.q5(), s.q95()));
      }
    }
  }

  /** The content of {@code reader-errors.csv}, for the readers who are not exact. */
  public static ResultTable table(Fit fit, ReaderMatrices matrices) {
    ResultTable.Builder table =
        ResultTable.withColumns(
            "reader",
            "age",
            "expected_age",
            "expected_age_lower",
            "expected_age_upper",
            "expected_age_ss",
            "sd",
            "sd_lower",
            "sd_upper",
            "cv",
            "cv_lower",
            "cv_upper",
            "level",
            "matrix_mean",
            "matrix_sd",
            "p_correct");
    ReaderCurves curves = new ReaderCurves(fit, matrices);
    for (int reader : matrices.erring()) {
      curves.addRows(table, reader);
    }
    return table.build();
  }

  private void addRows(ResultTable.Builder table, int reader) {
    ReaderSpec spec = model.spec().readers().get(reader);
    Band[] rowSds = spec.error().equals("exponential") ? rowSds(reader) : null;
    for (int a = 0; a < model.ages().size(); a++) {
      int age = model.ages().min() + a;
      double[] row = matrices.all()[reader][a];
      RowMoments moments = RowMoments.of(row);
      Band mean = Band.known(model.ages().min() + moments.mean());
      Band sd = Band.known(moments.sd());
      if (spec.matrix() == null && (spec.exactThrough() == null || age > spec.exactThrough())) {
        mean = variable(QuantityId.mean(spec.column()).at(age).name());
        sd = rowSds == null ? variable(QuantityId.sd(spec.column()).at(age).name()) : rowSds[a];
      }
      double base = Math.max(age, 1);
      table.add(
          spec.column(),
          age,
          mean.value,
          mean.lower,
          mean.upper,
          mean.value + MID_YEAR,
          sd.value,
          sd.lower,
          sd.upper,
          sd.value / base,
          sd.lower / base,
          sd.upper / base,
          fit.posterior() == null ? 0.95 : 0.9,
          model.ages().min() + moments.mean(),
          moments.sd(),
          row[a]);
    }
  }

  private Band variable(String name) {
    return Objects.requireNonNull(variables.get(name), name);
  }

  private Band[] rowSds(int reader) {
    if (fit.posterior() == null) {
      return byDeltaMethod(reader);
    }
    Band[] bands = new Band[model.ages().size()];
    for (int a = 0; a < bands.length; a++) {
      double[] draws = matrices.sdDraws(reader, a);
      double[] ends = Statistics.quantiles(draws, 0.05, 0.95);
      bands[a] = new Band(Statistics.mean(draws), ends[0], ends[1]);
    }
    return bands;
  }

  /** Intervals formed on the log of the SD. */
  private Band[] byDeltaMethod(int reader) {
    Space space = model.likelihood();
    double[] position = space.position(FitPoints.centre(fit));
    if (covariance == null) {
      covariance = Curvature.at(space.density(false), position).covariance();
    }
    int ages = model.ages().size();
    double[][] slopes = new double[ages][position.length];
    for (int i = 0; i < position.length; i++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] moved = position.clone();
        moved[i] += sign * STEP;
        double[][] matrix = model.structure().errorMatrix(reader, space.point(moved).theta());
        for (int a = 0; a < ages; a++) {
          slopes[a][i] += sign * RowMoments.of(matrix[a]).sd() / (2 * STEP);
        }
      }
    }
    Band[] bands = new Band[ages];
    for (int a = 0; a < ages; a++) {
      double sd = matrices.sdDraws(reader, a)[0];
      double se = Math.sqrt(Matrices.dot(slopes[a], Matrices.multiply(covariance, slopes[a])));
      double factor = Math.exp(Normal.quantile(0.975) * se / sd);
      bands[a] =
          se > 0 && fit.ml().converged() ? new Band(sd, sd / factor, sd * factor) : Band.known(sd);
    }
    return bands;
  }
}
