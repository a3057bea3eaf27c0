/** Numerical building blocks that know nothing of ensembles. */
@NullMarked
package org.glyap.internal.math.linear;

import org.jspecify.annotations.NullMarked;
