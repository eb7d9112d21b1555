package org.otobayes.assessment.raising;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.otobayes.assessment.raising.HaulLayout.Place;
import org.otobayes.assessment.raising.Resampling.Unit;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.Haul;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.SamplingFrame;
import org.otobayes.model.FishRows;
import org.otobayes.model.Model;
import org.otobayes.model.ReaderSpec;

/** A model's fish sorted into sampling units. */
final class Survey {
  private static final int UNCERTAIN = -1;

  final HaulLayout layout;
  final Resampling resampling = new Resampling();
  final TowTotals tows;
  final FishRows rows;

  /** By the compositions of a population. */
  final Map<List<Integer>, Tally> tallies = new LinkedHashMap<>();

  private final Model model;
  private final boolean declared;
  private final boolean listed;
  private final Map<Place, Unit> hauls;
  private final Map<Alike, Unit> singles = new HashMap<>();

  /** Fish with no haul that differ too little to need multipliers of their own. */
  private record Alike(Tally tally, Object stratum, int kind, int factor, int length, int weight) {}

  /** Fish that are resampled one by one: those of one design, and of one year or population. */
  private record Loose(Design design, Object among) {}

  /**
   * Sorts the fish of the compositions that are raised or have sizes.
   *
   * @param declared false to treat every fish as independent and of equal weight
   */
  Survey(
      Model model,
      List<Effort> efforts,
      Map<Integer, BodySizes> sizes,
      SamplingFrame frame,
      boolean declared) {
    this.model = model;
    this.declared = declared;
    this.listed = !frame.hauls().isEmpty();
    this.rows = model.fishRows();
    this.layout = new HaulLayout(model, efforts.size(), declared);
    this.tows = new TowTotals(frame, resampling);
    this.hauls = tows.units();
    List<Sample> samples = model.data().samples();
    for (int s = 0; s < samples.size(); s++) {
      List<Integer> own = model.compositionsOf(s);
      if (samples.get(s).design() == Design.RANDOM && !samples.get(s).fish().isEmpty()) {
        boolean raised = efforts.get(own.get(0)).raised();
        List<BodySizes> sized =
            sizes.keySet().containsAll(own)
                ? own.stream().map(c -> Objects.requireNonNull(sizes.get(c))).toList()
                : List.of();
        if (raised || !sized.isEmpty()) {
          tallies.putIfAbsent(own, new Tally(own, model.ages().size(), raised, sized));
        }
      }
    }
    for (Tally tally : tallies.values()) {
      boolean keyed = tally.raised && anyUncertain(tally);
      samplesOf(tally, Design.RANDOM).forEach(s -> addRandom(tally, s, keyed));
      if (keyed) {
        samplesOf(tally, Design.LENGTH_STRATIFIED).forEach(s -> addStratified(tally, s));
      }
    }
  }

  private List<Integer> samplesOf(Tally tally, Design design) {
    return IntStream.range(0, model.data().samples().size())
        .filter(s -> model.data().samples().get(s).design() == design)
        .filter(s -> model.compositionsOf(s).equals(tally.compositions))
        .boxed()
        .toList();
  }

  private boolean anyUncertain(Tally tally) {
    for (int s : samplesOf(tally, Design.RANDOM)) {
      List<Fish> all = model.data().samples().get(s).fish();
      for (int i = 0; i < all.size(); i++) {
        if (knownClass(tally, all.get(i), rows.compositions(rows.rowOf(s, i))) == UNCERTAIN) {
          return true;
        }
      }
    }
    return false;
  }

  private void addRandom(Tally tally, int sample, boolean keyed) {
    List<Fish> all = (declared ? model.data() : model.tallied()).samples().get(sample).fish();
    int first = tally.compositions.get(0);
    Map<Haul, Unit> ofHaul = new HashMap<>();
    Loose loose = new Loose(Design.RANDOM, model.compositions().get(first).year());
    for (int i = 0; i < all.size(); i++) {
      Fish fish = all.get(i);
      Haul haul = declared ? fish.haul() : Haul.NONE;
      int row = declared ? rows.rowOf(sample, i) : model.rowOfTallied(sample, i);
      List<Integer> possible = rows.compositions(row);
      int known = knownClass(tally, fish, possible);
      int slot = known == UNCERTAIN ? tally.slotOf(row) : known;
      Unit unit = ofHaul.get(haul);
      if (unit == null && (listed || layout.goesWithHaul(first, haul))) {
        unit = hauls.computeIfAbsent(Place.of(haul), p -> newHaul(layout.survey(first), p));
        ofHaul.put(haul, unit);
      }
      if (listed) {
        tally.group = tows.add(Place.of(haul), fish.count() * haul.weight());
      }
      if (unit == null) {
        boolean sized = !tally.sizes.isEmpty();
        Alike alike =
            new Alike(
                tally,
                haul.stratum(),
                keyed ? row : slot,
                bin(haul.weight(), 10),
                sized ? bin(tally.sizes.get(0).length(fish), 50) : 0,
                sized ? bin(fish.bodyWeight(), 15) : 0);
        unit = single(loose, alike, fish);
      }
      tally.add(unit, slot, fish, haul.weight(), possible);
      if (keyed) {
        tally.addSource(unit, row, fish);
      }
    }
  }

  private Unit newHaul(int survey, Place place) {
    Unit unit = resampling.newUnit(survey, place.stratum(), true);
    unit.stratum.inflation = layout.inflation(survey);
    return unit;
  }

  private Unit single(Loose loose, Alike alike, Fish fish) {
    Unit unit = singles.computeIfAbsent(alike, k -> resampling.newUnit(loose, k.stratum(), false));
    unit.add(fish.count());
    return unit;
  }

  /** A length-stratified fish shapes the key, with its haul if it names one, and is not raised. */
  private void addStratified(Tally tally, int sample) {
    List<Fish> all = model.data().samples().get(sample).fish();
    Loose loose = new Loose(Design.LENGTH_STRATIFIED, tally);
    Map<Place, Unit> others = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      Fish fish = all.get(i);
      int row = rows.rowOf(sample, i);
      Place place = Place.of(declared ? fish.haul() : Haul.NONE);
      Unit unit = hauls.get(place);
      if (unit == null) {
        unit =
            place.cluster().isEmpty()
                ? single(loose, new Alike(tally, loose, row, 0, 0, 0), fish)
                : others.computeIfAbsent(place, p -> resampling.newUnit(loose, sample, true));
      }
      tally.addSource(unit, row, fish);
    }
  }

  /** The class of a fish of known sex and age. */
  private int knownClass(Tally tally, Fish fish, List<Integer> possible) {
    for (Reading reading : fish.readings()) {
      ReaderSpec reader = model.spec().readers().get(reading.reader());
      if (possible.size() == 1
          && reader.isExact()
          && !reader.gross()
          && !reading.censored()
          && reading.yearsBefore() == 0
          && model.ages().contains(reading.age())) {
        int sex = tally.compositions.indexOf(possible.get(0));
        return sex * tally.ages + reading.age() - model.ages().min();
      }
    }
    return UNCERTAIN;
  }

  private static int bin(double value, double perLogUnit) {
    return value > 0 ? (int) Math.round(perLogUnit * Math.log(value)) : Integer.MIN_VALUE;
  }
}
