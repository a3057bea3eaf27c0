/**
 * Lowers the variance of Resampled Monte Carlo, by lattices, tilted draws and a fitted norm. Read
 * {@link Guides} first.
 */
@NullMarked
package org.glyap.internal.sampled.moments.guided;

import org.jspecify.annotations.NullMarked;
