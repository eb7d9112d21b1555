package org.otobayes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.data.AgeRange;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;
import org.otobayes.model.curve.Curve;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.priors.Pilot;
import org.otobayes.model.internal.reading.Columns;
import org.otobayes.model.internal.structure.Defaults;
import org.otobayes.model.internal.structure.StructureBuilder;
import org.otobayes.model.kernel.Kernel;
import org.otobayes.model.reading.ErrorMatrix;

/**
 * Internal. The measurement and reading-error models with no fish: the parameters, and the curves
 * and matrices that they define. Methods that take {@code theta} read it in the order of {@link
 * #slots()} and ignore anything after.
 */
public final class Structure {
  private final ModelSpec spec;
  private final AgeRange ages;
  private final List<Slot> slots;
  private final Map<String, Curve> curves;
  private final List<ErrorMatrix> matrices;

  private Structure(
      ModelSpec spec,
      AgeRange ages,
      List<Slot> slots,
      Map<String, Curve> curves,
      List<ErrorMatrix> matrices) {
    this.spec = spec;
    this.ages = ages;
    this.slots = List.copyOf(slots);
    this.curves = Collections.unmodifiableMap(curves);
    this.matrices = List.copyOf(matrices);
  }

  /** The structure of a model that states its ages. Curves left open take their usual defaults. */
  public static Structure of(ModelSpec spec) {
    AgeRange ages = spec.ages();
    if (ages == null) {
      throw new InputException("the model has no ages. Add them, as in ages: {min: 1, max: 12}.");
    }
    ModelSpec filled = Defaults.curves(spec, ages, true);
    StructureBuilder parts = new StructureBuilder(filled, ages);
    return new Structure(filled, ages, parts.slots, parts.curves, parts.matrices);
  }

  /** The model, with its ages and curve forms filled in. */
  public ModelSpec spec() {
    return spec;
  }

  /** The true ages. */
  public AgeRange ages() {
    return ages;
  }

  /** The parameters. */
  public List<Slot> slots() {
    return slots;
  }

  /** The curves by name: {@code length.mean}, {@code read1.sd}, {@code cor[length,weight]}. */
  public Map<String, Curve> curves() {
    return curves;
  }

  /** The curve of this name, which must exist. */
  public Curve curve(String name) {
    Curve curve = curves.get(name);
    if (curve == null) {
      throw new IllegalArgumentException("no curve " + name + " among " + curves.keySet());
    }
    return curve;
  }

  /** The parameter vector with these values. Departures and their spreads may be left out. */
  public double[] theta(Map<String, Double> values) {
    List<String> names = slots.stream().map(Slot::name).toList();
    for (String name : values.keySet()) {
      if (!names.contains(name)) {
        throw new InputException(
            "the model has no parameter \"" + name + "\". " + Suggestions.remedy(name, names));
      }
    }
    double[] theta = new double[slots.size()];
    for (int k = 0; k < theta.length; k++) {
      Slot slot = slots.get(k);
      Double value = values.get(slot.name());
      if (value == null && slot.part() != Slot.Part.DEPARTURE && slot.part() != Slot.Part.SPREAD) {
        throw new InputException("the parameter " + slot.name() + " has no value. Give it one.");
      }
      theta[k] = value == null ? 0 : value;
    }
    return theta;
  }

  /** One measurement's mean at each age, on the modelled scale. */
  public double[] mean(int measurement, double[] theta) {
    return meanCurve(measurement).values(theta);
  }

  /** One measurement's SD at each age, on the modelled scale; under a Student t, its scale. */
  public double[] sd(int measurement, double[] theta) {
    return sdCurve(measurement).values(theta);
  }

  /** The correlation of two measurements at each age. */
  public double[] correlation(int first, int second, double[] theta) {
    Curve curve = curves.get(correlationName(first, second));
    double[] fixed = new double[ages.size()];
    Arrays.fill(fixed, first == second ? 1 : 0);
    return curve == null ? fixed : curve.values(theta);
  }

  /** One reader's error matrix: a row for each true age, a column for each reading. */
  public double[][] errorMatrix(int reader, double[] theta) {
    ErrorMatrix matrix = matrices.get(reader);
    int size = ages.size();
    Columns cells = Columns.of(size, size);
    matrix.columns(Kernel.scalar(), cells).evaluate(theta);
    double[][] rows = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int r = 0; r < size; r++) {
        rows[a][r] =
            matrix.allows(a, r) && cells.get(a, r) >= Kernel.UNDERFLOW ? cells.get(a, r) : 0;
      }
    }
    return rows;
  }

  /** The index of the measurement that is length, or -1 when there are no measurements. */
  public int lengthIndex() {
    for (int m = 0; m < spec.measurements().size(); m++) {
      if (spec.measurements().get(m).column().equals(spec.lengthColumn())) {
        return m;
      }
    }
    return -1;
  }

  /**
   * This structure with a floor under each measurement's SD, which could otherwise go to 0 on a
   * tied value, where the density has no limit. A smooth SD is also kept well clear of that floor,
   * since its departures are drawn there one age at a time. The smooth mean of a size stays above 0
   * at ages younger than any fish.
   */
  Structure withFloors(List<MeasurementSpec> measurements, Pilot pilot) {
    Map<String, Curve> floored = new LinkedHashMap<>(curves);
    for (int m = 0; m < measurements.size(); m++) {
      MeasurementSpec measurement = measurements.get(m);
      Curve sd = sdCurve(m).withResolution(pilot.resolution(m, measurement));
      if (sd.departuresAt() != Curve.RIGID) {
        double width = measurement.classWidth();
        sd =
            sd.withFloor(
                pilot.modelledWidth(measurement, width > 0 ? width / 4 : pilot.step(m) / 2));
      }
      floored.put(QuantityId.sd(measurement.column()).name(), sd);
      Curve mean = meanCurve(m);
      if (mean.departuresAt() != Curve.RIGID && !measurement.log() && pilot.smallest(m) > 0) {
        floored.put(
            QuantityId.mean(measurement.column()).name(), mean.keptPositive(pilot.smallest(m) / 2));
      }
    }
    return new Structure(spec.withMeasurements(measurements), ages, slots, floored, matrices);
  }

  /** One measurement's mean. */
  public Curve meanCurve(int measurement) {
    return curve(QuantityId.mean(spec.measurements().get(measurement).column()).name());
  }

  /** One measurement's SD. */
  public Curve sdCurve(int measurement) {
    return curve(QuantityId.sd(spec.measurements().get(measurement).column()).name());
  }

  /** Each reader's matrix; readers that share one have the same object. */
  public List<ErrorMatrix> matrices() {
    return matrices;
  }

  /** For each correlation matrix among the parameters, the places of its lower triangle by rows. */
  public List<int[][]> correlationMatrices() {
    int order = spec.measurements().size();
    List<int[][]> matrices = new ArrayList<>();
    if (order < 2 || spec.correlation() == Correlation.NONE) {
      return matrices;
    }
    int count = curve(correlationName(0, 1)).form().coefficients().size();
    for (int c = 0; c < count; c++) {
      int[][] index = new int[order][];
      for (int i = 0; i < order; i++) {
        index[i] = new int[i];
        for (int j = 0; j < i; j++) {
          index[i][j] = curve(correlationName(i, j)).at() + c;
        }
      }
      matrices.add(index);
    }
    return matrices;
  }

  /** The name of the correlation of two measurements. */
  public String correlationName(int first, int second) {
    List<MeasurementSpec> all = spec.measurements();
    return QuantityId.correlation(
            all.get(Math.min(first, second)).column(), all.get(Math.max(first, second)).column())
        .name();
  }
}
