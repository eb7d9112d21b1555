package org.otobayes.model;

import java.util.ArrayList;
import java.util.List;
import org.otobayes.model.internal.groups.GroupCurves;
import org.otobayes.model.internal.groups.GrowthEffects;

/** The measurements of one kind of fish at each age, on the modelled scale. */
public final class Growth {
  private final List<double[]> means = new ArrayList<>();
  private final List<double[]> sds = new ArrayList<>();

  Growth(Structure structure, GrowthEffects.Shift shift, double[] theta) {
    GroupCurves curves = new GroupCurves(structure);
    for (int m = 0; m < structure.spec().measurements().size(); m++) {
      means.add(curves.mean(m, shift).values());
      sds.add(curves.sd(m, shift).values());
    }
    curves.evaluate(theta);
  }

  /** One measurement's mean at each age. */
  public double[] mean(int measurement) {
    return means.get(measurement).clone();
  }

  /** One measurement's SD at each age; under a Student t, its scale. */
  public double[] sd(int measurement) {
    return sds.get(measurement).clone();
  }
}
