/**
 * Holds the hot loops over tiles of particles, each in a scalar and a vector form that give the
 * same bits. Read {@link org.glyap.internal.kernel.Kernel} first.
 */
@NullMarked
package org.glyap.internal.kernel;

import org.jspecify.annotations.NullMarked;
