package org.glyap.internal.method;

import java.util.Locale;

/** The method that the user asked for. */
public enum MethodChoice {
  AUTO,
  RMC,
  NAIVE;

  /** The name in results and messages. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
