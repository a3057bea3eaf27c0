/** Moments from resampled populations: the samplers, their sizes and their error budget. */
@NullMarked
package org.glyap.internal.sampled.moments;

import org.jspecify.annotations.NullMarked;
