package org.otobayes.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otobayes.data.AgeRange;
import org.otobayes.prior.Priors;

/**
 * A model as the user states it. Nulls are filled in from the data when the model is built.
 *
 * @param ages the true ages modelled
 * @param plusGroup the age from which proportions are also reported summed
 * @param measurements the measurements, in the order of the data
 * @param lengthColumn the measurement that stratified samples were stratified on; null for the
 *     first
 * @param correlation the form of the correlations between measurements
 * @param studentDf when set, measurements are Student t with these degrees of freedom, not normal
 * @param readers the readers, in the order of the data
 * @param tails by composition label, the ages whose proportions are free; outside them proportions
 *     are log-linear in age. The label {@code *} serves every composition that is not named
 * @param priors the declared priors
 * @param groups how growth and compositions differ among sexes, groups and times of year
 * @param lengths how far the length frequency counts; null for the default of the length's curve
 */
public record ModelSpec(
    @Nullable AgeRange ages,
    @Nullable Integer plusGroup,
    List<MeasurementSpec> measurements,
    @Nullable String lengthColumn,
    Correlation correlation,
    @Nullable Double studentDf,
    List<ReaderSpec> readers,
    Map<String, AgeRange> tails,
    Priors priors,
    GroupSpec groups,
    @Nullable Lengths lengths) {

  /** Copies the collections. */
  public ModelSpec {
    measurements = List.copyOf(measurements);
    readers = List.copyOf(readers);
    tails = Map.copyOf(tails);
  }

  /** A model with no groups. */
  public ModelSpec(
      @Nullable AgeRange ages,
      @Nullable Integer plusGroup,
      List<MeasurementSpec> measurements,
      @Nullable String lengthColumn,
      Correlation correlation,
      @Nullable Double studentDf,
      List<ReaderSpec> readers,
      Map<String, AgeRange> tails,
      Priors priors) {
    this(
        ages,
        plusGroup,
        measurements,
        lengthColumn,
        correlation,
        studentDf,
        readers,
        tails,
        priors,
        GroupSpec.NONE,
        null);
  }

  /** These measurements and readers, with every other default. */
  public static ModelSpec of(List<MeasurementSpec> measurements, List<ReaderSpec> readers) {
    return builder().measurements(measurements).readers(readers).build();
  }

  /** A builder with no columns and every default. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from this model. */
  public Builder toBuilder() {
    return builder()
        .ages(ages)
        .plusGroup(plusGroup)
        .measurements(measurements)
        .lengthColumn(lengthColumn)
        .correlation(correlation)
        .studentDf(studentDf)
        .readers(readers)
        .tails(tails)
        .priors(priors)
        .groups(groups)
        .lengths(lengths);
  }

  /** This model on other ages. */
  public ModelSpec withAges(@Nullable AgeRange replacement) {
    return toBuilder().ages(replacement).build();
  }

  /** This model with other measurements. */
  public ModelSpec withMeasurements(List<MeasurementSpec> replacement) {
    return toBuilder().measurements(replacement).build();
  }

  /** This model with other readers. */
  public ModelSpec withReaders(List<ReaderSpec> replacement) {
    return toBuilder().readers(replacement).build();
  }

  /** This model with other priors. */
  public ModelSpec withPriors(Priors replacement) {
    return toBuilder().priors(replacement).build();
  }

  /** This model with other groups. */
  public ModelSpec withGroups(GroupSpec replacement) {
    return toBuilder().groups(replacement).build();
  }

  /** This model with the length frequency counting otherwise. */
  public ModelSpec withLengths(@Nullable Lengths replacement) {
    return toBuilder().lengths(replacement).build();
  }

  /** Gathers the parts of a model, which {@link ModelSpec} describes. */
  public static final class Builder {
    private @Nullable AgeRange ages;
    private @Nullable Integer plusGroup;
    private List<MeasurementSpec> measurements = List.of();
    private @Nullable String lengthColumn;
    private Correlation correlation = Correlation.CONSTANT;
    private @Nullable Double studentDf;
    private List<ReaderSpec> readers = List.of();
    private Map<String, AgeRange> tails = Map.of();
    private Priors priors = Priors.DEFAULTS;
    private GroupSpec groups = GroupSpec.NONE;
    private @Nullable Lengths lengths;

    private Builder() {}

    /** Sets the true ages. */
    public Builder ages(@Nullable AgeRange value) {
      ages = value;
      return this;
    }

    /** Sets the plus group. */
    public Builder plusGroup(@Nullable Integer value) {
      plusGroup = value;
      return this;
    }

    /** Sets the measurements. */
    public Builder measurements(List<MeasurementSpec> value) {
      measurements = value;
      return this;
    }

    /** Sets the measurement that is length. */
    public Builder lengthColumn(@Nullable String value) {
      lengthColumn = value;
      return this;
    }

    /** Sets the form of the correlations. */
    public Builder correlation(Correlation value) {
      correlation = value;
      return this;
    }

    /** Sets the degrees of freedom of Student t measurements. */
    public Builder studentDf(@Nullable Double value) {
      studentDf = value;
      return this;
    }

    /** Sets the readers. */
    public Builder readers(List<ReaderSpec> value) {
      readers = value;
      return this;
    }

    /** Sets the ages whose proportions are free. */
    public Builder tails(Map<String, AgeRange> value) {
      tails = value;
      return this;
    }

    /** Sets the declared priors. */
    public Builder priors(Priors value) {
      priors = value;
      return this;
    }

    /** Sets the sexes, groups and season. */
    public Builder groups(GroupSpec value) {
      groups = value;
      return this;
    }

    /** Sets how far the length frequency counts. */
    public Builder lengths(@Nullable Lengths value) {
      lengths = value;
      return this;
    }

    /** The model. */
    public ModelSpec build() {
      return new ModelSpec(
          ages,
          plusGroup,
          measurements,
          lengthColumn,
          correlation,
          studentDf,
          readers,
          tails,
          priors,
          groups,
          lengths);
    }
  }
}
