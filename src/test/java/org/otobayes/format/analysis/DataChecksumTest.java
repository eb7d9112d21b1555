package org.otobayes.format.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataChecksumTest {
  /** The fish repeat, and are of more kinds than are gathered at a time. */
  @Test
  void itIsTheOneThatTheFirstReleaseSaved(@TempDir Path folder) throws IOException {
    StringBuilder table = new StringBuilder("haul,length,age\n");
    for (int i = 0; i < 6000; i++) {
      int size = i * 37 % 701;
      table.append("%d,%d,%s\n".formatted(i % 7, 200 + size, i % 9 == 0 ? 1 + size / 100 : ""));
    }
    Path file = Files.writeString(folder.resolve("fish.csv"), table);
    Loaded loaded =
        AnalysisRequest.of(file)
            .measure("length")
            .age("age")
            .column(SampleSource.Role.CLUSTER, "haul")
            .load();
    assertThat(loaded.dataChecksum())
        .isEqualTo("8fc921d9cff74bd8eba552607ff5ee522e0e33a43f46bc345c66f742036b0113");
  }
}
