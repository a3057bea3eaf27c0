package org.glyap.internal.base;

import java.util.function.Supplier;

/** Refuses what cannot fit in Java's heap, with its cause and a remedy. */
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

  /** What a user can do about some particles or paths that do not fit. */
  public static String remedy(int size) {
    return size > 1 ? "lower K" : "lower d";
  }

  /**
   * Makes something large, or refuses it as {@link #require} does. How much of the heap a host
   * holds shows only by trying.
   *
   * @param maker must change nothing else before it has allocated all that it needs
   */
  public static <T> T allocate(String subject, String remedy, Supplier<T> maker) {
    try {
      return maker.get();
    } catch (OutOfMemoryError full) {
      throw new IllegalArgumentException(
          "%s more memory than is free in Java's heap of %s MB; %s, or raise the heap with -Xmx"
              .formatted(subject, Math.round(Runtime.getRuntime().maxMemory() / MEGABYTE), remedy),
          full);
    }
  }
}
