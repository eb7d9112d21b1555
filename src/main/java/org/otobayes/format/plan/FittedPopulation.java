package org.otobayes.format.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Results;
import org.otobayes.format.Document;
import org.otobayes.format.ResultsFolder;
import org.otobayes.format.analysis.Analysis;
import org.otobayes.model.GroupSpec;
import org.otobayes.model.Lengths;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.study.Population;

/** A population that is one of a saved fit's compositions, or the two sexes of one. */
final class FittedPopulation {
  private final Document node;
  private final Results results;
  private final ModelSpec model;
  private final String estimate;
  private final Map<String, Double> estimates = new HashMap<>();

  private FittedPopulation(Document node) {
    this.node = node;
    Document named = node.require("fit");
    results = ResultsFolder.readWithoutDraws(named.path());
    boolean sampled = results.tables().containsKey("summary.csv");
    ResultTable table = results.tables().get(sampled ? "summary.csv" : "ml.csv");
    if (table == null || !results.fact("analysis").exists()) {
      throw named.error("these are not the results of \"otobayes fit\" or \"otobayes ml\".");
    }
    if (!results.converged()) {
      throw named.error(
          "this fit failed its diagnostics, so its estimates cannot stand for the stock. Follow its"
              + " advice and fit again.");
    }
    estimate = sampled ? "mean" : "ml";
    List<String> variables = table.texts("variable");
    double[] values = table.numbers(sampled ? "mean" : "estimate");
    for (int i = 0; i < values.length; i++) {
      estimates.put(variables.get(i), values[i]);
    }
    model = Analysis.read(named.path().resolve("fit.json")).model().withGroups(GroupSpec.NONE);
    if (model.lengths() == Lengths.CONDITIONAL) {
      throw named.error(
          "this fit has lengths: conditional, so its curves serve only a key and are not the stock's growth. Fit again with --lengths auto.");
    }
  }

  static Population of(Document node) {
    node.allow("fit", "composition", "proportions", "round");
    FittedPopulation fit = new FittedPopulation(node);
    ResultTable sexes = fit.results.tables().get("sex-by-age.csv");
    return sexes == null ? fit.unsexed() : fit.bySex(sexes);
  }

  private Population unsexed() {
    ResultTable table = results.table("composition.csv");
    boolean commonGrowth = node.has("proportions") && !node.has("composition");
    String label = commonGrowth ? "" : chosen(table);
    Population fish = growingAs(label);
    if (node.has("proportions")) {
      return fish;
    }
    List<Double> proportions = values(table, label).subList(0, fish.ages().size());
    return PopulationSection.at(node.require("fit"), () -> fish.withComposition(proportions));
  }

  private Population bySex(ResultTable table) {
    String label = chosen(table);
    String prefix = label.equals("all") ? "" : label + "_";
    Population females = growingAs(prefix + "F");
    List<Double> joint = values(table, label);
    int ages = females.ages().size();
    List<Double> both = new ArrayList<>();
    List<Double> shares = new ArrayList<>();
    for (int a = 0; a < ages; a++) {
      both.add(joint.get(a) + joint.get(ages + a));
      double share = both.get(a) > 0 ? joint.get(a) / both.get(a) : 0.5;
      shares.add(Math.max(1e-9, Math.min(1 - 1e-9, share)));
    }
    return females
        .withMales(growingAs(prefix + "M"), shares, Double.NEGATIVE_INFINITY)
        .withComposition(both);
  }

  private String chosen(ResultTable table) {
    List<String> labels = table.texts("composition").stream().distinct().toList();
    if (labels.size() == 1) {
      return labels.get(0);
    }
    return node.get("composition")
        .orElseThrow(
            () ->
                node.error(
                    "the fit has several compositions. Add \"composition\" with one of: "
                        + String.join(", ", labels)
                        + "."))
        .choice(labels);
  }

  private List<Double> values(ResultTable table, String label) {
    List<String> labels = table.texts("composition");
    double[] values = table.numbers(estimate);
    return IntStream.range(0, values.length)
        .filter(row -> labels.get(row).equals(label))
        .mapToObj(row -> values[row])
        .toList();
  }

  /** Fish with a composition's own growth, if it has any, and otherwise with the common one. */
  private Population growingAs(String label) {
    Map<String, Double> own = new HashMap<>(estimates);
    ResultTable growth = results.tables().get("growth.csv");
    if (growth != null) {
      List<String> labels = growth.texts("composition");
      List<String> curves = growth.texts("curve");
      double[] ages = growth.numbers("age");
      double[] values = growth.numbers(estimate);
      for (int row = 0; row < values.length; row++) {
        if (labels.get(row).equals(label)) {
          own.put(QuantityId.parse(curves.get(row)).at((int) ages[row]).name(), values[row]);
        }
      }
    }
    return PopulationSection.at(node.require("fit"), () -> Population.fitted(model, own));
  }
}
