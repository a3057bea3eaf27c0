/**
 * Parses formulas into a graph, analyses them, and translates them into vector loops. Read {@link
 * org.glyap.internal.math.formula.Graph} first.
 */
@NullMarked
package org.glyap.internal.math.formula;

import org.jspecify.annotations.NullMarked;
