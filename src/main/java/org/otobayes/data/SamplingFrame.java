package org.otobayes.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.TotalCatch.LengthWeight;

/**
 * What the sampled fish are raised to: a survey's hauls, the empty ones included, or a fishery's
 * landings.
 *
 * @param hauls the hauls whose catch is known; none without a table of hauls
 * @param groups the sets of hauls that each give an index
 * @param effort the column that measures effort, or the empty string for an index by the haul
 * @param byArea whether the index is a total over the strata's areas, and not a mean
 * @param lengthWeight gives the weight of a haul's fish that were not weighed
 * @param factors how each haul's raising factor was worked out
 * @param landings the cells of the fishery; none without a table of landings
 */
public record SamplingFrame(
    List<Tow> hauls,
    List<Group> groups,
    String effort,
    boolean byArea,
    @Nullable LengthWeight lengthWeight,
    @Nullable ResultTable factors,
    List<Cell> landings) {
  /** No table of hauls or of landings. */
  public static final SamplingFrame NONE =
      new SamplingFrame(List.of(), List.of(), "", false, null, null, List.of());

  /**
   * One haul.
   *
   * @param stratum its stratum, as its fish's {@link Haul} has it
   * @param name its name, likewise
   * @param group the place of its group in {@link #groups()}
   * @param raised what its catch adds to the index of all hauls
   * @param filteredOut the summed raising factors of its fish that a filter left out
   */
  public record Tow(String stratum, String name, int group, double raised, double filteredOut) {}

  /**
   * The hauls of one area or year.
   *
   * @param label its values in the columns that part the hauls, or the empty string
   * @param year its year, or the empty string
   * @param share what its own index is multiplied by in the index of all hauls
   * @param additive whether it has its strata to itself in its year, and so can join a total
   */
  public record Group(String label, String year, double share, boolean additive) {}

  /**
   * One cell of a fishery, such as a gear in a quarter.
   *
   * @param label its values in the columns that make the cells
   * @param year its year, or the empty string
   * @param landed its landings
   * @param samples the labels of the samples taken from it; none if it was not sampled
   */
  public record Cell(String label, String year, TotalCatch landed, List<String> samples) {
    /** Copies the list. */
    public Cell {
      samples = List.copyOf(samples);
    }
  }

  /** Copies the lists. */
  public SamplingFrame {
    hauls = List.copyOf(hauls);
    groups = List.copyOf(groups);
    landings = List.copyOf(landings);
  }

  /** The number of hauls in each stratum, the empty ones included. */
  public Map<String, Long> haulsByStratum() {
    return hauls.stream()
        .collect(Collectors.groupingBy(Tow::stratum, LinkedHashMap::new, Collectors.counting()));
  }
}
