package org.otobayes.model.internal.structure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otobayes.data.AgeRange;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.model.Correlation;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.KnownMatrix;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.Slot;
import org.otobayes.model.Slot.Part;
import org.otobayes.model.curve.Axis;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.curve.Form;
import org.otobayes.model.curve.Forms;
import org.otobayes.model.curve.ReaderEffect;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.reading.ErrorFamilies;
import org.otobayes.model.reading.ErrorFamily;
import org.otobayes.model.reading.ErrorMatrix;
import org.otobayes.model.reading.FittedMatrix;
import org.otobayes.model.reading.FixedMatrix;
import org.otobayes.prior.Link;

/** Lays out the parameters, curves and matrices of a model whose curve forms are all stated. */
public final class StructureBuilder {
  private static final String MEAN = ".mean";
  private static final String SD = ".sd";

  private final ModelSpec spec;
  private final AgeRange ages;
  public final List<Slot> slots = new ArrayList<>();
  public final Map<String, Curve> curves = new LinkedHashMap<>();
  public final List<ErrorMatrix> matrices = new ArrayList<>();
  private final Map<String, MeasurementSpec> measurements = new LinkedHashMap<>();
  private final Map<String, ReaderSpec> fittedReaders = new LinkedHashMap<>();
  private final Map<String, Curve> built = new HashMap<>();
  private final Map<String, Integer> sharedSlots = new HashMap<>();

  public StructureBuilder(ModelSpec spec, AgeRange ages) {
    this.spec = spec;
    this.ages = ages;
    spec.measurements().forEach(measurement -> measurements.put(measurement.column(), measurement));
    spec.readers().stream()
        .filter(reader -> reader.sd() != null)
        .forEach(reader -> fittedReaders.put(reader.column(), reader));
    for (Set<String> columns : List.of(measurements.keySet(), fittedReaders.keySet())) {
      for (String column : columns) {
        curves.put(column + MEAN, curve(column, MEAN));
        curves.put(column + SD, curve(column, SD));
      }
    }
    Map<ErrorMatrix, ErrorMatrix> distinct = new HashMap<>();
    ErrorMatrix identity = FixedMatrix.identity(ages.size());
    for (ReaderSpec reader : spec.readers()) {
      ErrorMatrix matrix = reader.isExact() ? identity : matrix(reader);
      matrices.add(distinct.computeIfAbsent(matrix, first -> first));
    }
    for (int i = 0; spec.correlation() != Correlation.NONE && i < measurements.size(); i++) {
      for (int j = i + 1; j < measurements.size(); j++) {
        String name =
            QuantityId.correlation(
                    spec.measurements().get(i).column(), spec.measurements().get(j).column())
                .name();
        curves.put(name, correlation(name));
      }
    }
  }

  private Curve curve(String column, String which) {
    Curve curve = built.get(column + which);
    if (curve == null) {
      String owner = owner(column, which);
      if (owner.equals(column)) {
        curve = create(column, which);
      } else if (which.equals(SD) && measurements.containsKey(column)) {
        curve = curve(owner, SD).rebased(curve(column, MEAN));
      } else {
        curve = curve(owner, which);
      }
      built.put(column + which, curve);
    }
    return curve;
  }

  private CurveSpec specOf(String column, String which) {
    MeasurementSpec measurement = measurements.get(column);
    if (measurement != null) {
      return requireNonNull(which.equals(MEAN) ? measurement.mean() : measurement.sd());
    }
    ReaderSpec reader = requireNonNull(fittedReaders.get(column));
    return requireNonNull(which.equals(MEAN) ? reader.mean() : reader.sd());
  }

  /** The column at the end of a chain of {@code sameAs}. */
  private String owner(String column, String which) {
    Set<String> peers =
        measurements.containsKey(column) ? measurements.keySet() : fittedReaders.keySet();
    Set<String> seen = new HashSet<>();
    String owner = column;
    for (String next = specOf(owner, which).sameAs();
        next != null;
        next = specOf(owner, which).sameAs()) {
      if (!peers.contains(next)) {
        throw InputException.at(
            owner + which,
            "sameAs names \""
                + next
                + "\", which has no such curve. "
                + Suggestions.remedy(next, peers));
      }
      if (!seen.add(next)) {
        throw InputException.at(
            column + which, "sameAs goes round in a circle. Give one of the columns a form.");
      }
      owner = next;
    }
    return owner;
  }

  private Curve create(String column, String which) {
    String name = column + which;
    CurveSpec curve = specOf(column, which);
    ReaderSpec reader = fittedReaders.get(column);
    boolean isSd = which.equals(SD);
    requireSuitable(name, curve, reader != null, isSd);
    int origin = reader == null ? 0 : Math.min(errorFree(reader), Math.max(0, ages.size() - 2));
    if (curve.from() != null) {
      origin = curve.from() - ages.min();
    }
    if (origin < 0 || (origin > 0 && origin >= ages.size() - 1)) {
      throw InputException.at(
          name,
          "the curve would start at age "
              + (ages.min() + origin)
              + ". Start it from age "
              + ages.min()
              + " to "
              + (ages.max() - 1)
              + ".");
    }
    Axis axis = new Axis(ages, origin, curve.knots());
    if (curve.form().equals(Forms.EFFECT)) {
      return effect(column, axis);
    }
    Form form;
    try {
      form = Forms.named(curve.form(), axis);
    } catch (InputException e) {
      throw InputException.at(name, String.valueOf(e.getMessage()));
    }
    boolean proportional = curve.form().equals(Forms.PROPORTIONAL);
    Curve baseCurve =
        isSd && reader == null && (proportional || curve.cv()) ? curve(column, MEAN) : null;
    Link link = isSd || proportional || form.needsPositiveValues() ? Link.LOG : Link.IDENTITY;
    if (isSd && reader != null && family(reader).hasPower()) {
      link = Link.LOGIT;
    }
    // Without the extra word, a CV an age would have the name of the SD at that age.
    String stem = curve.cv() && curve.form().equals(Forms.FREE) ? name + ".cv" : name;
    int at = addCoefficients(name, stem, form, link, Part.VALUE);
    int departuresAt = curve.form().equals(Forms.SMOOTH) ? addDepartures(name) : Curve.RIGID;
    if (isSd) {
      boolean timesAge = reader != null && (proportional || curve.cv());
      double[] base = byAge(age -> timesAge ? Math.max(age, 1) : 1);
      return Curve.sd(form, at, departuresAt, origin, base, baseCurve);
    }
    if (curve.form().equals(Forms.UNBIASED)) {
      // One curve for all unbiased readers, so that those who share an SD share a matrix.
      return built.computeIfAbsent(
          Forms.UNBIASED,
          key -> Curve.mean(form, at, departuresAt, byAge(age -> 1), byAge(age -> age)));
    }
    return Curve.mean(
        form,
        at,
        departuresAt,
        byAge(age -> proportional ? age + curve.offset() : 1),
        byAge(age -> proportional ? -curve.offset() : 0));
  }

  private static void requireSuitable(String name, CurveSpec curve, boolean reader, boolean isSd) {
    boolean readerMean = reader && !isSd;
    if (!readerMean && List.of(Forms.UNBIASED, Forms.EFFECT).contains(curve.form())) {
      throw InputException.at(
          name, "only a reader's mean can be " + curve.form() + ". Try linear or curvilinear.");
    }
    if (!isSd && (curve.cv() || (!reader && curve.form().equals(Forms.PROPORTIONAL)))) {
      throw InputException.at(
          name,
          "this mean has nothing to be proportional to. Try linear or curvilinear, with no cv.");
    }
  }

  private Curve effect(String column, Axis axis) {
    List<String> readers =
        fittedReaders.keySet().stream()
            .filter(reader -> specOf(reader, MEAN).form().equals(Forms.EFFECT))
            .toList();
    if (readers.size() < 2) {
      throw InputException.at(
          column + MEAN,
          "reader effects sum to 0, so one reader cannot have them alone. Give every reader"
              + " mean: effect, or use proportional.");
    }
    int at = shared("effect.gamma", Link.IDENTITY, Part.EFFECT_WEIGHT);
    for (String reader : readers.subList(0, readers.size() - 1)) {
      shared(reader + ".mean.effect", Link.IDENTITY, Part.EFFECT);
    }
    Form form = new ReaderEffect(axis, readers.indexOf(column), readers.size());
    return Curve.mean(form, at, Curve.RIGID, byAge(age -> 1), byAge(age -> age));
  }

  private Curve correlation(String name) {
    Axis axis = Axis.of(ages);
    Form form =
        switch (spec.correlation()) {
          case LINEAR -> Forms.named(Forms.LINEAR, axis);
          case FREE -> Forms.named(Forms.FREE, axis);
          case NONE, CONSTANT -> Forms.unnamedConstant(axis);
        };
    return Curve.plain(
        form, addCoefficients(name, name, form, Link.CORRELATION, Part.CORRELATION), ages.size());
  }

  private ErrorMatrix matrix(ReaderSpec reader) {
    KnownMatrix known = reader.matrix();
    if (known != null) {
      if (!known.ages().equals(ages)) {
        throw InputException.at(
            known.file(),
            "the matrix covers ages "
                + known.ages().min()
                + " to "
                + known.ages().max()
                + " and the model "
                + ages.min()
                + " to "
                + ages.max()
                + ". Give the model the matrix's ages, or the matrix the model's.");
      }
      return FixedMatrix.of(known.rows());
    }
    ErrorFamily family = family(reader);
    String owner = owner(reader.column(), SD);
    if (family.hasPower() != family(requireNonNull(fittedReaders.get(owner))).hasPower()) {
      throw InputException.at(
          reader.column() + SD,
          "an exponential reader's sd is not in years, so only exponential readers can share it."
              + " Give this reader an sd of its own.");
    }
    return new FittedMatrix(
        family,
        ages,
        curve(reader.column(), MEAN),
        curve(reader.column(), SD),
        family.hasPower()
            ? shared(QuantityId.power(owner).name(), Link.LOG, Part.POWER)
            : FittedMatrix.NONE,
        reader.gross()
            ? shared(QuantityId.gross(owner).name(), Link.LOGIT, Part.GROSS)
            : FittedMatrix.NONE,
        errorFree(reader));
  }

  private static ErrorFamily family(ReaderSpec reader) {
    try {
      return ErrorFamilies.named(reader.error(), reader.soften());
    } catch (InputException e) {
      throw InputException.at("reader " + reader.column(), String.valueOf(e.getMessage()));
    }
  }

  private int errorFree(ReaderSpec reader) {
    Integer through = reader.exactThrough();
    return through == null ? 0 : Math.max(0, Math.min(ages.size(), through - ages.min() + 1));
  }

  private int addCoefficients(String curve, String stem, Form form, Link link, Part part) {
    int at = slots.size();
    for (Form.Coefficient coefficient : form.coefficients()) {
      boolean shape = coefficient.position() == Form.Coefficient.SHAPE;
      slots.add(
          new Slot(
              stem + coefficient.suffix(),
              shape ? Link.IDENTITY : link,
              shape ? Part.SHAPE : part,
              curve,
              coefficient.position()));
    }
    return at;
  }

  private int addDepartures(String curve) {
    QuantityId id = QuantityId.parse(curve);
    slots.add(new Slot(id.as(QuantityId.SPREAD).name(), Link.LOG, Part.SPREAD, curve, -1));
    int at = slots.size();
    for (int a = 0; a < ages.size(); a++) {
      String name = id.as(QuantityId.DEPARTURE).at(ages.min() + a).name();
      slots.add(new Slot(name, Link.IDENTITY, Part.DEPARTURE, curve, a));
    }
    return at;
  }

  /** The index of a parameter that several readers may use, added when it is first asked for. */
  private int shared(String name, Link link, Part part) {
    return sharedSlots.computeIfAbsent(
        name,
        ignored -> {
          slots.add(new Slot(name, link, part, "", -1));
          return slots.size() - 1;
        });
  }

  private double[] byAge(IntToDoubleFunction value) {
    return IntStream.rangeClosed(ages.min(), ages.max()).mapToDouble(value).toArray();
  }
}
