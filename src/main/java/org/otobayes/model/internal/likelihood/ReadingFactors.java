package org.otobayes.model.internal.likelihood;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.otobayes.data.Reading;
import org.otobayes.model.Structure;
import org.otobayes.model.internal.reading.Columns;
import org.otobayes.model.internal.reading.ErrorColumns;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.model.reading.ErrorMatrix;

/**
 * The probabilities of readings in a {@link FactorTable}. Each matrix that is used has a run of
 * factors, one for each reading, and is evaluated straight into them. It is complete once the table
 * is built.
 */
final class ReadingFactors {
  /** A matrix, the number of its first column's factor, and how many columns are read. */
  private record Used(ErrorMatrix matrix, int first, int wanted) {}

  /** A copy of one or more columns, which starts at this index of the table. */
  private record Derived(ReadingFactor reading, int at) {}

  private final Structure structure;
  private final int ages;
  private final int sexes;
  private final int stride;
  private final IntUnaryOperator reserve;
  private final List<Used> used = new ArrayList<>();
  private final Map<ErrorMatrix, Integer> indices = new HashMap<>();
  private final Map<Reading, Integer> ofReading = new HashMap<>();
  private final Map<ReadingFactor, Integer> numbers = new LinkedHashMap<>();
  private final Map<Integer, ReadingFactor> byNumber = new HashMap<>();

  /** {@code reserve} sets aside that many factors of the table, and gives the first's number. */
  ReadingFactors(Structure structure, int sexes, IntUnaryOperator reserve) {
    this.structure = structure;
    this.ages = structure.ages().size();
    this.sexes = sexes;
    this.stride = Kernel.padded(sexes * ages);
    this.reserve = reserve;
  }

  /** The number of a reading's factor. */
  int factorOf(Reading reading) {
    return ofReading.computeIfAbsent(reading, this::add);
  }

  private int add(Reading reading) {
    ErrorMatrix matrix = structure.matrices().get(reading.reader());
    int index = indices.computeIfAbsent(matrix, key -> used.size());
    if (index == used.size()) {
      used.add(new Used(matrix, reserve.applyAsInt(ages), 0));
    }
    int from = reading.age() - structure.ages().min();
    int to = reading.censored() ? ages : from + 1;
    int first = used.get(index).first;
    used.set(index, new Used(matrix, first, Math.max(to, used.get(index).wanted)));
    ReadingFactor factor = new ReadingFactor(index, from, to, reading.yearsBefore(), ages);
    int number =
        numbers.computeIfAbsent(
            factor, key -> key.isColumn() ? first + from : reserve.applyAsInt(1));
    byNumber.put(number, factor);
    return number;
  }

  Evaluator evaluator(Kernel kernel, double[] table) {
    return new Evaluator(kernel, table);
  }

  /** The working memory for one thread. */
  final class Evaluator {
    private final Columns[] cells = new Columns[used.size()];
    private final ErrorColumns[] matrices = new ErrorColumns[used.size()];
    private final Derived[] derived;

    private Evaluator(Kernel kernel, double[] table) {
      for (int m = 0; m < cells.length; m++) {
        cells[m] = new Columns(table, used.get(m).first * stride, stride, ages, used.get(m).wanted);
        matrices[m] = used.get(m).matrix.columns(kernel, cells[m]);
      }
      List<Derived> copies = new ArrayList<>();
      numbers.forEach(
          (reading, number) -> {
            for (int sex = reading.isColumn() ? 1 : 0; sex < sexes; sex++) {
              copies.add(new Derived(reading, number * stride + sex * ages));
            }
          });
      derived = copies.toArray(Derived[]::new);
    }

    void evaluate(double[] theta) {
      for (ErrorColumns matrix : matrices) {
        matrix.evaluate(theta);
      }
      for (Derived copy : derived) {
        copy.reading.evaluate(cells[copy.reading.matrix()], copy.at);
      }
    }

    double log(int factor, int age) {
      ReadingFactor reading = Objects.requireNonNull(byNumber.get(factor));
      return reading.log(matrices[reading.matrix()], age);
    }

    /** Adds derivatives by the log factors, which it spoils, to those by the parameters. */
    void pullBack(double[] shares, double[] theta, double[] gradient) {
      for (Derived copy : derived) {
        int m = copy.reading.matrix();
        copy.reading.pullBack(matrices[m], cells[m], shares, copy.at);
      }
      for (ErrorColumns matrix : matrices) {
        matrix.pullBack(theta, shares, gradient);
      }
    }
  }
}
