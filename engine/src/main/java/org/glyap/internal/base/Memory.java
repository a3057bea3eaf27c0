package org.glyap.internal.base;

/** Refuses a population that cannot fit, before anything is allocated. */
public final class Memory {
  private static final double USABLE_SHARE = 0.8;
  private static final double MEGABYTE = 1 << 20;

  private Memory() {}

  /** The bytes that populations may use. */
  public static double available() {
    return USABLE_SHARE * Runtime.getRuntime().maxMemory();
  }

  /** Refuses a population of this many bytes if it cannot fit. */
  public static void require(double bytes, int particles) {
    if (bytes > available()) {
      require(bytes, "K = " + particles + " particles need", "lower K");
    }
  }

  /** Refuses what cannot fit, in words that end with a verb, and with a remedy. */
  public static void require(double bytes, String subject, String remedy) {
    if (bytes > available()) {
      throw new IllegalArgumentException(
          ("%s %s MB of memory, but %s MB of Java's heap is usable; %s, or raise the heap"
                  + " with -Xmx ")
              .formatted(
                  subject,
                  Math.round(bytes / MEGABYTE),
                  Math.round(available() / MEGABYTE),
                  remedy));
    }
  }
}
