package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.data.Design;
import org.otobayes.data.TableOptions;
import org.otobayes.format.analysis.SampleSource.Role;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;

/** Internal. The analysis that the files of the AgeingError R package state. */
public final class AgeingErrorFiles {
  private AgeingErrorFiles() {}

  /**
   * Readers are named reader1, reader2, ..., and each data set is a composition.
   *
   * @param specs the {@code .spc} file; without one the readers are unbiased and share a linear SD
   */
  public static Analysis read(Path data, @Nullable Path specs) {
    AgeingErrorData content = AgeingErrorData.read(data);
    List<String> notes = new ArrayList<>();
    ModelSpec stated =
        specs == null
            ? ModelSpec.of(
                List.of(), content.readers().stream().map(AgeingErrorFiles::plainReader).toList())
            : AgeingErrorSpecs.read(specs, content, notes::add);
    List<SampleSource> samples = new ArrayList<>();
    Map<String, AgeRange> tails = new HashMap<>();
    for (DataSet set : content.sets()) {
      int number = samples.size() + 1;
      String label = content.sets().size() == 1 ? "" : Integer.toString(number);
      samples.add(
          new SampleSource(
              data,
              number,
              TableOptions.DETECT,
              Design.RANDOM,
              label,
              Map.of(),
              List.of(),
              Map.of(Role.COUNT, DataSet.COUNT),
              null));
      if (!set.freeAges().equals(content.ages())) {
        tails.put(label.isEmpty() ? Analysis.EVERY_COMPOSITION : label, set.freeAges());
      }
    }
    ModelSpec model =
        ModelSpec.builder()
            .ages(content.ages())
            .readers(stated.readers())
            .tails(tails)
            .priors(stated.priors())
            .build();
    Analysis analysis = Analysis.of(data.toString(), model, samples);
    for (String note : notes) {
      analysis = analysis.withNote(note);
    }
    int youngest = content.ages().min();
    if (youngest > 0) {
      analysis =
          analysis.withNote(
              "Range_of_ages starts at %s, so readings are taken to start there too, and curves are anchored there."
                      .formatted(youngest)
                  + " AgeingError allows readings from 0, so its estimates at the youngest ages can differ.");
    }
    return specs != null
        ? analysis.withDocument(specs)
        : analysis.withNote(
            "No specifications were given (--specs), so the readers are taken to be unbiased, with"
                + " one linear SD.");
  }

  private static ReaderSpec plainReader(int number) {
    return new ReaderSpec(
        DataSet.name(number), "interval", null, null, null, false, null, AgeingErrorSpecs.SOFTEN);
  }
}
