package org.otobayes.fit.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otobayes.data.Results;

class NestingTest {
  private static final String SHARED = "mean: unbiased, sd: {sameAs: a}";
  private static final String OWN = "mean: unbiased, sd: linear";

  @Test
  void formsAndTiesNestOneWay() {
    assertNested(readers(SHARED, "{}"), readers(OWN, "{}"));
    assertNested(readers(OWN, "{}"), readers("mean: proportional, sd: curvilinear", "{}"));
    assertNested(readers("mean: unbiased, sd: proportional", "{}"), readers(OWN, "{}"));
    assertNested(readers(OWN, "{b.sd.first: {fixed: 0.3}}"), readers(OWN, "{b.sd.first: {}}"));
  }

  @Test
  void otherPairsAreNotNested() {
    Candidate linear = readers(OWN, "{}");
    assertThat(Nesting.of(linear, readers("mean: linear, sd: {sameAs: a}", "{}"))).isEmpty();
    assertThat(Nesting.of(linear, readers("mean: linear, sd: {form: linear, cv: true}", "{}")))
        .isEmpty();
    assertThat(
            Nesting.of(
                linear, readers("mean: unbiased, sd: curvilinear", "{b.sd.shape: {lower: 0.1}}")))
        .isEmpty();
  }

  @Test
  void aRateOnItsBoundaryHalvesThePValue() {
    Candidate smaller = withMl(readers(OWN, "{}"), -100, 10);
    // 3.841459 is the 95% point of chi-squared on 1 df.
    Candidate gross = withMl(readers(OWN + ", gross: true", "{}"), -100 + 3.841459 / 2, 11);
    Candidate biased =
        withMl(readers("mean: proportional, sd: linear", "{}"), -100 + 3.841459 / 2, 11);
    assertThat(LikelihoodRatios.table(List.of(smaller, gross, biased)).numbers("p_value"))
        .containsExactly(new double[] {0.025, 0.05}, within(1e-7));
  }

  @Test
  void anUnconvergedFitIsFlaggedAndGetsNoWeight() {
    Candidate sound = withMl(readers(OWN, "{}"), -100, 10);
    Results stuck =
        sound
            .results()
            .withFact("verdict", Map.of("passed", false))
            .withFact(
                "ml",
                Map.of(
                    "converged",
                    false,
                    "loglik",
                    -50.0,
                    "aic",
                    120.0,
                    "bic",
                    150.0,
                    "parameters",
                    10));
    Results compared = Comparison.of(List.of(new Candidate("stuck", stuck, Map.of()), sound));
    assertThat(compared.table("comparison.csv").numbers("aic_weight"))
        .containsExactly(1, Double.NaN);
    assertThat(compared.table("comparison.csv").texts("note")).containsExactly("", "NOT CONVERGED");
    assertThat(compared.sentences("warnings")).singleElement().asString().startsWith("stuck");
  }

  private static void assertNested(Candidate smaller, Candidate larger) {
    assertThat(Nesting.of(smaller, larger)).isPresent();
    assertThat(Nesting.of(larger, smaller)).isEmpty();
  }

  private static Candidate withMl(Candidate model, double logLikelihood, double parameters) {
    Map<String, Object> ml =
        Map.of(
            "converged",
            true,
            "loglik",
            logLikelihood,
            "parameters",
            parameters,
            "bic",
            0.0,
            "aic",
            2 * (parameters - logLikelihood));
    return new Candidate(model.name(), model.results().withFact("ml", ml), Map.of());
  }

  private static Candidate readers(String second, String priors) {
    String yaml =
        """
        dataChecksum: same
        compositions: [all]
        verdict: {passed: true}
        analysis:
          ages: {min: 1, max: 10}
          samples: [{file: fish.csv, design: random}]
          readers:
            - {column: a, error: normal, mean: unbiased, sd: linear}
            - {column: b, error: normal, %s}
          priors: %s
        """
            .formatted(second, priors);
    try {
      Map<String, Object> facts = new YAMLMapper().readValue(yaml, new TypeReference<>() {});
      return new Candidate(second, Results.of("ml", facts, Map.of()), Map.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
