package org.otobayes.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.assessment.export.StockSynthesis;
import org.otobayes.assessment.internal.layout.BinEdges;
import org.otobayes.error.InputException;
import picocli.CommandLine.Option;

/** The flags of {@code export --format ss3}. */
final class Ss3Flags {
  private static final int MOST = 500;

  @Option(
      names = "--ages",
      paramLabel = "true|read",
      description =
          "ss3: true ages with no ageing error (the default), or read ages with the estimated"
              + " ageing error.")
  private @Nullable String ages;

  @Option(
      names = "--reader",
      paramLabel = "NAME",
      description = "ss3, csv: whose read ages and error. Default: the one with most readings.")
  @Nullable String reader;

  @Option(
      names = "--fleet",
      paramLabel = "[LABEL=]N",
      description =
          "ss3: the fleet's number. With labels it repeats. Default: from the fit's filter, else 1.")
  private List<String> fleets = new ArrayList<>();

  @Option(
      names = "--fleets",
      paramLabel = "N",
      description = "ss3: the model's number of fleets. Default: the highest --fleet.")
  private @Nullable Integer fleetCount;

  @Option(
      names = "--month",
      paramLabel = "M",
      description = "ss3: the month. Default: as in the --into file, else 7.")
  private @Nullable Double month;

  @Option(
      names = "--sex",
      paramLabel = "0|1|2|3",
      description =
          "ss3: combined, females, males, or both in one row with their ratio. Default: the sex of each composition.")
  private @Nullable Integer sex;

  @Option(
      names = "--sexes",
      paramLabel = "1|2",
      description = "ss3: the model's number of sexes. Default: 2 only for data by sex.")
  private @Nullable Integer sexes;

  @Option(
      names = "--partition",
      paramLabel = "0|1|2",
      description =
          "ss3: whole catch, discards or retained. Default: as in the --into file, else 0.")
  private @Nullable Integer partition;

  @Option(
      names = "--max-age",
      paramLabel = "AGE",
      description = "ss3: the model's oldest age, Nages. Default: the fit's.")
  private @Nullable Integer maxAge;

  @Option(
      names = "--francis",
      description = "ss3: Nsamp is Francis's mean-age sample size, not the multinomial one.")
  private boolean francis;

  @Option(
      names = "--conditional",
      description =
          "ss3: raised length compositions and conditional ages at length, in place of age compositions.")
  private boolean conditional;

  @Option(
      names = "--length-bins",
      paramLabel = "MIN:MAX:STEP",
      description =
          "ss3: the lower edges of the length bins, or a list such as 20,25,30,40. Default: those of the --into file.")
  private @Nullable String lengthBins;

  @Option(
      names = "--length-unit",
      paramLabel = "X",
      description = "ss3: divides the lengths, as 10 does for fish in mm and bins in cm.")
  private double lengthUnit = 1;

  /** The rows that these flags ask for, or the index in units of {@code unit}. */
  StockSynthesis.Rows rows(boolean index, double unit) {
    if (conditional ? index : lengthBins != null || lengthUnit != 1) {
      throw new InputException(
          conditional
              ? "--conditional and --table index write different rows. Export one, and then the other --into the result."
              : "--length-bins and --length-unit are for --conditional. Add it, or drop them.");
    }
    if (!(lengthUnit >= 1e-6 && lengthUnit <= 1e6)) {
      throw InputException.at("--length-unit", "it must be a number above 0, such as 10.");
    }
    return index
        ? new StockSynthesis.Index(unit)
        : conditional
            ? new StockSynthesis.AgesAtLength(edges(), lengthUnit)
            : new StockSynthesis.MarginalAges();
  }

  private List<Double> edges() {
    if (lengthBins == null) {
      return List.of();
    }
    double[] given = numbers(lengthBins, lengthBins.contains(":") ? ":" : ",");
    double[] edges = given;
    if (lengthBins.contains(":")) {
      boolean fits =
          given.length == 3
              && given[2] > 0
              && given[1] > given[0]
              && (given[1] - given[0]) / given[2] < 2 * MOST;
      edges = fits ? BinEdges.every(given[0], given[1], given[2]).edges() : new double[0];
    }
    if (edges.length < 2
        || !Arrays.equals(edges, Arrays.stream(edges).sorted().distinct().toArray())) {
      throw InputException.at(
          "--length-bins",
          "\""
              + lengthBins
              + "\" is not 2 to 1000 rising bins. Write the first and last lower edges and the width, as in 10:130:2.");
    }
    return Arrays.stream(edges).boxed().toList();
  }

  /** Numbers of 0 or more between separators; none if anything else is there. */
  static double[] numbers(String text, String separator) {
    List<String> parts = List.of(text.split(separator, -1));
    return parts.stream()
            .allMatch(part -> part.matches("\\s*(\\d{1,9}\\.?\\d{0,9}|\\.\\d{1,9})\\s*"))
        ? parts.stream().mapToDouble(Double::parseDouble).toArray()
        : new double[0];
  }

  StockSynthesis.Settings settings() {
    boolean read =
        ages == null
            ? reader != null || conditional
            : ExportCommand.choice("--ages", ages, "true", "read").equals("read");
    if (reader != null && !read) {
      throw InputException.at(
          "--reader",
          "true ages with a reader's error would count that error twice. Use --ages read.");
    }
    if (conditional && !read) {
      throw InputException.at(
          "--ages", "conditional rows count fish by their read ages. Drop --ages true.");
    }
    if (month != null && !(month >= 1 && month < 13)) {
      throw InputException.at("--month", month + " is not a month. Use 1 up to 12.99.");
    }
    int fleet = 0;
    Map<String, Integer> byLabel = new LinkedHashMap<>();
    for (String given : fleets) {
      int equals = given.lastIndexOf('=');
      String digits = given.substring(equals + 1);
      if (!digits.matches("\\d{1,6}")) {
        throw InputException.at(
            "--fleet", "\"" + given + "\" is not a fleet. Write 2, or trawl=2.");
      }
      int number = Integer.parseInt(digits);
      within("--fleet", number, 1, MOST);
      if (equals < 0) {
        fleet = number;
      } else {
        byLabel.put(given.substring(0, equals), number);
      }
    }
    within("--fleets", fleetCount, 1, MOST);
    within("--sex", sex, 0, 3);
    within("--sexes", sexes, 1, 2);
    within("--partition", partition, 0, 2);
    within("--max-age", maxAge, 1, MOST);
    return new StockSynthesis.Settings(
        read,
        reader,
        fleet,
        byLabel,
        fleetCount,
        month == null ? Double.NaN : month,
        sex,
        sexes,
        partition == null ? -1 : partition,
        maxAge,
        francis);
  }

  static void within(String flag, @Nullable Integer value, int least, int most) {
    if (value != null && (value < least || value > most)) {
      throw InputException.at(flag, value + " is out of range. Use " + least + " to " + most + ".");
    }
  }
}
