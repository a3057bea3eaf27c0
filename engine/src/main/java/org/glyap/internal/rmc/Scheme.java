package org.glyap.internal.rmc;

/** A way to resample. */
public enum Scheme {
  ALIAS,
  SYSTEMATIC,
  STRATIFIED,
  RESIDUAL
}
