package org.otobayes.model.internal.structure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.otobayes.data.Reading;
import org.otobayes.error.InputException;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.Parameter.Source;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Slot.Part;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.curve.ReaderEffect;

/** Which readers read the same fish, and so whether their bias and precision can be estimated. */
final class ReaderLinks {
  private final Model model;
  private final List<ReaderSpec> readers;

  /** The readers who read any fish. */
  private final BitSet used = new BitSet();

  /** The readers who read a fish that has another reading. */
  private final BitSet checked = new BitSet();

  /** For each reader, those who read any of the same fish. */
  private final List<BitSet> partners = new ArrayList<>();

  ReaderLinks(Model model, Observations rows) {
    this.model = model;
    this.readers = model.spec().readers();
    readers.forEach(reader -> partners.add(new BitSet()));
    for (int row = 0; row < rows.size(); row++) {
      List<Reading> readings = rows.row(row).readings();
      for (Reading reading : readings) {
        used.set(reading.reader());
        if (readings.size() > 1) {
          checked.set(reading.reader());
          for (Reading other : readings) {
            partners.get(reading.reader()).set(other.reader());
          }
        }
      }
    }
  }

  /** Refuses what no reader can tell, and returns a note on what only some cannot. */
  List<String> check() {
    BitSet adrift = withoutAnchor();
    if (!used.isEmpty() && adrift.equals(used)) {
      throw new InputException(
          "bias cannot be identified: every reader ("
              + names(used)
              + ") has a bias to estimate and no fish is of known age, so all could be out by the"
              + " same amount. Give the most trusted reader mean: unbiased (bias option 0 in a"
              + " .spc file), or add known ages as a reader with error: exact.");
    }
    BitSet unchecked = those(this::hasUnknownPrecision);
    if (checked.isEmpty() && !unchecked.isEmpty()) {
      throw new InputException(
          "reading error cannot be estimated: no fish was read twice, and nothing else gives the"
              + " precision of "
              + names(unchecked)
              + ". Add second readings, give the reader a known matrix, declare a prior on its sd"
              + " or carry one with --prior-from, or set error: exact.");
    }
    List<String> notes = new ArrayList<>();
    if (!adrift.isEmpty()) {
      notes.add(
          "No fish links "
              + names(adrift)
              + " to an unbiased reader or to known ages, so the readings cannot identify that"
              + " bias. It rests on the priors and on what the samples have in common. Have an"
              + " unbiased reader read some of the same fish.");
    }
    if (!unchecked.isEmpty()) {
      notes.add(
          "No fish read by "
              + names(unchecked)
              + " was read again, so that precision rests mostly on the default prior. Share a"
              + " checked reader's sd with sameAs, or declare a prior.");
    }
    return notes;
  }

  /** The biased readers whom no chain of shared fish or shared means ties to an unbiased one. */
  private BitSet withoutAnchor() {
    BitSet adrift = those(this::hasFreeBias);
    for (int before = -1; before != adrift.cardinality(); ) {
      before = adrift.cardinality();
      for (int anchor : those(reader -> !adrift.get(reader)).stream().toArray()) {
        adrift.andNot(partners.get(anchor));
        adrift.andNot(those(reader -> shares(reader, anchor, ".mean")));
      }
    }
    return adrift;
  }

  private boolean hasFreeBias(int reader) {
    return readers.get(reader).mean() != null
        && !(curve(reader, ".mean").form() instanceof ReaderEffect)
        && values(reader, ".mean").stream()
            .anyMatch(p -> !p.isFixed() && p.source() != Source.CARRIED);
  }

  private boolean hasUnknownPrecision(int reader) {
    return readers.get(reader).sd() != null
        && checked.stream().noneMatch(other -> shares(reader, other, ".sd"))
        && values(reader, ".sd").stream().allMatch(p -> p.source() == Source.DEFAULT);
  }

  @SuppressWarnings("ReferenceEquality") // Readers who share a curve have the same object.
  private boolean shares(int reader, int other, String which) {
    return readers.get(reader).sd() != null
        && readers.get(other).sd() != null
        && curve(reader, which) == curve(other, which);
  }

  private Curve curve(int reader, String which) {
    return model.structure().curve(readers.get(reader).column() + which);
  }

  /** The parameters that are values of one of a reader's curves. */
  private List<Parameter> values(int reader, String which) {
    Curve curve = curve(reader, which);
    return model
        .parameters()
        .subList(curve.at(), curve.at() + curve.form().coefficients().size())
        .stream()
        .filter(parameter -> parameter.slot().part() == Part.VALUE)
        .toList();
  }

  private BitSet those(IntPredicate test) {
    BitSet chosen = new BitSet();
    used.stream().filter(test).forEach(chosen::set);
    return chosen;
  }

  private String names(BitSet chosen) {
    return chosen.stream().mapToObj(r -> readers.get(r).column()).collect(Collectors.joining(", "));
  }
}
