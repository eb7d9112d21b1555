package org.otobayes.model;

import java.util.List;
import org.otobayes.data.Fish;

/** Internal. Another way to call {@link Model#fishRows(List)}. */
public final class SomeFish {
  private SomeFish() {}

  /**
   * Rows that take the model's points.
   *
   * @param bySample for each of the model's samples, any of its fish
   */
  public static FishRows rows(Model model, List<List<Fish>> bySample) {
    return model.fishRows(bySample);
  }
}
