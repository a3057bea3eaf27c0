/** The behaviour of ℓ(q) at large q, and the fastest possible growth. */
@NullMarked
package org.glyap.internal.method.asymptotic;

import org.jspecify.annotations.NullMarked;
