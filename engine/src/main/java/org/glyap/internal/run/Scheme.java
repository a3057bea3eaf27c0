package org.glyap.internal.run;

/** A way to resample. */
public enum Scheme {
  ALIAS,
  SYSTEMATIC,
  STRATIFIED,
  RESIDUAL
}
