/** The one loop that extends a sampled run, and what it needs of an estimator. */
@NullMarked
package org.glyap.internal.method.sampling;

import org.jspecify.annotations.NullMarked;
