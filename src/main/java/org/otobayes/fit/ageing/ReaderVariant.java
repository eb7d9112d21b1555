package org.otobayes.fit.ageing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otobayes.model.CurveSpec;
import org.otobayes.model.ReaderSpec;
import org.otobayes.model.curve.Forms;

/**
 * One way to model the bias and precision of the readers whose errors are estimated.
 *
 * @param bias the form of a biased reader's mean, or {@code unbiased}
 * @param reference the reader who is unbiased when others are not; null if there is none
 * @param sd the form of the SD
 * @param shared whether the readers have one SD between them
 * @param exponential whether errors are of the exponential family, not the one stated
 * @param punt its number in Punt et al.'s Table 2, or 0
 */
public record ReaderVariant(
    String bias,
    @Nullable String reference,
    CurveSpec sd,
    boolean shared,
    boolean exponential,
    int punt) {

  private static final CurveSpec CURVED = CurveSpec.of(Forms.CURVILINEAR);
  private static final CurveSpec CURVED_CV =
      new CurveSpec(Forms.CURVILINEAR, null, List.of(), true, null, 0);
  private static final CurveSpec LINEAR = CurveSpec.of(Forms.LINEAR);

  /**
   * Each usual bias with each usual SD, shared and separate; then Richards et al.'s exponential
   * family with and without reader effects; and for two readers the bias on the other one.
   *
   * @param readers the names of the readers whose errors are estimated
   * @param reference the one taken as unbiased; null if known ages or a known matrix anchor them
   *     all
   */
  public static List<ReaderVariant> usual(List<String> readers, @Nullable String reference) {
    List<ReaderVariant> all = new ArrayList<>();
    boolean several = readers.size() > 1;
    List<Boolean> sharing = several ? List.of(true, false) : List.of(true);
    for (String bias :
        several || reference == null
            ? List.of(Forms.UNBIASED, Forms.PROPORTIONAL, Forms.CURVILINEAR)
            : List.of(Forms.UNBIASED)) {
      for (CurveSpec sd :
          List.of(
              CurveSpec.of(Forms.CONSTANT),
              CurveSpec.of(Forms.PROPORTIONAL),
              LINEAR,
              CURVED,
              CURVED_CV)) {
        for (boolean shared : sharing) {
          all.add(
              new ReaderVariant(
                  bias,
                  bias.equals(Forms.UNBIASED) ? null : reference,
                  sd,
                  shared,
                  false,
                  punt(bias, sd, shared)));
        }
      }
    }
    if (readers.size() == 2 && reference != null) {
      String other = readers.get(1 - readers.indexOf(reference));
      all.add(new ReaderVariant(Forms.CURVILINEAR, other, CURVED, true, false, 7));
      all.add(new ReaderVariant(Forms.CURVILINEAR, other, CURVED, false, false, 8));
    }
    all.add(new ReaderVariant(Forms.UNBIASED, null, LINEAR, true, true, 0));
    if (several && reference != null) {
      all.add(new ReaderVariant(Forms.EFFECT, null, LINEAR, true, true, 0));
    }
    return all;
  }

  private static int punt(String bias, CurveSpec sd, boolean shared) {
    int separate = shared ? 0 : 1;
    if (bias.equals(Forms.CURVILINEAR) && sd.form().equals(Forms.CURVILINEAR)) {
      return (sd.cv() ? 5 : 3) + separate;
    }
    return bias.equals(Forms.UNBIASED) && sd.equals(CURVED) ? 1 + separate : 0;
  }

  /** Whether a reader's errors are estimated, so that variants apply to it. */
  static boolean isFitted(ReaderSpec reader) {
    return !reader.isExact() && reader.matrix() == null;
  }

  /** These readers with this variant's curves. Exact readers and known matrices are unchanged. */
  public List<ReaderSpec> applyTo(List<ReaderSpec> readers) {
    List<ReaderSpec> changed = new ArrayList<>();
    String owner = null;
    for (ReaderSpec reader : readers) {
      if (!isFitted(reader)) {
        changed.add(reader);
        continue;
      }
      String stated = reader.error().equals("exponential") ? "normal" : reader.error();
      changed.add(
          new ReaderSpec(
              reader.column(),
              exponential ? "exponential" : stated,
              CurveSpec.of(reader.column().equals(reference) ? Forms.UNBIASED : bias),
              shared && owner != null ? CurveSpec.sharedWith(owner) : sd,
              null,
              reader.gross(),
              reader.exactThrough(),
              exponential ? 0 : reader.soften()));
      owner = owner == null ? reader.column() : owner;
    }
    return changed;
  }

  /** The form of the SD, in words. */
  public String precision() {
    return sd.form().equals(Forms.PROPORTIONAL)
        ? "constant CV"
        : sd.form() + (sd.cv() ? " CV" : " SD");
  }
}
