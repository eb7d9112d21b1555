package org.otobayes.results.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Fish;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.data.Sample;
import org.otobayes.data.Sex;
import org.otobayes.model.Composition;
import org.otobayes.model.Model;
import org.otobayes.model.Parameter;
import org.otobayes.model.Slot;
import org.otobayes.model.internal.names.QuantityId;

/** Adds to a fit's results what each composition is and rests on, and the tables of sexes. */
public final class GroupResults {
  /** A row for each composition: its year and sex, and its fish. */
  static final String GROUPS = "groups.csv";

  /** A row for each estimated spread of groups' effects. */
  static final String SPREADS = "group-spreads.csv";

  /** The fish that may belong to one composition. */
  private static final class Counts {
    double fish;
    double aged;
    double unsexed;
  }

  private final Model model;
  private final Map<Composition, Counts> counts = new LinkedHashMap<>();

  private GroupResults(Model model) {
    this.model = model;
    model.compositions().stream()
        .filter(c -> !c.nuisance())
        .forEach(c -> counts.put(c, new Counts()));
    List<Sample> samples = model.data().samples();
    for (int s = 0; s < samples.size(); s++) {
      for (int c : model.compositionsOf(s)) {
        count(model.compositions().get(c), samples.get(s));
      }
    }
  }

  private void count(Composition composition, Sample sample) {
    Counts own = counts.get(composition);
    for (Fish fish : sample.fish()) {
      if (own != null && composition.admits(fish)) {
        own.fish += fish.count();
        own.aged += fish.readings().isEmpty() ? 0 : fish.count();
        own.unsexed += fish.traits().sex() == composition.sex() ? 0 : fish.count();
      }
    }
  }

  /** To be called last, since it marks the other tables and reads the raised estimates. */
  static Results add(Results results, Model model) {
    GroupResults groups = new GroupResults(model);
    Results all = results;
    if (groups.counts.size() > 1
        || groups.counts.keySet().stream().anyMatch(c -> !c.year().isEmpty())) {
      all = all.withTable(GROUPS, groups.table());
    }
    if (model.spec().groups().bySex()) {
      all = groups.addSexes(all);
    }
    all = groups.addSpreads(all);
    return LengthsOnly.mark(all, groups.marks());
  }

  /** The content of {@code groups.csv}. */
  public static ResultTable compositions(Model model) {
    return new GroupResults(model).table();
  }

  private ResultTable table() {
    ResultTable.Builder table =
        ResultTable.withColumns("composition", "year", "sex", "fish", "aged", "unsexed");
    counts.forEach(
        (composition, own) ->
            table.add(
                composition.label(),
                composition.year(),
                composition.sex() == Sex.UNSEXED ? "" : composition.sex().label(),
                Math.round(own.fish),
                Math.round(own.aged),
                Math.round(own.unsexed)));
    return table.build();
  }

  /** By label, whether no fish is aged; also for both sexes together, and for a year's total. */
  private Map<String, Boolean> marks() {
    Map<String, Boolean> marks = new HashMap<>();
    counts.forEach(
        (composition, own) -> {
          String total = composition.year().isEmpty() ? "total" : composition.year() + "_total";
          String sex = "_" + composition.sex().label();
          // The total of a fit's only year does not name it.
          for (String label :
              List.of(
                  composition.label(),
                  composition.population(),
                  total,
                  total + sex,
                  "total",
                  "total" + sex)) {
            marks.merge(label, own.aged == 0, Boolean::logicalAnd);
          }
        });
    return marks;
  }

  private Results addSexes(Results results) {
    Map<String, double[]> estimates = estimates(results);
    Figures ratios = new Figures("composition", "age");
    Figures joint = new Figures("composition", "sex", "age");
    for (Composition composition : counts.keySet()) {
      String population = composition.population();
      String group = counts.size() == 2 ? "" : population;
      boolean female = composition.sex() == Sex.FEMALE;
      if (female) {
        add(ratios, estimates, QuantityId.named("sex_ratio").in(group), population, "all");
      }
      for (int age = model.ages().min(); age <= model.ages().max(); age++) {
        if (female) {
          add(
              ratios,
              estimates,
              QuantityId.named("sex_ratio_at_age").in(group).at(age),
              population,
              age);
        }
        String label = QuantityId.parse(composition.variable(age)).group();
        QuantityId id = QuantityId.named("p_joint").in(label).at(age);
        add(joint, estimates, id, population, composition.sex().label(), age);
      }
    }
    return joint.addTo(ratios.addTo(results, "sex-ratio.csv"), "sex-by-age.csv");
  }

  private Results addSpreads(Results results) {
    List<String> spreads =
        model.parameters().stream()
            .filter(parameter -> parameter.slot().part() == Slot.Part.GROUP_SPREAD)
            .map(Parameter::name)
            .toList();
    Map<String, double[]> estimates = spreads.isEmpty() ? Map.of() : estimates(results);
    Figures table = new Figures("parameter");
    spreads.forEach(name -> table.add(estimates.getOrDefault(name, Figures.none()), name));
    return table.addTo(results, SPREADS);
  }

  private static void add(
      Figures table, Map<String, double[]> estimates, QuantityId id, Object... keys) {
    table.add(estimates.getOrDefault(id.name(), Figures.none()), keys);
  }

  /** By variable, the posterior's figures and then the ML estimate. */
  private static Map<String, double[]> estimates(Results results) {
    Map<String, double[]> estimates = new HashMap<>();
    for (int f = 0; f <= Figures.POSTERIOR.size(); f++) {
      boolean ml = f == Figures.POSTERIOR.size();
      ResultTable table = results.tables().get(ml ? "ml.csv" : "summary.csv");
      if (table != null) {
        List<String> variables = table.texts("variable");
        double[] values = table.numbers(ml ? "estimate" : Figures.POSTERIOR.get(f));
        for (int i = 0; i < values.length; i++) {
          estimates.computeIfAbsent(variables.get(i), name -> Figures.none())[f] = values[i];
        }
      }
    }
    return estimates;
  }
}
