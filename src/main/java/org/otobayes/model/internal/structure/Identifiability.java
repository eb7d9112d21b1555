package org.otobayes.model.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otobayes.data.Design;
import org.otobayes.data.FishData;
import org.otobayes.data.Sample;
import org.otobayes.error.InputException;
import org.otobayes.model.Model;

/** Refuses designs that cannot answer what is asked of them, and notes those that barely can. */
public final class Identifiability {
  private Identifiability() {}

  /** The checks that need no model. */
  public static void requireRandomSample(FishData data) {
    for (Sample sample : data.samples()) {
      if (sample.fish().isEmpty()) {
        throw InputException.at(
            sample.source(),
            "the sample has no fish with a measurement or a reading. Check its columns and filter.");
      }
    }
    if (data.samples().stream().noneMatch(sample -> sample.design() == Design.RANDOM)) {
      throw new InputException(
          "this design cannot identify the age composition p: no sample is random. Fish chosen by"
              + " length (length-stratified) or by age (random-at-age) show how age and size are"
              + " related, but not how common each is. Add a random sample of lengths. If the aged"
              + " fish are part of a random sample, put all of it in one table with design: random.");
    }
  }

  /** Checks the readers, and returns what the user should know about the design. */
  public static List<String> check(Model model, Observations rows) {
    List<String> notes = new ArrayList<>(new ReaderLinks(model, rows).check());
    List<Sample> samples = model.data().samples();
    for (int c = 0; c < model.compositions().size(); c++) {
      int composition = c;
      if (IntStream.range(0, samples.size())
          .filter(s -> rows.compositionOf(s) == composition)
          .allMatch(s -> samples.get(s).design() == Design.LENGTH_STRATIFIED)) {
        notes.add(
            "Composition \""
                + model.compositions().get(c).label()
                + "\" has only length-stratified"
                + " samples, which cannot identify it. They inform growth and reading error; do not"
                + " use its proportions.");
      }
    }
    if (model.ordersMeans()) {
      notes.add(
          "No aged fish show growth, so the ages rest on the modes of the measurements, kept in order of"
              + " size. The youngest mode is taken to be age "
              + model.ages().min()
              + ".");
    }
    return notes;
  }
}
