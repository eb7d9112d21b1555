package org.otobayes.fit.ageing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.otobayes.data.Fish;
import org.otobayes.data.Reading;
import org.otobayes.data.ResultTable;
import org.otobayes.data.Sample;
import org.otobayes.error.internal.Words;
import org.otobayes.fit.Fit;
import org.otobayes.model.Composition;
import org.otobayes.model.FishRows;
import org.otobayes.model.Model;
import org.otobayes.model.Slot;

/**
 * The age of each fish, given its readings, its measurements and its sample's composition.
 *
 * <p>A table of more than two million probabilities is made smaller: unaged fish with the same
 * measurements share a line and, if that is not enough, the column for each age is left out.
 */
public final class FishAges {
  /** A fish is an outlier when a reading as improbable as its worst is this rare. */
  private static final double RARE = 0.001;

  /** Smaller probabilities are written as 0. */
  private static final double NEGLIGIBLE = 1e-7;

  private static final long MOST_CELLS = 2_000_000;
  private static final int MOST_NAMED = 5;
  private static final List<String> OF_READINGS =
      List.of("age_from_readings", "disparity", "reading_p", "outlier");

  private final Model model;
  private final FishRows rows;
  private final RowAges rowAges;
  private final Readings readings;
  private final boolean withErrors;
  private final boolean merged;
  private final boolean everyAge;

  /** Each line's sample in the high half, and its fish in the low half. */
  private final long[] lines;

  /** By distinct row, the chance of a reading as improbable as its worst; NaN if it has none. */
  private final double[] tails;

  private FishAges(Fit fit, ReaderMatrices matrices) {
    this.model = fit.model();
    this.rows = model.fishRows();
    this.rowAges = RowAges.of(fit, rows);
    this.readings = new Readings(model.ages(), matrices.all());
    this.withErrors = matrices.hasErrors();
    long fish = model.data().samples().stream().mapToLong(sample -> sample.fish().size()).sum();
    this.lines = lines(fish * model.ages().size() > MOST_CELLS);
    this.merged = lines.length < fish;
    this.everyAge = (long) lines.length * model.ages().size() <= MOST_CELLS;
    this.tails = new double[rows.size()];
    Arrays.fill(tails, Double.NaN);
    if (withErrors) {
      findTails(withoutSlips(fit));
    }
  }

  /** The ages under a fit that has a posterior or an ML estimate. */
  public static FishAges of(Fit fit, ReaderMatrices matrices) {
    return new FishAges(fit, matrices);
  }

  private long[] lines(boolean merge) {
    LongStream.Builder kept = LongStream.builder();
    BitSet seen = new BitSet();
    for (int s = 0; s < model.data().samples().size(); s++) {
      List<Fish> fish = model.data().samples().get(s).fish();
      for (int i = 0; i < fish.size(); i++) {
        int row = rows.rowOf(s, i);
        if (!merge || !seen.get(row) || !fish.get(i).readings().isEmpty()) {
          kept.add((long) s << 32 | i);
        }
        seen.set(row);
      }
    }
    return kept.build().toArray();
  }

  /** The matrices with no gross misreadings, against which a slip of the pen stands out. */
  private Readings withoutSlips(Fit fit) {
    double[] theta = FitPoints.centre(fit).theta();
    for (int k = 0; k < theta.length; k++) {
      theta[k] = model.parameters().get(k).slot().part() == Slot.Part.GROSS ? 0 : theta[k];
    }
    double[][][] matrices = new double[model.spec().readers().size()][][];
    Arrays.setAll(matrices, reader -> model.structure().errorMatrix(reader, theta));
    return new Readings(model.ages(), matrices);
  }

  private void findTails(Readings careful) {
    double[] probabilities = new double[model.ages().size()];
    for (long line : lines) {
      int row = row(line);
      List<Reading> own = fish(line).readings();
      if (own.isEmpty() || !Double.isNaN(tails[row])) {
        continue;
      }
      rowAges.evaluate(row, probabilities);
      tails[row] = 0;
      for (int a = 0; a < probabilities.length; a++) {
        double worst = probabilities[a] < NEGLIGIBLE ? 0 : 1;
        for (int j = 0; j < own.size() && worst > 0; j++) {
          worst = Math.min(worst, careful.tail(own.get(j), a));
        }
        tails[row] += probabilities[a] * worst;
      }
    }
  }

  private Sample sample(long line) {
    return model.data().samples().get((int) (line >> 32));
  }

  private Fish fish(long line) {
    return sample(line).fish().get((int) line);
  }

  private int row(long line) {
    return rows.rowOf((int) (line >> 32), (int) line);
  }

  /** The content of {@code fish-ages.csv}, made as it is read. */
  public ResultTable table() {
    List<String> answers =
        new ArrayList<>(List.of("readings", "age", "probability", "mean_age", "contribution"));
    answers.addAll(withErrors ? OF_READINGS : List.of());
    for (int age = model.ages().min(); everyAge && age <= model.ages().max(); age++) {
      answers.add("p" + age);
    }
    List<String> columns = new ArrayList<>(List.of("file", "composition", "row", "id", "count"));
    for (String name : model.data().measurements()) {
      columns.add(columns.contains(name) || answers.contains(name) ? "measured_" + name : name);
    }
    columns.addAll(answers);
    return ResultTable.lazy(
        columns,
        () -> {
          Map<Integer, List<Object>> ofRow = new HashMap<>();
          return Arrays.stream(lines).mapToObj(line -> cells(line, ofRow)).iterator();
        });
  }

  /** {@code ofRow} keeps the answers that several lines share. */
  private List<Object> cells(long line, Map<Integer, List<Object>> ofRow) {
    Fish fish = fish(line);
    int row = row(line);
    boolean shared = merged && fish.readings().isEmpty() && rows.count(row) > fish.count();
    List<Object> cells = new ArrayList<>();
    cells.add(Words.fileName(sample(line).source()));
    Composition first = model.compositions().get(rows.compositions(row).get(0));
    cells.add(rows.compositions(row).size() == 1 ? first.label() : first.population());
    cells.add(shared ? Double.NaN : fish.row());
    cells.add(shared ? "" : fish.id());
    cells.add(shared ? rows.count(row) : fish.count());
    for (double value : fish.measurements()) {
      cells.add(value);
    }
    cells.add(Readings.describe(fish.readings(), model.data().readers()));
    cells.addAll(
        !merged && rows.count(row) > fish.count()
            ? ofRow.computeIfAbsent(row, unseen -> answers(row, fish))
            : answers(row, fish));
    return cells;
  }

  private List<Object> answers(int row, Fish fish) {
    List<Object> cells = new ArrayList<>();
    double[] probabilities = new double[model.ages().size()];
    double log = rowAges.evaluate(row, probabilities);
    int best = 0;
    double mean = 0;
    for (int a = 0; a < probabilities.length; a++) {
      best = probabilities[a] > probabilities[best] ? a : best;
      mean += a * probabilities[a];
    }
    int youngest = model.ages().min();
    cells.addAll(
        List.of(
            youngest + best,
            rounded(probabilities[best]),
            rounded(youngest + mean),
            rounded(-2 * log)));
    if (withErrors) {
      List<Reading> own = fish.readings();
      cells.add(own.isEmpty() ? Double.NaN : youngest + readings.likeliest(own));
      cells.add(own.size() < 2 ? Double.NaN : Readings.disparity(own));
      cells.add(tails[row]);
      cells.add(tails[row] < RARE);
    }
    for (int a = 0; everyAge && a < probabilities.length; a++) {
      cells.add(probabilities[a] < NEGLIGIBLE ? 0 : rounded(probabilities[a]));
    }
    return cells;
  }

  /** Keeps eight significant digits or more, which halves the file and the time to write it. */
  private static double rounded(double value) {
    double scale = 1e8;
    while (scale < 1e15 && value != 0 && Math.abs(value) * scale < 1e7) {
      scale *= 10;
    }
    return Math.rint(value * scale) / scale;
  }

  /** What the user should know about the table: its outliers, and anything left out of it. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    List<Long> outliers = new ArrayList<>();
    double count = 0;
    for (long line : lines) {
      if (tails[row(line)] < RARE) {
        outliers.add(line);
        count += fish(line).count();
      }
    }
    if (!outliers.isEmpty()) {
      outliers.sort((one, other) -> Double.compare(tails[row(one)], tails[row(other)]));
      boolean gross = model.parameters().stream().anyMatch(p -> p.slot().part() == Slot.Part.GROSS);
      notes.add(
          String.format(
              Locale.ROOT,
              "%.0f fish %s a reading far from its likely age (%s%s); see outlier in fish-ages.csv.%s",
              count,
              count == 1 ? "has" : "each have",
              String.join(", ", outliers.stream().limit(MOST_NAMED).map(this::place).toList()),
              outliers.size() > MOST_NAMED ? ", ..." : "",
              gross ? "" : " Slips of the pen inflate a reader's SD unless it has gross: true."));
    }
    if (merged) {
      notes.add(
          "There are so many fish that in fish-ages.csv unaged fish with the same measurements"
              + " share a line.");
    }
    if (!everyAge) {
      notes.add(
          "There are so many fish that fish-ages.csv gives the probability of the most probable"
              + " age alone.");
    }
    return notes;
  }

  private String place(long line) {
    String first = model.data().samples().get(0).source();
    boolean oneFile = model.data().samples().stream().allMatch(s -> s.source().equals(first));
    return (oneFile ? "" : Words.fileName(sample(line).source()) + " ") + "row " + fish(line).row();
  }
}
