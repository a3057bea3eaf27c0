/** Formulas as data: parsing, constant folding and evaluation. */
@NullMarked
package org.glyap.internal.formula;

import org.jspecify.annotations.NullMarked;
