package org.otobayes.format;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otobayes.data.TableOptions;
import org.otobayes.error.InputException;
import org.otobayes.math.Draws;

class DrawsFileTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final String STAN =
      """
      # model = toy_model
      # method = sample (Default)
      #   sample
      #     num_warmup = 3
      #     save_warmup = true
      #     thin = 2
      #             max_depth = 12
      lp__,divergent__,mu,theta.1.2
      -90,1,50,50
      -80,1,40,40
      # Adaptation terminated
      # Step size = 0.9
      # Diagonal elements of inverse mass matrix:
      # 0.5, 1.25
      -9,0,1.5,inf
      -7.25,0,2.5e-05,-nan
      #
      #  Elapsed Time: 0.005 seconds (Warm-up)
      """;

  @TempDir Path folder;

  @Test
  void writesTheSamplersColumnsFirstAndReadsThemBack() throws IOException {
    double[][] columns = {
      {0.1234567, -99, 9.9999996, 1234567.8},
      {Double.NaN, -INFINITY, 1.5e-7, 0.00012},
      {0, 0, 1, 0},
      {-5123456.789, -1, -20, -300}
    };
    String text =
        written(Draws.wrap(List.of("p[2012,3]", "=x", "divergent__", "lp__"), 2, columns));
    assertThat(text)
        .isEqualTo(
            """
            .chain,.iteration,.draw,lp__,divergent__,"p[2012,3]",'=x
            1,1,1,-5123456.789,0,0.123457,NaN
            1,2,2,-1,0,-99,-Inf
            2,1,3,-20,1,10,1.5e-7
            2,2,4,-300,0,1234568,0.00012
            """);
    Draws read = DrawsFile.read(file("draws.csv", text));
    assertThat(read.chains()).isEqualTo(2);
    assertThat(read.column("p[2012,3]")).containsExactly(0.123457, -99, 10, 1234568);
    assertThat(read.column("=x")).containsExactly(columns[1]);
  }

  @Test
  void roundsAsBigDecimalDoesAtEverySize() throws IOException {
    Random random = new Random(1);
    double[] values = new double[30_000];
    Arrays.setAll(
        values,
        i -> Math.scalb(random.nextDouble() - 0.5, i % 2 == 0 ? i / 2 % 2090 - 1066 : i % 80 - 25));
    List<String> lines =
        written(Draws.wrap(List.of("x"), 1, new double[][] {values})).lines().toList();
    for (int i = 0; i < values.length; i++) {
      BigDecimal exact = new BigDecimal(values[i]);
      int wholeDigits = exact.precision() - exact.scale();
      String line = lines.get(i + 1);
      assertThat(new BigDecimal(line.substring(line.lastIndexOf(',') + 1)))
          .isEqualByComparingTo(
              exact.round(new MathContext(wholeDigits > 15 ? 6 : Math.max(6, wholeDigits))));
    }
  }

  @Test
  void readsCmdStanChainsWithoutTheirWarmUp() throws IOException {
    Path unadapted =
        file("2.csv", STAN.replace("# Adaptation terminated\n", "").replace("1.5,", "7,"));
    DrawsFile.Contents contents =
        DrawsFile.read(List.of(file("1.csv", STAN), unadapted), TableOptions.DETECT);
    assertThat(contents.maxDepth()).hasValue(12);
    assertThat(contents.warmupRows()).isEqualTo(4);
    assertThat(contents.draws().variables()).containsExactly("mu", "theta[1,2]");
    assertThat(contents.draws().byChain("mu"))
        .isDeepEqualTo(new double[][] {{1.5, 2.5e-5}, {7, 2.5e-5}});
    assertThat(contents.draws().column("lp__")).startsWith(-9, -7.25);
    assertThat(contents.draws().column("theta[1,2]")).startsWith(INFINITY, Double.NaN);
  }

  @Test
  void aVariableNamedLikeACounterOrdersNothing() throws IOException {
    for (String name : List.of("draw", "iter", "iteration", "chain")) {
      String whole = "lp__,mu," + name + "\n-1,1,3\n-1,2,1\n-1,3,2\n";
      String fractions = "mu," + name + "\n1,0.3\n2,0.1\n3,0.2\n";
      String quantities =
          "# stan_version_major = 2\n# method = generate_quantities\nmu,"
              + name
              + "\n1,3\n2,1\n3,2\n";
      String sampled = "# model = m\n# method = sample\n" + whole;
      for (String text :
          List.of(sampled, name.equals("chain") ? sampled : whole, fractions, quantities)) {
        Draws draws = DrawsFile.read(file("named.csv", text));
        assertThat(draws.variables()).as(text).containsExactly("mu", name);
        assertThat(draws.byChain("mu")).as(text).isDeepEqualTo(new double[][] {{1, 2, 3}});
      }
    }
  }

  @Test
  void readsTheChainsOfCmdStanPy() throws IOException {
    Path file =
        file(
            "py.csv",
            "chain__,iter__,draw__,lp__,draw\n1,2,2,0,5\n1,1,1,0,6\n2,1,3,0,8\n2,2,4,0,7\n");
    assertThat(DrawsFile.read(file).byChain("draw")).isDeepEqualTo(new double[][] {{6, 5}, {8, 7}});
  }

  @Test
  void stansApproximationsAreNoChains() throws IOException {
    String head = "# stan_version_major = 2\n";
    String rows = "\n-1,-2,0.5\n-2,-1,0.7\n";
    assertRefused("Laplace", head + "# method = laplace\nlog_p__,log_q__,mu" + rows);
    assertRefused("Laplace", "log_p__,log_q__,mu" + rows);
    assertRefused("Pathfinder", head + "# method = pathfinder\nlp_approx__,lp__,mu" + rows);
    assertRefused("Pathfinder", ".chain,lp_approx__,mu\n1,-2,0.5\n1,-1,0.7\n");
    assertRefused("variational", "lp__,log_g__,mu" + rows);
    assertRefused("variational", head + "# algorithm=meanfield\nlp__,mu,nu" + rows);
    assertRefused("optimiser", head + "# method = optimize\nlp__,mu,nu" + rows);
    assertRefused("optimiser", head + "# algorithm=LBFGS\nlp__,mu,nu" + rows);
  }

  @Test
  void readsASortedSpreadsheetWithDecimalCommas() throws IOException {
    Path file = folder.resolve("sheet.csv");
    Files.writeString(
        file,
        "x;Chain;Iteration\r\n0,5;2;2\r\n1,5;1;2\r\n2,5;10;1\r\n3,5;2;1\r\n4,5;10;2\r\n5,5;1;1\r\n",
        UTF_16);
    assertThat(DrawsFile.read(file).byChain("x"))
        .isDeepEqualTo(new double[][] {{5.5, 1.5}, {3.5, 0.5}, {2.5, 4.5}});
  }

  @Test
  void aTableWithNoChainColumnIsOneChain() throws IOException {
    assertThat(DrawsFile.read(file("plain.csv", "a,b.1\n1,2\n3,4\n")).byChain("b.1"))
        .isDeepEqualTo(new double[][] {{2, 4}});
  }

  @Test
  void explainsFaultyFiles() throws IOException {
    assertRefused("chain 1 has 2 rows and chain 2 has 1", ".chain,x\n1,5\n1,6\n2,7\n");
    assertRefused("row 4, column \"c\": the row ends", "a,b,c\n1,2,3\n4,5,6\n7,8\n");
    assertRefused("row 3, column \"b\"", "a,b\n1,2\n3,oops\n5,6\n");
    assertRefused("\"note\" holds text", "a,note\n1,checked\n2,redo\n");
    assertRefused("two columns are named", "a,a\n1,2\n");
    assertRefused("no draws", "a,b\n");
    assertRefused("variable names", "0.1,0.2\n0.3,0.4\n");
    assertRefused("same number in the same chain", ".iteration,x\n1,5\n2,6\n1,7\n2,8\n");
    assertRefused("several runs were joined", STAN + STAN);
    assertRefused("only warm-up", STAN.substring(0, STAN.indexOf("# Adaptation")));
    assertRefused("variational", STAN.replace("= sample", "= variational"));
    assertRefused("lacks the column \"b\"", "a,b\n1,2\n", "a,c\n1,2\n");
    assertRefused("2 draws a chain", "a,b\n1,2\n", "b,a\n1,2\n3,4\n");
  }

  private void assertRefused(String words, String... texts) throws IOException {
    Path[] files = new Path[texts.length];
    for (int i = 0; i < texts.length; i++) {
      files[i] = file("bad" + i + ".csv", texts[i]);
    }
    assertThatThrownBy(() -> DrawsFile.read(List.of(files), TableOptions.DETECT))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("bad0.csv", words);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static String written(Draws draws) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    DrawsFile.write(draws, out);
    return out.toString(UTF_8);
  }
}
