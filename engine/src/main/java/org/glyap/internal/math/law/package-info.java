/**
 * Holds the laws of a model's random parameters, with their draws, moments and quadrature rules.
 * Read {@link org.glyap.internal.math.law.Law} first.
 */
@NullMarked
package org.glyap.internal.math.law;

import org.jspecify.annotations.NullMarked;
