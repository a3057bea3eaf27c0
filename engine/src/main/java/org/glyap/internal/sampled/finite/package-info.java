/**
 * Samples finite products: their moments, the law of their growth, and when they first cross a
 * level. Read {@code PathPopulation} first, and then {@link Chances}.
 */
@NullMarked
package org.glyap.internal.sampled.finite;

import org.jspecify.annotations.NullMarked;
