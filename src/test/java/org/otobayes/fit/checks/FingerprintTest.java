package org.otobayes.fit.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Sample;
import org.otobayes.data.SizeClass;

class FingerprintTest {
  private static final Fish FISH = Fish.of(2, 1, new double[] {55}, List.of());

  private static String checksum(Fish... fish) {
    Sample sample = new Sample("fish.csv", Design.RANDOM, "", List.of(fish));
    FishData data = new FishData(List.of("length"), List.of(), List.of(sample));
    return String.valueOf(Fingerprint.of(data, 0, false).get("checksum"));
  }

  @Test
  void decimalCountsAreNotRounded() {
    assertThat(checksum(FISH.withCount(2))).isEqualTo(checksum(FISH, FISH));
    assertThat(
            List.of(checksum(FISH), checksum(FISH.withCount(0.3)), checksum(FISH.withCount(0.6))))
        .doesNotHaveDuplicates();
  }

  @Test
  void anOpenClassIsOtherDataAndAClosedOneIsNot() {
    assertThat(checksum(FISH.withClasses(Map.of(0, SizeClass.around(55, 5)))))
        .isEqualTo(checksum(FISH));
    assertThat(checksum(FISH.withClasses(Map.of(0, new SizeClass(55, Double.POSITIVE_INFINITY)))))
        .isNotEqualTo(checksum(FISH));
  }
}
