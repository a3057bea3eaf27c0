package org.glyap.internal.sampled.finite;

/**
 * The event that a path reaches a level.
 *
 * @param level log₂ of a length over the start's
 * @param steps the measured steps in which it may do so; 1 where only the end is measured
 */
record Event(double level, int steps) {}
