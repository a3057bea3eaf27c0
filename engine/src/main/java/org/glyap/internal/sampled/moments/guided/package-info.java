/** Resampled Monte Carlo with its variance reduced. */
@NullMarked
package org.glyap.internal.sampled.moments.guided;

import org.jspecify.annotations.NullMarked;
