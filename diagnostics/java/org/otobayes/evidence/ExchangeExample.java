package org.otobayes.evidence;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.otobayes.format.SafeFiles;

/**
 * Simulates the exchange file of the DATRAS example, and prints the index at age that was caught.
 */
public final class ExchangeExample {
  private static final int AGES = 6;
  private static final int RECTANGLES = 12;
  private static final int HAULS = 3;

  /** A larger catch is subsampled. */
  private static final int MOST_MEASURED = 60;

  /** An AphiaID that the example borrows: haddock's. */
  private static final int SPECIES = 126437;

  private static final String HAUL_FIELDS =
      "RecordType,Survey,Quarter,Country,Ship,Gear,StNo,HaulNo,Year,";

  /** The strength of each year class, from the oldest in the first year. */
  private static final double[] RECRUITS = {1, 1.6, 0.6, 2.2, 0.7, 1, 2};

  private final Random random = new Random(1);
  private final StringBuilder hauls =
      new StringBuilder(HAUL_FIELDS + "HaulDur,StatRec,HaulVal,StdSpecRecCode,DataType\n");
  private final StringBuilder lengths =
      new StringBuilder(
          HAUL_FIELDS
              + "SpecVal,Sex,TotalNo,CatIdentifier,NoMeas,SubFactor,LngtCode,LngtClass,HLNoAtLngt,ValidAphiaID\n");
  private final StringBuilder ages =
      new StringBuilder(
          HAUL_FIELDS
              + "AreaType,AreaCode,LngtCode,LngtClass,Sex,PlusGr,AgeRings,CANoAtLngt,IndWgt,ValidAphiaID\n");

  private ExchangeExample() {}

  /** Writes the files under {@code examples}, from the repository's root. */
  public static void main(String[] args) {
    ExchangeExample example = new ExchangeExample();
    StringBuilder areas = new StringBuilder("rectangle,area\n");
    for (int year = 2023; year <= 2024; year++) {
      double[] index = new double[AGES];
      for (int haul = 0; haul < RECTANGLES * HAULS; haul++) {
        example.tow(year, haul, index);
      }
      System.out.println(year + ": " + Arrays.toString(index) + ", " + Arrays.stream(index).sum());
    }
    for (int r = 0; r < RECTANGLES; r++) {
      areas.append(rectangle(r)).append(r < RECTANGLES / 2 ? ",south\n" : ",north\n");
    }
    Path folder = Path.of("examples", "datras");
    SafeFiles.write(
        folder.resolve("exchange.csv"), "" + example.hauls + example.lengths + example.ages);
    SafeFiles.write(folder.resolve("areas.csv"), areas.toString());
  }

  private static String rectangle(int number) {
    return (40 + number / 3) + "F" + number % 3;
  }

  /**
   * One ship reports raw numbers, and the other numbers an hour and its ages by rectangle alone.
   */
  private void tow(int year, int number, double[] index) {
    boolean perHour = number % HAULS == 2;
    String rectangle = rectangle(number / HAULS);
    String ship = "SIMULATED,1," + (perHour ? "YY,SIM2" : "XX,SIM1") + ",GOV,";
    String haul = ship + (number + 1) + "," + (number + 1) + "," + year;
    int minutes = random.nextInt(5) == 0 ? 20 : 30;
    hauls.append("HH,%s,%d,%s,V,1,%s\n".formatted(haul, minutes, rectangle, perHour ? "C" : "R"));
    if (random.nextInt(5) == 0) {
      return;
    }
    double density = minutes * Math.exp(0.7 * random.nextGaussian());
    double youth = 0.25 * random.nextGaussian();
    int[] caught = new int[AGES];
    for (int a = 0; a < AGES; a++) {
      double expected =
          density * RECRUITS[AGES - 1 - a + year - 2023] * Math.exp(-0.5 * a - youth * (a - 2));
      caught[a] = (int) (expected + random.nextDouble());
      index[a] += caught[a] * 60.0 / minutes / HAULS / RECTANGLES;
    }
    int total = Arrays.stream(caught).sum();
    int measured = Math.min(total, MOST_MEASURED);
    Map<Integer, Integer> frequency = new TreeMap<>();
    for (int i = 0; i < measured; i++) {
      int age = 0;
      for (int chosen = random.nextInt(total - i); chosen >= caught[age]; age++) {
        chosen -= caught[age];
      }
      caught[age]--;
      double length = -55 * Math.expm1(-0.3 * (age + 1.3)) * Math.exp(0.08 * random.nextGaussian());
      // The first fish of every third centimetre is aged.
      if (frequency.merge((int) length, 1, Integer::sum) == 1 && ((int) length + number) % 3 == 0) {
        age(perHour ? ship + "-9,-9," + year : haul, rectangle, length, age + 1);
      }
    }
    double subfactor = (double) total / measured;
    double hourly = perHour ? 60.0 / minutes : 1;
    frequency.forEach(
        (length, count) ->
            lengths.append(
                String.format(
                    Locale.ROOT,
                    "HL,%s,1,-9,%.0f,1,%d,%.3f,1,%d,%.2f,%d\n",
                    haul,
                    total * hourly,
                    measured,
                    perHour ? 1 : subfactor,
                    length,
                    perHour ? count * subfactor * hourly : count,
                    SPECIES)));
  }

  private void age(String haul, String rectangle, double length, int age) {
    double grams = 0.009 * Math.pow(length, 3) * Math.exp(0.08 * random.nextGaussian());
    ages.append(
        String.format(
            Locale.ROOT,
            "CA,%s,0,%s,.,%d,%s,-9,%d,1,%.0f,%d\n",
            haul,
            rectangle,
            (int) (10 * length),
            random.nextBoolean() ? "F" : "M",
            age,
            grams,
            SPECIES));
  }
}
