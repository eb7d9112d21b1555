package org.otobayes.assessment.export;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.Quantity;
import org.otobayes.assessment.Spread;
import org.otobayes.assessment.internal.LengthRecords;
import org.otobayes.data.Sex;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;
import org.otobayes.math.Matrices;
import org.otobayes.math.Statistics;

/**
 * One or more compositions of a year as a whole, such as its two sexes or its areas. Each counts by
 * its numbers in the catch or the index, or else by the sex ratio and the raised number of its
 * fish.
 */
final class Combined {
  final List<Chosen> members;
  final SavedFit fit;

  /** By member and then draw; null until asked for. */
  private double @Nullable [][] shares;

  Combined(List<Chosen> members) {
    this.members = List.copyOf(members);
    this.fit = members.get(0).fit();
  }

  Chosen first() {
    return members.get(0);
  }

  /**
   * Whether the members are sexes of one population, or have sizes that add up. The fit gives no
   * total for groups that are surveys of the same ground.
   */
  boolean canBeSummed() {
    return isOnePopulation() || has(Quantity.NUMBERS.word()) || totalOfAll(SavedFit.INDEX) != null;
  }

  boolean isOnePopulation() {
    return members.stream().allMatch(first()::sharesPopulationWith);
  }

  boolean has(String quantity) {
    return members.stream().allMatch(one -> fit.has(quantity, one.label()));
  }

  boolean has(Sex sex) {
    return members.stream().anyMatch(one -> one.sex() == sex);
  }

  /** The one sex of all its members; otherwise unsexed. */
  Sex sex() {
    return members.stream().allMatch(one -> one.sex() == first().sex())
        ? first().sex()
        : Sex.UNSEXED;
  }

  /** The number, from 1 to {@code most}, that all its fish have in a column such as the month. */
  Optional<Integer> number(String column, int most) {
    Optional<Integer> own = first().number(column);
    return own.filter(value -> value >= 1 && value <= most)
        .filter(value -> members.stream().allMatch(one -> one.number(column).equals(own)));
  }

  /** Whether none of its fish was aged. */
  boolean lengthsOnly() {
    return members.stream().allMatch(Chosen::lengthsOnly);
  }

  /** The label of the fit's own total of this year's groups, if it has one. */
  private @Nullable String totalOfAll(String quantity) {
    String year = fit.group(first().label(), "year");
    return Stream.of(year + "_total", "total")
        .filter(label -> !fit.labels().contains(label) && fit.has(quantity, label))
        .findFirst()
        .orElse(null);
  }

  /** That label, if these are all of the year's groups. */
  private @Nullable String total(String quantity) {
    String year = fit.group(first().label(), "year");
    long all = fit.labels().stream().filter(label -> fit.group(label, "year").equals(year)).count();
    return members.size() < Math.max(2, all) ? null : totalOfAll(quantity);
  }

  /** Whether the members' indices add up, as the means of different areas do not. */
  private boolean indexAdds() {
    return isOnePopulation()
        || (totalOfAll(SavedFit.INDEX) != null
            && fit.results.fact(SavedFit.INDEX, "kind").or("").text().equals("total"));
  }

  /** The numbers or the index of the whole, by age and then draw. */
  double[][] sum(String quantity) {
    String total = total(quantity);
    if (total != null) {
      return Arrays.stream(fit.columns(quantity, total))
          .map(double[]::clone)
          .toArray(double[][]::new);
    }
    if (quantity.equals(SavedFit.INDEX) && !indexAdds()) {
      throw InputException.at(
          fit.name,
          "the indices of "
              + this
              + " do not add up, being means over different hauls or surveys of the same ground. Choose one with --composition.");
    }
    if (quantity.equals(Quantity.NUMBERS.word()) && fit.gaveEachTheWholeCatch(members)) {
      throw InputException.at(
          fit.name,
          "an earlier release gave each of "
              + this
              + " the whole catch, so their sum would be too large. Fit again, which divides it among them.");
    }
    double[][] sums = new double[fit.ages.size()][fit.draws.size()];
    for (Chosen one : members) {
      double[][] own = fit.columns(quantity, one.label());
      for (int a = 0; a < sums.length; a++) {
        for (int d = 0; d < sums[a].length; d++) {
          sums[a][d] += own[a][d];
        }
      }
    }
    return sums;
  }

  /** A member's share of the fish in one draw, or its mean. */
  double share(int member, int draw) {
    if (shares == null) {
      double[][] sizes = members.stream().map(this::size).toArray(double[][]::new);
      for (int d = 0; d < fit.draws.size(); d++) {
        double all = 0;
        for (double[] size : sizes) {
          all += size[d];
        }
        for (double[] size : sizes) {
          size[d] = all > 0 ? size[d] / all : 1.0 / sizes.length;
        }
      }
      shares = sizes;
    }
    return draw == SavedFit.MEAN ? Statistics.mean(shares[member]) : shares[member][draw];
  }

  /** A member's number of fish in each draw, on any scale that the members share. */
  private double[] size(Chosen one) {
    double[] size = new double[fit.draws.size()];
    if (members.size() == 1) {
      Arrays.fill(size, 1);
      return size;
    }
    if (has(Quantity.NUMBERS.word()) && !fit.gaveEachTheWholeCatch(members)) {
      return overAges(fit.columns(Quantity.NUMBERS.word(), one.label()));
    }
    if (has(SavedFit.INDEX)) {
      double scale = indexAdds() ? 1 : raised(one) / meanIndex(one.population());
      return Arrays.stream(overAges(fit.columns(SavedFit.INDEX, one.label())))
          .map(index -> index > 0 ? scale * index : 0)
          .toArray();
    }
    double fish = isOnePopulation() && one.bySex() ? 1 : raised(one);
    double[] females = one.bySex() ? fit.sexRatio(one.population()) : null;
    Arrays.setAll(
        size,
        d -> fish * (females == null ? 1 : one.sex() == Sex.FEMALE ? females[d] : 1 - females[d]));
    return size;
  }

  /** What a member's population adds to the total of all groups. */
  private double raised(Chosen one) {
    return LengthRecords.raised(fit.table(LengthRecords.LENGTHS), one.population());
  }

  private double meanIndex(String population) {
    return fit.labels().stream()
        .filter(label -> Chosen.of(fit, label).population().equals(population))
        .mapToDouble(label -> Statistics.mean(overAges(fit.columns(SavedFit.INDEX, label))))
        .sum();
  }

  /** The mean weight of the whole, by age and then draw. */
  double[][] meanWeights() {
    double[][] weights = new double[fit.ages.size()][fit.draws.size()];
    double[][] fish = new double[weights.length][fit.draws.size()];
    for (int m = 0; m < members.size(); m++) {
      double[][] p = fit.columns(Quantity.PROPORTION.word(), members.get(m).label());
      double[][] own = fit.columns(Quantity.WEIGHT.word(), members.get(m).label());
      for (int a = 0; a < weights.length; a++) {
        for (int d = 0; d < weights[a].length; d++) {
          // The trace gives an age with no fish the mean of the members' weights.
          double more = share(m, d) * p[a][d] + 1e-100;
          fish[a][d] += more;
          weights[a][d] += (own[a][d] - weights[a][d]) * more / fish[a][d];
        }
      }
    }
    return weights;
  }

  /** The sum over ages, in each draw. */
  static double[] overAges(double[][] byAge) {
    return Arrays.stream(Matrices.transpose(byAge))
        .mapToDouble(draw -> Arrays.stream(draw).sum())
        .toArray();
  }

  /**
   * The proportions of the whole by age and then draw, in {@code halves} blocks of ages. Of two
   * blocks, the second holds the males and unsexed fish are divided evenly.
   *
   * @param reader whose read ages they are; null for true ages
   * @param draw one draw, or {@link SavedFit#MEAN} for all that a mean is taken over
   */
  double[][] proportions(int halves, @Nullable ReadAges reader, int draw) {
    int[] draws =
        draw != SavedFit.MEAN
            ? new int[] {draw}
            : reader != null ? reader.averaged : IntStream.range(0, fit.draws.size()).toArray();
    int ages = fit.ages.size();
    double[][] joint = new double[halves * ages][draws.length];
    for (int m = 0; m < members.size(); m++) {
      Chosen one = members.get(m);
      double[][] own =
          reader != null
              ? reader.proportions(one.label(), draw)
              : fit.columns(Quantity.PROPORTION.word(), one.label());
      double male = halves == 1 || one.sex() == Sex.FEMALE ? 0 : one.sex() == Sex.MALE ? 1 : 0.5;
      for (int d = 0; d < draws.length; d++) {
        double share = share(m, draws[d]);
        for (int a = 0; a < ages; a++) {
          double fish = share * own[a][reader != null ? d : draws[d]];
          joint[a][d] += (1 - male) * fish;
          joint[joint.length - ages + a][d] += male * fish;
        }
      }
    }
    return joint;
  }

  /**
   * The effective sample size. Read ages are smoothed by the model, but are never worth more fish
   * than there were.
   */
  double sampleSize(int halves, @Nullable ReadAges reader, boolean francis) {
    double size = 0;
    for (int m = 0; m < members.size(); m++) {
      double own =
          fit.size(members.get(m).label(), francis ? "effective_n_francis" : "effective_n");
      size += Math.pow(share(m, SavedFit.MEAN), 2) / own;
    }
    size = 1 / size;
    int last = fit.draws.size() - 1;
    boolean sharesVary = share(0, 0) != share(0, last);
    if (fit.sampled() && (sharesVary || (reader != null && members.size() == 1))) {
      Spread spread =
          new Spread(proportions(francis ? 1 : halves, reader, SavedFit.MEAN), fit.ages.min());
      size = francis ? spread.francisSize() : spread.effectiveSize();
    }
    double fish = members.stream().mapToDouble(one -> fit.size(one.label(), "fish")).sum();
    size = reader != null && fit.sampled() && fish > 0 ? Math.min(size, fish) : size;
    if (!Double.isFinite(size)) {
      throw InputException.at(
          fit.name,
          "composition " + this + " has no such effective sample size. Run \"otobayes fit\".");
    }
    return size;
  }

  /** What a reader of the file should know of these fish, or the empty string. */
  String remark() {
    return String.join(
        "; ",
        Stream.of(
                first().label().equals(Chosen.ALL)
                    ? ""
                    : Words.some(members.stream().map(Chosen::label).toList()),
                first().filterText())
            .filter(text -> !text.isEmpty())
            .toList());
  }

  @Override
  public String toString() {
    return Words.list(members.stream().map(Objects::toString).toList());
  }
}
