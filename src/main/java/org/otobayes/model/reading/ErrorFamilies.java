package org.otobayes.model.reading;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;

/** The families of reading error that have parameters, by name. */
public final class ErrorFamilies {
  private static final Map<String, DoubleFunction<ErrorFamily>> BY_NAME = new LinkedHashMap<>();

  static {
    BY_NAME.put("normal", soften -> new NormalError());
    BY_NAME.put("interval", IntervalError::new);
    BY_NAME.put("exponential", soften -> new ExponentialError());
  }

  private ErrorFamilies() {}

  /** Every kind of reading error: these families, {@code exact} and {@code matrix}. */
  public static List<String> names() {
    return Stream.of(List.of("exact"), BY_NAME.keySet(), List.of("matrix"))
        .flatMap(Collection::stream)
        .toList();
  }

  /** The family of this name; an {@link InputException} if there is none. */
  public static ErrorFamily named(String name, double soften) {
    DoubleFunction<ErrorFamily> factory = BY_NAME.get(name);
    if (factory == null) {

      throw new InputException(
          "\"" + name + "\" is not a kind of reading error. " + Suggestions.remedy(name, names()));
    }
    return factory.apply(soften);
  }
}
