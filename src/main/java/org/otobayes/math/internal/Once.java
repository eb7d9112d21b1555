package org.otobayes.math.internal;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out by the first thread to ask for it, while any others wait. */
public final class Once<T> implements Supplier<T> {
  private final Supplier<T> work;
  private @Nullable T value;

  public Once(Supplier<T> work) {
    this.work = work;
  }

  /** Works it out now, for another thread to use. */
  public synchronized void prepare() {
    if (value == null) {
      value = work.get();
    }
  }

  @Override
  public synchronized T get() {
    prepare();
    return Objects.requireNonNull(value);
  }
}
