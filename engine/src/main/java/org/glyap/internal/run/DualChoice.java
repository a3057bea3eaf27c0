package org.glyap.internal.run;

/** Whether to work through the inverse ensemble. */
public enum DualChoice {
  AUTO,
  ON,
  OFF
}
