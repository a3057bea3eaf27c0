/**
 * Decides when particles move in floats, and adds their rounding to the interval. Read {@link
 * Precisions} first.
 */
@NullMarked
package org.glyap.internal.sampled.precision;

import org.jspecify.annotations.NullMarked;
