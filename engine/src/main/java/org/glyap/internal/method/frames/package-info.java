/** Lyapunov exponents from a few long runs of frames that are too large to lie across lanes. */
@NullMarked
package org.glyap.internal.method.frames;

import org.jspecify.annotations.NullMarked;
