package org.otobayes.model;

import java.util.ArrayList;
import java.util.List;
import org.otobayes.data.Fish;
import org.otobayes.data.FishData;
import org.otobayes.data.Sample;
import org.otobayes.model.internal.likelihood.Features;
import org.otobayes.model.internal.likelihood.MeasurementModel;
import org.otobayes.model.internal.structure.Observations;
import org.otobayes.model.kernel.Kernel;

/** The likelihood of a few of a model's fish, for work that takes many fish a batch at a time. */
public final class SomeFish {
  private SomeFish() {}

  /**
   * Rows that take the model's points.
   *
   * @param bySample for each of the model's samples, any of its fish
   */
  public static FishRows rows(Model model, List<List<Fish>> bySample) {
    FishData all = model.data();
    List<Sample> samples = new ArrayList<>();
    for (Sample sample : all.samples()) {
      List<Fish> fish = bySample.get(samples.size());
      samples.add(new Sample(sample.source(), sample.design(), sample.composition(), fish));
    }
    Structure structure = model.structure();
    return new FishRows(
        structure,
        new Features(model.spec().measurements(), model.pilot()),
        new Observations(structure, new FishData(all.measurements(), all.readers(), samples)),
        () -> new MeasurementModel(structure, model.pilot()),
        Kernel.best());
  }
}
