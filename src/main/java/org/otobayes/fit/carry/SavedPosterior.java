package org.otobayes.fit.carry;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.otobayes.fit.Posterior;
import org.otobayes.model.Model;

/**
 * Internal. What a fit hands on to a later analysis.
 *
 * @param converged whether the fit, and every fit carried into it, passed its checks
 * @param dataChecksum the fingerprint of its fish
 * @param snapshots the fit's own, then those of earlier fits that know of a measurement or a reader
 *     which has been absent since
 */
public record SavedPosterior(boolean converged, String dataChecksum, List<Snapshot> snapshots) {
  /** Copies the list. */
  public SavedPosterior {
    snapshots = List.copyOf(snapshots);
  }

  /** Summarises a fit. */
  public static SavedPosterior of(Model model, Posterior posterior, String dataChecksum) {
    return new SavedPosterior(
        posterior.verdict().passed(), dataChecksum, List.of(Snapshot.of(model, posterior.draws())));
  }

  /** This posterior after one step of drift. */
  public SavedPosterior widened(Drift drift) {
    return new SavedPosterior(
        converged, dataChecksum, snapshots.stream().map(drift::widen).toList());
  }

  /** This posterior, with any failure of its prior, and what that knows of columns it lacks. */
  public SavedPosterior keeping(SavedPosterior earlier) {
    List<Snapshot> kept = new ArrayList<>(snapshots);
    Set<String> known = new HashSet<>();
    snapshots.forEach(snapshot -> known.addAll(snapshot.columns()));
    for (Snapshot snapshot : earlier.snapshots) {
      if (known.addAll(snapshot.columns())) {
        kept.add(snapshot);
      }
    }
    return new SavedPosterior(converged && earlier.converged, dataChecksum, kept);
  }
}
