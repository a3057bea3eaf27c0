/** Derivatives by the entries of a finite set. */
@NullMarked
package org.glyap.internal.method.adjoint;

import org.jspecify.annotations.NullMarked;
