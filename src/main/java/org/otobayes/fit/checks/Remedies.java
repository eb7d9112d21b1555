package org.otobayes.fit.checks;

import org.jspecify.annotations.Nullable;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.curve.Forms;

/** What to try when the measurements are misfitted. */
final class Remedies {
  private Remedies() {}

  static String forMeasurement(Model model, int measurement) {
    MeasurementSpec spec = model.spec().measurements().get(measurement);
    boolean length = measurement == model.structure().lengthIndex();
    boolean flexible = isFlexible(spec.mean()) && isFlexible(spec.sd());
    String smooth =
        "mean: smooth and sd: smooth for "
            + spec.column()
            + ", which let each age leave the curve.";
    if (length && !model.isKey() && model.lengthCounts().agedCompositions() > 0) {
      // Another shape for the lengths can hide the misfit and leave the bias.
      return "Use --lengths auto, so that the shape of the length frequency cannot overrule the aged fish"
          + (flexible ? "." : ", and " + smooth);
    }
    if (!flexible) {
      return model.ordersMeans()
          ? "Try another number of ages, or mean: free for " + spec.column() + "."
          : "Try " + smooth;
    }
    String groups =
        "If sexes, areas, seasons or years grow differently, name them with "
            + (model.spec().groups().bySex() ? "" : "--sex, ")
            + "--growth-by or --date.";
    if (!length) {
      return (spec.log() ? "Try" : "Try transform: log for " + spec.column() + ", or")
          + " a fit without it. "
          + groups;
    }
    return groups
        + (model.isKey()
            ? " Compare the age-length key in composition.csv, and look for misread fish in outliers.csv."
            : " Otherwise only aged fish can show whether the composition is biased.");
  }

  private static boolean isFlexible(@Nullable CurveSpec curve) {
    return curve != null && (curve.form().equals(Forms.SMOOTH) || curve.form().equals(Forms.FREE));
  }
}
