/** Resampled Monte Carlo with its variance reduced. */
@NullMarked
package org.glyap.internal.method.guided;

import org.jspecify.annotations.NullMarked;
