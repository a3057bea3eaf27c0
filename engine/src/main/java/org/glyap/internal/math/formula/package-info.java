/** Formulas as data: parsing, constant folding and evaluation. */
@NullMarked
package org.glyap.internal.math.formula;

import org.jspecify.annotations.NullMarked;
