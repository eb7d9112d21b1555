package org.otobayes.evidence;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otobayes.data.AgeRange;
import org.otobayes.math.Streams;

/** The stocks and designs of the accuracy study, in two halves. */
final class League {
  /**
   * One stock and design.
   *
   * @param heldOut whether the stock played no part in choosing the defaults
   * @param stocks its surveys, which the masks take in turn
   * @param kept the ages kept
   * @param classWidth the key's length classes
   * @param byClass whether ages are kept evenly among those classes, and not at random
   */
  record Entry(
      String name,
      boolean heldOut,
      List<Stock> stocks,
      int kept,
      double classWidth,
      boolean byClass) {}

  private static final int NO_PLUS_GROUP = 150;

  private final Path data;
  private final List<Entry> entries = new ArrayList<>();
  private boolean heldOut;

  private League(Path data) {
    this.data = data;
  }

  /** The entries; only the simulated ones if there is no folder of public data. */
  static List<Entry> entries(Path data, int masks, long seed) {
    League league = new League(data);
    league.simulated(masks, seed);
    if (Files.isDirectory(data)) {
      league.chosenOn();
      league.heldOut = true;
      league.heldOut();
    }
    return league.entries;
  }

  private void simulated(int masks, long seed) {
    List<Stock> brief = simulated(masks, 1, 4, 1, 0.6, Streams.derive(seed, 1));
    add("Simulated, ages 1 to 4+", brief, 100, 2);
    add("Simulated, ages 1 to 4+, 12 length classes", rounded(brief, 2 * 2.54), 100, 1);
    add(
        "Simulated, ages 3 to 40+",
        simulated(masks, 3, 40, 0.08, 0.1, Streams.derive(seed, 2)),
        100,
        3);
  }

  private void chosenOn() {
    add("Striped bass", stock("striped-bass"), 100, 2);
    add("Round whitefish", stock("whitefish"), 100, 0.5);
    add("Norwegian cod", stock("norwegian-cod"), 500, 5);
    addByClass("Norwegian cod, by class", stock("norwegian-cod"), 400, 5);
    var cod =
        Stock.read(
            data.resolve("pacific-cod.csv"), "length", "read_age", "year", new AgeRange(1, 8));
    add("Pacific cod, ten surveys", List.copyOf(cod.values()), 150, 50);
    addByClass("Pacific cod, ten surveys, by class", List.copyOf(cod.values()), 150, 50);
    add("Pacific cod, 2015", List.of(cod.get("2015")), 150, 50);
    List<Stock> bass = read("smallmouth-radii.csv", "lencap", "agecap", "");
    add("Smallmouth bass", bass, 100, 20);
    add("Smallmouth bass, in inches", rounded(bass, 25.4), 100, 1);
  }

  private void heldOut() {
    add("Freshwater drum", stock("drum"), 100, 30);
    add("Herring", stock("herring"), 200, 1);
    addByClass("Herring, by class", stock("herring"), 200, 1);
    add("Pacific ocean perch", stock("perch"), 200, 2);
    add("Walleye", read("walleye-increments.csv", "lencap", "agecap", ""), 150, 25);
    add("Capoeta", read("capoeta.csv", "length", "age_all", ""), 70, 5);
    add("Unicornfish", stock("unicornfish"), 100, 20);
    List<Stock> lingcod = read("surveys/lingcod-fish.csv", "length", "age", "year");
    add("Lingcod surveys, sexes mixed", lingcod, 120, 5);
  }

  private void add(String name, List<Stock> stocks, int kept, double classWidth) {
    entries.add(new Entry(name, heldOut, stocks, kept, classWidth, false));
  }

  private void addByClass(String name, List<Stock> stocks, int kept, double classWidth) {
    entries.add(new Entry(name, heldOut, stocks, kept, classWidth, true));
  }

  private List<Stock> stock(String name) {
    return read("stocks/" + name + ".csv", "length", "age", "");
  }

  private List<Stock> read(String file, String length, String age, String by) {
    return List.copyOf(
        Stock.read(data.resolve(file), length, age, by, new AgeRange(0, NO_PLUS_GROUP)).values());
  }

  private static List<Stock> rounded(List<Stock> stocks, double unit) {
    return stocks.stream().map(stock -> stock.rounded(unit)).toList();
  }

  private static List<Stock> simulated(
      int count, int youngest, int plusGroup, double mortality, double k, long seed) {
    return IntStream.range(0, count)
        .mapToObj(i -> Stock.simulate(2000, youngest, plusGroup, mortality, k, Streams.of(seed, i)))
        .toList();
  }
}
