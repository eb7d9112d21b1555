package org.otobayes.evidence;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.otobayes.data.Design;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.Reading;
import org.otobayes.data.Sample;
import org.otobayes.data.internal.screening.Column;
import org.otobayes.data.internal.screening.Screening;
import org.otobayes.error.InputException;
import org.otobayes.format.analysis.AnalysisRequest;

/** How often the screening speaks on samples of real stocks, as they are and with faults put in. */
public final class ScreeningRates {
  private static final int SAMPLES = 20;
  private static final int FISH = 1000;

  /** Stands for eight aged fish in each of twenty classes of length. */
  private static final int BY_LENGTH = -1;

  private static final int[] AGED = {0, 30, 100, BY_LENGTH, FISH};

  private record Fault(int fish, UnaryOperator<Fish> change) {}

  private ScreeningRates() {}

  /** Prints the table; with any argument, also what was said of sound samples. */
  public static void main(String[] args) {
    List<FishData> stocks = new ArrayList<>();
    for (String name :
        List.of("drum", "herring", "norwegian-cod", "perch", "striped-bass", "whitefish")) {
      stocks.add(read("stocks/" + name + ".csv", "age"));
    }
    stocks.add(read("stocks/unicornfish.csv", "age", "otolith_mg"));
    stocks.add(read("capoeta.csv", "age_all", "otolith_mg"));
    stocks.add(read("pacific-cod.csv", "read_age"));
    stocks.add(read("surveys/lingcod-fish.csv", "age"));
    System.out.println("| Fault | None aged | 30 aged | 100 aged | By length | All aged |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    faults()
        .forEach(
            (name, fault) -> {
              StringBuilder row = new StringBuilder("| " + name + " |");
              for (int aged : AGED) {
                row.append(rates(stocks, aged, fault, args.length > 0));
              }
              System.out.println(row);
            });
  }

  private static Map<String, Fault> faults() {
    Map<String, Fault> faults = new LinkedHashMap<>();
    faults.put("None", new Fault(0, fish -> fish));
    faults.put("6 lengths of 9999", new Fault(6, fish -> length(fish, 9999)));
    faults.put("25 lengths of 0", new Fault(25, fish -> length(fish, 0)));
    for (int fish : new int[] {1, 40, 300}) {
      faults.put(fish + " times 10", new Fault(fish, f -> length(f, f.measurement(0) * 10)));
      faults.put(fish + " over 10", new Fault(fish, f -> length(f, f.measurement(0) / 10)));
    }
    faults.put("100 in inches", new Fault(100, f -> length(f, f.measurement(0) / 2.54)));
    faults.put("12 ages of 99", new Fault(12, f -> f.withReadings(List.of(Reading.of(0, 99)))));
    faults.put("40 ages of 0", new Fault(40, f -> f.withReadings(List.of(Reading.of(0, 0)))));
    return faults;
  }

  private static Fish length(Fish fish, double value) {
    double[] values = fish.measurements();
    values[0] = value;
    return fish.withMeasurements(values);
  }

  private static FishData read(String file, String age, String... others) {
    AnalysisRequest request =
        AnalysisRequest.of(Path.of("../shared/data", file)).measure("length").age(age);
    List.of(others).forEach(request::measure);
    return request.load().data();
  }

  private static String rates(List<FishData> stocks, int aged, Fault fault, boolean telling) {
    int told = 0;
    int stopped = 0;
    Random random = new Random(aged);
    for (FishData stock : stocks) {
      List<Column> columns =
          stock.measurements().stream().map(m -> Column.measurement(m, false, true)).toList();
      for (int i = 0; i < SAMPLES; i++) {
        Screening screening =
            new Screening(sample(stock, aged, fault, random), columns, 0, stock.readers(), null);
        try {
          told +=
              screening.require((file, column) -> false).stream().anyMatch(Note::isWarning) ? 1 : 0;
        } catch (InputException e) {
          told++;
          stopped++;
        }
        if (telling && fault.fish() == 0) {
          screening.findings().forEach(text -> System.out.println(aged + " aged: " + text));
        }
      }
    }
    double percent = 100.0 / SAMPLES / stocks.size();
    return String.format(Locale.ROOT, " %.1f (%.1f) |", told * percent, stopped * percent);
  }

  /** A small stock gets the same share of faults as a sample of full size. */
  private static FishData sample(FishData stock, int aged, Fault fault, Random random) {
    Sample whole = stock.samples().get(0);
    List<Fish> fish = new ArrayList<>(whole.fish());
    Collections.shuffle(fish, random);
    fish = new ArrayList<>(fish.subList(0, Math.min(FISH, fish.size())));
    double longest = fish.stream().mapToDouble(f -> f.measurement(0)).max().orElseThrow();
    int[] kept = new int[21];
    for (int i = 0; i < fish.size(); i++) {
      int bin = aged == BY_LENGTH ? (int) (20 * fish.get(i).measurement(0) / longest) : 0;
      if (!fish.get(i).readings().isEmpty() && ++kept[bin] > (aged == BY_LENGTH ? 8 : aged)) {
        fish.set(i, fish.get(i).withReadings(List.of()));
      }
    }
    Collections.shuffle(fish, random);
    for (int i = 0; i * FISH < fault.fish() * fish.size(); i++) {
      fish.set(i, fault.change().apply(fish.get(i)));
    }
    return new FishData(
        stock.measurements(),
        stock.readers(),
        List.of(new Sample(whole.source(), Design.RANDOM, "", fish)));
  }
}
