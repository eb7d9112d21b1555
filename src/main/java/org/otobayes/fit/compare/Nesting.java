package org.otobayes.fit.compare;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.otobayes.data.Facts;
import org.otobayes.fit.compare.SavedModel.Bounds;
import org.otobayes.fit.compare.SavedModel.Column;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.curve.Form;
import org.otobayes.model.curve.Forms;
import org.otobayes.model.internal.names.QuantityId;

/**
 * Decides from two recorded analyses of the same fish whether one model is a special case of the
 * other. It errs towards saying no.
 */
final class Nesting {

  /**
   * How the smaller model lies within the larger.
   *
   * @param boundaries the larger model's parameters that it holds at an end of their range
   * @param irregular whether it leaves a parameter of the larger one without effect
   */
  record Relation(int boundaries, boolean irregular) {}

  /** A curve with any {@code sameAs} followed, and the column that owns its parameters. */
  private record Shape(String owner, CurveSpec options) {
    /** A smooth curve is penalised, so no likelihood ratio applies to it. */
    boolean nests(String inner) {
      return !form().equals(Forms.SMOOTH)
          && Forms.specimen(form()).filter(f -> f.nests(inner)).isPresent();
    }

    String form() {
      return options.form();
    }
  }

  private final SavedModel small;
  private final SavedModel large;
  private int boundaries;
  private boolean irregular;

  private Nesting(Candidate smaller, Candidate larger) {
    this.small = SavedModel.of(smaller);
    this.large = SavedModel.of(larger);
  }

  /** How the first model lies within the second; empty if it does not. */
  static Optional<Relation> of(Candidate smaller, Candidate larger) {
    Nesting nesting = new Nesting(smaller, larger);
    return nesting.holds()
        ? Optional.of(new Relation(nesting.boundaries, nesting.irregular))
        : Optional.empty();
  }

  /** Whether a model has a smooth curve or shrunken effects, so that its ML fit is penalised. */
  static boolean isPenalised(Candidate candidate) {
    Facts analysis = candidate.fact("analysis");
    return analysis.get("growth").exists()
        || analysis.get("pool").exists()
        || analysis.get("samples").items().stream().anyMatch(sample -> sample.get("sex").exists())
        || SavedModel.of(candidate).curves().anyMatch(curve -> curve.form().equals(Forms.SMOOTH));
  }

  private boolean holds() {
    return small.fixed().equals(large.fixed())
        && small.correlation().compareTo(large.correlation()) <= 0
        && compositionsNest()
        && columnsNest(small.measurements(), large.measurements(), false)
        && columnsNest(small.readers(), large.readers(), true)
        && constraintsNest();
  }

  /** The same grouping of the fish, or one composition against several. */
  private boolean compositionsNest() {
    return (!large.tails().exists() || small.tails().equals(large.tails()))
        && (small.pooled() || small.samples().equals(large.samples()));
  }

  private boolean columnsNest(Map<String, Column> few, Map<String, Column> many, boolean readers) {
    if (!few.keySet().equals(many.keySet())) {
      return false;
    }

    Set<String> newRates = new HashSet<>();
    for (String column : few.keySet()) {
      Column one = Objects.requireNonNull(few.get(column));
      Column other = Objects.requireNonNull(many.get(column));
      if (!one.fixed().equals(other.fixed())
          || (one.gross() && !other.gross())
          || (one.mean() != null
              && !(curveNests(few, many, column, true, readers)
                  && curveNests(few, many, column, false, readers)))) {
        return false;
      }
      if (other.gross() && !one.gross()) {
        newRates.add(shape(many, column, false).owner());
      }
    }
    boundaries += newRates.size();
    return true;
  }

  private boolean curveNests(
      Map<String, Column> few,
      Map<String, Column> many,
      String column,
      boolean mean,
      boolean reader) {
    Shape inner = shape(few, column, mean);
    Shape outer = shape(many, column, mean);
    // What the larger model ties together, the smaller must too.
    Shape partner = shape(few, outer.owner(), mean);
    boolean bothUnbiased =
        inner.form().equals(Forms.UNBIASED) && partner.form().equals(Forms.UNBIASED);
    if (!inner.owner().equals(partner.owner())
        && !bothUnbiased
        && !outer.form().equals(Forms.UNBIASED)) {
      return false;
    }
    if (outer.form().equals(Forms.FREE)) {
      return inner.form().equals(Forms.FREE) || outer.options().from() == null;
    }
    boolean sameOptions = options(inner.options()).equals(options(outer.options()));
    boolean cv = outer.options().cv();
    boolean line = outer.nests(Forms.LINEAR);
    if (inner.form().equals(outer.form())) {
      return sameOptions;
    }
    return switch (inner.form()) {
      case Forms.UNBIASED ->
          line || outer.form().equals(Forms.PROPORTIONAL) || outer.form().equals(Forms.EFFECT);
      case Forms.LINEAR -> line && sameOptions;
      case Forms.CONSTANT ->
          inner.options().cv() == cv && outer.nests(Forms.CONSTANT) && level(outer);
      case Forms.PROPORTIONAL -> {
        if (mean) {
          yield line;
        }
        if (cv) {
          yield (line || outer.form().equals(Forms.CONSTANT)) && level(outer);
        }
        // A reader's SD is proportional to max(age, 1), and a measurement's to its mean.
        String base = reader ? Forms.LINEAR : shape(few, column, true).form();
        int youngest = small.youngest();
        int from = Math.max(youngest, Objects.requireNonNullElse(outer.options().from(), youngest));
        yield from == (reader ? Math.max(1, youngest) : youngest)
            && line
            && (base.equals(Forms.LINEAR) || base.equals(outer.form()));
      }
      default -> false;
    };
  }

  /** Records that a curve is held level, which leaves any shape of it without effect. */
  private boolean level(Shape outer) {
    irregular |=
        Forms.specimen(outer.form()).stream()
            .flatMap(form -> form.coefficients().stream())
            .anyMatch(coefficient -> coefficient.position() == Form.Coefficient.SHAPE);
    return true;
  }

  /** Fixed values and bounds hold in ML, so the smaller model's must lie within the larger's. */
  private boolean constraintsNest() {
    for (Map.Entry<String, Bounds> outer : large.bounds().entrySet()) {
      String name = outer.getKey();
      Bounds inner = small.bounds().get(name);
      double lower = outer.getValue().lower();
      double upper = outer.getValue().upper();
      if (inner == null) {
        QuantityId id = QuantityId.parse(name);
        boolean ratio = id.role().equals(QuantityId.RATIO);
        double implied = ratio ? 1 : 0;
        boolean known =
            id.role().equals("shape") || (ratio && id.quantity() == QuantityId.Quantity.MEAN);
        if (known ? implied < lower || implied > upper : lower == upper) {
          return false;
        }
        boundaries += known && lower < upper && (implied == lower || implied == upper) ? 1 : 0;
      } else if (inner.lower() < lower || inner.upper() > upper) {
        return false;
      } else if (lower < upper && inner.lower() == inner.upper()) {
        double held = inner.lower();
        boundaries +=
            held == lower || held == upper || (held == 0 && QuantityId.parse(name).isGross())
                ? 1
                : 0;
      }
    }
    return true;
  }

  private static List<?> options(CurveSpec curve) {
    return Arrays.asList(curve.cv(), curve.from(), curve.knots(), curve.offset());
  }

  private static Shape shape(Map<String, Column> columns, String column, boolean mean) {
    String owner = column;
    CurveSpec at = curve(columns, owner, mean);
    for (int steps = 0; at.sameAs() != null && steps < columns.size(); steps++) {
      owner = at.sameAs();
      at = curve(columns, owner, mean);
    }
    return new Shape(owner, at);
  }

  private static CurveSpec curve(Map<String, Column> columns, String column, boolean mean) {
    Column own = Objects.requireNonNull(columns.get(column));
    return Objects.requireNonNull(mean ? own.mean() : own.sd());
  }
}
