package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.data.ResultTable;
import org.otobayes.format.ResultsFolder;
import org.otobayes.testing.Run;
import org.otobayes.testing.Shared;

class TwoSexesTest {
  @Test
  void sexesThatGrowDifferentlyHaveTwoCompositionsThatShareTheUnsexed(@TempDir Path folder) {
    Path out = folder.resolve("out");
    Run run =
        Run.of(
            "fit",
            Shared.path("faults/two-sexes/f.csv"),
            "--measure",
            "len",
            "--age",
            "age",
            "--sex",
            "sex",
            "--chains",
            2,
            "--out",
            out);
    assertThat(run.status()).as(run.err()).isZero();
    ResultTable table = ResultsFolder.read(out).table("composition.csv");
    assertThat(table.texts("composition")).containsOnly("F", "M").hasSize(18);
    double[] mean = table.numbers("mean");
    double[] sd = table.numbers("sd");
    // 698 of the 2,400 fish are unsexed, and all of those are of age 0.
    assertThat(mean[0]).isCloseTo(698 / 2400.0, within(sd[0]));
    assertThat(mean[9]).isCloseTo(698 / 2400.0, within(sd[9]));
    // The true figures are shares of the sexed fish. Each lies about 1.7 SDs out, because the aged
    // fish happen to include twice as many of age 6 as of age 5.
    assertThat(mean[6]).isCloseTo(0.059 * (1 - mean[0]), within(2.58 * sd[6]));
    assertThat(mean[9 + 5]).isCloseTo(0.079 * (1 - mean[9]), within(2.58 * sd[9 + 5]));
  }
}
