package org.otobayes.results.internal;

import java.util.List;
import java.util.Map;
import org.otobayes.assessment.Quantity;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.Results;
import org.otobayes.fit.Fit;
import org.otobayes.fit.ageing.JointAges;
import org.otobayes.fit.ageing.Profiles;
import org.otobayes.model.internal.names.QuantityId;

/** Adds to a maximum-likelihood fit's results what is worked out only on request. */
public final class MlResults {
  public static final String PROFILE = "ml-profile.csv";
  public static final String JOINT = "joint-ml.csv";

  private MlResults() {}

  /** Adds profile-likelihood intervals of the variables that match; no patterns means all. */
  public static Results withProfiles(Results results, Fit fit, List<String> patterns, int threads) {
    if (fit.ml().point() == null) {
      return results;
    }
    Profiles profiles = Profiles.of(fit, patterns, threads);
    List<String> saved = results.table("ml.csv").texts("variable");
    return results
        .withTable(PROFILE, profiles.table(name -> beforeRaising(name, saved)))
        .withNotes(Kind.MAXIMUM_LIKELIHOOD.warnings(profiles.warnings()));
  }

  /** Adds the joint estimates of errors and ages, whose failure fails the verdict. */
  public static Results withJointAges(Results results, JointAges ages) {
    Results all =
        results
            .withTable(JOINT, ages.estimatesTable())
            .withTable("joint-ages.csv", ages.agesTable());
    String failure = "NOT CONVERGED: the joint search for ages and errors did not settle.";
    return ages.converged()
        ? all
        : all.withNote(Kind.NOT_CONVERGED.warning(failure))
            .withFact("verdict", Map.of("passed", false, "headline", failure));
  }

  /**
   * The likelihood knows nothing of hauls, so a raised proportion's profile is its unraised one's.
   */
  private static String beforeRaising(String variable, List<String> saved) {
    String unraised =
        QuantityId.parse(variable).isProportion() ? Quantity.UNRAISED.beside(variable) : variable;
    return saved.contains(unraised) ? unraised : variable;
  }
}
