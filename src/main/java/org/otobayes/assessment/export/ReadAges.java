package org.otobayes.assessment.export;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.Quantity;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.names.QuantityId;

/** One fit's compositions as one of its readers would read them, and that reader's error. */
final class ReadAges {
  /** The most draws that a mean is taken over. */
  private static final int AVERAGED = 4000;

  final String name;

  /** The draws that a mean is taken over. */
  final int[] averaged;

  private final SavedFit fit;
  private final Structure structure;
  private final int reader;
  private final double[][] meanMatrix;

  /** By label, the proportions of the {@link #averaged} draws. */
  private final Map<String, double[][]> read = new HashMap<>();

  /** {@code named} is null for the reader with error who has the most readings. */
  ReadAges(SavedFit fit, @Nullable String named) {
    this.fit = fit;
    this.structure = fit.structure();
    List<ReaderSpec> readers = structure.spec().readers();
    List<String> names = readers.stream().map(ReaderSpec::column).toList();
    if (names.isEmpty()) {
      throw InputException.at(fit.name, "the fit has no age readings. Export it with --ages true.");
    }
    this.name =
        named != null
            ? named
            : fit.readers().stream()
                .filter(one -> names.contains(one) && !readers.get(names.indexOf(one)).isExact())
                .findFirst()
                .orElse(names.get(0));
    this.reader = names.indexOf(name);
    if (reader < 0) {
      throw InputException.at(
          "--reader",
          fit.name + " has no reader \"" + name + "\". " + Suggestions.remedy(name, names));
    }
    int ages = fit.ages.size();
    this.averaged = fit.thinned(Math.min(AVERAGED, 5_000_000 / (ages * ages)));
    this.meanMatrix = new double[ages][ages];
    for (int draw : averaged) {
      double[][] matrix = matrix(draw);
      for (int a = 0; a < ages; a++) {
        for (int r = 0; r < ages; r++) {
          meanMatrix[a][r] += matrix[a][r] / averaged.length;
        }
      }
    }
  }

  boolean isExact() {
    return structure.spec().readers().get(reader).isExact();
  }

  double[][] matrix(int draw) {
    return draw == SavedFit.MEAN ? meanMatrix : structure.errorMatrix(reader, fit.theta(draw));
  }

  /** The proportion read as each age, by age and then draw: one, or all those averaged. */
  double[][] proportions(String label, int draw) {
    return draw == SavedFit.MEAN
        ? read.computeIfAbsent(label, key -> through(label, averaged))
        : through(label, draw);
  }

  private double[][] through(String label, int... draws) {
    double[][] p = fit.columns(Quantity.PROPORTION.word(), label);
    double[][] shares = new double[p.length][draws.length];
    for (int d = 0; d < draws.length; d++) {
      double[][] matrix = matrix(draws[d]);
      for (int a = 0; a < p.length; a++) {
        for (int r = 0; r < p.length; r++) {
          shares[r][d] += p[a][draws[d]] * matrix[a][r];
        }
      }
    }
    return shares;
  }

  /** A plain {@code interval} reader's curves are the definition; any other's is fitted. */
  ErrorDefinition definition(int draw, int oldest) {
    ReaderSpec spec = structure.spec().readers().get(reader);
    if (!spec.error().equals("interval")
        || spec.gross()
        || spec.soften() > 0
        || spec.exactThrough() != null) {
      return ErrorDefinition.nearest(fit.ages, matrix(draw), oldest);
    }
    double[] mean = new double[fit.ages.size()];
    double[] sd = new double[mean.length];
    int[] draws = draw == SavedFit.MEAN ? averaged : new int[] {draw};
    for (int d : draws) {
      double[] theta = fit.theta(d);
      double[] means = structure.curve(QuantityId.mean(name).name()).values(theta);
      double[] sds = structure.curve(QuantityId.sd(name).name()).values(theta);
      for (int a = 0; a < mean.length; a++) {
        mean[a] += (means[a] + 0.5) / draws.length;
        sd[a] += sds[a] / draws.length;
      }
    }
    return ErrorDefinition.extended(fit.ages, mean, sd, oldest);
  }

  /** A sentence on how far the definition's matrix is from the reader's. */
  String difference(ErrorDefinition definition, int draw, Selection selection) {
    double[][] matrix = matrix(draw);
    double largest = -1;
    int trueAge = 0;
    int readAge = 0;
    int oldest = Math.min(fit.ages.max(), definition.means.length - 1);
    for (int age = fit.ages.min(); age <= oldest; age++) {
      double[] own = selection.binned(fit, matrix[age - fit.ages.min()]);
      double[] rebuilt = definition.row(age, selection.bins);
      for (int b = 0; b < own.length; b++) {
        if (Math.abs(own[b] - rebuilt[b]) > largest) {
          largest = Math.abs(own[b] - rebuilt[b]);
          trueAge = age;
          readAge = (int) selection.bins.edge(b);
        }
      }
    }
    return String.format(
        Locale.ROOT,
        "rebuilt by Stock Synthesis, the largest difference from the %smatrix of %s (%s error%s) is"
            + " %.4f%s.",
        draw == SavedFit.MEAN && fit.sampled() ? "posterior mean " : "",
        name,
        structure.spec().readers().get(reader).error(),
        fit.year() == null ? "" : ", " + fit.year(),
        Math.max(0, largest),
        largest < 5e-5 ? "" : ", at true age " + trueAge + " read as " + readAge);
  }
}
