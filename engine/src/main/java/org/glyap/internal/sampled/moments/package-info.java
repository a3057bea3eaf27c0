/**
 * Estimates ℓ(q) and its error from resampled populations. Read {@link PopulationEstimator} first.
 */
@NullMarked
package org.glyap.internal.sampled.moments;

import org.jspecify.annotations.NullMarked;
