package org.otobayes.results.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Note;
import org.otobayes.data.Results;
import org.otobayes.fit.carry.SavedPosterior;
import org.otobayes.format.Document;
import org.otobayes.format.PriorFile;

/**
 * What an analysis remembers of the earlier posterior that is its prior.
 *
 * @param posterior that posterior, after drift
 * @param facts where it came from, for {@code fit.json}
 * @param notes what became of it, and reasons to doubt it, such as that its fit did not converge
 */
public record Carried(SavedPosterior posterior, Map<String, Object> facts, List<Note> notes) {
  /**
   * The results with the warnings, a record of what was carried, and a prior file that still holds
   * the measurements and readers which this analysis lacks.
   */
  public Results addTo(Results fitted) {
    Results results = fitted.withFact("carried", facts).withNotes(notes);
    Map<String, Object> own = results.documents().get(PriorFile.NAME);
    if (own == null) {
      return results;
    }
    SavedPosterior saved = PriorFile.parse(Document.of(own, PriorFile.NAME, Path.of("")));
    return results.withDocument(PriorFile.NAME, PriorFile.toMap(saved.keeping(posterior)));
  }
}
