package org.otobayes.format.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Sample;
import org.otobayes.format.analysis.Loaded;
import org.otobayes.model.MeasurementSpec;
import org.otobayes.model.ModelSpec;
import org.otobayes.prior.PriorRule;
import org.otobayes.prior.Priors;

/** Lets one analysis serve years in which some of its measurements were not taken. */
public final class EmptyColumns {
  private EmptyColumns() {}

  /** The analysis without the measurements that no fish has, each with a note. */
  public static Loaded drop(Loaded loaded) {
    FishData data = loaded.data();
    int[] kept = IntStream.range(0, data.measurements().size()).filter(m -> has(data, m)).toArray();
    if (kept.length == data.measurements().size()) {
      return loaded;
    }
    ModelSpec model = loaded.model();
    List<MeasurementSpec> measurements =
        Arrays.stream(kept).mapToObj(model.measurements()::get).toList();
    List<String> columns = measurements.stream().map(MeasurementSpec::column).toList();
    List<String> notes = new ArrayList<>(loaded.notes());
    List<String> dropped = data.measurements().stream().filter(c -> !columns.contains(c)).toList();
    dropped.forEach(c -> notes.add("No fish has a value of " + c + ", so it is left out."));
    String length = model.lengthColumn();
    ModelSpec smaller =
        model.toBuilder()
            .measurements(measurements)
            .lengthColumn(length != null && columns.contains(length) ? length : null)
            .priors(excusing(model.priors(), dropped))
            .build();
    List<Sample> samples = data.samples().stream().map(sample -> narrowed(sample, kept)).toList();
    return new Loaded(
        loaded.analysis(),
        smaller,
        new FishData(columns, data.readers(), samples),
        loaded.checksums(),
        loaded.summaries(),
        notes,
        loaded.findings(),
        loaded.frame());
  }

  /** The priors, of which those for these columns may now match nothing. */
  public static Priors excusing(Priors priors, List<String> absent) {
    List<PriorRule> rules = new ArrayList<>();
    for (PriorRule r : priors.rules()) {
      boolean excused =
          (!absent.isEmpty() && r.pattern().contains("*"))
              || absent.stream().anyMatch(r.pattern()::contains);
      rules.add(excused ? r.asOptional() : r);
    }
    return new Priors(rules, priors.dirichlet(), priors.lkj(), priors.carried());
  }

  private static boolean has(FishData data, int measurement) {
    return data.fish().anyMatch(f -> !Double.isNaN(f.measurement(measurement)));
  }

  private static Sample narrowed(Sample sample, int[] kept) {
    List<Fish> fish =
        sample.fish().stream()
            .map(f -> f.withMeasurements(Arrays.stream(kept).mapToDouble(f::measurement).toArray()))
            .toList();
    return sample.withFish(fish);
  }
}
