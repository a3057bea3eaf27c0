/** Numerical building blocks that know nothing of ensembles. */
@NullMarked
package org.glyap.internal.numeric;

import org.jspecify.annotations.NullMarked;
