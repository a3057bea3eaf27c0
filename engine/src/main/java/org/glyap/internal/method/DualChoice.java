package org.glyap.internal.method;

/** Whether to work through the inverse ensemble. */
public enum DualChoice {
  AUTO,
  ON,
  OFF
}
