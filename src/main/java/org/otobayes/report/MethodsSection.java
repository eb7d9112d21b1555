package org.otobayes.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.Design;
import org.otobayes.data.Facts;
import org.otobayes.data.Results;
import org.otobayes.format.Program;
import org.otobayes.model.curve.Forms;
import org.otobayes.model.reading.ErrorFamilies;
import org.otobayes.report.chart.Numbers;
import org.otobayes.report.page.Section;

/** A description of the very analysis that was run, written to be pasted into a paper. */
final class MethodsSection {
  private static final String FRANCIS_CAMPANA =
      "Francis, R.I.C.C., and Campana, S.E. 2004. Inferring age from otolith measurements: a"
          + " review and a new approach. Can. J. Fish. Aquat. Sci. 61.";
  private static final String FRANCIS =
      "Francis, R.I.C.C., Harley, S.J., Campana, S.E., and Doering-Arjes, P. 2005. Use of otolith"
          + " weight in length-mediated estimation of proportions at age. Mar. Freshw. Res. 56.";
  private static final String PUNT =
      "Punt, A.E., Smith, D.C., KrusicGolub, K., and Robertson, S. 2008. Quantifying age-reading"
          + " error for use in fisheries stock assessments, with application to species in"
          + " Australia's southern and eastern scalefish and shark fishery. Can. J. Fish. Aquat."
          + " Sci. 65.";
  private static final String RICHARDS =
      "Richards, L.J., Schnute, J.T., Kronlund, A.R., and Beamish, R.J. 1992. Statistical models"
          + " for the analysis of ageing error. Can. J. Fish. Aquat. Sci. 49.";

  private final Results results;
  private final Facts analysis;
  private final List<String> references = new ArrayList<>();

  private MethodsSection(Results results) {
    this.results = results;
    this.analysis = results.fact("analysis");
  }

  static void add(Outline outline, Results results, Fitted fitted) {

    MethodsSection methods = new MethodsSection(results);
    Section section = outline.section("Methods");
    section.paragraph(
        methods.data()
            + methods.measurements()
            + GroupSection.methods(methods.analysis)
            + methods.readers()
            + methods.raising());
    section.paragraph(
        (fitted.sampled() ? methods.priors() + methods.sampling() : "") + methods.others());
    section.bullets(methods.references);
  }

  private String data() {
    Frame samples = Frame.of(results, "samples.csv");
    List<String> kinds = new ArrayList<>();
    for (Map.Entry<String, Frame> design : samples.by("design").entrySet()) {
      kinds.add(Words.count(design.getValue().size(), design.getKey() + " sample"));
    }
    Facts ages = analysis.get("ages");
    List<String> labels = results.fact("compositions").texts();
    return "Proportions at ages "
        + ages.get("min").text()
        + " to "
        + ages.get("max").text()
        + " were estimated with otobayes (version "
        + Program.version()
        + ") from "
        + Numbers.count(samples.sum("fish"))
        + " fish, "
        + Numbers.count(samples.sum("aged"))
        + " of them aged, in "
        + Words.list(kinds)
        + ". "
        + (labels.size() > 1 ? "Each of " + Words.list(labels) + " had its own proportions. " : "")
        + "Each fish's true age was treated as unknown, and all that was recorded of it entered one"
        + " likelihood. ";
  }

  private String measurements() {
    List<Facts> measurements = analysis.get("measurements").or(List.of()).items();
    if (measurements.isEmpty()) {
      return "";
    }
    references.add(FRANCIS_CAMPANA);
    boolean stratified =
        Frame.of(results, "samples.csv").by("design").containsKey(Design.LENGTH_STRATIFIED.key());
    Facts df = analysis.get("distribution", "studentT", "df");
    StringBuilder text =
        new StringBuilder("Measurements were a mixture over ages of ")
            .append(measurements.size() > 1 ? "multivariate " : "")
            .append(df.exists() ? "Student t (" + df.text() + " degrees of freedom)" : "normal")
            .append(" distributions (Francis and Campana 2004). ");
    for (Facts m : measurements) {
      text.append(m.get("transform").text().equals("log") ? "For the logarithm of " : "For ")
          .append(m.get("column").text())
          .append(
              m.get("classWidth").exists()
                  ? ", recorded in classes of " + m.get("classWidth").text()
                  : "")
          .append(", the mean ")
          .append(form(m.get("mean"), "the mean"))
          .append(" and the SD ")
          .append(form(m.get("sd"), "the mean"))
          .append(". ");
    }
    if (measurements.size() > 1) {
      Facts correlation = analysis.get("correlation");
      text.append(
          correlation.text().equals("none")
              ? "Measurements were independent within an age. "
              : "Their correlation within an age " + form(correlation, "") + ". ");
    }
    text.append(lengths());
    if (stratified) {
      references.add(FRANCIS);
      text.append("Fish of length-stratified samples were conditioned on their ")
          .append(analysis.get("lengthColumn").or("").text())
          .append(" (Francis et al. 2005). ");
    }
    return text.toString();
  }

  private String lengths() {
    Facts lengths = results.fact("lengths");
    if (!lengths.exists() || lengths.get("counted").number() == lengths.get("measured").number()) {
      return "";
    }
    return "The likelihood was conditional on length"
        + (analysis.get("lengths").text().equals("auto")
            ? ", times the density of the lengths raised to a power that made them count as "
                + Numbers.count(lengths.get("counted").number())
                + " fish, the most that the aged fish supported. "
            : ". ")
        + "The composition was the mean of the sampled fish's age probabilities, with a Bayesian bootstrap. "
        + (analysis.get("lengths").text().equals("auto")
            ? "In each narrow class of length these were moved towards the ages read there. "
            : "");
  }

  private static String form(Facts curve, String base) {
    if (curve.get("sameAs").exists()) {
      return "was that of " + curve.get("sameAs").text();
    }
    String form = curve.get("form").or(curve.text()).text();
    String knots =
        curve.get("knots").exists() ? " with knots at ages " + curve.get("knots").text() : "";
    return (curve.get("cv").or(false).isTrue() ? "followed from a CV that " : "")
        + Forms.description(form)
        + (form.equals(Forms.PROPORTIONAL) ? " " + base : knots);
  }

  /** Readers of whom the same is said share a sentence. */
  private String readers() {
    Map<String, List<String>> alike = new LinkedHashMap<>();
    boolean fittedError = false;
    for (Facts reader : analysis.get("readers").or(List.of()).items()) {
      if (reader.get("error").exists()) {
        alike
            .computeIfAbsent(reader(reader), ignored -> new ArrayList<>())
            .add(reader.get("column").text());
        fittedError |= reader.get("sd").exists();
      }
    }
    StringBuilder text = new StringBuilder();
    if (fittedError) {
      references.addAll(List.of(PUNT, RICHARDS));
      text.append("Ageing error was estimated in the same model (Richards et al. 1992; Punt et al.")
          .append(" 2008). ");
    }
    for (Map.Entry<String, List<String>> group : alike.entrySet()) {
      text.append("Readings in ").append(Words.list(group.getValue())).append(group.getKey());
    }
    return text.toString();
  }

  private static String reader(Facts reader) {
    String error = reader.get("error").text();
    if (error.equals("exact")) {
      return " were taken as true ages. ";
    }
    if (error.equals("matrix")) {
      return " had the known error matrix of " + Words.fileName(reader.get("file").text()) + ". ";
    }
    return " had "
        + ErrorFamilies.named(error, 0).description()
        + " errors, whose mean "
        + form(reader.get("mean"), "age")
        + " and whose SD "
        + form(reader.get("sd"), "age")
        + (reader.get("exactThrough").exists()
            ? ", with no error up to age " + reader.get("exactThrough").text()
            : "")
        + (reader.get("gross").or(false).isTrue()
            ? ", and a fitted rate of gross misreadings. "
            : ". ");
  }

  private static String dirichlet(Facts weights) {
    if (weights.isList()) {
      double total = weights.items().stream().mapToDouble(Facts::number).sum();
      return " worth " + Numbers.brief(total, 3) + " fish in all";
    }
    return weights.exists() ? " of " + Numbers.brief(weights.number(), 3) + " at each age" : "";
  }

  private String priors() {
    Facts weights = analysis.get("priors", "p", "dirichlet");
    Facts carried = results.fact("carried");
    return "The proportions had a Dirichlet prior"
        + dirichlet(weights)
        + ". "
        + sources()
        + (carried.exists()
            ? "The carried prior was the joint posterior of an earlier fit, widened for a change of "
                + Words.percent(carried.get("drift").number(), 1)
                + " (a CV) in mean size at age. "
            : "");
  }

  private String sources() {
    Map<String, Frame> bySource = Frame.of(results, "priors.csv").by("source");
    List<String> parts = new ArrayList<>();
    for (String source : List.of("declared", "carried", "default")) {
      Frame rows = bySource.get(source);
      if (rows != null) {
        String kind = source.equals("default") ? "weakly informative default" : source;
        parts.add(Words.count(rows.size(), kind + " prior"));
      }
    }
    return parts.isEmpty() ? "" : "The other parameters had " + Words.list(parts) + ". ";
  }

  private String raising() {
    if (!results.fact("raised").isTrue()) {
      return "";
    }
    boolean hauls = Frame.of(results, "effective-size.csv").has("hauls");
    return "The proportions were then raised according to the sampling design"
        + (hauls && results.draws() != null
            ? ", with variation among hauls added by a Bayesian bootstrap. "
            : ". ");
  }

  private String sampling() {
    Facts sampler = analysis.get("sampler");
    Facts verdict = results.fact("verdict");
    String method =
        switch (sampler.get("method").text()) {
          case "nuts" -> "the no-U-turn sampler";
          case "hmc" -> "Hamiltonian Monte Carlo";
          default -> "adaptive Metropolis";
        };
    boolean differenced = sampler.get("gradient").text().equals("finite-difference");
    return "The posterior was sampled by "
        + method
        + (differenced ? " on finite-difference gradients" : "")
        + ", in "
        + Words.count(verdict.get("chains").number(), "chain")
        + " of "
        + Words.count(verdict.get("drawsPerChain").number(), "draw")
        + (sampler.get("warmup").exists()
            ? " after " + Words.count(sampler.get("warmup").number(), "warm-up iteration")
            : "")
        + " (seed "
        + sampler.get("seed").text()
        + "). The chains "
        + (verdict.get("passed").isTrue() ? "passed" : "FAILED")
        + " the convergence checks"
        + (verdict.get("maxRhat").exists() && verdict.get("minEssBulk").exists()
            ? ", with a rank-normalised R-hat of up to "
                + Numbers.fixed(verdict.get("maxRhat").number(), 3)
                + " and a bulk effective sample size of at least "
                + Numbers.count(Math.floor(verdict.get("minEssBulk").number()))
            : "")
        + ". Intervals are central 90% posterior intervals. ";
  }

  private String others() {
    Facts ml = results.fact("ml");
    Facts key = results.fact("key");
    return (ml.get("converged").isTrue()
            ? "The likelihood was maximised from several starts, and standard errors come from its"
                + " curvature there. "
            : "No proper maximum of the likelihood was found. ")
        + (key.exists()
            ? "For comparison, a forward age-length key was applied in classes of "
                + Words.list(key.get("classWidths").texts())
                + (key.get("raised").or(false).isTrue()
                    ? " to the raised length frequency, taking readings as true ages."
                    : ", taking readings as true ages and the fish as a simple random sample.")
            : "");
  }
}
