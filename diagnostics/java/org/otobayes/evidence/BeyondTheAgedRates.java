package org.otobayes.evidence;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.otobayes.data.AgeRange;
import org.otobayes.data.FishData;
import org.otobayes.data.Note;
import org.otobayes.data.Reading;
import org.otobayes.fit.MaximumLikelihood;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.Model;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.internal.structure.BeyondTheAged;

/** What the rules on fish beyond the aged ones do to ordinary samples of real stocks. */
public final class BeyondTheAgedRates {
  private static final int MASKS = 20;
  private static final ModelSpec SPEC =
      ModelSpec.of(List.of(MeasurementSpec.of("length")), List.of(ReaderSpec.exact("age")));

  private BeyondTheAgedRates() {}

  /** Prints the table. */
  public static void main(String[] args) {
    List<Stock> stocks = new ArrayList<>();
    for (String name :
        List.of(
            "drum",
            "herring",
            "norwegian-cod",
            "perch",
            "striped-bass",
            "unicornfish",
            "whitefish")) {
      stocks.add(read("stocks/" + name + ".csv", "age"));
    }
    stocks.add(read("pacific-cod.csv", "read_age"));
    stocks.add(read("surveys/lingcod-fish.csv", "age"));
    System.out.println(
        "| Aged | Samples | Note | Warning | Plus group | Widened | Error if widened, over not |");
    System.out.println("| --- | --- | --- | --- | --- | --- | --- |");
    for (int aged : new int[] {30, 50, 100, 200}) {
      row(stocks, aged);
    }
  }

  private static Stock read(String file, String age) {
    return Stock.read(Path.of("../shared/data", file), "length", age, "", new AgeRange(0, 100))
        .values()
        .iterator()
        .next();
  }

  private static void row(List<Stock> stocks, int aged) {
    UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create((long) aged);
    int noted = 0;
    int warned = 0;
    int open = 0;
    List<Double> ratios = new ArrayList<>();
    for (Stock stock : stocks) {
      for (int mask = 0; mask < MASKS; mask++) {
        FishData data = stock.masked(aged, 0, random);
        Model model = Model.of(SPEC, data);
        BeyondTheAged beyond = new BeyondTheAged(SPEC, data);
        List<Note> notes = beyond.notes(model.ages());
        noted += notes.stream().anyMatch(note -> !note.isWarning()) ? 1 : 0;
        warned += notes.stream().anyMatch(Note::isWarning) ? 1 : 0;
        open += beyond.leavesOpen(model.ages()) ? 1 : 0;
        IntSummaryStatistics read =
            data.samples().get(0).fish().stream()
                .flatMap(fish -> fish.readings().stream())
                .mapToInt(Reading::age)
                .summaryStatistics();
        if (model.ages().min() < read.getMin()) {
          Model narrow = Model.of(SPEC.withAges(new AgeRange(read.getMin(), read.getMax())), data);
          ratios.add(error(model, stock) / error(narrow, stock));
        }
      }
    }
    var logs = ratios.stream().mapToDouble(Math::log).summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "| %d | %d | %d | %d | %d | %d | %.2f (%.2f to %.2f) |%n",
        aged,
        MASKS * stocks.size(),
        noted,
        warned,
        open,
        ratios.size(),
        Math.exp(logs.getAverage()),
        Math.exp(logs.getMin()),
        Math.exp(logs.getMax()));
  }

  /** The distance of the ML composition from that of all the fish. */
  private static double error(Model model, Stock stock) {
    double[] values =
        model.values(Objects.requireNonNull(MaximumLikelihood.of(model, 1, 1).point()));
    double[] errors = new double[stock.ages().max() + 1];
    System.arraycopy(stock.composition(), 0, errors, stock.ages().min(), stock.ages().size());
    double squares = 0;
    for (int age = 0; age < errors.length; age++) {
      errors[age] -= model.ages().contains(age) ? values[age - model.ages().min()] : 0;
      squares += errors[age] * errors[age];
    }
    return Math.sqrt(squares);
  }
}
