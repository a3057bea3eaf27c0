package org.glyap.internal.sampled.finite;

/**
 * The event that a path reaches a level.
 *
 * @param level log₂ of a length over the start's
 * @param steps the last step at which it may do so
 */
record Event(double level, long steps) {}
