package org.otobayes.model.curve;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.otobayes.data.AgeRange;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;

/** The curve forms by name. */
public final class Forms {
  // The names that other code chooses or asks for.
  public static final String CONSTANT = "constant";
  public static final String LINEAR = "linear";
  public static final String CURVILINEAR = "curvilinear";
  public static final String FREE = "free";
  public static final String SMOOTH = "smooth";
  public static final String PROPORTIONAL = "proportional";
  public static final String UNBIASED = "unbiased";

  /** A {@link ReaderEffect}, which readers share and so is not made by name. */
  public static final String EFFECT = "effect";

  private static final Map<String, Function<Axis, Form>> BY_NAME =
      Map.ofEntries(
          Map.entry(CONSTANT, axis -> Basis.constant(axis, ".value", "was the same at all ages")),
          Map.entry(LINEAR, Basis::linear),
          Map.entry("quadratic", Basis::quadratic),
          Map.entry(CURVILINEAR, Curvilinear::new),
          Map.entry("gompertz", Gompertz::new),
          Map.entry(FREE, Basis::free),
          Map.entry("spline", Knots::spline),
          Map.entry("piecewise", Knots::piecewise),
          // A Curve adds the departures, the base or the age to these three.
          Map.entry(SMOOTH, Curvilinear::new),
          Map.entry(PROPORTIONAL, axis -> Basis.constant(axis, ".ratio", "was proportional to")),
          Map.entry(UNBIASED, Basis::zero));

  private Forms() {}

  /** The names, in alphabetical order. */
  public static Set<String> names() {
    return new TreeSet<>(BY_NAME.keySet());
  }

  /** The form of this name on these ages; an {@link InputException} if there is none. */
  public static Form named(String name, Axis axis) {
    Function<Axis, Form> factory = BY_NAME.get(name);
    if (factory == null) {
      throw new InputException(
          "\"" + name + "\" is not a curve form. " + Suggestions.remedy(name, names()));
    }
    return factory.apply(axis);
  }

  /** The form of this name on arbitrary ages, to ask what it is; empty if there is none. */
  public static Optional<Form> specimen(String name) {
    return Optional.ofNullable(BY_NAME.get(name))
        .map(form -> form.apply(Axis.of(new AgeRange(1, 9))));
  }

  /** What follows "the mean" or "the SD" in a report's methods. */
  public static String description(String name) {
    return name.equals(SMOOTH)
        ? "was curvilinear in age with shrunken departures at each age"
        : specimen(name).map(Form::description).orElse("had the " + name + " form");
  }

  /** One value for all ages, named by the curve's name alone. */
  public static Form unnamedConstant(Axis axis) {
    return Basis.constant(axis, "", "was the same at all ages");
  }
}
