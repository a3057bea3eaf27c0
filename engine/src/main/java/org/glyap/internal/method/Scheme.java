package org.glyap.internal.method;

/** A way to resample. */
public enum Scheme {
  ALIAS,
  SYSTEMATIC,
  STRATIFIED,
  RESIDUAL
}
