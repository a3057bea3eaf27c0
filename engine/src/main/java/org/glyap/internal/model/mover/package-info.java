/**
 * Holds the movers, which apply each kind of random matrix to a tile of particles. Read {@link
 * org.glyap.internal.model.mover.EntryMover} first.
 */
@NullMarked
package org.glyap.internal.model.mover;

import org.jspecify.annotations.NullMarked;
