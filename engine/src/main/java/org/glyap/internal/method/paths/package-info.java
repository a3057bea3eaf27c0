/** Moments from independent weighted paths: brute force, and depth-first pruning and cloning. */
@NullMarked
package org.glyap.internal.method.paths;

import org.jspecify.annotations.NullMarked;
