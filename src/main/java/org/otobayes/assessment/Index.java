package org.otobayes.assessment;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otobayes.data.SamplingFrame;
import org.otobayes.data.SamplingFrame.Group;
import org.otobayes.data.SamplingFrame.Tow;
import org.otobayes.math.Statistics;

/** How compositions relate to the hauls of a table, and the design's own estimates from those. */
final class Index {
  private final SamplingFrame frame;
  private final int[] groups;

  /** {@code groups} are, by composition, the places of its hauls among the frame's; -1 if none. */
  Index(SamplingFrame frame, int[] groups) {
    this.frame = frame;
    this.groups = groups.clone();
  }

  boolean covers(Part part) {
    return part.members().stream().allMatch(c -> groups[c] >= 0);
  }

  /** The compositions whose hauls share strata with those of others. */
  List<Integer> apart() {
    return IntStream.range(0, groups.length)
        .filter(c -> groups[c] >= 0 && !frame.groups().get(groups[c]).additive())
        .boxed()
        .toList();
  }

  /** A total covers the year's hauls that caught nothing too. */
  private Set<Integer> groupsOf(Part part) {
    int first = groups[part.members().get(0)];
    String year = frame.groups().get(first).year();
    return IntStream.range(0, frame.groups().size())
        .filter(g -> g == first || (part.isTotal() && frame.groups().get(g).year().equals(year)))
        .boxed()
        .collect(Collectors.toSet());
  }

  List<Tow> hauls(Part part) {
    Set<Integer> own = groupsOf(part);
    return frame.hauls().stream().filter(tow -> own.contains(tow.group())).toList();
  }

  private double share(Part part) {
    return frame.byArea()
        ? 1
        : groupsOf(part).stream().sorted().map(frame.groups()::get).mapToDouble(Group::share).sum();
  }

  /** What turns a part's raised fish into its index, groups with no lengths at all included. */
  double scale(Part part) {
    Set<Integer> sampled = IntStream.of(groups).boxed().collect(Collectors.toSet());
    List<Tow> hauls = hauls(part);
    return hauls.stream().mapToDouble(Tow::raised).sum()
        / hauls.stream().filter(t -> sampled.contains(t.group())).mapToDouble(Tow::raised).sum()
        / share(part);
  }

  /**
   * The stratified estimate of a part's index and its CV, in which a stratum of one haul has no
   * variance. Both are NaN unless the part is all that its hauls caught.
   */
  double[] design(Part part) {
    Set<Integer> own = groupsOf(part);
    List<Tow> hauls = hauls(part);
    if (hauls.stream().anyMatch(tow -> tow.filteredOut() > 0)
        || IntStream.range(0, groups.length)
            .anyMatch(c -> own.contains(groups[c]) && !part.members().contains(c))) {
      return new double[] {Double.NaN, Double.NaN};
    }
    Map<String, List<Tow>> strata = hauls.stream().collect(Collectors.groupingBy(Tow::stratum));
    double variance = 0;
    for (List<Tow> stratum : strata.values()) {
      double[] raised = stratum.stream().mapToDouble(Tow::raised).toArray();
      variance += raised.length > 1 ? raised.length * Statistics.variance(raised) : 0;
    }
    double total = hauls.stream().mapToDouble(Tow::raised).sum();
    return new double[] {total / share(part), Math.sqrt(variance) / total};
  }
}
