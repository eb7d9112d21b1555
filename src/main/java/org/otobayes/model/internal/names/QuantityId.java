package org.otobayes.model.internal.names;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a parameter, variable or curve is. Its {@link #name} is how files and messages give it, and
 * {@link #parse} is the only place where a name is taken apart.
 *
 * @param column the measurement or reader; for a correlation, the two with a comma between; for
 *     {@link Quantity#OTHER}, all that comes before the index
 * @param quantity what is described
 * @param role its part in a curve, such as {@code first} or {@code departure}; empty for the curve
 *     itself
 * @param group the composition, sex or level that it belongs to, or the empty string
 * @param age the age, or {@link #NO_AGE}
 * @param plus whether older ages are included
 */
public record QuantityId(
    String column, Quantity quantity, String role, String group, int age, boolean plus) {
  public static final int NO_AGE = -1;
  public static final String DEPARTURE = "departure";
  public static final String SPREAD = "spread";
  public static final String RATIO = "ratio";

  private static final String GROSS = ".gross";
  private static final String INDEX = "(?:\\[(?:([^\\[\\]]*?),?((?<=[\\[,])\\d{1,3})?(\\+?))])?";
  private static final String ROLE = "(?:\\.(\\w+))?";
  private static final Pattern CURVE = Pattern.compile("(.+)\\.(mean|sd)" + ROLE + INDEX);
  private static final Pattern CORRELATION = Pattern.compile("(cor)\\[(.+?,.+?)]" + ROLE + INDEX);
  private static final Pattern PLAIN = Pattern.compile("(.*?)()()" + INDEX, Pattern.DOTALL);

  /** The kinds of quantity that are told apart. */
  public enum Quantity {
    /** A population's proportion at age. */
    PROPORTION,
    MEAN,
    SD,
    CORRELATION,
    OTHER
  }

  public static QuantityId mean(String column) {
    return of(column, Quantity.MEAN);
  }

  public static QuantityId sd(String column) {
    return of(column, Quantity.SD);
  }

  public static QuantityId correlation(String first, String second) {
    return of(first + "," + second, Quantity.CORRELATION);
  }

  /** A reader's rate of gross misreadings. */
  public static QuantityId gross(String reader) {
    return named(reader + GROSS);
  }

  /** The power of an exponential reader. */
  public static QuantityId power(String reader) {
    return named(reader + ".power");
  }

  /** The quantity whose names start with {@code stem}, such as {@code p} or {@code index}. */
  public static QuantityId named(String stem) {
    return of(stem, stem.equals("p") ? Quantity.PROPORTION : Quantity.OTHER);
  }

  public static QuantityId of(String column, Quantity quantity) {
    return new QuantityId(column, quantity, "", "", NO_AGE, false);
  }

  /** The inverse of {@link #name}. A lone index of up to three digits is an age. */
  public static QuantityId parse(String name) {
    Matcher parts = CURVE.matcher(name);
    QuantityId id;
    if (parts.matches()) {
      id = of(parts.group(1), parts.group(2).equals("sd") ? Quantity.SD : Quantity.MEAN);
    } else if (parts.usePattern(CORRELATION).matches()) {
      id = of(parts.group(2), Quantity.CORRELATION);
    } else {
      id = named(parts.usePattern(PLAIN).matches() ? parts.group(1) : name);
    }
    id = id.as(Objects.requireNonNullElse(parts.group(3), ""));
    String group = Objects.requireNonNullElse(parts.group(4), "");
    return parts.group(5) == null
        ? id.in(group + Objects.requireNonNullElse(parts.group(6), ""))
        : id.in(group).at(Integer.parseInt(parts.group(5)), !parts.group(6).isEmpty());
  }

  /** This in another role. */
  public QuantityId as(String other) {
    return new QuantityId(column, quantity, other, group, age, plus);
  }

  /** This in another group. */
  public QuantityId in(String other) {
    return new QuantityId(column, quantity, role, other, age, plus);
  }

  /** This at one age. */
  public QuantityId at(int years) {
    return at(years, false);
  }

  /** This at one age, and perhaps the older ones too. */
  public QuantityId at(int years, boolean older) {
    return new QuantityId(column, quantity, role, group, years, older);
  }

  /** The name of the curve that this is a part or a value of. */
  public String curve() {
    return of(column, quantity).name();
  }

  public boolean isProportion() {
    return quantity == Quantity.PROPORTION;
  }

  public boolean isMeanOrSd() {
    return quantity == Quantity.MEAN || quantity == Quantity.SD;
  }

  public boolean isGross() {
    return quantity == Quantity.OTHER && column.endsWith(GROSS);
  }

  public boolean hasAge() {
    return age != NO_AGE;
  }

  /** Whether this is the value of a mean or an SD at one age, in any group. */
  public boolean isCurveAtAge() {
    return isMeanOrSd() && role.isEmpty() && hasAge();
  }

  public boolean isDeparture() {
    return role.equals(DEPARTURE);
  }

  /** Such as {@code p[2012,3]}, {@code length.mean.first} or {@code length.sd[F,3]}. */
  public String name() {
    String stem =
        switch (quantity) {
          case MEAN -> column + ".mean";
          case SD -> column + ".sd";
          case CORRELATION -> "cor[" + column + "]";
          case PROPORTION, OTHER -> column;
        };
    String years = hasAge() ? age + (plus ? "+" : "") : "";
    String index = group.isEmpty() || years.isEmpty() ? group + years : group + "," + years;
    return stem + (role.isEmpty() ? "" : "." + role) + (index.isEmpty() ? "" : "[" + index + "]");
  }
}
