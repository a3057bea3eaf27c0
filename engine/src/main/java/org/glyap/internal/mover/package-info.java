/** Movers: the loops that apply each kind of random matrix to a tile of particles. */
@NullMarked
package org.glyap.internal.mover;

import org.jspecify.annotations.NullMarked;
