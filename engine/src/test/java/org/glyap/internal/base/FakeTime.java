package org.glyap.internal.base;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** Time that passes only when a test says so. */
public final class FakeTime {
  private final AtomicLong nanos = new AtomicLong(123_000_000_000L);
  public final AtomicBoolean cancelled = new AtomicBoolean();
  public final List<Double> reports = Collections.synchronizedList(new ArrayList<>());

  public Clock clock(double seconds) {
    return Clock.start(seconds, cancelled::get, reports::add, nanos::get);
  }

  public void pass(double seconds) {
    nanos.addAndGet(Math.round(seconds * 1e9));
  }

  public double now() {
    return nanos.get() / 1e9 - 123;
  }
}
