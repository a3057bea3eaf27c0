/** Loops over tiles of particles, as SIMD and scalar twins that give the same bits. */
@NullMarked
package org.glyap.internal.kernel;

import org.jspecify.annotations.NullMarked;
