package org.otobayes.assessment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.raising.Effort;
import org.otobayes.data.Design;
import org.otobayes.data.SamplingFrame;
import org.otobayes.data.SamplingFrame.Cell;
import org.otobayes.data.Sex;
import org.otobayes.data.TotalCatch;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;
import org.otobayes.model.internal.names.QuantityId;

/** Which catch each composition is raised to, and which compositions have a total. */
final class Targets {
  /** The label of a catch that names no composition. */
  static final String UNLABELLED = "*";

  /** A catch, and the compositions that divide it by their estimated shares. */
  record Share(String label, TotalCatch total, List<Integer> members) {}

  final List<Share> shares = new ArrayList<>();

  private final Model model;
  private final List<Effort> efforts;

  Targets(Model model, List<Effort> efforts, Map<String, TotalCatch> catches, SamplingFrame frame) {
    this.model = model;
    this.efforts = efforts;
    for (Cell cell : frame.landings()) {
      List<Integer> members =
          IntStream.range(0, model.data().samples().size())
              .filter(s -> cell.samples().contains(model.data().samples().get(s).composition()))
              .mapToObj(model::compositionsOf)
              .flatMap(List::stream)
              .filter(c -> c < efforts.size())
              .distinct()
              .toList();
      shares.add(new Share(cell.label(), cell.landed(), members));
    }
    Map<List<String>, Share> stated = new LinkedHashMap<>();
    for (int c = 0; c < efforts.size(); c++) {
      Composition own = model.compositions().get(c);
      // Beside labelled catches, an unlabelled one is that of each other population.
      String among = catches.size() > 1 ? own.population() : own.year();
      for (String label : List.of(own.label(), own.population(), own.year(), UNLABELLED)) {
        TotalCatch total = catches.get(label);
        if (total != null) {
          stated
              .computeIfAbsent(
                  List.of(label, label.equals(UNLABELLED) ? among : ""),
                  key -> new Share(label, total, new ArrayList<>()))
              .members()
              .add(c);
          break;
        }
      }
    }
    shares.addAll(stated.values());
  }

  @Nullable TotalCatch catchOf(int composition) {
    return shares.stream()
        .filter(share -> share.members().contains(composition))
        .map(Share::total)
        .findFirst()
        .orElse(null);
  }

  /** Those of some compositions that are of the same year and sex as another. */
  static List<Integer> lenders(Model model, int borrower, Set<Integer> sampled) {
    Composition own = model.compositions().get(borrower);
    return sampled.stream()
        .filter(c -> model.compositions().get(c).year().equals(own.year()))
        .filter(c -> model.compositions().get(c).sex() == own.sex())
        .sorted()
        .toList();
  }

  /**
   * The totals of each year's compositions, and of each sex's, where their sizes mean something: by
   * a catch, by raising factors, or because the user pools them.
   *
   * @param apart the compositions that are surveys of the same ground, and so cannot be added
   */
  List<Part> totals(List<Integer> apart) {
    Map<String, List<Integer>> byYear =
        IntStream.range(0, efforts.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    c -> composition(c).year(), LinkedHashMap::new, Collectors.toList()));
    List<Part> totals = new ArrayList<>();
    byYear.forEach(
        (year, members) -> {
          if (members.stream().noneMatch(apart::contains) && haveSizes(members)) {
            for (Sex sex : List.of(Sex.UNSEXED, Sex.FEMALE, Sex.MALE)) {
              List<Integer> own =
                  members.stream()
                      .filter(c -> sex == Sex.UNSEXED || composition(c).sex() == sex)
                      .toList();
              if (own.size() > 1) {
                totals.add(total(byYear.size() > 1 ? year : "", sex, own));
              }
            }
          }
        });
    return totals;
  }

  private boolean haveSizes(List<Integer> members) {
    long caught = members.stream().filter(c -> catchOf(c) != null).count();
    if (caught > 0) {
      return caught == members.size();
    }
    return model.spec().groups().pooled()
        || IntStream.range(0, model.data().samples().size())
            .filter(s -> members.containsAll(model.compositionsOf(s)))
            .mapToObj(model.data().samples()::get)
            .filter(sample -> sample.design() == Design.RANDOM)
            .flatMap(sample -> sample.fish().stream())
            .anyMatch(fish -> fish.haul().weight() != 1);
  }

  private Part total(String year, Sex sex, List<Integer> members) {
    String ofSex = sex == Sex.UNSEXED ? "" : sex.label();
    String word = "total";
    while (isTaken(join(year, word, ofSex))) {
      word = "grand_" + word;
    }
    String label = join(year, word, ofSex);
    return new Part(label, label, members, QuantityId.named("p_total").in(join(year, ofSex)));
  }

  private boolean isTaken(String label) {
    return model.compositions().stream().anyMatch(own -> own.label().equals(label));
  }

  private static String join(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("_"));
  }

  private Composition composition(int c) {
    return model.compositions().get(c);
  }
}
