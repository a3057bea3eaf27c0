/** The behaviour of ℓ(q) at large q, and the fastest possible growth. */
@NullMarked
package org.glyap.internal.exact.asymptote;

import org.jspecify.annotations.NullMarked;
