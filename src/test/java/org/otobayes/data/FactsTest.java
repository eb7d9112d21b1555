package org.otobayes.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otobayes.error.InputException;

class FactsTest {
  private static final Results RESULTS =
      Results.of(
          "fit",
          Map.of(
              "ml",
              Map.of("aic", 12.5),
              "samples",
              List.of(Map.of("file", "a.csv")),
              "ages",
              List.of(1, 2.0)),
          Map.of());

  @Test
  void aMissingKeyIsAnErrorThatNamesItsPath() {
    assertThatThrownBy(() -> RESULTS.fact("ml", "bic").number())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("fit.json, ml.bic: it is missing");
    assertThatThrownBy(() -> RESULTS.fact("samples").items().get(0).get("design").text())
        .hasMessageContaining("samples[1].design: it is missing");
  }

  @Test
  void aValueOfAnotherTypeIsAnErrorEvenWithADefault() {
    assertThatThrownBy(() -> RESULTS.fact("ml", "aic").or(false).isTrue())
        .hasMessageContaining("ml.aic: it should be true or false");
  }

  @Test
  void aDefaultStandsInOnlyForWhatIsAbsent() {
    assertThat(RESULTS.fact("ml", "aic").or(0).number()).isEqualTo(12.5);
    assertThat(RESULTS.fact("loo", "elpd").or(0).number()).isZero();
    assertThat(RESULTS.fact("ages").text()).isEqualTo("1, 2");
  }
}
