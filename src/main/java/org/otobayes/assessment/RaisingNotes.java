package org.otobayes.assessment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.otobayes.assessment.Targets.Share;
import org.otobayes.assessment.raising.Effort;
import org.otobayes.assessment.raising.LonelyStrata;
import org.otobayes.data.Note;
import org.otobayes.data.Note.Kind;
import org.otobayes.data.SamplingFrame;
import org.otobayes.data.SamplingFrame.Tow;
import org.otobayes.error.internal.Words;
import org.otobayes.model.Model;

/** What the user should know of the hauls and catches behind a raising. */
final class RaisingNotes {
  /** The most compositions that each get a sentence of their own. */
  static final int MOST_APART = 3;

  private static final int FEW_HAULS = 10;

  /** The share of an index in one haul at which the others say little of its error. */
  private static final double DOMINANT = 0.5;

  final List<Note> all = new ArrayList<>();

  private final Model model;
  private final List<Effort> efforts;

  RaisingNotes(Model model, List<Effort> efforts) {
    this.model = model;
    this.efforts = efforts;
  }

  void noWeights(int c) {
    warn(
        Kind.CATCH,
        c,
        "The catch%s is a weight, but its randomly sampled fish have no weights, so there are no"
            + " numbers at age. Name a bodyWeight column, or give lengthWeight and a length.");
  }

  void divided(List<Share> shares) {
    if (shares.stream().anyMatch(share -> share.members().size() > 1)) {
      all.add(
          Kind.CATCH.note(
              "Compositions that share a catch divide it by their shares of the randomly sampled"
                  + " fish, as raised. If they were not sampled in proportion to their catches,"
                  + " give each its own catch, or give raising factors."));
    }
  }

  void fewHauls() {
    List<Integer> few =
        IntStream.range(0, efforts.size())
            .filter(c -> efforts.get(c).hauls() > 0 && efforts.get(c).hauls() < FEW_HAULS)
            .boxed()
            .toList();
    if (few.size() <= MOST_APART) {
      few.forEach(this::fewHauls);
      return;
    }
    all.add(
        Kind.RAISING.warning(
            ("%s compositions come from fewer than %s hauls each (%s), too few to measure the"
                    + " variation between hauls well. Their intervals may be too narrow.")
                .formatted(
                    few.size(),
                    FEW_HAULS,
                    Words.some(
                        few.stream().map(c -> model.compositions().get(c).label()).toList(), 10))));
  }

  private void fewHauls(int c) {
    int hauls = efforts.get(c).hauls();
    if (hauls == 1) {
      warn(
          Kind.RAISING,
          c,
          "The fish%s come from only one haul. Variation between hauls cannot be measured, so the"
              + " intervals describe that haul alone.");
    } else {
      warn(
          Kind.RAISING,
          c,
          "The fish%s come from only "
              + hauls
              + " hauls, too few to measure the variation between hauls well. The intervals may be"
              + " too narrow.");
    }
  }

  void lonelyStrata(int c, LonelyStrata strata) {
    List<String> lonely = strata.names();
    if (efforts.get(c).hauls() > 1 && !lonely.isEmpty()) {
      boolean one = lonely.size() == 1;
      warn(
          Kind.RAISING,
          c,
          (one ? "Stratum " : "Strata ")
              + Words.some(lonely, 10).replace("%", "%%")
              + (one ? "%s has only one haul." : "%s have only one haul each.")
              + (strata.borrow()
                  ? " The fish of such a haul are resampled, and the variance between hauls is"
                      + " borrowed from the other strata."
                  : " Such a haul's variance is taken from its difference from the whole"
                      + " composition, which errs on the wide side.")
              + " To avoid this, merge the stratum with a similar one.");
    }
  }

  void survey(SamplingFrame frame) {
    long lonely = frame.haulsByStratum().values().stream().filter(hauls -> hauls == 1).count();
    if (lonely > 0) {
      all.add(
          Kind.RAISING.note(
              (lonely == 1 ? "1 stratum has" : lonely + " strata have")
                  + " only one haul. Such hauls are resampled together, as if from one stratum,"
                  + " which errs on the wide side."));
    }
    for (int g = 0; g < frame.groups().size(); g++) {
      int group = g;
      List<Tow> hauls = frame.hauls().stream().filter(tow -> tow.group() == group).toList();
      double index = hauls.stream().mapToDouble(Tow::raised).sum();
      String label = frame.groups().get(g).label();
      for (Tow tow : hauls) {
        if (tow.raised() > DOMINANT * index && hauls.size() >= FEW_HAULS) {
          all.add(
              Kind.CATCH.warning(
                  String.format(
                      Locale.ROOT,
                      "Haul %s makes up %.0f%% of the index%s, so the index and its interval are"
                          + " rough. Check that haul's catch and effort.",
                      tow.name(),
                      100 * tow.raised() / index,
                      label.isEmpty() ? "" : " of " + label)));
        }
      }
    }
  }

  /** {@code text} has one place for the composition's name. */
  private void warn(Kind kind, int c, String text) {
    String label = model.compositions().get(c).label();
    String of = efforts.size() == 1 ? "" : " of composition " + label;
    all.add(kind.warning(text.formatted(of)).about(label));
  }
}
