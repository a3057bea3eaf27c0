/** Movers: the loops that apply each kind of random matrix to a tile of particles. */
@NullMarked
package org.glyap.internal.model.mover;

import org.jspecify.annotations.NullMarked;
