/** Finite products: their moments, the law of their growth, and when they first cross a level. */
@NullMarked
package org.glyap.internal.sampled.finite;

import org.jspecify.annotations.NullMarked;
