package org.glyap.internal.base;

import java.io.Serializable;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Stands for a clock in work that is serialised. In the JVM that issued it, it leads back to that
 * clock, and so to its cancellation. Any other JVM knows only the deadline.
 *
 * @param deadline in milliseconds of the epoch; may be infinite
 */
public record ClockTicket(long number, double deadline) implements Serializable, AutoCloseable {
  private static final Map<Long, Clock> ISSUED = new ConcurrentHashMap<>();

  /** Issues a ticket that leads back to the clock until it is closed. */
  public static ClockTicket issue(Clock clock) {
    // A random number, since the JVM that runs the work may have issued tickets of its own.
    long number = new SplittableRandom().nextLong();
    ISSUED.put(number, clock);
    return new ClockTicket(number, System.currentTimeMillis() + 1e3 * clock.secondsLeft());
  }

  public Clock redeem() {
    Clock issued = ISSUED.get(number);
    return issued != null
        ? issued
        : Clock.start(
            (deadline - System.currentTimeMillis()) / 1e3,
            Thread.currentThread()::isInterrupted,
            done -> {});
  }

  @Override
  public void close() {
    ISSUED.remove(number);
  }
}
