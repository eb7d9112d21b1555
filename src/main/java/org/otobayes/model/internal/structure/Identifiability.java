package org.otobayes.model.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otobayes.data.Design;
import org.otobayes.data.FishData;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;

/** Refuses designs that cannot answer what is asked of them, and notes those that barely can. */
public final class Identifiability {
  private Identifiability() {}

  /** The checks that need no model. */
  public static void requireRandomSample(FishData data, boolean pooled) {
    for (Sample sample : data.samples()) {
      if (sample.fish().isEmpty() && !(pooled && borrows(sample, data))) {
        throw InputException.at(
            sample.source(),
            "the sample has no fish with a measurement or a reading. Check its columns and filter.");
      }
    }
    if (data.samples().stream()
        .noneMatch(sample -> sample.design() == Design.RANDOM && !sample.fish().isEmpty())) {
      throw new InputException(
          "this design cannot identify the age composition p: no sample is random. Fish chosen by"
              + " length (length-stratified) or by age (random-at-age) show how age and size are"
              + " related, but not how common each is. Add a random sample of lengths. If the aged"
              + " fish are part of a random sample, put all of it in one table with design: random.");
    }
  }

  private static boolean borrows(Sample empty, FishData data) {
    return empty.design() == Design.RANDOM
        && data.samples().stream()
            .anyMatch(
                other ->
                    other.year().equals(empty.year())
                        && other.design() == Design.RANDOM
                        && !other.fish().isEmpty());
  }

  /** Checks the readers, and returns what the user should know about the design. */
  public static List<String> check(Model model, Observations rows) {
    List<String> notes = new ArrayList<>(new ReaderLinks(model, rows).check());
    List<Sample> samples = model.data().samples();
    List<String> empty = new ArrayList<>();
    List<String> unseen = new ArrayList<>();
    for (int c = 0; c < model.compositions().size(); c++) {
      int index = c;
      Composition composition = model.compositions().get(c);
      List<Sample> own =
          IntStream.range(0, samples.size())
              .filter(s -> model.compositionsOf(s).contains(index))
              .mapToObj(samples::get)
              .toList();
      if (own.stream().allMatch(sample -> sample.design() == Design.LENGTH_STRATIFIED)) {
        notes.add(
            "Composition \""
                + composition.label()
                + "\" has only length-stratified"
                + " samples, which cannot identify it. They inform growth and reading error; do not"
                + " use its proportions.");
      } else if (own.stream().allMatch(sample -> sample.fish().isEmpty())) {
        empty.add(composition.label());
      } else if (composition.sex() != Sex.UNSEXED
          && own.stream()
              .flatMap(sample -> sample.fish().stream())
              .noneMatch(fish -> fish.traits().sex() == composition.sex())) {
        unseen.add(composition.label());
      }
    }
    if (!empty.isEmpty()) {
      notes.add(
          "No fish were sampled in "
              + Words.some(empty)
              + ". The proportions there are borrowed from the other groups of the year.");
    }
    if (!unseen.isEmpty()) {
      notes.add(
          "No fish was recorded as of the sex of "
              + Words.some(unseen)
              + ". The proportions there rest on the other sex, on any unsexed fish and on the prior.");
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
