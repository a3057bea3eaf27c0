/** Moments from independent weighted paths: brute force, and depth-first pruning and cloning. */
@NullMarked
package org.glyap.internal.sampled.moments.paths;

import org.jspecify.annotations.NullMarked;
