/**
 * Holds the mathematics that knows nothing of models: linear algebra, laws and formulas. Read
 * {@link org.glyap.internal.math.linear.Dense} first.
 */
package org.glyap.internal.math;
