package org.otobayes.model.internal.names;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otobayes.model.internal.names.QuantityId.Quantity;

class QuantityIdTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p[3]                             | p           | PROPORTION  | ''        | ''         | 3  | false
          p[2012_F,12+]                    | p           | PROPORTION  | ''        | 2012_F     | 12 | true
          p[4,3]                           | p           | PROPORTION  | ''        | 4          | 3  | false
          p.mean[3]                        | p           | MEAN        | ''        | ''         | 3  | false
          length.mean[F,3]                 | length      | MEAN        | ''        | F          | 3  | false
          length.mean.effect[area=4]       | length      | MEAN        | effect    | area=4     | -1 | false
          len.mean.sd.first                | len.mean    | SD          | first     | ''         | -1 | false
          len.sd.mean                      | len.sd      | MEAN        | ''        | ''         | -1 | false
          length [cm].mean.departure[0]    | length [cm] | MEAN        | departure | ''         | 0  | false
          cor[length,weight]               | length,weight | CORRELATION | ''      | ''         | -1 | false
          cor[length,weight].last          | length,weight | CORRELATION | last    | ''         | -1 | false
          cor[length,weight][7]            | length,weight | CORRELATION | ''      | ''         | 7  | false
          read1.gross                      | read1.gross | OTHER       | ''        | ''         | -1 | false
          sex_ratio[2012]                  | sex_ratio   | OTHER       | ''        | 2012       | -1 | false
          tail.old[north+]                 | tail.old    | OTHER       | ''        | north+     | -1 | false
          """)
  void aNameAndItsIdentityGiveEachOther(
      String name,
      String column,
      Quantity quantity,
      String role,
      String group,
      int age,
      boolean plus) {
    QuantityId id = new QuantityId(column, quantity, role, group, age, plus);
    assertThat(QuantityId.parse(name)).isEqualTo(id);
    assertThat(id.name()).isEqualTo(name);
  }

  @Test
  void aGrossRateIsToldFromTheReadersOtherParameters() {
    assertThat(QuantityId.gross("read.1").name()).isEqualTo("read.1.gross");
    assertThat(QuantityId.power("read.1").name()).isEqualTo("read.1.power");
    assertThat(QuantityId.parse("read.1.gross").isGross()).isTrue();
    assertThat(QuantityId.parse("read.1.power").isGross()).isFalse();
    assertThat(QuantityId.parse("read.gross.sd.first").isGross()).isFalse();
  }
}
