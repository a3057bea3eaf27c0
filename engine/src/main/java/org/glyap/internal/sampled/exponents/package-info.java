/** Estimates Lyapunov exponents from frames of vectors. Read {@link ExponentEstimator} first. */
@NullMarked
package org.glyap.internal.sampled.exponents;

import org.jspecify.annotations.NullMarked;
