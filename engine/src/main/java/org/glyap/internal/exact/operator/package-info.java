/** The transfer operator on directions, discretised and refined. */
@NullMarked
package org.glyap.internal.exact.operator;

import org.jspecify.annotations.NullMarked;
