/**
 * Estimates ℓ(q) from independent weighted paths, with no resampling. Read {@link BruteForce}
 * first.
 */
@NullMarked
package org.glyap.internal.sampled.moments.paths;

import org.jspecify.annotations.NullMarked;
