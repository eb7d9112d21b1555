package org.otobayes.format.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.otobayes.format.Document;
import org.otobayes.prior.PriorRule;
import org.otobayes.prior.Priors;

/** Internal. Declared priors, under {@code priors} in an analysis or in a file of their own. */
public final class PriorsFile {
  private PriorsFile() {}

  /** Reads a file of priors, which may or may not put them under the key {@code priors}. */
  public static Priors read(Path file) {
    Document root = Document.read(file);
    if (root.has("formatVersion")) {
      throw root.error("this file is the result of a fit. Pass it with --prior-from.");
    }
    if (root.has("samples")) {
      throw root.error("this is a whole analysis. Copy its priors to a file of their own.");
    }
    boolean wrapped = root.entries().containsKey("priors");
    return wrapped
        ? root.allow("priors", "$schema")
            .get("priors")
            .map(PriorsFile::parse)
            .orElse(Priors.DEFAULTS)
        : parse(root);
  }

  /** The priors that a mapping from names to declarations states. */
  public static Priors parse(Document declarations) {
    boolean optional = declarations.get("optional").map(Document::flag).orElse(false);
    List<PriorRule> rules = new ArrayList<>();
    declarations
        .entries()
        .forEach(
            (name, node) -> {
              if (!List.of("p", "cor", "optional", "$schema").contains(name)) {
                rules.add(PriorRules.parse(name, node, optional));
              }
            });
    return new Priors(
        rules,
        declarations.get("p").map(PriorsFile::dirichlet).orElse(List.of()),
        declarations.get("cor").map(cor -> cor.allow("lkj").require("lkj").positive()).orElse(null),
        null);
  }

  /** The declarations as a file holds them. A carried posterior is not among them. */
  public static Map<String, Object> toMap(Priors priors) {
    Map<String, Object> map = new LinkedHashMap<>();
    List<Double> weights = priors.dirichlet();
    if (!weights.isEmpty()) {
      map.put("p", Map.of("dirichlet", weights.size() == 1 ? weights.get(0) : weights));
    }
    if (priors.lkj() != null) {
      map.put("cor", Map.of("lkj", priors.lkj()));
    }
    for (PriorRule rule : priors.rules()) {
      Map<String, Object> declaration = PriorRules.toMap(rule);
      if (!declaration.isEmpty()) {
        map.putIfAbsent(rule.pattern(), declaration);
      }
    }
    return map;
  }

  /** A mapping, a file's name, or a list of those in which the earlier wins. */
  static Priors inAnalysis(Document node, Consumer<Path> filesRead) {
    Priors priors = Priors.DEFAULTS;
    for (Document item : node.items()) {
      if (item.isValue()) {
        filesRead.accept(item.path());
      }
      priors = merge(priors, item.isValue() ? read(item.path()) : parse(item), overruled -> {});
    }
    return priors;
  }

  /**
   * The declarations of {@code own}, and those of {@code fallback} that they leave open. One that
   * only bounds or starts a parameter still takes its density from the fallback.
   */
  static Priors merge(Priors own, Priors fallback, Consumer<String> overruled) {
    List<PriorRule> rules = new ArrayList<>();
    for (PriorRule rule : own.rules()) {
      Optional<PriorRule> density =
          rule.prior() == null ? fallback.ruleFor(rule.pattern()) : Optional.empty();
      rules.add(density.map(other -> within(other, rule)).orElse(rule));
    }
    for (PriorRule rule : fallback.rules()) {
      Optional<PriorRule> rival = own.ruleFor(rule.pattern());
      if (rival.isEmpty()) {
        rules.add(rule);
      } else if (rival.get().prior() != null) {
        overruled.accept(rule.pattern());
      } else if (!rival.get().pattern().equals(rule.pattern())) {
        PriorRule bounds = rival.get();
        rules.add(
            within(
                rule,
                new PriorRule(
                    rule.pattern(),
                    null,
                    bounds.lower(),
                    bounds.upper(),
                    bounds.start(),
                    "",
                    rule.optional())));
      }
    }
    if (!own.dirichlet().isEmpty() && !fallback.dirichlet().isEmpty()) {
      overruled.accept("p");
    }
    if (own.lkj() != null && fallback.lkj() != null) {
      overruled.accept("cor");
    }
    Priors both = own.orElse(fallback);
    return new Priors(rules, both.dirichlet(), both.lkj(), both.carried());
  }

  private static PriorRule within(PriorRule density, PriorRule bounds) {
    return new PriorRule(
        bounds.pattern(),
        density.prior(),
        Double.isFinite(bounds.lower()) ? bounds.lower() : density.lower(),
        Double.isFinite(bounds.upper()) ? bounds.upper() : density.upper(),
        bounds.start() != null ? bounds.start() : density.start(),
        density.origin(),
        bounds.optional());
  }

  private static List<Double> dirichlet(Document p) {
    Document node = p;
    if (p.isMapping() && p.allow("dirichlet", "mean", "weight").has("dirichlet")) {
      if (p.entries().size() > 1) {
        throw p.error("give either \"dirichlet\" or \"mean\" with \"weight\", not both.");
      }
      node = p.require("dirichlet");
    }
    if (!node.isMapping()) {
      return positives(node);
    }
    node.allow("mean", "weight");
    List<Double> mean = positives(node.require("mean"));
    if (mean.size() < 2) {
      throw node.require("mean").error("give one proportion for each age, as in [0.5, 0.3, 0.2].");
    }
    double total = mean.stream().mapToDouble(Double::doubleValue).sum();
    double weight = node.require("weight").positive();
    List<Double> weights = mean.stream().map(share -> share / total * weight).toList();
    if (weights.contains(0.0)) {
      throw node.error("these numbers are too far apart to compute with. Use proportions.");
    }
    return weights;
  }

  private static List<Double> positives(Document node) {
    if (node.items().isEmpty()) {
      throw node.error("the list is empty. Give a number above 0 for each age.");
    }
    return node.items().stream().map(Document::positive).toList();
  }
}
