package org.glyap.internal.run;

import java.util.Locale;

/** The method that the user asked for. */
public enum MethodChoice {
  AUTO,
  RMC,
  GUIDED,
  NAIVE,
  BRUTE,
  PERM,
  LOCAL,
  OPERATOR,
  REPLICA,
  ASYMPTOTIC;

  /** Whether the method needs the matrices themselves, and not only their action. */
  public boolean needsMatrices() {
    return this == NAIVE || compareTo(LOCAL) >= 0;
  }

  /** The name in results and messages. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
