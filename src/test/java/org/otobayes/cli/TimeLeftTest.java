package org.otobayes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimeLeftTest {
  @Test
  void theForecastForgetsASlowStart() {
    TimeLeft time = new TimeLeft();
    assertThat(time.after(0, 0, 4000)).isEmpty();
    assertThat(time.after(1, 10, 3990)).isEmpty();
    assertThat(time.after(10, 100, 3900)).isEqualTo("about 7 min left");
    String words = "";
    for (int second = 11; second <= 20; second++) {
      words = time.after(second, 100L * (second - 9), 4000 - 100L * (second - 9));
    }
    assertThat(words).isEqualTo("about 30 s left");
  }
}
