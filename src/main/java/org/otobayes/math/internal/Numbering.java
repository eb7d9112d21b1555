package org.otobayes.math.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers things from 0 as they are met. Equal things have one number. */
public final class Numbering<T> {
  private final Map<T, Integer> numbers = new HashMap<>();
  private final List<T> things = new ArrayList<>();

  public int of(T thing) {
    Integer number = numbers.get(thing);
    if (number != null) {
      return number;
    }
    numbers.put(thing, things.size());
    things.add(thing);
    return things.size() - 1;
  }

  /** The first thing that was given this number. */
  public T get(int number) {
    return things.get(number);
  }

  public int size() {
    return things.size();
  }
}
