/**
 * Reductions turn a problem into simpler ones and combine their answers, and none knows another.
 * Read {@link Reduction} first, and then {@link Blocks} as an example.
 */
@NullMarked
package org.glyap.internal.ask.reduce;

import org.jspecify.annotations.NullMarked;
