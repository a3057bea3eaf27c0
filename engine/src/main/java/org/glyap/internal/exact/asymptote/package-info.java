/**
 * Finds the fastest possible growth κ, and the behaviour of ℓ(q) at large q. Read {@link Asymptote}
 * first.
 */
@NullMarked
package org.glyap.internal.exact.asymptote;

import org.jspecify.annotations.NullMarked;
