package org.otobayes.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.error.internal.Words;

/**
 * A place in {@code fit.json}. Reading one that is missing, or of another type, throws an {@link
 * InputException} that names it. Where a key is optional, say so with {@link #exists} or {@link
 * #or}.
 */
public final class Facts {

  private final String path;
  private final @Nullable Object value;

  Facts(String path, @Nullable Object value) {
    this.path = path;
    this.value = value;
  }

  /** The place beneath this one, which need not exist. */
  public Facts get(String... keys) {
    Facts at = this;
    for (String key : keys) {
      Object found = at.value instanceof Map<?, ?> map ? map.get(key) : null;
      at = new Facts(at.path.isEmpty() ? key : at.path + "." + key, found);
    }
    return at;
  }

  /** Whether there is a value here. */
  public boolean exists() {
    return value != null;
  }

  /** Whether this is a list. */
  public boolean isList() {
    return value instanceof List<?>;
  }

  /** This place, with a value to stand in if it has none. */
  public Facts or(Object otherwise) {
    return exists() ? this : new Facts(path, otherwise);
  }

  /** The boolean here. */
  public boolean isTrue() {
    return as(Boolean.class, "true or false");
  }

  /** The number here, which is NaN if it was saved as null. */
  public double number() {
    return as(Number.class, "a number").doubleValue();
  }

  /** The whole number here, such as a seed. */
  public long wholeNumber() {
    return as(Number.class, "a number").longValue();
  }

  /** The value in words, a list or map included: "normal (mean 50, sd 10)". */
  public String text() {
    if (value instanceof Map<?, ?>) {
      List<String> parts = new ArrayList<>();
      for (Map.Entry<String, Facts> entry : entries().entrySet()) {
        Facts inner = entry.getValue();
        boolean nested = inner.value instanceof Map<?, ?> || inner.value instanceof List<?>;
        parts.add(entry.getKey() + (nested ? " (" + inner.text() + ")" : " " + inner.text()));
      }
      return String.join(", ", parts);
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      return Words.number(number);
    }
    return value instanceof List<?> ? String.join(", ", texts()) : as(Object.class, "").toString();
  }

  /** The items of the list here. */
  public List<Facts> items() {
    List<Facts> items = new ArrayList<>();
    for (Object item : as(List.class, "a list")) {
      items.add(new Facts(path + "[" + (items.size() + 1) + "]", item));
    }
    return items;
  }

  /** Each item of the list here, in words. */
  public List<String> texts() {
    return items().stream().map(Facts::text).toList();
  }

  /** The keys here and their places, in order. */
  public Map<String, Facts> entries() {
    Map<String, Facts> entries = new LinkedHashMap<>();
    for (Object key : as(Map.class, "keys with values").keySet()) {
      entries.put(key.toString(), get(key.toString()));
    }
    return entries;
  }

  /** A copy of the keys and values here, to be saved again. */
  public Map<String, Object> toMap() {
    Map<String, Object> copy = new LinkedHashMap<>();
    entries().forEach((key, place) -> copy.put(key, place.value));
    return copy;
  }

  /** Whether this and the other have equal values, or none, under each of the keys. */
  public boolean agrees(Facts other, String... keys) {
    return List.of(keys).stream().allMatch(key -> get(key).equals(other.get(key)));
  }

  /** Places are equal when their values are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Facts facts && Objects.equals(value, facts.value);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(value);
  }

  private <T> T as(Class<T> type, String wanted) {
    if (!type.isInstance(value)) {
      throw InputException.at(
          "fit.json, " + path,
          (exists() ? "it should be " + wanted : "it is missing")
              + ". Restore the file, or run the command that wrote it again.");
    }
    return type.cast(value);
  }
}
