/** Ensembles: one description of random matrices that serves every method. */
@NullMarked
package org.glyap.internal.ensemble;

import org.jspecify.annotations.NullMarked;
