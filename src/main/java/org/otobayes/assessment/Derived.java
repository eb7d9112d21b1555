package org.otobayes.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otobayes.assessment.Targets.Share;
import org.otobayes.assessment.raising.AtAge;
import org.otobayes.assessment.raising.BodySizes;
import org.otobayes.assessment.raising.Effort;
import org.otobayes.data.Sex;
import org.otobayes.math.Matrices;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;
import org.otobayes.model.Variable;
import org.otobayes.model.internal.names.QuantityId;

/** Turns replicates of the raising into named variables. */
final class Derived {
  private static final double[] NONE = new double[0];

  /** The compositions, and then their totals. */
  final List<Part> parts = new ArrayList<>();

  final Index index;

  private final Model model;
  private final List<Effort> efforts;
  private final Map<Integer, BodySizes> sizes;
  private final Targets targets;
  private final Set<String> modelled;

  Derived(
      Model model,
      List<Effort> efforts,
      Map<Integer, BodySizes> sizes,
      Targets targets,
      Index index) {
    this.model = model;
    this.efforts = efforts;
    this.sizes = sizes;
    this.targets = targets;
    this.index = index;
    this.modelled = model.variables().stream().map(Variable::name).collect(Collectors.toSet());
    IntStream.range(0, efforts.size()).forEach(c -> parts.add(Part.of(model, c)));
    parts.addAll(targets.totals(index.apart()));
  }

  /**
   * Each variable's value in each replicate.
   *
   * @param fitted gives the fit's own values of a variable, one for each replicate or one for all
   */
  Map<String, double[]> columns(List<List<AtAge>> replicates, Function<String, double[]> fitted) {

    Map<Integer, double[][]> unraised = new HashMap<>();
    for (int c = 0; c < efforts.size(); c++) {
      if (!efforts.get(c).raised()) {
        List<String> names = parts.get(c).names(model, Quantity.PROPORTION);
        unraised.put(
            c, names.stream().limit(model.ages().size()).map(fitted).toArray(double[][]::new));
      }
    }
    List<List<Stock>> draws =
        IntStream.range(0, replicates.size())
            .mapToObj(d -> stocks(replicates.get(d), d, unraised))
            .toList();
    Map<String, double[]> columns = new LinkedHashMap<>();
    addProportions(columns, draws);
    for (int k = 0; k < parts.size(); k++) {
      int at = k;
      addPart(columns, parts.get(k), draws.stream().map(stocks -> stocks.get(at)).toList());
    }
    return columns;
  }

  /** The raised proportions and sex ratios alone, in each replicate. */
  Map<String, double[]> proportions(List<List<AtAge>> replicates) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    addProportions(
        columns,
        replicates.stream()
            .map(
                replicate ->
                    replicate.stream()
                        .map(own -> new Stock(own.proportions(), NONE, NONE, own.fish()))
                        .toList())
            .toList());
    return columns;
  }

  private void addProportions(Map<String, double[]> columns, List<List<Stock>> draws) {
    for (int c = 0; c < efforts.size(); c++) {
      int at = c;
      if (efforts.get(c).raised()) {
        List<String> names = parts.get(c).names(model, Quantity.PROPORTION);
        add(columns, names, draws.size(), d -> proportions(draws.get(d).get(at)));
      }
      if (efforts.get(c).raised() && composition(c).sex() == Sex.FEMALE) {
        addSexes(columns, c, draws.stream().map(stocks -> stocks.subList(at, at + 2)).toList());
      }
    }
  }

  private List<Stock> stocks(List<AtAge> replicate, int d, Map<Integer, double[][]> unraised) {
    List<Stock> stocks = new ArrayList<>();
    for (int c = 0; c < efforts.size(); c++) {
      AtAge own = replicate.get(c);
      double[][] fitted = unraised.get(c);
      BodySizes size = sizes.get(c);
      stocks.add(
          new Stock(
              fitted == null
                  ? own.proportions()
                  : Arrays.stream(fitted).mapToDouble(age -> age[d % age.length]).toArray(),
              size != null && size.hasLength() ? own.lengths() : NONE,
              size != null && size.hasWeight() ? own.weights() : NONE,
              own.fish()));
    }
    for (int c = 0; c < efforts.size(); c++) {
      if (!sizes.containsKey(c) && targets.catchOf(c) != null) {
        stocks.set(c, withSizesOfTheSampled(c, stocks));
      }
    }
    targets.shares.forEach(share -> divide(share, stocks));
    for (Part total : parts.subList(efforts.size(), parts.size())) {
      stocks.add(Stock.sum(total.members().stream().map(stocks::get).toList()));
    }
    return stocks;
  }

  /** A cell with no fish has the mean sizes and the sex ratio of its year's sampled fish. */
  private Stock withSizesOfTheSampled(int c, List<Stock> stocks) {
    List<Stock> lenders =
        Targets.lenders(model, c, sizes.keySet()).stream().map(stocks::get).toList();
    if (lenders.isEmpty()) {
      return stocks.get(c);
    }
    Stock pooled = Stock.sum(lenders);
    return new Stock(
        stocks.get(c).proportions(), pooled.lengths(), pooled.weights(), pooled.fish());
  }

  private static void divide(Share share, List<Stock> stocks) {
    double whole = 0;
    for (int c : share.members()) {
      Stock own = stocks.get(c);
      double each = share.total().inWeight() ? Matrices.dot(own.proportions(), own.weights()) : 1;
      whole += own.size() * each;
    }
    for (int c : share.members()) {
      stocks.set(c, stocks.get(c).withFish(stocks.get(c).size() / whole * share.total().amount()));
    }
  }

  private void addPart(Map<String, double[]> columns, Part part, List<Stock> draws) {
    int count = draws.size();
    if (part.isTotal()) {
      add(columns, part.names(model, Quantity.PROPORTION), count, d -> proportions(draws.get(d)));
    }
    if (part.members().stream().allMatch(c -> targets.catchOf(c) != null)) {
      add(columns, part.names(model, Quantity.NUMBERS), count, d -> numbers(draws.get(d), 1));
    }
    if (index.covers(part)) {
      double scale = index.scale(part);
      add(columns, part.names(model, Quantity.INDEX), count, d -> numbers(draws.get(d), scale));
      columns.put(part.wholeIndex(), draws.stream().mapToDouble(s -> scale * s.fish()).toArray());
    }
    if (draws.get(0).lengths().length > 0) {
      List<String> names = part.names(model, Quantity.LENGTH);
      add(columns, names, count, d -> means(draws.get(d), draws.get(d).lengths()));
    }
    if (draws.get(0).weights().length > 0) {
      List<String> names = part.names(model, Quantity.WEIGHT);
      add(columns, names, count, d -> means(draws.get(d), draws.get(d).weights()));
    }
  }

  /** The raised values of the variables that the model gives a population of two sexes. */
  private void addSexes(Map<String, double[]> columns, int female, List<List<Stock>> draws) {
    Map<String, double[]> own = new LinkedHashMap<>();
    QuantityId ratio = QuantityId.named("sex_ratio");
    String group = modelled.contains(ratio.name()) ? "" : composition(female).population();
    double[][] both = new double[draws.size()][];
    Arrays.setAll(both, d -> new double[] {draws.get(d).get(0).size(), draws.get(d).get(1).size()});
    own.put(
        ratio.in(group).name(),
        Arrays.stream(both).mapToDouble(n -> n[0] / (n[0] + n[1])).toArray());
    for (int sex = 0; sex < 2; sex++) {
      int k = sex;
      add(
          own,
          Part.names(model, QuantityId.named("p_joint").in(parts.get(female + k).group())),
          draws.size(),
          d -> numbers(draws.get(d).get(k).withFish(both[d][k]), 1 / (both[d][0] + both[d][1])));
    }
    add(
        own,
        Part.names(model, QuantityId.named("sex_ratio_at_age").in(group)),
        draws.size(),
        d -> {
          double[] females = numbers(draws.get(d).get(0).withFish(both[d][0]), 1);
          double[] males = numbers(draws.get(d).get(1).withFish(both[d][1]), 1);
          Arrays.setAll(females, a -> females[a] / (females[a] + males[a]));
          return females;
        });
    own.keySet().retainAll(modelled);
    columns.putAll(own);
  }

  private static void add(
      Map<String, double[]> columns, List<String> names, int draws, IntFunction<double[]> byAge) {
    double[][] values = new double[names.size()][draws];
    for (int d = 0; d < draws; d++) {
      double[] own = byAge.apply(d);
      for (int a = 0; a < values.length; a++) {
        values[a][d] = own[a];
      }
    }
    for (int a = 0; a < values.length; a++) {
      columns.put(names.get(a), values[a]);
    }
  }

  /** These and the following arrays end with the plus group's value. */
  private double[] proportions(Stock stock) {
    double[] p = stock.proportions();
    double[] values = Arrays.copyOf(p, p.length + 1);
    values[p.length] = firstOfPlus() == 0 ? 1 : Arrays.stream(p, firstOfPlus(), p.length).sum();
    return values;
  }

  private double[] numbers(Stock stock, double scale) {
    return Arrays.stream(proportions(stock)).map(p -> p * stock.fish() * scale).toArray();
  }

  private double[] means(Stock stock, double[] byAge) {
    double[] values = Arrays.copyOf(byAge, byAge.length + 1);
    double older = 0;
    for (int a = firstOfPlus(); a < byAge.length; a++) {
      double share = stock.proportions()[a] + Double.MIN_NORMAL;
      older += share;
      values[byAge.length] += share * byAge[a];
    }
    values[byAge.length] /= older;
    return values;
  }

  private int firstOfPlus() {
    Integer plusGroup = model.spec().plusGroup();
    return plusGroup == null ? model.ages().size() : plusGroup - model.ages().min();
  }

  private Composition composition(int c) {
    return model.compositions().get(c);
  }
}
