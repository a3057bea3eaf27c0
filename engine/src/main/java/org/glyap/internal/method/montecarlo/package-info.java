/** Moments from resampled populations: the samplers, their sizes and their error budget. */
@NullMarked
package org.glyap.internal.method.montecarlo;

import org.jspecify.annotations.NullMarked;
