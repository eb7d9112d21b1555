package org.otobayes.model.internal.groups;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otobayes.model.Slot;
import org.otobayes.model.internal.names.QuantityId;
import org.otobayes.model.internal.priors.DefaultPriors;
import org.otobayes.prior.Link;
import org.otobayes.prior.Prior;

/** The shrunken effects of a model and their spreads, laid out after its other parameters. */
public final class Effects {
  /** The role of an effect in its name. */
  public static final String EFFECT = "effect";

  /** The SD of the logarithm of a spread, under its default prior. */
  private static final double SPREAD_SDLOG = 0.6;

  private final int first;
  private final List<Slot> slots = new ArrayList<>();
  private final List<EffectBlock> blocks = new ArrayList<>();
  private final Map<Slot, DefaultPriors.Choice> defaults = new HashMap<>();

  /** No effects yet. The first will have this index among the parameters. */
  public Effects(int first) {
    this.first = first;
  }

  public List<Slot> slots() {
    return slots;
  }

  public List<EffectBlock> blocks() {
    return blocks;
  }

  /** The default prior of one of the slots. */
  public DefaultPriors.Choice choose(Slot slot) {
    return requireNonNull(defaults.get(slot));
  }

  /** Adds a spread with this prior median, and returns its index. */
  int addSpread(QuantityId of, double typical) {
    return add(
        new Slot(of.as(QuantityId.SPREAD).name(), Link.LOG, Slot.Part.GROUP_SPREAD, "", -1),
        new DefaultPriors.Choice(Prior.lognormal(typical, SPREAD_SDLOG), typical, typical));
  }

  /** Adds an {@link EffectBlock} with these names, and returns the index of the first. */
  int addBlock(List<QuantityId> names, int spreadAt, double[][] covariance, double[][] precision) {
    EffectBlock block = new EffectBlock(first + slots.size(), spreadAt, covariance, precision);
    double spread = choose(slots.get(spreadAt - first)).start();
    for (int i = 0; i < block.size(); i++) {
      add(
          new Slot(names.get(i).as(EFFECT).name(), Link.IDENTITY, Slot.Part.GROUP_EFFECT, "", -1),
          new DefaultPriors.Choice(null, 0, 0.5 * spread * block.relativeSd(i)));
    }
    blocks.add(block);
    return block.at();
  }

  private int add(Slot slot, DefaultPriors.Choice choice) {
    slots.add(slot);
    defaults.put(slot, choice);
    return first + slots.size() - 1;
  }

  /** The square matrix with these entries. */
  static double[][] matrix(int order, Entry entry) {
    double[][] matrix = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        matrix[i][j] = entry.at(i, j);
      }
    }
    return matrix;
  }

  @FunctionalInterface
  interface Entry {
    double at(int row, int column);
  }
}
