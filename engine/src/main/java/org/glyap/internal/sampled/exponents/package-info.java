/** Lyapunov exponents from frames that lie across lanes. */
@NullMarked
package org.glyap.internal.sampled.exponents;

import org.jspecify.annotations.NullMarked;
