package org.otobayes.math;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.otobayes.math.internal.Bins;
import org.otobayes.math.internal.RecordingStep;

class RecordingStepTest {
  @Test
  void aFullGridSatisfiesEveryRule() {
    RecordingStep step = new RecordingStep(new double[] {12, 10, 14, 16, 18, 10, 20});
    assertThat(new double[] {step.typical(100), step.usual(), step.exact()}).containsOnly(2);
  }

  @Test
  void aStrayValueLeavesOnlyTheTypicalStep() {
    RecordingStep step = new RecordingStep(new double[] {10, 12, 14, 16, 18, 20, 22, 22.7});
    assertThat(step.typical(100)).isEqualTo(2);
    assertThat(new double[] {step.typical(10), step.usual(), step.exact()}).containsOnly(0);
  }

  @Test
  void oneValueHasNoStep() {
    RecordingStep step = new RecordingStep(new double[] {3, 3});
    assertThat(new double[] {step.typical(2), step.usual(), step.exact()}).containsOnly(0);
  }

  @Test
  void aLengthOnAnEdgeIsInTheClassAbove() {
    assertThat(Bins.index(0.3, 0.1)).isEqualTo(3);
    assertThat(Bins.roundUp(21)).isEqualTo(50);
    assertThat(Bins.nearestRound(21)).isEqualTo(20);
  }
}
